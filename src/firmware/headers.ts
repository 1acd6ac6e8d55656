// The lists in ROM and GROM headers: power-up routines, programs, devices and subprograms.
import type { Guest } from '../machines/ti99/guest.ts';

/** The offsets in a header of the lists' first links. */
export const PROGRAM_LIST = 6;

const VALID_HEADER = 0xaa;
/** More entries than any real list has. A list that loops is cut off here. */
const LONGEST_LIST = 256;

export type ByteReader = (address: number) => number;

export interface ListEntry {
  /** Where the entry itself is. */
  readonly link: number;
  /** Where its code starts. */
  readonly address: number;
  readonly name: number[];
}

/** The entries of one list of the header at an address, if there is a header. */
function listEntries(read: ByteReader, header: number, list: number): ListEntry[] {
  const word = (address: number): number => (read(address) << 8) | read(address + 1);
  const entries: ListEntry[] = [];
  if (read(header) !== VALID_HEADER) return entries;
  for (let link = word(header + list); link !== 0 && entries.length < LONGEST_LIST; link = word(link)) {
    const name = Array.from({ length: read(link + 4) }, (_, at) => read(link + 5 + at));
    entries.push({ link, address: word(link + 2), name });
  }
  return entries;
}

/** One list of all eight GROMs, in the order in which the console searches them: from the highest down. */
export function gromEntries({ machine }: Guest, list: number): ListEntry[] {
  const read: ByteReader = (address) => machine.grom.bytes[address & 0xffff];
  return [7, 6, 5, 4, 3, 2, 1, 0].flatMap((slot) => listEntries(read, slot << 13, list));
}

/** One list of the cartridge's ROM at >6000, or of the card whose ROM is at >4000. */
export function romEntries({ machine }: Guest, header: number, list: number): ListEntry[] {
  return listEntries((address) => machine.memory.peekByte(address), header, list);
}
