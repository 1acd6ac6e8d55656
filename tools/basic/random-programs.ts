// Seeded random TI BASIC programs. Every jump goes forward and every loop is short, so each program ends.
import { SeededRandom } from '../../src/util/seeded-random.ts';

const NUMBERS = ['A', 'B', 'C', 'X1', 'TOTAL', 'N_2'];
const STRINGS = ['A$', 'B$', 'NAME$'];
const WORDS = [
  '',
  'A',
  'AB',
  'HELLO',
  'ti 99',
  '12',
  '-3.5',
  ' 7 ',
  '1E5',
  'SAY ""HI""',
  'A LONGER PIECE OF TEXT',
  ',',
];
const MATHEMATICS = ['ABS', 'ATN', 'COS', 'INT', 'SGN', 'SIN', 'TAN'];
const STRAY = [
  '(',
  ')',
  ',',
  ';',
  ':',
  '+',
  '-',
  '*',
  '=',
  '<',
  '&',
  '#',
  '"X"',
  ' 1 ',
  ' A$ ',
  ' B ',
  ' TO ',
  ' THEN ',
  ' RND ',
];

export interface RandomProgram {
  readonly listing: string;
  /** What to type, RUN first. */
  readonly typed: readonly string[];
}

export class Writer extends SeededRandom {
  readonly lines: string[] = [];
  readonly typed = ['RUN'];
  private inDefinition = false;

  either(...makers: (() => string)[]): string {
    return this.pick(makers)();
  }

  several(most: number, make: () => string, between: string): string {
    return Array.from({ length: 1 + this.below(most) }, make).join(between);
  }

  constant(): string {
    return this.either(
      () => `${this.below(10)}`,
      () => `${1 + this.below(30)}`,
      () => `${this.below(100000)}`,
      () => `${this.below(100)}.${this.below(1000)}`,
      () => `.${this.below(1e9)}${this.below(1e6)}`,
      () =>
        `${1 + this.below(99)}.${this.below(100)}E${this.pick(['', '-', '+'])}${this.below(this.pick([5, 14, 128]))}`,
    );
  }

  /** Nearly always within the limits. */
  within(lowest: number, highest: number): string {
    if (this.below(60) === 0) return this.number(1);
    return `${lowest + this.below(highest + 1 - lowest)}${this.below(8) === 0 ? '.3' : ''}`;
  }

  numericPlace(): string {
    return this.below(4) > 0
      ? this.pick(NUMBERS)
      : this.either(
          () => `V(${this.within(1, 10)})`,
          () => `M(${this.within(1, 3)},${this.within(1, 2)})`,
        );
  }

  stringPlace(): string {
    return this.below(4) > 0 ? this.pick(STRINGS) : `W$(${this.within(1, 5)})`;
  }

  number(depth: number): string {
    if (depth <= 0)
      return this.either(
        () => this.constant(),
        () => this.numericPlace(),
        () => this.constant(),
      );
    const inner = (): string => this.number(depth - 1 - this.below(2));
    const relation = (): string => this.pick(['=', '<', '>', '<=', '>=', '<>']);
    return this.either(
      () => inner() + this.pick(['+', '-']) + inner(),
      () => inner() + this.pick(['*', '/']) + inner(),
      () => `(${inner()}${this.pick(['+', '-', '*', '/'])}${inner()})`,
      () => this.pick(['-', '-', '+']) + inner(),
      () => `(${inner()}${relation()}${inner()})`,
      () => `((${this.string(depth - 1)})${relation()}${this.string(0)})`,
      () => `${this.pick(MATHEMATICS)}(${inner()})`,
      () => `${this.pick(['SQR', 'LOG', 'EXP'])}(ABS(${inner()})+.5)`,
      () =>
        this.either(
          () => `${this.number(0)}^${this.below(5)}`,
          () => `ABS(${inner()})^${this.pick(['.5', '-1.5', '(1/3)'])}`,
        ),
      () => this.pick(['RND', `INT(RND*${this.within(2, 99)})`]),
      () =>
        this.either(
          () => `LEN(${this.string(depth - 1)})`,
          () => `ASC(${this.string(0)}&"Z")`,
          () => `VAL(STR$(${inner()}))`,
        ),
      () => `POS(${this.string(depth - 1)},${this.string(0)},${this.within(1, 4)})`,
      () => (this.inDefinition ? 'P' : this.pick([`F(${inner()})`, 'G'])),
    );
  }

  string(depth: number): string {
    if (depth <= 0)
      return this.either(
        () => `"${this.pick(WORDS)}"`,
        () => this.stringPlace(),
      );
    const inner = (): string => this.string(depth - 1);
    return this.either(
      () => `${inner()}&${inner()}`,
      () => `SEG$(${inner()},${this.within(1, 5)},${this.within(0, 9)})`,
      () => `CHR$(${this.within(32, 130)})`,
      () => `STR$(${this.number(depth - 1)})`,
      () => (this.inDefinition ? inner() : `H$(${inner()})`),
    );
  }

  print(): string {
    const item = (): string =>
      this.either(
        () => this.number(2),
        () => this.number(1),
        () => this.string(1),
        () => `TAB(${this.within(0, 40)})`,
        () => '',
      );
    const items = this.several(4, () => item() + this.pick([';', ';', ',', ':']), '');
    return `${this.pick(['PRINT', 'PRINT', 'DISPLAY'])} ${this.below(3) === 0 ? items : items.slice(0, -1)}`;
  }

