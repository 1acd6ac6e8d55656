import { defineConfig } from 'vitest/config';
import { romImages } from './build/rom-images.ts';
import { webConfig } from './build/web-config.ts';

/** `vite build` makes the page; `vite build --ssr` makes the command and the library, or in mode `bench` the benchmark. */
export default defineConfig(({ isSsrBuild, mode }) => {
  if (mode === 'test')
    return { plugins: [romImages()], test: { include: ['tests/**/*.test.ts'], testTimeout: 60_000 } };
  if (!isSsrBuild) return webConfig([romImages()]);
  return {
    plugins: [romImages()],
    build: {
      outDir: mode === 'bench' ? '.bench' : 'dist/node',
      target: 'node20',
      copyPublicDir: false,
      rolldownOptions: {
        input: mode === 'bench' ? 'bench/main.ts' : { index: 'src/index.ts', ti99: 'src/cli/main.ts' },
        optimization: { inlineConst: { mode: 'all', pass: 3 } },
        output: { topLevelVar: false },
      },
    },
  };
});
