import { OPERAND_BITS, type GplInstruction } from '../../gpl/instructions.ts';
import { hex } from '../../util/hex.ts';
import { instructionText, textOperand } from '../disassembly.ts';
import type { DecodedInstruction, Flow, NameOf, ReadByte } from '../disassembly.ts';
import { GPL_FORMS, GROM_SIZE } from './encoder.ts';
import { FMT_CODES } from './fmt.ts';
import { ADDRESS_BITS, DOUBLE, IMMEDIATE, MOVE_BITS, SCRATCHPAD } from './operand.ts';

const MNEMONIC_WIDTH = 5;

const FLOWS: Partial<Record<string, Flow>> = {
  B: 'jump',
  EXIT: 'jump',
  CONT: 'jump',
  SWGR: 'call',
  DSWGR: 'call',
  BR: 'branch',
  BS: 'branch',
  CALL: 'call',
  RTN: 'return',
  RTNC: 'return',
  RTNB: 'return',
  RTGR: 'return',
};

function formFor(opcode: number): GplInstruction | undefined {
  const forms = [...GPL_FORMS.values()];
  const fits = (form: GplInstruction, kept: number): boolean => {
    const mask =
      form.format === 'one' || form.format === 'two' ? OPERAND_BITS[form.format] & ~kept : OPERAND_BITS[form.format];
    return (opcode & ~mask) === (form.opcode & ~mask);
  };
  return forms.find((form) => fits(form, DOUBLE)) ?? forms.find((form) => fits(form, 0));
}

/** Filled as opcodes are met, since most runs disassemble nothing. */
const formsByOpcode: (GplInstruction | undefined)[] = [];

/** Reads one instruction or FMT operation. */
class Decoder {
  length = 0;
  exact = true;
  target: number | undefined;

  constructor(
    private readonly read: ReadByte,
    private readonly address: number,
    private readonly nameOf: NameOf | undefined,
  ) {}

  byte(): number {
    return this.read((this.address + this.length++) & 0xffff);
  }

  word(): number {
    return (this.byte() << 8) | this.byte();
  }

  private named(value: number, space: Parameters<NameOf>[1]): string {
    return this.nameOf?.(value, space) ?? hex(value);
  }

  goTo(target: number): string {
    return this.named((this.target = target), 'grom');
  }

  private index(): string {
    return `(@${this.named(SCRATCHPAD + this.byte(), 'cpu')})`;
  }

  general(): string {
    const first = this.byte();
    if (first < ADDRESS_BITS.long) return `@${this.named(SCRATCHPAD + first, 'cpu')}`;
    const extended = (first & ADDRESS_BITS.extended) === ADDRESS_BITS.extended;
    const offset = extended ? this.word() : ((first & ADDRESS_BITS.extended) << 8) | this.byte();
    const hasShorterForm = extended
      ? offset < ADDRESS_BITS.extended << 8
      : first === ADDRESS_BITS.long && offset < 0x80;
    if (hasShorterForm) this.exact = false;
    const vdp = (first & ADDRESS_BITS.vdp) !== 0;
    const indirect = (first & ADDRESS_BITS.indirect) !== 0;
    const place = vdp && !indirect ? this.named(offset, 'vdp') : this.named((offset + SCRATCHPAD) & 0xffff, 'cpu');
    return `${vdp ? 'V' : ''}${indirect ? '*' : '@'}${place}${first & ADDRESS_BITS.indexed ? this.index() : ''}`;
  }

  private grom(indexed: number): string {
    return `G@${this.named(this.word(), 'grom')}${indexed ? this.index() : ''}`;
  }

  move(opcode: number): string[] {
    const count = opcode & MOVE_BITS.immediateCount ? `${this.word()}` : this.general();
    const toRegister = opcode & MOVE_BITS.toRegister;
    const destination =
      opcode & MOVE_BITS.toRam ? (toRegister ? `#${this.byte()}` : this.general()) : this.grom(toRegister);
    const fromIndexed = opcode & MOVE_BITS.fromIndexedGrom;
    if (opcode & MOVE_BITS.fromRam && fromIndexed) this.exact = false;
    return [count, opcode & MOVE_BITS.fromRam ? this.general() : this.grom(fromIndexed), destination];
  }

