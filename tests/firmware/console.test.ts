// The console's addresses and conventions that real cartridges rely on, beyond what the probes cover.
import { expect, test } from 'vitest';
import { NATIVE_IMAGES } from '../../src/firmware/images.ts';
import { launch } from '../../src/session/launch.ts';
import { Session } from '../../src/session/session.ts';
import { start9900, startGpl } from '../programs.ts';

const word = (bytes: Uint8Array, address: number) => (bytes[address] << 8) | bytes[address + 1];

function atTitle(lines: string[]) {
  const bytes = new TextEncoder().encode(['  GROM >6000', '  AORG 0', ...lines].join('\n'));
  const session = launch([{ name: 'test.gpl', bytes }], { atTitle: true });
  session.runFrames(90);
  return session;
}

test('the title screen waits for a key, and the menu lists a header backwards after TI BASIC', () => {
  const session = atTitle([
    '  BYTE >AA,1,2,0',
    '  DATA 0,ONE,0,0',
    'ONE DATA TWO,0',
    "  STRI 'ONE'",
    'TWO DATA 0,0',
    "  STRI 'TWO'",
  ]);
  expect(session.screenText()).toContain('PRESS ANY KEY');
  session.press('SPACE');
  expect(session.screenText().match(/\d FOR .*/g)).toEqual(['1 FOR TI BASIC', '2 FOR TWO', '3 FOR ONE']);
});

test("a program finds the menu's key as the last one scanned, and the start of its GROM twice in VDP RAM", () => {
  const session = atTitle(['  BYTE >AA,1,1,0', '  DATA 0,ONE,0,0', 'ONE DATA 0,WAIT', "  STRI 'ONE'", 'WAIT BR WAIT']);
  session.chooseMenu(2);
  const [cpu, vdp, grom] = ['cpu', 'vdp', 'grom'].map((space) => session.dump(space));
  expect([...cpu.subarray(0x83c8, 0x83cb)]).toEqual([0x0b, 0x0b, 0xff]);
  const copy = [...grom.subarray(0x6000, 0x601e), 0, 0];
  expect([...vdp.subarray(0x400, 0x440)]).toEqual([...copy, ...copy]);
});

test('an entry that the menu lacks is refused', () => {
  expect(() => new Session().chooseMenu(2)).toThrow('the menu has no entry 2');
});

test('a power-up routine may return without making room on the subroutine stack', () => {
  const session = atTitle([
    '  BYTE >AA,1,0,0',
    '  DATA UP,0,0,0',
    'UP DATA 0,GO',
    '  BYTE 0',
    'GO INC @>A000',
    '  DST *>8372,*>8373',
    '  DECT @>8372',
    '  RTN',
  ]);
  expect([session.dump('cpu')[0xa000], session.fault]).toEqual([16, undefined]);
});

test('a cartridge with a negative version is called at >6010 for the title and at >6013 for the menu', () => {
  const session = atTitle([
    '  BYTE >AA,>FF',
    '  BSS 14',
    '  B TITLE',
    '  INC @>A001',
    '  RTN',
    'TITLE INC @>A000',
    '  RTN',
  ]);
  expect(word(session.dump('cpu'), 0xa000)).toBe(0x0100);
  session.press('SPACE');
  expect(word(session.dump('cpu'), 0xa000)).toBe(0x0101);
});

test('QUIT goes back to the title screen', () => {
  const session = startGpl([]);
  session.press('FCTN+=');
  session.waitForText('PRESS ANY KEY', 90);
  expect(session.screenText()).toContain('WORKBENCH');
});

test('the fonts can be found through the vectors and through the table at >004C', () => {
  const { grom } = NATIVE_IMAGES;
  const operand = (vector: number, offset: number) => word(grom, (word(grom, vector) & 0x1fff) + offset);
  const fonts = [0x04b4, 0x06b4, 0x0874];
  expect([operand(0x16, 5), operand(0x18, 3), operand(0x4a, 3)]).toEqual(fonts);
  expect([0x4c, 0x4e, 0x50].map((address) => word(grom, address))).toEqual(fonts);
});

test.each([
  ['>176C', '>200E'],
  ['>00E8', '>831E'],
  ['>1675', '>831C'],
  ['>0379', '>8300'],
])('9900 code that calls GPL gets control back through GROM %s', (landing, pointer) => {
  const session = start9900([
    'LWPI >83E0',
    'LI R0,BACK',
    `MOV R0,@${pointer}`,
    'MOV @>0050,R4',
    'BL *R4',
    `LI R0,${landing}`,
    'MOV R0,@>8302(R4)',
    'INCT @>8373',
    'LI R6,>0034',
    'B @>0060',
    'BACK: MOV @>166C,R4',
    'BL *R4',
    'SETO @>A000',
  ]);
  session.runFrames(2);
  const memory = session.dump('cpu');
  expect([word(memory, 0xa000), memory[0x8373], session.fault]).toEqual([0xffff, 0x7e, undefined]);
});

test.each([
  ['FCTN+4', 1],
  ['4', 0],
  ['FCTN', 0],
])('the routine at >0020 tells whether %s is CLEAR', (chord, found) => {
  const session = start9900(['AGAIN: BL @>0020', 'JNE AGAIN', 'INC @>A000']);
  session.press(chord);
  expect(word(session.dump('cpu'), 0xa000)).toBe(found);
});

test.each([
  ['rom', 0x0400, () => start9900(['B @>0400'])],
  ['grom', 0x0201, () => startGpl(['CALL >0201'])],
])('a jump into %s that we do not provide is reported by address, and QUIT still works', (space, address, start) => {
  const session = start();
  session.runFrames(2);
  expect(session.fault).toMatchObject({ space, address, message: expect.stringMatching(/>0(400|201) in the console/) });
  session.press('FCTN+=');
  session.waitForText('PRESS ANY KEY', 90);
  expect(session.fault).toBeUndefined();
});

test('unused console ROM is fit to be a table of random numbers', () => {
  expect(new Set(NATIVE_IMAGES.rom.subarray(0x200, 0x600)).size).toBeGreaterThan(240);
});
