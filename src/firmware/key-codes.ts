// The code that each key gives. A key's index is eight times its column plus seven less its row.
import { KEY_AT, type Key } from '../machines/ti99/keyboard.ts';

export const NO_KEY = 0xff;

// The modifiers' bits in column 0.
export const FCTN = 0x10;
export const SHIFT = 0x20;
export const CTRL = 0x40;

// The modes that units 3, 4 and 5 choose.
export const MODE_99_4 = 0;
const MODE_PASCAL = 1;

type Codes = Partial<Record<Key, number>>;

function table(code: (key: Key) => number | undefined): Uint8Array {
  return Uint8Array.from({ length: 48 }, (_, index) => {
    const key = KEY_AT[index ^ 7];
    return (key ? code(key) : undefined) ?? NO_KEY;
  });
}

/** Codes from a string of pairs: a key, and then the character that it gives. */
function characters(pairs: string): Codes {
  return Object.fromEntries([...pairs.matchAll(/(.)(.)/g)].map(([, key, character]) => [key, character.charCodeAt(0)]));
}

const isLetter = (key: Key): boolean => /^[A-Z]$/.test(key);
const EVERYWHERE: Codes = { SPACE: 0x20, ENTER: 0x0d };
const SHIFTED = characters('1!2@3#4$5%6^7&8*9(0)=+/-;:,<.>');
// prettier-ignore
const FUNCTIONS: Codes = {
  ...characters('A|C`F{G}I?O\'P"R[T]U_W~Z\\'),
  7: 0x01, 4: 0x02, 1: 0x03, 2: 0x04, '=': 0x05, 8: 0x06, 3: 0x07, S: 0x08, D: 0x09, X: 0x0a, E: 0x0b, 6: 0x0c, 5: 0x0e, 9: 0x0f,
  V: 0x7f, ',': 0xb8, '.': 0xb9, '/': 0xba, 0: 0xbc, ';': 0xbd, B: 0xbe, H: 0xbf, J: 0xc0, K: 0xc1, L: 0xc2, M: 0xc3, N: 0xc4,
  Q: 0xc5, Y: 0xc6,
};
// prettier-ignore
const CONTROLS: Codes = {
  ',': 0x80, '.': 0x9b, ';': 0x9c, '=': 0x9d, 8: 0x9e, 9: 0x9f, 0: 0xb0, 1: 0xb1, 2: 0xb2, 3: 0xb3, 4: 0xb4, 5: 0xb5, 6: 0xb6,
  7: 0xb7, '/': 0xbb,
};
/** The two halves of the keyboard number their keys alike, from 0. */
const HALVES = ['XASDWER2345TFVCZBGQ1', 'MHJKUIO7890PL.,N/;Y6'];

const PLAIN = table((key) => EVERYWHERE[key] ?? (key.length === 1 ? key.toLowerCase().charCodeAt(0) : undefined));
const WITH_SHIFT = table((key) => EVERYWHERE[key] ?? (isLetter(key) ? key.charCodeAt(0) : SHIFTED[key]));
const WITH_FCTN = table((key) => EVERYWHERE[key] ?? FUNCTIONS[key]);
const WITH_CTRL = table((key) => EVERYWHERE[key] ?? (isLetter(key) ? key.charCodeAt(0) + 0x40 : CONTROLS[key]));

export const SPLIT_CODES = table((key) =>
  HALVES.map((half) => (key.length === 1 ? half.indexOf(key) : -1)).find((code) => code >= 0),
);

/** CTRL wins over FCTN, and both over SHIFT. */
export function keyCode(index: number, modifiers: number): number {
  return (modifiers & CTRL ? WITH_CTRL : modifiers & FCTN ? WITH_FCTN : modifiers & SHIFT ? WITH_SHIFT : PLAIN)[index];
}

/** The 99/4 lacks the codes above >5F, and Pascal swaps the function keys' codes with the control keys'. */
export function inMode(code: number, mode: number): number {
  if (mode === MODE_99_4) return code > 0x5f || (code >= 0x10 && code < 0x20) ? NO_KEY : code;
  if (mode !== MODE_PASCAL || code === 0x0d) return code;
  return code < 0x10 ? code | 0x80 : code >= 0x80 && code < 0xa0 ? code & 0x7f : code;
}
