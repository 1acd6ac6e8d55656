import { describe, expect, test } from 'vitest';
import { joinBytes } from '../../src/media/bytes.ts';
import { programsOf } from '../../src/media/cartridge/header.ts';
import { writeRpk } from '../../src/media/cartridge/rpk.ts';
import { assembleFirmware } from '../../src/media/firmware/dumps.ts';
import { slotOfChip } from '../../src/media/grom-image.ts';
import { openFiles } from '../../src/media/open.ts';
import { cartridgeOf, ctg, gromImage, layout, lzw, named, noise, romImage, zip } from './samples.ts';

const same = (a, b) => expect(Buffer.compare(a, b)).toBe(0);

describe('.rpk', () => {
  test('a package in a folder, with host clutter and names in another case, opens under any name', () => {
    const file = zip('download', {
      '__MACOSX/game/._layout.xml': 'junk',
      'game/Layout.xml': `\xef\xbb\xbf${layout('standard', { grom: 'GAMEG.BIN' })}`,
      'game/gameg.bin': gromImage('MAZE'),
      'game/spare.bin': romImage('SPARE'),
    });
    expect(cartridgeOf([file])).toMatchObject({ title: 'MAZE', board: 'standard', rom: { length: 0 } });
  });

  test('each bank of a paged board is made 8K', () => {
    const entries = {
      'layout.xml': layout('paged', { rom: 'c', rom2: 'd' }),
      c: romImage('A', 8442),
      d: noise(100, 5),
    };
    const { rom } = cartridgeOf([zip('a.rpk', entries)]);
    expect(rom.length).toBe(0x4000);
    same(rom.subarray(0x2000, 0x2064), noise(100, 5));
  });

  test.each([
    [{ 'layout.xml': layout('standard', { rom: 'c.bin' }) }, 'lacks c.bin'],
    [{ 'layout.xml': layout('quantum', {}) }, 'board "quantum" is not emulated'],
    [{ 'layout.xml': '<romset><pcb' }, 'layout.xml is malformed'],
    [{ 'layout.xml': layout('standard', {}) }, 'neither ROM nor GROM'],
  ])('a faulty package is refused with its cause (%#)', (entries, cause) => {
    expect(() => openFiles([zip('a.rpk', entries)])).toThrow(new RegExp(`^a.rpk: is a cartridge package.*${cause}`));
  });

  test.each([
    ['standard', 0x2000],
    ['paged', 0x4000],
    ['paged12k', 0x3000],
    ['paged379i', 0x8000],
    ['minimem', 0x1000],
  ])('a written %s package reads back', (board, size) => {
    const cartridge = { board, rom: romImage('A', size), grom: gromImage('B', 0x1800) };
    const read = cartridgeOf([named('a.rpk', writeRpk(cartridge))]);
    expect(read.board).toBe(board);
    same(joinBytes([read.rom, read.grom]), joinBytes([cartridge.rom, cartridge.grom]));
  });
});

