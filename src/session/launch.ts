// From the files that a user gives to a running program. The command, the page and the library all come this way.
import { DRIVE_NUMBERS } from '../firmware/disk/drives.ts';
import { findProgram, programInFile, type FoundProgram } from '../media/basic/find.ts';
import { programsOf } from '../media/cartridge/header.ts';
import { diskOfFiles } from '../media/disk/loose-files.ts';
import { toTiFile } from '../media/file/host-file.ts';
import { tiNameOf } from '../media/file/names.ts';
import { DIS_FIX_80, recordFile, typeName } from '../media/file/ti-file.ts';
import { stemOf, type NamedFile } from '../media/named-file.ts';
import { readObject } from '../media/object/read-object.ts';
import { writeObject } from '../media/object/write-object.ts';
import { openFiles, type Medium } from '../media/open.ts';
import type { Assembly, AssemblyOptions } from '../toolchain/assembly.ts';
import { buildCartridge, isCartridgeCode } from '../toolchain/cartridge.ts';
import { formatDiagnostic, throwIfFailed } from '../toolchain/diagnostics.ts';
import { isAssembly, locate, type Unit } from '../toolchain/linker.ts';
import { FileError } from '../util/errors.ts';
import { loadImage, loadModules } from './loader/linking-loader.ts';
import {
  filesOn,
  firstImages,
  imageBlocks,
  isObjectFile,
  mainProgram,
  objectUnit,
  programsAmong,
} from './loader/programs.ts';
import type { FoundFile } from './loader/programs.ts';
import { assembleSources, sourceIn } from './loader/sources.ts';
import { basicLaunch, cartridgeLaunch, programLaunch } from './loader/starters.ts';
import type { Launch, StartOptions } from './loader/starters.ts';
import { FIRST_CARTRIDGE_ENTRY } from './menu.ts';
import { Session, type SessionOptions } from './session.ts';
import { readTape } from './tapes.ts';

export type { Launch, StartOptions };

export interface PlanOptions extends Omit<AssemblyOptions, 'target'> {
  /** The DEF or label to start at; or, for a disk, the file to run. */
  readonly start?: string | undefined;
  /** What the menu calls a program that has no header. */
  readonly name?: string | undefined;
  /** @internal Leaves a disk, a tape and a cartridge made from source, at the title screen. A program starts even so. */
  readonly atTitle?: boolean | undefined;
}

export interface LaunchOptions extends SessionOptions, PlanOptions, StartOptions {}

function warningsOf(assemblies: readonly Assembly[]): string[] {
  return assemblies.flatMap(({ diagnostics }) => diagnostics.map(formatDiagnostic));
}

/** Makes one program of assemblies and object modules: a cartridge if any is written as one. Throws if one has errors. */
export function planUnits(units: readonly Unit[], options: PlanOptions = {}): Launch {
  const assemblies = units.filter(isAssembly);
  throwIfFailed(...assemblies);
  let launch: Launch;
  if (units.some(isCartridgeCode) && options.start === undefined) {
    const { cartridge, bases } = buildCartridge(units, options.name);
    const starts = !options.atTitle && programsOf(cartridge).length > 0;
    const debugInfo = units.map((unit, index) => locate(unit, bases[index]));
    launch = cartridgeLaunch({ cartridge }, debugInfo, starts ? FIRST_CARTRIDGE_ENTRY : undefined);
  } else {
    const gpl = assemblies.find(({ language }) => language === 'gpl');
    if (gpl) throw new FileError(gpl.file, 'is GPL, which starts from the menu and not at a DEF');
    const { program, debugInfo } = loadModules(units, options.start);
    launch = programLaunch(program, options.name ?? (units[0].module.name || stemOf(units[0].file)), debugInfo);
  }
  return { ...launch, assemblies, warnings: [...warningsOf(assemblies), ...launch.warnings] };
}

