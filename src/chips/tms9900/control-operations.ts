// The instructions that branch, switch context, and drive the CRU.
import type { Cpu, Operation } from './cpu.ts';
import { highByte, setEqual, storeByte } from './data-operations.ts';
import { COMPARISON, INTERRUPT_MASK, JUMP_CONDITIONS, ODD_PARITY, XOP_ACTIVE, againstZero, parity } from './status.ts';

export const XOP_VECTORS = 0x0040;
const ILLEGAL_CYCLES = 6;
/** The bits that the 9900's status register has. */
const STATUS_BITS = 0xfe0f;
const X_OPCODE = 0x0480;

function jumpIf(isTaken: (st: number) => boolean): Operation {
  return (cpu, opcode) => {
    if (!isTaken(cpu.st)) return;
    cpu.pc = (cpu.pc + ((opcode << 24) >> 23)) & 0xffff;
    cpu.tick += 2;
  };
}

/** A branch's destination, which the 9900 reads although it has no use for the word. */
function branchTarget(cpu: Cpu, opcode: number): number {
  const address = cpu.operand(opcode, 2);
  cpu.read(address);
  return address;
}

/** R12 holds twice the number of the first bit. */
function cruBase(cpu: Cpu): number {
  return cpu.read(cpu.register(12)) >> 1;
}

function cruBit(cpu: Cpu, opcode: number): number {
  return (cruBase(cpu) + ((opcode << 24) >> 24)) & cpu.model.lastCruBit;
}

/** LDCR and STCR move a byte for counts up to 8, and then also set the parity bit. */
function setTransferStatus(cpu: Cpu, value: number, count: number): void {
  if (count > 8) cpu.st = (cpu.st & ~COMPARISON) | againstZero(value);
  else cpu.st = (cpu.st & ~(COMPARISON | ODD_PARITY)) | againstZero(value << 8) | parity(value);
}

function signalOnly(cpu: Cpu, opcode: number): void {
  cpu.pins.signal?.(opcode & 0xffe0);
}

/** What STCR takes beyond the table's cycles. */
export function storeCruCycles(count: number): number {
  return (count > 8 ? 16 : 0) + (count % 8 === 0 ? 2 : 0);
}

/** An illegal opcode does nothing, unless the machine takes it as a call to native code. */
export function illegalOperation(cpu: Cpu, opcode: number): void {
  if (!cpu.pins.trap(opcode)) cpu.tick += ILLEGAL_CYCLES;
}

export const CONTROL_OPERATIONS: Record<string, Operation> = {
  ...Object.fromEntries(Object.entries(JUMP_CONDITIONS).map(([mnemonic, isTaken]) => [mnemonic, jumpIf(isTaken)])),

  B(cpu, opcode) {
    cpu.pc = branchTarget(cpu, opcode) & 0xfffe;
  },
  BL(cpu, opcode) {
    const target = branchTarget(cpu, opcode);
    cpu.write(cpu.register(11), cpu.pc);
    cpu.pc = target & 0xfffe;
  },
  BLWP: (cpu, opcode) => cpu.switchContext(cpu.operand(opcode, 2)),
  RTWP(cpu) {
    cpu.st = cpu.read(cpu.register(15)) & STATUS_BITS;
    cpu.pc = cpu.read(cpu.register(14)) & 0xfffe;
    cpu.wp = cpu.read(cpu.register(13)) & 0xfffe;
  },
  XOP(cpu, opcode) {
    const address = branchTarget(cpu, opcode);
    cpu.switchContext(XOP_VECTORS + 4 * ((opcode >> 6) & 15), address);
    cpu.st |= XOP_ACTIVE;
  },
  /** An X of an X goes on down the chain. One that reaches itself hangs a real 9900; here it is fetched again. */
  X(cpu, opcode) {
    const start = (cpu.pc - 2) & 0xffff;
    for (let depth = 0; depth < 64; depth++) {
      opcode = cpu.read(cpu.operand(opcode, 2));
      cpu.tick += cpu.model.cycles[opcode >> 4];
      if ((opcode & 0xffc0) !== X_OPCODE) return cpu.model.operations[opcode >> 4](cpu, opcode);
    }
    cpu.pc = start;
  },

  LWPI(cpu) {
    cpu.wp = cpu.fetch() & 0xfffe;
  },
  LIMI(cpu) {
    cpu.st = (cpu.st & ~INTERRUPT_MASK) | (cpu.fetch() & INTERRUPT_MASK);
  },
  STWP: (cpu, opcode) => cpu.write(cpu.register(opcode & 15), cpu.wp),
  STST: (cpu, opcode) => cpu.write(cpu.register(opcode & 15), cpu.st),
  IDLE: (cpu) => cpu.sleep(),
  RSET(cpu) {
    cpu.st &= ~INTERRUPT_MASK;
  },
  CKON: signalOnly,
  CKOF: signalOnly,
  LREX: signalOnly,

  SBO: (cpu, opcode) => cpu.pins.writeCru(cruBit(cpu, opcode), true),
  SBZ: (cpu, opcode) => cpu.pins.writeCru(cruBit(cpu, opcode), false),
  TB: (cpu, opcode) => setEqual(cpu, cpu.pins.readCru(cruBit(cpu, opcode))),
  LDCR(cpu, opcode) {
    const count = (opcode >> 6) & 15 || 16;
    const address = cpu.operand(opcode, count > 8 ? 2 : 1);
    const value = count > 8 ? cpu.read(address) : highByte(cpu.read(address), address) >> 8;
    const base = cruBase(cpu);
    setTransferStatus(cpu, value, count);
    for (let bit = 0; bit < count; bit++) {
      cpu.tick += 2;
      cpu.pins.writeCru((base + bit) & cpu.model.lastCruBit, ((value >> bit) & 1) !== 0);
    }
  },
  STCR(cpu, opcode) {
    const count = (opcode >> 6) & 15 || 16;
    const address = cpu.operand(opcode, count > 8 ? 2 : 1);
    const word = cpu.read(address);
    const base = cruBase(cpu);
    let value = 0;
    for (let bit = 0; bit < count; bit++) if (cpu.pins.readCru((base + bit) & cpu.model.lastCruBit)) value |= 1 << bit;
    cpu.tick += storeCruCycles(count);
    setTransferStatus(cpu, value, count);
    if (count > 8) cpu.write(address, value);
    else storeByte(cpu, address, word, value << 8);
  },
};
