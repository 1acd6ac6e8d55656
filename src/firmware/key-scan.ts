// The key scan, behind GPL's SCAN and the ROM's entry at >000E.
import type { Gpl } from '../gpl/gpl.ts';
import {
  CONDITION,
  JOYSTICK_X,
  JOYSTICK_Y,
  KEY_CODE,
  KEY_UNIT,
  SCREEN_TIMEOUT,
  STATUS,
  VDP_COMMAND_COPY,
  gplRegister,
} from '../gpl/scratchpad.ts';
import type { Guest } from '../machines/ti99/guest.ts';
import { FIRST_JOYSTICK_COLUMN, LAST_KEY_COLUMN } from '../machines/ti99/keyboard.ts';
import { CTRL, FCTN, MODE_99_4, NO_KEY, SHIFT, SPLIT_CODES, inMode, keyCode } from './key-codes.ts';
import type { FirmwarePart } from './native-context.ts';

const MODE = 0x83c6;
/** The modifiers that were down when the key went down. Later changes do not count. */
const MODIFIERS = 0x83c7;
/** The index of the key that the last scan saw, for the whole keyboard and then for each half. */
const LAST_KEY = 0x83c8;
const RETURN_ADDRESS = 0x83d8;

const COLUMN_SELECT_BIT = 18;
const ALPHA_LOCK_SELECT_BIT = 21;
const FIRST_ROW_BIT = 3;
const FIRST_MODE_UNIT = 3;
const LAST_UNIT = 5;
/** The rows of the whole keyboard, of its left half and of its right half. */
const UNIT_ROWS = [0xff, 0xf0, 0x0f];
/** The fire buttons stand in for Q and Y. */
const FIRE_INDEXES = [0x29, 0x25];
const MODIFIER_ROWS = CTRL | FCTN | SHIFT;
const FIRE = 0x01;
const LEFT = 0x02;
const RIGHT = 0x04;
const DOWN = 0x08;
const UP = 0x10;

const COSTS = {
  noKey: 1988,
  noKeyInHalf: 2368,
  unknownUnit: 716,
  key: 2002,
  keyInHalf: 1882,
  fire: 1264,
  column: 202,
  row: 32,
  columnZero: -300,
  notALetter: -178,
  modeChange: 120,
  newKey: 300,
  /** The console waits for the contacts to settle whenever the key changes. */
  debounce: 25_040,
  fromRom: 182,
};

/** A bit for each pressed row of a column. */
export function readColumn({ machine }: Guest, column: number): number {
  for (let bit = 0; bit < 3; bit++) machine.writeCru(COLUMN_SELECT_BIT + bit, ((column >> bit) & 1) !== 0);
  // Through the 9901, so that a program which has left it in clock mode gets what it would on the console.
  return machine.readKeyRows();
}

function alphaLockIsDown({ machine }: Guest): boolean {
  machine.writeCru(ALPHA_LOCK_SELECT_BIT, true);
  return machine.keyboard.alphaLock;
}

/** Reads a joystick into the status block, and returns whether its button is down. */
function readJoystick(guest: Guest, unit: number): boolean {
  const rows = readColumn(guest, FIRST_JOYSTICK_COLUMN + unit - 1);
  guest.setPad(JOYSTICK_Y, (rows & UP ? 4 : 0) - (rows & DOWN ? 4 : 0));
  guest.setPad(JOYSTICK_X, (rows & RIGHT ? 4 : 0) - (rows & LEFT ? 4 : 0));
  return (rows & FIRE) !== 0;
}

/** Of several keys, that in the highest column wins, and within it the highest row. */
function readKeys(guest: Guest, unit: number): number {
  for (let column = LAST_KEY_COLUMN; column >= 0; column--) {
    const keys = readColumn(guest, column) & UNIT_ROWS[unit] & (column > 0 ? 0xff : unit === 0 ? ~MODIFIER_ROWS : 0);
    if (keys === 0) continue;
    const row = Math.clz32(keys) - 24;
    const passed = (LAST_KEY_COLUMN - column) * COSTS.column + row * COSTS.row + (column === 0 ? COSTS.columnZero : 0);
    guest.charge((unit === 0 ? COSTS.key : COSTS.keyInHalf) + passed);
    return 8 * column + row;
  }
  guest.charge(unit === 0 ? COSTS.noKey : COSTS.noKeyInHalf);
  return NO_KEY;
}

