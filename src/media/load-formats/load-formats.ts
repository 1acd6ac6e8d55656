// Tells the load formats apart, and reads and writes them all.
import { FileError } from '../../util/errors.ts';
import { hex } from '../../util/hex.ts';
import { bytesOf, joinBytes } from '../bytes.ts';
import { extensionOf, type NamedFile } from '../named-file.ts';
import { writeObject } from '../object/write-object.ts';
import { decodeText, looksLikeText } from '../text.ts';
import { readBnpf, writeBnpf } from './bnpf.ts';
import { readIntel, writeIntel } from './intel.ts';
import { ADDRESS_LIMIT, endOf, flatBytes, type LoadImage, runsOf } from './load-image.ts';
import { readMotorola, writeMotorola } from './motorola.ts';
import { readTektronix, writeTektronix } from './tektronix.ts';

type TextFormat = 'intel' | 'motorola' | 'tektronix' | 'bnpf';
export type LoadFormat = TextFormat | 'object' | 'binary';

/** For each text format, how one of its lines looks, and its usual extensions. */
const SIGNS: readonly (readonly [TextFormat, line: RegExp, extension: RegExp])[] = [
  ['intel', /^[ \t]*:[\da-f]{8}/im, /^(hex|ihx|ihex)$/],
  ['motorola', /^[ \t]*S\d[\da-f]{8}/im, /^(s19|s28|s37|srec|mot)$/],
  ['tektronix', /^[ \t]*\/[\da-f]{8}/im, /^tek$/],
  ['bnpf', /B[NP]{4,}F/i, /^bnpf$/],
];

/** Tools that were made for paper tape put zeros before the records and between them. */
function textIn(bytes: Uint8Array): string {
  return decodeText(bytes).replaceAll('\0', '');
}

/** Judges by content, and where that says nothing by the extension. Object code is not looked for. */
export function textFormatOf({ name, bytes }: NamedFile): TextFormat | undefined {
  const head = bytesOf(textIn(bytes.subarray(0, 4096)));
  const start = looksLikeText(head) ? decodeText(head) : '';
  const found = SIGNS.find(([, line]) => line.test(start));
  return (found ?? SIGNS.find(([, , extension]) => extension.test(extensionOf(name))))?.[0];
}

/** `base` is the address of a binary or BNPF file, neither of which has any of its own. */
export function readLoadFile(file: NamedFile, format: TextFormat | 'binary', base: number): LoadImage {
  const { name } = file;
  const text = format === 'binary' ? '' : textIn(file.bytes);
  const image =
    format === 'binary' || format === 'bnpf'
      ? { blocks: [{ address: base, bytes: format === 'bnpf' ? readBnpf(name, text) : file.bytes }] }
      : { intel: readIntel, motorola: readMotorola, tektronix: readTektronix }[format](name, text);
  if (image.blocks.every(({ bytes }) => bytes.length === 0)) throw new FileError(name, 'holds no data');
  if (endOf(image.blocks) > ADDRESS_LIMIT) throw new FileError(name, 'is over the limit of 16 MiB');
  return image;
}

function objectBytes(file: string, { blocks, entry }: LoadImage): Uint8Array {
  const segments = runsOf(blocks).map((run) => ({ ...run, relocatable: false, relocations: [], references: [] }));
  const start = entry === undefined ? undefined : { value: entry, relocatable: false };
  return joinBytes(writeObject(file, { name: '', size: 0, segments, definitions: [], externals: [], entry: start }));
}

/** `file` is named in errors. `fill` goes into the gaps of a binary or BNPF file. */
export function writeLoadFile(file: string, image: LoadImage, format: LoadFormat, fill: number): Uint8Array {
  const last = Math.max(endOf(image.blocks) - 1, image.entry ?? 0);
  if (last > 0xffff && (format === 'object' || format === 'tektronix')) {
    throw new FileError(file, `reaches ${hex(last)}, and the ${format} format has no address past >FFFF`);
  }
  if (format === 'object') return objectBytes(file, image);
  if (format === 'binary') return flatBytes(image.blocks, fill);
  if (format === 'bnpf') return bytesOf(writeBnpf(flatBytes(image.blocks, fill)));
  return bytesOf({ intel: writeIntel, motorola: writeMotorola, tektronix: writeTektronix }[format](image));
}
