// A fast path for the instructions that make up nearly all of a 9900 program. The operation tables are the definition;
// this does the same accesses in the same order at the same ticks, which a property test checks.
// It is one long function on purpose. That keeps the PC, the status and the clock in the host's registers, and it
// follows the processor's own steps: source, destination, arithmetic, store. For the same reason the addressing modes
// are written out for each operand, as a shared function would have to hand back the PC and the clock through memory.
import type { Cpu } from './cpu.ts';
import { INSTRUCTIONS, OPERAND_BITS } from './instructions.ts';
import { PAGE_START, PAGE_WAITS } from './memory-map.ts';
import {
  ARITHMETIC,
  CARRY,
  COMPARISON,
  INTERRUPT_MASK,
  JUMP_CONDITIONS,
  ODD_PARITY,
  OVERFLOW,
  againstZero,
  compared,
  parity,
} from './status.ts';

const enum Action {
  Uncommon,
  Jump,
  SetMask,
  LoadImmediate,
  Branch,
  BranchAndLink,
  Compare,
  Move,
  Add,
  Subtract,
  SetBits,
  ClearBits,
  KeepBits,
  Overwrite,
  SwapBytes,
  ShiftLeft,
  ShiftRight,
  ShiftRightSigned,
  Rotate,
}

/** What each instruction does to its destination, and for those with one operand, the source that it implies. */
// prettier-ignore
const COMMON: Partial<Record<string, readonly [Action, source?: number]>> = {
  MOV: [Action.Move], MOVB: [Action.Move], C: [Action.Compare], CB: [Action.Compare],
  A: [Action.Add], AB: [Action.Add], S: [Action.Subtract], SB: [Action.Subtract],
  SOC: [Action.SetBits], SOCB: [Action.SetBits], SZC: [Action.ClearBits], SZCB: [Action.ClearBits],
  LI: [Action.LoadImmediate], AI: [Action.Add], ANDI: [Action.KeepBits], ORI: [Action.SetBits], CI: [Action.Compare],
  INC: [Action.Add, 1], INCT: [Action.Add, 2], DEC: [Action.Add, 0xffff], DECT: [Action.Add, 0xfffe],
  CLR: [Action.Overwrite, 0], SETO: [Action.Overwrite, 0xffff], SWPB: [Action.SwapBytes],
  SLA: [Action.ShiftLeft], SRL: [Action.ShiftRight], SRA: [Action.ShiftRightSigned], SRC: [Action.Rotate],
  B: [Action.Branch], BL: [Action.BranchAndLink], LIMI: [Action.SetMask],
};

/** By an opcode's top twelve bits: its action in the low byte, its cycles in the next, and its implied source above. */
const DECODED = new Int32Array(0x1000);
for (const { mnemonic, opcode, format, cycles } of INSTRUCTIONS) {
  const [action, source = 0] = format === 'jump' ? [Action.Jump] : (COMMON[mnemonic] ?? [Action.Uncommon]);
  DECODED.fill(action | (cycles << 8) | (source << 16), opcode >> 4, ((opcode | OPERAND_BITS[format]) >> 4) + 1);
}

/** By the status register's top six bits, a bit for each jump that is taken, numbered by its opcode's second digit. */
const JUMPS_TAKEN = new Uint16Array(64);
for (const { mnemonic, opcode } of INSTRUCTIONS.filter(({ format }) => format === 'jump')) {
  for (let flags = 0; flags < 64; flags++) {
    if (JUMP_CONDITIONS[mnemonic](flags << 10)) JUMPS_TAKEN[flags] |= 1 << ((opcode >> 8) & 15);
  }
}

const BYTE_PARITY = new Uint16Array(256).map((_, byte) => parity(byte));

const FIRST_SINGLE_OPERAND = 0x0400;
const FIRST_SHIFT = 0x0800;
const FIRST_TWO_OPERAND = 0x4000;
/** From here on in a page, an instruction of three words might reach into the next. */
const NEAR_PAGE_END = 0xfa;

