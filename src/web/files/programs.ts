/** Finds and runs the program among files that are not cartridges. Loaded on demand, since it brings the linker. */
import { findProgram, programInFile, type FoundProgram } from '../../media/basic/find.ts';
import { chunksOf } from '../../media/bytes.ts';
import type { Cartridge } from '../../media/cartridge/cartridge.ts';
import { HEADER_MARK } from '../../media/cartridge/header.ts';
import { GROM_SLOT } from '../../media/grom-image.ts';
import type { Medium } from '../../media/medium.ts';
import { EXTENDED_BASIC, needsExtendedBasic, runBasicProgram } from '../../session/basic-program.ts';
import { planLaunch } from '../../session/launch.ts';
import { filesOn, mainProgram, programsAmong, type FoundFile } from '../../session/loader/programs.ts';
import type { Session } from '../../session/session.ts';
import { FileError } from '../../util/errors.ts';
import { stemOf } from '../../media/named-file.ts';
import { player } from '../player/player.ts';
import { chosenSetup } from '../player/power.ts';
import { storeBattery, withBattery } from '../saves/battery.ts';
import { revealScreen } from '../screen/screen-focus.ts';
import { labels, mediumOf, shelve } from '../shelf/shelf.ts';
import { reportProblem } from '../ui/notices.ts';

export interface Program {
  readonly title: string;
  readonly run: () => Promise<void>;
}

/** Where a header has the addresses of its lists of devices and of subprograms. */
const LENT_LISTS = [8, 12] as const;

/** The one program that these media hold, or the one that `entry` names. */
export function programIn(media: readonly Medium[], entry?: string): Program | undefined {
  const files = media.flatMap((medium) =>
    medium.kind === 'disk' ? filesOn(medium.disk) : medium.kind === 'ti-file' ? medium : [],
  );
  const listing = media.find(({ kind }) => kind === 'basic');
  if (listing) return basicProgram(stemOf(listing.name), findProgram(listing));
  const named = (name?: string): FoundFile | undefined =>
    files.find(({ file }) => file.name.toUpperCase() === name?.toUpperCase());
  // LOAD is what Extended BASIC runs by itself.
  const chosen = named(entry) ?? mainProgram(files) ?? named('LOAD');
  const inBasic = chosen && programInFile(chosen.name, chosen.file);
  if (inBasic) return basicProgram(chosen.file.name, inBasic);
  const onlyData = programsAmong(files).flat().length === 0 && !media.some(({ kind }) => kind === 'object');
  return onlyData ? undefined : codeProgram(media, entry);
}

function basicProgram(title: string, found: FoundProgram): Program {
  return { title, run: () => runBasic(title, found) };
}

function codeProgram(media: readonly Medium[], entry: string | undefined): Program | undefined {
  const launch = planLaunch(media, { start: entry });
  const { cartridge } = launch.setup;
  if (!cartridge) return undefined;
  const run = async (): Promise<void> => {
    // The program has become a cartridge that loads it. On the shelf, saved states can find it again.
    await shelve({ kind: 'cartridge', name: media[0].name, cartridge });
    await start(cartridge.title, cartridge, (session) => launch.start(session));
    if (launch.warnings.length > 0) reportProblem(launch.warnings[0]);
  };
  return { title: cartridge.title, run };
}

async function runBasic(title: string, found: FoundProgram): Promise<void> {
  const why = needsExtendedBasic(found);
  const cartridge = why === undefined ? await cartridgeForTiBasic() : await extendedBasic();
  if (why !== undefined && !cartridge) {
    throw new FileError(found.name, `needs the Extended BASIC cartridge: ${why}. Open that cartridge first.`);
  }
  await start(title, cartridge, (session) => runBasicProgram(session, found));
  const [first] = found.problems;
  if (first) reportProblem(`${found.name}:${first.row}: ${first.message} (lines left out: ${found.problems.length})`);
}

/** The cartridge stays in if its GROMs give TI BASIC devices or subprograms, as Terminal Emulator II's give SPEECH. */
async function cartridgeForTiBasic(): Promise<Cartridge | undefined> {
  const { cartridge } = player.running.value.setup;
  const lends = (slot: Uint8Array): boolean => slot[0] === HEADER_MARK && slot.subarray(...LENT_LISTS).some(Boolean);
  if (!cartridge || !chunksOf(cartridge.grom, GROM_SLOT).some(lends)) return undefined;
  await storeBattery();
  return withBattery(cartridge);
}

async function extendedBasic(): Promise<Cartridge | undefined> {
  const present = player.running.value.setup.cartridge;
  if (present && EXTENDED_BASIC.test(present.title.toUpperCase())) return present;
  const [id = ''] =
    [...(await labels.all())].find(
      ([, { kind, title }]) => kind === 'cartridge' && EXTENDED_BASIC.test(title.toUpperCase()),
    ) ?? [];
  const medium = await mediumOf(id);
  return medium?.kind === 'cartridge' ? medium.cartridge : undefined;
}

/** The running program goes on if the new one cannot be started. */
async function start(title: string, cartridge: Cartridge | undefined, load: (session: Session) => void): Promise<void> {
  await storeBattery();
  const setup = await chosenSetup(cartridge);
  const session = player.makeSession(setup);
  load(session);
  player.show({ session, setup, title });
  revealScreen();
}
