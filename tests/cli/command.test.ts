// The built command and library, used as docs/command.md and docs/library.md show them. `npm test` builds them first.
import { spawnSync } from 'node:child_process';
import { existsSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import { afterAll, expect, test } from 'vitest';

const folder = mkdtempSync(join(tmpdir(), 'ti99-command-'));
afterAll(() => rmSync(folder, { recursive: true }));

const HELLO = resolve('roms/examples/hello.gpl');
const manual = (page: string) => readFileSync(`docs/${page}.md`, 'utf8');

function ti99(args: string[], script?: string) {
  if (script !== undefined) writeFileSync(join(folder, 'script.txt'), script);
  const scriptArgs = script === undefined ? [] : ['--script', 'script.txt'];
  return spawnSync(process.execPath, [resolve('dist/node/ti99.cjs'), ...args, ...scriptArgs], {
    cwd: folder,
    encoding: 'utf8',
  });
}

test("the manual's script runs", () => {
  const [, args, script] = /```text ti99 (.*)\n([^`]*)/.exec(manual('command'))!;
  expect(ti99(args.split(' '), script)).toMatchObject({ status: 0, stderr: '' });
  expect(existsSync(join(folder, 'title.png'))).toBe(true);
});

test("the manual's use of the library runs, and the manual names every export", async () => {
  const [, code] = /```js\n([^`]*)/.exec(manual('library'))!;
  expect(spawnSync(process.execPath, ['--input-type=module', '-e', code], { encoding: 'utf8' }).stdout).toMatch(
    /^ +42$/m,
  );
  const exported = Object.keys(await import('../../src/index.ts'));
  expect(exported.filter((name) => !manual('library').includes(`\`${name}`))).toEqual([]);
});

test('the manual names every subcommand', () => {
  const names = [
    ...ti99(['--help'])
      .stdout.split('Commands:')[1]
      .matchAll(/^ {2}(\w+)/gm),
  ].map(([, name]) => name);
  expect(names.filter((name) => !manual('command').includes(`\`${name}`))).toEqual(['help']);
});

test('with no script, run prints the screen', () => {
  expect(ti99(['run'])).toMatchObject({ status: 0, stdout: expect.stringContaining('PRESS ANY KEY') });
});

test('bench prints its figure as JSON', () => {
  expect(JSON.parse(ti99(['bench', HELLO, '--frames', '10', '--json']).stdout)).toEqual({
    framesPerSecond: expect.any(Number),
  });
});

test.each([
  [1, ['run'], 'expect-text "NOWHERE"', 'script.txt:1:1: no row holds "NOWHERE"'],
  [2, ['run'], 'wait', 'script.txt:1:5: expected a number of frames'],
  [2, ['run', 'absent.rpk'], undefined, 'absent.rpk: cannot be read'],
  [2, ['run', '--menu', 'two'], undefined, 'Expected a whole number'],
  [2, ['run', '--firmware', HELLO], undefined, "does not hold TI's console ROM and GROM"],
])('status %i and no stack trace for %j %s', (status, args, script, message) => {
  const result = ti99(args, script);
  expect(result).toMatchObject({ status, stderr: expect.stringContaining(message) });
  expect(result.stderr).not.toMatch(/^\s+at /m);
});
