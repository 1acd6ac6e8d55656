// Turns the files that a user brings into what the board is to hold, and where it is to start.
import { readLoadFile, textFormatOf } from '../../media/load-formats/load-formats.ts';
import type { LoadImage } from '../../media/load-formats/load-image.ts';
import { extensionOf, type NamedFile } from '../../media/named-file.ts';
import type { Block } from '../../media/object/module.ts';
import { readObjectFile } from '../../media/object/object-file.ts';
import { kindOfText } from '../../media/text-kind.ts';
import { decodeText, looksLikeText } from '../../media/text.ts';
import type { AssemblyOptions, DebugInfo } from '../../toolchain/assembly.ts';
import { formatDiagnostic, throwIfFailed } from '../../toolchain/diagnostics.ts';
import { withFilesInMemory } from '../../toolchain/files-in-memory.ts';
import { isAssembly, link, locate, type Unit } from '../../toolchain/linker.ts';
import { assemble9900 } from '../../toolchain/tms9900/assemble.ts';
import { FileError, UsageError } from '../../util/errors.ts';

export interface ProgramOptions extends Omit<AssemblyOptions, 'target'> {
  /** Where relocatable code goes, by default the start of RAM; and a binary, by default 0. */
  readonly base?: number | undefined;
  /** The label at which to start. */
  readonly start?: string | undefined;
}

export interface BoardProgram {
  readonly blocks: readonly (Block & { readonly file: string })[];
  /** Without one the board starts from its reset vector. */
  readonly entry: number | undefined;
  /** Whether it brings a reset vector of its own. */
  readonly bootable: boolean;
  readonly debugInfo: readonly DebugInfo[];
  readonly warnings: readonly string[];
}

/** The most that could be a memory image for a 9900. */
const LARGEST_IMAGE = 0x10000;
/** Any other binary file could be a ROM image. */
const CONSOLE_MEDIA = /^(rpk|zip|ctg|dsk|dtk|tidisk|wav|flac|ti99state)$/;

type Part = Unit | { readonly file: string; readonly image: LoadImage };

function readPart(file: NamedFile, options: ProgramOptions): Part {
  const { name, bytes } = file;
  if (CONSOLE_MEDIA.test(extensionOf(name))) throw new FileError(name, 'is a kind of file that only the 99/4A takes');
  const module = readObjectFile(file);
  if (module) return { file: name, module };
  const format = textFormatOf(file);
  if (format) return { file: name, image: readLoadFile(file, format, options.base ?? 0) };
  if (bytes.length > 0 && looksLikeText(bytes)) {
    const kind = kindOfText(name, decodeText(bytes));
    if (kind === 'gpl' || kind === 'basic') throw new FileError(name, 'is GPL or BASIC, which only the 99/4A runs');
    return assemble9900({ name, content: bytes }, { ...options, target: 'object' });
  }
  if (bytes.length > LARGEST_IMAGE)
    throw new FileError(name, 'is too large for a ROM image: the board has 64K at most');
  return {
    file: name,
    image: { ...readLoadFile(file, 'binary', options.base ?? 0), entry: options.base || undefined },
  };
}

function labelValue(debugInfo: readonly DebugInfo[], name: string): number | undefined {
  return debugInfo.flatMap(({ symbols }) => symbols).find((symbol) => symbol.name === name.toUpperCase())?.value;
}

/** Sources and object files are linked together. A source that another one includes is left to that one. */
export function readBoardProgram(files: readonly NamedFile[], options: ProgramOptions, ramStart: number): BoardProgram {
  const sources = withFilesInMemory(new Map(files.map(({ name, bytes }) => [name, bytes])), options.files);
  const all = files.map((file) => readPart(file, { ...options, files: sources }));
  const included = new Set(all.flatMap((part) => ('module' in part && isAssembly(part) ? part.files.slice(1) : [])));
  const parts = all.filter(({ file }) => !included.has(file.replace(/^\.\//, '')));
  const units = parts.filter((part) => 'module' in part);
  const images = parts.filter((part) => 'image' in part);
  const assemblies = units.filter(isAssembly);
  throwIfFailed(...assemblies);
  const linked = link(units, options.base ?? ramStart);
  const debugInfo = units.map((unit, index) => locate(unit, linked.bases[index]));
  const owners = units.flatMap(({ file, module }) => module.segments.map(() => file));
  const blocks = [
    ...images.flatMap(({ file, image }) => image.blocks.map((block) => ({ ...block, file }))),
    ...linked.blocks.map((block, index) => ({ ...block, file: owners[index] })),
  ];
  const bootable = blocks.some(({ address, bytes }) => address <= 2 && address + bytes.length > 2);

  let entry = linked.entry ?? images.find(({ image }) => image.entry !== undefined)?.image.entry;
  if (options.start !== undefined) {
    entry = labelValue(debugInfo, options.start);
    if (entry === undefined) throw new UsageError(`there is no label or DEF ${options.start} to start at`);
  } else if (!bootable) {
    const firstInstruction = debugInfo.flatMap(({ sourceMap }) => sourceMap).find(({ code }) => code)?.address;
    entry ??= labelValue(debugInfo, 'START') ?? labelValue(debugInfo, 'MAIN') ?? firstInstruction;
  }
  const warnings = assemblies.flatMap(({ diagnostics }) => diagnostics.map(formatDiagnostic));
  if (files.length > 0 && entry === undefined && !bootable) {
    warnings.push(`${files[0].name}: has no entry point and no reset vector, so the monitor starts`);
  }
  return { blocks, entry, bootable, debugInfo, warnings };
}
