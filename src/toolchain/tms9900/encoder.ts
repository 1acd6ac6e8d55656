// Turns a 9900 instruction's operands into its words.

import { hex } from '../../util/hex.ts';
import { signedWord } from '../../util/signed.ts';
import { indexStart, isName } from '../front/expression.ts';
import type { Pass } from '../front/pass.ts';
import { subfield, type Field } from '../front/statement.ts';
import type { Value } from '../front/symbol-table.ts';
import type { ConstantPool } from './constant-pool.ts';
import type { Encoding } from './extensions.ts';

const INDIRECT = 0x10;
const SYMBOLIC = 0x20;
const AUTO_INCREMENT = 0x30;

const TWO_OPERANDS = new Set<Encoding['format']>([
  'general2',
  'generalRegister',
  'generalCount',
  'shift',
  'registerImmediate',
]);

export const REGISTER_NAMES: ReadonlyMap<string, number> = new Map(
  Array.from({ length: 16 }, (_, number) => [`R${number}`, number]),
);

/** A general address: its mode and register in six bits, and the word that may follow the instruction. */
interface General {
  readonly bits: number;
  readonly word?: Value;
}

export class Encoder {
  constructor(
    private readonly pass: Pass,
    private readonly constants: ConstantPool,
  ) {}

  register(field: Field): number {
    return this.pass.number(field, 0, 15, 'a register (an address needs @)');
  }

  general(field: Field): General {
    const { pass } = this;
    const { text } = field;
    if (text[0] === '*') {
      return text.endsWith('+')
        ? { bits: AUTO_INCREMENT | this.register(subfield(field, 1, text.length - 1)) }
        : { bits: INDIRECT | this.register(subfield(field, 1)) };
    }
    if (text[0] === '@') {
      const open = indexStart(text);
      if (open < 0) return { bits: SYMBOLIC, word: pass.evaluate(subfield(field, 1)) };
      const word = pass.evaluate(subfield(field, 1, open));
      const index = subfield(field, open + 1, text.length - 1);
      const register = pass.number(index, 0, 15, 'an index register');
      if (/^R?0$/i.test(index.text)) pass.warn('R0 cannot be an index, so nothing is added to the address', index);
      return { bits: SYMBOLIC | register, word };
    }
    if (text[1] === '#' && /^[bw]/i.test(text)) return { bits: SYMBOLIC, word: this.constants.address(field) };
    return { bits: this.register(field) };
  }

  /** Stores the first word, and then the addresses of those operands that have one. */
  emit(word: number, source?: General, destination?: General): void {
    const { output } = this.pass;
    output.word(word);
    if (source?.word) output.value(source.word);
    if (destination?.word) output.value(destination.word);
  }

  private displacement(field: Field): number {
    const { pass } = this;
    const target = pass.evaluate(field);
    const here = pass.here();
    if (target.unknown) return 0;
    const words = signedWord((target.value - here.value - 2) & 0xffff) >> 1;
    if (target.external || target.relocation !== here.relocation) {
      pass.error('a jump cannot leave its segment; use B', field);
    } else if (words < -128 || words > 127) {
      const excess = 2 * (words < 0 ? -128 - words : words - 127);
      pass.error(`${hex(target.value)} is ${excess} bytes beyond the reach of a jump; use B`, field);
    }
    return words & 0xff;
  }

  private immediate(field: Field): Value {
    const name = field.text.toUpperCase();
    if (isName(name) && this.pass.symbols.read(name)?.kind === 'register') {
      this.pass.warn(`the register ${name} is used as a number`, field);
    }
    return this.pass.evaluate(field);
  }

  encode({ mnemonic, opcode, format }: Encoding): void {
    const { pass } = this;
    if (format === 'none') return this.emit(opcode);
    const operands = pass.operands(TWO_OPERANDS.has(format) ? 2 : 1);
    const first = operands[0];
    const second = operands[1];
    switch (format) {
      case 'general2': {
        const source = this.general(first);
        const destination = this.general(second);
        return this.emit(opcode | (destination.bits << 6) | source.bits, source, destination);
      }
      case 'generalRegister':
      case 'generalCount': {
        const source = this.general(first);
        const number =
          format === 'generalRegister'
            ? this.register(second)
            : pass.number(second, 0, mnemonic === 'XOP' ? 15 : 16, mnemonic === 'XOP' ? 'the XOP number' : 'the count');
        return this.emit(opcode | ((number & 15) << 6) | source.bits, source);
      }
      case 'general': {
        const source = this.general(first);
        return this.emit(opcode | source.bits, source);
      }
      case 'jump':
        return this.emit(opcode | this.displacement(first));
      case 'cruBit':
        return this.emit(opcode | (pass.number(first, -128, 255, 'the CRU displacement') & 0xff));
      case 'shift':
        return this.emit(opcode | this.register(first) | (pass.number(second, 0, 15, 'the count') << 4));
      case 'register':
        return this.emit(opcode | this.register(first));
      case 'registerImmediate':
        return this.emit(opcode | this.register(first), { bits: 0, word: this.immediate(second) });
      case 'immediate':
        return this.emit(opcode, { bits: 0, word: this.immediate(first) });
    }
  }
}
