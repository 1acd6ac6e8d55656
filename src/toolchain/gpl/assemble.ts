// The GPL assembler: its mnemonics and directives.

import type { GplInstruction } from '../../gpl/instructions.ts';
import type { Place } from '../../media/object/module.ts';
import type { Assembly, AssemblyOptions, Source, Syntax } from '../assembly.ts';
import { assembleWith } from '../front/assembler.ts';
import { DATA_DIRECTIVES, firstOperand, FLOAT, IGNORED } from '../front/data-directives.ts';
import { operation, type BackEnd, type Operation, type Operations, type Summary } from '../front/operation.ts';
import type { Pass } from '../front/pass.ts';
import { subfield, type Field } from '../front/statement.ts';
import { absolute } from '../front/symbol-table.ts';
import { RYTE_DATA_SYMBOLS, STATUS_BLOCK } from './console-symbols.ts';
import { GPL_FORMS, GplEncoder, GROM_SIZE } from './encoder.ts';
import { Formatter } from './fmt.ts';
import { immediate, POP_POINTER, type Operand } from './operand.ts';
import { readPrefixOperand } from './prefix-operands.ts';
import { StructuredMacros } from './structured.ts';
import { TiFormat, tiDataBytes } from './ti-data.ts';
import { TiOperands } from './ti-operands.ts';
import { Words } from './words.ts';

const CARTRIDGE_GROM = 0x6000;
/** The screen position, row and column. */
const CURSOR = 0x837e;
/** TI's other names for the arithmetic instructions. */
const SHORT_NAMES = { A: 'ADD', S: 'SUB', M: 'MUL', D: 'DIV', DA: 'DADD', DS: 'DSUB', DM: 'DMUL', DD: 'DDIV' };

class GplTranslator {
  private readonly encoder: GplEncoder;
  private readonly formatter: Formatter;
  private readonly tiOperands: TiOperands;
  private readonly structured: StructuredMacros;
  private readonly table: Operations;
  private readonly fmtTable: Operations;
  private grom: number;
  private lastAddress: number;
  private lastLength = 0;
  private name = '';
  private entry: Place | undefined;

  constructor(
    private readonly pass: Pass,
    { target }: AssemblyOptions,
  ) {
    this.encoder = new GplEncoder(pass);
    this.formatter = new Formatter(pass);
    this.tiOperands = new TiOperands(pass);
    this.structured = new StructuredMacros(pass, this.encoder, (field) => this.operand(field));
    const directives = this.directives();
    this.table = new Map(
      Object.entries({ ...directives, ...this.instructions(), ...(pass.syntax === 'ti' && this.tiForms()) }),
    );
    this.fmtTable = new Map(Object.entries({ ...directives, ...this.formatter.operations() }));
    const predefined = pass.syntax === 'ti' ? STATUS_BLOCK : pass.syntax === 'strict' ? RYTE_DATA_SYMBOLS : {};
    for (const [name, value] of Object.entries<number>(predefined)) {
      pass.symbols.predefined.set(name, { value: absolute(value), kind: 'constant' });
    }
    pass.output.address = this.lastAddress = this.grom = target === 'cartridge' ? CARTRIDGE_GROM : 0;
    pass.symbols.set(target === 'cartridge' ? '_XGA99_CART' : '_XGA99_GBC', { value: absolute(1), kind: 'constant' });
  }

