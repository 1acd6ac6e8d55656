// `ti99 convert`.
import { type LoadFormat, readLoadFile, textFormatOf, writeLoadFile } from '../media/load-formats/load-formats.ts';
import { joinImages, type LoadImage, splitImage } from '../media/load-formats/load-image.ts';
import { readObjectFile } from '../media/object/object-file.ts';
import { kindOfText } from '../media/text-kind.ts';
import { decodeText, looksLikeText } from '../media/text.ts';
import { link } from '../toolchain/linker.ts';
import { FileError, UsageError } from '../util/errors.ts';
import { readNamedFile, refuseToReplace, writeAtomically } from './files.ts';

export interface ConvertFlags {
  readonly output: string;
  readonly format: LoadFormat;
  readonly from?: LoadFormat;
  readonly base?: number;
  readonly fill?: number;
  readonly split?: boolean;
  readonly join?: string;
}

function readImage(path: string, from: LoadFormat | undefined, base: number): LoadImage {
  const file = readNamedFile(path);
  const module = from === undefined || from === 'object' ? readObjectFile(file) : undefined;
  if (module) return link([{ file: path, module }], base);
  if (from === 'object') throw new FileError(path, 'is not tagged object code');
  const format = from ?? textFormatOf(file);
  if (!format && looksLikeText(file.bytes) && kindOfText(path, decodeText(file.bytes)) !== 'text') {
    throw new FileError(path, 'is a source: assemble it first, or take it as it is with --from binary');
  }
  return readLoadFile(file, format ?? 'binary', base);
}

export function convert(path: string, { output, format, from, base = 0, fill = 0, split, join }: ConvertFlags): void {
  if (fill > 0xff) throw new UsageError('--fill takes a byte, such as 0xFF');
  const image =
    join === undefined
      ? readImage(path, from, base)
      : joinImages(readImage(path, from, base >> 1), readImage(join, from, base >> 1), fill);
  const names = split ? ['high', 'low'].map((half) => output.replace(/(\.\w+)?$/, `.${half}$&`)) : [output];
  for (const name of names) for (const input of [path, join ?? path]) refuseToReplace(input, name);
  // With no addresses in the files, both halves have to start at the same word.
  const first = image.blocks.reduce((lowest, { address }) => Math.min(lowest, address), Infinity);
  const needsPad = first % 2 === 1 && (format === 'binary' || format === 'bnpf');
  const pad = needsPad ? [{ address: first - 1, bytes: Uint8Array.of(fill) }] : [];
  const parts = split ? splitImage({ blocks: [...pad, ...image.blocks] }) : [image];
  const contents = parts.map((part) => writeLoadFile(path, part, format, fill));
  names.forEach((name, index) => writeAtomically(name, contents[index]));
}
