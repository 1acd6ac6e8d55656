#!/usr/bin/env node
// Starts the command from the byte code that the build keeps beside it, as compiling would take longer than most runs.
// V8 ignores byte code from another version of itself, and compiles the source as usual. Node 20 has no such cache built in.
import { existsSync, readFileSync, writeFileSync } from 'node:fs';
import { Module } from 'node:module';
import { join } from 'node:path';
import { setFlagsFromString } from 'node:v8';
import { Script } from 'node:vm';

const filename = join(__dirname, 'command.cjs');
const cache = join(__dirname, 'command.cache');

const script = new Script(Module.wrap(readFileSync(filename, 'latin1')), {
  filename,
  cachedData: existsSync(cache) ? readFileSync(cache) : undefined,
});
if (process.env.TI99_WRITE_CODE_CACHE) {
  // The build asks for this. By the exit, the cache also holds the functions that the run has called.
  process.on('exit', () => writeFileSync(cache, script.createCachedData()));
} else {
  // Most runs are over before the optimiser is done. With a third of its usual inlining, the first 3,000 frames are up to
  // half as fast again, and a long run up to a fifth slower. A cache holds only under the flags that it was made with.
  setFlagsFromString('--max-inlined-bytecode-size-cumulative=300');
}

// The subcommands that load later must find this copy.
const command = (require.cache[filename] = new Module(filename));
script.runInThisContext()(command.exports, require, command, filename, __dirname);
command.loaded = true;
