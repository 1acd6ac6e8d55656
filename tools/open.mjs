// Opens the user's cartridges and firmware for the scripts in this folder, through the built library.
import { readFileSync, readdirSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { openFiles } from '../dist/node/index.js';

function open(path, kind) {
  const paths = statSync(path).isDirectory() ? readdirSync(path).map((name) => join(path, name)) : [path];
  const files = paths.map((name) => ({ name, bytes: readFileSync(name) }));
  const medium = openFiles(files).find((candidate) => candidate.kind === kind);
  if (!medium) throw new Error(`${path} holds no ${kind}`);
  return medium[kind];
}

export const openCartridge = (path) => open(path, 'cartridge');
export const openFirmware = (path) => open(path, 'firmware');
