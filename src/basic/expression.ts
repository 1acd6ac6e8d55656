// Works out expressions. An operator binds more tightly the higher its token is, so a level is a token too: an
// expression at that level takes in the operators above it. That is why & binds more loosely than =.
import { add, divide, multiply, subtract } from '../firmware/float/arithmetic.ts';
import { power } from '../firmware/float/exponential.ts';
import { compare, fromNumber, negate, type Real } from '../firmware/float/real.ts';
import { Token } from '../media/basic/tokens.ts';
import type { Basic } from './basic.ts';
import { fail, incorrect } from './errors.ts';
import { FUNCTIONS } from './functions.ts';
import { isStringName, type Place, sizeOfValue, SYMBOL_HEADER, SymbolFlag } from './memory/symbols.ts';
import { asNumber, asString, LONGEST_STRING, type Value } from './values.ts';

const TRUE = fromNumber(-1);
const FALSE = fromNumber(0);
/** The stack entries that a call of a function takes up, with the symbol of its parameter. */
const CALL_ENTRIES = 3;
/** How many brackets and waiting operators fit in the console's scratchpad. */
const DEEPEST = 23;
/** Only a function that calls itself gets this deep. It would fill the memory in the end, but the host's stack first. */
const DEEPEST_WITH_CALLS = 400;

const ARITHMETIC = new Map([
  [Token['+'], { operation: add, level: Token['-'], cost: 'add' }],
  [Token['-'], { operation: subtract, level: Token['-'], cost: 'add' }],
  [Token['*'], { operation: multiply, level: Token['/'], cost: 'multiply' }],
  [Token['/'], { operation: divide, level: Token['/'], cost: 'multiply' }],
  [Token['^'], { operation: power, level: Token['^'], cost: 'power' }],
] as const);

/** The expression that begins at the current token. By default it ends at a closing bracket or a separator. */
export function evaluate(basic: Basic, level: number = Token[')']): Value {
  if (basic.depth - basic.callDepth > DEEPEST || ++basic.depth > DEEPEST_WITH_CALLS) fail('MEMORY FULL');
  const value = applyOperators(basic, operand(basic), level);
  basic.depth--;
  return value;
}

/** The rest of an expression whose first operand is known. */
export function applyOperators(basic: Basic, value: Value, level: number): Value {
  while (basic.reader.token > level) value = operate(basic, basic.reader.next(), value);
  return value;
}

/** The right side of an operator, while the left side waits. */
function rightOf(basic: Basic, left: Value, level: number): Value {
  const work = (): Value => basic.stack.waiting(1, () => evaluate(basic, level));
  return typeof left === 'string' ? basic.strings.holding(left, work) : work();
}

function operate(basic: Basic, operator: number, left: Value): Value {
  if (operator === Token['&']) return concatenate(basic, asString(left));
  if (operator >= Token['='] && operator <= Token['>']) return relate(basic, operator, left);
  const { operation, level, cost } = ARITHMETIC.get(operator as (typeof Token)['+']) ?? incorrect();
  const right = rightOf(basic, left, level);
  basic.pace.spend(cost);
  return basic.calculate(operation, asNumber(left), asNumber(right));
}

function concatenate(basic: Basic, left: string): string {
  const { pace, strings, stack } = basic;
  const joined = strings.holding(left, () => {
    const right = asString(stack.waiting(1, () => evaluate(basic, Token['&'])));
    const text = (left + right).slice(0, LONGEST_STRING);
    return strings.holding(right, () => stack.waiting(2, () => strings.temporary(text)));
  });
  pace.spend('concatenate');
  pace.spend('joinedCharacter', joined.length);
  return joined;
}

/** Characters compare as signed bytes. */
function compareStrings(basic: Basic, left: string, right: string): number {
  let at = 0;
  while (at < left.length && left[at] === right[at]) at++;
  basic.pace.spend('compareStrings');
  basic.pace.spend('comparedCharacter', at);
  if (at === left.length || at === right.length) return left.length - right.length;
  return (left.charCodeAt(at) << 24) - (right.charCodeAt(at) << 24);
}

function relate(basic: Basic, operator: number, left: Value): Real {
  const { reader, pace } = basic;
  const orEqual = operator !== Token['='] && reader.accept(Token['=']);
  const orAbove = operator === Token['<'] && !orEqual && reader.accept(Token['>']);
  const right = rightOf(basic, left, Token['>']);
  pace.spend(orEqual || orAbove ? 'compareByTwoSigns' : 'compare');
  const order =
    typeof left === 'string' ? compareStrings(basic, left, asString(right)) : compare(left, asNumber(right));
  if (order === 0) return operator === Token['='] || orEqual ? TRUE : FALSE;
  return (order < 0 ? operator === Token['<'] : operator === Token['>'] || orAbove) ? TRUE : FALSE;
}

