/** The slots that the user saves to, and the states that the page saves by itself so that a reload can resume. */
import type { NamedFile } from '../../media/named-file.ts';
import {
  cartridgeHash,
  decodeSavedState,
  encodeSavedState,
  SAVED_STATE_EXTENSION,
  SAVED_STATE_VERSION,
  savedStateOf,
  type SavedState,
} from '../../session/saved-state.ts';
import { downloadFile, fileStem } from '../files/download.ts';
import { player } from '../player/player.ts';
import { thumbnail } from '../screen/picture-canvas.ts';
import { Collection, newId } from '../storage/collection.ts';
import { announce } from '../ui/notices.ts';
import { restoreState } from './restore.ts';

export interface Slot {
  readonly title: string;
  readonly time: number;
  readonly thumbnail: string;
  readonly state: SavedState;
}

const EMPTY_CONSOLE = 'Console';

export const slots = new Collection<Slot>('slots', {
  version: SAVED_STATE_VERSION,
  describe: () => 'The saved state',
  ownKeys: true,
});

export function slotOfNow(): Slot {
  const { session, setup, title } = player.running.peek();
  return {
    title: title ?? setup.cartridge?.title ?? EMPTY_CONSOLE,
    time: Date.now(),
    thumbnail: thumbnail(session),
    state: savedStateOf(session.snapshot(), setup),
  };
}

export async function newestFirst(collection: Collection<Slot>): Promise<[id: string, slot: Slot][]> {
  return [...(await collection.all())].sort(([, a], [, b]) => b.time - a.time);
}

/** Every save takes a new slot, so none is ever written over. */
export async function saveToNewSlot(): Promise<void> {
  if (await slots.put(newId(), slotOfNow())) announce('Saved.');
  // Otherwise a browser that is short of room may clear the page's storage without asking.
  navigator.storage?.persist().catch(() => undefined);
}

export function restoreSlot({ state, title }: Slot, name: string): Promise<void> {
  return restoreState(state, name, title === (state.cartridge?.title ?? EMPTY_CONSOLE) ? undefined : title);
}

export async function loadLatestSlot(): Promise<void> {
  const { cartridge } = player.running.value.setup;
  const hash = cartridge && cartridgeHash(cartridge);
  const [, slot] = (await newestFirst(slots)).find(([, { state }]) => state.cartridge?.hash === hash) ?? [];
  if (slot) await restoreSlot(slot, 'The latest state');
  announce(slot ? 'Loaded the latest state.' : 'Nothing has been saved for this cartridge yet.');
}

export function exportSlot({ title, time, state }: Slot): void {
  downloadFile(fileStem(title, time) + SAVED_STATE_EXTENSION, encodeSavedState(state));
}

/** Runs the state in a file, and gives it a slot. */
export async function importState(file: NamedFile): Promise<void> {
  await restoreState(decodeSavedState(file), file.name);
  await slots.put(newId(), slotOfNow());
}
