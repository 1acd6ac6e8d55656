/** What the subcommands of `ti99 disk` do. */
import { existsSync, mkdirSync } from 'node:fs';
import { join } from 'node:path';
import { writeDiskImage } from '../media/disk/image.ts';
import { blankDisk, GEOMETRIES } from '../media/disk/label.ts';
import { mount, onDisk } from '../media/disk/mount.ts';
import { checkName, noSuchFile, readFile, writeFile, type Volume } from '../media/disk/volume.ts';
import { fileText, importAs, isDisplayFile, toTiFile } from '../media/file/host-file.ts';
import { hostNameOf, printableName, tiNameOf } from '../media/file/names.ts';
import { contentsOf, isProtected, parseRecordFormat, typeName, type TiFile } from '../media/file/ti-file.ts';
import { readWrappedFile, writeTifiles, writeV9t9 } from '../media/file/wrappers.ts';
import type { NamedFile } from '../media/named-file.ts';
import { FileError, UsageError } from '../util/errors.ts';
import { openHostDisk, reportDamage } from './drives.ts';
import { onHostFile, readNamedFiles, refuseToReplace, writeAtomically } from './files.ts';

export interface ExtractOptions {
  output: string;
  format: 'tifiles' | 'v9t9' | 'raw' | 'text';
}

export interface AddOptions {
  name?: string;
  type?: string;
  replace?: boolean;
}

export interface CreateOptions {
  name?: string;
  size: keyof typeof GEOMETRIES;
  replace?: boolean;
}

/** Mounts an image for `work`, and keeps what that changed unless it throws. */
function withVolume(image: string, work: (volume: Volume) => void): void {
  const host = openHostDisk(image);
  const volume = onDisk(image, () => mount(host.disk));
  reportDamage(host);
  onDisk(image, () => work(volume));
  host.save(volume.disk);
}

/** The name as typed if the disk has it, or else in capitals. */
function nameOn(volume: Volume, name: string): string {
  return (volume.entry(name) ?? volume.entry(name.toUpperCase()) ?? noSuchFile(name)).name;
}

export function listDisk(image: string): void {
  withVolume(image, (volume) => {
    const { name, sectors, free } = volume.label();
    const entries = volume.entries();
    const files = `${entries.length} file${entries.length === 1 ? '' : 's'}`;
    console.log(`${printableName(name)}: ${files}, ${sectors - free} sectors used, ${free} free`);
    for (const entry of entries) {
      const columns = [printableName(entry.name).padEnd(10), String(entry.sectors + 1).padStart(4), typeName(entry)];
      console.log([...columns, ...(isProtected(entry) ? ['protected'] : [])].join('  '));
    }
  });
}

export function extractFromDisk(image: string, name: string | undefined, { output, format }: ExtractOptions): void {
  withVolume(image, (volume) => {
    const extract = (file: string, path: string): void =>
      writeAtomically(path, converted(image, readFile(volume, file), format));
    refuseToReplace(image, output);
    if (name !== undefined) return extract(nameOn(volume, name), output);

    onHostFile(output, 'written', () => mkdirSync(output, { recursive: true }));
    const taken = new Set<string>();
    let failures = 0;
    for (const entry of volume.entries().filter((one) => format !== 'text' || isDisplayFile(one))) {
      // Many hosts cannot tell "a" from "A".
      let path = join(output, hostNameOf(entry.name));
      while (taken.has(path.toLowerCase())) path += '.2';
      taken.add(path.toLowerCase());
      try {
        onDisk(image, () => extract(entry.name, path));
      } catch (error) {
        if (!(error instanceof FileError)) throw error;
        console.error(error.message);
        failures++;
      }
    }
    if (failures > 0) throw new FileError(image, `${failures} of its files could not be extracted; the rest were`);
  });
}

function converted(image: string, file: TiFile, format: ExtractOptions['format']): Uint8Array | string {
  if (format === 'tifiles') return writeTifiles(file);
  if (format === 'v9t9') return writeV9t9(file);
  if (format === 'raw') return contentsOf(file);
  if (isDisplayFile(file)) return fileText(file);
  throw new FileError(image, `${printableName(file.name)} is ${typeName(file)}, not text: use --format raw or tifiles`);
}

export function addToDisk(image: string, paths: readonly string[], { name, type, replace }: AddOptions): void {
  const hostFiles = readNamedFiles(paths);
  if (name !== undefined && hostFiles.length > 1) throw new UsageError('--name is for a single file');
  withVolume(image, (volume) => {
    const added = new Set<string>();
    for (const host of hostFiles) {
      const found = imported(host, type);
      const file = { ...found, name: name ?? found.name };
      if (added.has(file.name)) throw new FileError(host.name, `is the second file that would be named ${file.name}`);
      if (!replace && volume.entry(file.name)) {
        throw new FileError(image, `already has a file ${printableName(file.name)}: use --replace or --name`);
      }
      added.add(file.name);
      writeFile(volume, file);
    }
  });
}

function imported(file: NamedFile, type: string | undefined): TiFile {
  if (type === undefined) return toTiFile(file) ?? importAs(file, 'program');
  const format = /^p(rogram)?$/i.test(type) ? 'program' : parseRecordFormat(type);
  if (!format) throw new UsageError(`"${type}" is not a file type such as PROGRAM, DIS/VAR80 or INT/FIX128`);
  return readWrappedFile(file) ?? importAs(file, format);
}

export function deleteFromDisk(image: string, names: readonly string[]): void {
  withVolume(image, (volume) => names.forEach((name) => volume.remove(nameOn(volume, name))));
}

export function createDisk(image: string, { name = tiNameOf(image), size, replace }: CreateOptions): void {
  if (!replace && existsSync(image)) throw new FileError(image, 'exists already: use --replace to write over it');
  onDisk(image, () => checkName(name));
  writeAtomically(image, writeDiskImage(blankDisk(name, GEOMETRIES[size])));
}
