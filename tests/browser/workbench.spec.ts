import { strToU8, unzipSync } from 'fflate';
import { writeDiskImage } from '../../src/media/disk/image.ts';
import { diskOfFiles } from '../../src/media/disk/loose-files.ts';
import { asSectorDisk } from '../../src/media/disk/mount.ts';
import { DIS_VAR_80, recordFile } from '../../src/media/file/ti-file.ts';
import { expect, test } from './workbench-page.ts';

const source = (name: string, text: string) => ({ name, bytes: strToU8(text) });

test('the editor is downloaded only when it is opened, and one key runs a program', async ({
  page,
  player,
  workbench,
}) => {
  const scripts: Promise<string>[] = [];
  page.on('response', (response) => response.url().endsWith('.js') && scripts.push(response.text()));
  const hasEditor = async () => (await Promise.all(scripts)).some((text) => text.includes('cm-content'));
  await player.open();
  expect(await hasEditor()).toBe(false);
  await player.click('Write');
  await expect(workbench.editor).toContainText('A cartridge in GPL');
  expect(await hasEditor()).toBe(true);

  await page.keyboard.press('Control+Enter');
  await expect(player.screen).toContainText('TYPE SOMETHING');
  await page.keyboard.type('OK');
  await expect(player.screen).toContainText('OK');
});

test('a BASIC listing stops at a line, steps, and shows a variable', async ({ page, player, workbench }) => {
  await workbench.open('TI BASIC');
  await workbench.clickGutterOf('170 CALL HCHAR');
  await page.keyboard.press('Control+Enter');
  await expect(workbench.currentLine).toContainText('170 CALL HCHAR');
  await expect(player.screen).toContainText('HELLO FROM TI BASIC');
  await page.keyboard.press('F10');
  await expect(workbench.status).toHaveText('Stepped, at line 180.');
  await workbench.line('160 ROW').hover({ position: { x: 50, y: 10 } });
  await expect(workbench.help).toHaveText(/^ROW holds \d+$/);
});

test('a mistake is shown as it is typed, and the editor completes, explains and finds names', async ({
  page,
  player,
  workbench,
}) => {
  const { keyboard } = page;
  await workbench.open();
  await workbench.typeAfter('START  ALL', '\nB');
  await keyboard.press('Tab');
  await keyboard.type('WAITT');
  await expect(workbench.line('WAITT')).toHaveAttribute('data-problem', 'unknown symbol WAITT; did you mean WAIT?');
  await expect(workbench.line('WAITT')).toHaveText(/^ {7}B {5}WAITT$/);
  await keyboard.press('Control+Enter');
  await expect(workbench.status).toHaveText('1 error.');
  await expect(player.screen).toContainText('PRESS ANY KEY');
  await player.expectAccessible();

  await keyboard.press('Shift+End');
  await keyboard.type('AG');
  await expect(page.getByRole('option', { name: /^AGAIN/ })).toBeVisible();
  await page.getByRole('option', { name: /^AGAIN/ }).click();
  await expect(workbench.status).toHaveText('Ctrl+Enter runs it.');
  await keyboard.press('F12');
  await keyboard.press('Control+ArrowRight');
  await keyboard.press('Control+ArrowRight');
  await keyboard.press('ArrowLeft');
  await keyboard.press('F1');
  await expect(workbench.help).toContainText(/DST source,destination.*886 cycles/);

  await keyboard.press('Control+p');
  await page.getByRole('combobox').fill('cell');
  await keyboard.press('Enter');
  await expect(page.locator('.cm-lineNumbers .cm-activeLineGutter')).toHaveText('6');
  await expect(workbench.editor).toBeFocused();
});

test('stepping follows GPL into 9900 code and back, and shows values', async ({ page, player, workbench }) => {
  await workbench.open('GPL and 9900');
  await workbench.clickGutterOf('START  ALL');
  await workbench.clickGutterOf('SHOW   XML');
  await page.keyboard.press('F5');
  await expect(workbench.currentLine).toContainText('START  ALL');
  await page.keyboard.press('F5');
  await expect(workbench.currentLine).toContainText('XML   DECIML');
  await page.keyboard.press('F11');
  await expect(page.getByRole('tab', { name: 'routines.a99' })).toHaveAttribute('aria-selected', 'true');
  await page.keyboard.press('F10');
  await expect(workbench.currentLine).toContainText('LI    R2,5');
  await workbench.line('DECIML MOV').getByText('R1').hover();
  await expect(workbench.help).toContainText('R1 holds >0063 (99)');
  await page.keyboard.press('F7');
  await expect(workbench.currentLine).toContainText('DECIML MOV');
  await page.keyboard.press('Shift+F11');
  await expect(workbench.currentLine).toContainText('MOVE  5,@DIGITS');
  await page.emulateMedia({ colorScheme: 'dark' });
  await player.expectAccessible();
});

test('dropped sources become a project, which outlives the page and travels as a zip', async ({
  page,
  player,
  workbench,
}) => {
  await player.open();
  await player.drop(
    source('text.gpl', "WORDS  TEXT  'FIRST'\r\n"),
    source('sign.gpl', 'START  MOVE  5,G@WORDS,V@0\r\nSTAY   B     STAY\r\n       COPY  "DSK1.TEXT"\r\n'),
  );
  await expect(player.screen).toContainText('FIRST');
  await player.showTab('text.gpl');
  await workbench.editor.fill("WORDS  TEXT  'LATER'\n");
  await expect(workbench.status).toContainText('Ctrl+Enter runs your changes');
  await page.keyboard.press('Control+Enter');
  await expect(player.screen).toContainText('LATER');
  await page.reload();
  await workbench.expectProject('sign');

  await workbench.showProjects();
  const zip = await player.download('Export a zip');
  expect(Object.keys(unzipSync(zip.bytes))).toEqual(['sign.gpl', 'text.gpl', 'ti99-project.json']);
  await workbench.showProjects();
  await player.click('Delete sign');
  await workbench.expectProject('GPL cartridge');
  await expect(player.screen).toContainText('PRESS ANY KEY');
  await player.drop(zip);
  await expect(player.screen).toContainText('LATER');
});

test('a DIS/VAR 80 source opens from a disk, with the file that it copies', async ({ page, player, workbench }) => {
  const file = (name: string, ...lines: string[]) =>
    recordFile(
      name,
      DIS_VAR_80,
      lines.map((line) => strToU8(line)),
    );
  const files = [
    file(
      'MAIN',
      ' DEF START',
      ' REF VMBW',
      'START CLR R0',
      ' LI R1,WORDS',
      ' LI R2,9',
      ' BLWP @VMBW',
      ' JMP $',
      ' COPY "DSK1.WORDS"',
    ),
    file('WORDS', "WORDS TEXT 'FROM DISK'"),
  ];
  await player.open();
  await player.drop({ name: 'work.dsk', bytes: writeDiskImage(asSectorDisk(diskOfFiles('WORK', files))) });
  await expect(page.getByRole('tabpanel')).toContainText('WORDS');
  await player.click('Write');
  await workbench.showProjects();
  await player.click('From a disk…');
  await page.getByRole('button', { name: /^MAIN/ }).click();
  await workbench.expectProject('MAIN');
  await player.click('Run');
  await expect(player.screen).toContainText('FROM DISK');
});

test('the workbench fits a phone @phone', async ({ player, workbench }) => {
  await workbench.open();
  await player.click('Run');
  await expect(player.screen).toContainText('TYPE SOMETHING');
  await player.expectAccessible();
});
