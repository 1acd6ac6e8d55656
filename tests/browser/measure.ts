// The page's benchmark: MEASURE_MINUTES=10 [MEASURE_CARTRIDGE=FILE] npx playwright test
import { readFileSync } from 'node:fs';
import { test } from './player-page.ts';

const minutes = Number(process.env.MEASURE_MINUTES);
const cartridge = process.env.MEASURE_CARTRIDGE;
/** Long enough for the rewind history to fill. */
const WARM_UP_SECONDS = 35;

test.use({ refreshRate: 60 });

test('figures for the page', async ({ page, player }) => {
  test.setTimeout((minutes + 4) * 60_000);
  const devtools = await page.context().newCDPSession(page);
  await devtools.send('Performance.enable', { timeDomain: 'threadTicks' });
  const figure = async (name: string) => parseFloat(await page.locator(`dt:text-is("${name}") + dd`).innerText());
  const metric = async (name: string) =>
    (await devtools.send('Performance.getMetrics')).metrics.find((found) => found.name === name)!.value;
  const mainThreadMsPerSecond = async (activity: () => Promise<unknown>) => {
    const [busy, time] = [await metric('TaskDuration'), await metric('Timestamp')];
    await activity();
    return (1000 * ((await metric('TaskDuration')) - busy)) / ((await metric('Timestamp')) - time);
  };
  const megabytes = async () => {
    await devtools.send('HeapProfiler.collectGarbage');
    const { usedSize, backingStorageSize } = await devtools.send('Runtime.getHeapUsage');
    return ((usedSize + backingStorageSize) / 1e6).toFixed(1);
  };
  const play = async (seconds: number) => {
    const keys = ['Space', 'ArrowDown', 'ArrowLeft', 'Space', 'ArrowUp', 'ArrowRight', 'Alt+8'];
    for (let n = 0, end = Date.now() + 1000 * seconds; Date.now() < end; n++) {
      await page.keyboard.press(keys[n % keys.length], { delay: 500 });
    }
  };

  await player.open();
  await player.click('Play Pearl Diver');
  await page.waitForTimeout(2000);
  console.log(`First load: ${Math.round((await player.bytesLoaded()) / 1000)} kB`);
  if (cartridge) await player.drop({ name: cartridge, bytes: readFileSync(cartridge) });
  await player.showTab('Settings');
  await play(WARM_UP_SECONDS);

  const memory = await megabytes();
  await play(2);
  const underruns = await figure('Sound underruns');
  const busy = await mainThreadMsPerSecond(() => play(60 * minutes));
  console.log(`Main thread for a frame: ${(busy / 59.92).toFixed(2)} ms`);
  console.log(`Sound lag: ${await figure('Sound lag')} ms`);
  console.log(`Underruns: ${(await figure('Sound underruns')) - underruns}, after ${underruns} in the warm-up`);
  console.log(`Memory: ${memory} MB, then ${await megabytes()} MB`);

  await player.click('Turbo');
  await page.waitForTimeout(4000);
  console.log(`Turbo: ${((await figure('Frames a second')) / 59.92).toFixed(0)} times real time`);
  await player.click('Pause');
  await player.showTab('Saves');
  await page.waitForTimeout(2000);
  console.log(`Paused: ${(await mainThreadMsPerSecond(() => page.waitForTimeout(5000))).toFixed(2)} ms a second`);
});
