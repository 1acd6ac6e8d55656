import { gauge } from './cartridges.ts';
import { expect, PlayerPage, test } from './player-page.ts';

test('a slot brings the machine back, and a reload resumes it @both', async ({ page, player }) => {
  await player.openGauge();
  await player.press('a', 'A');
  await player.click('Save state');
  await player.press('b', 'AB');
  await page.reload();
  await player.expectTyped('AB');

  await player.showTab('Saves');
  await expect(page.getByRole('region', { name: 'Your saves' }).locator('img')).toHaveJSProperty('naturalWidth', 288);
  await player.click('Load GAUGE');
  await player.expectTyped('A');
});

test('an exported state is imported; one that is cut short, newer or for another cartridge is refused @both', async ({
  page,
  player,
}) => {
  await player.openGauge();
  await player.press('a', 'A');
  await page.keyboard.press('F2');
  await expect(page.getByRole('log')).toContainText('Saved.');
  await player.showTab('Saves');
  const state = await player.download('Export GAUGE');
  await player.press('b', 'AB');

  await player.drop({ ...state, bytes: state.bytes.subarray(0, 200) });
  await expect(player.problems).toContainText('cut short');
  await player.drop({ ...state, bytes: state.bytes.map((byte, at) => (at === 11 ? byte + 1 : byte)) });
  await expect(player.problems).toContainText('a newer release');
  await player.press('c', 'ABC');
  await player.pick('Import', state);
  await player.expectTyped('A');

  await player.showTab('Shelf');
  await player.click('Play Hello');
  await player.click('Remove GAUGE');
  await expect(player.button('Play GAUGE')).toBeHidden();
  await player.drop(state);
  await expect(player.problems).toContainText(
    /saved with the cartridge GAUGE \(\w{8}\), but the console has the cartridge HELLO/,
  );
  await expect(player.nowPlaying).toHaveText('HELLO');
});

test('battery RAM outlives the tab, and a second tab does not write over it unasked @both', async ({
  page,
  player,
  context,
}) => {
  await player.openGauge({ battery: true });
  const second = new PlayerPage(await context.newPage());
  await second.openGauge({ battery: true });
  const typeAndPause = async (tab: PlayerPage, key: string) => {
    await tab.page.keyboard.press(key);
    await tab.expectTyped(key.toUpperCase());
    await tab.click('Pause');
  };
  await typeAndPause(player, 'a');
  await typeAndPause(second, 'b');
  await expect(second.problems).toContainText('battery RAM was changed in another tab');
  await player.click('Play GAUGE');
  await expect(player.screen).toContainText('BATTERY 41');

  await second.click("Keep this tab's");
  await page.close();
  const third = new PlayerPage(await context.newPage());
  await third.openGauge({ battery: true });
  await expect(third.screen).toContainText('BATTERY 42');
});

const FAULTS = {
  full: () => {
    IDBObjectStore.prototype.put = () => {
      throw new DOMException('', 'QuotaExceededError');
    };
  },
  blocked: () => {
    for (const name of ['indexedDB', 'localStorage', 'sessionStorage']) {
      Object.defineProperty(window, name, {
        get: () => {
          throw new DOMException('', 'SecurityError');
        },
      });
    }
  },
};

for (const [fault, script] of Object.entries(FAULTS)) {
  test(`when storage is ${fault} the user is told, and a save can still be exported${fault === 'full' ? ' @both' : ''}`, async ({
    page,
    player,
  }) => {
    await page.addInitScript(script);
    await player.open();
    await player.drop(gauge());
    await expect(player.screen).toContainText('KEYS []');
    await player.showTab('Saves');
    await player.click('Save now');
    await expect(player.problems.filter({ hasText: 'The saved state' })).toContainText(`storage is ${fault}`);
    await expect(page.getByRole('region', { name: 'Your saves' })).toContainText('Not stored');
    expect((await player.download('Export GAUGE')).bytes.length).toBeGreaterThan(500);
  });
}

test('a reload starts afresh when the linked file has changed, and a new visit offers to continue', async ({
  page,
  player,
}) => {
  await player.openGauge();
  await player.press('a', 'A');
  await player.host(gauge({ sticks: true }));
  await page.reload();
  await expect(player.screen).toContainText('J1 []');
  await player.press('b', 'B');

  await page.goto('./');
  await player.click('Continue');
  await player.expectTyped('B');
});
