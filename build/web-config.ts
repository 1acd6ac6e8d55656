import type { Plugin, PluginOption, UserConfig } from 'vite';
import { VitePWA } from 'vite-plugin-pwa';

/** Players never download these parts of the page, not even for use offline, until they open them. */
const ON_DEMAND = /src\/web\/(workbench|board)\//;
/** Other people's pages name this file, so its name holds no hash. */
const EMBED_ENTRY = 'ti99-player';

/** The page's build. Relative URLs let it be hosted under any path. */
export function webConfig(plugins: PluginOption[]): UserConfig {
  const onDemandFiles = new Set<string>();
  return {
    base: './',
    plugins: [...plugins, findOnDemandFiles(onDemandFiles), offline(onDemandFiles)],
    // Howler's core, without its spatial sound.
    resolve: { alias: { howler: 'howler/src/howler.core.js' } },
    build: {
      outDir: 'dist/web',
      target: 'es2023',
      // Browsers that understand light-dark(), so that it is not rewritten into a form that ignores the chosen theme.
      cssTarget: ['chrome123', 'firefox120', 'safari17.5'],
      chunkSizeWarningLimit: 1000,
      license: { fileName: 'licences.md' },
      rolldownOptions: {
        // Constants become literals, and the others stay `const`, which the emulator's loops run faster on.
        optimization: { inlineConst: { mode: 'all', pass: 3 } },
        input: { index: 'index.html', [EMBED_ENTRY]: 'src/web/embed/ti99-player.ts' },
        output: {
          topLevelVar: false,
          entryFileNames: ({ name }) => (name === EMBED_ENTRY ? '[name].js' : 'assets/[name]-[hash].js'),
        },
      },
    },
  };
}

/** Collects the output files that can be reached only through an on-demand part. */
function findOnDemandFiles(found: Set<string>): Plugin {
  return {
    name: 'find-on-demand-files',
    generateBundle(_options, bundle) {
      const chunks = Object.values(bundle).filter((file) => file.type === 'chunk');
      const reached = new Set(chunks.filter(({ isEntry }) => isEntry));
      for (const { imports, dynamicImports } of reached) {
        for (const chunk of chunks) {
          const wanted = dynamicImports.includes(chunk.fileName) && !ON_DEMAND.test(chunk.facadeModuleId ?? '');
          if (wanted || imports.includes(chunk.fileName)) reached.add(chunk);
        }
      }
      const filesOf = (chunk: (typeof chunks)[number]): string[] => [
        chunk.fileName,
        ...(chunk.viteMetadata?.importedCss ?? []),
      ];
      for (const file of chunks.flatMap(filesOf)) found.add(file);
      for (const file of [...reached].flatMap(filesOf)) found.delete(file);
    },
  };
}

function offline(onDemandFiles: ReadonlySet<string>): PluginOption {
  return VitePWA({
    injectRegister: 'script-defer',
    manifest: {
      name: 'TI-99 Workbench',
      short_name: 'TI-99',
      description: 'Play and write TI-99/4A software. No TI ROMs are needed.',
      background_color: '#121218',
      theme_color: '#121218',
      icons: [192, 512].map((size) => ({ src: `icon-${size}.png`, sizes: `${size}x${size}`, type: 'image/png' })),
    },
    workbox: {
      globPatterns: ['**/*.{html,js,css,svg}'],
      // Parts of PixiJS that it can load, but never does as the screen is set up.
      globIgnores: ['assets/{WebGPURenderer,browserAll,webworkerAll}-*'],
      manifestTransforms: [(entries) => ({ manifest: entries.filter(({ url }) => !onDemandFiles.has(url)) })],
      // A link's parameters do not change the page, and other pages on the same host are not ours to answer for.
      ignoreURLParametersMatching: [/./],
      navigateFallback: null,
      clientsClaim: true,
      skipWaiting: true,
      runtimeCaching: [
        {
          urlPattern: /\/assets\/[\w.-]+-[\w-]{8}\.(js|css)$/,
          handler: 'CacheFirst',
          options: { cacheName: 'on-demand', expiration: { maxEntries: 60 } },
        },
      ],
    },
  });
}
