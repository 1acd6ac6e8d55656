/** The standard header, which may open a ROM at >6000 and any GROM slot. */
import { isPrintable, textOf, wordAt } from '../bytes.ts';
import { GROM_SLOT } from '../grom-image.ts';
import { stemOf } from '../named-file.ts';
import type { Cartridge } from './cartridge.ts';

export const CARTRIDGE_BASE = 0x6000;
export const ROM_BANK = 0x2000;
export const GROM_SPACE = 0x10000 - CARTRIDGE_BASE;
export const HEADER_MARK = 0xaa;
export const PROGRAM_LIST = 6;

/** An entry of the console's menu. */
export interface CartridgeProgram {
  readonly name: string;
  readonly memory: 'rom' | 'grom';
  /** Where it starts. */
  readonly address: number;
}

/** The programs of the header at `offset` in an image that is loaded at `base`. The header's count is often 0. */
export function programsAt(image: Uint8Array, offset: number, base: number): { name: string; address: number }[] {
  if (image[offset] !== HEADER_MARK) return [];
  const programs = [];
  const seen = new Set<number>();
  let entry = wordAt(image, offset + PROGRAM_LIST) - base;
  while (entry > 0 && entry + 5 <= image.length && !seen.has(entry)) {
    seen.add(entry);
    const name = image.subarray(entry + 5, entry + 5 + image[entry + 4]);
    programs.push({ name: textOf(name.filter(isPrintable)).trim(), address: wordAt(image, entry + 2) });
    entry = wordAt(image, entry) - base;
  }
  // The menu shows a header's list from its end.
  return programs.reverse();
}

/** The programs in each GROM slot and then in the ROM bank that shows at power-on. */
export function programsOf({ board, rom, grom }: Omit<Cartridge, 'title'>): CartridgeProgram[] {
  const programs: CartridgeProgram[] = [];
  for (let slot = 0; slot < grom.length; slot += GROM_SLOT) {
    programs.push(...programsAt(grom, slot, CARTRIDGE_BASE).map((entry) => ({ ...entry, memory: 'grom' as const })));
  }
  const first = board === 'paged379i' ? Math.max(0, Math.ceil(rom.length / ROM_BANK) - 1) * ROM_BANK : 0;
  const bank = rom.subarray(first, first + ROM_BANK);
  programs.push(...programsAt(bank, 0, CARTRIDGE_BASE).map((entry) => ({ ...entry, memory: 'rom' as const })));
  return programs;
}

/** Some menus offer only a choice of language, which says nothing of the cartridge. */
const LANGUAGE = /^(FOR )?(ENGLISH|FRANCAIS|DEUTSCH|ITALIANO|ESPANOL|NEDERLANDS|SVENSKA)$/;

/** Names a cartridge after the program that its file is named for, or else its first, or else its file. */
export function titled(contents: Omit<Cartridge, 'title'>, fileName: string): Cartridge {
  const names = programsOf(contents).map(({ name }) => name.replace(/^"(.*)"$/, '$1').replace(/ +/g, ' '));
  const telling = names.filter((name) => /\w/.test(name) && !LANGUAGE.test(name));
  const stem = stemOf(fileName).replace(/_+/g, ' ').toUpperCase();
  const namesake = telling.find((name) => stem.split(/\W+/).includes(name.split(' ')[0]));
  return { ...contents, title: namesake ?? telling.at(0) ?? stem };
}
