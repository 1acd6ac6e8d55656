// The builds that run on Node: the library, the command and the benchmark.
import { execFileSync } from 'node:child_process';
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import type { BuildEnvironmentOptions, Plugin, UserConfig } from 'vite';

type BundlerOptions = NonNullable<BuildEnvironmentOptions['rolldownOptions']>;

const OUT = 'dist/node';

/** Constants as literals, and the rest as `const`, make the emulator's loops a tenth quicker. */
function nodeBuild(outDir: string, { output, ...options }: BundlerOptions): BuildEnvironmentOptions {
  return {
    outDir,
    target: 'node20',
    copyPublicDir: false,
    rolldownOptions: {
      ...options,
      optimization: { inlineConst: { mode: 'all', pass: 3 } },
      output: { ...output, topLevelVar: false },
    },
  };
}

/** One character beyond ASCII would have the whole source decoded, and held at two bytes a character. */
function asciiOnly(): Plugin {
  const escape = (character: string): string => `\\u${character.charCodeAt(0).toString(16).padStart(4, '0')}`;
  return {
    name: 'ascii-only',
    generateBundle(_options, bundle) {
      for (const file of Object.values(bundle)) {
        if (file.type === 'chunk') file.code = file.code.replace(/[\u0080-\uffff]/g, escape);
      }
    },
  };
}

/** Has the command build and run a cartridge, and keep the byte code that this took; see src/cli/start.ts. */
function codeCache(): Plugin {
  return {
    name: 'code-cache',
    writeBundle() {
      const folder = mkdtempSync(join(tmpdir(), 'ti99-build-'));
      const cartridge = join(folder, 'cartridge.rpk');
      const ti99 = (...args: string[]): Buffer =>
        execFileSync(process.execPath, [join(OUT, 'ti99.cjs'), ...args], {
          env: { ...process.env, TI99_WRITE_CODE_CACHE: '1' },
        });
      try {
        ti99('gpl', 'roms/examples/pearl-diver.gpl', '-o', cartridge, '--format', 'rpk');
        ti99('run', cartridge, '--menu', '2');
      } finally {
        rmSync(folder, { recursive: true });
      }
    },
  };
}

/** One CommonJS file with its dependencies, which loads far quicker than modules do, and the rarer subcommands apart. */
function commandConfig(plugins: Plugin[]): UserConfig {
  return {
    plugins: [...plugins, asciiOnly(), codeCache()],
    ssr: { noExternal: true },
    // Its build for Node loads worker threads, which we do not use.
    resolve: { alias: [{ find: /^fflate$/, replacement: 'fflate/browser' }] },
    build: {
      ...nodeBuild(OUT, {
        input: { ti99: 'src/cli/start.ts', command: 'src/cli/main.ts' },
        preserveEntrySignatures: 'allow-extension',
        output: {
          format: 'cjs',
          minify: { compress: false, mangle: false },
          dynamicImportInCjs: false,
          entryFileNames: '[name].cjs',
          chunkFileNames: 'command-[name].cjs',
        },
      }),
      emptyOutDir: false,
      license: { fileName: 'licences.md' },
    },
  };
}

export function nodeConfig(mode: string, plugins: Plugin[]): UserConfig {
  if (mode === 'command') return commandConfig(plugins);
  if (mode === 'bench') return { plugins, build: nodeBuild('.bench', { input: 'bench/main.ts' }) };
  return { plugins, build: nodeBuild(OUT, { input: 'src/index.ts' }) };
}
