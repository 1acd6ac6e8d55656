import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { mkdirSync, writeFileSync } from 'node:fs';
import { fileIn } from '../docs/markdown.ts';
import { expect, test } from './player-page.ts';

test('a served source runs in the page, and again after each save', async ({ page, player }, { outputDir }) => {
  const source = new TextDecoder().decode(fileIn('docs/testing.md', 'score.a99').bytes);
  const path = `${outputDir}/score.a99`;
  mkdirSync(outputDir, { recursive: true });
  writeFileSync(path, source);
  const server = spawn(process.execPath, ['dist/node/ti99.cjs', 'serve', path, '--port', '0']);
  try {
    const [url] = await once(server.stdout, 'data');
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
