// Without TI's firmware at hand, ours stands in for it: the lock step must find nothing, unless a difference is planted.
import { expect, test } from 'vitest';
import { logConsoleReads } from '../../src/session/console-reads.ts';
import { playRandomly } from '../../src/session/random-play.ts';
import { EXAMPLES } from '../../src/session/examples.ts';
import { Session } from '../../src/session/session.ts';
import { startCartridge } from '../../src/session/start-cartridge.ts';
import { Lockstep } from '../../src/session/verify/lockstep.ts';
import { start9900, startGpl } from '../programs.ts';

test('two equal machines play a game in step with no difference', () => {
  const session = new Session({ cartridge: EXAMPLES[0].cartridge });
  startCartridge(session);
  const { verdict } = new Lockstep(session);
  playRandomly(session, 200, 1);
  expect(verdict.difference).toBeUndefined();
  expect(verdict.instructions).toBeGreaterThan(3000);
  expect(verdict.nativeCycles).toBe(verdict.tiCycles);
});

test.each([
  ['@>8302', 'scratchpad >8302'],
  ['V@>1000', 'VDP RAM >1000'],
  ['@>8400', 'the sound writes'],
])('a difference that reaches %s is reported with its instruction and both values', (destination, what) => {
  const session = startGpl([`ST @>A000,${destination}`]);
  const { verdict } = new Lockstep(session);
  session.machine.memory.pokeByte(0xa000, 0x9f);
  expect(session.runFrames(2)).toBe(false);
  expect(verdict.difference).toMatchObject({
    what,
    ti: '>9F',
    native: '>00',
    after: expect.stringContaining(`@>A000,${destination}`),
  });
});

test.each([
  ['EXIT', 'leaves at once'],
  ['CALL >001E', 'runs BASIC'],
])('the comparison ends when a cartridge begins with %s', (instruction, reason) => {
  const session = startGpl([instruction]);
  const { verdict } = new Lockstep(session);
  expect(session.runFrames(2)).toBe(false);
  expect(verdict.cutShort).toBe(reason);
  expect(verdict.difference).toBeUndefined();
});

test('reads of console memory that we do not provide are listed as ranges', () => {
  const sessions = [
    startGpl(['MOVE 3,G@>0200,@>8300', 'MOVE 8,G@>04B4,@>8300']),
    start9900(['MOV @>0400,R0', 'MOV @>0CFA,R0']),
  ];
  const logs = sessions.map(logConsoleReads);
  for (const session of sessions) session.runFrames(1);
  expect(logs.map((reads) => reads())).toEqual([['read console GROM >0200->0202'], ['read console ROM >0400']]);
});
