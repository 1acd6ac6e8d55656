import { expect, test } from 'vitest';
import { debuggeeOf } from '../../src/session/debugging.ts';
import { debugCommands } from '../../src/session/script/debug-commands.ts';
import { DebugConsole } from '../../src/session/script/debug-console.ts';
import { parseScript } from '../../src/session/script/script.ts';
import { Session } from '../../src/session/session.ts';
import { debugging, MIXED } from './programs.ts';

function consoleOn(session: Session) {
  const printed: string[] = [];
  const host = { print: (text: string) => printed.push(text), writeFile() {} };
  const commands = debugCommands(debuggeeOf(session), host, host.print);
  return { printed, commands, shell: new DebugConsole(commands, debuggeeOf(session), host) };
}

test('a mistake is marked under its place', () => {
  const { shell } = consoleOn(debugging(MIXED).session);
  expect(shell.execute('p 1 + )')?.complaint).toBe('p 1 + )\n      ^\nexpected a number or a name, not ")"');
  expect(shell.execute(' contniue')?.complaint).toBe(
    ' contniue\n ^\nthere is no command "contniue"; did you mean continue?',
  );
});

test('commands and labels are completed', () => {
  const { shell } = consoleOn(debugging(MIXED).session);
  expect(shell.complete('rev').choices).toEqual(['reverse-continue', 'reverse-next']);
  expect(shell.complete('print cpu[hel')).toEqual({ word: 'hel', choices: ['HELPED', 'HELPER'] });
});

test('print and expect leave the debugger unattached', () => {
  const session = new Session();
  const { commands, printed } = consoleOn(session);
  parseScript('script', 'expect frame == 0\nprint wp', commands)();
  expect([printed, session.frameRunner]).toEqual([['>83E0'], null]);
});
