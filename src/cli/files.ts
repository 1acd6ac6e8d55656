/** The command's access to the host's files. Every failure is a FileError. */
import * as fs from 'node:fs';
import { basename, dirname, join } from 'node:path';
import { isHostClutter, SIZE_LIMIT, type NamedFile } from '../media/named-file.ts';
import { FileError } from '../util/errors.ts';

const CAUSES: Partial<Record<string, string>> = {
  ENOENT: 'there is no such file or folder',
  ENOTDIR: 'part of its path is not a folder',
  EISDIR: 'it is a folder',
  EACCES: 'permission is denied',
  EPERM: 'permission is denied',
  EROFS: 'the file system is read-only',
  ENOSPC: 'the device is full',
  ENAMETOOLONG: 'its name is too long',
  ELOOP: 'its links form a loop',
};

/** Hours of tape as WAV outgrow every other kind of file. */
const FILE_LIMIT = 2047 * 2 ** 20;

/** Runs an operation on `path`, and puts the host's failure into plain words. */
export function onHostFile<T>(path: string, verb: 'read' | 'written' | 'deleted', operation: () => T): T {
  try {
    return operation();
  } catch (error) {
    const { code, message } = error as NodeJS.ErrnoException;
    if (code === undefined) throw error;
    throw new FileError(path, `cannot be ${verb}: ${CAUSES[code] ?? message}`);
  }
}

export function isFolder(path: string): boolean {
  return onHostFile(path, 'read', () => fs.statSync(path).isDirectory());
}

export function readNamedFile(path: string): NamedFile {
  return onHostFile(path, 'read', () => {
    const stats = fs.statSync(path);
    if (stats.isCharacterDevice() || stats.isBlockDevice()) throw new FileError(path, 'is a device, not a file');
    if (stats.size > FILE_LIMIT) throw new FileError(path, 'is 2 GiB or more, which is over the limit');
    const buffer = fs.readFileSync(path);
    // A plain view, because a Buffer's slice() does not copy.
    return { name: path, bytes: new Uint8Array(buffer.buffer, buffer.byteOffset, buffer.length) };
  });
}

/** The files directly in a folder, by name, without hidden ones. */
export function listFolder(folder: string): { path: string; size: number }[] {
  return onHostFile(folder, 'read', () =>
    fs
      .readdirSync(folder)
      .filter((name) => !isHostClutter(name))
      .sort()
      .flatMap((name) => {
        const path = join(folder, name);
        const stats = fs.statSync(path, { throwIfNoEntry: false });
        return stats?.isFile() ? { path, size: stats.size } : [];
      }),
  );
}

/** Reads files. A folder gives the files directly in it. */
export function readNamedFiles(paths: readonly string[]): NamedFile[] {
  return paths.flatMap((path) => (isFolder(path) ? readFolder(path) : readNamedFile(path)));
}

function readFolder(folder: string): NamedFile[] {
  const files = listFolder(folder);
  if (files.length === 0) throw new FileError(folder, 'is a folder with no files in it');
  if (files.reduce((sum, { size }) => sum + size, 0) > SIZE_LIMIT) {
    throw new FileError(folder, `is a folder of over ${SIZE_LIMIT / 2 ** 20} MiB: name the files to open`);
  }
  return files.map(({ path }) => ({ ...readNamedFile(path), container: folder }));
}

/** An input may be the only copy of a tape or a chip, whatever path or link leads to it. */
export function refuseToReplace(input: string, output: string): void {
  const [a, b] = [input, output].map((path) =>
    onHostFile(path, 'read', () => fs.statSync(path, { throwIfNoEntry: false })),
  );
  if (a?.isFile() && a.dev === b?.dev && a.ino === b.ino)
    throw new FileError(output, 'is the file being read: name another to write');
}

/** Writes a file so that being killed leaves the old contents or the new. A link is followed, and the mode is kept. */
export function writeAtomically(path: string, contents: Uint8Array | string): void {
  onHostFile(path, 'written', () => {
    const old = fs.statSync(path, { throwIfNoEntry: false });
    // A terminal or a pipe cannot be replaced, and a folder must not be.
    if (old && !old.isFile()) return fs.writeFileSync(path, contents);
    if (old) fs.accessSync(path, fs.constants.W_OK);
    const target = old ? fs.realpathSync(path) : path;
    const temporary = join(dirname(target), `.${basename(target).slice(0, 64)}.${crypto.randomUUID()}`);
    try {
      fs.writeFileSync(temporary, contents, { flag: 'wx', flush: true });
      if (old) fs.chmodSync(temporary, old.mode);
      fs.renameSync(temporary, target);
    } finally {
      fs.rmSync(temporary, { force: true });
    }
  });
}
