import type { Page } from '@playwright/test';
import { readDiskImage, writeDiskImage } from '../../src/media/disk/image.ts';
import { mount } from '../../src/media/disk/mount.ts';
import { writeTifiles } from '../../src/media/file/wrappers.ts';
import { named, sampleDisk, textFile } from '../media/samples.ts';
import { expect, type PlayerPage, test } from './player-page.ts';

const image = named('sample.dsk', writeDiskImage(sampleDisk()));
const catalog = (page: Page) => page.getByRole('table', { name: 'Catalog' }).getByRole('button');

async function enterBasic(player: PlayerPage) {
  await player.canvas.click();
  await player.page.keyboard.press('Space');
  await expect(player.screen).toContainText('TI BASIC');
  await player.page.keyboard.press('1');
  // BASIC throws away a key that comes just after it says READY, before its prompt.
  await expect(player.screen).toContainText('READY >');
}

test('what BASIC saves and prints is shown, and the disk is there in a new visit', async ({ page, player }) => {
  await player.open();
  await player.drop(image);
  await expect(catalog(page)).toHaveText(['GAME', 'READ/ME']);
  await enterBasic(player);
  await page.keyboard.type('1 END\nSAVE DSK1.A\nLIST "PIO"\n');
  await expect(page.getByLabel('Printout', { exact: true })).toContainText('1 END');
  expect(Buffer.from((await player.download('Save the printout')).bytes).toString()).toContain('1 END');

  // Another address, so that no saved machine is resumed.
  await page.goto('./?again');
  await player.showTab('Disks');
  await page.getByRole('tabpanel').getByRole('button', { name: 'A', exact: true }).click();
  await expect(page.getByLabel('Contents')).toHaveText('1 END');
  await player.click('Run');
  await expect(player.screen).toContainText('DONE');
  const downloaded = await player.download('Download the disk');
  expect(mount(readDiskImage(named('a.dsk', new Uint8Array(downloaded.bytes)))).entry('A')).toBeDefined();

  await player.drop(image);
  await player.click('Use the original');
  await expect(catalog(page)).toHaveText(['GAME', 'READ/ME']);
  await expect(player.button('Put sample (set aside) in DSK1')).toBeVisible();
});

test('a new disk takes files, shows them, gives them back and deletes them @both', async ({ page, player }) => {
  await player.open();
  await player.showTab('Disks');
  await player.click('New disk');
  await page.getByLabel('Name', { exact: true }).fill('notes');
  await player.expectAccessible();
  await player.click('Create');
  await player.pick('Add files', named('letter.txt', '<b>Dear</b>\r\nall\r\n'));
  await expect(catalog(page)).toHaveText(['LETTER']);
  await player.expectAccessible();

  await player.click('LETTER');
  await expect(page.getByLabel('Contents')).toHaveText('<b>Dear</b>\nall');
  const { bytes } = await player.download('TIFILES');
  expect(new Uint8Array(bytes)).toEqual(writeTifiles(textFile('LETTER', '<b>Dear</b>', 'all')));
  await player.click('Delete');
  await expect(catalog(page)).toHaveCount(0);
  await player.click('Undo');
  await player.click('Eject');
  await player.click('Put NOTES in DSK1');
  await expect(catalog(page)).toHaveText(['LETTER']);
});

test('loose files get a drive of their own, and a damaged disk says what is wrong', async ({ page, player }) => {
  await player.open();
  await player.drop(named('cut.dsk', image.bytes.subarray(0, 37 * 256)));
  await expect(page.getByText('GAME uses sectors 37, 38, which cannot be read')).toBeVisible();
  await player.drop(named('x', writeTifiles(textFile('A/B', 'TEXT'))), named('note.txt', 'Hello'));
  await expect(player.button('DSK2 FILES')).toHaveAttribute('aria-pressed', 'true');
  await expect(catalog(page)).toHaveText(['A/B', 'NOTE']);
});

test('changing a disk after loading an older save sets the newer disk aside', async ({ page, player }) => {
  await player.open();
  await player.drop(image);
  await expect(catalog(page)).toHaveCount(2);
  await player.showTab('Saves');
  await player.click('Save now');
  await player.showTab('Disks');
  await player.pick('Add files', named('later.txt', 'Later'));
  await expect(catalog(page)).toHaveCount(3);
  await player.showTab('Saves');
  await page.getByRole('region', { name: 'Your saves' }).getByRole('button', { name: /^Load/ }).click();
  await player.showTab('Disks');
  await expect(catalog(page)).toHaveCount(2);
  await player.pick('Add files', named('other.txt', 'Other'));
  await player.click('Put sample (set aside) in DSK1');
  await expect(catalog(page)).toHaveText(['GAME', 'LATER', 'READ/ME']);
});
