import type { JSX } from 'preact';
import { player } from '../player/player.ts';
import { attempt } from '../ui/notices.ts';
import { Icon } from '../ui/icon.tsx';
import { COMMANDS, type Command } from './commands.ts';
import { shownDialog } from './dialogs/shown-dialog.ts';
import { project } from './project/store.ts';
import './toolbar.css';

function CommandButton({ command, primary = false }: { command: Command; primary?: boolean }): JSX.Element {
  const { label, key, icon, enabled, run } = command;
  // A button that is truly disabled loses the focus, as each step would make this one do.
  const isEnabled = enabled?.() ?? true;
  return (
    <button
      type="button"
      class={primary ? 'button primary' : 'icon-button'}
      aria-label={primary ? undefined : label}
      aria-keyshortcuts={key?.replace('Ctrl', 'Control')}
      aria-disabled={!isEnabled}
      title={key ? `${label} (${key})` : label}
      onClick={() => isEnabled && attempt(run)}
    >
      {icon && <Icon name={icon} />}
      {primary && label}
    </button>
  );
}

function Group({ label, commands }: { label: string; commands: readonly Command[] }): JSX.Element {
  return (
    <div class="tool-group" role="group" aria-label={label}>
      {commands.map((command) => (
        <CommandButton key={command.key} command={command} />
      ))}
    </div>
  );
}

export function Toolbar(): JSX.Element {
  const { run, resume, pause, over, into, out, toCursor, back, runBack, detach, goTo, keys } = COMMANDS;
  return (
    <div class="toolbar">
      <button
        type="button"
        class="project-button"
        title="Projects and templates"
        aria-haspopup="dialog"
        onClick={() => (shownDialog.value = { id: 'projects' })}
      >
        <Icon name="folder" />
        <span class="visually-hidden">Projects: </span>
        <span class="project-name">{project.value.name}</span>
        <Icon name="down" />
      </button>
      <CommandButton primary command={run} />
      <div class="debug-tools">
        <Group label="Backwards" commands={[runBack, back]} />
        <Group label="Forwards" commands={[player.paused.value ? resume : pause, over, into, out, toCursor, detach]} />
      </div>
      <Group label="Editor" commands={[goTo, keys]} />
    </div>
  );
}
