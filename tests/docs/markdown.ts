// The project's Markdown, as the tests of the manual read it.
import { readdirSync, readFileSync } from 'node:fs';

export const PAGES = [
  'README.md',
  ...readdirSync('docs').flatMap((name) => (name.endsWith('.md') ? `docs/${name}` : [])),
];

const FENCE = /^```(\w*) ?(.*)\n([^]*?)^```$/gm;

export const textOf = (page: string) => readFileSync(page, 'utf8');

export const proseOf = (page: string) => textOf(page).replace(FENCE, '');

/** A page's fenced blocks. `info` is what follows the language on the opening line. */
export function blocksOf(page: string) {
  return [...textOf(page).matchAll(FENCE)].map(([, language, info, code]) => ({ language, info, code }));
}

/** The block that a page gives as a file of this name. */
export function fileIn(page: string, name: string) {
  return { name, bytes: new TextEncoder().encode(blocksOf(page).find(({ info }) => info === name)!.code) };
}

/** The words, names and flags that stand in backquotes in some pages' prose. */
export function quotedWords(...pages: string[]) {
  const quoted = pages.flatMap((page) => proseOf(page).match(/`[^`]+`/g) ?? []).join(' ');
  return new Set([...quoted.split(/[^\w$-]+/), ...quoted.split(/\W+/)]);
}
