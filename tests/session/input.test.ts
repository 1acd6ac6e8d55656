import { expect, test } from 'vitest';
import { Session } from '../../src/session/session.ts';
import { start9900, startGpl } from '../programs.ts';

/** Stores each new key from VDP >1000, in the mode with small letters. `between` runs between scans. */
function keyLogger(before: string[], between: string[]) {
  const session = startGpl([
    'ST 5,@>8374',
    'DST >1000,@>8300',
    ...before,
    'NEXT:',
    ...between,
    'SCAN',
    'BR NEXT',
    'ST @>8375,V*>8300',
    'DINC @>8300',
    'BR NEXT',
  ]);
  const typed = () => new TextDecoder().decode(session.dump('vdp').subarray(0x1000, 0x1100)).replace(/\0+$/, '');
  return { session, typed };
}

const PAUSE = 'MOVE 1500,V@>2000,V@>2800';

test('every printable character can be typed, doubled letters and both cases included', () => {
  const { session, typed } = keyLogger([], []);
  const text = String.fromCharCode(...Array.from({ length: 95 }, (_, at) => at + 32)) + 'aaAA77';
  session.type(text);
  session.runFrames(2);
  expect(typed()).toBe(text);
});

test('typing waits for a slow program, and outlasts a scan that is thrown away', () => {
  const { session, typed } = keyLogger([PAUSE, 'SCAN', PAUSE], [PAUSE]);
  session.type('RUN "x"\n');
  session.runFrames(20);
  expect(typed()).toBe('RUN "x"\r');
});

test('typing goes from the title screen through the menu into BASIC, and loses no key', () => {
  const session = new Session();
  session.type(' 1OLD CS1');
  session.runFrames(2);
  expect(session.screenText()).toContain('>OLD CS1');
});

test('a tap between two scans is still seen, once', () => {
  const { session, typed } = keyLogger([], [PAUSE]);
  session.runFrames(10);
  session.keyDown('K');
  session.keyUp('K');
  session.runFrames(60);
  expect(typed()).toBe('K');
});

test('the alpha lock hides "up" only when asked to', () => {
  const up = (blocks: boolean) => {
    const session = start9900(['LI R12,>24', 'LI R1,>0600', 'LDCR R1,3', 'LI R12,6', 'STCR R0,5']);
    session.alphaLockBlocksUp = blocks;
    session.press('J1-UP');
    return session.dump('cpu')[0x8300];
  };
  expect([up(false), up(true)]).toEqual([0x0f, 0x1f]);
});

test('a key or a character that the keyboard lacks is named', () => {
  expect(() => new Session().press('FCTN+F13')).toThrow('there is no key "F13"');
  expect(() => new Session().type('é')).toThrow('the keyboard has no "é"');
});
