import type { Command } from 'commander';
import { runPresentedFrames } from '../../session/benchmark.ts';
import { play } from '../play.ts';
import { addRunOptions, type RunOptions, wholeNumber } from '../run-options.ts';

interface BenchOptions extends RunOptions {
  frames: number;
  json?: boolean;
}

export function addBenchCommand(program: Command): void {
  addRunOptions(program.command('bench'))
    .description('after the script, time some frames, with the whole picture and 48 kHz sound for each')
    .argument('[files...]', 'what to run, as for ti99 run')
    .option('--frames <n>', 'the frames to time', wholeNumber, 20_000)
    .option('--json', 'print {"framesPerSecond": ...}')
    .action((files: string[], options: BenchOptions) => {
      if (options.frames === 0) program.error('error: --frames must be at least 1');
      const session = play(files, options, '');
      const start = performance.now();
      runPresentedFrames(session, options.frames);
      const framesPerSecond = Math.round((1000 * options.frames) / (performance.now() - start));
      const times = (framesPerSecond / session.framesPerSecond).toFixed(1);
      console.log(
        options.json
          ? JSON.stringify({ framesPerSecond })
          : `${framesPerSecond} frames a second, ${times} times real time`,
      );
    });
}
