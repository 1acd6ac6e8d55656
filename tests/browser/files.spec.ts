import { zipSync } from 'fflate';
import { gauge, gaugeRom, helloGrom } from './cartridges.ts';
import { expect, test } from './player-page.ts';

test('a picked cartridge starts and stays on the shelf, with its title and a screenshot @both', async ({
  page,
  player,
}) => {
  await player.open();
  await player.pick('Open a file', { ...gauge(), name: 'no extension' });
  await expect(player.screen).toContainText('KEYS []');
  await player.click('Eject the cartridge');
  await expect(player.screen).toContainText('PRESS ANY KEY');
  await page.reload();
  await expect(page.getByRole('region', { name: 'Your shelf' }).locator('img')).toHaveJSProperty('naturalWidth', 288);
  await player.click('Play GAUGE');
  await expect(player.screen).toContainText('KEYS []');
});

test('an unusable file is explained, its name stays text, and the program goes on', async ({ page, player }) => {
  await player.openGauge();
  await page.keyboard.press('a');
  const { bytes } = gauge();
  await player.drop({ name: '<b>half</b>.rpk', bytes: bytes.subarray(0, bytes.length / 2) });
  await expect(player.problems).toContainText(/<b>half<\/b>\.rpk: .*zip/);
  await player.press('b', 'AB');
  await player.click('Dismiss');
  await expect(player.problems).toHaveCount(0);
});

test('loose images join when dropped one after another, or from a folder in a zip @both', async ({ player }) => {
  await player.open();
  await player.drop({ name: 'bothC.BIN', bytes: gaugeRom() });
  await expect(player.screen).toContainText('KEYS []');
  await player.drop({ name: 'BOTHg.bin', bytes: helloGrom() });
  await expect(player.screen).toContainText('HELLO');
  await expect(player.screen).toContainText('GAUGE');
  await expect(player.page.getByRole('region', { name: 'Your shelf' }).getByRole('listitem')).toHaveCount(1);

  await player.drop({ name: 'set.zip', bytes: zipSync({ 'a folder/HelloG.Bin': helloGrom() }) });
  await expect(player.screen).toContainText('Hello, world!');
});

test('a guess can be overridden @both', async ({ page, player }) => {
  await player.open();
  await player.drop({ name: 'gaugeC.bin', bytes: gaugeRom() });
  await player.click('Change how GAUGE is loaded');
  await expect(page.getByLabel('gaugeC.bin')).toHaveValue('rom');
  await player.expectAccessible();
  await page.getByLabel('Board', { exact: true }).selectOption('minimem');
  await player.click('Load it this way');
  await expect(page.locator('#screen')).toBeFocused();
  await page.keyboard.press('a');
  await expect(player.screen).toContainText('BATTERY 41');
  await expect(page.getByRole('button', { name: 'Play GAUGE' })).toHaveCount(1);
});