/** Gives the index of the key that is down. */
function readUnit(guest: Guest, unit: number): number {
  if (unit > LAST_UNIT) {
    guest.charge(COSTS.unknownUnit);
    return NO_KEY;
  }
  if (unit === 0 || !readJoystick(guest, unit)) return readKeys(guest, unit);
  guest.charge(COSTS.fire);
  return FIRE_INDEXES[unit - 1];
}

/** Notes a key for its unit and for the whole keyboard. A scan of the whole also notes it for the half that it is in. */
function remember(guest: Guest, unit: number, index: number): void {
  guest.setPad(LAST_KEY, index);
  guest.setByte(LAST_KEY + unit, index);
  if (unit !== 0) return;
  if (index === NO_KEY) guest.setPadWord(LAST_KEY + 1, 0xffff);
  else if (index >= 8) guest.setPad(LAST_KEY + (index & 4 ? 2 : 1), index);
}

/** Returns whether the key differs from the one that the unit last saw. */
function debounce(guest: Guest, unit: number, index: number): boolean {
  const changed = guest.byte(LAST_KEY + unit) !== index;
  if (changed) guest.charge(COSTS.debounce);
  else if (index !== NO_KEY) return false;
  remember(guest, unit, index);
  // After a fire button the modifiers are not read, and what is kept is whatever R7 held.
  const fired = guest.machine.keyboardColumn >= FIRST_JOYSTICK_COLUMN;
  guest.setPad(MODIFIERS, index === NO_KEY ? 0 : fired ? guest.pad(gplRegister(7)) : readColumn(guest, 0));
  return changed;
}

function translate(guest: Guest, unit: number, index: number): number {
  if (unit !== 0) return SPLIT_CODES[index];
  const mode = guest.pad(MODE);
  const code = keyCode(index, guest.pad(MODIFIERS));
  if (code >= 0x61 && code <= 0x7a) return mode === MODE_99_4 || alphaLockIsDown(guest) ? code - 0x20 : code;
  guest.charge(COSTS.notALetter);
  return inMode(code, mode);
}

export function scanKeyboard(gpl: Gpl, returnAddress: number): void {
  const { guest } = gpl;
  guest.setPadWord(RETURN_ADDRESS, returnAddress);
  gpl.borrowGrom();
  guest.machine.writeCru(ALPHA_LOCK_SELECT_BIT, true);
  let unit = guest.pad(KEY_UNIT);
  if (unit >= FIRST_MODE_UNIT && unit <= LAST_UNIT) {
    guest.charge(COSTS.modeChange);
    guest.setPad(MODE, unit - FIRST_MODE_UNIT);
    guest.setPad(KEY_UNIT, (unit = 0));
  }

  const index = readUnit(guest, unit);
  const changed = debounce(guest, unit, index);
  const code = index === NO_KEY ? NO_KEY : translate(guest, unit, index);
  // A key that has no code in this mode counts as no key at all.
  if (code === NO_KEY && index !== NO_KEY) debounce(guest, unit, NO_KEY);
  const isNew = changed && code !== NO_KEY;
  guest.setPad(KEY_CODE, code);
  guest.setPad(STATUS, isNew ? CONDITION : 0);
  // Some programs take the result from the registers.
  guest.setPadWord(gplRegister(0), code === NO_KEY ? 0xffff : code << 8);
  guest.setPadWord(gplRegister(5), unit);
  guest.setPadWord(gplRegister(12), 2 * FIRST_ROW_BIT);
  guest.setPadWord(gplRegister(6), isNew ? CONDITION << 8 : 0);
  if (!isNew) return;
  guest.charge(COSTS.newKey);
  guest.setPadWord(SCREEN_TIMEOUT, 0);
  guest.setVdpRegister(1, guest.pad(VDP_COMMAND_COPY));
}

export const keyScan: FirmwarePart = ({ gpl, guest }) => ({
  rom: {
    KEY_SCAN() {
      const returnAddress = guest.register(11);
      guest.charge(COSTS.fromRom);
      scanKeyboard(gpl, returnAddress);
      guest.cpu.pc = returnAddress & 0xfffe;
    },
  },
});
