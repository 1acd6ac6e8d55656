import { readFileSync } from 'node:fs';
import type { Page } from '@playwright/test';
import { expect, test, type WorkbenchPage } from './workbench-page.ts';

const source = (name: string) => ({
  name,
  bytes: readFileSync(new URL(`../debugger/fixtures/${name}`, import.meta.url)),
});

async function enter(page: Page, field: string, text: string) {
  await page.getByRole('textbox', { name: field, exact: true }).fill(text);
  await page.keyboard.press('Enter');
}

/** Runs a program in both languages, and stops it in 9900 code that GPL has called. */
async function stopInSubroutine(workbench: WorkbenchPage) {
  const { page, player, currentLine } = workbench;
  await workbench.open();
  await player.drop(source('mixed.gpl'), source('mixed.a99'));
  await expect(player.screen).toContainText('HI');
  await player.showTab('Breakpoints');
  await enter(page, 'New breakpoint or watch', 'HIGH');
  await expect(currentLine).toContainText('HIGH');
}

test('the panes show both languages, and change registers, memory and code', async ({ page, player, workbench }) => {
  const pane = (name: string) => page.getByRole('tabpanel', { name, exact: true });
  await stopInSubroutine(workbench);

  await player.showTab('Stack');
  await expect(page.getByRole('group', { name: 'Calls' }).getByRole('button')).toHaveText([
    /HIGH/,
    /CALLBL/,
    /TOCPU/,
    /OUTER/,
  ]);

  await player.showTab('Registers');
  await page.getByTitle('Change R5').click();
  await enter(page, 'New value of R5', 'BYTES + 1');
  await expect(page.getByTitle('Change R5')).toHaveText('>A011');

  await player.showTab('Memory');
  await enter(page, 'Go to', 'COUNT');
  await page.getByRole('application', { name: /^Bytes/ }).press('4');
  await page.keyboard.press('2');
  await player.showTab('Values');
  await enter(page, 'Expression to show', 'cpu[COUNT] + 1');
  await expect(pane('Values')).toContainText('>0043 (67)');
  await enter(page, 'Go to', 'BYTES');
  await player.click('Who wrote it?');
  await expect(pane('Memory')).toContainText('HIGH (mixed.a99:13)');

  await player.showTab('Disassembly');
  await pane('Disassembly').getByText('>604C', { exact: true }).click();
  await player.click('Assemble at >604C');
  await enter(page, 'Instruction', 'MOVB @COUNT,@BYTES+2');
  await player.showTab('Console');
  await enter(page, 'Debugger command', 'step 2');
  await enter(page, 'Debugger command', 'print cpu[BYTES+2]');
  await enter(page, 'Debugger command', 'print COUNTT');
  await expect(page.getByRole('log', { name: 'Console output' })).toContainText(/>0042.*did you mean COUNT\?/s);

  await player.showTab('Trace');
  await pane('Trace').getByRole('button', { name: /TOCPU/ }).last().click();
  await expect(workbench.currentLine).toContainText('XML   >F0');
});

test('every pane is accessible', async ({ page, player, workbench }) => {
  await stopInSubroutine(workbench);
  const pairs = [
    ['Registers', 'Console'],
    ['Stack', 'Disassembly'],
    ['Values', 'Memory'],
    ['Breakpoints', 'Trace'],
    ['Profile'],
    ['Pictures'],
  ];
  for (const tabs of pairs) {
    for (const tab of tabs) await player.showTab(tab);
    expect(await player.violations('.pane')).toEqual([]);
  }
  await player.click('Sprites');
  await page.getByRole('button', { name: /Pattern >41/ }).click();
  await player.click('Watch this sprite');
  await expect(page.getByRole('tabpanel', { name: 'Breakpoints' })).toContainText('watch write vdp >0300 >0303');
});
