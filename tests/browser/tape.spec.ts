import { readFileSync } from 'node:fs';
import { textOf } from '../../src/media/bytes.ts';
import { decodeTape } from '../../src/media/tape/decoder.ts';
import { fileBytes } from '../../src/media/tape/format.ts';
import { audioFromTracks, trackFromFile } from '../../src/media/tape/track.ts';
import { openWav, sourceFromBytes } from '../../src/media/tape/wav-reader.ts';
import { writeWav } from '../../src/media/tape/wav-writer.ts';
import { expect, type PlayerPage, test } from './player-page.ts';

/** Our own recording of `10 PRINT "FROM TAPE"`. */
const FLAC = { name: 'program.flac', bytes: readFileSync(new URL('../tape/program.flac', import.meta.url)) };

const files = ({ page }: PlayerPage) => page.getByRole('region', { name: 'Files' }).getByRole('listitem');

async function type({ page, screen }: PlayerPage, text: string, shown: string) {
  await page.locator('#screen').focus();
  await page.keyboard.type(text);
  await expect(screen).toContainText(shown);
}

async function openBasic(player: PlayerPage) {
  await player.open();
  await type(player, ' ', 'TI BASIC');
  await type(player, '1', 'READY >');
}

test('what is saved before the panel was ever opened outlives a reload', async ({ page, player }) => {
  await openBasic(player);
  await type(player, '10 PRINT "SAVED"\nSAVE CS1\n', 'THEN PRESS ENTER');
  await type(player, '\n', 'CASSETTE RECORD  CS1 THEN PRESS ENTER');
  await type(player, '\n', 'CASSETTE STOP');

  await page.reload();
  await player.showTab('Tape');
  await expect(files(player)).toHaveText([/File 1.*1 record, 64 bytes$/]);
  const { name, bytes } = await player.download('Download as WAV');
  const saved = decodeTape(openWav(name, sourceFromBytes(bytes)));
  expect(saved.map((file) => textOf(fileBytes(file)))).toEqual([expect.stringContaining('SAVED')]);

  await player.click('Erase');
  await expect(files(player)).toHaveCount(0);
  await player.click('Undo');
  await expect(files(player)).toHaveCount(1);
  await player.click('Run file 1');
  await expect(player.screen).toContainText('SAVED ** DONE **');
});

test('a broken FLAC file is refused; a whole one loads at real speed, with progress and the prompts answered', async ({
  page,
  player,
}) => {
  await openBasic(player);
  await player.drop({ name: 'broken.flac', bytes: FLAC.bytes.subarray(0, 20) });
  await expect(player.problems).toContainText('broken.flac: is a sound file that this browser cannot decode');
  await player.click('Dismiss');
  await player.drop(FLAC);
  await expect(files(player)).toHaveCount(1);
  await page.getByRole('switch', { name: 'Instant' }).uncheck();
  await page.getByRole('switch', { name: 'Answer the prompts' }).check();
  await type(player, 'OLD CS1\n', 'REWIND');
  await expect(page.getByRole('progressbar', { name: /File 1/ })).toBeVisible();
  await expect(player.screen).toContainText(/DATA OK.*ENTER\s*>/s);
  await type(player, 'RUN\n', 'FROM TAPE');
});

test('a damaged tape names its bad record, and can be wound and played @both', async ({ page, player }) => {
  const bytes = writeWav(audioFromTracks([192, 640].map((size) => trackFromFile(new Uint8Array(size).fill(0x5a)))));
  bytes.fill(0, 2 * 44100 * 6, 2 * 44100 * 6.6);
  await player.open();
  await player.showTab('Tape');
  await player.pick('Insert', { name: 'worn.wav', bytes });
  await expect(files(player).first()).toContainText('record 2 at 0:05.8 is unreadable');
  await files(player).last().getByRole('button').first().click();
  await expect(page.getByRole('timer')).toHaveText(/0:08\.[56]/);
  await player.click('Play the tape');
  await expect(page.getByRole('timer')).toHaveText(/0:(09|1)/);
  await player.click('Stop the tape');
  await player.click('Rewind the tape');
  await expect(page.getByRole('timer')).toHaveText('0:00.0');
  await player.expectAccessible();
});
