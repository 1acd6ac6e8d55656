// Runs the family board from the command line, with standard input and output as its terminal.
import { setImmediate, setTimeout } from 'node:timers/promises';
import { decodeText } from '../media/text.ts';
import { boardCommands } from '../session/board/board-commands.ts';
import { BoardSession, FRAMES_PER_SECOND, parseRanges } from '../session/board/board-session.ts';
import { debugCommands } from '../session/script/debug-commands.ts';
import { type Commands, parseScript, type ScriptHost } from '../session/script/script.ts';
import type { SourceFiles } from '../toolchain/assembly.ts';
import { readNamedFile, writeAtomically } from './files.ts';
import type { RunOptions } from './run-options.ts';
import { TerminalInput } from './terminal-input.ts';
import { sourceOptions } from './toolchain/host-sources.ts';

/** How long a silent pipe may hold up a program that has other things to do than wait for it. */
const PIPE_PATIENCE_MS = 500;
const INTERRUPTED = 130;

export interface BoardRun {
  readonly debuggee: BoardSession;
  /** The script commands other than the debugger's. */
  readonly commands: Commands;
  /** Prints on a line of its own, wherever the terminal has got to. */
  readonly host: ScriptHost;
  /** Connects the terminal to standard output. */
  start(): void;
  finish(): void;
}

export function setUpBoard(files: readonly string[], options: RunOptions, sources?: SourceFiles): BoardRun {
  const session = new BoardSession(files.map(readNamedFile), {
    ...options,
    rom: options.rom === undefined ? undefined : parseRanges(options.rom),
    ram: options.ram === undefined ? undefined : parseRanges(options.ram),
    ...sourceOptions(options, sources),
  });
  for (const warning of session.warnings) console.error(warning);
  let midLine = false;
  const start = (): void =>
    session.onPrint((byte) => {
      process.stdout.write(Uint8Array.of(byte));
      if (byte !== 0x0d) midLine = byte !== 0x0a;
    });
  const endLine = (): void => {
    if (midLine) process.stdout.write('\n');
    midLine = false;
  };
  const host: ScriptHost = {
    print(text) {
      endLine();
      console.log(text);
    },
    writeFile: writeAtomically,
  };
  const finish = (): void => {
    session.switchOff();
    if (process.stdout.isTTY) endLine();
  };
  return { debuggee: session, host, commands: boardCommands(session, host), start, finish };
}

/** Plays the script that the options name. `keys` are typed ahead of it. */
export function playBoard(files: readonly string[], options: RunOptions, sources?: SourceFiles, keys = ''): void {
  const { debuggee: session, host, commands, start, finish } = setUpBoard(files, options, sources);
  const text = options.script ? decodeText(readNamedFile(options.script).bytes) : 'wait 600';
  const all = { ...commands, ...debugCommands(session, host, console.error) };
  const script = parseScript(options.script ?? 'script', text, all);
  session.send(keys);
  try {
    start();
    script();
  } finally {
    finish();
  }
}

/** From a pipe or a file, keys are handed over only when the program wants one, so that each run is the same. */
async function runToEnd(session: BoardSession, input: TerminalInput): Promise<void> {
  let patient = !input.interactive;
  let due = performance.now();
  for (let frame = 1; !session.halted && !input.interrupted && process.stdout.writable; frame++) {
    session.runFrames(1);
    const quiet = session.hasGoneQuiet();
    if (quiet && !session.wantsKey) return;
    if (session.wantsKey && !session.halted) {
      if (quiet || patient) await input.arrival(quiet ? undefined : PIPE_PATIENCE_MS);
      const keys = input.take();
      if (keys === '' && quiet) return;
      patient = keys !== '' && !input.interactive;
      session.send(keys);
    }
    // Someone at the keyboard gets the board's own speed.
    due = Math.max(due + 1000 / FRAMES_PER_SECOND, performance.now() - 100);
    if (input.interactive && session.wantsKey) await setTimeout(Math.max(0, due - performance.now()));
    else due = performance.now();
    if (frame % FRAMES_PER_SECOND === 0) await setImmediate();
  }
}

export async function runBoard(files: readonly string[], options: RunOptions): Promise<void> {
  if (options.script) {
    return playBoard(files, options, undefined, await TerminalInput.readPiped(PIPE_PATIENCE_MS));
  }
  const { debuggee: session, start, finish } = setUpBoard(files, options);
  const input = new TerminalInput();
  try {
    start();
    await runToEnd(session, input);
    if (input.interrupted) process.exitCode = INTERRUPTED;
  } finally {
    input.close();
    finish();
  }
}
