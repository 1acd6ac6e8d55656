import { gauge } from './cartridges.ts';
import { expect, test } from './player-page.ts';

for (const [theme, tag] of [
  ['Light', ''],
  ['Dark', ' @phone'],
] as const) {
  test(`every panel passes axe and fits the width, in the ${theme.toLowerCase()} theme${tag}`, async ({
    page,
    player,
  }) => {
    await page.emulateMedia({ colorScheme: theme === 'Dark' ? 'dark' : 'light' });
    await player.open();
    await player.click('Pause');
    await player.expectAccessible();
    await player.drop(gauge());
    await expect(player.screen).toContainText('KEYS []');
    await player.click('Pause');
    await player.click('Save state');
    await player.showTab('Saves');
    await expect(player.button('Export GAUGE')).toBeVisible();
    await player.expectAccessible();
    await player.showTab('Controls');
    await expect(page.getByLabel('Joystick keys')).toBeVisible();
    await player.expectAccessible();
    await player.showTab('Settings');
    await player.click('On-screen keyboard');
    await player.drop({ name: 'empty.rpk', bytes: new Uint8Array() });
    await expect(player.problems).toBeVisible();
    await player.expectAccessible();
  });
}

test('the theme can be chosen, and the page worked, by keyboard alone', async ({ page, player, isMobile }) => {
  await player.open();
  const tabTo = async (target: ReturnType<typeof player.button>) => {
    for (let presses = 0; presses < 60; presses++) {
      await page.keyboard.press('Tab');
      if (await target.evaluate((element) => element === document.activeElement)) return;
    }
    throw new Error('Tab does not lead there');
  };
  if (!isMobile) {
    await tabTo(player.button('Dark theme'));
    await page.keyboard.press('Space');
    await expect(page.locator('body')).toHaveCSS('background-color', 'rgb(18, 18, 24)');
  }
  await tabTo(player.button('Play Hello'));
  await page.keyboard.press('Enter');
  await expect(player.screen).toContainText('Hello, world!');
  await page.keyboard.press('Shift+Digit8');
  await expect(player.screen).toContainText('*');
  await tabTo(page.getByRole('tab', { name: 'Shelf' }));
  await page.keyboard.press('ArrowRight');
  await expect(player.button('Save now')).toBeVisible();
});
