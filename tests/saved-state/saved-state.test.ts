import fc from 'fast-check';
import { expect, test } from 'vitest';
import { EXAMPLES } from '../../src/session/examples.ts';
import { packPlainData, unpackPlainData } from '../../src/session/plain-data.ts';
import { decodeSavedState, encodeSavedState, mismatchOf, savedStateOf } from '../../src/session/saved-state.ts';
import { Session } from '../../src/session/session.ts';
import { FileError } from '../../src/util/errors.ts';

const [game, demo] = EXAMPLES.map(({ cartridge }) => cartridge);
const setup = { cartridge: game, pal: false, speech: true, sams: true, disk: true };
const decode = (bytes: Uint8Array) => decodeSavedState({ name: 'game.ti99state', bytes });

const played = new Session(setup);
played.chooseMenu(2);
played.runFrames(200);
const state = savedStateOf(played.snapshot(), setup);
const file = encodeSavedState(state);

test('a machine restored from a file goes on exactly as the one that was saved', () => {
  const restored = new Session(setup);
  restored.restore(decode(file).snapshot);
  for (const session of [played, restored]) {
    session.press('J1-FIRE');
    session.runFrames(120);
  }
  expect(restored.screenText()).toContain('DIVE 01');
  expect(Buffer.from(packPlainData(restored.snapshot())).equals(packPlainData(played.snapshot()))).toBe(true);
});

test('a state says how its cartridge or its firmware differs', () => {
  const firmware = { rom: new Uint8Array(0x2000), grom: new Uint8Array(0x6000) };
  expect(mismatchOf(state, { cartridge: { ...game, title: 'RENAMED' } })).toBeUndefined();
  expect(mismatchOf(state, { cartridge: demo })).toMatch(/cartridge PEARL DIVER \(\w{8}\), but .* cartridge SUNDOWN/);
  expect(mismatchOf(state, {})).toMatch(/but the console has no cartridge/);
  expect(mismatchOf(state, { cartridge: game, firmware })).toMatch(/the built-in firmware, but .* TI's firmware/);
});

test('a file that is cut short, newer, altered or a bomb is refused with the reason', () => {
  const altered = (at: number, byte: number) => file.map((old, index) => (index === at ? byte : old));
  for (const length of [0, 5, 23, 24, file.length - 1])
    expect(() => decode(file.subarray(0, length))).toThrow(/cut short/);
  expect(() => decode(altered(0, 0))).toThrow('game.ti99state: is not a saved state');
  expect(() => decode(altered(10, 1))).toThrow(/a newer release/);
  expect(() => decode(altered(16, 0x7f))).toThrow(/more than 128 MiB/);
  expect(() => decode(altered(100, ~file[100]))).toThrow(/checksum/);
});

test('a file with any byte changed is read or refused, and nothing else', () => {
  const small = encodeSavedState({ ...state, snapshot: { frame: 1 } });
  const property = fc.property(fc.nat(small.length - 1), fc.nat(255), (at, byte) => {
    try {
      expect(decode(small.map((old, index) => (index === at ? byte : old))).hardware).toEqual(state.hardware);
    } catch (error) {
      expect(error).toBeInstanceOf(FileError);
    }
  });
  fc.assert(property, { seed: 9900, numRuns: 300 });
});

test('any plain data comes back as it was', () => {
  const property = fc.property(fc.anything({ withTypedArray: true }), (data) => {
    expect(unpackPlainData(packPlainData(data))).toEqual(data);
  });
  fc.assert(property, { seed: 9900, numRuns: 200 });
});

test('an array that appears twice is stored once and shared again', () => {
  const sector = new Uint8Array(256);
  const packed = packPlainData([sector, { sector }]);
  const [first, { sector: second }] = unpackPlainData(packed) as [Uint8Array, { sector: Uint8Array }];
  expect(first).toBe(second);
  expect(packed.length).toBeLessThan(512);
});

test('what is not plain data is not silently lost', () => {
  expect(() => packPlainData({ files: new Map([[1, 2]]) })).toThrow('a Map is not plain data');
});