  two(opcode: number): string[] {
    const destination = this.general();
    if (!(opcode & IMMEDIATE)) return [this.general(), destination];
    return [opcode & DOUBLE ? hex(this.word()) : hex(this.byte(), 2), destination];
  }

  result(mnemonic: string, operands: readonly string[], flow: Flow = 'next'): DecodedInstruction {
    const { address, length, exact, target } = this;
    return {
      address,
      length,
      mnemonic,
      text: instructionText(mnemonic, operands, MNEMONIC_WIDTH),
      flow,
      target,
      exact,
    };
  }
}

const COUNTED_CODES = ['HTEXT', 'VTEXT', 'HCHAR', 'VCHAR', 'COL+', 'ROW+', 'FOR', 'HSTR'] as const;

/** `loops` holds the start of each open loop's body. */
function fmtOperation(decoder: Decoder, address: number, loops: number[]): DecodedInstruction {
  const code = decoder.byte();
  const byte = (): string => hex(decoder.byte(), 2);
  if (code === FMT_CODES.FEND) {
    const start = loops.pop();
    const target = start === undefined ? start : decoder.word();
    return decoder.result('FEND', target === undefined || target === start ? [] : [decoder.goTo(target)]);
  }
  if (code === FMT_CODES.BIAS) return decoder.result('BIAS', [byte()]);
  if (code === FMT_CODES.BIAS_FROM) return decoder.result('BIAS', [decoder.general()]);
  if (code >= FMT_CODES.ROW) return decoder.result(code === FMT_CODES.ROW ? 'ROW' : 'COL', [`${decoder.byte()}`]);
  const mnemonic = COUNTED_CODES[code >> 5];
  const count = (code & 0x1f) + 1;
  if (mnemonic === 'FOR') loops.push((address + 1) & 0xffff);
  if (mnemonic.endsWith('TEXT')) {
    return decoder.result(mnemonic, [textOperand(Array.from({ length: count }, () => decoder.byte()))]);
  }
  if (mnemonic.endsWith('CHAR')) return decoder.result(mnemonic, [`${count}`, byte()]);
  return decoder.result(mnemonic, mnemonic === 'HSTR' ? [`${count}`, decoder.general()] : [`${count}`]);
}

function notAnInstruction(address: number, opcode: number): DecodedInstruction {
  const text = instructionText('BYTE', [hex(opcode, 2)], MNEMONIC_WIDTH);
  return { address, length: 1, mnemonic: 'BYTE', text, flow: 'invalid', exact: true };
}

function disassembleFmt(read: ReadByte, address: number, nameOf: NameOf | undefined): DecodedInstruction {
  const parts: DecodedInstruction[] = [];
  const loops: number[] = [];
  for (let length = 1; length < GROM_SIZE;) {
    const at = (address + length) & 0xffff;
    const isLast = loops.length === 0 && read(at) === FMT_CODES.FEND;
    const part = fmtOperation(new Decoder(read, at, nameOf), at, loops);
    parts.push(part);
    length += part.length;
    if (isLast)
      return {
        address,
        length,
        mnemonic: 'FMT',
        text: 'FMT',
        flow: 'next',
        exact: parts.every(({ exact }) => exact),
        parts,
      };
  }
  return notAnInstruction(address, read(address));
}

/** The instruction at a GROM address. A byte that starts none comes out as BYTE. */
export function disassembleGpl(read: ReadByte, address: number, nameOf?: NameOf): DecodedInstruction {
  const decoder = new Decoder(read, address, nameOf);
  const opcode = decoder.byte();
  const form = (formsByOpcode[opcode] ??= formFor(opcode));
  if (!form) return notAnInstruction(address, opcode);
  const { mnemonic, format } = form;
  if (format === 'format') return disassembleFmt(read, address, nameOf);
  if ((format === 'one' || format === 'two') && (opcode ^ form.opcode) & DOUBLE) decoder.exact = false;
  const operands = {
    none: () => [],
    byte: () => [hex(decoder.byte(), 2)],
    address: () => [decoder.goTo(decoder.word())],
    branch: () => [decoder.goTo(address - (address % GROM_SIZE) + (((opcode << 8) | decoder.byte()) % GROM_SIZE))],
    one: () => [decoder.general()],
    two: () => decoder.two(opcode),
    move: () => decoder.move(opcode),
  }[format]();
  return decoder.result(mnemonic, operands, FLOWS[mnemonic]);
}
