import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { expect, test } from '@playwright/test';
import { PlayerPage } from './player-page.ts';

test('a served source runs in the page, and again after each save', async ({ page }, { outputDir }) => {
  const source = readFileSync('tests/launch/score.a99', 'utf8');
  const path = `${outputDir}/score.a99`;
  mkdirSync(outputDir, { recursive: true });
  writeFileSync(path, source);
  const server = spawn(process.execPath, ['dist/node/ti99.cjs', 'serve', path, '--port', '0']);
  try {
    const [url] = await once(server.stdout, 'data');
    const player = new PlayerPage(page);
    await page.goto(String(url).trim());
    await expect(player.screen).toContainText('SCORE 0');

    writeFileSync(path, source.replace('@DIGIT', '@DIGTI'));
    const complaint = page.getByText('unknown symbol DIGTI');
    await expect(complaint).toBeVisible();

    writeFileSync(path, source.replace("'SCORE '", "'TOTAL '"));
    await expect(player.screen).toContainText('TOTAL 0');
    await expect(complaint).toBeHidden();
  } finally {
    server.kill();
  }
});
