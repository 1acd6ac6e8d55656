/** What the toolbar's buttons and the workbench's keys do. */
import { player } from '../player/player.ts';
import { focusScreen, SCREEN_ID } from '../screen/screen-focus.ts';
import { attempt } from '../ui/notices.ts';
import type { IconName } from '../ui/icon.tsx';
import { UsageError } from '../../util/errors.ts';
import { act, attach, attached, detach, move, stop } from './debugging.ts';
import { shownDialog } from './dialogs/shown-dialog.ts';
import { cursor } from './editor/cursor.ts';
import { breakableLine, toggleBreakpoint } from './line-breakpoints.ts';
import { isText, type TextFile } from './project/project.ts';
import { analyseNow, openFile, savePending } from './project/store.ts';
import { placeOfLine, reveal } from './reveal.ts';
import { runProject } from './run.ts';

export interface Command {
  readonly label: string;
  /** As `keyName` spells it. */
  readonly key?: string;
  readonly icon?: IconName;
  readonly enabled?: () => boolean;
  readonly run: () => unknown;
}

const isStopped = (): boolean => stop.value !== undefined;
const isAttached = (): boolean => attached.value !== undefined;

function withSource(work: (file: TextFile, line: number) => void): () => void {
  return () => {
    const file = openFile.value;
    if (isText(file)) work(file, cursor.value.line);
  };
}

function runToCursor(file: TextFile, line: number): void {
  if (file.kind === 'basic') throw new UsageError('In BASIC, set a breakpoint on the line and continue.');
  const place = placeOfLine(file, line);
  if (!place) throw new UsageError(`The running program has no instruction on or after line ${line}.`);
  move(place);
}

function nextProblem(): void {
  const { diagnostics } = analyseNow();
  const { line, column } = cursor.value;
  const { name } = openFile.value;
  const passed = diagnostics.findLastIndex(
    (problem) => problem.file === name && (problem.line - line || problem.column - column) <= 0,
  );
  const next = diagnostics.at((passed + 1) % diagnostics.length);
  if (next) reveal({ ...next, focus: true });
}

function switchFocus(): void {
  if (document.activeElement?.closest('.cm-editor')) focusScreen();
  else (document.querySelector<HTMLElement>('.cm-content') ?? document.getElementById(SCREEN_ID))?.focus();
}

export const COMMANDS = {
  run: { label: 'Run', key: 'Ctrl+Enter', icon: 'play', run: runProject },
  resume: {
    label: 'Continue',
    key: 'F5',
    icon: 'resume',
    enabled: () => player.paused.value,
    run: () => move('continue'),
  },
  pause: { label: 'Pause and debug', key: 'F5', icon: 'pause', run: () => move('pause') },
  over: { label: 'Step over', key: 'F10', icon: 'stepOver', enabled: isStopped, run: () => move('over') },
  into: { label: 'Step into', key: 'F11', icon: 'stepInto', enabled: isStopped, run: () => move('into') },
  out: { label: 'Step out', key: 'Shift+F11', icon: 'stepOut', enabled: isStopped, run: () => move('out') },
  instruction: { label: 'Step one instruction', key: 'Alt+F11', enabled: isStopped, run: () => move('instruction') },
  toCursor: {
    label: 'Run to cursor',
    key: 'Ctrl+F10',
    icon: 'toCursor',
    enabled: isAttached,
    run: withSource(runToCursor),
  },
  back: { label: 'Step back', key: 'F7', icon: 'stepBack', enabled: isStopped, run: () => act(() => attach().back()) },
  backOver: {
    label: 'Step back over a call',
    key: 'Ctrl+F7',
    enabled: isStopped,
    run: () => act(() => attach().backOver()),
  },
  runBack: {
    label: 'Run back',
    key: 'Shift+F7',
    icon: 'runBack',
    enabled: isAttached,
    run: () => act(() => attach().reverseContinue({ beforeAccess: true })),
  },
  detach: { label: 'Stop debugging', key: 'Shift+F5', icon: 'stop', enabled: isAttached, run: detach },
  breakpoint: { label: 'Set or remove a breakpoint', key: 'F9', run: withSource(toggleBreakpoint) },
  editBreakpoint: {
    label: 'Give a breakpoint a condition, a count or a message',
    key: 'Shift+F9',
    run: withSource((file, line) => (shownDialog.value = { id: 'breakpoint', line: breakableLine(file, line) })),
  },
  nextProblem: { label: 'Next problem', key: 'F8', run: nextProblem },
  goTo: {
    label: 'Go to a label or file',
    key: 'Ctrl+P',
    icon: 'search',
    run: () => (shownDialog.value = { id: 'goTo' }),
  },
  focus: { label: 'Move between the editor and the screen', key: 'F6', run: switchFocus },
  // Projects are stored as they are typed. The key is taken so that habit does not bring up the browser's dialog.
  save: { label: 'Save, which happens anyway', key: 'Ctrl+S', run: savePending },
  keys: { label: 'Keys', icon: 'keyboard', run: () => (shownDialog.value = { id: 'keys' }) },
} as const satisfies Record<string, Command>;

/** Command, on a Mac, counts as Ctrl. */
function keyName({ key, ctrlKey, metaKey, altKey, shiftKey }: KeyboardEvent): string {
  const modifiers = [(ctrlKey || metaKey) && 'Ctrl', altKey && 'Alt', shiftKey && 'Shift'];
  return [...modifiers, key.length === 1 ? key.toUpperCase() : key].filter(Boolean).join('+');
}

function onKeyDown(event: KeyboardEvent): void {
  const name = keyName(event);
  const bound = Object.values<Command>(COMMANDS).filter(({ key }) => key === name);
  const target = event.target instanceof Element ? event.target : undefined;
  // On the screen, Ctrl with a letter is the console's.
  const isMachineKey = target?.id === SCREEN_ID && event.key.length === 1;
  if (bound.length === 0 || isMachineKey || target?.closest('dialog')) return;
  event.preventDefault();
  event.stopPropagation();
  const command = bound.find(({ enabled }) => enabled?.() ?? true);
  const startsAfresh = name === COMMANDS.resume.key && !isAttached();
  if (command) void attempt(startsAfresh ? runProject : command.run);
}

/** Takes the workbench's keys wherever the focus is. Returns what gives them back. */
export function connectCommands(): () => void {
  addEventListener('keydown', onKeyDown, true);
  return () => removeEventListener('keydown', onKeyDown, true);
}
