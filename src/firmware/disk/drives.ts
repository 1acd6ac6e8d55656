/** The three drives, and what is in them. */
import { DiskError, type Disk } from '../../media/disk/disk.ts';
import { mount } from '../../media/disk/mount.ts';
import type { Volume } from '../../media/disk/volume.ts';
import { UsageError } from '../../util/errors.ts';
import { fail, IoError } from '../pab.ts';

export const DRIVE_NUMBERS = [1, 2, 3] as const;

export interface LoadedDisk {
  readonly disk: Disk;
  /** Whether its notch is taped over. */
  readonly writeProtected: boolean;
  /** Whatever the host calls it. It stays with the disk through writes and snapshots. */
  readonly id?: string;
}

export interface InsertOptions {
  readonly writeProtected?: boolean;
  /** @internal */
  readonly id?: string;
}

/** A disk before and after a program's writes. */
export interface DiskChange {
  readonly id?: string;
  readonly from: Disk;
  readonly to: Disk;
}

export type DrivesState = readonly (LoadedDisk | null)[];

export class Drives {
  /** Replaced and never changed, so that a snapshot can be the array itself. */
  private loaded: DrivesState = DRIVE_NUMBERS.map(() => null);
  /** Not part of a snapshot: going back in time does not undo what the host is to keep. */
  private readonly written = new Map<number, DiskChange>();

  /** @internal `isReplaying` tells whether the machine is only running again through what it has done before. */
  constructor(private readonly isReplaying: () => boolean) {}

  /** What is in drive 1, 2 or 3. */
  disk(drive: number): Disk | undefined {
    return this.loaded[drive - 1]?.disk;
  }

  /** @internal The disk with what `insert` was told of it. The object is the same for as long as nothing changes. */
  contents(drive: number): LoadedDisk | undefined {
    return this.loaded[drive - 1] ?? undefined;
  }

  /** @internal */
  isWriteProtected(drive: number): boolean {
    return this.loaded[drive - 1]?.writeProtected ?? false;
  }

  /** Puts a disk into a drive, in place of any that is there. */
  insert(drive: number, disk: Disk, options: InsertOptions = {}): void {
    const { writeProtected = false, id } = options;
    this.load(drive, { disk, writeProtected, ...(id !== undefined && { id }) });
  }

  eject(drive: number): void {
    this.load(drive, null);
  }

  /** @internal What programs have written since the last call, by drive. Restoring a snapshot or replaying adds nothing. */
  takeChanges(): Map<number, DiskChange> {
    const changes = new Map(this.written);
    this.written.clear();
    return changes;
  }

  /** @internal The first drive whose disk has this name. */
  driveNamed(name: string): number | undefined {
    return DRIVE_NUMBERS.find((drive) => {
      const disk = this.disk(drive);
      try {
        return disk !== undefined && mount(disk).label().name === name;
      } catch (error) {
        if (error instanceof DiskError) return false;
        throw error;
      }
    });
  }

  /** @internal The files of a drive, for reading. */
  volume(drive: number): Volume {
    return mount(this.disk(drive) ?? fail(IoError.device));
  }

  /** @internal Changes the files of a drive: wholly, or if `change` throws not at all. */
  changeFiles(drive: number, change: (volume: Volume) => void): void {
    const volume = this.volume(drive);
    if (this.isWriteProtected(drive)) fail(IoError.writeProtected);
    change(volume);
    this.write(drive, volume.disk);
  }

  /** @internal A program has changed a disk. */
  write(drive: number, disk: Disk): void {
    const old = this.contents(drive) ?? fail(IoError.device);
    if (disk === old.disk) return;
    this.load(drive, { ...old, disk });
    if (this.isReplaying()) return;
    const pending = this.written.get(drive);
    this.written.set(drive, { id: old.id, from: pending?.to === old.disk ? pending.from : old.disk, to: disk });
  }

  /** @internal */
  capture(): DrivesState {
    return this.loaded;
  }

  /** @internal */
  restore(state: DrivesState): void {
    this.loaded = state;
  }

  private load(drive: number, loaded: LoadedDisk | null): void {
    if (!DRIVE_NUMBERS.some((number) => number === drive)) throw new UsageError(`the drives are 1 to 3, not ${drive}`);
    this.loaded = this.loaded.with(drive - 1, loaded);
  }
}
