import { describe, expect, test } from 'vitest';
import { bytesOf, joinBytes, textOf } from '../../src/media/bytes.ts';
import { programsOf } from '../../src/media/cartridge/header.ts';
import { readImage } from '../../src/media/object/program-image.ts';
import { readObject } from '../../src/media/object/read-object.ts';
import { writeObject } from '../../src/media/object/write-object.ts';
import { build } from '../../src/toolchain/build.ts';
import { buildCartridge, isCartridgeCode } from '../../src/toolchain/cartridge.ts';
import { link, locate, type Unit } from '../../src/toolchain/linker.ts';
import { bytesIn } from '../../src/toolchain/memory-image.ts';
import { asm, gpl, hexOf, packed, valuesOf } from './sources.ts';

const MAIN = " IDT 'DEMO' ¶ DEF GO ¶ REF SUB,SPARE\nGO BL @SUB ¶ DATA GO,>0A0D ¶ AORG >2000 ¶ DATA SUB ¶ END GO";
const LIBRARY = ' DEF SUB ¶ BSS 3\nSUB RT';

function loaded(units: Unit[]) {
  const { blocks, symbols, entry } = link(units, 0xa000);
  const [high, low] = [
    { from: 0xa000, to: 0xa00e },
    { from: 0x2000, to: 0x2002 },
  ].map((range) => hexOf(bytesIn(blocks, range)));
  return { high, low, symbols: Object.fromEntries(symbols), entry };
}

const LINKED = {
  high: packed('06A0 A00C A000 0A0D 0000 0000 045B'),
  low: 'A00C',
  symbols: { GO: 0xa000, SUB: 0xa00c },
  entry: 0xa000,
};

describe('the linker', () => {
  test('lays modules end to end and fills in their references', () => {
    expect(loaded([asm(MAIN), asm(LIBRARY)])).toEqual(LINKED);
    expect(valuesOf(locate(asm(LIBRARY), 0xa008))).toEqual({ SUB: 0xa00c });
  });

  test('names a symbol that is missing or defined twice', () => {
    expect(() => loaded([asm(MAIN), asm(' DEF SUBR\nSUBR RT')])).toThrow(
      'refers to SUB, which no module defines; did you mean SUBR?',
    );
    expect(() => loaded([asm(LIBRARY), asm(LIBRARY)])).toThrow('defines SUB, which main.a99 already defines');
  });
});

describe('tagged object code', () => {
  const records = writeObject('main', asm(MAIN).module);

  test('chains its references backwards and has checksums that make 0', () => {
    const lines = records.map(textOf);
    expect(lines[0]).toMatch(/^00008DEMO {4}A0000B06A0B0000C0000B0A0D92000C000220000/);
    expect(lines.join('')).toMatch(/50000GO {4}.*42000SUB {3}40000SPARE /);
    const [, summed, checksum] = /^(.*7)(....)F +0001$/.exec(lines[0])!;
    expect((bytesOf(summed).reduce((sum, byte) => sum + byte, 0) + parseInt(checksum, 16)) & 0xffff).toBe(0);
  });

  test.each([
    ['records', records],
    ['bare bytes', joinBytes(records)],
    ['trimmed lines', bytesOf(records.map((record) => `${textOf(record).slice(0, 76).trimEnd()}\r\n`).join(''))],
    ['bare records saved as UTF-16', Uint8Array.from(Buffer.from(`\ufeff${textOf(joinBytes(records))}`, 'utf16le'))],
    ['compressed bytes', joinBytes(writeObject('main', asm(MAIN).module, true))],
  ])('loads from %s', (_, content) => {
    expect(loaded([{ file: 'main', module: readObject('main', content) }, asm(LIBRARY)])).toEqual(LINKED);
  });

  test.each([
    [textOf(joinBytes(records)).replace('B06A0', 'B06A1'), 'main: line 1: bad checksum'],
    [textOf(records[0]), 'cut short'],
    ['00002        A0000B0000Z0000F\n:', 'the tag Z'],
    ['00002        A0000C000030000LOOP  F\n:', 'chain of references to LOOP breaks'],
  ])('fault %# is named', (text, message) => expect(() => readObject('main', bytesOf(text))).toThrow(message));

  test.each([
    [' REF X ¶ DATA X+2', 'cannot add an offset'],
    [' DEF LONGNAME1,LONGNAME2\nLONGNAME1 NOP\nLONGNAME2 NOP', 'LONGNAME1 and LONGNAME2 clash'],
    [' BANK 1 ¶ NOP', 'cannot hold banks'],
  ])('refuses what it cannot hold: %s', (source, message) => {
    expect(() => writeObject('main', asm(source).module)).toThrow(message);
  });
});

