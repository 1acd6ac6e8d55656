// Expressions. As in TI's assemblers, all operators have the same precedence and work from left to right on 16 bits.

import { signedWord } from '../../util/signed.ts';
import { StatementError } from './problems.ts';
import { skipBlanks, type Field } from './statement.ts';
import { absolute, known, UNKNOWN, type Value } from './symbol-table.ts';

/** What an expression's names mean. */
export interface Scope {
  /** TI's GPL writes characters as `:A:`, and hex also with a leading zero. */
  readonly tiLiterals: boolean;
  here(): Value;
  symbol(name: Field): Value;
  localLabel(name: Field, distance: number): Value;
  labelSize(name: Field): Value;
}

const DEEPEST_NESTING = 200;
const SINGLE_OPERATORS = '+-*/%&|^';
const DOUBLED_OPERATORS = '*/%<>';

const ENDS_NAME = new Uint8Array(128).fill(1, 0, 33);
for (const character of `+-*/%&|^~()#,;'"<>`) ENDS_NAME[character.charCodeAt(0)] = 1;

function endOfName(text: string, from: number): number {
  let at = from;
  for (; at < text.length; at++) {
    const code = text.charCodeAt(at);
    if (code < 128 && ENDS_NAME[code] === 1) break;
  }
  return at;
}

/** Whether an expression would read this as one symbol. */
export function isName(text: string): boolean {
  return text !== '' && text !== '$' && !'0123456789!@:'.includes(text[0]) && endOfName(text, 0) === text.length;
}

/** Reads the quoted text that starts at `from`, in which a doubled quote stands for one. */
export function readQuoted(field: Field, from: number): { text: string; end: number } {
  const quote = field.text[from];
  let text = '';
  for (let at = from + 1; ;) {
    const close = field.text.indexOf(quote, at);
    if (close < 0) throw new StatementError(`the closing ${quote} is missing`, field);
    text += field.text.slice(at, close);
    if (field.text[close + 1] !== quote) return { text, end: close + 1 };
    text += quote;
    at = close + 2;
  }
}

export function characterCodes(text: string, field: Field): number[] {
  const codes: number[] = [];
  for (let at = 0; at < text.length; at++) {
    const code = text.codePointAt(at) ?? 0;
    if (code > 0xff)
      throw new StatementError(`the character ${String.fromCodePoint(code)} does not fit in a byte`, field);
    codes.push(code);
  }
  return codes;
}

function power(base: number, exponent: number): number {
  let result = 1;
  for (let rest = exponent, square = base; rest > 0; rest >>= 1, square = Math.imul(square, square)) {
    if (rest & 1) result = Math.imul(result, square);
  }
  return result;
}

// prettier-ignore
function calculate(operator: string, a: number, b: number): number {
  switch (operator) {
    case '*': return Math.imul(a, b);
    case '/': return Math.trunc(signedWord(a) / signedWord(b));
    case '%': return signedWord(a) - Math.floor(signedWord(a) / signedWord(b)) * signedWord(b);
    case '//': return Math.floor(a / b);
    case '%%': return a % b;
    case '**': return power(a, b);
    case '<<': return b > 15 ? 0 : a << b;
    case '>>': return b > 15 ? 0 : a >> b;
    case '&': return a & b;
    case '|': return a | b;
    default: return a ^ b;
  }
}

class Parser {
  at = 0;
  private depth = 0;
  private readonly text: string;

  constructor(
    private readonly field: Field,
    private readonly scope: Scope,
  ) {
    this.text = field.text;
  }

  fail(message: string, from = this.at, to = this.text.length): never {
    throw new StatementError(message, this.part(from, to));
  }

  private part(from: number, to: number): Field {
    return { text: this.text.slice(from, to), at: this.field.at + from };
  }

  expression(): Value {
    let left = this.term(false);
    for (;;) {
      const at = (this.at = skipBlanks(this.text, this.at));
      if (at >= this.text.length) return left;
      const first = this.text[at];
      const doubled = this.text[at + 1] === first && DOUBLED_OPERATORS.includes(first);
      if (!doubled && !SINGLE_OPERATORS.includes(first)) return left;
      const operator = doubled ? first + first : first;
      this.at += operator.length;
      left = this.combine(operator, left, this.term(false), at);
    }
  }

  private combine(operator: string, left: Value, right: Value, at: number): Value {
    if (left.unknown || right.unknown) return UNKNOWN;
    if (operator === '+' || operator === '-') {
      if (right.external && (operator === '-' || left.external)) this.fail('a REF symbol can only be added to', at);
      const sign = operator === '+' ? 1 : -1;
      return known(
        left.value + sign * right.value,
        left.relocation + sign * right.relocation,
        left.external ?? right.external,
      );
    }
    if (left.external || right.external) this.fail(`${operator} cannot work on a REF symbol`, at);
    if (left.relocation || right.relocation) this.fail(`${operator} cannot work on a relocatable address`, at);
    if (right.value === 0 && '/%'.includes(operator[0])) this.fail('division by zero', at);
    return absolute(calculate(operator, left.value, right.value));
  }

