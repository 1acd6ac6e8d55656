// Turns assembled sources and object modules into the files that a user asks for.

import { joinBytes } from '../media/bytes.ts';
import { CARTRIDGE_BASE, ROM_BANK } from '../media/cartridge/header.ts';
import { writeRpk } from '../media/cartridge/rpk.ts';
import { tiNameOf } from '../media/file/names.ts';
import { DIS_FIX_80, programFile, recordFile } from '../media/file/ti-file.ts';
import { writeTifiles } from '../media/file/wrappers.ts';
import type { NamedFile } from '../media/named-file.ts';
import { nextImageName, nextImagePath, writeImage } from '../media/object/program-image.ts';
import { writeObject } from '../media/object/write-object.ts';
import { FileError } from '../util/errors.ts';
import { hexDigits } from '../util/hex.ts';
import type { AssemblyOptions, SaveRange } from './assembly.ts';
import { buildCartridge } from './cartridge.ts';
import { throwIfFailed } from './diagnostics.ts';
import { fixModule, isAssembly, joinModules, link, locate, type Program, type Unit } from './linker.ts';
import { bankCount, bytesIn, extentOf, imageBlocks, savedRanges } from './memory-image.ts';
import { UTILITY_SYMBOLS } from './tms9900/predefined.ts';

export type OutputFormat = 'object' | 'compressed' | 'image' | 'binary' | 'rpk';

/** For each output format, the target to assemble for. */
export const TARGETS: Readonly<Record<OutputFormat, AssemblyOptions['target']>> = {
  object: 'object',
  compressed: 'object',
  image: 'image',
  binary: 'binary',
  rpk: 'cartridge',
};

/** Where the Editor/Assembler loads its first module. */
export const HIGH_MEMORY = 0xa000;

export interface BuildOptions {
  readonly format: OutputFormat;
  /** The first file's name, from which any others get theirs. */
  readonly output: string;
  /** Where relocatable code goes: by default >A000 in an image and 0 in a binary, while object code stays relocatable. */
  readonly base?: number | undefined;
  /** The menu entry, if a cartridge header has to be added. */
  readonly name?: string | undefined;
  /** Wraps object code and images as TIFILES. */
  readonly tifiles?: boolean | undefined;
}

export interface Build {
  readonly files: readonly NamedFile[];
  /** The load address of each unit; nothing, if the result is still relocatable. */
  readonly bases: readonly number[] | undefined;
  readonly warnings: readonly string[];
}

function objectFiles(units: readonly Unit[], { format, output, base, tifiles }: BuildOptions): Build {
  const { module, offsets } = joinModules(units);
  const records = writeObject(
    units[0].file,
    base === undefined ? module : fixModule(module, base),
    format === 'compressed',
  );
  const bytes = tifiles ? writeTifiles(recordFile(tiNameOf(output), DIS_FIX_80, records)) : joinBytes(records);
  return {
    files: [{ name: output, bytes }],
    bases: base === undefined ? base : offsets.map((offset) => base + offset),
    warnings: [],
  };
}

function imageFiles(
  units: readonly Unit[],
  program: Program,
  saves: readonly SaveRange[],
  options: BuildOptions,
): NamedFile[] {
  const { file } = units[0];
  if (bankCount(program.blocks) > 1)
    throw new FileError(file, 'a program image cannot hold banks; make a binary or a cartridge');
  const labels = units.flatMap((unit, index) => locate(unit, program.bases[index]).symbols);
  const images = writeImage(imageBlocks(program, saves, new Map(labels.map(({ name, value }) => [name, value]))));
  if (images.length === 0) throw new FileError(file, 'has no code to put in a program image');
  let name = options.output;
  let tiName = tiNameOf(name);
  return images.map((bytes, index) => {
    if (index > 0) [name, tiName] = [nextImagePath(name), nextImageName(tiName)];
    return { name, bytes: options.tifiles ? writeTifiles(programFile(tiName, bytes)) : bytes };
  });
}

/** One file for each SAVE range, or for the whole program, with its banks end to end. */
function binaryFiles({ blocks }: Program, saves: readonly SaveRange[], output: string): NamedFile[] {
  const banks = bankCount(blocks);
  const whole = extentOf(blocks);
  const rom = { from: CARTRIDGE_BASE, to: CARTRIDGE_BASE + ROM_BANK };
  const isBankedRom = banks > 1 && whole.from >= rom.from && whole.to <= rom.to;
  const ranges = saves.length > 0 ? savedRanges(blocks, saves) : [isBankedRom ? rom : whole];
  return ranges.map((range) => ({
    name: ranges.length === 1 ? output : output.replace(/(\.\w+)?$/, `_${hexDigits(range.from).toLowerCase()}$&`),
    bytes: joinBytes(Array.from({ length: banks }, (_, bank) => bytesIn(blocks, range, bank))),
  }));
}

/** Links the units and makes their files. Throws an `AssemblyError` if a source had errors. */
export function build(units: readonly Unit[], options: BuildOptions): Build {
  const { format, output } = options;
  const assemblies = units.filter(isAssembly);
  throwIfFailed(...assemblies);
  if (format === 'object' || format === 'compressed') return objectFiles(units, options);
  if (format === 'rpk') {
    const { cartridge, bases } = buildCartridge(units, options.name);
    return { files: [{ name: output, bytes: writeRpk(cartridge) }], bases, warnings: [] };
  }
  const program = link(units, options.base ?? (format === 'image' ? HIGH_MEMORY : 0), UTILITY_SYMBOLS);
  const saves = units.flatMap((unit, index) => {
    const placed = (place: SaveRange['from']): SaveRange['from'] =>
      place && { value: place.value + (place.relocatable ? program.bases[index] : 0), relocatable: false };
    return isAssembly(unit) ? unit.saves.map(({ from, to }) => ({ from: placed(from), to: placed(to) })) : [];
  });
  const warnings = units.flatMap(({ file, module }) => {
    const used = module.externals.filter((name) => UTILITY_SYMBOLS.has(name) && !program.symbols.has(name));
    return used.length === 0
      ? []
      : `${file}: warning: the output does not hold ${used.join(', ')}; it needs the Editor/Assembler's utilities in low memory`;
  });
  const files = format === 'image' ? imageFiles(units, program, saves, options) : binaryFiles(program, saves, output);
  return { files, bases: program.bases, warnings };
}
