// The `ti99` command. What `ti99 run` does not need is loaded only by the subcommand that does, which keeps start-up quick.
import { Command, CommanderError } from 'commander';
import { version } from '../../package.json';
import { ExpectationError, FileError, UsageError } from '../util/errors.ts';
import { addAsmCommand } from './commands/asm.ts';
import { addBasicCommand } from './commands/basic.ts';
import { addBenchCommand } from './commands/bench.ts';
import { addCompareCommand } from './commands/compare.ts';
import { addConvertCommand } from './commands/convert.ts';
import { addDapCommand } from './commands/dap.ts';
import { addDebugCommand } from './commands/debug.ts';
import { addDisassembleCommand } from './commands/disassemble.ts';
import { addDiskCommand } from './commands/disk.ts';
import { addGplCommand } from './commands/gpl.ts';
import { addLinkCommand } from './commands/link.ts';
import { addRunCommand } from './commands/run.ts';
import { addServeCommand } from './commands/serve.ts';
import { addTapeCommand } from './commands/tape.ts';
import { addVerifyCommand } from './commands/verify.ts';
import { AssemblyError } from '../toolchain/diagnostics.ts';

const FAILED = 1;
const UNUSABLE = 2;

const program = new Command('ti99')
  .description('A TI-99/4A emulator and workbench that needs no TI ROMs')
  .version(version)
  .exitOverride();
addRunCommand(program);
addServeCommand(program);
addDebugCommand(program);
addDapCommand(program);
addAsmCommand(program);
addGplCommand(program);
addLinkCommand(program);
addDisassembleCommand(program);
addDiskCommand(program);
addTapeCommand(program);
addBasicCommand(program);
addConvertCommand(program);
addVerifyCommand(program);
addCompareCommand(program);
addBenchCommand(program);

// A reader such as `head` may close the pipe early.
process.stdout.on('error', (error: NodeJS.ErrnoException) => {
  if (error.code !== 'EPIPE') throw error;
});

program.parseAsync().catch((error: unknown) => {
  if (error instanceof CommanderError) {
    process.exitCode = error.exitCode === 0 ? 0 : UNUSABLE;
  } else if (error instanceof ExpectationError || error instanceof AssemblyError) {
    console.error(error.message);
    process.exitCode = FAILED;
  } else if (error instanceof FileError || error instanceof UsageError) {
    console.error(error.message);
    process.exitCode = UNUSABLE;
  } else {
    throw error;
  }
});
