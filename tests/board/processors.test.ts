import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { bytesOf } from '../../src/media/bytes.ts';
import { BoardSession } from '../../src/session/board/board-session.ts';
import { boardWith, CPUS, registers, runToHalt, LAMP_RECORDS } from './boards.ts';

const run9995 = (source: string) => runToHalt(boardWith(source, { cpu: '9995' }));
const example = () =>
  new BoardSession([{ name: 'a.a99', bytes: readFileSync('roms/board/signed-timing.a99') }], { cpu: '9995' });

test.each([
  [-3, 5, [0xffff, 0xfff1, 0x8000]],
  [-32768, -32768, [0x4000, 0, 0xc000]],
  [256, 128, [0, 0x8000, 0xc000]],
  [0, -1, [0, 0, 0x2000]],
])('MPYS of %i and %i compares the whole product with zero', (left, right, expected) => {
  expect(registers(run9995(` LI R0,${left}| LI R2,${right}| MPYS R2| STST R3| IDLE`), 0, 1, 3)).toEqual(expected);
});

test.each([
  [-7, 2, [0xfffd, 0xffff, 0]],
  [7, -2, [0xfffd, 1, 0]],
  [-65536, 2, [0x8000, 0, 0]],
  [65536, 2, [1, 0, 0x0800]],
  [0, 0, [0, 0, 0x0800]],
])('DIVS of %i by %i rounds towards zero, or overflows and changes nothing', (dividend, divisor, expected) => {
  const source = ` LI R0,${dividend >> 16}| LI R1,${dividend & 0xffff}| LI R2,${divisor}| DIVS R2| STST R3`;
  expect(registers(run9995(`${source}| ANDI R3,>0800| IDLE`), 0, 1, 3)).toEqual(expected);
});

test('LST and LWP load all of their registers', () => {
  const { cpu } = run9995(' LI R1,>F020| LI R2,>81D0| LST R2| LWP R1| IDLE').board;
  expect([cpu.wp, cpu.st]).toEqual([0xf020, 0x81d0]);
});

test.each([0x0000, 0x0210, 0x02e1, 0x0341, 0x0780, 0x0c00])('opcode %i raises MID whatever the mask', (opcode) => {
  const handler = 'MID STST R1| LI R12,>1FDA| STCR R2,1| SBZ 0| STCR R3,1| MOV @-2(R14),R4| LIMI 0| IDLE';
  const session = run9995(` AORG 8| DATA >F000,MID| AORG >1000|GO DATA ${opcode}|${handler}| END GO`);
  expect(registers(session, 1, 2, 3, 4)).toEqual([1, 0x100, 0, opcode]);
});

test('an overflow interrupts only while ST10 is set, and the interrupt clears ST10', () => {
  const main = 'GO LIMI 2| LI R0,>7FFF| INC R0| LI R1,>0022| LST R1| DEC R0|AFTER JMP $';
  const session = run9995(
    ` AORG 8| DATA >F000,OVER| AORG >1000|${main}|OVER STST R0| AI R14,-AFTER| LIMI 0| IDLE| END GO`,
  );
  const [status, offset] = registers(session, 0, 14);
  expect([status & 0x08ff, offset]).toEqual([0x0801, 0]);
});

test("the 9995's RAM is there without any on the board, and ends at >F0FB", () => {
  const source =
    ' LWPI >F000| SETO @>F0FA| SETO @>F0FC| SETO @>FFFC| MOV @>F0FA,R0| MOV @>F0FC,R1| MOV @>FFFC,R2| IDLE';
  const session = runToHalt(boardWith(source, { cpu: '9995', ram: [[0x1000, 0x1fff]] }));
  expect(registers(session, 0, 1, 2)).toEqual([0xffff, 0, 0xffff]);
});

test("the flags keep what is written, but for those that show the decrementer's and the pins' requests", () => {
  const write = ' LI R12,>1EE0| LI R0,>FFFC| LDCR R0,0| STCR R1,0';
  const session = run9995(`${write}| LI R0,2| MOV R0,@>FFFA| SBO 1| MPY R0,R4| STCR R2,0| IDLE`);
  expect(registers(session, 1, 2)).toEqual([0xffe0, 0xffea]);
});

test('a program with MPYS and the decrementer prints its results', () => {
  // MPYS and the read of the decrementer take 33 cycles, which is 8 counts.
  expect(runToHalt(example()).screenText()).toBe(
    '-1234 * 567 = >FFF552E2\nDECREMENTER COUNTS >0008\nINTERRUPTS >0010\n',
  );
});

