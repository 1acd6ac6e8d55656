import { decode } from 'fast-png';
import { installMicrophone, listen } from './listen.ts';
import { expect, test } from './player-page.ts';

const CYAN = [0x42, 0xeb, 0xf5];
const RED = [0xfc, 0x55, 0x54];
/** The middle of the gauge cartridge's fifth sprite, in the picture with its border. */
const FIFTH_SPRITE = [16 + 148, 24 + 175] as const;

test('an example starts in one click, and is played with picture and sound, within 300 kB @picture', async ({
  page,
  player,
  webGl,
  isMobile,
}) => {
  await installMicrophone(page);
  await player.open();
  await expect(player.canvas).toHaveAttribute('data-renderer', webGl ? 'webgl' : 'canvas');
  await player.click('Play Pearl Diver');
  await expect.poll(async () => (await listen(page)).level, { intervals: [50] }).toBeGreaterThan(0.005);
  await expect(player.screen).toContainText('PRESS FIRE');
  if (isMobile) await player.button('FIRE').tap();
  else await page.keyboard.press('Space');
  await expect(player.screen).toContainText('DIVE 01');
  const borderAndSky = ({ colourAt }: Awaited<ReturnType<typeof player.picture>>) => [
    colourAt(8, 42),
    colourAt(18, 42),
  ];
  await expect.poll(() => player.picture().then(borderAndSky)).toEqual([[0, 0, 0], CYAN]);
  const loaded = await player.bytesLoaded();
  expect(loaded).toBeGreaterThan(50_000);
  expect(loaded).toBeLessThan(300_000);
});

test('a tone has its pitch, follows the volume and the mute, and stops with the machine', async ({
  page,
  player,
  isMobile,
}) => {
  await installMicrophone(page);
  await player.openGauge();
  const level = async () => (await listen(page)).level;
  if (isMobile) await player.showTab('Settings');
  const volume = page.getByRole('slider', { name: 'Volume' });
  await volume.press('End');
  await expect.poll(async () => Math.abs((await listen(page)).pitch - 440)).toBeLessThan(8);
  await expect.poll(level).toBeGreaterThan(0.05);
  await volume.fill('0.3');
  await expect.poll(async () => level().then((now) => now > 0.003 && now < 0.03)).toBe(true);
  await player.click('Mute');
  await expect.poll(level).toBe(0);
  await player.click('Pause');
  await expect.poll(async () => (await listen(page)).state).toBe('suspended');
  await player.click('Mute');
  await player.click('Resume');
  await expect.poll(level).toBeGreaterThan(0.003);
});

test('a paused page asks for no refreshes, and reset returns to the title screen', async ({ page, player }) => {
  await player.openGauge();
  await player.click('Pause');
  const requests = await page.evaluate(async () => {
    let count = 0;
    const request = requestAnimationFrame;
    await new Promise((resolve) => setTimeout(resolve, 300));
    window.requestAnimationFrame = (callback) => (count++, request(callback));
    await new Promise((resolve) => setTimeout(resolve, 400));
    return count;
  });
  expect(requests).toBe(0);
  await player.click('Reset');
  await expect(player.screen).toContainText('PRESS ANY KEY');
});

test('the machine keeps time when the display does not refresh', async ({ page, player }) => {
  await page.clock.install();
  await player.openGauge();
  await player.click('Pause');
  await page.clock.pauseAt(await page.evaluate(() => Date.now() + 60_000));
  const before = await player.frame();
  await page.evaluate(() => void (window.requestAnimationFrame = () => 0));
  for (const time of [2000, 300]) {
    await page.keyboard.press('Pause');
    await page.clock.runFor(time);
  }
  expect(Math.abs((await player.frame()) - before - 120)).toBeLessThanOrEqual(2);
});

test('fast-forward and turbo hurry the machine, and holding the rewind key undoes typing @both', async ({
  page,
  player,
}) => {
  await player.openGauge();
  await page.keyboard.down('PageDown');
  await expect(page.locator('.badge')).toHaveText('Fast-forward');
  await expect.poll(() => player.frame()).toBeGreaterThan(120);
  await page.keyboard.up('PageDown');
  await player.press('a', 'A');
  await page.keyboard.down('PageUp');
  await player.expectTyped('');
  await page.keyboard.up('PageUp');
  await player.click('Turbo');
  // More than real time could reach before the test gives up.
  await expect.poll(() => player.frame()).toBeGreaterThan(2000);
});

