// What `disassemble` does: finds the code in a file, and where it loads.

import { chunksOf } from '../../media/bytes.ts';
import type { Cartridge } from '../../media/cartridge/cartridge.ts';
import { CARTRIDGE_BASE, HEADER_MARK, ROM_BANK } from '../../media/cartridge/header.ts';
import { contentsOf } from '../../media/file/ti-file.ts';
import { readWrappedFile } from '../../media/file/wrappers.ts';
import { extensionOf, type NamedFile } from '../../media/named-file.ts';
import type { Block, ObjectModule } from '../../media/object/module.ts';
import { readObjectFile } from '../../media/object/object-file.ts';
import { looksLikeImage, readImage } from '../../media/object/program-image.ts';
import { openFiles } from '../../media/open.ts';
import type { Language } from '../../toolchain/assembly.ts';
import { HIGH_MEMORY } from '../../toolchain/build.ts';
import { disassembleProgram, type DisassemblyOptions } from '../../toolchain/disassemble-program.ts';
import { isName } from '../../toolchain/front/expression.ts';
import { link } from '../../toolchain/linker.ts';
import { REGISTER_NAMES } from '../../toolchain/tms9900/encoder.ts';
import { HARDWARE_SYMBOLS, UTILITY_SYMBOLS } from '../../toolchain/tms9900/predefined.ts';
import { FileError } from '../../util/errors.ts';
import { hex } from '../../util/hex.ts';
import { readNamedFile, refuseToReplace, writeAtomically } from '../files.ts';
import { HOST_SOURCES } from './host-sources.ts';

export interface DisassembleFlags {
  readonly output?: string;
  readonly language?: Language;
  readonly origin?: number;
  readonly start?: number[];
  readonly linear?: boolean;
}

interface Code extends DisassemblyOptions {
  readonly language: Language;
  readonly blocks: readonly Block[];
}

function unwrapped(file: NamedFile): Uint8Array {
  const wrapped = readWrappedFile(file);
  return wrapped ? contentsOf(wrapped) : file.bytes;
}

function cartridgeCode(file: string, { rom, grom }: Pick<Cartridge, 'rom' | 'grom'>, wanted?: Language): Code {
  const language = wanted ?? (grom.length > 0 ? 'gpl' : '9900');
  const bytes = language === 'gpl' ? grom : rom;
  if (bytes.length === 0) throw new FileError(file, `is a cartridge with no ${language === 'gpl' ? 'GROM' : 'ROM'}`);
  const banks = language === 'gpl' ? [grom] : chunksOf(rom, ROM_BANK);
  return { language, blocks: banks.map((part, bank) => ({ address: CARTRIDGE_BASE, bytes: part, bank })) };
}

function objectCode(file: string, module: ObjectModule, base: number): Code {
  const unknown = module.externals.filter((name) => !UTILITY_SYMBOLS.has(name) && !HARDWARE_SYMBOLS.has(name));
  if (unknown.length > 0) console.error(`${file}: warning: no module defines ${unknown.join(', ')}, shown as >0000`);
  const predefined = new Map([...UTILITY_SYMBOLS, ...unknown.map((name) => [name, 0] as const)]);
  const { blocks, symbols, entry } = link([{ file, module }], base, predefined);
  const labels = new Map([...symbols].filter(([name]) => isName(name) && !REGISTER_NAMES.has(name)));
  return { language: '9900', blocks, labels, starts: entry === undefined ? [...symbols.values()] : [entry] };
}

function codeIn(file: NamedFile, { language, origin }: DisassembleFlags): Code {
  const { name } = file;
  const module = language === 'gpl' ? undefined : readObjectFile(file);
  if (module) return objectCode(name, module, origin ?? HIGH_MEMORY);
  const bytes = unwrapped(file);
  if (bytes.length === 0) throw new FileError(name, 'is empty');
  if (origin !== undefined) {
    if (origin + bytes.length > 0x10000)
      throw new FileError(name, `has ${bytes.length} bytes, which from ${hex(origin)} run past >FFFF`);
    return { language: language ?? '9900', blocks: [{ address: origin, bytes }] };
  }
  if (language !== 'gpl' && looksLikeImage(bytes)) {
    const blocks = readImage(name, bytes, (next) => {
      const content = HOST_SOURCES.read(next);
      return content instanceof Uint8Array ? unwrapped({ name: next, bytes: content }) : undefined;
    });
    return { language: '9900', blocks, starts: [blocks[0].address] };
  }
  if (bytes[0] === HEADER_MARK && language) return cartridgeCode(name, { rom: bytes, grom: bytes }, language);
  const isCartridge = bytes[0] === HEADER_MARK || ['rpk', 'zip', 'ctg'].includes(extensionOf(name));
  const medium = isCartridge ? openFiles([file]).at(0) : undefined;
  if (medium?.kind === 'cartridge') return cartridgeCode(name, medium.cartridge, language);
  throw new FileError(name, 'is not a cartridge, object code or a program image; for raw bytes, give --origin');
}

export function disassembleFile(path: string, flags: DisassembleFlags): void {
  const { output, linear, start = [] } = flags;
  if (output !== undefined) refuseToReplace(path, output);
  const { language, blocks, starts = [], labels } = codeIn(readNamedFile(path), flags);
  const text = disassembleProgram(language, blocks, { starts: [...starts, ...start], linear, labels });
  if (output === undefined) process.stdout.write(text);
  else writeAtomically(output, text);
}
