// CALL: the console's own subprograms, and the way to those of cartridges and devices.
import { fromNumber } from '../../firmware/float/real.ts';
import { JOYSTICK_X, JOYSTICK_Y, KEY_CODE, KEY_UNIT } from '../../gpl/scratchpad.ts';
import { Token } from '../../media/basic/tokens.ts';
import { type Basic, type Handlers, shell, type Statement } from '../basic.ts';
import { fail, incorrect } from '../errors.ts';
import { evaluate, readPlace } from '../expression.ts';
import { NAME_POINTER } from '../files/devices.ts';
import { LINE_BUFFER } from '../memory/pointers.ts';
import type { Place } from '../memory/symbols.ts';
import { BACKDROP_REGISTER, CELLS, COLOUR_SETS, COLUMNS, FIRST_COLOUR, patternAddress, ROWS } from '../screen.ts';
import { asString } from '../values.ts';
import { sound } from './sound.ts';

const COLOURS = 16;
const NO_KEY = 0xff;
/** HCHAR and VCHAR draw this many characters at a time, so that a long line is seen to grow. */
const STRETCH = 16;

/** Reads an argument that a comma follows. */
function leading(basic: Basic, lowest: number, highest?: number): number {
  const value = evaluate(basic);
  basic.reader.expect(Token[',']);
  return basic.integer(value, lowest, highest);
}

function final(basic: Basic, lowest: number, highest?: number): number {
  return basic.integer(evaluate(basic), lowest, highest);
}

function readCell(basic: Basic): number {
  basic.reader.expect(Token['(']);
  return (leading(basic, 1, ROWS) - 1) * COLUMNS + leading(basic, 1, COLUMNS) - 1;
}

function readNumericPlace(basic: Basic): Place {
  const place = readPlace(basic);
  if (place.isString) incorrect();
  return place;
}

function clear(basic: Basic): void {
  basic.screen.clear();
  basic.state.column = 0;
  basic.state.afterWarning = false;
  basic.pace.spend('clear');
}

function backdrop(basic: Basic): void {
  basic.reader.expect(Token['(']);
  basic.guest.setVdpRegister(BACKDROP_REGISTER, final(basic, 1, COLOURS) - 1);
  basic.pace.spend('screen');
  basic.reader.expect(Token[')']);
}

function colour(basic: Basic): void {
  basic.reader.expect(Token['(']);
  const set = leading(basic, 1, COLOUR_SETS);
  const colours = ((leading(basic, 1, COLOURS) - 1) << 4) | (final(basic, 1, COLOURS) - 1);
  basic.guest.setVdp(FIRST_COLOUR + set, colours);
  basic.pace.spend('colour');
  basic.reader.expect(Token[')']);
}

function definePattern(basic: Basic): void {
  basic.reader.expect(Token['(']);
  const address = patternAddress(leading(basic, 32, 159));
  const digits = asString(evaluate(basic)).slice(0, 16);
  basic.stack.makeWayFor(address);
  if (!/^[0-9A-F]*$/.test(digits)) fail('BAD VALUE');
  const rows = Array.from({ length: 8 }, (_, row) => parseInt(digits.padEnd(16, '0').slice(2 * row, 2 * row + 2), 16));
  basic.guest.setVdpBytes(address, rows);
  basic.pace.spend('pattern');
  basic.pace.spend('patternDigit', digits.length);
  basic.pace.spend('patternLetter', digits.replace(/\d/g, '').length);
  basic.reader.expect(Token[')']);
}

function repeatCharacter(down: boolean): Statement {
  return (basic) => {
    const cell = readCell(basic);
    const code = final(basic, 0);
    const isRepeated = basic.reader.accept(Token[',']);
    const count = isRepeated ? final(basic, 0) : 1;
    if (!isRepeated && basic.reader.token !== Token[')']) incorrect();
    basic.pace.spend(isRepeated ? 'drawRepeated' : 'draw');
    basic.next({ do: 'draw', cell, code, count, down });
  };
}

