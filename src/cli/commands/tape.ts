import type { Command } from 'commander';
import { decodeRecording, encodeRecording } from '../tapes.ts';

export function addTapeCommand(program: Command): void {
  const tape = program.command('tape').description('read and write cassette recordings');
  tape
    .command('list')
    .description('show the files in a recording, and what is wrong with them')
    .argument('<wav>', 'a recording')
    .action((wav: string) => decodeRecording(wav));
  tape
    .command('decode')
    .description("write each file's 64-byte records end to end; exit status 1 if any stays unreadable")
    .argument('<wav>', 'a recording')
    .requiredOption('-o, --output <file>', 'where the first file goes; the others go to FILE.2, FILE.3 and so on')
    .action((wav: string, { output }: { output: string }) => decodeRecording(wav, output));
  tape
    .command('encode')
    .description('record files as the console saves them')
    .argument('<files...>', 'the bytes to record, or programs as TIFILES or V9T9 files')
    .requiredOption('-o, --output <wav>', 'the recording to write')
    .option('--raw', 'record every byte, even of a file that has a TIFILES or V9T9 header')
    .action((files: string[], { output, raw }: { output: string; raw?: boolean }) =>
      encodeRecording(files, output, raw),
    );
}
