// The debugging commands of scripts, of `ti99 debug` and of the page's console.
import type { Debugger } from '../../debugger/debugger.ts';
import { formatStop } from '../../debugger/reports.ts';
import type { Stop } from '../../debugger/stops.ts';
import type { Debuggee } from '../debugging.ts';
import type { DebugContext } from './debug/arguments.ts';
import { breakpointCommands } from './debug/breakpoint-commands.ts';
import { historyCommands } from './debug/history-commands.ts';
import { lookingCommands } from './debug/looking-commands.ts';
import { memoryCommands } from './debug/memory-commands.ts';
import { motionCommands } from './debug/motion-commands.ts';
import type { Commands, ScriptHost } from './script.ts';

/**
 * The debugger is attached when the first line that needs it is read; `print` and `expect` do not. From then on `note`
 * is told of every stop, and the host prints what log points say, until `end` is signalled.
 */
export function debugCommands(
  debuggee: Debuggee,
  host: ScriptHost,
  note: (text: string) => void,
  end?: AbortSignal,
): Commands {
  let heard: Debugger | undefined;
  const attach = (): Debugger => {
    const debug = debuggee.attach();
    if (debug === heard) return debug;
    const onStop = (stop: Stop): void => note(formatStop(debug, stop));
    const onLog = (text: string): void => host.print(text);
    debug.stopListeners.add(onStop);
    debug.logListeners.add(onLog);
    end?.addEventListener('abort', () => {
      debug.stopListeners.delete(onStop);
      debug.logListeners.delete(onLog);
    });
    return (heard = debug);
  };
  if (debuggee.attached) attach();
  const context: DebugContext = { debuggee, host, note, attach };
  return {
    ...breakpointCommands(context),
    ...motionCommands(context),
    ...lookingCommands(context),
    ...memoryCommands(context),
    ...historyCommands(context),
  };
}
