/** What can be in a drive. A disk is plain data and never changes: writing gives a new one that shares the rest. */
import { sameBytes } from '../bytes.ts';
import type { FileEntry } from '../file/descriptor.ts';

export type Disk = SectorDisk | FileDisk;

export interface SectorDisk {
  readonly kind: 'sectors';
  /** @internal In logical order. A sector that cannot be read has no bytes. */
  readonly sectors: readonly Uint8Array[];
  /** @internal The PC99 track dump that it was read from, so that it can be saved as one. */
  readonly tracks?: Uint8Array;
}

/** Loose files that act as a disk, with no limit of 127. */
export interface FileDisk {
  readonly kind: 'files';
  /** @internal */
  readonly name: string;
  /** @internal Sorted by name. */
  readonly files: readonly LooseFile[];
}

export interface LooseFile {
  readonly entry: FileEntry;
  readonly sectors: readonly Uint8Array[];
  /** The host file that it came from. */
  readonly source?: string;
}

/** Whether two disks hold the same, even if one has been through storage. */
export function sameDisk(a: Disk, b: Disk): boolean {
  if (a === b) return true;
  const sectorsOf = (disk: Disk): readonly Uint8Array[] =>
    disk.kind === 'sectors' ? disk.sectors : disk.files.flatMap((file) => file.sectors);
  const entriesOf = (disk: Disk): string =>
    JSON.stringify(disk.kind === 'files' && disk.files.map(({ entry }) => entry));
  const [left, right] = [sectorsOf(a), sectorsOf(b)];
  return (
    entriesOf(a) === entriesOf(b) &&
    left.length === right.length &&
    left.every((sector, n) => sameBytes(sector, right[n]))
  );
}

export type DiskFault = 'full' | 'unreadable' | 'unformatted' | 'no-file' | 'name';

/** An operation that a disk refuses. The message is a clause about the disk, such as "it is full". */
export class DiskError extends Error {
  override readonly name = 'DiskError';

  constructor(
    readonly fault: DiskFault,
    message: string,
  ) {
    super(message);
  }
}