  private directives(): Record<string, Operation> {
    const { pass } = this;
    const { output } = pass;
    const title = operation('directive', () => (this.name = firstOperand(pass).text.replace(/^'|'$/g, '')));
    const origin = operation('own', () => {
      // An address beyond one GROM's size can only be meant as a whole address.
      const address = pass.number(firstOperand(pass));
      if (address >= GROM_SIZE) this.grom = address - (address % GROM_SIZE);
      output.address = this.grom + (address % GROM_SIZE);
    });
    return {
      ...DATA_DIRECTIVES,
      // Here `$` is the start of the line, where TI's 9900 assembler moves it on with each word.
      DATA: operation('directive', () => {
        for (const value of pass.operands(1, Infinity).map((field) => pass.evaluate(field))) output.value(value);
      }),
      FLOAT,
      TITLE: title,
      TITL: title,
      IDT: title,
      LISTM: IGNORED,
      UNLM: IGNORED,
      AORG: origin,
      ORG: origin,
      GROM: operation('own', () => {
        const grom = pass.number(firstOperand(pass));
        output.address = this.grom = grom < 8 ? grom * GROM_SIZE : grom - (grom % GROM_SIZE);
      }),
      BSS: operation('directive', () => output.bytes(new Uint8Array(pass.number(firstOperand(pass))))),
      END: operation('directive', () => {
        pass.ended = true;
        const start = pass.symbols.above(pass.statement.operands.at(0)?.text.toUpperCase() ?? '');
        if (start) this.entry = { value: start.value.value, relocatable: false };
      }),
    };
  }

  /** What TI's syntax adds or changes. */
  private tiForms(): Record<string, Operation> {
    const { pass } = this;

    return {
      DATA: operation('directive', () =>
        pass.output.bytes(pass.operands(1, Infinity).flatMap((field) => tiDataBytes(pass, field))),
      ),
      BASE: operation('directive', () => this.tiOperands.setBases()),
      FMT: operation('instruction', () => new TiFormat(pass, this.formatter, this.tiOperands).assemble()),
      // Here END may also part one block of code from the next.
      END: IGNORED,
    };
  }

  private instructions(): Record<string, Operation> {
    const { pass, encoder } = this;
    const bit = (mnemonic: string, invert: number) => (): void => {
      const [number, destination] = pass.operands(2);
      const mask = (1 << pass.number(number, 0, 7, 'the bit')) ^ invert;
      encoder.two(mnemonic, immediate(mask, number), this.operand(destination));
    };
    const runs: Record<string, () => void> = {
      ...this.structured.macros(),
      HOME: () => encoder.one('DCLR', { space: 'cpu', value: CURSOR, field: { text: '', at: 0 } }),
      POP: () => {
        const [field] = pass.operands(1);
        encoder.two('ST', { space: 'cpu', value: POP_POINTER, indirect: true, field }, this.operand(field));
      },
      SB: bit('OR', 0),
      RB: bit('AND', 0xff),
      TBR: bit('CLOG', 0),
    };
    for (const form of GPL_FORMS.values()) runs[form.mnemonic] = () => this.encode(form);
    runs.IO = runs['I/O'];
    for (const [short, name] of Object.entries(SHORT_NAMES)) runs[short] = runs[name];
    return Object.fromEntries(Object.entries(runs).map(([name, run]) => [name, operation('instruction', run)]));
  }

  private operand(field: Field): Operand {
    return this.pass.syntax === 'ti' ? this.tiOperands.read(field) : readPrefixOperand(this.pass, field);
  }

  /** `COUNT,SOURCE,DESTINATION`, or `COUNT FROM SOURCE TO DESTINATION`. */
  private moveOperands(): readonly Field[] {
    const { operands, text, operandsAt } = this.pass.statement;
    if (operands.length === 3 || !/\sFROM\s/i.test(text.slice(operandsAt))) return this.pass.operands(3);
    const words = new Words(this.pass);
    const count = words.take();
    words.accept('BYTES');
    words.expect('FROM');
    const source = words.take();
    words.expect('TO');
    return [count, source, words.take()];
  }

