// The options of every subcommand that runs the machine.
import { type Command, InvalidArgumentError, Option } from 'commander';
import { addSourceOptions, parseWord, type SourceFlags } from './toolchain/options.ts';

export interface RunOptions extends SourceFlags {
  start?: string;
  answerTape?: boolean;
  slowTape?: boolean;
  script?: string;
  menu?: number;
  stopAtStart?: boolean;
  firmware?: string;
  disk: boolean;
  disk1?: string;
  disk2?: string;
  disk3?: string;
  printer?: string;
  speech?: boolean;
  sams?: boolean;
  pal?: boolean;
  tape?: string;
  recordTape?: string;
  machine?: 'ti99' | 'board';
  cpu?: '9900' | '9980a' | '9995';
  rom?: string;
  ram?: string;
  waitStates?: number;
  baud?: number;
  base?: number;
}

export function wholeNumber(text: string): number {
  if (!/^\d{1,9}$/.test(text)) throw new InvalidArgumentError('Expected a whole number.');
  return Number(text);
}

export function addRunOptions(command: Command): Command {
  command
    .option('--script <file>', 'commands to play, one a line, such as wait, press, type, screen and expect-text')
    .option('--menu <n>', 'pass the title screen and pick this entry; 1 is TI BASIC', wholeNumber)
    .option('--start <name>', 'the DEF at which to start object code, or the file to run from a disk')
    .option('--stop-at-start', "stop before the program's first instruction")
    .optionsGroup('The console:')
    .option('--firmware <path>', "use TI's ROM and GROM, from a folder or a zip")
    .option('--no-disk', 'leave out the disk controller')
    .option('--speech', 'plug in the speech synthesiser')
    .option('--sams', 'use a 1 MB SAMS card in place of the 32K one')
    .option('--pal', 'be a 50 Hz console')
    .optionsGroup('Disks, printer and tape:')
    .option('--disk1 <path>', 'a disk image or a folder for DSK1')
    .option('--disk2 <path>', 'the same for DSK2')
    .option('--disk3 <path>', 'the same for DSK3')
    .option('--printer <file>', 'a text file for what is sent to PIO and RS232')
    .option('--tape <file>', 'a WAV file for CS1 to play')
    .option('--record-tape <file>', 'write what CS1 and CS2 record to this WAV file')
    .option('--answer-tape', "press the keys that the cassette's prompts ask for")
    .option('--slow-tape', 'play and record at the real speed');
  return addSourceOptions(command.optionsGroup('For sources:')).optionsGroup('Options:');
}

const CPUS = ['9900', '9980a', '9995'];

/** TI prints the 9980A's name with a capital. */
function cpuName(text: string): string {
  if (!CPUS.includes(text.toLowerCase())) throw new InvalidArgumentError(`Allowed choices are ${CPUS.join(', ')}.`);
  return text.toLowerCase();
}

const BOARD_ONLY = ['cpu', 'rom', 'ram', 'waitStates', 'baud', 'base'];
const FOR_BOTH = ['machine', 'script', 'start', 'stopAtStart', 'watch', 'define', 'include', 'syntax'];

/** Adds the choice of machine, and refuses the options of the one that is not chosen. */
export function addBoardOptions(command: Command): Command {
  return command
    .optionsGroup('The family board:')
    .addOption(new Option('--machine <machine>', 'the 99/4A, or a single-board computer').choices(['ti99', 'board']))
    .addOption(new Option('--cpu <cpu>', "the board's processor; by default 9900").choices(CPUS).argParser(cpuName))
    .option('--rom <ranges>', 'where it has ROM, in hex; by default 0000-0FFF')
    .option('--ram <ranges>', 'where it has RAM; by default 1000-FFFF')
    .option('--wait-states <n>', 'for each cycle of its memory', wholeNumber)
    .option('--baud <rate>', "the terminal's own rate; by default it follows the 9902", wholeNumber)
    .option('--base <address>', 'where relocatable code or a binary is loaded', parseWord)
    .hook('preAction', () => {
      const onBoard = command.opts<RunOptions>().machine === 'board';
      for (const option of command.options) {
        const name = option.attributeName();
        if (command.getOptionValueSource(name) !== 'cli' || FOR_BOTH.includes(name)) continue;
        if (BOARD_ONLY.includes(name) === onBoard) continue;
        command.error(`${option.long} ${onBoard ? 'is for the 99/4A, not the board' : 'needs --machine board'}`);
      }
    });
}