function getCharacter(basic: Basic): void {
  const code = basic.screen.get(readCell(basic));
  basic.symbols.write(readNumericPlace(basic), fromNumber(code));
  basic.pace.spend('getCharacter');
  basic.reader.expect(Token[')']);
}

function scan(lowest: number, highest: number, then: 'keyScanned' | 'joystickScanned'): Statement {
  return (basic) => {
    basic.reader.expect(Token['(']);
    const unit = leading(basic, lowest, highest);
    const first = readNumericPlace(basic);
    basic.reader.expect(Token[',']);
    const places = [first, readNumericPlace(basic)];
    basic.guest.setPad(KEY_UNIT, unit);
    basic.pace.spend(then === 'keyScanned' ? 'key' : 'joystick');
    basic.next(shell('BASIC_SCAN'), { do: then, places });
  };
}

function giveResults(basic: Basic, places: readonly Place[], ...results: number[]): void {
  for (const n of [1, 0]) basic.symbols.write(places[n], fromNumber(results[n]));
  basic.reader.expect(Token[')']);
}

const SUBPROGRAMS = new Map<string, Statement>([
  ['CHAR', definePattern],
  ['CLEAR', clear],
  ['COLOR', colour],
  ['GCHAR', getCharacter],
  ['HCHAR', repeatCharacter(false)],
  ['JOYST', scan(1, 4, 'joystickScanned')],
  ['KEY', scan(0, 5, 'keyScanned')],
  ['SCREEN', backdrop],
  ['SOUND', sound],
  ['VCHAR', repeatCharacter(true)],
]);

/** Another's subprogram starts with the name as the current token, and reads its arguments itself. */
function call(basic: Basic): void {
  const { reader } = basic;
  if (reader.token !== Token.unquoted) incorrect();
  const { position } = reader;
  const name = reader.literal();
  if (SUBPROGRAMS.has(name)) {
    basic.pace.spend('findSubprogram');
    return basic.next({ do: 'subprogram', name });
  }
  reader.seek(position);
  // The linker reads names from VDP RAM alone.
  const { isInGrom } = basic.memory;
  if (isInGrom) {
    basic.memory.setText(LINE_BUFFER, String.fromCharCode(name.length) + name);
    basic.at.text = position + 2 + name.length;
  }
  basic.guest.setPadWord(NAME_POINTER, isInGrom ? LINE_BUFFER : position + 1);
  basic.next(shell('BASIC_LINK_SUBPROGRAM'), { do: 'called' });
}

export const CALL_STATEMENTS: [number, Statement][] = [[Token.CALL, call]];

export const CALL_TASKS: Handlers<'subprogram' | 'draw' | 'keyScanned' | 'joystickScanned' | 'called'> = {
  subprogram: (basic, { name }) => SUBPROGRAMS.get(name)?.(basic),

  draw(basic, task) {
    const count = Math.min(task.count, STRETCH);
    let { cell } = task;
    for (let left = count; left > 0; left--) {
      basic.screen.set(cell, task.code);
      cell += task.down ? COLUMNS : 1;
      if (cell >= CELLS) cell = task.down ? (cell + 1) % COLUMNS : 0;
    }
    basic.pace.spend(task.down ? 'drawnDown' : 'drawnAcross', count);
    if (task.count > count) basic.next({ ...task, cell, count: task.count - count });
    else basic.reader.expect(Token[')']);
  },

  keyScanned(basic, { places }) {
    const code = basic.guest.pad(KEY_CODE);
    if (code === NO_KEY) return giveResults(basic, places, -1, basic.state.condition ? 1 : 0);
    giveResults(basic, places, code, basic.state.condition ? 1 : -1);
  },

  joystickScanned(basic, { places }) {
    giveResults(basic, places, ...[JOYSTICK_X, JOYSTICK_Y].map((at) => (basic.guest.pad(at) << 24) >> 24));
  },

  called(basic) {
    if (basic.state.condition) fail('BAD NAME');
  },
};
