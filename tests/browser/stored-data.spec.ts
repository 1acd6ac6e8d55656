import { readFileSync } from 'node:fs';
import { readStorage, storageOfVersion1, writeStorage } from './browser-storage.ts';
import { gauge } from './cartridges.ts';
import { expect, test } from './workbench-page.ts';

const sample = storageOfVersion1();

test.describe('what the first release stored', () => {
  // The sample's settings are left out where they only make the page slower.
  const settings = Object.fromEntries(
    Object.entries(sample.settings).filter(([key]) => !/crt|screen-keyboard/.test(key)),
  );

  test('gives back the saves, the battery RAM and everything on the shelf', async ({ page, player }) => {
    await writeStorage(page, { ...sample, settings });
    await player.open();
    await player.click('Continue');
    await player.expectTyped('AB');
    await player.showTab('Saves');
    await player.click('Load GAUGE');
    await player.expectTyped('A');

    await player.showTab('Shelf');
    await player.click('Play GAUGE');
    await expect(player.screen).toContainText('SPEECH 5A SAMS 05');
    await expect(player.screen).toContainText('BATTERY 42');
    await player.click('Change how HELLO is loaded');
    await expect(page.getByLabel('helloG.bin')).toHaveValue('grom');
    await player.click('Load it this way');
    await expect(player.screen).toContainText('Hello, world!');
    for (const [item, news] of [
      ['SAMPLE', 'sample is in DSK1, with the changes'],
      ['data', 'data.wav is in the deck, with one file'],
      ['program', 'program.flac is in the deck, with one file'],
      ["TI's console firmware", "now runs TI's firmware"],
    ]) {
      await player.showTab('Shelf');
      await player.click(`Use ${item}`);
      await expect(page.getByRole('log')).toContainText(news);
    }
    await expect(page.getByText('TI firmware', { exact: true })).toBeVisible();
    await expect(player.problems).toHaveCount(0);
  });

  test('gives back the disks, the tape and the recordings', async ({ page, player }) => {
    await writeStorage(page, { ...sample, settings });
    await player.open();
    await player.showTab('Disks');
    await player.click('MINE');
    await expect(page.getByLabel('Contents')).toHaveText('10 PRINT "WRITTEN"');
    await player.click('Close');
    await player.click('DSK2 FILES');
    await player.click('NOTE');
    await expect(page.getByLabel('Contents')).toHaveText('A LOOSE FILE');
    await player.click('Close');

    await player.showTab('Tape');
    await player.click('Run file 1');
    await expect(player.screen).toContainText('FROM TAPE');
    await player.click('Run file 2');
    await expect(player.screen).toContainText('WRITTEN');
    await expect(page.getByRole('switch', { name: 'Instant' })).not.toBeChecked();
    await expect(page.getByRole('switch', { name: 'Answer the prompts' })).toBeChecked();
  });

  test('gives back the settings, the project and the board', async ({ page, player, workbench }) => {
    const expectFields = async (fields: Record<string, string | boolean>) => {
      for (const [label, value] of Object.entries(fields)) {
        const field = page.locator('.side').getByLabel(label, { exact: true });
        await (typeof value === 'string'
          ? expect(field).toHaveValue(value)
          : expect(field).toBeChecked({ checked: value }));
      }
    };
    await writeStorage(page, sample);
    await player.open();
    await player.click('Pause');
    await player.showTab('Settings');
    await expectFields({ Theme: 'dark', Volume: '0.5', Scaling: 'integer', 'CRT filter': true, PAL: true });
    await expectFields({ 'Four sprites to a line': false, 'SAMS memory': true, 'Fast BASIC': true });
    for (const name of ['Mute', 'On-screen keyboard'])
      await expect(player.button(name)).toHaveAttribute('aria-pressed', 'true');
    await player.showTab('Controls');
    await expectFields({ Keys: 'positional', 'Joystick keys': 'always', 'Touch controls': 'always', 'Top left': 'Y' });
    await expectFields({ 'Alpha lock': false, 'Alpha lock blocks “up”': true, Stick: 'J2-UP' });
    await player.connectGamepads([{}, {}]);
    for (const name of ['Joystick 1 fire Z', 'Q button 6', 'REDO button 7'])
      await expect(player.button(name)).toBeVisible();

    await player.click('Write');
    await workbench.expectProject('Two parts');
    await expect(page.locator('.mark-disabled')).toHaveCount(1);
    await player.showTab('parts/wait');
    await expect(workbench.editor).toHaveText('WAIT   B     WAIT');
    await page.keyboard.press('Control+Enter');
    await player.showTab('Values');
    await expect(page.getByRole('tabpanel', { name: 'Values' })).toContainText('1900 + 81');

    await player.click('Board');
    await expectFields({ Processor: '9995', 'Baud rate': '9600', ROM: '0000-1FFF', RAM: '2000-FFFF' });
  });
});

test('what a newer release stored is left as it is, and the user is told', async ({ page, player }) => {
  const records = sample.records.map(([key, record]): (typeof sample.records)[number] => [
    key,
    { ...record, version: 2 },
  ]);
  await writeStorage(page, { settings: { 'ti99.v2.theme': '{"hue":1}' }, records }, 2);
  await player.open();
  await expect(player.problems).toContainText('stored by a newer release');

  await player.drop(gauge({ battery: true }));
  await expect(player.screen).toContainText('KEYS []');
  await page.keyboard.press('c');
  await player.expectTyped('C');
  await player.click('Pause');
  await expect(player.problems.filter({ hasText: 'battery RAM' })).toContainText('a newer release has stored its own');
  await player.click('Remove GAUGE');
  await player.drop({ name: 'other.flac', bytes: readFileSync('tests/tape/program.flac') });
  await player.click('Eject');
  await player.showTab('Settings');
  await page.getByLabel('Theme', { exact: true }).selectOption('dark');

  const after = await readStorage(page);
  expect(after.settings['ti99.v2.theme']).toBe('{"hue":1}');
  const summary = (all: typeof records) =>
    all
      .filter(([, { version }]) => version === 2)
      .map(([key]) => key.join())
      .sort();
  expect(summary(after.records)).toEqual(summary(records));
});
