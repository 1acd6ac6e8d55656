import type { Command } from 'commander';
import { wholeNumber } from '../run-options.ts';
import type { SoakOptions, VerifyOptions } from '../verify.ts';

function addPlayOptions(command: Command): Command {
  return command
    .argument('<files...>', 'cartridges, each of which is tried by itself; or the sources of one')
    .option('--menu <n>', 'the menu entry to start (default: 2, unless the cartridge starts by itself)', wholeNumber)
    .option('--frames <n>', 'frames of random play', wholeNumber, 18_000)
    .option('--seed <n>', 'the seed of the random play', wholeNumber, 1)
    .option('--no-disk', 'leave out the disk controller');
}

export function addVerifyCommand(program: Command): void {
  addPlayOptions(program.command('verify'))
    .description("run cartridges on TI's firmware and on ours in step, and report the first difference")
    .requiredOption('--firmware <path>', "TI's ROM and GROM, from a folder or a zip")
    .option('--script <file>', 'commands to play in place of the random play')
    .option('--keep-registers', "do not give our machine what TI's interpreter leaves in its registers")
    .action(async (files: string[], options: VerifyOptions) => (await import('../verify.ts')).verify(files, options));

  addPlayOptions(program.command('soak'))
    .description('play cartridges at random on our firmware, and report console addresses that it does not provide')
    .option('--log-reads', 'also list such addresses that were only read as data')
    .action(async (files: string[], options: SoakOptions) => (await import('../verify.ts')).soak(files, options));
}
