// Passes the title screen and picks from the menu with the keyboard, as a person would, on either firmware.
import { isBetweenGplInstructions } from '../gpl/boundary.ts';
import { decidingColumn, type Key } from '../machines/ti99/keyboard.ts';
import type { Ti99 } from '../machines/ti99/ti99.ts';
import { UsageError } from '../util/errors.ts';

/** Entry 1 is TI BASIC. */
export const FIRST_CARTRIDGE_ENTRY = 2;

const PATIENCE_FRAMES = 900;
/** GROM 0 holds the title screen and the menu. Whatever runs from a later GROM, or from the cartridge, is a program. */
const END_OF_MONITOR = 0x2000;

function programHasControl(machine: Ti99): boolean {
  return machine.cpu.pc >> 13 === 3 || (isBetweenGplInstructions(machine) && machine.grom.position >= END_OF_MONITOR);
}

/** Holds some keys until they have been scanned twice, so that one scan saw them from start to end. */
function holdUntilSeen(machine: Ti99, keys: Key[]): void {
  const { keyboard } = machine;
  const lastFrame = machine.frame + PATIENCE_FRAMES;
  keyboard.hold(keys);
  for (let scans = 0; scans < 2; scans++) {
    keyboard.swept = 0;
    while (((keyboard.swept >> decidingColumn(keys)) & 1) === 0) {
      if (machine.frame >= lastFrame) throw new UsageError('the menu never came: this cartridge starts by itself');
      machine.runFrame();
    }
  }
}

/** Runs from power-on until the program at a menu entry is about to run its first instruction, with no key down. */
export function startMenuEntry(machine: Ti99, entry: number): void {
  if (!Number.isInteger(entry) || entry < 1 || entry > 9) throw new UsageError(`a menu entry is 1 to 9, not ${entry}`);
  const { keyboard } = machine;
  holdUntilSeen(machine, []);
  holdUntilSeen(machine, ['SPACE']);
  holdUntilSeen(machine, []);

  const lastFrame = machine.frame + PATIENCE_FRAMES / 3;
  const keys = [String(entry) as Key];
  keyboard.hold(keys);
  keyboard.swept = 0;
  while (!programHasControl(machine)) {
    if (!machine.step()) continue;
    if (machine.frame >= lastFrame) throw new UsageError(`the menu has no entry ${entry}`);
    if ((keyboard.swept >> decidingColumn(keys)) & 1) keyboard.hold([]);
  }
  keyboard.hold([]);
}
