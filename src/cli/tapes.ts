/** Recordings on the host's disk. They are read a piece at a time, since one may be larger than the memory. */
import * as fs from 'node:fs';
import type { Audio, Progress } from '../media/tape/audio.ts';
import { decodeTape } from '../media/tape/decoder.ts';
import { tapeFilesOf } from '../media/tape/encoder.ts';
import { fileBytes } from '../media/tape/format.ts';
import { describeFaults, describeFile, tapeTime } from '../media/tape/report.ts';
import { audioFromTracks, type Track, trackFromAudio, trackFromFile } from '../media/tape/track.ts';
import { openWav, sourceFromBytes } from '../media/tape/wav-reader.ts';
import { writeWav } from '../media/tape/wav-writer.ts';
import { ExpectationError, FileError } from '../util/errors.ts';
import { onHostFile, readNamedFile, refuseToReplace, writeAtomically } from './files.ts';

const BAR_WIDTH = 40;

export function readTrack(path: string): Track {
  return withRecording(path, trackFromAudio);
}

function writeTracks(path: string, tracks: readonly Track[]): void {
  writeAtomically(path, writeWav(audioFromTracks(tracks)));
}

/** Lists the files in a recording, and with `output` writes them too. A bad record is written as its best guess. */
export function decodeRecording(path: string, output?: string): void {
  const files = withRecording(path, decodeTape);
  if (files.length === 0) throw new FileError(path, 'is a recording with no TI-99/4A files in it');
  const faults = files.flatMap((file, index) => {
    const target = index === 0 || output === undefined ? output : `${output}.${index + 1}`;
    if (target !== undefined) {
      refuseToReplace(path, target);
      writeAtomically(target, fileBytes(file));
    }
    console.log(
      `${target ?? `file ${index + 1}`}: ${tapeTime(file.start)} to ${tapeTime(file.end)}, ${describeFile(file)}`,
    );
    return describeFaults(file).map((fault) => `${path}: file ${index + 1}: ${fault}`);
  });
  if (faults.length > 0) throw new ExpectationError(faults.join('\n'));
}

export function encodeRecording(paths: readonly string[], output: string, raw = false): void {
  for (const path of paths) refuseToReplace(path, output);
  writeTracks(output, paths.flatMap((path) => tapeFilesOf(readNamedFile(path), raw)).map(trackFromFile));
}

export function withRecording<T>(path: string, use: (audio: Audio, progress: Progress) => T): T {
  try {
    return onHostFile(path, 'read', () => {
      const stats = fs.statSync(path);
      if (!stats.isFile()) return use(openWav(path, sourceFromBytes(readNamedFile(path).bytes)), showProgress);
      const handle = fs.openSync(path, 'r');
      let buffer = new Uint8Array(0);
      const read = (offset: number, length: number): Uint8Array => {
        if (buffer.length < length) buffer = new Uint8Array(length);
        return buffer.subarray(0, fs.readSync(handle, buffer, 0, length, offset));
      };
      try {
        return use(openWav(path, { size: stats.size, read }), showProgress);
      } finally {
        fs.closeSync(handle);
      }
    });
  } finally {
    if (process.stderr.isTTY) process.stderr.write('\r\x1b[K');
  }
}

function showProgress(done: number): void {
  if (!process.stderr.isTTY) return;
  const bar = '#'.repeat(done * BAR_WIDTH).padEnd(BAR_WIDTH, '.');
  process.stderr.write(`\rDecoding [${bar}] ${Math.floor(done * 100)}%`);
}

/** Writes what a deck has recorded. If that is nothing, a file that is already there is left alone. */
export function saveRecordings(path: string, deck: { finishTake(): void; recordings: readonly Track[] }): void {
  deck.finishTake();
  if (deck.recordings.length > 0) writeTracks(path, deck.recordings);
  else console.error(`${path}: not written, because nothing was recorded`);
}
