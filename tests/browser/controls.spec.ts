import type { Page } from '@playwright/test';
import { expect, test } from './player-page.ts';

/** A key as another layout would report it, pressed and released within the same millisecond. */
function tap(page: Page, ...keys: KeyboardEventInit[]) {
  return page.evaluate((inits) => {
    for (const init of inits) {
      for (const type of ['keydown', 'keyup'])
        document.body.dispatchEvent(new KeyboardEvent(type, { ...init, bubbles: true }));
    }
  }, keys);
}

test('typing gives the character on the key, however fast, and paste loses nothing @both', async ({ page, player }) => {
  await player.openGauge();
  await page.keyboard.type('hello "?_');
  for (const key of ['Backspace', 'Delete', 'ArrowUp', 'Escape', 'Alt+8', 'Enter']) await page.keyboard.press(key);
  await tap(
    page,
    { key: 'z', code: 'KeyY' },
    { key: '"', code: 'Digit2', shiftKey: true },
    { key: '@', code: 'KeyQ', modifierAltGraph: true },
  );
  const typed = 'HELLO "?_\x08\x03\x0b\x0f\x06\rZ"@';
  await player.expectTyped(typed);

  await page.evaluate(() => {
    const clipboardData = new DataTransfer();
    clipboardData.setData('text/plain', '10 PRINT "aa[]"\r\nRUN');
    document.body.dispatchEvent(new ClipboardEvent('paste', { clipboardData, bubbles: true }));
  });
  await player.expectTyped(`${typed}10 PRINT "aa[]"\rRUN`);
});

test('positional keys can be held together, and none sticks when the focus is lost', async ({ page, player }) => {
  await player.openGauge();
  await player.showTab('Controls');
  await page.getByLabel('Keys', { exact: true }).selectOption('positional');
  await player.canvas.click();
  for (const key of ['Shift', 'KeyE', 'BracketLeft']) await page.keyboard.down(key);
  await expect(player.screen).toContainText('KEYS [^E/]');
  await page.evaluate(() => dispatchEvent(new Event('blur')));
  await expect(player.screen).toContainText('KEYS []');
});

test('in a game the arrows are a joystick, which can be rebound and which alpha lock blocks only on request', async ({
  page,
  player,
}) => {
  await player.openGauge({ sticks: true });
  for (const key of ['ArrowUp', 'Space', 'Numpad4']) await page.keyboard.down(key);
  await expect(player.screen).toContainText('KEYS [] J1 [FU] J2 [L]');
  await player.showTab('Controls');
  await page.getByLabel('Alpha lock blocks').check();
  await expect(player.screen).toContainText('J1 [F]');
  for (const key of ['ArrowUp', 'Space', 'Numpad4']) await page.keyboard.up(key);

  await player.click('Joystick 1 fire Space');
  await page.keyboard.press('KeyZ');
  await expect(player.button('Joystick 1 fire Z')).toBeVisible();
  await page.reload();
  await expect(page.locator('.key-hints')).toContainText('Z fire');
  await page.keyboard.down('KeyZ');
  await expect(player.screen).toContainText('KEYS [] J1 [F]');
});

test('two gamepads work the two joysticks, and a button can be rebound @both', async ({ page, player }) => {
  await player.openGauge({ sticks: true });
  await player.connectGamepads([{ axes: [-1, 0.1], down: [0] }, { down: [13] }]);
  await expect(player.screen).toContainText('J1 [FL] J2 [D]');

  await player.showTab('Controls');
  const first = page.getByRole('region', { name: 'Gamepad 1' });
  await first.getByLabel('Bind something else').selectOption('Q');
  await player.connectGamepads([{ down: [6] }]);
  await expect(first.getByRole('button', { name: 'Q button 6' })).toBeVisible();
  await player.connectGamepads([{ down: [] }]);
  await player.connectGamepads([{ down: [6] }]);
  await expect(player.screen).toContainText('KEYS [Q] J1 [] J2 []');
});

test('the on-screen keyboard has the function strip and latching modifiers @both', async ({ player }) => {
  await player.openGauge();
  for (const name of ['On-screen keyboard', 'REDO', 'FCTN', 'P', '1', 'ALPHA LOCK', 'A']) {
    await player.click(name);
  }
  await player.expectTyped('\x06"1a');
});

test('two thumbs steer and fire at once, and a touch button can be rebound @phone', async ({ page, player }) => {
  await player.openGauge({ sticks: true });
  const stick = (await page.getByRole('img', { name: 'Joystick 1' }).boundingBox())!;
  const fire = (await player.button('FIRE').boundingBox())!;
  const touch = await page.context().newCDPSession(page);
  const thumbs = (x: number, y: number) => [
    { id: 1, x: stick.x + x * stick.width, y: stick.y + y * stick.height },
    { id: 2, x: fire.x + fire.width / 2, y: fire.y + fire.height / 2 },
  ];
  await touch.send('Input.dispatchTouchEvent', { type: 'touchStart', touchPoints: thumbs(0.8, 0.2) });
  await expect(player.screen).toContainText('J1 [FRU]');
  await touch.send('Input.dispatchTouchEvent', { type: 'touchMove', touchPoints: thumbs(0.1, 0.5) });
  await expect(player.screen).toContainText('J1 [FL]');
  await touch.send('Input.dispatchTouchEvent', { type: 'touchEnd', touchPoints: [] });
  await expect(player.screen).toContainText('J1 []');

  await player.showTab('Controls');
  await page.getByLabel('Top left').selectOption('Y');
  await player.button('Y').tap();
  await expect(player.screen).toContainText(/TYPED\s+59/);
});
