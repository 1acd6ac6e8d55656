// Assembles the sources among the files that a user gives.
import { fileText, isDisplayFile } from '../../media/file/host-file.ts';
import { isVariable } from '../../media/file/ti-file.ts';
import type { Medium } from '../../media/medium.ts';
import { kindOfText } from '../../media/text-kind.ts';
import type { Assembly, AssemblyOptions, Language, Source } from '../../toolchain/assembly.ts';
import { isCartridgeCode } from '../../toolchain/cartridge.ts';
import { withFilesInMemory } from '../../toolchain/files-in-memory.ts';
import { assembleGpl } from '../../toolchain/gpl/assemble.ts';
import { assemble9900 } from '../../toolchain/tms9900/assemble.ts';

export interface TypedSource extends Source {
  readonly language: Language;
}

export function sourceIn(medium: Medium): TypedSource | undefined {
  const { name } = medium;
  if (medium.kind === 'source') return { name, language: medium.language, content: medium.bytes };
  if (medium.kind !== 'ti-file' || !isDisplayFile(medium.file) || !isVariable(medium.file)) return undefined;
  const content = fileText(medium.file);
  const language = kindOfText(name, content);
  return language === 'gpl' || language === '9900' ? { name, language, content } : undefined;
}

/**
 * Assembles the sources that no other one includes. 9900 code is for a cartridge if it stands beside GPL or is written
 * as one, and otherwise for the loader.
 */
export function assembleSources(sources: readonly TypedSource[], options: Omit<AssemblyOptions, 'target'>): Assembly[] {
  const files = withFilesInMemory(new Map(sources.map(({ name, content }) => [name, content])), options.files);
  const hasGpl = sources.some(({ language }) => language === 'gpl');
  const assemblies = sources.map((source) => {
    if (source.language === 'gpl') return assembleGpl(source, { ...options, files, target: 'cartridge' });
    const forLoader = hasGpl ? undefined : assemble9900(source, { ...options, files, target: 'object' });
    return forLoader && !isCartridgeCode(forLoader)
      ? forLoader
      : assemble9900(source, { ...options, files, target: 'cartridge' });
  });
  const included = new Set(assemblies.flatMap((assembly) => assembly.files.slice(1)));
  const mains = assemblies.filter(({ file }) => !included.has(file.replace(/^\.\//, '')));
  return mains.length > 0 ? mains : assemblies;
}
