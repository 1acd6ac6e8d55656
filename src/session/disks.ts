// Disks for the library's users.
import type { Disk } from '../media/disk/disk.ts';
import { readDiskImage, writeDiskImage } from '../media/disk/image.ts';
import { blankDisk as initialisedDisk, GEOMETRIES } from '../media/disk/label.ts';
import { asSectorDisk, mount, onDisk } from '../media/disk/mount.ts';
import { checkName, readFile } from '../media/disk/volume.ts';
import { recordsOf, typeName } from '../media/file/ti-file.ts';
import { type NamedFile, plainFile } from '../media/named-file.ts';
import { UsageError } from '../util/errors.ts';

/** Single or double sided, single or double density, and 40 tracks or 80. */
export type DiskSize = 'sssd' | 'dssd' | 'ssdd' | 'dsdd' | 'dssd80' | 'dsdd80';

export interface DiskFile {
  readonly name: string;
  /** As a catalog shows it: `PROGRAM`, `DIS/VAR 80`, `INT/FIX 128`. */
  readonly type: string;
  /** A PROGRAM is one record. */
  readonly records: readonly Uint8Array[];
}

/** A disk that is ready for files. */
export function blankDisk(name: string, size: DiskSize = 'dssd'): Disk {
  if (!Object.hasOwn(GEOMETRIES, size)) {
    throw new UsageError(`there is no disk size "${size}": there are ${Object.keys(GEOMETRIES).join(', ')}`);
  }
  onDisk(name, () => checkName(name));
  return initialisedDisk(name, GEOMETRIES[size]);
}

/** Reads a sector dump or a PC99 track dump. Throws a FileError if it is neither. */
export function readDisk(image: NamedFile): Disk {
  return readDiskImage(plainFile(image));
}

/** A disk's image, in the format that it was read from. Loose files become a 360K sector dump. */
export function writeDisk(disk: Disk): Uint8Array {
  return writeDiskImage(asSectorDisk(disk));
}

/** The files on a disk. Throws a FileError if it is not formatted, or one of them cannot be read. */
export function diskFiles(disk: Disk): DiskFile[] {
  return onDisk('the image', () => {
    const volume = mount(disk);
    return volume.entries().map(({ name }) => {
      const file = readFile(volume, name);
      return { name, type: typeName(file), records: recordsOf(file).map((record) => record.slice()) };
    });
  });
}
