import { readdirSync, readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { storageOfVersion1 } from '../browser/browser-storage.ts';

const sources = readdirSync('src/web', { recursive: true, encoding: 'utf8' })
  .filter((path) => /\.tsx?$/.test(path))
  .map((path) => readFileSync(`src/web/${path}`, 'utf8'))
  .join('\n');
const namesIn = (pattern: RegExp) => [...sources.matchAll(pattern)].map(([, name]) => name);
const collections = namesIn(/new Collection<.*?>\(\s*'(.+?)'/g);
const settings = namesIn(/\b(?:setting|choice)(?:<.*?>)?\(\s*'(.+?)'/g);

test('every collection and setting of the first release is still read, under the same name', () => {
  const sample = storageOfVersion1();
  expect(collections).toEqual(expect.arrayContaining(sample.records.map(([[collection]]) => collection)));
  expect(settings.map((name) => `ti99.v1.${name}`)).toEqual(expect.arrayContaining(Object.keys(sample.settings)));
});

test('every collection and setting is documented', () => {
  const page = readFileSync('docs/stored-data.md', 'utf8');
  expect([...collections, ...settings].filter((name) => !page.includes(`\`${name}\``))).toEqual([]);
});