function planFile(found: FoundFile, others: readonly FoundFile[], options: PlanOptions): Launch {
  if (isObjectFile(found)) return planUnits([objectUnit(found)], options);
  const basic = programInFile(found.name, found.file);
  if (basic) return basicLaunch(basic);
  return programLaunch(
    loadImage(found.name, imageBlocks(found, others, options.files)),
    options.name ?? found.file.name,
  );
}

function planDisk(name: string, files: readonly FoundFile[], options: PlanOptions): Launch | undefined {
  const { start } = options;
  const runnable = programsAmong(files).flat();
  const named = runnable.find(({ file }) => file.name.toUpperCase() === start?.toUpperCase());
  if (named) return planFile(named, files, { ...options, start: undefined });
  const main = mainProgram(files);
  if (start === undefined && (options.atTitle || runnable.length === 0)) return undefined;
  if (main && (start === undefined || isObjectFile(main))) return planFile(main, files, options);
  const choices = runnable.map(({ file }) => file.name).join(', ') || 'none';
  if (start === undefined) {
    return { ...cartridgeLaunch({}), warnings: [`${name}: has several programs; name one with --start: ${choices}`] };
  }
  throw new FileError(name, `has no program ${start}; its programs are: ${choices}`);
}

function ofKind<Kind extends Medium['kind']>(media: readonly Medium[], kind: Kind): (Medium & { kind: Kind })[] {
  return media.filter((medium): medium is Medium & { kind: Kind } => medium.kind === kind);
}

/** The medium of a kind that the machine has room for once. */
function onlyOne<Kind extends Medium['kind']>(
  media: readonly Medium[],
  kind: Kind,
): (Medium & { kind: Kind }) | undefined {
  const [first, second] = ofKind(media, kind);
  if (second) throw new FileError(second.name, `is a second ${kind}, after ${first.name}; the console takes one`);
  return first;
}

/** The first BASIC program among the files. */
function basicIn(media: readonly Medium[]): FoundProgram | undefined {
  for (const medium of media) {
    const found =
      medium.kind === 'basic'
        ? findProgram(medium)
        : medium.kind === 'ti-file' && programInFile(medium.name, medium.file);
    if (found) return found;
  }
  return undefined;
}

/** A tape with no BASIC program that can be read is still a tape to play. */
function planTape(tape: Medium): Launch {
  try {
    return basicLaunch(findProgram(tape));
  } catch (error) {
    if (!(error instanceof FileError)) throw error;
    return { ...cartridgeLaunch({}), warnings: [error.message] };
  }
}

function planSoftware(media: readonly Medium[], loose: FoundFile[], options: PlanOptions): Launch {
  const cartridge = onlyOne(media, 'cartridge');
  const assemblies = assembleSources(
    media.flatMap((medium) => sourceIn(medium) ?? []),
    options,
  );
  const basic = basicIn(media);
  const setup = { cartridge: cartridge?.cartridge };
  if (cartridge) {
    if (options.start !== undefined)
      throw new FileError(cartridge.name, 'is a cartridge, which starts from the menu and not by name');
    // With a cartridge such as the Editor/Assembler in the port, programs wait on the disk for it to load them.
    throwIfFailed(...assemblies);
    for (const assembly of assemblies) {
      const { file: name, module } = assembly;
      if (isCartridgeCode(assembly))
        throw new FileError(name, `makes a second cartridge, after ${cartridge.name}; the console takes one`);
      loose.push({ name, file: recordFile(tiNameOf(name), DIS_FIX_80, writeObject(name, module)) });
    }
    const launch = basic ? basicLaunch(basic, setup) : cartridgeLaunch(setup);
    return { ...launch, assemblies, warnings: [...warningsOf(assemblies), ...launch.warnings] };
  }

  const objects = media.flatMap((medium): Unit | [] => {
    if (medium.kind === 'object') return { file: medium.name, module: readObject(medium.name, medium.bytes) };
    return medium.kind === 'ti-file' && isObjectFile(medium) ? objectUnit(medium) : [];
  });
  const [image, secondImage] = firstImages(loose);
  if (assemblies.length > 0 || (objects.length > 0 && !image)) return planUnits([...assemblies, ...objects], options);

  const disks = ofKind(media, 'disk');
  if (secondImage || (image && objects.length > 0)) {
    const chosen = planDisk(image.name, loose, { ...options, atTitle: false });
    if (chosen?.setup.cartridge) return chosen;
    const other = secondImage?.name ?? objects[0].file;
    throw new FileError(other, `is a second program, beside ${image.name}; name the one to run with --start`);
  }
  if (image) {
    return planFile(image, [...loose, ...disks.flatMap(({ disk }) => filesOn(disk))], options);
  }
  if (basic) return (options.start !== undefined && planDisk(basic.name, loose, options)) || basicLaunch(basic);
  const fromDisk = disks.length > 0 ? planDisk(disks[0].name, filesOn(disks[0].disk), options) : undefined;
  const tape = ofKind(media, 'tape').at(0);
  return fromDisk ?? (tape && !options.atTitle ? planTape(tape) : cartridgeLaunch({}));
}

