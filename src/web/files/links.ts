/** What the page's address asks for: `?cart=URL&menu=2` and the like. docs/player.md lists the parameters. */
import type { Cartridge } from '../../media/cartridge/cartridge.ts';
import { crc32Of } from '../../media/digest.ts';
import type { Medium } from '../../media/medium.ts';
import type { NamedFile } from '../../media/named-file.ts';
import { EXAMPLES } from '../../session/examples.ts';
import { UsageError } from '../../util/errors.ts';
import { powerOn } from '../player/power.ts';
import { photographLater } from '../shelf/preview.ts';
import { shelve } from '../shelf/shelf.ts';
import { newId } from '../storage/collection.ts';
import { fetchFile } from './fetch-file.ts';
import { startCartridge, useMedium } from './use-media.ts';

interface Download {
  readonly parameter: string;
  readonly files: readonly NamedFile[];
  readonly media: readonly Medium[];
}

/** In the order in which they are put in. The last one that is given is the one to start. */
const FILE_PARAMETERS = ['cart', 'disk3', 'disk2', 'disk1', 'disk', 'tape', 'program'];

const parameters = new URLSearchParams(location.search);

export interface Link {
  /** Changes when a file that the link names does. */
  readonly fingerprint: string;
  readonly follow: () => Promise<void>;
}

/** Whether the address asks for nothing. */
export const isPlainVisit = ![...FILE_PARAMETERS, 'example', 'menu', 'live'].some((name) => parameters.has(name));

export async function downloadLink(): Promise<Link> {
  if (parameters.has('live')) {
    // The program may have been saved since, so no state from before a reload fits.
    return { fingerprint: newId(), follow: async () => (await import('./live-program.ts')).followSaves() };
  }
  const downloads = await Promise.all(FILE_PARAMETERS.filter((name) => parameters.has(name)).map(download));
  const fingerprint = downloads.flatMap(({ files }) => files.map(({ bytes }) => crc32Of(bytes))).join();
  return { fingerprint, follow: () => follow(downloads) };
}

async function follow(downloads: readonly Download[]): Promise<void> {
  const menu = menuEntry();
  for (const { files, media } of downloads) for (const medium of media) await shelve(medium, files);
  const everything = downloads.flatMap(({ media }) => media);
  const cartridge = everything.find((medium) => medium.kind === 'cartridge')?.cartridge ?? example();
  const startsProgram =
    everything.some(({ kind }) => kind !== 'cartridge') &&
    menu === undefined &&
    (!cartridge || parameters.has('program'));

  if (cartridge && startsProgram) await powerOn(cartridge);
  for (const { parameter, files, media } of downloads) {
    const companions = media.filter(({ kind }) => kind !== 'cartridge');
    const start = startsProgram && parameter === downloads.at(-1)?.parameter;
    const drive = parameter.startsWith('disk') ? Number(parameter.slice(4) || 1) : undefined;
    for (const medium of companions) {
      await useMedium(medium, {
        start,
        linked: true,
        drive,
        entry: parameters.get('start') ?? undefined,
        companions,
        files,
      });
      photographLater(medium);
    }
  }
  if (menu !== undefined) await powerOn(cartridge, menu);
  else if (cartridge && !startsProgram) await startCartridge(cartridge);
}

async function download(parameter: string): Promise<Download> {
  const [{ openFiles }, ...files] = await Promise.all([
    import('../../media/open.ts'),
    ...parameters.getAll(parameter).map(fetchFile),
  ]);
  return { parameter, files, media: openFiles(files) };
}

function menuEntry(): number | undefined {
  const text = parameters.get('menu');
  if (text === null) return undefined;
  if (!/^[1-9]$/.test(text)) throw new UsageError(`menu=${text} is not the number of a menu entry.`);
  return Number(text);
}

function example(): Cartridge | undefined {
  const id = parameters.get('example');
  const found = EXAMPLES.find((candidate) => candidate.id === id);
  if (id !== null && !found) {
    throw new UsageError(`There is no example "${id}". There are: ${EXAMPLES.map((e) => e.id).join(', ')}.`);
  }
  return found?.cartridge;
}
