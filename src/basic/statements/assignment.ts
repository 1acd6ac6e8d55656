// The statements that give variables their values from within the program: LET, READ and RESTORE, and RANDOMIZE.
import { SEED, TIMER } from '../../gpl/scratchpad.ts';
import { Token } from '../../media/basic/tokens.ts';
import type { Basic, Handlers, Statement } from '../basic.ts';
import { fail } from '../errors.ts';
import { evaluate, readPlace } from '../expression.ts';
import { restoreFile } from '../files/statements.ts';
import type { Place } from '../memory/symbols.ts';
import { END_OF_LINE } from '../reader.ts';
import type { Field } from '../state.ts';
import { asNumber, asString, type Value } from '../values.ts';

/** Marks the pointer to the next item while its line has not been found to be DATA. */
const NO_ITEM = 0xff00;

export function assign(basic: Basic): void {
  const place = readPlace(basic);
  basic.reader.expect(Token['=']);
  const value = basic.stack.waiting(1, () => evaluate(basic, Token.LET));
  basic.pace.spend(place.isString ? 'assignString' : 'assign');
  basic.symbols.write(place, place.isString ? asString(value) : asNumber(value));
}

/** What an item of DATA or of an answer gives a variable; undefined if it does not suit. */
export function valueOfField(basic: Basic, { text, quoted }: Field, { isString }: Place): Value | undefined {
  return isString ? text : quoted ? undefined : basic.parse(text);
}

/** Makes READ go on with the first DATA at or after a line. */
export function seekData({ at, lines, memory, pace }: Basic, from: number): void {
  at.data = NO_ITEM;
  for (const line of lines.from(from)) {
    pace.spend('soughtLine');
    if (memory.code(lines.address(line)) !== Token.DATA) continue;
    at.dataLine = line;
    at.data = lines.address(line) + 1;
    return;
  }
}

/** The next item of DATA, and whether a comma or the line's end follows it as one should. */
function nextField(basic: Basic): Field & { readonly isEnded: boolean } {
  const { at, reader, lines } = basic;
  if (at.data === NO_ITEM) fail('DATA ERROR');
  const { position } = reader;
  reader.seek(at.data);
  const quoted = reader.token === Token.quoted;
  const text = quoted || reader.token === Token.unquoted ? reader.literal() : '';
  const after = reader.next();
  at.data = reader.position;
  reader.seek(position);
  if (after === END_OF_LINE) seekData(basic, lines.after(at.dataLine));
  return { text, quoted, isEnded: after === END_OF_LINE || after === Token[','] };
}

function restore(basic: Basic): void {
  const { reader, lines, pace } = basic;
  if (reader.token === Token['#'] && restoreFile(basic)) return;
  if (lines.isEmpty) fail("CAN'T DO THAT");
  const line = reader.atEnd ? lines.first : lines.atOrAfter(reader.lineNumber());
  if (!lines.has(line)) fail('DATA ERROR');
  pace.spend('restore');
  pace.spend('lineBeforeData', lines.indexOf(line));
  seekData(basic, line);
  reader.refuseAmpersand();
}

/** With no number, only the low byte of the seed changes. With one, only its first two bytes count. */
function randomize(basic: Basic): void {
  const { guest } = basic;
  basic.pace.spend('randomize');
  if (basic.reader.atEnd) return guest.setPad(SEED + 1, guest.pad(TIMER));
  const [high, low] = asNumber(evaluate(basic, Token.RANDOMIZE));
  guest.setPadWord(SEED, (high << 8) | low);
}

export const ASSIGNMENT_STATEMENTS: [number, Statement][] = [
  [Token.LET, assign],
  [Token.READ, (basic) => basic.next({ do: 'read' })],
  [Token.RESTORE, restore],
  [Token.RANDOMIZE, randomize],
];

export const ASSIGNMENT_TASKS: Handlers<'read'> = {
  read(basic) {
    const place = readPlace(basic);
    const field = nextField(basic);
    basic.pace.spend(place.isString ? 'readString' : 'readNumber');
    basic.strings.temporary(place.isString ? field.text : `${field.text} `);
    basic.pace.spend('readCharacter', field.text.length);
    basic.symbols.write(place, valueOfField(basic, field, place) ?? fail('DATA ERROR'));
    if (!field.isEnded) fail('DATA ERROR');
    if (!place.isString) basic.reader.refuseAmpersand();
    if (basic.reader.accept(Token[','])) basic.next({ do: 'read' });
  },
};
