// Our console ROM and GROM, as built from roms/, with the space between their routines filled.
import grom from '../../roms/console/console.gpl?rom';
import rom from '../../roms/console/console.a99?rom';
import type { Firmware } from '../media/firmware/firmware.ts';
import { SeededRandom } from '../util/seeded-random.ts';

/** Opcodes that GPL lacks, so that running into unused GROM is noticed. */
const UNUSED_GPL_OPCODES = [
  0x14, 0x15, 0x17, 0x1a, 0x1c, 0x1e, 0x98, 0x9b, 0x9d, 0x9e, 0xf0, 0xf1, 0xf3, 0xfc, 0xfd, 0xff,
];

/** A flag for each byte that the source fills. */
function providedBy({ written }: RomImage, size: number): Uint8Array {
  const provided = new Uint8Array(size);
  for (const [from, to] of written) provided.fill(1, from, to);
  return provided;
}

/** Cartridges read the console as a table of random numbers, so the gaps hold noise. */
function filled(image: RomImage, size: number, filler: (noise: number) => number): Uint8Array {
  const random = new SeededRandom(0x994a);
  const bytes = new Uint8Array(size);
  for (let address = 0; address < size; address++) bytes[address] = filler(random.below(256));
  for (const [from, to] of image.written) bytes.set(image.bytes.subarray(from - image.origin, to - image.origin), from);
  return bytes;
}

export const LABELS = { rom: rom.symbols, grom: grom.symbols };
export const PROVIDED = { rom: providedBy(rom, 0x2000), grom: providedBy(grom, 0x6000) };

export const NATIVE_IMAGES: Firmware = {
  rom: filled(rom, PROVIDED.rom.length, (noise) => noise),
  grom: filled(grom, PROVIDED.grom.length, (noise) => UNUSED_GPL_OPCODES[noise >> 4]),
};
