import type { JSX } from 'preact';
import { settings } from '../storage/settings.ts';

/** Moving it also ends the mute. */
export function VolumeSlider(props: { id?: string; class?: string }): JSX.Element {
  const { muted, volume } = settings;
  return (
    <input
      {...props}
      type="range"
      aria-label="Volume"
      min={0}
      max={1}
      step={0.05}
      value={volume.value}
      onInput={({ currentTarget }) => {
        volume.value = currentTarget.valueAsNumber;
        muted.value = false;
      }}
    />
  );
}
