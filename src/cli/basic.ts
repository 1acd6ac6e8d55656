/** BASIC programs on the host's disk, to and from text. */
import { findProgram } from '../media/basic/find.ts';
import { type ListingProblem, readListing, writeListing } from '../media/basic/listing.ts';
import { fitsVdp, type ProgramFormat, writeProgram } from '../media/basic/program.ts';
import type { Dialect } from '../media/basic/tokens.ts';
import { joinBytes } from '../media/bytes.ts';
import { tiNameOf } from '../media/file/names.ts';
import { contentsOf, isProgram, recordsOf, type TiFile } from '../media/file/ti-file.ts';
import { writeTifiles } from '../media/file/wrappers.ts';
import { openFiles } from '../media/open.ts';
import { decodeText, looksLikeText } from '../media/text.ts';
import { ExpectationError, FileError } from '../util/errors.ts';
import { readNamedFile, refuseToReplace, writeAtomically } from './files.ts';

export interface TokenizeOptions {
  readonly output: string;
  readonly dialect?: Dialect;
  readonly format?: ProgramFormat;
  readonly tifiles?: boolean;
}

function failOn(path: string, problems: readonly ListingProblem[]): void {
  if (problems.length === 0) return;
  throw new ExpectationError(problems.map(({ row, message }) => `${path}:${row}:1: ${message}`).join('\n'));
}

export function listProgram(path: string, member?: string, output?: string): void {
  const { program, problems } = findProgram(openFiles([readNamedFile(path)])[0], member);
  if (output === undefined) {
    process.stdout.write(writeListing(program));
  } else {
    refuseToReplace(path, output);
    writeAtomically(output, writeListing(program));
  }
  failOn(path, problems);
}

/** A program's bytes, or records that each follow their length. */
function bare(file: TiFile): Uint8Array {
  if (isProgram(file)) return contentsOf(file);
  return joinBytes(recordsOf(file).flatMap((record) => [Uint8Array.of(record.length), record]));
}

export function tokenizeListing(path: string, { output, dialect, format, tifiles }: TokenizeOptions): void {
  const { bytes } = readNamedFile(path);
  if (!looksLikeText(bytes)) throw new FileError(path, 'is not text, and so not a listing');
  refuseToReplace(path, output);
  const { program, problems } = readListing(decodeText(bytes), dialect);
  if (program.lines.length > 0) {
    const file = writeProgram(path, tiNameOf(output), program, format ?? (fitsVdp(program) ? 'program' : 'long'));
    writeAtomically(output, tifiles || format === 'merge' ? writeTifiles(file) : bare(file));
  } else if (problems.length === 0) {
    throw new FileError(path, 'holds no lines of BASIC');
  }
  failOn(path, problems);
}
