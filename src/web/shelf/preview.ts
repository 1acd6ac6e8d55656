/** Screenshots for the shelf, taken by running each cartridge out of sight. */
import { programsOf } from '../../media/cartridge/header.ts';
import type { Medium } from '../../media/medium.ts';
import { FIRST_CARTRIDGE_ENTRY } from '../../session/menu.ts';
import type { MachineSetup } from '../../session/saved-state.ts';
import { Session } from '../../session/session.ts';
import { player } from '../player/player.ts';
import { thumbnail } from '../screen/picture-canvas.ts';
import { setScreenshot, shelfId } from './shelf.ts';

const FRAMES = 300;
/** Only the last of them is painted. */
const FRAMES_AT_ONCE = 5;
const FRAMES_BETWEEN_LOOKS = 30;
/** Short enough not to starve the sound of the program that is being played meanwhile. */
const SLICE_MS = 5;
const PHOTOGRAPH_AFTER_MS = 20_000;

let queue: Promise<unknown> = Promise.resolve();

/** One preview is made at a time. Resolves to undefined if the program cannot be run. */
export function preview(setup: () => Promise<Partial<MachineSetup> | undefined>): Promise<string | undefined> {
  const made = queue
    .then(setup)
    .then((found) => found && busiestPicture(found))
    .catch(() => undefined);
  queue = made;
  return made;
}

/** What a disk or a tape shows depends on what the user does with it, so its screenshot is taken during use. */
export function photographLater(medium: Medium): void {
  const id = ['disk', 'tape', 'audio'].includes(medium.kind) ? shelfId(medium) : undefined;
  if (id) setTimeout(() => void setScreenshot(id, thumbnail(player.session)), PHOTOGRAPH_AFTER_MS);
}

/** The busiest picture of the first seconds, judged by its size as a PNG: most often the program's title screen. */
async function busiestPicture(setup: Partial<MachineSetup>): Promise<string> {
  await rest();
  const session = new Session(setup);
  if (setup.cartridge && programsOf(setup.cartridge).length > 0) session.chooseMenu(FIRST_CARTRIDGE_ENTRY);
  let best = '';
  let sliceStart = -Infinity;
  for (let frame = FRAMES_AT_ONCE; frame <= FRAMES; frame += FRAMES_AT_ONCE) {
    if (performance.now() - sliceStart > SLICE_MS) sliceStart = await rest();
    session.runFrames(FRAMES_AT_ONCE);
    const picture = frame % FRAMES_BETWEEN_LOOKS === 0 ? thumbnail(session) : '';
    if (picture.length > best.length) best = picture;
  }
  return best;
}

function rest(): Promise<number> {
  return new Promise((resolve) => setTimeout(() => resolve(performance.now()), SLICE_MS));
}