describe('program images', () => {
  const images = (source: string, output = 'GAME1') => build([asm(source)], { format: 'image', output }).files;
  const headers = (source: string) => images(source).map(({ name, bytes }) => `${name} ${hexOf(bytes.subarray(0, 6))}`);

  test('are split into files of 8K from SFIRST to SLAST', () => {
    expect(headers(' DATA 0\nSFIRST NOP ¶ BSS >2000\nSLAST')).toEqual(['GAME1 FFFF2000A002', 'GAME2 0000000EBFFC']);
  });

  test("start at END's label, and leave out wide gaps", () => {
    expect(headers(' DATA 1\nGO NOP ¶ AORG >3000 ¶ DATA 2 ¶ END GO')).toEqual([
      'GAME1 FFFF0008A002',
      'GAME2 FFFF0008A000',
      'GAME3 000000083000',
    ]);
  });

  test('are read back by their names, and a missing part is named', () => {
    const [first, second] = images(' AORG >A000 ¶ DATA 1 ¶ AORG >2000 ¶ DATA 2', 'game.img');
    const parts = readImage(first.name, first.bytes, (name) => (name === 'gamf.img' ? second.bytes : undefined));
    expect(parts.map(({ address, bytes }) => [address, hexOf(bytes)])).toEqual([
      [0xa000, '0001'],
      [0x2000, '0002'],
    ]);
    expect(() => readImage(first.name, first.bytes, () => undefined)).toThrow('goes on in gamf.img, which is missing');
  });
});

test('a binary is made for each SAVE range', () => {
  const { files } = build([asm(' SAVE A,B ¶ SAVE B,\nA DATA 1\nB DATA 2,3')], {
    format: 'binary',
    output: 'x.bin',
    base: 0x2000,
  });
  expect(files.map(({ name, bytes }) => `${name} ${hexOf(bytes)}`)).toEqual(['x_2000.bin 0001', 'x_2002.bin 00020003']);
});

describe('cartridges', () => {
  const target = 'cartridge';
  const HEADER = " DATA >AA01,0,0,M\nM DATA 0,S ¶ STRI 'OWN'\nS ";

  test('a header in the source is kept', () => {
    const { cartridge, bases } = buildCartridge([asm(`${HEADER}JMP S`)]);
    expect([programsOf(cartridge), bases]).toMatchObject([[{ name: 'OWN', address: 0x6010 }], [0x6000]]);
  });

  test('relocatable code makes room for a header', () => {
    expect(programsOf(buildCartridge([asm(' DATA 1\nSTART NOP')], 'Mine').cartridge)).toMatchObject([
      { name: 'MINE', address: 0x6032 },
    ]);
  });

  test('an added header overwrites nothing', () => {
    const { cartridge } = buildCartridge([gpl(' BYTE 1 ¶ EXIT', { target })]);
    expect([hexOf(cartridge.grom.subarray(0, 2)), programsOf(cartridge)]).toMatchObject([
      '010B',
      [{ name: 'MAIN', address: 0x6001 }],
    ]);
  });

  test('9900 code at >6000 is started from a GROM', () => {
    const { rom, grom } = buildCartridge([asm(' AORG >6000 ¶ JMP $')]).cartridge;
    expect([hexOf(rom), hexOf(grom.subarray(0x30))]).toEqual(['10FF', packed('BF006000 0FF0')]);
  });

  test('GPL and banked 9900 code make one cartridge', () => {
    const rom = asm(' BANK 0,>6000 ¶ DATA 1 ¶ BANK 1 ¶ DATA 2');
    const { cartridge } = buildCartridge([gpl(`${HEADER}EXIT`, { target }), rom]);
    expect([cartridge.title, cartridge.board, cartridge.rom.length, cartridge.rom[0x2001]]).toEqual([
      'OWN',
      'paged378',
      0x4000,
      2,
    ]);
  });

  test('code outside the cartridge is refused', () => {
    expect([' AORG >A000 ¶ NOP', ' NOP', ' AORG >6000 ¶ NOP'].map((source) => isCartridgeCode(asm(source)))).toEqual([
      false,
      false,
      true,
    ]);
    expect(() => buildCartridge([asm(' AORG >7FFE ¶ DATA 1,2')])).toThrow('has code at >8000');
    expect(() => buildCartridge([gpl(' GROM 0 ¶ EXIT')])).toThrow('has code at >0000');
  });
});
