import { effect } from '@preact/signals';
import { attached } from '../debugging.ts';
import type { Pane } from '../pane.ts';
import { BreakpointsPane } from './breakpoints-pane.tsx';
import { ConsolePane } from './console-pane.tsx';
import { DisassemblyPane } from './disassembly-pane.tsx';
import { MemoryPane } from './memory-pane.tsx';
import { PicturesPane } from './pictures-pane.tsx';
import { ProfilePane } from './profile-pane.tsx';
import { RegistersPane } from './registers-pane.tsx';
import { connectScreenPicker } from './screen-picker.tsx';
import { shellOf } from './shell.ts';
import { StackPane } from './stack-pane.tsx';
import { TracePane } from './trace-pane.tsx';
import { WatchesPane } from './watches-pane.tsx';
import './styles/index.css';

export const PANES: readonly Pane[] = [
  { id: 'registers', label: 'Registers', place: 'side', View: RegistersPane },
  { id: 'stack', label: 'Stack', place: 'side', View: StackPane },
  { id: 'watches', label: 'Values', place: 'side', View: WatchesPane },
  { id: 'breakpoints', label: 'Breakpoints', place: 'side', View: BreakpointsPane },
  { id: 'console', label: 'Console', place: 'dock', View: ConsolePane },
  { id: 'disassembly', label: 'Disassembly', place: 'dock', View: DisassemblyPane },
  { id: 'memory', label: 'Memory', place: 'dock', View: MemoryPane },
  { id: 'trace', label: 'Trace', place: 'dock', View: TracePane },
  { id: 'profile', label: 'Profile', place: 'dock', View: ProfilePane },
  { id: 'pictures', label: 'Pictures', place: 'dock', View: PicturesPane },
];

/** Connects the panes to the screen while the workbench is shown. Returns what undoes that. */
export function connectPanes(): () => void {
  // The console hears of stops and log points whether or not it is showing.
  const stopListening = effect(() => void (attached.value && shellOf(attached.value)));
  const removePicker = connectScreenPicker();
  return () => {
    stopListening();
    removePicker();
  };
}
