// The manual against the product's own tables. tests/library checks the exports.
import { existsSync, readdirSync } from 'node:fs';
import { dirname, join } from 'node:path';
import type { Command } from 'commander';
import { expect, test } from 'vitest';
import { INDEXED, registersOf } from '../../src/debugger/scope.ts';
import { boardCommands } from '../../src/session/board/board-commands.ts';
import { BoardSession } from '../../src/session/board/board-session.ts';
import { debuggeeOf } from '../../src/session/debugging.ts';
import { consoleCommands } from '../../src/session/script/console-commands.ts';
import { debugCommands } from '../../src/session/script/debug-commands.ts';
import { DebugConsole } from '../../src/session/script/debug-console.ts';
import { Session } from '../../src/session/session.ts';
import { PAGES, proseOf, quotedWords, textOf } from './markdown.ts';
import { newProgram } from './program.ts';

const undocumented = (words: string[], ...pages: string[]) => {
  const quoted = quotedWords(...pages.map((page) => `docs/${page}.md`));
  expect(words.length).toBeGreaterThan(0);
  return words.filter((word) => !quoted.has(word));
};

const program = newProgram();

const RUNNING = ['command', 'board'];
const PAGES_OF: Record<string, string[]> = {
  run: RUNNING,
  debug: RUNNING,
  bench: RUNNING,
  serve: ['command'],
  dap: ['debugger'],
  asm: ['assembler'],
  gpl: ['assembler'],
  link: ['assembler'],
  disassemble: ['assembler'],
  disk: ['disks'],
  tape: ['cassette'],
  basic: ['basic'],
  convert: ['board'],
  verify: ['verifying'],
  soak: ['verifying'],
  compare: ['verifying'],
};

test.each(program.commands.map((command) => [command.name(), command] as const))(
  'ti99 %s is listed, and its page has its actions, its flags and their choices',
  (name, command) => {
    expect(undocumented([name], 'command')).toEqual([]);
    const text =
      PAGES_OF[name].map((page) => textOf(`docs/${page}.md`)).join() +
      textOf('docs/assembler.md').match(/^\| `(-[DI]|--syntax).*/gm);
    const words = new Set(text.split(/[^\w-]+/));
    const parts = [command, ...command.commands].flatMap((one) => [
      [one.name()],
      ...one.aliases().map((alias) => [alias]),
      ...one.options.flatMap(({ long, short, argChoices = [] }) => [
        [long, short],
        ...argChoices.map((choice) => [choice]),
      ]),
    ]);
    // The manual writes "--disk1 to --disk3".
    const missing = parts.filter((names) => !names.some((word) => words.has(word!) || word === '--disk2'));
    expect(missing.flat()).toEqual([]);
  },
);

test('the manual gives no flag that the command lacks', () => {
  const flagsOf = (command: Command): string[] => [
    ...command.options.map(({ long }) => long!),
    ...command.commands.flatMap(flagsOf),
  ];
  const known = [...flagsOf(program), '--help', '--version', /* npm's */ '--silent'];
  const pages = [...new Set([...Object.values(PAGES_OF).flat(), 'running', 'gpl-assembler'])];
  const given = [...quotedWords(...pages.map((page) => `docs/${page}.md`))].filter((word) => /^--\w/.test(word));
  expect(given.filter((flag) => !known.includes(flag))).toEqual([]);
});

const host = { print() {}, writeFile() {} };

test('every script word is in the manual and in the help', () => {
  const session = new Session();
  const debuggee = debuggeeOf(session);
  const [general, debugging] = [consoleCommands(session, host), debugCommands(debuggee, host, host.print)];
  expect(undocumented(Object.keys(general), 'command')).toEqual([]);
  expect(undocumented(Object.keys(debugging), 'debugger')).toEqual([]);
  expect(undocumented(Object.keys(boardCommands(new BoardSession(), host)), 'board')).toEqual([]);

  let printed = '';
  const shell = new DebugConsole({ ...general, ...debugging }, debuggee, {
    ...host,
    print: (text) => (printed = text),
  });
  for (const word of Object.keys({ ...general, ...debugging })) {
    shell.execute(`help ${word}`);
    expect(printed).toMatch(new RegExp(`^  ${word}\\b`));
  }
});

test.each(['show ?', 'break ?', 'watch ?', 'watch read ?', 'watch read cpu 0 1 ?', 'memory ?', 'dump ?'])(
  'every word that "%s" offers is in the manual',
  (line) => {
    const session = new Session();
    const commands = { ...consoleCommands(session, host), ...debugCommands(debuggeeOf(session), host, host.print) };
    const { error } = new DebugConsole(commands, debuggeeOf(session), host).execute(line)!;
    const choices = /^expected (.*), not /.exec(error.message)![1].split(/, | or /);
    expect(undocumented(choices, 'debugger', 'command')).toEqual([]);
  },
);

test("every name of an expression is in the debugger's manual", () => {
  const registers = [...registersOf(debuggeeOf(new Session()).attach().target).keys()];
  const names = [...registers.filter((name) => !/^r([1-9]|1[0-4])$/.test(name)), ...Object.keys(INDEXED)];
  expect(undocumented(names, 'debugger')).toEqual([]);
});

const anchorsOf = (page: string) =>
  [...proseOf(page).matchAll(/^#+ (.*)/gm)].map(([, title]) =>
    title
      .toLowerCase()
      .replace(/[^\w -]/g, '')
      .replaceAll(' ', '-'),
  );

test.each(PAGES)('the links and the paths in %s lead somewhere', (page) => {
  const links = [...proseOf(page).matchAll(/\]\((?!https?:)([^)]+)\)/g)].map(([, link]) => link);
  const broken = links.filter((link) => {
    const [path, anchor] = link.split('#');
    const target = path ? join(dirname(page), path) : page;
    return !existsSync(target) || (anchor !== undefined && !anchorsOf(target).includes(anchor));
  });
  const paths = proseOf(page).match(/(?<=[` ])(src|roms|tests|tools|build|bench|docs)\/[\w./-]*\w/g) ?? [];
  expect([...broken, ...paths.filter((path) => !existsSync(path))]).toEqual([]);
});

test('the README lists every page', () => {
  expect(PAGES.slice(1).filter((page) => !textOf('README.md').includes(`](${page})`))).toEqual([]);
});

test('the architecture has a row for every folder of src', () => {
  const folders = readdirSync('src', { withFileTypes: true }).filter((entry) => entry.isDirectory());
  const rows = [...textOf('docs/architecture.md').matchAll(/^\| `src\/(\w+)`/gm)].map(([, name]) => name);
  expect(rows.sort()).toEqual(folders.map(({ name }) => name).sort());
});

test('no hex number starts a line, where Markdown would take it for a quotation', () => {
  expect(PAGES.filter((page) => /^>/m.test(proseOf(page)))).toEqual([]);
});
