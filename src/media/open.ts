/** The way in for files: tells by their content what they are, and joins those that belong together. */
import { FileError } from '../util/errors.ts';
import { sameBytes } from './bytes.ts';
import type { Board } from './cartridge/cartridge.ts';
import { hasHeader } from './cartridge/image-hints.ts';
import { assignRoles, hasImageExtension, type LooseImage } from './cartridge/loose-roles.ts';
import { adoptStrays, buildCartridge, groupImages, isComplete } from './cartridge/loose-sets.ts';
import { assembleFirmware, hasConsoleParts, identifyFirmware, speechOf, type FirmwareParts } from './firmware/dumps.ts';
import type { Medium, Role } from './medium.ts';
import { baseName, type NamedFile, plainFile } from './named-file.ts';
import { recognise } from './recognise.ts';
import { unpack, type Refusal } from './unpack.ts';

export type { Medium } from './medium.ts';

export interface OpenOptions {
  /** The board of the cartridge, whatever its files say. */
  readonly board?: Board;
  /** The role of a loose image, by its file's name with or without folders. */
  readonly roles?: Readonly<Record<string, Role>>;
  /** @internal Files that were offered before, refused or not. They are used only to complete a cartridge or the firmware. */
  readonly earlier?: readonly NamedFile[];
  /** Hears of each file in a zip or a folder that was passed over because it cannot be used. */
  readonly onSkipped?: (error: FileError) => void;
}

/** A medium, and the file that it is or that it is named after. */
interface Opened {
  readonly file: NamedFile;
  readonly medium: Medium;
}

/**
 * What the files are, in their order. A file that cannot be used throws a FileError, unless it only came along in a
 * zip or a folder that holds something usable.
 */
export function openFiles(files: readonly NamedFile[], options: OpenOptions = {}): Medium[] {
  const { members, packages, refusals } = unpack(files.map(plainFile));
  const opened: Opened[] = packages.map(({ file, cartridge }) => ({
    file,
    medium: { kind: 'cartridge', name: file.name, cartridge },
  }));
  const attempt = (file: NamedFile, open: () => Medium | undefined): void => {
    try {
      const medium = open();
      if (medium) opened.push({ file, medium });
    } catch (error) {
      if (!(error instanceof FileError)) throw error;
      refusals.push({ file, error });
    }
  };

  const dumps: NamedFile[] = [];
  const images: NamedFile[] = [];
  for (const file of members) {
    attempt(file, () => {
      const hasRole = roleOf(file, options) !== undefined;
      if (!hasRole && identifyFirmware(file.bytes)) return void dumps.push(file);
      const medium = hasRole ? undefined : recognise(file);
      if (medium) return medium;
      if (hasRole || options.board || mayBeImage(file)) return void images.push(file);
      throw new FileError(file.name, `is not a cartridge, a disk, a tape or a TI file: it has none of their headers`);
    });
  }

  const earlier = (options.earlier ?? []).filter(({ name }) => !members.some((file) => file.name === name));
  if (dumps.length > 0) attempt(dumps[0], () => openFirmware(dumps, earlier));
  for (const set of imageSets(images, earlier, options)) {
    const file = set.find((image) => images.includes(image.file))?.file;
    if (file) attempt(file, () => openImages(set, options));
  }

  const position = ({ file }: Opened): number =>
    files.findIndex((given) => file.name === given.name || file.name.startsWith(`${given.name}/`));
  return choose(opened, refusals, options)
    .sort((a, b) => position(a) - position(b))
    .map(({ medium }) => withBoard(medium, options.board));
}

function roleOf({ name }: NamedFile, { roles = {} }: OpenOptions): Role | undefined {
  return Object.entries(roles).find(([key]) => key === name || key === baseName(name))?.[1];
}

/** An image with no header must at least be named like one, or be whole chips. */
function mayBeImage({ name, bytes }: NamedFile): boolean {
  return hasHeader(bytes) || hasImageExtension(name) || [0x1000, 0x1800, 0x2000].includes(bytes.length);
}

