// INPUT, from the keyboard and from files. An answer, like a DISPLAY record, is read as the items of a DATA line.
import { parseReal } from '../../firmware/float/calculate.ts';
import { REAL_SIZE } from '../../firmware/float/real.ts';
import { FloatError } from '../../firmware/float/work-area.ts';
import { bytesOf } from '../../media/bytes.ts';
import { Token } from '../../media/basic/tokens.ts';
import { type Basic, type Handlers, shell, type Statement } from '../basic.ts';
import { beginEntry } from '../editor/line-editor.ts';
import { fail, incorrect } from '../errors.ts';
import { evaluate, readPlace } from '../expression.ts';
import { blockOf, Field as BlockField, type FileBlock, Mode, Operation } from '../files/blocks.ts';
import { device, flush } from '../files/devices.ts';
import { readFileNumber, readRecordNumber, SCREEN } from '../files/statements.ts';
import { isStringName, type Place } from '../memory/symbols.ts';
import { TEXT_WIDTH } from '../screen.ts';
import type { Field, TaskOf } from '../state.ts';
import type { Value } from '../values.ts';
import { valueOfField } from './assignment.ts';
import { findColumn, writing } from './print.ts';

const TRY_AGAIN = 'TRY AGAIN: ';

/** The field that begins at `start`, and where it ends: at a comma or the text's end, unless it is faulty. */
function fieldAt(text: string, start: number): { field: Field; end: number; unclosed: boolean } {
  const [whole, quoted, plain = ''] = /^ *(?:"((?:[^"]|"")*)"(?!") *|([^,]*))/s.exec(text.slice(start)) ?? [''];
  const field = { text: quoted?.replaceAll('""', '"') ?? plain.replace(/ +$/, ''), quoted: quoted !== undefined };
  return { field, end: start + whole.length, unclosed: plain.startsWith('"') };
}

/** Passes the list of variables, and tells for each whether it is a string. */
function typesOfVariables({ reader }: Basic): boolean[] {
  const { position } = reader;
  const strings: boolean[] = [];
  do {
    strings.push(isStringName(reader.name()));
    if (reader.token !== Token['(']) continue;
    for (let depth = 0; ;) {
      const token: number = reader.token;
      depth += token === Token['('] ? 1 : token === Token[')'] ? -1 : 0;
      if (reader.atEnd) incorrect();
      // The console takes the length of an empty string for the end of the line.
      if (token !== Token.quoted) reader.skip();
      else if (reader.literal() === '') incorrect();
      if (depth === 0) break;
    }
  } while (reader.accept(Token[',']));
  if (!reader.atEnd) incorrect();
  reader.seek(position);
  return strings;
}

/** The fields of an answer or a record, up to the first that is faulty. */
function fieldsOf(text: string): { fields: Field[]; isWellFormed: boolean; isUnclosed: boolean } {
  const fields: Field[] = [];
  for (let at = 0; ;) {
    const { field, end, unclosed } = fieldAt(text, at);
    fields.push(field);
    if (unclosed || text[end] !== ',')
      return { fields, isWellFormed: !unclosed && end === text.length, isUnclosed: unclosed };
    at = end + 1;
  }
}

/** Takes what was typed, or warns and asks again. */
function takeAnswer(basic: Basic, { text, strings }: TaskOf<'answer'>): void {
  const { fields, isWellFormed, isUnclosed } = fieldsOf(text);
  if (!isUnclosed) basic.screen.scroll();
  basic.state.column = 0;
  const fault = isWellFormed && fields.length === strings.length ? faultOf(fields, strings) : 'INPUT ERROR';
  if (!fault) return basic.next({ do: 'assignAnswers', fields });
  basic.warn(fault);
  findColumn(basic);
  basic.screen.write(0, TRY_AGAIN);
  beginEntry(basic, { is: 'input', strings }, TRY_AGAIN.length);
}

function faultOf(fields: readonly Field[], strings: readonly boolean[]): string | undefined {
  for (const { text, quoted } of fields.filter((_, n) => !strings[n])) {
    const { length, error } = parseReal(text);
    if (quoted || text === '' || length !== text.length) return 'INPUT ERROR';
    if (error !== FloatError.none) return 'NUMBER TOO BIG';
  }
  return undefined;
}