/**
 * Runs a TMS9900 until its limit, an interrupt or an instruction that is left to the tables. Sound only while the
 * workspace is plain RAM and the code plain memory, which it checks, and while nobody watches the memory
 * and no read from a device changes the map.
 */
export function runCommonInstructions(cpu: Cpu): void {
  const { memory, limit } = cpu;
  const r0 = memory.workspaceIndex(cpu.wp);
  if (r0 < 0) return;
  const { words, readPages, writePages, devices, remappings } = memory;
  const registerWaits = writePages[cpu.wp >> 8] & PAGE_WAITS;
  let pc = cpu.pc | 0;
  let st = cpu.st | 0;
  let tick = cpu.tick | 0;

  while (tick < limit && cpu.attention > (st & INTERRUPT_MASK)) {
    const codePage = readPages[pc >> 8];
    if (codePage < 0 || (pc & 0xff) >= NEAR_PAGE_END) break;
    const code = codePage & PAGE_START;
    const codeWaits = codePage & PAGE_WAITS;
    const opcode = words[code | ((pc >> 1) & 0x7f)];
    const decoded = DECODED[opcode >> 4];
    const action: Action = decoded & 0xff;
    if (action === Action.Uncommon) break;
    pc += 2;
    tick = (tick + codeWaits + ((decoded >> 8) & 0xff)) | 0;

    if (action === Action.Jump) {
      if (((JUMPS_TAKEN[st >> 10] >> ((opcode >> 8) & 15)) & 1) === 0) continue;
      pc = (pc + ((opcode << 24) >> 23)) & 0xffff;
      tick += 2;
      continue;
    }

    // The source. A byte is kept in the high half of a word.
    let source = decoded >>> 16;
    let size = 2;
    let field = opcode;
    if (opcode >= FIRST_TWO_OPERAND) {
      size = 2 - ((opcode >> 12) & 1);
      field = opcode >> 6;
      const register = r0 + (opcode & 15);
      source = words[register];
      if ((opcode & 0x30) === 0) {
        tick += registerWaits;
      } else {
        let address = source;
        if ((opcode & 0x30) === 0x20) {
          address = (words[code | ((pc >> 1) & 0x7f)] + ((opcode & 15) === 0 ? 0 : source)) & 0xffff;
          pc += 2;
          tick += 8 + codeWaits + ((opcode & 15) === 0 ? 0 : registerWaits);
        } else if ((opcode & 0x20) === 0) {
          tick += 4 + registerWaits;
        } else {
          words[register] = address + size;
          tick += 4 + 2 * (size + registerWaits);
        }
        const page = readPages[address >> 8];
        tick += page & PAGE_WAITS;
        if (page >= 0) {
          source = words[(page & PAGE_START) | ((address >> 1) & 0x7f)];
        } else {
          cpu.pc = pc;
          cpu.tick = tick;
          source = devices[address >> 8].read(address & 0xfffe) | 0;
          tick = cpu.tick | 0;
        }
        if (size === 1) source <<= (address & 1) << 3;
      }
      if (size === 1) source &= 0xff00;
    } else if (opcode >= FIRST_SHIFT) {
      field = opcode & 15;
      source = (opcode >> 4) & 15;
      if (source === 0) {
        source = words[r0] & 15 || 16;
        tick += 8 + registerWaits;
      }
      tick += 2 * source;
    } else if (opcode < FIRST_SINGLE_OPERAND) {
      field = opcode & 15;
      source = words[code | ((pc >> 1) & 0x7f)];
      pc += 2;
      tick += codeWaits;
      if (action === Action.SetMask) {
        st = (st & ~INTERRUPT_MASK) | (source & INTERRUPT_MASK);
        continue;
      }
      if (action === Action.LoadImmediate) {
        words[r0 + field] = source;
        tick += registerWaits;
        st = (st & ~COMPARISON) | againstZero(source);
        continue;
      }
    }

    // The destination, which is read whether or not its value is needed. A register has no address here.
    const register = r0 + (field & 15);
    let word = words[register];
    let address = -1;
    if ((field & 0x30) === 0) {
      tick += registerWaits;
    } else {
      address = word;
      if ((field & 0x30) === 0x20) {
        address = (words[code | ((pc >> 1) & 0x7f)] + ((field & 15) === 0 ? 0 : word)) & 0xffff;
        pc += 2;
        tick += 8 + codeWaits + ((field & 15) === 0 ? 0 : registerWaits);
      } else if ((field & 0x20) === 0) {
        tick += 4 + registerWaits;
      } else {
        words[register] = address + size;
        tick += 4 + 2 * (size + registerWaits);
      }
      const page = readPages[address >> 8];
      tick += page & PAGE_WAITS;
      if (page >= 0) {
        word = words[(page & PAGE_START) | ((address >> 1) & 0x7f)];
      } else {
        cpu.pc = pc;
        cpu.tick = tick;
        word = devices[address >> 8].read(address & 0xfffe) | 0;
        tick = cpu.tick | 0;
      }
    }
    const byteShift = size === 1 && address >= 0 ? (address & 1) << 3 : 0;
    const value = size === 1 ? (word << byteShift) & 0xff00 : word;

    // The arithmetic. Bit 16 of a result is its carry.
    let result = source;
    switch (action) {
      case Action.Move:
      case Action.Overwrite:
        break;
      case Action.Add:
        result = value + source;
        st = (st & ~ARITHMETIC) | ((result >> 4) & CARRY) | ((((value ^ result) & (source ^ result)) >> 4) & OVERFLOW);
        break;
      case Action.Compare:
        // CI alone has its register on the left.
        st = (st & ~COMPARISON) | (opcode < FIRST_TWO_OPERAND ? compared(value, source) : compared(source, value));
        if (size === 1) st = (st & ~ODD_PARITY) | BYTE_PARITY[source >> 8];
        continue;
      case Action.Branch:
      case Action.BranchAndLink:
        if (action === Action.BranchAndLink) {
          words[r0 + 11] = pc;
          tick += registerWaits;
        }
        pc = (address < 0 ? cpu.wp + 2 * (field & 15) : address) & 0xfffe;
        continue;
      case Action.Subtract:
        result = value - source;
        st = (st & ~ARITHMETIC) | ((~result >> 4) & CARRY) | ((((value ^ source) & (value ^ result)) >> 4) & OVERFLOW);
        break;
      case Action.SetBits:
        result = value | source;
        break;
      case Action.ClearBits:
        result = value & ~source;
        break;
      case Action.KeepBits:
        result = value & source;
        break;
      case Action.SwapBytes:
        result = (value << 8) | (value >> 8);
        break;
      case Action.ShiftLeft:
        result = value << source;
        st = (st & ~(CARRY | OVERFLOW)) | ((result >> 4) & CARRY);
        if ((result << 16) >> source !== value << 16) st |= OVERFLOW;
        break;
      default: {
        const above = action === Action.Rotate ? value : action === Action.ShiftRight ? 0 : -(value >> 15);
        const extended = (above << 16) | value;
        result = extended >> source;
        st = (st & ~CARRY) | (((extended >> (source - 1)) & 1) << 12);
      }
    }
    result &= 0xffff;
    if (action !== Action.Overwrite && action !== Action.SwapBytes) st = (st & ~COMPARISON) | againstZero(result);
    if (size === 1) {
      st = (st & ~ODD_PARITY) | BYTE_PARITY[result >> 8];
      result = (word & (0xff << byteShift)) | (result >> byteShift);
    }

    // The store.
    if (address < 0) {
      words[register] = result;
      tick += registerWaits;
      continue;
    }
    const page = writePages[address >> 8];
    tick += page & PAGE_WAITS;
    if (page >= 0) {
      words[(page & PAGE_START) | ((address >> 1) & 0x7f)] = result;
      continue;
    }
    cpu.pc = pc;
    cpu.tick = tick;
    devices[address >> 8].write(address & 0xfffe, result);
    tick = cpu.tick | 0;
    if (memory.remappings !== remappings) break;
  }
  cpu.pc = pc;
  cpu.st = st;
  cpu.tick = tick;
}
