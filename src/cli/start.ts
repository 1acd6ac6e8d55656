#!/usr/bin/env node
// Starts the command from the byte code that the build keeps beside it, as compiling would take longer than most runs.
// V8 ignores byte code from another version of itself, and compiles the source as usual. Node 20 has no such cache built in.
import { existsSync, readFileSync, writeFileSync } from 'node:fs';
import { Module } from 'node:module';
import { join } from 'node:path';
import { Script } from 'node:vm';

const filename = join(__dirname, 'command.cjs');
const cache = join(__dirname, 'command.cache');

const script = new Script(Module.wrap(readFileSync(filename, 'latin1')), {
  filename,
  cachedData: existsSync(cache) ? readFileSync(cache) : undefined,
});
// The build sets this. By the exit, the cache also holds the functions that the run has called.
if (process.env.TI99_WRITE_CODE_CACHE) process.on('exit', () => writeFileSync(cache, script.createCachedData()));

// The subcommands that load later must find this copy.
const command = (require.cache[filename] = new Module(filename));
script.runInThisContext()(command.exports, require, command, filename, __dirname);
command.loaded = true;
