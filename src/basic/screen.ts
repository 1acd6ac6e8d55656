// BASIC's screen. Text goes on the bottom row, in the 28 columns between two edge characters on either side.
import type { Memory } from './memory/memory.ts';

export const ROWS = 24;
export const COLUMNS = 32;
export const CELLS = ROWS * COLUMNS;
export const TEXT_WIDTH = 28;
/** Added to every character, so that the patterns can share the first 2K with the screen and the colours. */
export const OFFSET = 0x60;
export const CURSOR = 30;
const EDGE = 31;
const BLANK = 32;
/** The first column of text on the bottom row. */
export const TEXT_START = CELLS - COLUMNS + 2;

const COLOUR_TABLE = 0x300;
/** The colours of set 0, which holds the cursor and the edge; sets 1 to 16 follow. */
export const FIRST_COLOUR = COLOUR_TABLE + ((CURSOR + OFFSET) >> 3);
export const COLOUR_SETS = 16;
export const BACKDROP_REGISTER = 7;

const NO_SPRITES = 0xd0;
const CURSOR_PATTERN = [0, 0x7c, 0x7c, 0x7c, 0x7c, 0x7c, 0x7c, 0x7c];
const NEW_ROW = [EDGE, EDGE, ...new Array<number>(TEXT_WIDTH).fill(BLANK), EDGE, EDGE].map((code) => code + OFFSET);
const SCHEMES = {
  prompt: { backdrop: 0x07, characters: 0x17 },
  running: { backdrop: 0x03, characters: 0x10 },
};

export function patternAddress(code: number): number {
  return (code + OFFSET) * 8;
}

export class Screen {
  constructor(private readonly memory: Memory) {}

  /** Moves the colours and the patterns to where BASIC has them. */
  setUp(): void {
    const { guest } = this.memory;
    guest.setVdpRegister(2, 0xf0);
    guest.setVdpRegister(3, COLOUR_TABLE >> 6);
    guest.setVdpRegister(4, 0xf8);
    this.memory.fill(COLOUR_TABLE, FIRST_COLOUR - COLOUR_TABLE, 0);
    guest.setVdp(COLOUR_TABLE, NO_SPRITES);
    guest.setVdpBytes(patternAddress(CURSOR), CURSOR_PATTERN);
    this.memory.fill(patternAddress(EDGE), 8, 0);
  }

  colour(scheme: keyof typeof SCHEMES): void {
    this.memory.guest.setVdpRegister(BACKDROP_REGISTER, SCHEMES[scheme].backdrop);
    this.memory.fill(FIRST_COLOUR, COLOUR_SETS + 1, SCHEMES[scheme].characters);
  }

  clear(): void {
    this.memory.fill(0, CELLS, BLANK + OFFSET);
  }

  scroll(): void {
    this.moveUp();
    this.memory.pace.spend('scroll');
  }

  /** A scroll whose time has been paid. */
  moveUp(): void {
    this.memory.move(COLUMNS, 0, CELLS - COLUMNS);
    this.memory.guest.setVdpBytes(CELLS - COLUMNS, NEW_ROW);
  }

  /** Makes the bottom row new from a column of text to its right edge. */
  clearFrom(column: number): void {
    const cell = TEXT_START + column;
    this.memory.guest.setVdpBytes(cell, NEW_ROW.slice(cell % COLUMNS));
  }

  get(cell: number): number {
    return (this.memory.guest.vdp(cell) - OFFSET) & 0xff;
  }

  set(cell: number, code: number): void {
    this.memory.guest.setVdp(cell, code + OFFSET);
  }

  /** Writes on the bottom row from a column of text, which may be -1 for the prompt's. */
  write(column: number, text: string): void {
    for (let at = 0; at < text.length; at++) this.set(TEXT_START + column + at, text.charCodeAt(at));
  }
}
