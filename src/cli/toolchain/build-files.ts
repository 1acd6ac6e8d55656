// What `asm`, `gpl` and `link` do: read sources and objects, report faults, and write every output or none.

import { resolve } from 'node:path';
import { formatFor, placedAssemblies, readUnit } from '../../toolchain/assemble.ts';
import type { Assembly, Language } from '../../toolchain/assembly.ts';
import { build, type Build } from '../../toolchain/build.ts';
import { formatDiagnostic } from '../../toolchain/diagnostics.ts';
import { isAssembly, type Unit } from '../../toolchain/linker.ts';
import { formatListing, formatSourceMap, formatSymbols } from '../../toolchain/listing.ts';
import { FileError } from '../../util/errors.ts';
import { readNamedFile, writeAtomically } from '../files.ts';
import { sourceOptions } from './host-sources.ts';
import type { BuildFlags } from './options.ts';

const SOURCE_HAS_ERRORS = 1;
const MOST_SHOWN = 1000;

/** Prints the diagnostics, and tells whether there were errors. */
function report(assemblies: readonly Assembly[], quiet = false): boolean {
  const all = assemblies.flatMap(({ diagnostics }) => diagnostics);
  for (const note of all.filter(({ severity }) => severity === 'note')) console.log(note.message);
  const errors = all.filter(({ severity }) => severity === 'error').length;
  const shown = all.filter(({ severity }) => severity === 'error' || (severity === 'warning' && !quiet));
  const lines = shown.slice(0, MOST_SHOWN).map(formatDiagnostic);
  if (shown.length > MOST_SHOWN) lines.push(`... and ${shown.length - MOST_SHOWN} more`);
  if (errors > 0) lines.push(`${errors} error${errors === 1 ? '' : 's'}; nothing was written`);
  if (lines.length > 0) console.error(lines.join('\n'));
  return errors > 0;
}

function reports(units: readonly Unit[], built: Build, flags: BuildFlags): [path: string, text: string][] {
  const placed = placedAssemblies(units, built);
  const wanted: [string | undefined, () => string][] = [
    [flags.listing, () => units.filter(isAssembly).map(formatListing).join('\n')],
    [flags.symbols, () => formatSymbols(placed.flatMap(({ symbols }) => symbols))],
    [flags.sourceMap, () => formatSourceMap(placed)],
  ];
  return wanted.flatMap(([path, text]) => (path === undefined ? [] : [[path, text()]]));
}

/** `language` is that of a source whose name does not say. Without one, only object code will do. */
export function buildFiles(paths: readonly string[], language: Language | undefined, flags: BuildFlags): void {
  const { output, base, name, tifiles } = flags;
  const format = formatFor({ ...flags, language });
  const units = paths.map((path) => readUnit(readNamedFile(path), format, { ...sourceOptions(flags), language }));
  if (report(units.filter(isAssembly), flags.quiet)) {
    process.exitCode = SOURCE_HAS_ERRORS;
    return;
  }
  const built = build(units, { format, output, base, name, tifiles });
  const isEmpty = units.every(({ module }) => module.segments.length === 0);
  const warnings = [...built.warnings, ...(isEmpty ? [`${paths[0]}: warning: it holds no code or data`] : [])];
  if (!flags.quiet) for (const warning of warnings) console.error(warning);

  const outputs = [...built.files.map((file) => [file.name, file.bytes] as const), ...reports(units, built, flags)];
  const taken = new Set(
    units.flatMap((unit) => (isAssembly(unit) ? unit.files : unit.file)).map((path) => resolve(path)),
  );
  for (const [path] of outputs) {
    if (taken.has(resolve(path)))
      throw new FileError(path, 'is also an input or another output, so nothing was written');
    taken.add(resolve(path));
  }
  for (const [path, contents] of outputs) writeAtomically(path, contents);
}
