import { embedded } from './embed/embedded.ts';
import { downloadLink, isPlainVisit } from './files/links.ts';
import { loadWantedPanels } from './panels/panels.ts';
import { player } from './player/player.ts';
import { powerOn } from './player/power.ts';
import { autosaves, startAutosaving, stateBeforeReload } from './saves/autosave.ts';
import { newestFirst, restoreSlot } from './saves/saves.ts';
import { revealScreen } from './screen/screen-focus.ts';
import { announce, attempt, reportProblem } from './ui/notices.ts';

const SLOW_DOWNLOAD_MS = 1000;

/** Goes on from before a reload, or else starts afresh and does what the address asks. */
export async function startMachine(): Promise<void> {
  const placeholder = player.session;
  const downloading = downloadLink();
  const slow = setTimeout(() => announce('Downloading…'), SLOW_DOWNLOAD_MS);
  const link = await downloading.catch(() => undefined);
  clearTimeout(slow);
  await attempt(loadWantedPanels);
  // The user may have been quicker, and started something meanwhile.
  const resumed = player.session === placeholder && (await resume(link?.fingerprint));
  if (player.session === placeholder) {
    await attempt(powerOn);
    await attempt(async () => (await downloading).follow());
    if (isPlainVisit) await offerLastVisit();
  }
  if (!embedded) startAutosaving(resumed, link?.fingerprint);
}

async function resume(fingerprint: string | undefined): Promise<boolean> {
  const saved = await stateBeforeReload(fingerprint);
  try {
    if (saved) await restoreSlot(saved, 'The state from before the reload');
    return saved !== undefined;
  } catch (error) {
    reportProblem(error);
    return false;
  }
}

async function offerLastVisit(): Promise<void> {
  const [, slot] = (await newestFirst(autosaves)).at(0) ?? [];
  if (!slot?.state.cartridge) return;
  const run = (): void => void restoreSlot(slot, 'Your last visit').then(revealScreen, reportProblem);
  announce(`Last time you were playing ${slot.title}.`, { label: 'Continue', run });
}
