// Commands typed one at a time, as in `ti99 debug`, the page's console and an editor's debug console.
import { nearestName } from '../../toolchain/front/problems.ts';
import { ExpectationError, FileError, UsageError } from '../../util/errors.ts';
import type { Debuggee } from '../debugging.ts';
import { HELP } from './debug/help.ts';
import { CommandError } from './line.ts';
import { type Commands, parseCommand, type ScriptHost } from './script.ts';

const SHORT_FORMS: Readonly<Record<string, string>> = {
  b: 'break',
  bt: 'where',
  c: 'continue',
  n: 'next',
  p: 'print',
  rc: 'reverse-continue',
  s: 'step',
};

/** The entries for one command, or for all that this machine has. */
function helpText(commands: Commands, topic = ''): string {
  const wordOf = (usage: string): string => usage.split(/[ |]/)[0];
  const width = Math.max(...Object.values(HELP).flatMap((group) => group.map(([usage]) => usage.length)));
  const linesFor = (group: (typeof HELP)[string], isWanted: (word: string) => boolean): string[] =>
    group
      .filter(([usage]) => isWanted(wordOf(usage)))
      .map(([usage, meaning]) => `  ${usage.padEnd(width)}  ${meaning}`);
  const wanted = Object.hasOwn(SHORT_FORMS, topic) ? SHORT_FORMS[topic] : topic;
  if (Object.hasOwn(commands, wanted))
    return linesFor(Object.values(HELP).flat(), (word) => word === wanted).join('\n');
  const shortForms = Object.entries(SHORT_FORMS).map(([short, word]) => `${short} ${word}`);
  return [
    ...Object.entries(HELP).flatMap(([title, group]) => {
      const lines = linesFor(group, (word) => Object.hasOwn(commands, word));
      return lines.length > 0 ? [title, ...lines] : [];
    }),
    `Short forms: ${shortForms.join(', ')}`,
  ].join('\n');
}

export class DebugConsole {
  private readonly commands: Commands;

  constructor(
    commands: Commands,
    private readonly debuggee: Debuggee,
    host: ScriptHost,
  ) {
    this.commands = {
      ...commands,
      ...Object.fromEntries(Object.entries(SHORT_FORMS).map(([short, word]) => [short, commands[word]])),
      help(line) {
        const topic = line.ended ? undefined : line.word('a command').toLowerCase();
        return () => host.print(helpText(commands, topic));
      },
    };
  }

  /** Whether a line starts with a command's word. */
  knows(text: string): boolean {
    return Object.hasOwn(this.commands, text.trim().split(/\s/)[0].toLowerCase());
  }

  /** Runs a line. If it fails, gives the error, and the complaint with a mark under the place in the line. */
  execute(text: string): { error: Error; complaint: string } | undefined {
    try {
      this.refuseUnknown(text);
      parseCommand(text, this.commands)?.();
      return undefined;
    } catch (error) {
      if (error instanceof CommandError) {
        const indent = text
          .slice(0, error.column - 1)
          .replace(/[^\t]/g, ' ')
          .padEnd(error.column - 1);
        return { error, complaint: `${text}\n${indent}^\n${error.message}` };
      }
      const isForUser = error instanceof UsageError || error instanceof ExpectationError || error instanceof FileError;
      if (isForUser) return { error, complaint: error.message };
      throw error;
    }
  }

  /** The commands, or after a command the labels, that the last word of a line could become. */
  complete(text: string): { word: string; choices: string[] } {
    const isFirst = !/\S\s/.test(text);
    const word = (isFirst ? /\S*$/ : /[\w$.]*$/).exec(text)?.[0] ?? '';
    const names = isFirst
      ? Object.keys(this.commands).filter((name) => !Object.hasOwn(SHORT_FORMS, name))
      : this.debuggee.attach().symbols.all.map(({ name }) => name);
    return {
      word,
      choices: [...new Set(names)].filter((name) => name.toUpperCase().startsWith(word.toUpperCase())).sort(),
    };
  }

  private refuseUnknown(text: string): void {
    const match = /^\s*([^\s#]+)/.exec(text);
    if (!match || this.knows(match[1])) return;
    const nearest = nearestName(match[1].toLowerCase(), Object.keys(this.commands));
    const advice = nearest ? `did you mean ${nearest}?` : 'help lists them';
    throw new CommandError(`there is no command "${match[1]}"; ${advice}`, match[0].length - match[1].length + 1);
  }
}
