// What GPL keeps in the scratchpad: its status block, its two stacks and the floating-point registers.
import { REAL_SIZE, toNumber } from '../../firmware/float/real.ts';
import { ARG, FAC } from '../../firmware/float/work-area.ts';
import * as pad from '../../gpl/scratchpad.ts';
import { hex, hexDigits } from '../../util/hex.ts';
import { memoryOf } from '../scope.ts';
import type { Symbols } from '../symbols.ts';
import { peekWord, type Target } from '../target.ts';
import { signedByte } from '../../util/signed.ts';
import { type Field, flagNames, memoryField } from './field.ts';

/** The data stack's pointer when a program starts. */
const EMPTY_DATA_STACK = 0x9e;
const MOST_DATA = 16;

type Row = readonly [name: string, address: number, size: number, explain?: (value: number) => string];

const STATUS_BLOCK: readonly Row[] = [
  ['STATUS', pad.STATUS, 1, (value) => flagNames(value, pad.HIGH, ['H', 'GT', 'COND', 'CARRY', 'OVF'])],
  ['MEMSIZ', pad.VDP_TOP, 2],
  ['DATSTK', pad.DATA_STACK, 1],
  ['SUBSTK', pad.SUBROUTINE_STACK, 1],
  ['KEYBRD', pad.KEY_UNIT, 1],
  [
    'KEY',
    pad.KEY_CODE,
    1,
    (code) => (code === 0xff ? 'none' : code >= 0x20 && code < 0x7f ? `'${String.fromCharCode(code)}'` : ''),
  ],
  ['JOYY', pad.JOYSTICK_Y, 1, (value) => ['down', '', 'up'][Math.sign(signedByte(value)) + 1]],
  ['JOYX', pad.JOYSTICK_X, 1, (value) => ['left', '', 'right'][Math.sign(signedByte(value)) + 1]],
  ['RANDOM', pad.RANDOM, 1],
  ['TIMER', pad.TIMER, 1],
  ['MOTION', pad.MOVING_SPRITES, 1],
  ['VDPSTT', pad.VDP_STATUS, 1, (value) => flagNames(value, 0x80, ['frame', 'fifth', 'coinc'])],
  ['CB', pad.CHARACTER_BUFFER, 1],
  ['YPT', pad.ROW, 1, (row) => `row ${row}`],
  ['XPT', pad.COLUMN, 1, (column) => `column ${column}`],
];

export function statusBlockFields(target: Target, symbols: Symbols): Field[] {
  const memory = memoryOf(target, 'cpu');
  const address = target.gpl?.pc ?? 0;
  const block = STATUS_BLOCK.map(([name, at, size, explain]) => {
    const value = size === 2 ? peekWord(memory, at) : memory.peek(at);
    return memoryField(name, 'cpu', at, size, value, explain?.(value));
  });
  return [
    { name: 'GPC', value: hex(address), note: symbols.labelOf({ language: 'gpl', address }), expression: 'gpc' },
    ...block,
  ];
}

/** The top entry first. */
export function subroutineStackFields(target: Target, symbols: Symbols): Field[] {
  return (target.gpl?.returns() ?? []).reverse().map(({ address, stackPointer }) => {
    const at = pad.SCRATCHPAD + stackPointer;
    return memoryField(hex(at), 'cpu', at, 2, address, symbols.labelOf({ language: 'gpl', address }));
  });
}

/** The top entry first. A stack that was moved below its usual place has no known bottom, and shows a few bytes. */
export function dataStackFields(target: Target): Field[] {
  const memory = memoryOf(target, 'cpu');
  const top = memory.peek(pad.DATA_STACK);
  const depth = top >= EMPTY_DATA_STACK ? top - EMPTY_DATA_STACK : Math.min(4, top + 1);
  return Array.from({ length: Math.min(depth, MOST_DATA) }, (_, down) => {
    const at = pad.SCRATCHPAD + top - down;
    return memoryField(hex(at), 'cpu', at, 1, memory.peek(at));
  });
}

export function floatFields(target: Target): Field[] {
  const memory = memoryOf(target, 'cpu');
  return Object.entries({ FAC, ARG }).map(([name, offset]) => {
    const bytes = new Uint8Array(REAL_SIZE).map((_, index) => memory.peek(pad.SCRATCHPAD + offset + index));
    const isNumber = bytes.subarray(2).every((digit) => digit < 100) || (bytes[0] | bytes[1]) === 0;
    const note = `>${Array.from(bytes, (byte) => hexDigits(byte, 2)).join('')}`;
    return { name, value: isNumber ? String(toNumber(bytes)) : 'no number', note };
  });
}
