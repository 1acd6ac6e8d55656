/** Puts each kind of medium where it belongs: in the console, or with the panel that handles its kind. */
import type { Cartridge } from '../../media/cartridge/cartridge.ts';
import { programsOf } from '../../media/cartridge/header.ts';
import { fileText } from '../../media/file/host-file.ts';
import { typeName } from '../../media/file/ti-file.ts';
import type { Medium } from '../../media/medium.ts';
import { baseName } from '../../media/named-file.ts';
import { kindOfText } from '../../media/text-kind.ts';
import { FIRST_CARTRIDGE_ENTRY } from '../../session/menu.ts';
import { FileError } from '../../util/errors.ts';
import { loadPanel, panelFor, showPanel, type OpenRequest } from '../panels/panels.ts';
import { player } from '../player/player.ts';
import { powerCycle, powerOn } from '../player/power.ts';
import { shelve } from '../shelf/shelf.ts';
import { settings } from '../storage/settings.ts';
import { announce, reportProblem } from '../ui/notices.ts';
import type { Program } from './programs.ts';

const MAY_HOLD_PROGRAMS: readonly Medium['kind'][] = ['disk', 'ti-file', 'object', 'basic'];

/** A cartridge with one program goes straight into it, and one with several to the menu. */
export async function startCartridge(cartridge: Cartridge): Promise<void> {
  const programs = programsOf(cartridge).length;
  if (programs !== 1) {
    await powerOn(cartridge);
    if (programs > 1) player.session.paste(' ');
    return;
  }
  // One that takes over the console at power-up never reaches the menu, and is running all the same.
  return powerOn(cartridge, FIRST_CARTRIDGE_ENTRY).catch(() => powerOn(cartridge));
}

export async function useMedium(medium: Medium, request: OpenRequest = {}): Promise<void> {
  const kind = isSource(medium) ? 'source' : medium.kind;
  if (medium.kind === 'cartridge') return startCartridge(medium.cartridge);
  if (medium.kind === 'firmware' || medium.kind === 'speech-rom') return useTiRoms(medium);
  return MAY_HOLD_PROGRAMS.includes(kind) ? useSoftware(medium, request) : handToPanel(kind, medium, request);
}

function isSource(medium: Medium): boolean {
  if (medium.kind !== 'ti-file' || typeName(medium.file) !== 'DIS/VAR 80') return medium.kind === 'source';
  return ['9900', 'gpl'].includes(kindOfText(medium.name, fileText(medium.file)));
}

async function useTiRoms(medium: Extract<Medium, { kind: 'firmware' | 'speech-rom' }>): Promise<void> {
  const bytes = medium.kind === 'firmware' ? medium.firmware.speech : medium.bytes;
  const name = medium.kind === 'firmware' ? `with ${medium.name}` : medium.name;
  if (bytes) settings.speechRom.value = (await shelve({ kind: 'speech-rom', name, bytes })) ?? '';
  if (medium.kind === 'firmware') settings.firmware.value = (await shelve(medium)) ?? '';
  announce(
    medium.kind === 'firmware'
      ? "The console now runs TI's firmware. Settings has the way back."
      : "The speech synthesiser now has TI's vocabulary.",
  );
  await powerCycle();
}

async function handToPanel(kind: Medium['kind'], medium: Medium, request: OpenRequest): Promise<void> {
  const panel = panelFor(kind);
  const open = panel && (await loadPanel(panel)).open;
  if (!open) throw new FileError(medium.name, `is a ${kind} file, which the page has no use for`);
  if (!request.start && !request.linked) showPanel(panel.id);
  await open(medium, request);
}

/**
 * Puts disks and TI files in the drives, and after the last of them runs the program that they hold. A dropped disk
 * only offers to: it may be meant for the program that is running. So may a file, while a cartridge is in.
 */
async function useSoftware(medium: Medium, request: OpenRequest): Promise<void> {
  const { companions = [medium], start = false } = request;
  const software = companions.filter((other) => MAY_HOLD_PROGRAMS.includes(other.kind) && !isSource(other));
  const { setup, title } = player.running.value;
  const cartridgeIsIn = setup.cartridge !== undefined && title === undefined;
  const runs = start || medium.kind === 'basic' || (medium.kind !== 'disk' && !cartridgeIsIn);
  const withCartridge = companions.some(({ kind }) => kind === 'cartridge') && medium.kind !== 'basic';
  const looks =
    (start || !request.linked) && medium === software.at(-1) && !withCartridge && !companions.some(isSource);

  let program: Program | undefined;
  let failure: unknown;
  try {
    if (looks) program = (await import('./programs.ts')).programIn(software, request.entry);
  } catch (error) {
    failure = error;
  }
  const needsNoDrive =
    medium.kind === 'basic' || (runs && medium.kind !== 'disk' && software.length === 1 && (program ?? failure));
  if (!needsNoDrive) await handToPanel(medium.kind === 'disk' ? 'disk' : 'ti-file', medium, request);

  if (runs && failure) throw failure;
  if (runs && program) return program.run();
  if (program)
    announce(`${baseName(medium.name)} is in the drive.`, {
      label: `Run ${program.title}`,
      run: () => void program.run().catch(reportProblem),
    });
  else if (start && looks)
    throw new FileError(
      medium.name,
      'has no one program to start: name it with start=NAME, or its cartridge with cart=',
    );
}
