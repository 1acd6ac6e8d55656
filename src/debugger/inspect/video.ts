// The VDP's registers, its sprites, and what lies under a pixel of the screen.
import { Layout } from '../../chips/tms9918a/layout.ts';
import { ACTIVE_LINES, ACTIVE_WIDTH, BORDER_LINES, BORDER_WIDTH } from '../../chips/tms9918a/picture.ts';
import { MOVING_SPRITES } from '../../gpl/scratchpad.ts';
import { hex } from '../../util/hex.ts';
import { memoryOf } from '../scope.ts';
import type { Target } from '../target.ts';
import { signedByte } from '../../util/signed.ts';
import { type Field } from './field.ts';

export interface Sprite {
  readonly number: number;
  /** Of its four bytes in VDP RAM. */
  readonly address: number;
  /** Its top left corner on the screen, allowing for the early clock and for Y being one less. */
  readonly x: number;
  readonly y: number;
  readonly pattern: number;
  readonly color: number;
  /** In sixteenths of a pixel a frame, if the interrupt routine moves it. */
  readonly motion: { readonly across: number; readonly down: number } | undefined;
}

/** A cell or a sprite, and the bytes of VDP RAM that a watch on it would cover. */
export interface ScreenItem {
  readonly kind: 'cell' | 'sprite' | 'pattern';
  readonly description: string;
  readonly from: number;
  readonly to: number;
  /** In pixels of the picture, border included. */
  readonly area: { readonly x: number; readonly y: number; readonly width: number; readonly height: number };
}

// prettier-ignore
const COLOR_NAMES: readonly string[] = [
  'transparent', 'black', 'medium green', 'light green', 'dark blue', 'light blue', 'dark red', 'cyan',
  'medium red', 'light red', 'dark yellow', 'light yellow', 'dark green', 'magenta', 'grey', 'white',
];

const END_OF_SPRITES = 0xd0;
const EARLY_CLOCK = 0x80;
const MOTION_LIST = 0x0780;
/** The text mode's 240 pixels start this far into the 256. */
const TEXT_MARGIN = 8;

export function layoutOf(target: Target): Layout {
  const layout = new Layout();
  const { peek, size } = memoryOf(target, 'vdp-register');
  layout.update(new Uint8Array(size).map((_, register) => peek(register)));
  return layout;
}

export function vdpRegisterFields(target: Target): Field[] {
  const layout = layoutOf(target);
  const sprites = `${layout.largeSprites ? '16×16' : '8×8'}${layout.magnification ? ' doubled' : ''}`;
  const notes = [
    layout.thirds ? 'bitmap' : '',
    `${layout.mode}, ${sprites}${layout.displayOn ? '' : ', blank'}${layout.interruptEnabled ? '' : ', no interrupt'}`,
    `names ${hex(layout.names)}`,
    `colours ${hex(layout.colors)}`,
    `patterns ${hex(layout.patterns)}`,
    `sprites ${hex(layout.spriteAttributes)}`,
    `sprite patterns ${hex(layout.spritePatterns)}`,
    `${COLOR_NAMES[layout.textColor]} on ${COLOR_NAMES[layout.backdrop]}`,
  ];
  const { peek } = memoryOf(target, 'vdp-register');
  return notes.map((note, number) => ({
    name: `VR${number}`,
    value: hex(peek(number), 2),
    note,
    expression: `vr[${number}]`,
  }));
}

/** The sprites up to the end of their list. */
export function spritesOf(target: Target): Sprite[] {
  const { peek } = memoryOf(target, 'vdp');
  const { spriteAttributes } = layoutOf(target);
  const moving = memoryOf(target, 'cpu').peek(MOVING_SPRITES);
  const sprites: Sprite[] = [];
  for (let number = 0; number < 32; number++) {
    const address = spriteAttributes + 4 * number;
    const [y, x, pattern, flags] = [0, 1, 2, 3].map((offset) => peek(address + offset));
    if (y === END_OF_SPRITES) break;
    const [down, across] = [0, 1].map((offset) => signedByte(peek(MOTION_LIST + 4 * number + offset)));
    sprites.push({
      number,
      address,
      x: flags & EARLY_CLOCK ? x - 32 : x,
      y: y > 0xe0 ? y - 0xff : y + 1,
      pattern,
      color: flags & 15,
      motion: number < moving ? { across, down } : undefined,
    });
  }
  return sprites;
}

export function spriteFields(target: Target): Field[] {
  return spritesOf(target).map(({ number, x, y, pattern, color, motion }) => ({
    name: `sprite ${number}`,
    value: `x ${x}, y ${y}`,
    note: `pattern ${hex(pattern, 2)}, ${COLOR_NAMES[color]}${motion ? `, speed ${motion.across} across, ${motion.down} down` : ''}`,
  }));
}

/** Where a character's eight bytes lie in the pattern table, in one third of the screen. */
export function patternAddress(layout: Layout, third: number, name: number): number {
  return layout.patterns + ((8 * (256 * third + name)) & layout.patternMask);
}

export function spriteItem(target: Target, { number, address, pattern, x, y }: Sprite): ScreenItem {
  const { largeSprites, magnification } = layoutOf(target);
  const size = (largeSprites ? 16 : 8) << magnification;
  const area = { x: x + BORDER_WIDTH, y: y + BORDER_LINES, width: size, height: size };
  return {
    kind: 'sprite',
    description: `Sprite ${number}, pattern ${hex(pattern, 2)}`,
    from: address,
    to: address + 3,
    area,
  };
}

export function cellItem(target: Target, row: number, column: number): ScreenItem {
  const { names, columns } = layoutOf(target);
  const address = names + row * columns + column;
  const name = memoryOf(target, 'vdp').peek(address);
  const [margin, width] = columns === 32 ? [0, 8] : [TEXT_MARGIN, 6];
  const area = { x: BORDER_WIDTH + margin + width * column, y: BORDER_LINES + 8 * row, width, height: 8 };
  return {
    kind: 'cell',
    description: `Row ${row}, column ${column}, character ${hex(name, 2)}`,
    from: address,
    to: address,
    area,
  };
}

/** What lies under a pixel of the picture, border included: the sprites from the front, and then the cell. */
export function itemsAt(target: Target, pictureX: number, pictureY: number): ScreenItem[] {
  const [x, y] = [Math.floor(pictureX) - BORDER_WIDTH, Math.floor(pictureY) - BORDER_LINES];
  if (x < 0 || x >= ACTIVE_WIDTH || y < 0 || y >= ACTIVE_LINES) return [];
  const layout = layoutOf(target);
  const within = (at: number, start: number, length: number): boolean => at >= start && at < start + length;
  const sprites = (layout.showsSprites ? spritesOf(target) : [])
    .filter(({ color }) => color !== 0)
    .map((sprite) => spriteItem(target, sprite))
    .filter(({ area }) => within(pictureX, area.x, area.width) && within(pictureY, area.y, area.height));
  const [row, column] = [y >> 3, layout.columns === 32 ? x >> 3 : Math.floor((x - TEXT_MARGIN) / 6)];
  if (!within(column, 0, layout.columns)) return sprites;
  const cell = cellItem(target, row, column);
  if (!layout.thirds) return [...sprites, cell];
  const from = patternAddress(layout, row >> 3, memoryOf(target, 'vdp').peek(cell.from));
  return [
    ...sprites,
    cell,
    { ...cell, kind: 'pattern', description: 'Its eight bytes of the bitmap', from, to: from + 7 },
  ];
}
