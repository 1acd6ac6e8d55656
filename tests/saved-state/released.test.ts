/** States that users have saved must load in every later release. docs/saved-states.md says how to keep it so. */
import { existsSync, readFileSync, writeFileSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import grom from '../../roms/console/console.gpl?rom';
import rom from '../../roms/console/console.a99?rom';
import disk from '../../roms/disk/disk.a99?rom';
import launcher from '../../roms/editor-assembler/launcher.gpl?rom';
import utilities from '../../roms/editor-assembler/utilities.a99?rom';
import serial from '../../roms/serial/serial.a99?rom';
import { crc32Of } from '../../src/media/digest.ts';
import { EXAMPLES } from '../../src/session/examples.ts';
import {
  cartridgeHash,
  decodeSavedState,
  encodeSavedState,
  mismatchOf,
  savedStateOf,
} from '../../src/session/saved-state.ts';
import { Session } from '../../src/session/session.ts';
import { hex } from '../../src/util/hex.ts';
import { SAMPLES } from './samples.ts';

/** A file of version 1. With RECORD_SAMPLES set, one that is missing is made; none is ever replaced. */
function released(name: string, make: () => Uint8Array | string) {
  const path = new URL(`v1/${name}`, import.meta.url);
  if (process.env.RECORD_SAMPLES && !existsSync(path)) writeFileSync(path, make());
  return readFileSync(path);
}

/** The path and the type of every member. What a list holds depends on the moment, and is left out. */
function shapeOf(value: unknown, path = ''): string[] {
  if (typeof value !== 'object' || value === null) return [`${path}: ${value === null ? 'null' : typeof value}`];
  if (Symbol.iterator in value) return [`${path}: ${value.constructor.name}`];
  return Object.entries(value)
    .flatMap(([key, part]) => shapeOf(part, `${path}.${key}`))
    .sort();
}

describe.each(Object.entries(SAMPLES))('the state %s', (name, { setup, reach, goOn }) => {
  const today = () => {
    const session = new Session(setup);
    reach(session);
    return savedStateOf(session.snapshot(), setup);
  };
  const state = decodeSavedState({ name, bytes: released(`${name}.ti99state`, () => encodeSavedState(today())) });

  test('loads and goes on', () => {
    expect(mismatchOf(state, setup)).toBeUndefined();
    const session = new Session({ ...state.hardware, cartridge: setup.cartridge });
    session.restore(state.snapshot);
    goOn(session);
    expect(session.fault).toBeUndefined();
  });

  test("has the members of today's snapshots", () => {
    const advice =
      "A snapshot's shape has changed. Raise SAVED_STATE_VERSION, and convert older states as they are read";
    expect(shapeOf(state.snapshot), advice).toEqual(shapeOf(today().snapshot));
  });
});

const ADVICE = `Saved states hold addresses in this code, so what has been released must stay where it is.
- Put new code in a gap, with AORG, and reach it by a branch that takes the place of one instruction.
- If nothing has moved (a glyph, an operand, a new name), put the new values in tests/saved-state/v1/code.txt.
- Otherwise raise SAVED_STATE_VERSION, and convert the addresses of older states as they are read.
`;

/** An image cut at its labels and gaps, as lines of `image address length checksum label`. */
function piecesOf(name: string, image: RomImage) {
  const labels = Object.entries(image.symbols);
  return image.written.flatMap(([from, to]) => {
    const inside = labels.map(([, address]) => address).filter((address) => from < address && address < to);
    const starts = [...new Set([from, ...inside])].sort((a, b) => a - b);
    return starts.map((start, index) => {
      const label = labels.findLast(([, address]) => address === start)?.[0] ?? '-';
      return describePiece(name, start, (starts[index + 1] ?? to) - start, label);
    });
  });
}

const IMAGES: Record<string, RomImage> = { rom, grom, disk, serial };

function describePiece(name: string, start: number, length: number, label: string) {
  const { bytes, origin, symbols } = IMAGES[name];
  const checksum = crc32Of(bytes.subarray(start - origin, start - origin + length)).toString(16);
  return [name, hex(label === '-' ? start : (symbols[label] ?? 0)), length, checksum, label].join(' ');
}

test('the code that a state can be in the middle of is where it was, though more may be added', () => {
  const list = () => Object.entries(IMAGES).flatMap(([name, image]) => piecesOf(name, image));
  const pieces = String(released('code.txt', () => `${list().join('\n')}\n`))
    .trim()
    .split(/\r?\n/);
  const now = pieces.map((piece) => {
    const [name, address, length, , label] = piece.split(' ');
    return describePiece(name, parseInt(address.slice(1), 16), Number(length), label);
  });
  expect(pieces.length).toBeGreaterThan(100);
  expect(now, ADVICE).toEqual(pieces);
});

test('the cartridges that we build, which states name by hash, are the same', () => {
  const now = {
    ...Object.fromEntries(EXAMPLES.map(({ id, cartridge }) => [id, cartridgeHash(cartridge)])),
    // These two are in the cartridge that is made of an Editor/Assembler program.
    launcher: crc32Of(launcher.bytes).toString(16),
    utilities: crc32Of(utilities.bytes).toString(16),
  };
  const advice = 'Keep the released source beside the new one, and let src/web/saves/restore.ts find its cartridge';
  const before = JSON.parse(String(released('cartridges.json', () => `${JSON.stringify(now, null, 2)}\n`)));
  expect(now, advice).toMatchObject(before);
});
