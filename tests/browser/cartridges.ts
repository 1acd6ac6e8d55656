import { execFileSync } from 'node:child_process';
import { mkdtempSync, readFileSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { writeRpk } from '../../src/media/cartridge/rpk.ts';

export interface TestFile {
  name: string;
  bytes: Uint8Array;
}

const built = new Map<string, Uint8Array>();

/** The output of one of the built command's subcommands that take `-o`. */
export function build(...args: string[]): Uint8Array {
  const key = args.join(' ');
  if (!built.has(key)) {
    const folder = mkdtempSync(join(tmpdir(), 'ti99-'));
    execFileSync(process.execPath, ['dist/node/ti99.cjs', ...args, '-o', join(folder, 'out')]);
    built.set(key, readFileSync(join(folder, 'out')));
    rmSync(folder, { recursive: true });
  }
  return built.get(key)!;
}

export function gaugeRom({ sticks = false } = {}) {
  return build('asm', 'tests/browser/gauge.a99', '--format', 'binary', '-D', `STICKS=${Number(sticks)}`);
}

/** gauge.a99 as a cartridge. With `sticks` it reads the joysticks; with `battery` it keeps the last key typed. */
export function gauge({ sticks = false, battery = false } = {}): TestFile {
  const bytes = writeRpk({
    board: battery ? 'minimem' : 'standard',
    rom: gaugeRom({ sticks }),
    grom: new Uint8Array(),
  });
  return { name: 'gauge.rpk', bytes };
}

export function helloGrom() {
  return build('gpl', 'roms/examples/hello.gpl', '--format', 'binary');
}
