// The files that the manual's examples speak of, all made from sources of our own.
import { chmodSync, cpSync, mkdirSync, readFileSync, symlinkSync, writeFileSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { tokenizeListing } from '../../src/cli/basic.ts';
import { convert } from '../../src/cli/convert.ts';
import { addToDisk, createDisk } from '../../src/cli/disk-actions.ts';
import { encodeRecording } from '../../src/cli/tapes.ts';
import { assemble, type AssembleOptions } from '../../src/toolchain/assemble.ts';

const SOURCES: Record<string, string> = {
  'game.gpl': readFileSync('roms/examples/hello.gpl', 'utf8'),
  'game.a99': ' DEF GO\nGO LIMI 0\n JMP $\n END GO\n',
  'sound.a99': ' DEF BEEP\nBEEP MOVB R0,@>8400\n RT\n',
  'game.bas': '10 PRINT "A GAME"\n',
  'play.txt': 'wait 10\n',
  'notes.txt': 'Some notes.\n',
  'levels/LEVEL1': 'A level.\n',
};

const BUILDS: [source: string, outputs: string[], options?: AssembleOptions][] = [
  ['game.gpl', ['game.rpk', 'parsec.rpk', 'extended_basic.rpk', 'cartridges/hello.rpk']],
  ['game.a99', ['game.obj', 'main.obj', 'blink.obj']],
  ['sound.a99', ['sound.obj']],
  ['game.a99', ['GAME1'], { format: 'image' }],
  ['game.a99', ['game3.bin'], { format: 'binary' }],
];

export function writeSamples(folder: string) {
  const path = (name: string) => join(folder, name);
  for (const name of ['levels', 'cartridges']) mkdirSync(path(name), { recursive: true });
  for (const [name, text] of Object.entries(SOURCES)) writeFileSync(path(name), text);
  for (const [name, outputs, options] of BUILDS) {
    const { files } = assemble([{ name, bytes: readFileSync(path(name)) }], { ...options, output: outputs[0] });
    for (const output of outputs) writeFileSync(path(output), files[0].bytes);
  }
  convert(path('game.obj'), { format: 'intel', output: path('rom.hex') });
  tokenizeListing(path('game.bas'), { output: path('PROGRAM') });
  encodeRecording([path('PROGRAM')], path('tape.wav'));
  cpSync(path('tape.wav'), path('side-a.wav'));
  createDisk(path('disk.dsk'), { size: 'sssd' });
  addToDisk(path('disk.dsk'), [path('PROGRAM')], { name: 'GAME' });
  symlinkSync(resolve('roms'), path('roms'));
}

/** Makes it seem that the package and Vitest are installed in a folder. Returns the folder that holds their commands. */
export function install(folder: string, vitest: string) {
  const bin = join(folder, 'node_modules/.bin');
  mkdirSync(bin, { recursive: true });
  symlinkSync(resolve('.'), join(bin, '../ti99-workbench'));
  symlinkSync(vitest, join(bin, '../vitest'));
  const commands = {
    ti99: `"${process.execPath}" "${resolve(JSON.parse(readFileSync('package.json', 'utf8')).bin.ti99)}"`,
    vitest: `"${process.execPath}" "${join(vitest, 'vitest.mjs')}"`,
    npx: '',
  };
  for (const [name, command] of Object.entries(commands)) {
    writeFileSync(join(bin, name), `#!/bin/sh\nexec ${command} "$@"\n`);
    chmodSync(join(bin, name), 0o755);
  }
  return bin;
}
