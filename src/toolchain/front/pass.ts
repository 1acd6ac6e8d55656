// The state of one pass over the source, and the services that every directive and instruction needs.

import { hex } from '../../util/hex.ts';
import { signedWord } from '../../util/signed.ts';
import type { Syntax } from '../assembly.ts';
import { evaluate, isName, type Scope } from './expression.ts';
import { Output } from './output.ts';
import { StatementError, type Problem } from './problems.ts';
import type { SourceLibrary } from './source-library.ts';
import { labelField, mnemonicField, parseStatement, type Field, type Statement } from './statement.ts';
import { absolute, sameValue, UNKNOWN, type Meaning, type SymbolTable, type Value } from './symbol-table.ts';

export class Pass implements Scope {
  readonly output = new Output();
  problems: Problem[] = [];
  readonly tiLiterals: boolean;
  statement: Statement;
  /** END has been met. */
  ended = false;
  /** Statements whose labels still wait for a value. */
  private waiting: Statement[] = [];
  /** The last label, and the bytes skipped for alignment just now, for `S#`. */
  private lastLabel: { name: string; address: number } | undefined;
  private padding = 0;
  private inCondition = false;

  constructor(
    readonly symbols: SymbolTable,
    readonly library: SourceLibrary,
    readonly syntax: Syntax,
  ) {
    this.tiLiterals = syntax === 'ti';
    this.statement = parseStatement('', library.main.name, 1, syntax);
  }

  begin(statement: Statement): void {
    this.statement = statement;
    this.padding = 0;
    this.output.beginStatement(statement);
  }

  /** Reports a fault and goes on, so that the statement keeps its size. */
  error(message: string, field?: Field, candidates?: () => Iterable<string>, statement = this.statement): void {
    this.problems.push({ severity: 'error', message, statement, field: field ?? mnemonicField(statement), candidates });
  }

  warn(message: string, field = mnemonicField(this.statement), severity: 'warning' | 'note' = 'warning'): void {
    this.problems.push({ severity, message, statement: this.statement, field });
  }

  /** The statement's operands, of which there must be from `least` to `most`. */
  operands(least: number, most = least): readonly Field[] {
    const { operands, mnemonic } = this.statement;
    if (operands.length >= least && operands.length <= most) return operands;
    const count = least === most ? `${least}` : operands.length < least ? `at least ${least}` : `at most ${most}`;
    const message = `${mnemonic} takes ${count} operand${count.endsWith('1') ? '' : 's'}, not ${operands.length}`;
    throw new StatementError(message, operands.at(most));
  }

  /** A faulty expression is reported and comes to an unknown value. */
  evaluate(field: Field): Value {
    try {
      return evaluate(field, this);
    } catch (error) {
      if (!(error instanceof StatementError)) throw error;
      this.error(error.message, error.field);
      return UNKNOWN;
    }
  }

  /** An absolute value. If `least` is negative, the result may be. An unknown value counts as the one nearest to 0. */
  number(field: Field, least = 0, most = 0xffff, what = 'the value'): number {
    const { value, relocation, external, unknown } = this.evaluate(field);
    const number = least < 0 && value > most ? signedWord(value) : value;
    if (relocation || external) {
      this.error(`${what} must be absolute, not ${external ? 'a REF symbol' : 'a relocatable address'}`, field);
    } else if (!unknown) {
      if (number >= least && number <= most) return number;
      const show = most > 0xff ? hex : (limit: number): string => `${signedWord(limit & 0xffff)}`;
      this.error(`${what} must be from ${show(least)} to ${show(most)}, not ${show(value)}`, field);
    }
    return Math.max(least, 0);
  }

  /** A value's low byte. Losing a high byte that is more than the sign draws a warning. */
  byteValue(field: Field): number {
    const value = this.number(field);
    if (value > 0xff && value < 0xff00) this.warn(`${hex(value)} is cut to its low byte`, field);
    return value & 0xff;
  }

  here(): Value {
    return this.output.here();
  }