/** Works out what some files are for. Throws an AssemblyError or a FileError if they cannot be run. */
export function planLaunch(media: readonly Medium[], options: PlanOptions = {}): Launch {
  const audio = ofKind(media, 'audio').at(0);
  if (audio) throw new FileError(audio.name, 'is compressed audio: convert it to WAV, or open it in the page');
  const loose = media.flatMap((medium): FoundFile | [] => {
    if (medium.kind === 'ti-file') return medium;
    const file = medium.kind === 'object' || medium.kind === 'text' ? toTiFile(medium) : undefined;
    return file ? { name: medium.name, file } : [];
  });
  const launch = planSoftware(media, loose, options);
  const isData = (medium: Medium): boolean => medium.kind === 'text' || medium.kind === 'ti-file';
  if (media.length > 0 && media.every(isData) && !launch.setup.cartridge && !options.atTitle && !basicIn(media)) {
    const [first] = media;
    const what = first.kind === 'ti-file' ? `a ${typeName(first.file)} file` : 'text';
    throw new FileError(
      first.name,
      `is ${what}, but not a source or a program that can be run; give it with the program that reads it`,
    );
  }
  const firmware = onlyOne(media, 'firmware')?.firmware;
  const speechRom = onlyOne(media, 'speech-rom')?.bytes;
  const tape = onlyOne(media, 'tape');
  return {
    ...launch,
    setup: {
      ...launch.setup,
      ...(firmware && { firmware }),
      ...(speechRom && { speechRom, speech: true }),
      ...(tape && { tape: readTape(tape) }),
    },
    disk:
      loose.length > 0
        ? diskOfFiles(
            'FILES',
            loose.map(({ file }) => file),
          )
        : undefined,
  };
}

/** Fills the drives with the disks among the media, in their order, and then with the loose files. */
export function insertDisks({ drives }: Session, media: readonly Medium[], { disk: loose }: Launch): void {
  const disks = [...ofKind(media, 'disk').map(({ disk }) => disk), ...(loose ? [loose] : [])];
  for (const drive of DRIVE_NUMBERS.slice(0, disks.length)) drives?.insert(drive, disks[drive - 1]);
}

/**
 * Opens files of any kind, assembles the sources among them, and returns a session in which the program has just got
 * control. A cartridge file waits at the title screen unless `menu` is given.
 */
export function launch(files: readonly NamedFile[], options: LaunchOptions = {}): Session {
  const media = openFiles(files);
  const plan = planLaunch(media, options);
  const session = new Session({ ...options, ...plan.setup });
  session.warnings = plan.warnings;
  insertDisks(session, media, plan);
  plan.start(session, options);
  return session;
}
