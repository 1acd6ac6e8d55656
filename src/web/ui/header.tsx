import { computed } from '@preact/signals';
import type { JSX } from 'preact';
import { pickFiles } from '../files/local-files.ts';
import { openUserFiles } from '../files/open-files.ts';
import { panels, shownEntry, showPanel } from '../panels/panels.ts';
import { settings } from '../storage/settings.ts';
import { Button, IconButton } from './buttons.tsx';
import { Icon, type IconName } from './icon.tsx';
import { mediaQuery } from './media-query.ts';
import { Wordmark } from './wordmark.tsx';

const systemIsDark = mediaQuery('(prefers-color-scheme: dark)');
const dark = computed(() => (settings.theme.value === 'system' ? systemIsDark.value : settings.theme.value === 'dark'));

export function Header(): JSX.Element {
  const shown = shownEntry.value;
  const rooms = panels.value.filter(({ place }) => place !== 'tab');
  return (
    <header class="header">
      <h1>
        <img src="icon.svg" alt="" width={40} height={40} />
        <Wordmark />
      </h1>
      <nav class="rooms" aria-label="Views">
        <RoomButton id="shelf" label="Play" icon="joystick" current={shown.place === 'tab'} />
        {rooms.map(({ id, label, icon }) => (
          <RoomButton key={id} id={id} label={label} icon={icon} current={shown.id === id} />
        ))}
      </nav>
      <div class="row">
        <IconButton
          class="icon-button theme-button"
          icon={dark.value ? 'sun' : 'moon'}
          label={dark.value ? 'Light theme' : 'Dark theme'}
          onClick={() => (settings.theme.value = dark.value ? 'light' : 'dark')}
        />
        <Button primary icon="folder" onClick={() => openUserFiles(pickFiles())}>
          <span class="roomy">Open a file</span>
        </Button>
      </div>
    </header>
  );
}

function RoomButton({
  id,
  label,
  icon,
  current,
}: {
  id: string;
  label: string;
  icon: IconName;
  current: boolean;
}): JSX.Element {
  return (
    <button type="button" aria-current={current ? 'page' : undefined} onClick={() => showPanel(id)}>
      <Icon name={icon} />
      <span class="roomy">{label}</span>
    </button>
  );
}