  symbol(name: Field): Value {
    const meaning = this.symbols.read(name.text.toUpperCase());
    if (meaning) return meaning.value;
    if (!this.inCondition) return this.missing(`unknown symbol ${name.text}`, name, this.symbols.names);
    // The assembler's own switches, such as _XAS99_CART, are tested whether they are defined or not.
    if (name.text[0] !== '_')
      this.missing(`${name.text} is not defined, and counts as 0`, name, this.symbols.names, 'warning');
    return absolute(0);
  }

  private missing(
    message: string,
    field: Field,
    candidates?: Problem['candidates'],
    severity: Problem['severity'] = 'error',
  ): Value {
    this.problems.push({ severity, message, statement: this.statement, field, candidates, missingSymbol: true });
    return UNKNOWN;
  }

  /** Evaluates an operand of a conditional, in which a switch that nobody has set counts as 0. */
  condition(field: Field): Value {
    this.inCondition = true;
    const value = this.evaluate(field);
    this.inCondition = false;
    return value;
  }

  localLabel(name: Field, distance: number): Value {
    const { symbols } = this;
    const label = name.text.toUpperCase();
    // A line's own label is neither above nor below it.
    const skipsOwn =
      distance < 0 &&
      symbols.above(symbols.local(label, -1))?.statement === this.statement &&
      this.statement.label === label;
    const meaning = symbols.read(symbols.local(label, skipsOwn ? distance - 1 : distance));
    return (
      meaning?.value ??
      this.missing(`too few local labels ${name.text} ${distance < 0 ? 'above' : 'below'} this line`, name)
    );
  }

  labelSize(name: Field): Value {
    const meaning = this.symbols.readSize(name.text.toUpperCase());
    return (
      meaning?.value ?? this.missing(`S# needs a label that another label follows, and ${name.text} is none`, name)
    );
  }

  /** Moves on to an even address. */
  align(): void {
    this.padding = this.here().value & 1;
    this.output.address += this.padding;
  }

  /** Keeps the present statement's label, if it has one, until `placeLabels` or `defineLabels`. */
  holdLabel(): void {
    if (this.statement.label) this.waiting.push(this.statement);
  }

  /** Gives the waiting labels the present address. */
  placeLabels(): void {
    if (this.waiting.length > 0) this.defineLabels(this.here(), 'label');
  }

  /** Gives the waiting labels a value, and tells whether there were any. */
  defineLabels(value: Value, kind: Meaning['kind'], weak = false): boolean {
    const statements = this.waiting;
    this.waiting = [];
    const bank = kind === 'label' ? this.output.bank : undefined;
    for (const statement of statements) {
      const { label } = statement;
      const meaning = { value, kind, statement, bank, weak };
      if (label[0] === '!') this.symbols.set(this.symbols.newLocal(label), meaning);
      else this.define(labelField(statement), meaning);
      if (kind === 'label') this.measureUpTo(label, value.value);
    }
    return statements.length > 0;
  }

  private measureUpTo(name: string, address: number): void {
    if (this.lastLabel && this.symbols.measured.has(this.lastLabel.name)) {
      const value = absolute(Math.max(0, address - this.padding - this.lastLabel.address));
      this.symbols.set(`size ${this.lastLabel.name}`, { value, kind: 'constant' });
    }
    this.lastLabel = { name, address };
  }

  define(field: Field, meaning: Meaning): void {
    const name = field.text.toUpperCase();
    const earlier = this.symbols.above(name);
    if (!isName(name)) {
      this.error(`${field.text} cannot be the name of a symbol`, field, undefined, meaning.statement);
    } else if (!earlier || earlier.weak) {
      this.symbols.set(name, meaning);
    } else if (!meaning.weak && !restates(earlier, meaning)) {
      const place = earlier.statement ? `at ${earlier.statement.file}:${earlier.statement.line}` : 'from outside';
      this.error(`${name} is already defined ${place}`, field, undefined, meaning.statement);
    }
  }
}

/** An EQU or a REF may be repeated, as happens when two included files name the same thing. */
function restates(earlier: Meaning, later: Meaning): boolean {
  return earlier.kind !== 'label' && later.kind !== 'label' && sameValue(earlier.value, later.value);
}
