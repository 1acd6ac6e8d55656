// Gets any cartridge going, whether it has a menu entry or starts by itself.
import { isStartingGplInstruction } from '../gpl/boundary.ts';
import { UsageError } from '../util/errors.ts';
import { FIRST_CARTRIDGE_ENTRY } from './menu.ts';
import type { Session } from './session.ts';

const PATIENCE_FRAMES = 600;

/** From power-on, runs to an instruction of the cartridge's: the first of a menu entry, if the menu comes. */
export function startCartridge(session: Session, entry?: number): void {
  const { machine } = session;
  try {
    session.chooseMenu(entry ?? FIRST_CARTRIDGE_ENTRY, { stopAtStart: true });
  } catch (error) {
    if (entry !== undefined || !(error instanceof UsageError)) throw error;
  }
  const lastFrame = machine.frame + PATIENCE_FRAMES;
  while (machine.cpu.pc < 0x2000 && !(isStartingGplInstruction(machine) && machine.grom.position >= 0x6000)) {
    if (machine.frame >= lastFrame) throw new UsageError('the cartridge has no program to start');
    machine.step();
  }
}
