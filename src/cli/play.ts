// Sets up a session from the command line, and plays its script.
import type { Disk } from '../media/disk/disk.ts';
import type { Firmware } from '../media/firmware/firmware.ts';
import { openFiles, type Medium } from '../media/open.ts';
import { decodeText } from '../media/text.ts';
import { debuggeeOf } from '../session/debugging.ts';
import { planLaunch, type Launch } from '../session/launch.ts';
import { consoleCommands } from '../session/script/console-commands.ts';
import { debugCommands } from '../session/script/debug-commands.ts';
import { parseScript, type ScriptHost } from '../session/script/script.ts';
import { Session, type SessionOptions } from '../session/session.ts';
import type { SourceFiles } from '../toolchain/assembly.ts';
import { FileError } from '../util/errors.ts';
import { insertHostDisks } from './drives.ts';
import { readNamedFile, readNamedFiles, refuseToReplace, writeAtomically } from './files.ts';
import type { RunOptions } from './run-options.ts';
import { readTrack, saveRecordings } from './tapes.ts';
import { HOST_SOURCES, sourceOptions } from './toolchain/host-sources.ts';

export const HOST: ScriptHost = { print: (text) => console.log(text), writeFile: writeAtomically };

/** A machine that is switched on, with its media in it. */
export interface Run {
  readonly session: Session;
  /** Goes to the start of the program or of the menu entry, if there is one. */
  start(): void;
  /** Writes back the disks, the printer and the tape. To be called however the run ends. */
  finish(): void;
}

/** The files of a command line, read and assembled, from which any number of machines can be set up. */
export interface Plan {
  readonly media: readonly Medium[];
  readonly launch: Launch;
  readonly setup: SessionOptions;
}

export function readFirmware(path: string): Firmware {
  const found = openFiles(readNamedFiles([path])).find((medium) => medium.kind === 'firmware');
  if (!found) throw new FileError(path, "does not hold TI's console ROM and GROM");
  return found.firmware;
}

/** `sources` finds the files that others include or go on in. */
export function plan(
  files: readonly string[],
  options: Partial<RunOptions>,
  sources: SourceFiles = HOST_SOURCES,
): Plan {
  const media = openFiles(readNamedFiles(files));
  const launch = planLaunch(media, {
    ...sourceOptions(options, sources),
    start: options.start,
    // A script starts at power-on, and so has the choice of what to do with a cartridge, a disk or a tape.
    atTitle: options.menu !== undefined || (options.script !== undefined && !options.stopAtStart),
  });
  for (const warning of launch.warnings) console.error(warning);
  const tapes = [options.tape ?? [], ...media.map(({ kind, name }) => (kind === 'tape' ? name : []))].flat();
  if (tapes.length > 1) throw new FileError(tapes[1], `is a second tape, after ${tapes[0]}; the console takes one`);
  if (tapes.length > 0 && options.recordTape) refuseToReplace(tapes[0], options.recordTape);
  const setup = {
    ...options,
    tape: options.tape ? readTrack(options.tape) : undefined,
    ...launch.setup,
    firmware: options.firmware ? readFirmware(options.firmware) : launch.setup.firmware,
  };
  return { media, launch, setup };
}

/** Puts the loose TI files into the first free drive, and returns what warns if a program has written there. */
function insertLooseFiles({ drives }: Session, disk: Disk | undefined): () => void {
  const drive = [1, 2, 3].find((number) => drives && !drives.disk(number));
  if (!disk || drive === undefined) return () => undefined;
  drives?.insert(drive, disk);
  return () => {
    if (drives?.disk(drive) === disk) return;
    console.error(`What was written to DSK${drive} is not kept: give a folder or a disk image with --disk${drive}.`);
  };
}

export function switchOn({ media, launch, setup }: Plan, options: RunOptions): Run {
  const session = new Session(setup);
  session.debugInfo = launch.debugInfo;
  if (options.answerTape) session.answersTapePrompts = true;
  if (options.slowTape) session.instantTape = false;
  const saveDisks = insertHostDisks(session.drives, [options.disk1, options.disk2, options.disk3], media);
  const warnOfLoss = insertLooseFiles(session, launch.disk);
  return {
    session,
    start: () => launch.start(session, options),
    finish() {
      saveDisks();
      warnOfLoss();
      if (options.printer) writeAtomically(options.printer, session.printer?.text ?? '');
      if (session.fault) console.error(session.fault.message);
      if (options.recordTape) saveRecordings(options.recordTape, session.deck);
    },
  };
}

/** Prints nothing on standard output. */
export function setUp(files: readonly string[], options: RunOptions, sources?: SourceFiles): Run {
  return switchOn(plan(files, options, sources), options);
}

export function play(
  files: readonly string[],
  options: RunOptions,
  defaultScript: string,
  sources?: SourceFiles,
): Session {
  const run = setUp(files, options, sources);
  const { session } = run;
  const text = options.script ? decodeText(readNamedFile(options.script).bytes) : defaultScript;
  const commands = { ...consoleCommands(session, HOST), ...debugCommands(debuggeeOf(session), HOST, console.error) };
  const script = parseScript(options.script ?? 'script', text, commands);
  try {
    run.start();
    script();
  } finally {
    run.finish();
  }
  return session;
}
