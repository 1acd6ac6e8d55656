import { defineConfig } from '@playwright/test';
import { findChromium } from './tests/browser/chromium.ts';
import type { PageOptions } from './tests/browser/player-page.ts';

const executablePath = findChromium();
const DISABLED_FEATURES = [
  // The address bar's pop-ups are web pages, which take a second to load for every test.
  'WebUIOmniboxPopup,WebUIOmniboxAimPopup',
  // This switch replaces Playwright's, so these are from its list: what would use the network or upset a test.
  'MediaRouter,OptimizationHints,NetworkTimeServiceQuerying,AimEnabled,PreconnectToSearch,HttpsUpgrades',
  'PaintHolding,AvoidUnnecessaryBeforeUnloadCheckSync,DestroyProfileOnBrowserClose,SuppressFullscreenFromUnfocusedView',
];
// With no GPU the page is composited in plain software, which is far quicker than by SwiftShader.
const ARGS = ['--disable-gpu', '--disable-background-networking', `--disable-features=${DISABLED_FEATURES.join()}`];

const PHONE = { viewport: { width: 360, height: 740 }, isMobile: true, hasTouch: true };
const WEBGL = { webGl: true, launchOptions: { executablePath, args: [...ARGS, '--enable-unsafe-swiftshader'] } };

const only = (tags: RegExp): RegExp | undefined => (process.env.EVERY_WAY ? undefined : tags);

/**
 * The tests drive the built page, served by the built command. A test runs on a desktop without WebGL. One tagged
 * `@both` also runs on a phone with WebGL, and one tagged `@phone` only there. `@picture` runs in all four ways, and
 * with EVERY_WAY set so does every test that needs no phone.
 */
export default defineConfig<PageOptions>({
  testDir: 'tests/browser',
  // The measurement is a benchmark and not a test: it runs alone, and only on request.
  testMatch: process.env.MEASURE_MINUTES ? 'measure.ts' : '*.spec.ts',
  fullyParallel: true,
  workers: 3,
  timeout: 90_000,
  expect: { timeout: 20_000 },
  reporter: 'list',
  forbidOnly: Boolean(process.env.CI),
  webServer: {
    command: 'node dist/node/ti99.cjs serve --port 0',
    // Playwright puts the named group in the environment, where the workers find it.
    wait: { stdout: /(?<ti99_page_url>http:\S+)/ },
  },
  use: {
    baseURL: process.env.TI99_PAGE_URL,
    viewport: { width: 1280, height: 800 },
    serviceWorkers: 'block',
    launchOptions: { executablePath, args: [...ARGS, '--disable-3d-apis'] },
  },
  projects: [
    { name: 'desktop', grepInvert: /@phone/ },
    { name: 'phone-webgl', grep: only(/@phone|@both|@picture/), use: { ...PHONE, ...WEBGL } },
    { name: 'desktop-webgl', grep: only(/@picture/), grepInvert: /@phone/, use: WEBGL },
    { name: 'phone', grep: only(/@picture/), use: PHONE },
  ],
});
