// Runs the manual's fenced blocks on the last build. docs/architecture.md says what is done with each kind.
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { cpSync, existsSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { tmpdir } from 'node:os';
import { delimiter, dirname, join } from 'node:path';
import { afterAll, expect, test, vi } from 'vitest';
import { blocksOf, PAGES } from './markdown.ts';
import { newProgram } from './program.ts';
import { install, writeSamples } from './samples.ts';

const root = mkdtempSync(join(tmpdir(), 'ti99-manual-'));
afterAll(() => rmSync(root, { recursive: true }));
writeSamples(join(root, 'samples'));
const bin = install(root, dirname(createRequire(import.meta.url).resolve('vitest/package.json')));
const { scripts } = JSON.parse(readFileSync('package.json', 'utf8'));

const isFileName = (info: string) => /^\S+\.\w+$/.test(info);

/** A folder of the samples, and of the files that a page gives. */
function folderFor(page: string) {
  const folder = mkdtempSync(join(root, 'block-'));
  cpSync(join(root, 'samples'), folder, { recursive: true });
  for (const { info, code } of blocksOf(page)) if (isFileName(info)) writeFileSync(join(folder, info), code);
  return folder;
}

/** Runs a line in the shell. One that would go on for ever is ended when its output matches `ready`. */
async function shell(line: string, cwd: string, { input = '', ready = /(?!)/ } = {}) {
  const env = { PATH: bin + delimiter + process.env.PATH, TMPDIR: root };
  const child = spawn('sh', ['-c', `exec 2>&1; exec ${line}`], { cwd, env, timeout: 50_000 });
  let output = '';
  child.stdout.on('data', (text) => ready.test((output += text)) && child.kill());
  child.stdin.on('error', () => undefined).end(input);
  const [status] = await once(child, 'close');
  return { status: ready.test(output) ? 0 : status, output };
}

async function expectSuccess(...args: Parameters<typeof shell>) {
  const { status, output } = await shell(...args);
  expect(status, `${args[0]}\n${output}`).toBe(0);
}

/** The subcommands that only make files from files. Starting Node would take far longer than they do. */
const CONVERTS = /^ti99 (asm|gpl|link|disassemble|disk|tape|basic|convert) /;

/** Runs such a line in this process, and expects no complaint and no warning. */
async function convertHere(line: string, folder: string) {
  const home = process.cwd();
  const complaints = vi.spyOn(console, 'error');
  vi.spyOn(console, 'log').mockReturnValue();
  vi.spyOn(process.stdout, 'write').mockReturnValue(true);
  process.chdir(folder);
  try {
    await newProgram().parseAsync(line.replace(/#.*/, '').trim().split(/ +/).slice(1), { from: 'user' });
    expect(complaints.mock.calls, line).toEqual([]);
  } finally {
    process.chdir(home);
    vi.restoreAllMocks();
  }
}

async function runLine(line: string, folder: string) {
  if (line.startsWith('npm ')) {
    for (const [, name] of line.matchAll(/npm (?:run )?([\w:]+)/g))
      expect(['ci', 'install', ...Object.keys(scripts)]).toContain(name);
  } else if (line.startsWith('node ')) {
    expect(existsSync(line.split(' ')[1]), line).toBe(true);
  } else if (CONVERTS.test(line)) {
    await convertHere(line, folder);
  } else if (line.includes('--firmware')) {
    // The flags are understood, and it gets as far as wanting the firmware.
    expect((await shell(line, folder)).output).toMatch(/^ti99_4a\.zip: cannot be read/);
  } else if (line.includes(' serve')) {
    await expectSuccess(line.replace(' serve', ' serve --port 0'), folder, { ready: /^http:/m });
  } else {
    await expectSuccess(line, folder, line.includes('--watch') ? { ready: /^Passed/m } : {});
  }
}

async function playTranscript(code: string, folder: string) {
  for (const [command, ...lines] of code
    .split(/^\$ /m)
    .slice(1)
    .map((part) => part.trimEnd().split('\n'))) {
    const input = lines.flatMap((line) => (line.startsWith('(ti99) ') ? `${line.slice(7)}\n` : [])).join('');
    const shown = lines.filter((line) => !line.startsWith('(ti99) '));
    const { status, output } = await shell(command, folder, { input });
    expect(
      output.split('\n').filter((line) => shown.includes(line)),
      output,
    ).toEqual(shown);
    expect(status, output).toBe(output.includes('error:') ? 1 : 0);
  }
}

const BUILDERS: Record<string, string> = { asm: 'asm', gpl: 'gpl', basic: 'basic tokenize' };
/** Settings for other programs, and a sample of what TI's firmware makes a command print. */
const NOT_RUN = ['html', 'lua', 'text output'];

// tests/browser/workbench-tutorial.spec.ts plays the tutorial.
const blocks = PAGES.filter((page) => page !== 'docs/tutorial.md').flatMap((page) =>
  blocksOf(page)
    .map((block) => ({ ...block, page, kind: `${block.language} ${block.info}`.trim() }))
    // A file of any other kind is run by the block that uses it.
    .filter(({ kind, info, language }) => !NOT_RUN.includes(kind) && !(isFileName(info) && !BUILDERS[language])),
);

test.each(blocks.map((block) => [block.page, block.code.split('\n')[0].trim(), block] as const))(
  '%s: %s',
  async (page, _, { language, info, code, kind }) => {
    if (language === 'json') return expect(JSON.parse(code)).toBeTypeOf('object');
    const folder = folderFor(page);
    if (kind === 'sh') {
      for (const line of code.trim().split('\n')) await runLine(line, folder);
    } else if (kind === 'console') {
      await playTranscript(code, folder);
    } else if (kind === 'js') {
      await expectSuccess(`"${process.execPath}" --input-type=module`, folder, { input: code });
    } else if (kind.startsWith('text ti99 ')) {
      writeFileSync(join(folder, 'script.txt'), code);
      await expectSuccess(`${info} --script script.txt`, folder);
    } else {
      expect(isFileName(info), `no test knows what to do with a block of "${kind}"`).toBe(true);
      await convertHere(`ti99 ${BUILDERS[language]} ${info} -o built`, folder);
    }
  },
);
