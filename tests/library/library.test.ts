import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import * as ti99 from '../../src/index.ts';

const file = (name: string, text: string) => ({ name, bytes: new TextEncoder().encode(text) });
const HELLO = { name: 'hello.gpl', bytes: readFileSync('roms/examples/hello.gpl') };

test('assemble gives bytes, symbols at their final addresses, and a listing', () => {
  const sources = [file('a.a99', 'START LI R1,TABLE\n COPY "b.a99"'), file('b.a99', 'TABLE DATA SIZE')];
  const result = ti99.assemble(sources, { format: 'binary', base: 0xa000, defines: { SIZE: 5 } });
  expect(result.files).toEqual([{ name: 'a.bin', bytes: Uint8Array.of(0x02, 0x01, 0xa0, 0x04, 0x00, 0x05) }]);
  expect(result.symbols).toMatchObject({ START: 0xa000, TABLE: 0xa004 });
  expect(result.listing).toContain('LI R1,TABLE');
});

test('what assemble makes, launch runs', () => {
  const session = ti99.launch(ti99.assemble([HELLO], { output: 'hello.rpk' }).files, { menu: 2 });
  session.runFrames(60);
  expect(session.screenText()).toContain('Hello, world!');
});

test("a source's errors come as diagnostics", () => {
  const diagnostics = [expect.objectContaining({ file: 'a.a99', line: 2, suggestion: 'COUNT' })];
  expect(() => ti99.assemble([file('a.a99', 'COUNT DATA 0\n INC @CUONT')])).toThrow(
    expect.objectContaining({ name: 'AssemblyError', diagnostics }),
  );
  expect(() => ti99.assemble([HELLO], { format: 'object' })).toThrow('the format is one of binary, rpk');
});

test('launch tells of the lines of BASIC that it left out', () => {
  const { warnings } = ti99.launch([file('a.bas', '10 PRINT 1\n20 PRINT "OPEN\n')]);
  expect(warnings).toEqual([expect.stringContaining('line 20')]);
});

test('a script gives back what it printed and wrote, and hears only its own log points', () => {
  const session = ti99.launch([HELLO], { stopAtStart: true });
  const first = ti99.runScript(session, 'break interrupt log "tick"\nwait 30\ndump vdp-registers r.bin');
  const heard = first.output;
  expect(heard).toMatch(/^(tick\n)+$/);
  expect(first.files).toEqual([{ name: 'r.bin', bytes: session.dump('vdp-registers') }]);
  expect(ti99.runScript(session, 'wait 2\nprint 6*7').output).toBe('tick\ntick\n>002A\n');
  expect(first.output).toBe(heard);
  expect(() => ti99.runScript(session, '\nexpect 0')).toThrow(/^script:2:1: /);
});

test('a routine can be called while the debugger is attached, which then goes on both ways', () => {
  const source = file('a.a99', ' DEF START\nSTART INC @COUNT\n JMP START\nZERO CLR @COUNT\n RT\nCOUNT DATA 0');
  const session = ti99.launch([source]);
  ti99.runScript(session, 'until cpu START');
  ti99.callRoutine(session, 'ZERO');
  expect(ti99.runScript(session, 'step 4\nprint cpu16[COUNT]\nback 4\nprint cpu16[COUNT]').output).toBe(
    '>0002\n>0000\n',
  );
});

test('scripts, labels and the debugger work on a board', () => {
  const board = new ti99.BoardSession([file('a.a99', 'START INC @COUNT\n JMP START\nCOUNT DATA 0')]);
  ti99.runScript(board, 'step 5');
  const count = () => board.dump('cpu')[ti99.addressOf(board, 'COUNT') + 1];
  expect(count()).toBe(3);
  ti99.attachDebugger(board).back(3);
  expect(count()).toBe(1);
});

test('a saved state goes on as the session that saved it does', () => {
  const [first, second] = [ti99.launch([HELLO]), ti99.launch([HELLO])];
  first.runFrames(30);
  first.press('Q');
  ti99.loadState(second, { name: 'a.ti99state', bytes: Buffer.from(ti99.saveState(first)) });
  for (const session of [first, second]) session.runFrames(10);
  expect([second.cycles, second.screenText()]).toEqual([first.cycles, first.screenText()]);
});

test('a state is refused by a session with another cartridge or other hardware', () => {
  const state = { name: 'a.ti99state', bytes: ti99.saveState(ti99.launch([HELLO], { speech: true })) };
  expect(() => ti99.loadState(new ti99.Session(), state)).toThrow('but the console has no cartridge');
  expect(() => ti99.loadState(ti99.launch([HELLO]), state)).toThrow('needs a session with { speech: true }');
});

test('what a program writes can be read from its disk, and the Buffer that the disk came in stays as it was', () => {
  const blank = ti99.writeDisk(ti99.blankDisk('WORK', 'sssd'));
  const image = { name: 'work.dsk', bytes: Buffer.from(blank) };
  const program = file('a.bas', '10 OPEN #1:"DSK1.NOTE"\n20 PRINT #1:"HI"\n30 CLOSE #1');
  const session = ti99.launch([program, image]);
  session.waitForText('DONE');
  const written = ti99.readDisk({ name: 'new.dsk', bytes: ti99.writeDisk(session.drives!.disk(1)!) });
  expect(ti99.diskFiles(written)).toEqual([{ name: 'NOTE', type: 'DIS/VAR 80', records: [Uint8Array.of(72, 73)] }]);
  expect(image.bytes.equals(blank)).toBe(true);
});

test('what a session records on tape decodes to a file with no faults', () => {
  const session = new ti99.Session();
  session.answersTapePrompts = true;
  session.chooseMenu(1);
  session.type('10 END\nSAVE CS1\n');
  session.runFrames(1200);
  const tape = ti99.readTape({ name: 'a.wav', bytes: ti99.recordedWav(session)! });
  expect(ti99.tapeFiles(tape).map(({ bytes, faults }) => [bytes.length, faults])).toEqual([[64, []]]);
});
