import { defineConfig } from 'vitest/config';
import { nodeConfig } from './build/node-config.ts';
import { romImages } from './build/rom-images.ts';
import { webConfig } from './build/web-config.ts';

/** `vite build` makes the page; `vite build --ssr` makes the library, or in the modes `command` and `bench` those. */
export default defineConfig(({ isSsrBuild, mode }) => {
  if (mode === 'test')
    return {
      plugins: [romImages()],
      test: { include: ['tests/**/*.test.ts'], testTimeout: 60_000, maxWorkers: '100%' },
    };
  return isSsrBuild ? nodeConfig(mode, [romImages()]) : webConfig([romImages()]);
});