function input(basic: Basic): void {
  const { reader } = basic;
  const namesFile = reader.token === Token['#'];
  if (namesFile) {
    const file = readFileNumber(basic);
    if (file !== SCREEN) return inputFromFile(basic, file);
    // The console prompts before it misses the colon, and takes no prompt of the program's here.
    reader.accept(Token[':']);
  }
  findColumn(basic);
  basic.pace.spend('input');
  basic.pace.spend('inputVariable');
  const hasPrompt = !namesFile && reader.sees(Token[':']);
  if (!hasPrompt) return basic.next(...writing(basic, SCREEN, '?'), { do: 'ask', gap: 1 });
  const prompt = evaluate(basic, Token[':']);
  if (typeof prompt !== 'string') incorrect();
  basic.next(...writing(basic, SCREEN, prompt), { do: 'ask', gap: 0 });
}

function inputFromFile(basic: Basic, file: number): void {
  const block = blockOf(basic, file);
  if (block.mode === Mode.output || block.mode === Mode.append) fail('FILE ERROR');
  if (!readRecordNumber(basic, file)) basic.next(...flush(block));
  basic.reader.expect(Token[':']);
  basic.last({ do: 'inputFromFile', file, isFresh: false });
}

/** The next item of the record that has been read. */
function takeItem(basic: Basic, block: FileBlock, place: Place): Value | undefined {
  const record = basic.memory.text(block.word(BlockField.buffer), block.byte(BlockField.count));
  const offset = block.byte(BlockField.offset);
  if (block.isInternal) {
    const end = offset + 1 + (record.charCodeAt(offset) || 0);
    const item = record.slice(offset + 1, end);
    block.setByte(BlockField.offset, end < record.length ? end : 0);
    return place.isString ? item : item.length === REAL_SIZE ? bytesOf(item) : fail('FILE ERROR');
  }
  if (offset === 0 && fieldsOf(record).isUnclosed) return undefined;
  const { field, end } = fieldAt(record, offset);
  basic.pace.spend('recordCharacter', end - offset);
  block.setByte(BlockField.offset, end < record.length ? end + 1 : 0);
  const value = end < record.length && record[end] !== ',' ? undefined : valueOfField(basic, field, place);
  return basic.warned ? undefined : value;
}

export const INPUT_STATEMENTS: [number, Statement][] = [[Token.INPUT, input]];

export const INPUT_TASKS: Handlers<'ask' | 'answer' | 'assignAnswers' | 'inputFromFile'> = {
  /** A gap follows the console's own question mark. The program's prompt has none, and a colon that is still to be passed. */
  ask(basic, { gap }) {
    const { state } = basic;
    if (gap === 0) basic.reader.expect(Token[':']);
    const strings = typesOfVariables(basic);
    basic.pace.spend('inputVariable', strings.length - 1);
    state.column += gap;
    if (state.column >= TEXT_WIDTH) {
      basic.screen.scroll();
      state.column = 0;
    }
    basic.pace.spend('clearedColumn', TEXT_WIDTH - state.column);
    basic.screen.clearFrom(state.column);
    beginEntry(basic, { is: 'input', strings }, state.column);
    basic.next(shell('BASIC_ACCEPT_TONE'));
  },

  answer: takeAnswer,

  assignAnswers(basic, { fields: [field, ...rest] }) {
    const place = readPlace(basic);
    basic.pace.spend('assignAnswer');
    basic.symbols.write(place, valueOfField(basic, field, place) ?? fail('INPUT ERROR'));
    if (basic.reader.accept(Token[','])) basic.next({ do: 'assignAnswers', fields: rest });
  },

  /** A place of 0 in the record means that the next must be read, unless that has just been done. */
  inputFromFile(basic, { file, isFresh }) {
    const { reader } = basic;
    const block = blockOf(basic, file);
    if (!isFresh && block.byte(BlockField.offset) === 0) {
      basic.pace.spend('readRecord');
      return basic.next(device(file, Operation.read), { do: 'inputFromFile', file, isFresh: true });
    }
    const place = readPlace(basic);
    basic.pace.spend('inputItem');
    basic.symbols.write(place, takeItem(basic, block, place) ?? fail('INPUT ERROR'));
    if (!reader.accept(Token[','])) block.setByte(BlockField.offset, 0);
    else if (!reader.atEnd) basic.next({ do: 'inputFromFile', file, isFresh: false });
  },
};
