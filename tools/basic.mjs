#!/usr/bin/env node
// Compares our TI BASIC with TI's. docs/basic.md describes the commands.
// The work is done by tools/basic/main.ts, which uses the emulator's insides and so is bundled with them first.
import { build } from 'vite';

const outDir = '.bench/basic';
await build({ logLevel: 'error', build: { ssr: true, outDir }, plugins: [onlyTheTool()] });
await import(`../${outDir}/main.js`);

function onlyTheTool() {
  return { name: 'only-the-tool', options: (options) => ({ ...options, input: { main: 'tools/basic/main.ts' } }) };
}
