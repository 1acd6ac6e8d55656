// `ti99 verify` and `ti99 soak`, which try each of many cartridges and print a line for each.
import type { Cartridge } from '../media/cartridge/cartridge.ts';
import { openFiles } from '../media/open.ts';
import { decodeText } from '../media/text.ts';
import { logConsoleReads } from '../session/console-reads.ts';
import { planLaunch } from '../session/launch.ts';
import { playRandomly } from '../session/random-play.ts';
import { consoleCommands } from '../session/script/console-commands.ts';
import { parseScript } from '../session/script/script.ts';
import { Session } from '../session/session.ts';
import { startCartridge } from '../session/start-cartridge.ts';
import { Lockstep, type Verdict } from '../session/verify/lockstep.ts';
import { isCartridgeCode } from '../toolchain/cartridge.ts';
import { ExpectationError, FileError, UsageError } from '../util/errors.ts';
import { readNamedFile, readNamedFiles, writeAtomically } from './files.ts';
import { readFirmware } from './play.ts';
import { HOST_SOURCES } from './toolchain/host-sources.ts';

interface PlayOptions {
  menu?: number;
  frames: number;
  seed: number;
  disk: boolean;
}

export interface VerifyOptions extends PlayOptions {
  firmware: string;
  script?: string;
  keepRegisters?: boolean;
}

export interface SoakOptions extends PlayOptions {
  logReads?: boolean;
}

/** The cartridges among some files, or else the one that their sources make. */
function cartridgesIn(files: string[]): { name: string; cartridge: Cartridge }[] {
  const media = openFiles(readNamedFiles(files));
  const cartridges = media.filter((medium) => medium.kind === 'cartridge');
  if (cartridges.length > 0) return cartridges;
  const { setup, assemblies } = planLaunch(media, { files: HOST_SOURCES });
  if (setup.cartridge && assemblies.some(isCartridgeCode)) return [{ name: files[0], cartridge: setup.cartridge }];
  throw new FileError(files[0], 'is neither a cartridge nor the source of one');
}

/** Tries each cartridge, and fails if any attempt returns false. One that cannot be started does not hold up the rest. */
function tryEach(files: string[], failure: string, attempt: (name: string, cartridge: Cartridge) => boolean): void {
  const cartridges = cartridgesIn(files);
  const failed = cartridges.filter(({ name, cartridge }) => {
    try {
      return !attempt(name, cartridge);
    } catch (error) {
      if (cartridges.length === 1 || !(error instanceof UsageError)) throw error;
      console.log(`${name}: ${error.message}`);
      return true;
    }
  });
  if (failed.length > 0) throw new ExpectationError(`${failed.length} of ${cartridges.length} ${failure}`);
}

function describe({ instructions, tiCycles, nativeCycles, restarts, cutShort, difference }: Verdict): string {
  const ratio = tiCycles > 0 ? `, cycle ratio ${(nativeCycles / tiCycles).toFixed(3)}` : '';
  const totals = `${instructions} GPL instructions${ratio}${restarts > 0 ? `, ${restarts} restarts` : ''}`;
  if (cutShort === 'runs BASIC') return 'not compared: it runs a TI BASIC program, which cannot be followed in step';
  if (!difference) return `no difference in ${totals}${cutShort ? '; it leaves for the console at once' : ''}`;
  const { what, ti, native, after, frame } = difference;
  return `differs after ${after} (frame ${frame}, ${totals})\n  ${what}: TI's ${ti}, ours ${native}`;
}

export function verify(files: string[], options: VerifyOptions): void {
  const firmware = readFirmware(options.firmware);
  const script = options.script
    ? decodeText(readNamedFile(options.script).bytes)
    : `play-randomly ${options.frames} ${options.seed}`;
  tryEach(files, 'did not run alike on both firmwares', (name, cartridge) => {
    const session = new Session({ cartridge, firmware, disk: options.disk });
    const commands = consoleCommands(session, { print: console.log, writeFile: writeAtomically });
    const play = parseScript(options.script ?? 'script', script, commands);
    startCartridge(session, options.menu);
    const { verdict } = new Lockstep(session, { keepRegisters: options.keepRegisters ?? false });
    try {
      play();
    } catch (error) {
      // Once the comparison has ended no frames run, so the script's expectations cannot be met.
      if (!verdict.difference && !verdict.cutShort) throw error;
    }
    console.log(`${name}: ${describe(verdict)}`);
    return !verdict.difference && verdict.cutShort !== 'runs BASIC';
  });
}

export function soak(files: string[], options: SoakOptions): void {
  tryEach(files, 'did not play to the end', (name, cartridge) => {
    const session = new Session({ cartridge, disk: options.disk });
    const reads = options.logReads ? logConsoleReads(session) : undefined;
    try {
      startCartridge(session, options.menu);
    } catch (error) {
      if (!session.fault) throw error;
    }
    playRandomly(session, options.frames, options.seed);
    const outcome = session.fault ? `frame ${session.frame}: ${session.fault.message}` : 'played to the end';
    console.log([`${name}: ${outcome}`, ...(reads?.() ?? [])].join('\n  '));
    return !session.fault;
  });
}
