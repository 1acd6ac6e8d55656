import { readFileSync } from 'node:fs';
import { describe, expect, it } from 'vitest';
import { planLaunch } from '../../src/session/launch.ts';
import { Session } from '../../src/session/session.ts';
import { Typist } from './typist.ts';

const bytes = readFileSync('tests/basic/cartridge.gpl');
const { setup } = planLaunch([{ kind: 'source', language: 'gpl', name: 'cartridge.gpl', bytes }]);

describe('a cartridge', () => {
  const typist = new Typist(setup);
  const run = (listing: string) => {
    typist.begin(listing);
    typist.enter('RUN');
    return typist.rows().join('\n');
  };

  it('has subprograms that take and give numbers', () => {
    expect(run('10 CALL TWICE(1+2,A(3))\n20 PRINT A(3)')).toContain('\n   6\n');
  });

  it('has subprograms that take and give strings', () => {
    expect(run('10 CALL FIRST("X"&"YZ",A$)\n20 PRINT A$;A$')).toContain('\n  XX\n');
  });

  it("reports errors by the addresses of the console's messages", () => {
    expect(run('10 CALL TWICE("A",B)')).toContain('* STRING-NUMBER MISMATCH\n     IN 10');
  });

  it('has CONT finish an expression that begins in FAC', () => {
    expect(run('10 CALL SEVEN(A,*2+1)\n20 PRINT A')).toContain('\n   15\n');
  });

  it('has EXEC go on from another line', () => {
    expect(run('10 PRINT 1\n20 CALL LEAP1\n30 PRINT 3\n40 PRINT 4')).toContain('\n   1\n   4\n');
  });

  it('has EXEC run the program, or a statement of its own, from the prompt', () => {
    typist.begin('10 PRINT 1');
    typist.enter('CALL START');
    typist.enter('CALL DIRECT');
    expect(typist.rows().join('\n')).toMatch(/CALL START\n {3}1\n+ {2}\*\* DONE \*\*\n+ >CALL DIRECT\n {3}9\n/);
  });

  it('borrows the screen, the line editor and the conversion to digits', () => {
    const session = new Session(setup);
    session.chooseMenu(3);
    session.type('ABCD\n');
    session.runFrames(5);
    expect(session.screenText().trim()).toBe('ABD259');
  });

  it('runs a program in its GROM, and gets control back', () => {
    const session = new Session(setup);
    session.chooseMenu(2);
    session.runFrames(120);
    expect(session.screenText()).toMatch(/^!\n+ {2}GROM 7\n\n {2}\*\* DONE/);
  });
});
