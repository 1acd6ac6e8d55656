// The three ways in which a machine gets going: from the menu, through our launcher, and in BASIC.
import type { FoundProgram } from '../../media/basic/find.ts';
import type { Disk } from '../../media/disk/disk.ts';
import type { Assembly, DebugInfo } from '../../toolchain/assembly.ts';
import { FileError } from '../../util/errors.ts';
import { hex } from '../../util/hex.ts';
import { runBasicProgram } from '../basic-program.ts';
import type { Session, SessionOptions } from '../session.ts';
import { FIRST_CARTRIDGE_ENTRY } from '../menu.ts';
import { addressOutsideRam, launcherCartridge, type LoadedProgram } from './launcher.ts';

export interface StartOptions {
  /** The menu entry to pick, in place of whatever would start by itself. */
  readonly menu?: number | undefined;
  /** Stops before the program's first instruction, instead of at the end of that frame. */
  readonly stopAtStart?: boolean | undefined;
}

/** What to build a session from, and how to start it. */
export interface Launch {
  /** The cartridge, firmware, vocabulary and tape that the files call for. */
  readonly setup: SessionOptions;
  /** The loose TI files, for a free drive. */
  readonly disk?: Disk | undefined;
  readonly assemblies: readonly Assembly[];
  readonly warnings: readonly string[];
  readonly debugInfo: readonly DebugInfo[];
  /** Takes a session that was just made from `setup`, with its disks inserted, to the start of the program. */
  start(session: Session, options?: StartOptions): void;
}

/** Copying 32K from GROM takes a few seconds of the machine's time. */
const LOADING_PATIENCE = 1200;

export function cartridgeLaunch(
  setup: SessionOptions,
  debugInfo: readonly DebugInfo[] = [],
  usualEntry?: number,
): Launch {
  return {
    setup,
    assemblies: [],
    warnings: [],
    debugInfo,
    start(session, { menu = usualEntry, stopAtStart } = {}) {
      session.debugInfo = debugInfo;
      if (menu !== undefined) session.chooseMenu(menu, { stopAtStart });
    },
  };
}

export function programLaunch(program: LoadedProgram, name: string, debugInfo: readonly DebugInfo[] = []): Launch {
  const outside = addressOutsideRam(program);
  const menuOnly = cartridgeLaunch({ cartridge: launcherCartridge(program, name) }, debugInfo);
  return {
    ...menuOnly,
    warnings:
      outside === undefined
        ? []
        : [`${program.file}: warning: what it has at ${hex(outside)} is lost, as there is no RAM`],
    start(session, { menu = FIRST_CARTRIDGE_ENTRY, stopAtStart } = {}) {
      if (menu !== FIRST_CARTRIDGE_ENTRY) return menuOnly.start(session, { menu, stopAtStart });
      menuOnly.start(session, { menu, stopAtStart: true });
      const { machine } = session;
      const lastFrame = machine.frame + LOADING_PATIENCE;
      while (machine.cpu.pc !== (program.entry & ~1)) {
        if (machine.step() && machine.frame > lastFrame) {
          throw new FileError(program.file, 'never got control: it loads over something that the console needs');
        }
      }
      if (!stopAtStart) machine.runFrame();
      machine.vdp.repaint();
    },
  };
}

export function basicLaunch(found: FoundProgram, setup: SessionOptions = {}): Launch {
  return {
    ...cartridgeLaunch(setup),
    warnings: found.problems.map(({ row, message }) => `${found.name}:${row}:1: warning: ${message}`),
    start(session, { menu, stopAtStart } = {}) {
      if (menu === undefined) runBasicProgram(session, found, { stopAtStart });
      else session.chooseMenu(menu, { stopAtStart });
    },
  };
}
