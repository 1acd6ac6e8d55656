/** Each tab saves its machine under a name of its own, so that a reload resumes it and no tab disturbs another. */
import { effect } from '@preact/signals';
import { SAVED_STATE_VERSION } from '../../session/saved-state.ts';
import { player, type Running } from '../player/player.ts';
import { Collection, newId } from '../storage/collection.ts';
import { storeBattery } from './battery.ts';
import { newestFirst, slotOfNow, type Slot } from './saves.ts';

const INTERVAL_MS = 5000;
const MOST_KEPT = 6;
const TAB_KEY = 'ti99.v1.autosave';

export const autosaves = new Collection<Slot>('autosaves', {
  version: SAVED_STATE_VERSION,
  describe: () => 'The state for resuming after a reload',
  ownKeys: true,
});

const [arrival] = performance.getEntriesByType('navigation') as PerformanceNavigationTiming[];

/**
 * What this tab was running before it was reloaded, unless the files that its address names have changed meanwhile.
 * `fingerprint` is undefined if they could not be downloaded again.
 */
export async function stateBeforeReload(fingerprint: string | undefined): Promise<Slot | undefined> {
  const [id, url, before] = readTabNote();
  const applies = arrival?.type !== 'navigate' && url === location.href && (fingerprint ?? before) === before;
  return applies ? autosaves.get(id) : undefined;
}

export function startAutosaving(resumed: boolean, fingerprint = readTabNote()[2] ?? ''): void {
  // A duplicated tab starts with a copy of the first one's sessionStorage, and must not take its name.
  const id = resumed && arrival?.type === 'reload' ? readTabNote()[0] : newId();
  let saved: { running: Running; frame: number } | undefined;
  // A visit that never leaves the title screen is not worth a place among the few that are kept.
  let used = resumed;
  for (const type of ['keydown', 'pointerdown']) addEventListener(type, () => (used = true), { once: true });

  const save = (): void => {
    const running = player.running.peek();
    const { frame } = running.session;
    void storeBattery();
    if (running.driver || (saved?.running === running && saved.frame === frame)) return;
    if (!used && !running.setup.cartridge) return;
    saved = { running, frame };
    writeTabNote([id, location.href, fingerprint]);
    void autosaves.put(id, slotOfNow());
  };

  setInterval(save, INTERVAL_MS);
  addEventListener('pagehide', save);
  addEventListener('beforeunload', save);
  effect(() => {
    if (player.paused.value || player.hidden.value) save();
  });
  player.running.subscribe(save);
  void forgetOldest();
}

async function forgetOldest(): Promise<void> {
  for (const [id] of (await newestFirst(autosaves)).slice(MOST_KEPT)) await autosaves.delete(id);
}

function readTabNote(): string[] {
  try {
    return sessionStorage.getItem(TAB_KEY)?.split(' ') ?? [];
  } catch {
    return [];
  }
}

function writeTabNote(words: readonly string[]): void {
  try {
    sessionStorage.setItem(TAB_KEY, words.join(' '));
  } catch {
    // Storage is blocked, as the failure to store the state itself will say.
  }
}
