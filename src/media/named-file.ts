import { UsageError } from '../util/errors.ts';

/** A file as the user brought it. The name may hold folders, separated by `/`. */
export interface NamedFile {
  readonly name: string;
  readonly bytes: Uint8Array;
  /** @internal The folder or zip that it came in, if the user chose that and not the file. */
  readonly container?: string;
}

/** The most that is read or unpacked at one time, recordings aside. */
export const SIZE_LIMIT = 128 * 1024 * 1024;

/** The file with its bytes in a plain array. Node's Buffer passes for one, but its `slice` does not copy. */
export function plainFile(file: NamedFile): NamedFile {
  const { bytes } = file;
  if (bytes.constructor === Uint8Array) return file;
  if (!ArrayBuffer.isView(bytes)) throw new UsageError(`the bytes of ${file.name} must be a Uint8Array`);
  return { ...file, bytes: new Uint8Array(bytes.buffer, bytes.byteOffset, bytes.byteLength) };
}

/** The name without its folders. */
export function baseName(name: string): string {
  return name.slice(Math.max(name.lastIndexOf('/'), name.lastIndexOf('\\')) + 1);
}

/** The folders of a name, with the last separator. */
export function folderOf(name: string): string {
  return name.slice(0, name.length - baseName(name).length);
}

/** The extension in lower case, without its dot; empty if there is none. */
export function extensionOf(name: string): string {
  return /.\.(\w+)$/.exec(baseName(name))?.[1].toLowerCase() ?? '';
}

/** The name without its folders and its extension. */
export function stemOf(name: string): string {
  return baseName(name).replace(/(?<=.)\.\w+$/, '');
}

/** Whether a file is one that an operating system leaves in folders and archives. */
export function isHostClutter(name: string): boolean {
  return /(^|\/)__MACOSX\//.test(name) || /^(\.|thumbs\.db$|desktop\.ini$)/i.test(baseName(name));
}
