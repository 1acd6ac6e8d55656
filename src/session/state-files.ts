// Saved states for the library's users, in the files that the page exports and imports.
import { type NamedFile, plainFile } from '../media/named-file.ts';
import { FileError } from '../util/errors.ts';
import { decodeSavedState, encodeSavedState, type MachineSetup, mismatchOf, savedStateOf } from './saved-state.ts';
import type { Session } from './session.ts';

const HARDWARE = ['pal', 'speech', 'sams', 'disk'] as const;

function setupOf({ options }: Session): MachineSetup {
  const { cartridge, firmware, pal = false, speech = false, sams = false, disk = true } = options;
  return { cartridge, firmware, pal, speech, sams, disk };
}

/** The whole machine as a `.ti99state` file, which holds its disks but no ROM. */
export function saveState(session: Session): Uint8Array {
  return encodeSavedState(savedStateOf(session.snapshot(), setupOf(session)));
}

/**
 * Puts a saved state into a session that has the cartridge, firmware and hardware that it was saved with. Otherwise it
 * throws a FileError that says what differs, and the session is as it was.
 */
export function loadState(session: Session, file: NamedFile): void {
  const state = decodeSavedState(plainFile(file));
  const setup = setupOf(session);
  const mismatch = mismatchOf(state, setup);
  if (mismatch) throw new FileError(file.name, mismatch);
  const needed = HARDWARE.filter((part) => state.hardware[part] !== setup[part]);
  if (needed.length > 0) {
    const options = needed.map((part) => `${part}: ${state.hardware[part]}`).join(', ');
    throw new FileError(file.name, `was saved with other hardware, and needs a session with { ${options} }`);
  }
  const before = session.snapshot();
  try {
    session.restore(state.snapshot);
  } catch {
    session.restore(before);
    throw new FileError(file.name, 'is a saved state, but it does not describe a machine that this release can run');
  }
}
