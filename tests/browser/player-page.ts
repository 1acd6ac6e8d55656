import { readFileSync } from 'node:fs';
import AxeBuilder from '@axe-core/playwright';
import { test as base, expect, type Page } from '@playwright/test';
import { decode } from 'fast-png';
import { gauge, type TestFile } from './cartridges.ts';

/** The page as a user meets it. The screen is read through the text that it offers to screen readers. */
export class PlayerPage {
  readonly screen;
  readonly canvas;
  readonly problems;
  readonly nowPlaying;

  constructor(readonly page: Page) {
    this.screen = page.locator('#screen-text');
    this.canvas = page.locator('#screen canvas');
    this.problems = page.getByRole('alert');
    this.nowPlaying = page.locator('#now-playing');
  }

  /** Opens the page at the title screen. */
  async open() {
    await this.page.goto('./');
    await expect(this.screen).toContainText('PRESS ANY KEY');
  }

  /** Makes a file available at `files/NAME`, and returns that address. */
  async host({ name, bytes }: TestFile) {
    await this.page.context().route(`**/files/${name}`, (route) => route.fulfill({ body: Buffer.from(bytes) }));
    return `files/${name}`;
  }

  async openGauge(options?: Parameters<typeof gauge>[0]) {
    await this.page.goto(`./?cart=${await this.host(gauge(options))}&menu=2`);
    await expect(this.screen).toContainText('KEYS []');
  }

  async drop(...files: TestFile[]) {
    await this.page.evaluate(
      (dropped) => {
        const dataTransfer = new DataTransfer();
        for (const { name, bytes } of dropped) dataTransfer.items.add(new File([bytes.slice()], name));
        document.body.dispatchEvent(new DragEvent('drop', { dataTransfer, bubbles: true, cancelable: true }));
      },
      files.map(({ name, bytes }) => ({ name, bytes: new Uint8Array(bytes) })),
    );
  }

  /** Clicks a button that opens the file picker, and picks these. */
  async pick(button: string, ...files: TestFile[]) {
    const [chooser] = await Promise.all([this.page.waitForEvent('filechooser'), this.click(button)]);
    await chooser.setFiles(files.map(({ name, bytes }) => ({ name, mimeType: '', buffer: Buffer.from(bytes) })));
  }

  /** Clicks a button that gives a file, and returns the file. */
  async download(button: string): Promise<TestFile> {
    const [download] = await Promise.all([this.page.waitForEvent('download'), this.click(button)]);
    return { name: download.suggestedFilename(), bytes: readFileSync(await download.path()) };
  }

  /** Plugs in gamepads, or moves them: `down` lists the buttons that are pressed. */
  connectGamepads(pads: { axes?: number[]; down?: number[] }[]) {
    return this.page.evaluate((states) => {
      const gamepads = states.map(({ axes = [0, 0], down = [] }) => ({
        id: 'Test pad',
        axes,
        buttons: Array.from({ length: 16 }, (_, index) => ({ pressed: down.includes(index) })),
      }));
      navigator.getGamepads = () => [null, ...gamepads] as unknown as Gamepad[];
      dispatchEvent(new Event('gamepadconnected'));
    }, pads);
  }

  button(name: string) {
    return this.page.getByRole('button', { name, exact: true }).first();
  }

  click(name: string) {
    return this.button(name).click();
  }

  showTab(name: string) {
    return this.page.getByRole('tab', { name }).click();
  }

  /** The count that the gauge cartridge shows. */
  async frame() {
    return parseInt(/FRAME (\w{4})/.exec((await this.screen.textContent()) ?? '')?.[1] ?? '', 16);
  }

  /** Waits until the gauge cartridge has been given exactly these characters. */
  async expectTyped(text: string) {
    const typed = async () => {
      const digits = ((await this.screen.textContent()) ?? '').split('TYPED')[1]?.replace(/\s/g, '') ?? '';
      return Buffer.from(digits, 'hex').toString('latin1');
    };
    await expect.poll(typed, { intervals: [100] }).toBe(text);
  }

  /** Presses a key, after which the gauge cartridge must have been given all of `typed`. */
  async press(key: string, typed: string) {
    await this.page.keyboard.press(key);
    await this.expectTyped(typed);
  }

  /** The screen as it is shown. `colourAt` takes a place in the machine's picture of 288 by 240. */
  async picture() {
    const { width, height, data, channels } = decode(await this.canvas.screenshot());
    const pixel = (x: number, y: number) => {
      const at = (Math.floor(y) * width + Math.floor(x)) * channels;
      return [...data.subarray(at, at + 3)];
    };
    return { width, height, pixel, colourAt: (x: number, y: number) => pixel((x * width) / 288, (y * height) / 240) };
  }

  /** What the page has downloaded so far, as it was compressed. */
  bytesLoaded() {
    return this.page.evaluate(() =>
      performance
        .getEntries()
        .reduce((sum, entry) => sum + (entry instanceof PerformanceResourceTiming ? entry.encodedBodySize : 0), 0),
    );
  }

  /** What axe finds. Its legacy mode only leaves out frames of other origins, for which it would open a second page. */
  async violations(within?: string) {
    // Sending axe's source takes longer than running it, so a page gets it once.
    const axeSource = (await this.page.evaluate(() => 'axe' in window)) ? ';' : undefined;
    const axe = new AxeBuilder({ page: this.page, axeSource }).setLegacyMode().options({ resultTypes: ['violations'] });
    const { violations } = await (within ? axe.include(within) : axe).analyze();
    return violations.map(({ id, nodes }) => `${id}: ${nodes.map(({ target }) => target).join(', ')}`);
  }

  async expectAccessible() {
    expect(await this.violations()).toEqual([]);
    expect(await this.page.evaluate(() => document.documentElement.scrollWidth)).toBe(this.page.viewportSize()!.width);
  }
}

export interface PageOptions {
  webGl: boolean;
  /** In hertz. The machine keeps its own time on a slower display, and drawing without a GPU is most of a test's cost. */
  refreshRate: number;
}

/** Gives each test a `player`, and fails it if the page throws an error that nothing catches. */
export const test = base.extend<PageOptions & { player: PlayerPage }>({
  webGl: [false, { option: true }],
  refreshRate: [10, { option: true }],
  player: async ({ page, context, webGl, refreshRate }, use) => {
    const errors: Error[] = [];
    page.on('pageerror', (error) => errors.push(error));
    if (webGl) await context.addInitScript(acceptSoftwareWebGl);
    if (refreshRate < 60) await context.addInitScript(slowTheDisplay, refreshRate);
    await use(new PlayerPage(page));
    expect(errors).toEqual([]);
  },
});

/** The page turns down WebGL that is done in software, which is the only kind that a test machine may have. */
function acceptSoftwareWebGl() {
  const { getContext } = HTMLCanvasElement.prototype;
  HTMLCanvasElement.prototype.getContext = function (this: HTMLCanvasElement, type: string, options?: object) {
    return getContext.call(this, type, { ...options, failIfMajorPerformanceCaveat: false });
  } as typeof getContext;
}

function slowTheDisplay(hertz: number) {
  const request = requestAnimationFrame;
  const waiting = new Map<number, FrameRequestCallback>();
  let lastId = 0;
  const refresh = (time: number) => {
    const callbacks = [...waiting.values()];
    waiting.clear();
    for (const callback of callbacks) callback(time);
  };
  setInterval(() => waiting.size > 0 && request(refresh), 1000 / hertz);
  window.requestAnimationFrame = (callback) => (waiting.set(++lastId, callback), lastId);
  window.cancelAnimationFrame = (id) => void waiting.delete(id);
}

export { expect };