test.describe(() => {
  // Scan lines need two of the display's pixels each.
  test.use({ deviceScaleFactor: ({ isMobile }, use) => use(isMobile ? 2 : 1) });

  test('the picture scales, takes the CRT filter and shows a fifth sprite on request @picture', async ({
    page,
    player,
    isMobile,
  }) => {
    if (!isMobile) await page.setViewportSize({ width: 1100, height: 720 });
    await player.openGauge();
    await player.showTab('Settings');
    const plain = await player.picture();
    expect(plain.width / plain.height).toBeCloseTo(1.37, 1);
    expect(plain.colourAt(...FIFTH_SPRITE)).toEqual(CYAN);

    await page.getByLabel('Four sprites to a line').uncheck();
    await page.getByLabel('Scaling').selectOption('integer');
    await expect.poll(async () => (await player.picture()).colourAt(...FIFTH_SPRITE)).toEqual(RED);
    const box = (await player.canvas.boundingBox())!;
    expect((box.width * (await page.evaluate(() => devicePixelRatio))) % 288).toBe(0);

    await page.getByLabel('CRT filter').check();
    const { pixel, width, height } = await player.picture();
    const greens = [0, 1, 2, 3].map((dy) => pixel(width / 2, height * 0.7 + dy)[1]);
    expect(Math.max(...greens) - Math.min(...greens)).toBeGreaterThan(15);
  });
});

test('full screen, a screenshot and a video @both', async ({ page, player, isMobile }) => {
  await player.openGauge();
  // A phone has no room for these keys under the screen.
  const [photograph, record, stop] = isMobile
    ? ['Picture', 'Video', 'Stop']
    : ['Screenshot', 'Record video', 'Record video'];
  if (isMobile) await player.showTab('Settings');
  const { name, bytes } = await player.download(photograph);
  const { width, height, data } = decode(bytes);
  expect([name.replace(/[\d-]+/, ''), width, height, ...data.subarray(0, 3)]).toEqual(['gauge.png', 864, 720, ...CYAN]);

  await player.click(record);
  const started = await player.frame();
  await expect.poll(() => player.frame()).toBeGreaterThan(started + 60);
  const video = Buffer.from((await player.download(stop)).bytes).toString('latin1');
  expect(video).toContain('V_VP8');
  expect(video).toContain('A_OPUS');

  await player.click('Full screen');
  await expect.poll(() => page.evaluate(() => document.fullscreenElement?.className)).toBe('stage');
  await expect.poll(async () => (await player.canvas.boundingBox())!.width).toBeGreaterThan(isMobile ? 355 : 960);
});

test('speech is there from the start, and SAMS when asked for @both', async ({ page, player }) => {
  await player.openGauge();
  await expect(player.screen).toContainText('SPEECH AA SAMS 00');
  await player.showTab('Settings');
  await page.getByLabel('Speech synthesiser').uncheck();
  await page.getByLabel('SAMS memory').check();
  await expect(player.screen).toContainText('PRESS ANY KEY');
  await player.showTab('Shelf');
  await player.click('Play GAUGE');
  await expect(player.screen).toContainText(/SPEECH (00|FF)\s+SAMS 05/);
});

test("a program that looks for a word in TI's vocabulary gets an explanation", async ({ page, player }) => {
  // Load Address 1, a nibble at a time, and then Read Byte.
  const commands = ['41', '40', '40', '40', '40', '10'].map((byte) => ` LI R0,>${byte}00\n MOVB R0,@>9400\n`);
  const bytes = new TextEncoder().encode(` DEF START\nSTART\n${commands.join('')} JMP $\n`);
  await page.goto(`./?program=${await player.host({ name: 'say.a99', bytes })}`);
  await expect(page.getByRole('log')).toContainText("Without TI's speech ROM");
});
