// From a user's sources and object files to the files that they ask for. The command and the library both come this way.

import { extensionOf, type NamedFile, plainFile, stemOf } from '../media/named-file.ts';
import { readObjectFile } from '../media/object/object-file.ts';
import { FileError, UsageError } from '../util/errors.ts';
import type { Assembly, AssemblyOptions, Language } from './assembly.ts';
import { build, type Build, type OutputFormat, TARGETS } from './build.ts';
import { formatDiagnostic } from './diagnostics.ts';
import { withFilesInMemory } from './files-in-memory.ts';
import { sourceText } from './front/source-library.ts';
import { assembleGpl } from './gpl/assemble.ts';
import { isAssembly, locate, type Unit } from './linker.ts';
import { formatListing } from './listing.ts';
import { assemble9900 } from './tms9900/assemble.ts';

export interface AssembleOptions extends Omit<AssemblyOptions, 'target'> {
  /** By default `rpk` if `output` ends so, and otherwise `object`, or `binary` for GPL. */
  readonly format?: OutputFormat | undefined;
  /** The name of the first file that is made. By default it is made from the first source's. */
  readonly output?: string | undefined;
  /** Of sources whose names do not tell. By default it is the first file's, or else `9900`. */
  readonly language?: Language | undefined;
  /** Where relocatable code goes: by default >A000 in an image and 0 in a binary, while object code stays relocatable. */
  readonly base?: number | undefined;
  /** The menu entry, if a cartridge header has to be added. */
  readonly name?: string | undefined;
  /** Wraps object code and images as TIFILES. */
  readonly tifiles?: boolean | undefined;
}

export interface AssembleResult {
  /** There is more than one only for an image of over 8K, or a binary with several SAVE ranges. */
  readonly files: readonly NamedFile[];
  /** The value of each label and constant, by its name in capitals. */
  readonly symbols: Readonly<Record<string, number>>;
  readonly listing: string;
  readonly warnings: readonly string[];
}

const LANGUAGES: Partial<Record<string, Language>> = { gpl: 'gpl', g99: 'gpl', a99: '9900', asm: '9900' };
const USUAL_ENDINGS: Readonly<Record<OutputFormat, string>> = {
  object: '.obj',
  compressed: '.obj',
  image: '1',
  binary: '.bin',
  rpk: '.rpk',
};

/** The format to make. Throws if the other options do not go with it. */
export function formatFor({ format: given, output = '', language, base, tifiles }: AssembleOptions): OutputFormat {
  const format = given ?? (extensionOf(output) === 'rpk' ? 'rpk' : language === 'gpl' ? 'binary' : 'object');
  const formats = language === 'gpl' ? ['binary', 'rpk'] : Object.keys(TARGETS);
  if (!formats.includes(format)) throw new UsageError(`the format is one of ${formats.join(', ')}, not "${format}"`);
  if (format === 'rpk' && base !== undefined)
    throw new UsageError('a base address does not go with a cartridge, whose ROM is at >6000');
  if (tifiles && (format === 'rpk' || format === 'binary'))
    throw new UsageError('TIFILES is only for object code and images');
  return format;
}

/** Reads object code, or assembles a source. Without a `language`, only object code will do. */
export function readUnit(file: NamedFile, format: OutputFormat, options: AssembleOptions): Unit {
  const { name, bytes } = file;
  const usual = options.language;
  const module = usual === 'gpl' ? undefined : readObjectFile(file);
  if (module) return { file: name, module };
  if (!usual) throw new FileError(name, 'is not tagged object code; to link sources, give them to `ti99 asm`');
  const source = { name, content: bytes };
  if (sourceText(source) === undefined) throw new FileError(name, 'is not a source: it holds binary data');
  const named = LANGUAGES[extensionOf(name)];
  const language = format === 'rpk' ? (named ?? usual) : usual;
  if (named === 'gpl' && language !== 'gpl')
    throw new FileError(name, 'is GPL: use `ti99 gpl`, or make a cartridge with --format rpk');
  if (extensionOf(name) === 'a99' && language === 'gpl')
    throw new FileError(name, 'is 9900 code: use `ti99 asm`, or make a cartridge with --format rpk');
  return (language === 'gpl' ? assembleGpl : assemble9900)(source, { ...options, target: TARGETS[format] });
}

/** The assemblies among some units, with their symbols and source maps at the addresses that a build gave them. */
export function placedAssemblies(units: readonly Unit[], { bases }: Build): Assembly[] {
  return units.flatMap((unit, index) =>
    isAssembly(unit) ? { ...unit, ...(bases && locate(unit, bases[index])) } : [],
  );
}

/**
 * Assembles sources and links them with any object files, as `ti99 asm` and `ti99 gpl` do. A file that another one
 * includes is left to that one. Errors in the sources throw an AssemblyError.
 */
export function assemble(sources: readonly NamedFile[], options: AssembleOptions = {}): AssembleResult {
  if (sources.length === 0) throw new UsageError('there is nothing to assemble');
  const given = sources.map(plainFile);
  const language = options.language ?? LANGUAGES[extensionOf(given[0].name)] ?? '9900';
  const format = formatFor({ ...options, language });
  const files = withFilesInMemory(new Map(given.map(({ name, bytes }) => [name, bytes])), options.files);
  const units: Unit[] = [];
  for (const file of given) {
    const isIncluded = units.some((unit) => isAssembly(unit) && unit.files.slice(1).includes(file.name));
    if (!isIncluded) units.push(readUnit(file, format, { ...options, language, files }));
  }
  const output = options.output ?? stemOf(given[0].name) + USUAL_ENDINGS[format];
  const built = build(units, { ...options, format, output });
  const assemblies = placedAssemblies(units, built);
  const symbols = assemblies.flatMap((assembly) => assembly.symbols).filter(({ kind }) => kind !== 'external');
  return {
    files: built.files,
    symbols: Object.fromEntries(symbols.toReversed().map(({ name, value }) => [name, value])),
    listing: units.filter(isAssembly).map(formatListing).join('\n'),
    warnings: [...assemblies.flatMap(({ diagnostics }) => diagnostics.map(formatDiagnostic)), ...built.warnings],
  };
}
