// The built command. `npm test` builds it first.
import { spawnSync } from 'node:child_process';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import { afterAll, expect, test } from 'vitest';

const folder = mkdtempSync(join(tmpdir(), 'ti99-command-'));
afterAll(() => rmSync(folder, { recursive: true }));

const HELLO = resolve('roms/examples/hello.gpl');

function ti99(args: string[], script?: string) {
  if (script !== undefined) writeFileSync(join(folder, 'script.txt'), script);
  const scriptArgs = script === undefined ? [] : ['--script', 'script.txt'];
  return spawnSync(process.execPath, [resolve('dist/node/ti99.cjs'), ...args, ...scriptArgs], {
    cwd: folder,
    encoding: 'utf8',
  });
}

test('with no script, run prints the screen', () => {
  expect(ti99(['run'])).toMatchObject({ status: 0, stdout: expect.stringContaining('PRESS ANY KEY') });
});

test('soak takes the source of a cartridge', () => {
  expect(ti99(['soak', HELLO, '--frames', '10']).stdout).toContain('played to the end');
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
  [2, ['soak', resolve('roms/templates/loadable/main.a99')], undefined, 'neither a cartridge nor the source of one'],
  [2, ['gpl', resolve('roms/examples/sundown.a99'), '-o', 'a'], undefined, 'is 9900 code'],
  [2, ['run', '--firmware', HELLO], undefined, "does not hold TI's console ROM and GROM"],
])('status %i and no stack trace for %j %s', (status, args, script, message) => {
  const result = ti99(args, script);
  expect(result).toMatchObject({ status, stderr: expect.stringContaining(message) });
  expect(result.stderr).not.toMatch(/^\s+at /m);
});
