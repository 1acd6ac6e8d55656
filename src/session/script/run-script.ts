// Scripts for the library's users, who get what one prints and writes as its result.
import type { NamedFile } from '../../media/named-file.ts';
import { boardCommands } from '../board/board-commands.ts';
import type { BoardSession } from '../board/board-session.ts';
import { debuggeeOf } from '../debugging.ts';
import { Session } from '../session.ts';
import { consoleCommands } from './console-commands.ts';
import { debugCommands } from './debug-commands.ts';
import { parseScript, type ScriptHost } from './script.ts';

export interface ScriptResult {
  /** What it printed, with every line ending in `\n`. */
  readonly output: string;
  /** What `screenshot`, `dump` and `trace` wrote. Nothing goes to the host's files. */
  readonly files: readonly NamedFile[];
}

/**
 * Plays commands as `ti99 run --script` does, from where the machine stands. A mistake throws a UsageError, and a failed
 * expectation an ExpectationError; their messages start with `script:LINE:COLUMN`.
 */
export function runScript(session: Session | BoardSession, script: string): ScriptResult {
  const result = { output: '', files: [] as NamedFile[] };
  const host: ScriptHost = {
    print: (text) => (result.output += `${text}\n`),
    writeFile: (name, bytes) => result.files.push({ name, bytes }),
  };
  const end = new AbortController();
  const commands = {
    ...(session instanceof Session ? consoleCommands(session, host) : boardCommands(session, host)),
    ...debugCommands(debuggeeOf(session), host, () => undefined, end.signal),
  };
  try {
    parseScript('script', script, commands)();
  } finally {
    end.abort();
  }
  return result;
}