  /** A minus sign before a local label means "backwards"; before anything else it negates. */
  private term(negative: boolean): Value {
    if (++this.depth > DEEPEST_NESTING) this.fail(`the expression nests more than ${DEEPEST_NESTING} deep`);
    const at = (this.at = skipBlanks(this.text, this.at));
    const first = this.text[at];
    let value: Value;
    if (first === '+' || first === '-') {
      this.at++;
      value = this.term(negative !== (first === '-'));
    } else if (first === '!') {
      value = this.localLabel(negative);
    } else {
      value = this.primary();
      if (negative) value = this.combine('-', absolute(0), value, at);
    }
    this.depth--;
    return value;
  }

  private primary(): Value {
    const { text, at, scope } = this;
    const first = text[at];
    if (first === undefined) return this.fail('a value is missing');
    if (first === '>') return this.number(1, 16);
    if (first >= '0' && first <= '9') return this.number(0, first === '0' && scope.tiLiterals ? 16 : 10);
    if (first === '&' || (first === ':' && !scope.tiLiterals)) return this.number(1, 2);
    if (first === "'" || first === ':') return this.characters();
    if (first === '(' || first === '~' || (first === '#' && scope.tiLiterals)) {
      this.at++;
      if (first === '#') return this.term(false);
      if (first === '~') return this.combine('-', absolute(0xffff), this.term(false), at);
      const value = this.expression();
      if (text[this.at++] !== ')') this.fail('this parenthesis is not closed', at);
      return value;
    }
    if (first === '@') this.fail('@ does not belong here: a value is expected, not an address', at, at + 1);
    const name = this.name();
    if (name.text === '$') return scope.here();
    if (text[this.at] !== '#' || !/^[sx]$/i.test(name.text)) return scope.symbol(name);
    this.at++;
    return /s/i.test(name.text) ? scope.labelSize(this.name()) : this.term(false);
  }

  private name(): Field {
    const from = this.at;
    this.at = endOfName(this.text, from);
    if (this.at === from) this.fail('a value is expected here');
    return this.part(from, this.at);
  }

  private number(prefix: number, radix: number): Value {
    const from = this.at;
    const to = (this.at = endOfName(this.text, from + prefix));
    let value = to > from + prefix ? 0 : NaN;
    for (let at = from + prefix; at < to; at++) {
      const code = this.text.charCodeAt(at);
      const digit = code <= 57 ? code - 48 : code >= 65 ? (code | 32) - 87 : -1;
      value = digit >= 0 && digit < radix ? value * radix + digit : NaN;
    }
    if (Number.isNaN(value)) this.fail(`${this.text.slice(from, to)} is not a number in base ${radix}`, from, to);
    if (value > 0xffff) this.fail(`${this.text.slice(from, to)} does not fit in 16 bits`, from, to);
    return absolute(value);
  }

  private characters(): Value {
    const { text, end } = readQuoted(this.field, this.at);
    if (text.length > 2) this.fail('a value holds two characters at most', this.at, end);
    this.at = end;
    return absolute(characterCodes(text, this.field).reduce((value, code) => (value << 8) | code, 0));
  }

  private localLabel(backwards: boolean): Value {
    const from = this.at;
    while (this.text[this.at] === '!') this.at++;
    const distance = this.at - from;
    this.at = endOfName(this.text, this.at);
    return this.scope.localLabel(this.part(from + distance - 1, this.at), backwards ? -distance : distance);
  }
}

export function evaluate(field: Field, scope: Scope): Value {
  if (isName(field.text)) return scope.symbol(field);
  const parser = new Parser(field, scope);
  const value = parser.expression();
  if (parser.at < field.text.length) parser.fail('an operator or a comma is expected here');
  if (value.relocation !== 0 && (value.relocation !== 1 || value.external)) {
    parser.fail('the result is neither absolute nor relocatable', 0);
  }
  return value;
}

/** Splits `ADDRESS(INDEX)` at the index's parenthesis; -1 if there is none, as in `A+(B)`. */
export function indexStart(text: string): number {
  if (!text.endsWith(')')) return -1;
  let depth = 0;
  for (let at = text.length - 1; at > 0; at--) {
    if (text[at] === "'") at = text.lastIndexOf("'", at - 1);
    else if (text[at] === ')') depth++;
    else if (text[at] === '(' && --depth === 0) return /[^-+*/%&|^~<>(@#\s]\s*$/.test(text.slice(0, at)) ? at : -1;
  }
  return -1;
}
