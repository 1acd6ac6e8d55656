/** What happens to files that the user drops or picks. */
import type { Medium } from '../../media/medium.ts';
import type { NamedFile } from '../../media/named-file.ts';
import { isSavedState } from '../../session/saved-state.ts';
import { shownEntry, showPanel } from '../panels/panels.ts';
import { importState } from '../saves/saves.ts';
import { focusScreen } from '../screen/screen-focus.ts';
import { photographLater } from '../shelf/preview.ts';
import { shelve, unshelve } from '../shelf/shelf.ts';
import { announce, dismiss, notices, reportProblem, type Notice } from '../ui/notices.ts';
import { useMedium } from './use-media.ts';

/** Enough for the chips of a console or a cartridge, dropped one after another. */
const MOST_REMEMBERED = 16;
const LARGEST_REMEMBERED = 8 * 1024 * 1024;
/** More disks than drives, or more than one of anything else that has one slot, is a collection for the shelf. */
const SLOTS: Partial<Record<Medium['kind'], number>> = { cartridge: 1, disk: 3, tape: 1, audio: 1 };

let earlier: NamedFile[] = [];
/** The cartridge that loose images last made, which the next file may complete. */
let lastLoose: { id: string; images: readonly string[] } | undefined;
/** Why the last files were refused, which the next may mend. */
let lastRefusal: Notice | undefined;

/** Never rejects: whatever cannot be used gets a message, and the running program goes on. */
export async function openUserFiles(arriving: readonly NamedFile[] | Promise<readonly NamedFile[]>): Promise<void> {
  try {
    const files = await arriving;
    if (lastRefusal && files.length > 0) dismiss(lastRefusal);
    const states = files.filter(isSavedState);
    const others = files.filter((file) => !states.includes(file));
    if (others.length > 0) await useAll(await identify(others), others);
    for (const state of states) await importState(state);
  } catch (error) {
    reportProblem(error);
    lastRefusal = notices.peek().at(-1);
  }
}

async function identify(files: readonly NamedFile[]): Promise<Medium[]> {
  const { openFiles } = await import('../../media/open.ts');
  try {
    const skipped: Error[] = [];
    const media = openFiles(files, { earlier, onSkipped: (error) => skipped.push(error) });
    if (skipped.length > 0) announce(`Passed over ${skipped.length} of the files, such as ${skipped[0].message}`);
    return media;
  } finally {
    const names = new Set(files.map(({ name }) => name));
    earlier = [...earlier.filter(({ name }) => !names.has(name)), ...files]
      .filter(({ bytes }) => bytes.length <= LARGEST_REMEMBERED)
      .slice(-MOST_REMEMBERED);
  }
}

/** A cartridge whose files came one after another ends up on the shelf once. */
async function shelveWhole(medium: Medium, files: readonly NamedFile[]): Promise<void> {
  const id = await shelve(medium, [...files, ...earlier]);
  if (id === undefined || medium.kind !== 'cartridge' || !medium.guesses) return;
  const images = medium.guesses.map(({ file }) => file);
  const part = lastLoose;
  lastLoose = { id, images };
  const completes = part && images.length > part.images.length && part.images.every((name) => images.includes(name));
  if (completes && part.id !== id) await unshelve(part.id);
}

async function useAll(media: readonly Medium[], files: readonly NamedFile[]): Promise<void> {
  for (const medium of media) await shelveWhole(medium, files);
  const fits = ({ kind }: Medium): boolean => media.filter((m) => m.kind === kind).length <= (SLOTS[kind] ?? Infinity);
  const shelved = media.filter((medium) => !fits(medium));
  // Firmware first and the cartridge next, so that the console restarts before anything is loaded into it.
  const rank = ({ kind }: Medium): number =>
    kind === 'firmware' || kind === 'speech-rom' ? 0 : kind === 'cartridge' ? 1 : 2;
  const used = media.filter(fits).sort((a, b) => rank(a) - rank(b));
  // A panel that has taken the screen's place gives it back.
  if (used.length > 0 && shownEntry.value.place === 'whole') showPanel('shelf');
  for (const medium of used) {
    await useMedium(medium, { companions: used, files });
    photographLater(medium);
  }
  if (used.some(({ kind }) => kind === 'cartridge')) focusScreen();
  if (shelved.length > 0) {
    showPanel('shelf');
    announce(`Put ${shelved.length} files on the shelf.`);
  }
}
