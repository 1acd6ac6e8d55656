import { effect, signal } from '@preact/signals';
import { render } from 'preact';
import { App } from './app.tsx';
import { watchDrives } from './drives/watch.ts';
import { embedded } from './embed/embedded.ts';
import { connectControls } from './input/controls.ts';
import { connectGamepads } from './input/gamepads.ts';
import { connectKeyboard } from './input/keyboard.ts';
import { CATALOGUE } from './panels/catalogue.ts';
import { panels, shownEntry } from './panels/panels.ts';
import { player } from './player/player.ts';
import { adviseOnVocabulary } from './player/vocabulary-advice.ts';
import { startMachine } from './start-machine.ts';
import { settings } from './storage/settings.ts';
import './styles/index.css';
import { announce } from './ui/notices.ts';

function connectSound(): void {
  for (const type of ['pointerdown', 'pointerup', 'keydown', 'drop']) {
    addEventListener(type, () => player.speaker.unlock(), true);
  }
  effect(() => player.speaker.setVolume(settings.volume.value, settings.muted.value));
}

function connectDocument(): void {
  const tabHidden = signal(document.hidden);
  document.addEventListener('visibilitychange', () => (tabHidden.value = document.hidden));
  effect(() => void (player.hidden.value = tabHidden.value || shownEntry.value.place === 'whole'));
  effect(() => void (document.documentElement.dataset.theme = settings.theme.value));
  const name = document.title;
  effect(() => {
    const { title, setup } = player.running.value;
    document.title = [title ?? setup.cartridge?.title, name].filter(Boolean).join(' · ');
  });
}

/** The copy that is kept for use offline updates itself in the background. */
function watchForNewRelease(): void {
  try {
    if (embedded || !navigator.serviceWorker?.controller) return;
    navigator.serviceWorker.addEventListener('controllerchange', () =>
      announce('A new release is ready.', { label: 'Reload', run: () => location.reload() }),
    );
  } catch {
    // Where storage is blocked there is no such copy, and asking for it throws.
  }
}

panels.value = CATALOGUE;
connectSound();
connectDocument();
connectControls();
connectKeyboard();
connectGamepads();
watchDrives();
if (!embedded) adviseOnVocabulary();
watchForNewRelease();
render(<App />, document.getElementById('app') ?? document.body);
void startMachine();
