import { readFileSync } from 'node:fs';
import type { Page } from '@playwright/test';
import { gunzipSync } from 'fflate';
import { unpackPlainData } from '../../src/session/plain-data.ts';

/** All that the page keeps in a browser, as docs/stored-data.md describes it. */
export interface BrowserStorage {
  settings: Record<string, string>;
  records: [key: [collection: string, key: string], record: { version: number }][];
}

/** What the first release had stored after a visit that used everything. Never make it again. */
export function storageOfVersion1() {
  return unpackPlainData(gunzipSync(readFileSync(new URL('storage-v1.gz', import.meta.url)))) as BrowserStorage;
}

/** An address of the page's origin at which the page itself does not run. */
async function leaveThePage(page: Page) {
  await page.goto('./icon.svg');
}

export async function writeStorage(page: Page, storage: BrowserStorage, databaseVersion = 1) {
  await leaveThePage(page);
  await page.evaluate(
    ([{ settings, records }, version]) =>
      new Promise((written) => {
        Object.assign(localStorage, settings);
        const opening = indexedDB.open('ti99-workbench', version);
        opening.onupgradeneeded = () => {
          const store = opening.result.createObjectStore('records');
          for (const [key, record] of records) store.put(record, key);
        };
        opening.onsuccess = () => written(opening.result.close());
      }),
    [storage, databaseVersion] as const,
  );
}

export async function readStorage(page: Page): Promise<BrowserStorage> {
  await leaveThePage(page);
  return page.evaluate(async () => {
    const result = <T>(request: IDBRequest<T>) =>
      new Promise<T>((resolve) => (request.onsuccess = () => resolve(request.result)));
    const store = (await result(indexedDB.open('ti99-workbench'))).transaction('records').objectStore('records');
    const [keys, records] = await Promise.all([result(store.getAllKeys()), result(store.getAll())]);
    return {
      settings: { ...localStorage },
      records: keys.map((key, at): BrowserStorage['records'][number] => [key as [string, string], records[at]]),
    };
  });
}
