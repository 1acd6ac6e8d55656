import { existsSync, readdirSync, statSync } from 'node:fs';
import type { AssemblyOptions, SourceFiles } from '../../toolchain/assembly.ts';
import { readNamedFile } from '../files.ts';
import type { SourceFlags } from './options.ts';

/** The host's files, for COPY and BCOPY. */
export const HOST_SOURCES: SourceFiles = {
  read: (path) => (existsSync(path) && statSync(path).isFile() ? readNamedFile(path).bytes : undefined),
  list(folder) {
    try {
      return readdirSync(folder || '.');
    } catch {
      // A folder that cannot be listed holds nothing that COPY could use.
      return [];
    }
  },
};

/** What the flags ask of the assembler. */
export function sourceOptions({ include, define, syntax }: SourceFlags, files = HOST_SOURCES): AssemblyOptions {
  return { files, includePaths: include, defines: define, syntax };
}
