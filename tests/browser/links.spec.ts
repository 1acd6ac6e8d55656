import { readFileSync } from 'node:fs';
import { createServer, type RequestListener } from 'node:http';
import type { AddressInfo } from 'node:net';
import { extname } from 'node:path';
import { writeDiskImage } from '../../src/media/disk/image.ts';
import { diskOfFiles } from '../../src/media/disk/loose-files.ts';
import { asSectorDisk } from '../../src/media/disk/mount.ts';
import { toTiFile } from '../../src/media/file/host-file.ts';
import { blocksOf } from '../docs/markdown.ts';
import { build, gauge } from './cartridges.ts';
import { expect, test } from './player-page.ts';

const TYPES: Record<string, string> = {
  '.html': 'text/html',
  '.js': 'text/javascript',
  '.css': 'text/css',
  '.svg': 'image/svg+xml',
};

const EMBEDDING = blocksOf('docs/player.md').find(({ language }) => language === 'html')!.code;

async function serve(listener: RequestListener) {
  const server = createServer(listener);
  await new Promise<void>((resolve) => server.listen(0, '127.0.0.1', resolve));
  const close = () => {
    server.closeAllConnections();
    return new Promise((resolve) => server.close(resolve));
  };
  return { url: `http://127.0.0.1:${(server.address() as AddressInfo).port}`, close };
}

/** A plain static host with the built page at /deep/path/, and at its root the manual's example of embedding. */
function staticHost() {
  return serve((request, response) => {
    const path = request.url!.split('?')[0].replace(/\/$/, '/index.html');
    const own: Record<string, string | Uint8Array> = {
      '/index.html': EMBEDDING.replace('https://example.org/ti99/', 'deep/path/'),
      '/games/parsec.rpk': gauge().bytes,
    };
    try {
      const body = own[path] ?? readFileSync(path.replace('/deep/path/', 'dist/web/'));
      response.writeHead(200, { 'content-type': TYPES[extname(path)] ?? 'application/octet-stream' }).end(body);
    } catch {
      response.writeHead(404).end();
    }
  });
}

test('a failed link says why', async ({ page, player }) => {
  const other = await serve((_, response) => response.end(gauge().bytes));
  const expectFailure = async (query: string, reason: string) => {
    await page.goto(`./?${query}`);
    await expect(player.problems).toContainText(reason);
  };
  await expectFailure('cart=missing.rpk', 'missing.rpk: could not be downloaded: the server answered 404');
  await expectFailure('cart=index.html', 'leads to a web page');
  await expectFailure(`cart=${other.url}/gauge.rpk`, 'CORS');
  await other.close();
  await expectFailure(`cart=${other.url}/gauge.rpk&menu=2`, 'cannot be reached');
  await expectFailure('example=hello&menu=7', 'no entry 7');
  await expect(player.nowPlaying).toHaveText('HELLO');
});

test('<ti99-player> embeds the machine in another page @both', async ({ page, player }) => {
  const host = await staticHost();
  await player.page.goto(host.url);
  const frame = page.frameLocator('ti99-player iframe');
  await expect(frame.locator('#screen-text')).toContainText('KEYS []');
  await expect(frame.getByRole('tab')).toHaveCount(0);
  await frame.locator('#screen').click();
  await page.keyboard.press('a');
  await expect(frame.locator('#screen-text')).toContainText('TYPED 41');
  await host.close();
});

test.describe(() => {
  test.use({ serviceWorkers: 'allow' });

  test('hosted under any path, the app can be installed and works offline @both', async ({ page, player }) => {
    const host = await staticHost();
    await page.goto(`${host.url}/deep/path/`);
    await page.waitForFunction(() => navigator.serviceWorker.controller);
    const devtools = await page.context().newCDPSession(page);
    const { installabilityErrors } = await devtools.send('Page.getInstallabilityErrors');
    expect(installabilityErrors.filter(({ errorId }) => errorId !== 'in-incognito')).toEqual([]);

    await host.close();
    await page.goto(`${host.url}/deep/path/?example=hello`);
    await expect(player.screen).toContainText('Hello, world!');
    await player.showTab('Settings');
    await expect(page.getByLabel('CRT filter')).toBeVisible();
  });
});

test('a link starts a BASIC listing or object code, and a reload resumes it', async ({ page, player }) => {
  const listing = { name: 'sum.bas', bytes: new TextEncoder().encode('10 PRINT "SUM";1900+81\n20 GOTO 20\n') };
  await page.goto(`./?program=${await player.host(listing)}`);
  await expect(player.screen).toContainText('SUM 1981');

  // This GROM lends TI BASIC one subprogram, and so stays in.
  const header = [0xaa, 1, 0, 0, 0, 0, 0, 0, 0, 0, 0x60, 0x0c];
  const lender = { name: 'lenderG.bin', bytes: Uint8Array.of(...header, 0, 0, 0x60, 0x12, 1, 0x58, 0) };
  await page.goto(`./?cart=${await player.host(lender)}&program=files/sum.bas`);
  await expect(player.screen).toContainText('SUM 1981');
  await expect(player.button('Eject the cartridge')).toBeVisible();

  const object = { name: 'greeter.obj', bytes: build('asm', 'tests/browser/greeter.a99', '--format', 'object') };
  await page.goto(`./?program=${await player.host(object)}&start=SECOND`);
  await expect(player.screen).toContainText('GOOD EVENING');
  await page.reload();
  await expect(player.screen).toContainText('GOOD EVENING');
});

test('a link starts the program on a disk, which when dropped only offers to @both', async ({ page, player }) => {
  const image = { name: 'GREETER', bytes: build('asm', 'tests/browser/greeter.a99', '--format', 'image') };
  const disk = { name: 'work.dsk', bytes: writeDiskImage(asSectorDisk(diskOfFiles('WORK', [toTiFile(image)!]))) };
  await page.goto(`./?disk=${await player.host(disk)}`);
  await expect(player.screen).toContainText('GOOD MORNING');
  await expect(player.button('Use WORK')).toBeVisible();

  await player.click('Play Hello');
  await expect(player.screen).toContainText('Hello, world!');
  await player.drop(disk);
  await expect(player.button('Run GREETER')).toBeVisible();
  await expect(player.nowPlaying).toHaveText('HELLO');
  await player.click('Run GREETER');
  await expect(player.screen).toContainText('GOOD MORNING');
});

test('a link starts the program on a tape, or beside a cartridge only puts the tape in', async ({ page, player }) => {
  const tape = await player.host({ name: 'program.flac', bytes: readFileSync('tests/tape/program.flac') });
  await page.goto(`./?tape=${tape}`);
  await expect(player.screen).toContainText('FROM TAPE');

  await page.goto(`./?example=hello&tape=${tape}`);
  await expect(player.screen).toContainText('Hello, world!');
  await player.showTab('Tape');
  await expect(player.button('Run file 1')).toBeVisible();
});
