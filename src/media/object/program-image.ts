// Program images, as the Editor/Assembler's option 5 loads them: files of at most 8K, each starting with three words
// that say whether another file follows, how long this one is, and where it loads.

import { FileError } from '../../util/errors.ts';
import { hex } from '../../util/hex.ts';
import { chunksOf, setWord, wordAt } from '../bytes.ts';
import type { Block } from './module.ts';

const HEADER_LENGTH = 6;
const LONGEST_FILE = 0x2000;
const MORE_FOLLOW = 0xffff;
/** More than 64K can hold, even in small pieces. */
const MOST_FILES = 64;

export interface ImagePart extends Block {
  /** Whether another file follows. */
  readonly continues: boolean;
}

/** Whether a PROGRAM file has the header of an image that loads into RAM. */
export function looksLikeImage(bytes: Uint8Array): boolean {
  if (bytes.length <= HEADER_LENGTH || ![0, MORE_FOLLOW].includes(wordAt(bytes, 0))) return false;
  const [length, address] = [wordAt(bytes, 2), wordAt(bytes, 4)];
  // Files are often padded to whole sectors.
  const lengthFits = length > 0 && length <= bytes.length + HEADER_LENGTH && bytes.length - length < 0x200;
  return lengthFits && address >= 0x2000 && address + length - HEADER_LENGTH <= 0x10000;
}

function readImagePart(file: string, bytes: Uint8Array): ImagePart {
  if (bytes.length < HEADER_LENGTH) throw new FileError(file, 'is too short to be a program image');
  const address = wordAt(bytes, 4);
  // Some files count their header in their length and some do not.
  const length = Math.min(wordAt(bytes, 2), bytes.length - HEADER_LENGTH, 0x10000 - address);
  if (wordAt(bytes, 2) > bytes.length + HEADER_LENGTH) {
    const sizes = `${hex(wordAt(bytes, 2))} bytes and it has ${hex(bytes.length)}`;
    throw new FileError(file, `is a program image that is cut short: its header promises ${sizes}`);
  }
  return { continues: wordAt(bytes, 0) !== 0, address, bytes: bytes.subarray(HEADER_LENGTH, HEADER_LENGTH + length) };
}

/** The name of the file that follows: the last character is raised by one. */
export function nextImageName(name: string): string {
  return name.slice(0, -1) + String.fromCharCode(name.charCodeAt(name.length - 1) + 1);
}

/** The same for a host file, whose extension stays: `GAME1.img` is followed by `GAME2.img`. */
export function nextImagePath(path: string): string {
  const extension = /(?<=[^/\\])\.[a-z]\w*$/i.exec(path)?.[0] ?? '';
  return nextImageName(path.slice(0, path.length - extension.length)) + extension;
}

/** Reads an image and the files that follow it, which `open` finds by name. The program starts at the first block. */
export function readImage(name: string, bytes: Uint8Array, open: (name: string) => Uint8Array | undefined): Block[] {
  const parts = [readImagePart(name, bytes)];
  for (let current = name; parts[parts.length - 1].continues;) {
    if (parts.length === MOST_FILES) throw new FileError(name, `is a program image of more than ${MOST_FILES} files`);
    const names = [nextImagePath(current), nextImageName(current)];
    const [found] = names.flatMap((next) => {
      const content = open(next);
      return content ? [{ next, content }] : [];
    });
    if (!found) throw new FileError(name, `is a program image that goes on in ${names[0]}, which is missing`);
    parts.push(readImagePart((current = found.next), found.content));
  }
  return parts;
}

/** The files for the blocks, split as the SAVE utility does. The program starts at the first block. */
export function writeImage(blocks: readonly Block[]): Uint8Array[] {
  const room = LONGEST_FILE - HEADER_LENGTH;
  const pieces = blocks.flatMap(({ address, bytes }) =>
    chunksOf(bytes, room).map((chunk, index) => ({ address: address + index * room, chunk })),
  );
  return pieces.map(({ address, chunk }, index) => {
    const file = new Uint8Array(HEADER_LENGTH + chunk.length);
    setWord(file, 0, index < pieces.length - 1 ? MORE_FOLLOW : 0);
    setWord(file, 2, file.length);
    setWord(file, 4, address);
    file.set(chunk, HEADER_LENGTH);
    return file;
  });
}
