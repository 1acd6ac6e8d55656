import type { SourceFiles } from './assembly.ts';

/** Files for COPY and BCOPY, by their paths. */
export function filesInMemory(contents: ReadonlyMap<string, Uint8Array | string>): Required<SourceFiles> {
  return {
    read: (path) => contents.get(path),
    list(folder) {
      const prefix = folder === '' || folder.endsWith('/') ? folder : `${folder}/`;
      return [...contents.keys()]
        .filter((path) => path.startsWith(prefix))
        .map((path) => path.slice(prefix.length).split('/')[0]);
    },
  };
}

/** The same, with `others` to find what is not among them. */
export function withFilesInMemory(
  contents: ReadonlyMap<string, Uint8Array | string>,
  others: SourceFiles | undefined,
): SourceFiles {
  const given = filesInMemory(contents);
  return {
    read: (path) => given.read(path) ?? others?.read(path),
    list: (folder) => [...given.list(folder), ...(others?.list?.(folder) ?? [])],
  };
}