function operand(basic: Basic): Value {
  const { reader, pace } = basic;
  if (reader.atName) return valueOfName(basic);
  if (reader.token === Token.unquoted) {
    pace.spend('number');
    return basic.parse(reader.literal()) ?? incorrect();
  }
  if (reader.token === Token.quoted) {
    const text = reader.literal();
    pace.spend(text === '' ? 'emptyString' : 'string');
    pace.spend('stringCharacter', text.length);
    return basic.strings.temporary(text);
  }
  const token = reader.next();
  if (token === Token['(']) {
    const value = evaluate(basic);
    reader.expect(Token[')']);
    pace.spend('brackets');
    return value;
  }
  if (token === Token['-'] || token === Token['+']) {
    // A sign takes in the operators above its own token, so that 6/+4-1 is 2.
    const value = evaluate(basic, token);
    pace.spend('sign');
    if (typeof value === 'string') incorrect();
    return token === Token['-'] ? negate(value) : value;
  }
  return (FUNCTIONS.get(token) ?? incorrect())(basic, () => evaluate(basic));
}

function valueOfName(basic: Basic): Value {
  const { symbols, pace, parameter } = basic;
  const name = readName(basic);
  if (name === parameter?.name) {
    pace.spend('parameter');
    return parameter.value;
  }
  const entry = symbols.find(name) || incorrect();
  if (symbols.flags(entry) & SymbolFlag.function) return callFunction(basic, entry);
  pace.spend(isStringName(name) ? 'stringVariable' : 'variable');
  return symbols.read(placeIn(basic, entry));
}

function readName(basic: Basic): string {
  const name = basic.reader.name();
  basic.pace.spend('nameLetter', name.length);
  return name;
}

/** The variable or the element that the current tokens name, to be given a value. */
export function readPlace(basic: Basic): Place {
  const entry = basic.symbols.find(readName(basic));
  return entry === 0 || basic.symbols.flags(entry) & SymbolFlag.function ? incorrect() : placeIn(basic, entry);
}

/** Reads the subscripts, if the entry is an array's. */
export function placeIn(basic: Basic, entry: number): Place {
  const { reader, symbols, guest, pace } = basic;
  const flags = symbols.flags(entry);
  const isString = (flags & SymbolFlag.string) !== 0;
  const dimensions = flags & SymbolFlag.dimensions;
  const limits = entry + SYMBOL_HEADER;
  if (dimensions === 0) return { entry, address: limits, isString };
  let index = 0;
  pace.spend('array');
  for (let dimension = 0; dimension < dimensions; dimension++) {
    reader.expect(dimension === 0 ? Token['('] : Token[',']);
    const value = basic.stack.waiting(1, () => evaluate(basic));
    if (typeof value === 'string') incorrect();
    const [base, limit] = [symbols.optionBase, guest.vdpWord(limits + 2 * dimension)];
    index = index * (limit + 1 - base) + basic.integer(value, base, limit, 'BAD SUBSCRIPT') - base;
    pace.spend('subscript');
  }
  reader.expect(Token[')']);
  return { entry, address: limits + 2 * dimensions + index * sizeOfValue(isString), isString };
}

/** The entry points at what follows the function's name in its DEF. */
function callFunction(basic: Basic, entry: number): Value {
  const { reader, symbols, pace, parameter: outer, callDepth } = basic;
  const flags = symbols.flags(entry);
  let argument: Value | undefined;
  if (flags & SymbolFlag.dimensions) {
    reader.expect(Token['(']);
    argument = evaluate(basic);
    reader.expect(Token[')']);
  }
  const { position } = reader;
  reader.seek(basic.guest.vdpWord(entry + SYMBOL_HEADER));
  basic.parameter = undefined;
  basic.callDepth = basic.depth;
  pace.spend('definedFunction');
  if (argument !== undefined) {
    reader.expect(Token['(']);
    const name = reader.name();
    reader.expect(Token[')']);
    if (isStringName(name) !== (typeof argument === 'string')) fail('STRING-NUMBER MISMATCH');
    if (isStringName(name)) pace.spend('stringArgument');
    basic.parameter = { name, value: argument };
  }
  reader.expect(Token['=']);
  const value = basic.stack.waiting(CALL_ENTRIES, () => evaluate(basic, Token['(']));
  if (!reader.atEnd) incorrect();
  pace.spend('functionReturn');
  basic.parameter = outer;
  basic.callDepth = callDepth;
  reader.seek(position);
  return flags & SymbolFlag.string ? asString(value) : asNumber(value);
}