describe('loose images', () => {
  const c = named('GameC.BIN', noise(0x2000, 4));
  const d = named('gamed.bin', noise(0x2000, 5));
  const g = named('GAMEG.bin', gromImage('GAME'));

  test('C, D and G files in any case and order are one paged cartridge', () => {
    const media = openFiles([d, g, c]);
    expect(media).toHaveLength(1);
    expect(media[0].cartridge.board).toBe('paged');
    same(media[0].cartridge.rom, joinBytes([c.bytes, d.bytes]));
  });

  test('files dropped one after another are joined, and unrelated earlier ones are not', () => {
    expect(() => openFiles([c])).toThrow('has no header');
    const media = openFiles([g], { earlier: [named('other8.bin', romImage('OTHER')), c] });
    expect(media).toHaveLength(1);
    same(media[0].cartridge.rom, c.bytes);
  });

  test.each([
    ['a8.bin', 'paged378'],
    ['a9.bin', 'paged379i'],
    ['a3.bin', 'paged379i'],
    ['a.9', 'paged379i'],
    ['a_cru.bin', 'pagedcru'],
    ['basic80.bin', 'paged378'],
    ['no extension', 'paged378'],
    ['wrong.txt', 'paged378'],
  ])('32K named %s is %s', (name, board) => {
    expect(cartridgeOf([named(name, romImage('A', 0x8000))]).board).toBe(board);
  });

  test('9900 code is ROM though its name ends in G', () => {
    expect(openFiles([named('BULLFROG.BIN', romImage('FROG'))])[0].guesses).toEqual([
      { file: 'BULLFROG.BIN', role: 'rom', from: 'content' },
    ]);
  });

  test('a name that ends in D is no second bank beside its own G file', () => {
    const [{ guesses }] = openFiles([named('wizard.bin', noise(0x2000)), named('wizardg.bin', gromImage('W'))]);
    expect(guesses.map(({ role }) => role)).toEqual(['rom', 'grom']);
  });

  test('parts in catalogued names find each other', () => {
    const files = [
      named('Maze (1983)(Part 1 of 2).bin', gromImage('M')),
      named('Maze (1983)(Part 2 of 2).bin', c.bytes),
    ];
    expect(cartridgeOf(files)).toMatchObject({ rom: { length: 0x2000 }, grom: { length: 0x2000 } });
  });

  test('a ROM and a GROM build of one program are two cartridges', () => {
    expect(openFiles([named('A-8.BIN', romImage('SAME', 0x4000)), named('A-G.BIN', gromImage('SAME'))])).toHaveLength(
      2,
    );
  });

  test("a software-list set places g3 and g5 in their slots, with TI's padding, and 4K + 8K is paged12k", () => {
    const chip = noise(0x1800, 9);
    const set = { 'xg3.bin': gromImage('X', 0x1800), 'xg5.bin': chip, 'xc.bin': noise(0x1000), 'xd.bin': d.bytes };
    const { board, grom } = cartridgeOf([zip('x.zip', set)]);
    expect(board).toBe('paged12k');
    same(grom.subarray(0x4000, 0x5800), chip);
    expect(grom[0x5801]).toBe(chip[0x801] | chip[0x1001]);
  });

  test('a single GROM goes to the slot that its header points into', () => {
    expect(programsOf(cartridgeOf([named('late', gromImage('LATE', 0x2000, 0xe0))]))).toEqual([
      { name: 'LATE', memory: 'grom', address: 0xe040 },
    ]);
  });

  test.each([
    ['R', 'finalgrom-ram', undefined],
    ['G', 'standard', true],
    ['X', 'finalgrom-ram', true],
    ['@', 'standard', undefined],
  ])('the FinalGROM flag %s', (flag, board, writable) => {
    const cartridge = cartridgeOf([named('ag.bin', gromImage('A').with(3, flag.charCodeAt(0)))]);
    expect([cartridge.board, cartridge.writableGrom]).toEqual([board, writable]);
  });

  test('every guess can be overridden', () => {
    const file = named('dir/a3.bin', romImage('A', 0x8000));
    expect(cartridgeOf([file], { roles: { 'a3.bin': 'rom' } }).board).toBe('paged378');
    expect(cartridgeOf([file], { roles: { 'dir/a3.bin': 'grom' } }).grom.length).toBe(0x8000);
    expect(cartridgeOf([c], { board: 'mbx' }).board).toBe('mbx');
  });

  test('a menu of languages leaves the title to the file', () => {
    expect(cartridgeOf([named('tall_climb.bin', gromImage('ENGLISH'))]).title).toBe('TALL CLIMB');
  });

  test('a list of programs that loops is read once', () => {
    const rom = romImage('LOOP');
    rom.set([0x60, 0x10], 0x10);
    expect(programsOf(cartridgeOf([named('a.bin', rom)]))).toHaveLength(1);
  });
});

describe('.ctg', () => {
  test('runs and literals fill a page, and RAM at >7000 means Mini Memory', () => {
    const cartridge = cartridgeOf([named('a', ctg(0x10, [6, 1, 2, 2, 0, 7, 8, 0xfe, 0x8f, 9, 7, 1, 3]))]);
    expect([cartridge.board, ...cartridge.rom.subarray(0, 3), cartridge.rom[0xfff]]).toEqual(['minimem', 7, 8, 9, 9]);
  });

  test('LZW widens its codes and repeats a phrase that is still being defined', () => {
    const grom = gromImage('PACKED').fill(5, 0x1000, 0x1400);
    same(cartridgeOf([named('a', ctg(0x20, [19, 1, 2, ...lzw(grom)]))]).grom, grom);
  });
});

describe('firmware', () => {
  const groms = { grom0: slotOfChip(noise(0x1800)), grom1: noise(0x2000, 2), grom2: noise(0x2000, 3) };

  test("the ROM's two chips are its even and odd bytes", () => {
    const { rom, grom } = assembleFirmware('f', {
      romEven: Uint8Array.of(1, 3),
      romOdd: Uint8Array.of(2, 4),
      ...groms,
    });
    expect([...rom, grom.length]).toEqual([1, 2, 3, 4, 0x6000]);
  });

  test('missing chips are named', () => {
    expect(() => assembleFirmware('f', { ...groms, romEven: noise(2), grom1: undefined })).toThrow(/odd bytes.*GROM 1/);
  });
});
