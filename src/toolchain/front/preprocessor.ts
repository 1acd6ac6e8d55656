// Decides which statements are assembled: COPY, conditionals, macros and repeats.

import { signedWord } from '../../util/signed.ts';
import { readQuoted } from './expression.ts';
import type { Pass } from './pass.ts';
import { FatalError, StatementError } from './problems.ts';
import { mnemonicField, parseStatement, type Field, type Statement } from './statement.ts';

/** Of files, macros and repeats within each other. */
const DEEPEST_NESTING = 100;
/** Of statements that macros, repeats and files included again may add. */
const MOST_REPEATED_STATEMENTS = 500_000;
const LONGEST_EXPANDED_LINE = 10_000;

const COMPARISONS = new Map<string, (difference: number) => boolean>([
  ['.IFEQ', (difference) => difference === 0],
  ['.IFNE', (difference) => difference !== 0],
  ['.IFGT', (difference) => difference > 0],
  ['.IFGE', (difference) => difference >= 0],
  ['.IFLT', (difference) => difference < 0],
  ['.IFLE', (difference) => difference <= 0],
]);

const CONDITIONS = new Set(['.IFDEF', '.IFNDEF', ...COMPARISONS.keys()]);

export const PREPROCESSOR_COMMANDS: readonly string[] = [
  ...CONDITIONS,
  ...['.ELSE', '.ENDIF', '.DEFM', '.ENDM', '.REPT', '.ENDR', '.PRINT', '.ERROR'],
];

interface Conditional {
  readonly statement: Statement;
  /** Whether the lines around it are assembled. */
  readonly reached: boolean;
  active: boolean;
  hasElse: boolean;
}