  private encode({ mnemonic, opcode, format }: GplInstruction): void {
    const { pass, encoder } = this;
    switch (format) {
      case 'none':
        return pass.output.byte(opcode);
      case 'format':
        return this.formatter.begin();
      case 'byte': {
        const field = pass.statement.operands.at(0);
        const omitted = mnemonic === 'RAND' && (!field || field.text.startsWith('*'));
        const operand = omitted ? immediate(0xff, { text: '', at: 0 }) : this.operand(pass.operands(1)[0]);
        pass.output.byte(opcode);
        return encoder.byte(operand);
      }
      case 'address':
      case 'branch': {
        const [field] = pass.operands(1);
        return encoder.branch(
          mnemonic,
          pass.evaluate(subfield(field, /^(G|GROM)?@|^/i.exec(field.text)?.[0].length ?? 0)),
          field,
        );
      }
      case 'one':
        return encoder.one(mnemonic, this.operand(pass.operands(1)[0]));
      case 'two': {
        const [first, second] = pass.operands(2).map((field) => this.operand(field));
        // TI puts the count of a shift and the type of an I/O last, and so may others if it is a number.
        const swapped =
          (pass.syntax === 'ti' || second.space === 'immediate') && /^D?S(LL|R[ALC])$|^I\/O$/.test(mnemonic);
        return swapped ? encoder.two(mnemonic, second, first) : encoder.two(mnemonic, first, second);
      }
      case 'move': {
        const [count, source, destination] = this.moveOperands().map((field) => this.operand(field));
        return encoder.move(count, source, destination);
      }
    }
  }

  operations(): Operations {
    return this.formatter.opening ? this.fmtTable : this.table;
  }

  advance(): void {
    const { output } = this.pass;
    const end = this.lastAddress - (this.lastAddress % GROM_SIZE) + GROM_SIZE;
    if (output.length > this.lastLength && output.address > end) {
      this.pass.warn(`this runs over the end of GROM ${end / GROM_SIZE - 1}, where a real chip's address wraps round`);
    }
    // The address of the last byte stored, or else of the next.
    this.lastAddress = output.address - (output.length > this.lastLength ? 1 : 0);
    this.lastLength = output.length;
  }

  finish(): Summary {
    this.structured.finish();
    const { opening } = this.formatter;
    if (opening) this.pass.error('FMT has no FEND', undefined, undefined, opening);
    return { name: this.name, size: 0, definitions: [], externals: [], entry: this.entry, saves: [] };
  }
}

const STATEMENT = String.raw`^(?:[^*;\s]\S*)?[ \t]+`;
/** Operands that only TI's syntax has, and those that only the later ones have. */
const TI_SIGNS = new RegExp(
  STATEMENT +
    String.raw`(?:DATA[ \t]+(?:\S*,)?(?:#|:[^:\s]*:|>AA,)|MOVE[ \t]+\S+[ \t]+FROM\b|\S+[ \t]+(?:[^\s']*,)?RAM\(|FMT[ \t]+[XY]PT=|ORG\b)`,
  'gim',
);
const LATER_SIGNS = new RegExp(
  STATEMENT + String.raw`(?:(?:AORG|BYTE|TEXT|STRI|FEND)\b|\S+[ \t]+(?:\S*,)?(?:[VG][@*]|@?>83[0-9A-F]{2}\b))`,
  'gim',
);
/** The structured macros are TI's, but they work in the later syntaxes too, so they count only if nothing else does. */
const STRUCTURED = new RegExp(STATEMENT + String.raw`\$[A-Z]+\b`, 'im');

function syntaxesFor(text: string): Syntax[] {
  const [ti, later] = [TI_SIGNS, LATER_SIGNS].map((signs) => text.match(signs)?.length ?? 0);
  if (ti > later || (later === 0 && STRUCTURED.test(text))) return ['ti', 'xdt99', 'strict', 'relaxed'];
  return later > 0 && !STRUCTURED.test(text) ? ['xdt99', 'strict', 'relaxed'] : ['xdt99', 'strict', 'relaxed', 'ti'];
}

const BACK_END: BackEnd = {
  language: 'gpl',
  macroParameter: /'[^']*'|"[^"]*"|\$(\d+)/g,
  syntaxes: syntaxesFor,
  begin: (pass, options) => new GplTranslator(pass, options),
};

/** Assembles GPL source. Faults in the source are returned as diagnostics, never thrown. */
export function assembleGpl(source: Source, options: AssemblyOptions = {}): Assembly {
  return assembleWith(BACK_END, source, options);
}