  call(): string {
    const cell = (): string => `${this.within(1, 24)},${this.within(1, 32)}`;
    const voice = (): string => `${this.within(110, 3000)},${this.within(0, 30)}`;
    return `CALL ${this.either(
      () =>
        `${this.pick(['HCHAR', 'VCHAR'])}(${cell()},${this.within(32, 159)}${this.pick(['', `,${this.within(0, 60)}`])})`,
      () => `GCHAR(${cell()},${this.numericPlace()})`,
      () => `COLOR(${this.within(1, 16)},${this.within(1, 16)},${this.within(1, 16)})`,
      () => `CHAR(${this.within(32, 159)},"${this.several(18, () => this.pick([...'0123456789ABCDEF']), '')}")`,
      () => this.pick(['CLEAR', `SCREEN(${this.within(1, 16)})`]),
      () =>
        `${this.pick([`KEY(${this.within(0, 2)}`, 'JOYST(1', 'JOYST(2'])},${this.numericPlace()},${this.numericPlace()})`,
      () =>
        `SOUND(${this.within(40, 150)},${this.several(3, voice, ',')}${this.pick(['', `,-${this.within(1, 8)},3`])})`,
    )}`;
  }

  simple(): string {
    return this.either(
      () => `${this.pick(['', '', 'LET '])}${this.numericPlace()}=${this.number(3)}`,
      () => `${this.numericPlace()}=${this.number(1)}`,
      () => `${this.stringPlace()}=${this.string(2)}`,
      () => this.print(),
      () => this.print(),
      () => this.call(),
      () =>
        this.pick([
          `READ ${this.numericPlace()},${this.stringPlace()}`,
          'RESTORE',
          'REM A NOTE',
          `RANDOMIZE ${this.constant()}`,
        ]),
    );
  }

  /** The number of the line that comes `ahead` after the next. */
  target(ahead: number): number {
    return 10 * (this.lines.length + 1 + ahead);
  }

  block(depth: number): void {
    const { lines } = this;
    const kind = this.below(depth > 0 ? 14 : 11);
    if (kind === 0) {
      lines.push(
        `IF ${this.number(2)} THEN ${this.target(2)}${this.pick(['', ` ELSE ${this.target(1)}`])}`,
        this.simple(),
        this.simple(),
      );
    } else if (kind === 1) {
      const jump = this.pick(['GOTO', 'GO TO']);
      lines.push(`ON ${this.within(1, 2)} ${jump} ${this.target(1)},${this.target(2)}`, this.simple(), this.simple());
    } else if (kind === 2) {
      const call = this.pick(['GOSUB', 'GO SUB', 'ON 1 GOSUB']);
      lines.push(`${call} ${this.target(2)}`, `GOTO ${this.target(4)}`, this.simple(), 'RETURN', 'REM');
    } else if (kind > 10) {
      const [range, name] = [
        this.pick(['1 TO 2', '3 TO 1 STEP -1', '.5 TO 1 STEP .25', '2 TO 1', '0 TO 0']),
        `I${depth}`,
      ];
      lines.push(`FOR ${name}=${range}`);
      this.block(depth - 1);
      lines.push(`${this.pick(NUMBERS)}=${name}*${this.number(0)}`, `NEXT ${name}`);
    } else {
      lines.push(this.simple());
    }
  }

  program(): void {
    const { lines } = this;
    if (this.below(5) === 0) lines.push(`OPTION BASE ${this.below(2)}`);
    lines.push('DIM M(3,2),W$(5)');
    this.inDefinition = true;
    lines.push(`DEF F(P)=${this.number(2)}`, `DEF G=${this.number(1)}`, `DEF H$(P$)=P$&${this.string(1)}`);
    this.inDefinition = false;
    if (this.below(12) === 0) lines.push('TRACE');
    if (this.below(4) === 0) {
      lines.push(
        `INPUT ${this.pick(['', '"WELL? ":', `${this.string(1)}:`])}${this.numericPlace()},${this.stringPlace()}`,
      );
      if (this.below(3) === 0) this.typed.push(this.pick(['1', 'X,Y', '1,2,3', '1E300,A', '', '1,"A']));
      this.typed.push(
        `${this.pick(['', '-', ' '])}${this.within(0, 999).replace(/[^\d.]/g, '')}1,${this.pick(['YES', ' a b ', '"1,2"', ''])}`,
      );
    }
    for (let blocks = 2 + this.below(5); blocks > 0; blocks--) this.block(2);
    lines.push(
      `DATA ${this.several(4, () => `${this.pick(['', '-'])}${this.constant()},${this.pick(['A B', '"C,D"', '', '5'])}`, ',')}`,
    );
    // Waiting at the end leaves the colours and patterns there to be compared.
    if (this.below(2) === 0) lines.push('INPUT Z');
  }

  /** Takes a word or a sign out of a line, or puts one in. */
  spoil(line: string): string {
    const parts = line.match(/"[^"]*"|[\w.$]+|./g) ?? [];
    const at = 1 + this.below(parts.length);
    parts.splice(at, this.below(2), ...(this.below(3) > 0 ? [this.pick(STRAY)] : []));
    return parts.join('');
  }
}

export function randomProgram(seed: number): RandomProgram {
  const writer = new Writer(seed);
  writer.program();
  const { lines, typed } = writer;
  if (writer.below(4) === 0) {
    const at = writer.below(lines.length);
    if (lines[at] !== 'TRACE') lines[at] = writer.spoil(lines[at]);
  }
  return { listing: lines.map((line, n) => `${10 * (n + 1)} ${line}\n`).join(''), typed };
}