/** A file name, with or without quotes. */
export function fileName(field: Field): Field {
  return { text: /^["']/.test(field.text) ? readQuoted(field, 0).text : field.text, at: field.at + 1 };
}

export class Preprocessor {
  private readonly macros = new Map<string, readonly Statement[]>();
  private readonly conditionals: Conditional[] = [];
  private readonly openFiles: string[] = [];
  private readonly seenFiles = new Set<string>();
  private depth = 0;
  private repeated = 0;

  constructor(
    private readonly pass: Pass,
    /** Finds a macro's parameters (the number in group 1) and, so that they are passed over, quoted texts. */
    private readonly parameter: RegExp,
    private readonly assemble: (statement: Statement) => void,
  ) {}

  runMain(): void {
    this.include(this.pass.library.main.name);
    if (this.pass.ended) return;
    for (const { statement } of this.conditionals) {
      this.pass.error(`${statement.mnemonic} has no .ENDIF`, undefined, undefined, statement);
    }
  }

  private include(path: string, name?: Field): void {
    if (this.openFiles.includes(path)) {
      const cycle = [...this.openFiles.slice(this.openFiles.indexOf(path)), path];
      throw new StatementError(`COPY goes round in a circle: ${cycle.join(' -> ')}`, name);
    }
    const statements = this.pass.library.statements(path, this.pass.syntax);
    if (this.seenFiles.has(path)) this.spend(statements.length + 1);
    this.seenFiles.add(path);
    this.openFiles.push(path);
    this.run(statements);
    this.openFiles.pop();
  }

  private spend(statements: number): void {
    this.repeated += statements;
    if (this.repeated > MOST_REPEATED_STATEMENTS) {
      throw new FatalError(`macros and repeats expand to more than ${MOST_REPEATED_STATEMENTS} lines`);
    }
  }

  private run(statements: readonly Statement[]): void {
    const { pass } = this;
    if (++this.depth > DEEPEST_NESTING) {
      throw new FatalError(`macros and files nest more than ${DEEPEST_NESTING} deep; does a macro call itself?`);
    }
    for (let index = 0; index < statements.length && !pass.ended; index++) {
      const statement = statements[index];
      const isCommand = statement.mnemonic[0] === '.';
      if (!isCommand && !this.active) continue;
      pass.begin(statement);
      try {
        if (isCommand) index = this.command(statements, index);
        else if (statement.mnemonic === 'COPY') this.copy();
        else this.assemble(statement);
      } catch (error) {
        if (!(error instanceof StatementError) || error instanceof FatalError) throw error;
        pass.error(error.message, error.field, error.candidates);
        pass.placeLabels();
      }
    }
    this.depth--;
  }

  private get active(): boolean {
    return this.conditionals.length === 0 || this.conditionals[this.conditionals.length - 1].active;
  }

  private copy(): void {
    const { pass } = this;
    pass.holdLabel();
    const name = fileName(pass.operands(1)[0]);
    this.include(pass.library.find(name, pass.statement.file), name);
  }

  /** Carries out the command at `index`, and returns the index of its last line. */
  private command(statements: readonly Statement[], index: number): number {
    const { pass } = this;
    const statement = statements[index];
    const { mnemonic } = statement;
    if (this.active) pass.holdLabel();
    if (CONDITIONS.has(mnemonic)) {
      const conditional = { statement, reached: this.active, active: false, hasElse: false };
      this.conditionals.push(conditional);
      conditional.active = conditional.reached && this.holds(mnemonic);
    } else if (mnemonic === '.ELSE' || mnemonic === '.ENDIF') {
      const conditional = this.conditionals.at(-1);
      if (!conditional) throw new StatementError(`${mnemonic} has no .IF before it`);
      if (mnemonic === '.ENDIF') this.conditionals.pop();
      else if (conditional.hasElse) throw new StatementError('this .IF already has an .ELSE');
      else Object.assign(conditional, { active: conditional.reached && !conditional.active, hasElse: true });
    } else if (mnemonic === '.DEFM' || mnemonic === '.REPT') {
      const end = this.blockEnd(statements, index, mnemonic === '.DEFM' ? '.ENDM' : '.ENDR');
      const body = statements.slice(index + 1, end);
      if (!this.active) return end;
      if (statement.operands.length !== 1) pass.error(`${mnemonic} takes 1 operand`);
      else if (mnemonic === '.DEFM') this.defineMacro(statement.operands[0], body);
      else this.repeat(statement.operands[0], body);
      return end;
    } else if (this.active) {
      if (mnemonic === '.PRINT') pass.warn(this.message(), undefined, 'note');
      else if (mnemonic === '.ERROR') pass.error(this.message() || 'stopped by .ERROR');
      else if (mnemonic === '.ENDM') throw new StatementError('.ENDM has no .DEFM before it');
      else if (mnemonic === '.ENDR') throw new StatementError('.ENDR has no .REPT before it');
      else this.callMacro(statement);
    }
    return index;
  }

  private holds(condition: string): boolean {
    const { pass } = this;
    const comparison = COMPARISONS.get(condition);
    if (!comparison) {
      const defined = pass.symbols.above(pass.operands(1)[0].text.toUpperCase()) !== undefined;
      return defined === (condition === '.IFDEF');
    }
    const [left, right] = pass.operands(1, 2).map((operand) => pass.condition(operand));
    if (left.unknown || right?.unknown) return false;
    // Two values compare as addresses do; one alone has a sign.
    return comparison(right ? left.value - right.value : signedWord(left.value));
  }

  private message(): string {
    const show = (operand: Field): string | number =>
      /^["']/.test(operand.text) ? readQuoted(operand, 0).text : this.pass.evaluate(operand).value;
    return this.pass.statement.operands.map(show).join(' ');
  }

  private blockEnd(statements: readonly Statement[], start: number, closer: string): number {
    const opener = statements[start].mnemonic;
    let depth = 0;
    for (let index = start; index < statements.length; index++) {
      const { mnemonic } = statements[index];
      if (mnemonic === '.DEFM' && opener === '.DEFM' && depth > 0) break;
      if (mnemonic === opener) depth++;
      else if (mnemonic === closer && --depth === 0) return index;
    }
    this.spend(statements.length - start);
    throw new StatementError(`${opener} has no ${closer}`);
  }

  private defineMacro(field: Field, body: readonly Statement[]): void {
    const name = `.${field.text.toUpperCase()}`;
    if (this.macros.has(name) || PREPROCESSOR_COMMANDS.includes(name)) this.pass.error(`${name} already exists`, field);
    else this.macros.set(name, body);
  }

  private repeat(count: Field, body: readonly Statement[]): void {
    for (let left = this.pass.number(count, 0, 0x8000, 'the count'); left > 0; left--) {
      this.spend(body.length + 1);
      this.run(body);
    }
  }

  private callMacro(call: Statement): void {
    const body = this.macros.get(call.mnemonic);
    if (!body) {
      const known = (): string[] => [...this.macros.keys(), ...PREPROCESSOR_COMMANDS];
      throw new StatementError(`unknown macro ${call.mnemonic}`, mnemonicField(call), known);
    }
    this.spend(body.length + 1);
    this.run(body.map((statement) => this.expand(statement, call)));
  }

  private expand(statement: Statement, call: Statement): Statement {
    const { text, operandsAt, operands, file, line } = statement;
    const last = operands.at(-1);
    const end = last ? last.at + last.text.length : operandsAt;
    const substituted = text.slice(operandsAt, end).replace(this.parameter, (match, number?: string) => {
      // A parameter without an argument stays, and is an error only if its line is assembled.
      return number === undefined ? match : (call.operands[Number(number) - 1]?.text ?? match);
    });
    if (substituted.length > LONGEST_EXPANDED_LINE) {
      throw new FatalError(`a macro makes a line of more than ${LONGEST_EXPANDED_LINE} characters`);
    }
    const expanded = text.slice(0, operandsAt) + substituted + text.slice(end);
    return parseStatement(expanded, file, line, this.pass.syntax, call);
  }
}
