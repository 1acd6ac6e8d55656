/** What the user does with disks and files, by the panel's buttons or by dropping them on the page. */
import { zipSync } from 'fflate';
import { damageOf } from '../../media/disk/check.ts';
import type { Disk } from '../../media/disk/disk.ts';
import { writeDiskImage } from '../../media/disk/image.ts';
import { diskOfFiles } from '../../media/disk/loose-files.ts';
import { mount } from '../../media/disk/mount.ts';
import { readFile, writeFile, type Volume } from '../../media/disk/volume.ts';
import { importAs, toTiFile } from '../../media/file/host-file.ts';
import { hostNameOf } from '../../media/file/names.ts';
import type { TiFile } from '../../media/file/ti-file.ts';
import { writeTifiles } from '../../media/file/wrappers.ts';
import type { Medium } from '../../media/medium.ts';
import { stemOf } from '../../media/named-file.ts';
import { openFiles } from '../../media/open.ts';
import { FileError } from '../../util/errors.ts';
import { downloadFile } from '../files/download.ts';
import { pickFiles } from '../files/local-files.ts';
import { shelfId, shelve } from '../shelf/shelf.ts';
import { newId } from '../storage/collection.ts';
import { announce, attempt } from '../ui/notices.ts';
import { bays, DRIVES, editFiles, insertDisk, shownDrive } from './bays.ts';
import { findBoxed, setBoxed, type BoxedDisk } from './disk-box.ts';

const LOOSE_FILES = 'FILES';

/** Puts an image into a drive. One that has been here before comes back as it was left. */
export async function insertImage(drive: number, medium: Medium & { kind: 'disk' }): Promise<void> {
  const id = shelfId(medium) ?? newId();
  const original = { title: stemOf(medium.name), disk: medium.disk, changed: false };
  const known = await findBoxed(id);
  if (!known?.changed) setBoxed(id, original);
  insertDisk(drive, id);
  const damaged = damageOf(medium.disk).length > 0 ? ' It is damaged; what can be read is listed.' : '';
  if (!known?.changed) return announce(`${original.title} is in DSK${drive}.${damaged}`);
  announce(`${known.title} is in DSK${drive}, with the changes that you made to it here.`, {
    label: 'Use the original',
    run: () =>
      void attempt(async () => {
        setBoxed(newId(), { ...((await findBoxed(id)) ?? known), title: `${known.title} (set aside)` });
        setBoxed(id, original);
        insertDisk(drive, id);
      }),
  });
}

export async function pickImage(drive: number): Promise<void> {
  const files = await pickFiles();
  if (files.length === 0) return;
  const medium = openFiles(files).find((one) => one.kind === 'disk');
  if (!medium) throw new FileError(files[0].name, 'is not a disk image; drop it on the page to open it');
  await shelve(medium);
  await insertImage(drive, medium);
}

export function insertNewDisk(drive: number, title: string, disk: Disk): void {
  const id = newId();
  setBoxed(id, { title, disk, changed: true });
  insertDisk(drive, id);
}

/** Files that come with no disk go to a drive of loose files, or to the first empty one, so that no image is changed. */
export function keepLooseFiles(files: readonly TiFile[]): void {
  const holds = (drive: number): Disk['kind'] | undefined => bays.peek()[drive - 1]?.disk.kind;
  const drive = DRIVES.find((one) => holds(one) === 'files') ?? DRIVES.find((one) => !holds(one)) ?? DRIVES.length;
  if (holds(drive) !== 'files') insertNewDisk(drive, LOOSE_FILES, diskOfFiles(LOOSE_FILES, []));
  shownDrive.value = drive;
  addFiles(drive, files);
}

export async function pickAndAddFiles(drive: number): Promise<void> {
  const files = (await pickFiles()).map((file) => toTiFile(file) ?? importAs(file, 'program'));
  if (files.length > 0) addFiles(drive, files);
}

function addFiles(drive: number, files: readonly TiFile[]): void {
  const names = [...new Set(files.map(({ name }) => name))];
  const what = names.length === 1 ? `DSK${drive}.${names[0]}` : `${names.length} files to DSK${drive}`;
  const repeated = names.length < files.length ? ' Of files with one name, only the last was kept.' : '';
  editUndoably(drive, names, `Added ${what}.${repeated}`, (volume) => files.forEach((file) => writeFile(volume, file)));
}

export function deleteFile(drive: number, name: string): void {
  editUndoably(drive, [name], `Deleted ${name}.`, (volume) => volume.remove(name));
}

/** Undoing puts back just the named files, since a program may have written others meanwhile. */
function editUndoably(drive: number, names: readonly string[], news: string, edit: (volume: Volume) => void): void {
  const before = bays.peek()[drive - 1];
  editFiles(drive, edit);
  if (!before) return;
  const old = mount(before.disk);
  const undo = (volume: Volume): void => {
    if (bays.peek()[drive - 1]?.id !== before.id) throw new FileError(`DSK${drive}`, 'holds another disk by now');
    for (const name of names) if (volume.entry(name)) volume.remove(name);
    for (const name of names) if (old.entry(name)) writeFile(volume, readFile(old, name));
  };
  const replaced = names.filter(
    (name) => old.entry(name) && mount(bays.peek()[drive - 1]?.disk ?? old.disk).entry(name),
  );
  announce(replaced.length > 0 ? `${news} That replaced ${replaced.join(', ')}.` : news, {
    label: 'Undo',
    run: () => void attempt(() => editFiles(drive, undo)),
  });
}

/** An image in the format that it came in; loose files as a zip of TIFILES. */
export function downloadDisk({ title, disk }: Omit<BoxedDisk, 'changed'>): void {
  if (disk.kind === 'sectors') return downloadFile(`${title}.dsk`, writeDiskImage(disk));
  const volume = mount(disk);
  const files = volume.entries().map(({ name }) => [hostNameOf(name), writeTifiles(readFile(volume, name))] as const);
  downloadFile(`${title}.zip`, zipSync(Object.fromEntries(files)));
}
