import type { JSX } from 'preact';
import { embedded } from '../embed/embedded.ts';
import { hold, release } from '../input/controls.ts';
import { saveToNewSlot } from '../saves/saves.ts';
import { startRecording, stopRecording, takeScreenshot } from '../screen/capture.ts';
import { VolumeSlider } from '../sound/volume-slider.tsx';
import { settings } from '../storage/settings.ts';
import { IconButton, whileHeld } from '../ui/buttons.tsx';
import { Icon } from '../ui/icon.tsx';
import { player } from './player.ts';

/** The row of keys under the screen. */
export function Deck(): JSX.Element {
  const { paused, turbo } = player;
  const { screenKeyboard } = settings;
  const stop = stopRecording.value;
  return (
    <div class="deck" role="group" aria-label="Console">
      <div class="deck-group">
        <IconButton
          class="cap"
          icon={paused.value ? 'play' : 'pause'}
          label={paused.value ? 'Resume' : 'Pause'}
          onClick={() => (paused.value = !paused.value)}
        />
        <button
          type="button"
          class="cap"
          aria-label="Hold to rewind"
          title="Hold to rewind"
          {...whileHeld(
            () => hold('deck', 'rewind'),
            () => release('deck'),
          )}
        >
          <Icon name="rewind" />
        </button>
        <IconButton
          class="cap"
          icon="forward"
          label="Turbo"
          pressed={turbo.value}
          onClick={() => (turbo.value = !turbo.value)}
        />
        <IconButton class="cap red" icon="reset" label="Reset" onClick={reset} />
      </div>
      {!embedded && (
        <div class="deck-group">
          <IconButton class="cap" icon="bookmark" label="Save state" onClick={saveToNewSlot} />
          <IconButton class="cap optional" icon="camera" label="Screenshot" onClick={takeScreenshot} />
          <IconButton
            class="cap optional"
            icon={stop ? 'stop' : 'video'}
            label="Record video"
            pressed={stop !== undefined}
            onClick={stop ?? startRecording}
          />
        </div>
      )}
      <span class="vents" />
      <Volume />
      <div class="deck-group">
        <IconButton
          class="cap"
          icon="keyboard"
          label="On-screen keyboard"
          pressed={screenKeyboard.value}
          onClick={() => (screenKeyboard.value = !screenKeyboard.value)}
        />
        {document.fullscreenEnabled && (
          <IconButton class="cap" icon="expand" label="Full screen" onClick={toggleFullScreen} />
        )}
      </div>
    </div>
  );
}

function Volume(): JSX.Element {
  const { muted } = settings;
  return (
    <div class="deck-group">
      <IconButton
        class="cap"
        icon={muted.value ? 'muted' : 'sound'}
        label="Mute"
        pressed={muted.value}
        onClick={() => (muted.value = !muted.value)}
      />
      <VolumeSlider class="volume optional" />
    </div>
  );
}

function reset(): void {
  player.session.reset();
  player.paused.value = false;
}

async function toggleFullScreen(): Promise<void> {
  if (document.fullscreenElement) await document.exitFullscreen();
  else await document.querySelector('.stage')?.requestFullscreen();
}
