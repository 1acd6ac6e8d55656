// The script commands for the board's terminal. The debugger's are the same as on the 99/4A.
import { machineCommands } from '../script/machine-commands.ts';
import type { Commands, ScriptHost } from '../script/script.ts';
import type { BoardSession } from './board-session.ts';

export function boardCommands(session: BoardSession, host: ScriptHost): Commands {
  return {
    ...machineCommands(session, host),
    type(line) {
      const text = line.string();
      const unknown = [...text].find((character) => character > '\xff');
      if (unknown) line.fail(`the terminal has no ${JSON.stringify(unknown)}`);
      return () => session.type(text);
    },
    dump(line) {
      if (!line.accept('cpu')) line.fail(`the board has only cpu memory, and no ${line.word('cpu')}`);
      const path = line.path();
      return () => host.writeFile(path, session.dump('cpu'));
    },
  };
}