test('stepping back undoes MPYS, interrupts and printing, and going on again prints nothing twice', () => {
  const session = example();
  let printed = '';
  session.onPrint((byte) => (printed += String.fromCharCode(byte)));
  const debug = session.attach();
  debug.until({ language: '9900', address: debug.evaluate('SIGNED') });
  const before = session.board.capture();
  debug.step();
  expect(registers(session, 0)).toEqual([0xfff5]);
  debug.back();
  expect(session.board.capture()).toEqual(before);

  session.runFrames(30);
  const [end, text] = [session.board.capture(), printed];
  debug.addBreakpoint({ on: 'fetch', language: '9900', from: debug.evaluate('TICK') });
  debug.reverseContinue();
  expect([debug.evaluate('cpu16[>F008]'), session.screenText().includes('INTERRUPTS')]).toEqual([15, false]);
  debug.removeBreakpoints();
  session.runFrames(30 - session.board.frame);
  expect([session.board.capture(), printed]).toEqual([end, text]);
});

test('the 9980A sees 16K and 2048 CRU bits, over and over', () => {
  const source = ' SETO @>E000| MOV @>2000,R0| LI R12,>1080| TB 27| STST R1| ANDI R1,>2000| IDLE';
  expect(registers(runToHalt(boardWith(source, { cpu: '9980a' })), 0, 1)).toEqual([0xffff, 0x2000]);
  expect(registers(runToHalt(boardWith(source)), 0, 1)).toEqual([0, 0]);
});

test.each([
  ['9900', 3],
  ['9980a', 3],
  ['9995', 1],
] as const)("the 9901's timer interrupts the %s at level %i", (cpu, level) => {
  const main = 'GO LI R12,>100| LI R0,2*100+1| LDCR R0,15| SBZ 0| SBO 3| LIMI 4| IDLE';
  const source = ` AORG ${4 * level}| DATA >2000,TICK| AORG >1000|${main}|TICK STST R0| LIMI 0| IDLE| END GO`;
  const session = runToHalt(boardWith(source, { cpu }));
  expect(registers(session, 0)[0] & 15).toBe(level - 1);
});

test.each(CPUS)('on the %s the 9902 interrupts at level 4 for each key', (cpu) => {
  const main = 'GO LI R12,>100| SBO 4| LI R12,>80| SBO 18| LIMI 4|WAIT IDLE| JMP WAIT';
  const echo = 'KEY LI R12,>80| STCR R0,8| SBO 18| AI R0,>100| LDCR R0,8| RTWP';
  const session = boardWith(` AORG >10| DATA >2000,KEY| AORG >1000|${main}|${echo}| END GO`, { cpu });
  session.type('HAL');
  session.runFrames(1);
  expect(session.screenText()).toBe('IBM');
});

test('object records load, start at their entry point, and turn the lamp on and off', () => {
  const { board } = new BoardSession([{ name: 'lamp.obj', bytes: bytesOf(LAMP_RECORDS) }]);
  expect(board.cpu.pc).toBe(0x1200);
  const nextChange = () => {
    for (const { lamp } = board; board.lamp === lamp && board.frame < 120;) board.step();
    return board.cycles;
  };
  const [on, , onAgain] = [nextChange(), nextChange(), nextChange()];
  // Two delays of 50,000 turns of 20 cycles, each with 56 for the change and the call, and 10 for the jump back.
  expect(onAgain - on).toBe(2 * (50_000 * 20 + 56) + 10);
});

test('a ROM image starts from its reset vector, and cannot write to itself', () => {
  const bytes = Uint8Array.from([0x20, 0, 0, 4, 0x04, 0xe0, 0, 0, 0xc0, 0x20, 0, 0, 0x03, 0x40]);
  expect(registers(runToHalt(new BoardSession([{ name: 'rom.bin', bytes }])), 0)).toEqual([0x2000]);
});

test('a map or a program that does not fit is refused', () => {
  expect(() => boardWith(' AORG >8000| IDLE', { ram: [[0x1000, 0x1fff]] })).toThrow('test.a99: loads at >8000');
  expect(() => new BoardSession([], { ram: [[0x1000, 0x1234]] })).toThrow('whole pages');
  expect(() => new BoardSession([], { ram: [[0x1000, 0x1fff]] })).toThrow('the monitor needs');
});
