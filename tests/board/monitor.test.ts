import { expect, test } from 'vitest';
import { bytesOf } from '../../src/media/bytes.ts';
import { readObject } from '../../src/media/object/read-object.ts';
import { BoardSession } from '../../src/session/board/board-session.ts';
import { boardWith, CPUS, registers, runToHalt, LAMP_RECORDS } from './boards.ts';

/** Types at the monitor, and gives what it prints in answer. */
function ask(session: BoardSession, keys: string) {
  let printed = '';
  session.waitForText('?', 120);
  session.onPrint((byte) => (printed += String.fromCharCode(byte)));
  session.type(keys);
  for (let length = -1; length !== printed.length; session.runFrames(2)) length = printed.length;
  return printed.replaceAll('\r', '');
}

test.each(CPUS.flatMap((cpu) => [110, 300, 1200, 4800, 9600, 19200].map((baud) => [cpu, baud] as const)))(
  'on the %s the monitor finds %i baud from a start bit',
  (cpu, baud) => {
    const session = new BoardSession([], { cpu, baud });
    session.waitForText('9900', 60);
    expect(session.board.processor.cyclesPerSecond / session.board.serial.receiveFormat!.bitCycles / baud).toBeCloseTo(
      1,
      1,
    );
  },
);

test('a terminal at the wrong rate shows noise', () => {
  const source = ` LI R12,>80| LI R0,>1A1| SBO 11| LDCR R0,12| LI R0,'A '| LDCR R0,8| IDLE`;
  expect(runToHalt(boardWith(source, { baud: 1200 })).screenText()).toBe('A');
  expect(runToHalt(boardWith(source, { baud: 2400 })).screenText()).not.toBe('A');
});

test('M, F, H, C and the errors', () => {
  const session = new BoardSession();
  expect(ask(session, 'm2000\n1234 ab12-\n')).toBe('M 2000\n2000=0000 1234 \n2002=0000 AB12-\n2000=1234 \n?');
  expect(ask(session, 'M2000,2002\n')).toContain('\n2000=1234 AB12\n');
  expect(ask(session, 'F2000 2010 AB12\n')).toContain('AB12\n2002\n?');
  expect(ask(session, 'F2000 2010 12-')).toContain('-\n2000\n2003\n?');
  expect(ask(session, 'H200,300\n')).toContain('H1+H2=0500 H1-H2=FF00');
  expect(ask(session, 'C120,4\n5 \n')).toContain('0120=000F 5 \n0120=0005');
  expect(ask(session, 'Q')).toContain('ERROR 4');
  expect(ask(session, 'M12G')).toContain('ERROR 2');
  expect(ask(session, 'D1000\n')).toContain('ERROR 3');
});

test('T slows the printing down', () => {
  const session = new BoardSession();
  ask(session, 'T');
  session.type('H1,1\n');
  const { frame } = session.board;
  session.waitForText('H1-H2=0000');
  expect(session.board.frame - frame).toBeGreaterThan(20);
});

test.each(CPUS)('on the %s, L loads a program, and S, B, R and W follow it', (cpu) => {
  const session = new BoardSession([], { cpu });
  expect(ask(session, `L\n${LAMP_RECORDS}`)).toContain('LOADED');
  expect(ask(session, 'S')).toContain('1100 1204 0000');
  expect(ask(session, 'B121C\n')).toContain('BP 1100 121C');
  expect(ask(session, 'W\n')).toMatch(/R3=C350\s+R4=C350/);
  expect(ask(session, 'W4\n7\nSW4\n\n')).toContain('R4=0006');
  expect(ask(session, 'R\n 1200 \n')).toContain('W=1100  \nP=121E 1200 \nS=');
  expect(session.board.lamp).toBe(true);
});

test('L reports a bad checksum or tag once the file has gone by', () => {
  const session = new BoardSession();
  expect(ask(session, `L\n${LAMP_RECORDS.replace('B1700', 'B1701')}`)).toBe('L \n\nERROR 1\n?');
  expect(ask(session, 'L\nZ0000F\n:\n')).toContain('ERROR 0');
});

test('L relocates, E runs, and the program comes back by >0080', () => {
  const session = new BoardSession();
  const printed = ask(session, 'L2000\nA0000B2FA0C0008B0460B0080B4849B000020000F\n:\nE');
  expect(printed).toContain('E \nHI\n?');
});

test('D writes object code that reads back', () => {
  const session = new BoardSession();
  ask(session, `L\n${LAMP_RECORDS}`);
  const printed = ask(session, 'D1200,1220,1200\nLAMP\n');
  const [ours, theirs] = [printed.slice(printed.indexOf('\n') + 1), LAMP_RECORDS].map((text) => {
    const { name, entry, segments } = readObject('a', bytesOf(text));
    return [name, entry, segments.flatMap(({ bytes }) => [...bytes])];
  });
  expect(ours).toEqual(theirs);
});

test('the XOP calls read and write for a program that was loaded directly', () => {
  const read = ' XOP R1,13| XOP R2,11| XOP R3,9| DATA 0,0| XOP R5,9| DATA NULL,0|NULL XOP R5,9| DATA 0,BAD';
  const session = boardWith(`${read}|BAD XOP R3,10| XOP R3,8| XOP R1,12| IDLE`);
  session.type('xy12345,\nZ');
  expect([runToHalt(session).screenText(), registers(session, 1, 2, 3, 4)]).toEqual([
    'y12345,Z23455x',
    [0x7800, 0x7900, 0x2345, 0x2c00],
  ]);
});

test('an interrupt with no handler comes to the monitor', () => {
  const session = boardWith(' DATA >0C00|START DATA >0C00', { cpu: '9995' });
  session.runFrames(5);
  expect(session.screenText()).toContain('NO HANDLER FEC0 1004 0000\n?');
});
