// npm run bench [-- PART...] [--corpus FOLDER]. docs/performance.md explains the figures.
import { execFileSync, spawnSync } from 'node:child_process';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { cpus, tmpdir } from 'node:os';
import { join } from 'node:path';
import { parseArgs } from 'node:util';
import { readNamedFiles } from '../src/cli/files.ts';
import { readFirmware } from '../src/cli/play.ts';
import { writeRpk } from '../src/media/cartridge/rpk.ts';
import { runPresentedFrames } from '../src/session/benchmark.ts';
import { EXAMPLES } from '../src/session/examples.ts';
import { launch } from '../src/session/launch.ts';
import { measureAssemblers } from './assembler.ts';
import { measureDebugger } from './debugger.ts';
import { mameFramesPerSecond } from './mame.ts';
import { measureTapeDecoding } from './tape.ts';
import { WORKLOADS, bitmapDemo, framesPerSecond } from './workloads.ts';

const { values, positionals } = parseArgs({
  allowPositionals: true,
  options: { corpus: { type: 'string' }, alone: { type: 'boolean' } },
});

const COMMAND = 'dist/node/ti99.cjs';
const FRAMES_PER_HOUR = 216_000;

function median(runs: number, measure: () => number): number {
  return Array.from({ length: runs }, measure).sort((a, b) => a - b)[runs >> 1];
}

function milliseconds(work: () => unknown): number {
  const start = performance.now();
  work();
  return performance.now() - start;
}

function startUp(): object[] {
  const folder = mkdtempSync(join(tmpdir(), 'ti99-bench-'));
  const [cartridge, script] = ['game.rpk', 'script'].map((name) => join(folder, name));
  try {
    writeFileSync(cartridge, writeRpk(EXAMPLES[0].cartridge));
    writeFileSync(script, 'wait 1');
    const report = "data:text/javascript,process.on('exit',()=>console.log(process.resourceUsage().maxRSS))";
    const run = ['run', cartridge, '--menu', '2', '--script', script];
    const kilobytes = Number(
      execFileSync(process.execPath, ['--import', report, COMMAND, ...run], { encoding: 'utf8' }),
    );
    const time = (args: string[]): number => median(9, () => milliseconds(() => execFileSync(process.execPath, args)));
    return [{ milliseconds: time([COMMAND, ...run]), ofWhichNode: time(['-e', '']), megabytes: kilobytes / 1024 }];
  } finally {
    rmSync(folder, { recursive: true });
  }
}

const PARTS: Record<string, () => object[]> = {
  emulation: () =>
    Object.entries(WORKLOADS).map(([workload, start]) => ({ workload, framesPerSecond: framesPerSecond(start()) })),
  snapshot: () =>
    [0x2000, 8 << 20].map((romBytes) => {
      const session = bitmapDemo(romBytes);
      const afterAFrame = (): number => (session.runFrames(1), milliseconds(() => session.snapshot()));
      return { romBytes, milliseconds: median(1001, afterAFrame) };
    }),
  memory() {
    const session = bitmapDemo();
    return [10, 20, 30, 40, 50, 60].map((minutes) => {
      runPresentedFrames(session, FRAMES_PER_HOUR / 6);
      return { minutes, megabytes: process.memoryUsage.rss() / 2 ** 20 };
    });
  },
  'start-up': startUp,
  assembler: measureAssemblers,
  tape: () => [measureTapeDecoding()],
  debugger: measureDebugger,
  mame() {
    const { corpus } = values;
    if (!corpus)
      throw new Error('the comparison with MAME needs --corpus FOLDER, with cartridges/ and firmware/ in it');
    return ['parsec', 'ti_invaders', 'car_wars'].map((cartridge) => {
      const path = join(corpus, 'cartridges', `${cartridge}.rpk`);
      const session = launch(readNamedFiles([path]), { menu: 2, disk: false });
      session.runFrames(420);
      session.press('1');
      const ours = framesPerSecond(session);
      const mame = mameFramesPerSecond(path, readFirmware(join(corpus, 'firmware')));
      return { cartridge, ours, mame, ratio: ours / mame };
    });
  },
};

const unknown = positionals.find((part) => !(part in PARTS));
if (unknown) throw new Error(`there is no benchmark "${unknown}": there are ${Object.keys(PARTS).join(', ')}`);

if (values.alone) {
  const rounded = (_: string, value: unknown): unknown =>
    typeof value === 'number' && !Number.isInteger(value) ? Number(value.toPrecision(3)) : value;
  console.table(JSON.parse(JSON.stringify(PARTS[positionals[0]](), rounded)));
} else {
  console.log(`Node ${process.version} on ${cpus()[0].model}`);
  const parts =
    positionals.length > 0 ? positionals : Object.keys(PARTS).filter((part) => part !== 'mame' || values.corpus);
  // Each part has a process of its own, so that none inherits another's memory or compiled code.
  for (const part of parts) {
    console.log(`\n${part}`);
    const args = [process.argv[1], part, '--alone', ...(values.corpus ? ['--corpus', values.corpus] : [])];
    if (spawnSync(process.execPath, args, { stdio: 'inherit' }).status !== 0) process.exitCode = 1;
  }
}
