import type { Command } from 'commander';
import { readFirmware } from '../play.ts';
import { ExpectationError } from '../../util/errors.ts';
import { wholeNumber } from '../run-options.ts';

const SHOWN = 10;

export function addCompareCommand(program: Command): void {
  program
    .command('compare')
    .description("put seeded random GPL instructions, keys, interrupts and numbers through TI's firmware and ours")
    .requiredOption('--firmware <path>', "TI's ROM and GROM, from a folder or a zip")
    .option('--seed <n>', 'the seed of the cases', wholeNumber, 1)
    .option('--count <n>', 'the number of cases of each kind', wholeNumber, 5000)
    .action(async (options: { firmware: string; seed: number; count: number }) => {
      const { CASE_KINDS, compareGpl } = await import('../../session/differential/gpl.ts');
      const firmware = readFirmware(options.firmware);
      let total = 0;
      for (const kind of CASE_KINDS) {
        const { differences, cycleRatio } = compareGpl(firmware, kind, options.seed, options.count);
        const summary = `${kind}: ${differences.length} of ${options.count} differ, cycle ratio ${cycleRatio.toFixed(3)}`;
        console.log([summary, ...differences.slice(0, SHOWN)].join('\n  '));
        total += differences.length;
      }
      const { floatDifferences } = await import('../../session/differential/float.ts');
      const wrong = floatDifferences(firmware, options.seed, options.count)
        .filter(({ what }) => what !== 'cycles')
        .map(({ call, what, theirs, ours }) => `${call}: ${what}: TI's ${theirs}, ours ${ours}`);
      console.log(
        [`floating point: ${wrong.length} of ${options.count} differ`, ...wrong.slice(0, SHOWN)].join('\n  '),
      );
      total += wrong.length;
      if (total > 0) throw new ExpectationError(`${total} cases differ`);
    });
}