function openFirmware(dumps: readonly NamedFile[], earlier: readonly NamedFile[]): Medium {
  const partsOf = (files: readonly NamedFile[]): FirmwareParts =>
    Object.assign({}, ...files.map(({ bytes }) => identifyFirmware(bytes))) as FirmwareParts;
  const fresh = partsOf(dumps);
  const parts = { ...partsOf(earlier), ...fresh };
  const name = dumps[0].container ?? dumps[0].name;
  if (hasConsoleParts(fresh)) return { kind: 'firmware', name, firmware: assembleFirmware(name, parts) };
  if (Object.keys(fresh).every((part) => part === 'diskController')) {
    throw new FileError(name, "is the ROM of TI's disk controller, which is not needed: the drives work without it");
  }
  const speech = speechOf(parts);
  if (!speech) throw new FileError(name, "is half of TI's speech vocabulary: add the other chip (u2a or u2b)");
  return { kind: 'speech-rom', name, bytes: speech };
}

function imageSets(images: readonly NamedFile[], earlier: readonly NamedFile[], options: OpenOptions): LooseImage[][] {
  if (images.length === 0) return [];
  const latest = [...new Map(earlier.map((file) => [file.name, file])).values()];
  const candidates = latest.filter((file) => hasImageExtension(file.name) && !identifyFirmware(file.bytes));
  const sets = groupImages(assignRoles([...candidates, ...images], (file) => roleOf(file, options)));
  const wanted = sets.filter((set) => set.some(({ file }) => images.includes(file)));
  // In a zip or a folder, an image with no header is more likely to be some program's data.
  return images.some(({ container }) => container !== undefined) && images.length > 2 ? wanted : adoptStrays(wanted);
}

function openImages(set: readonly LooseImage[], { board }: OpenOptions): Medium {
  const { name } = set[0].file;
  if (!board && !isComplete(set)) {
    throw new FileError(
      name,
      "may be part of a cartridge, but has no header (>AA): add the cartridge's other files, such as the one ending in G",
    );
  }
  const guesses = set.map(({ file, role, from }) => ({ file: file.name, role, from }));
  return { kind: 'cartridge', name, cartridge: buildCartridge(set), guesses };
}

/** A zip or a folder that holds software is opened for that, and not for its notes, its sources or its pictures. */
function choose(opened: readonly Opened[], refusals: readonly Refusal[], { onSkipped }: OpenOptions): Opened[] {
  const rank = ({ kind }: Medium): number =>
    kind === 'text' ? 0 : ['source', 'basic', 'audio'].includes(kind) ? 1 : 2;
  const best = new Map<string | undefined, number>();
  for (const { file, medium } of opened)
    best.set(file.container, Math.max(best.get(file.container) ?? 0, rank(medium)));

  const fatal = refusals.filter(({ file }) => file.container === undefined || !best.get(file.container));
  if (fatal.length > 0) throw (fatal.find(({ error }) => !/not TI software/.test(error.reason)) ?? fatal[0]).error;
  for (const { error } of refusals) onSkipped?.(error);
  return opened.filter(
    (one, n) =>
      one.file.container === undefined ||
      (rank(one.medium) === best.get(one.file.container) &&
        !opened.slice(0, n).some((other) => isSameCartridge(one.medium, other.medium))),
  );
}

/** Whether loose images only repeat another cartridge, as in a release that also has it as a package. */
function isSameCartridge(a: Medium, b: Medium): boolean {
  if (a.kind !== 'cartridge' || b.kind !== 'cartridge' || !a.guesses) return false;
  return sameBytes(a.cartridge.rom, b.cartridge.rom) && sameBytes(a.cartridge.grom, b.cartridge.grom);
}

function withBoard(medium: Medium, board: Board | undefined): Medium {
  return board && medium.kind === 'cartridge' ? { ...medium, cartridge: { ...medium.cartridge, board } } : medium;
}
