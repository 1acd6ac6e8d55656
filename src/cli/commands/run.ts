import type { Command } from 'commander';
import { play } from '../play.ts';
import { UsageError } from '../../util/errors.ts';
import { addBoardOptions, addRunOptions, type RunOptions } from '../run-options.ts';

const DEFAULT_SCRIPT = 'wait 600\nscreen';

export function addRunCommand(program: Command): void {
  const command = program
    .command('run')
    .description('run files headless and at full speed; with no script, print the screen after 600 frames')
    .argument('[files...]', 'cartridges, programs, disks, tapes or sources')
    .option('--watch', 'run again whenever a source, a file that it includes or the script is saved');
  addBoardOptions(addRunOptions(command)).action(async (files: string[], options: RunOptions & { watch?: boolean }) => {
    const board = options.machine === 'board' ? await import('../board.ts') : undefined;
    if (board && !options.watch) return board.runBoard(files, options);
    if (!options.watch) return void play(files, options, DEFAULT_SCRIPT);

    // A disk is not watched, since the run itself may write to it.
    const paths = [
      ...files.filter((path) => !/\.(dsk|dtk|tidisk)$/i.test(path)),
      ...(options.script ? [options.script] : []),
    ];
    if (paths.length === 0) throw new UsageError('--watch needs a program or a script to watch');
    const { onEverySave } = await import('../watch.ts');
    onEverySave(
      paths,
      (sources) => {
        if (board) board.playBoard(files, options, sources);
        else play(files, options, DEFAULT_SCRIPT, sources);
        console.error('Passed. Waiting for a change.');
      },
      (message) => console.error(`${message}\nFailed. Waiting for a change.`),
    );
  });
}
