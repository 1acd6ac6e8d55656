// A 9900-family processor: its three registers, its memory and CRU cycles, its interrupts and the fetch loop.
// What each instruction does and costs comes from a CpuModel.
import { type MemoryMap, PAGE_START, PAGE_WAITS } from './memory-map.ts';
import { INTERRUPT_MASK, KEPT_BY_TRAPS } from './status.ts';

/** The processor's connections other than memory. */
export interface CpuPins {
  readCru(bit: number): boolean;
  writeCru(bit: number, value: boolean): void;
  /** Offered each illegal opcode, with the PC just past it. Returns true if it was a call to native code. */
  trap(opcode: number): boolean;
  /** Told of CKON, CKOF and LREX, which only signal outside hardware. */
  signal?(opcode: number): void;
  /** Told that an interrupt is about to be taken. LOAD counts as level 0. */
  acknowledge?(level: number): void;
}

export type Operation = (cpu: Cpu, opcode: number) => void;

/** One member of the family. Both tables are indexed by an opcode's top twelve bits. */
export interface CpuModel {
  readonly operations: readonly Operation[];
  readonly cycles: Uint8Array;
  readonly addressing: {
    indirect: number;
    incrementByte: number;
    incrementWord: number;
    symbolic: number;
    indexed: number;
  };
  readonly interruptCycles: number;
  readonly resetCycles: number;
  /** The highest CRU bit, which is also the mask of a bit's number. */
  readonly lastCruBit: number;
  /** Runs as many instructions as it can, to the same effect as the tables but quicker. */
  readonly fastPath?: (cpu: Cpu) => void;
}

export interface CpuState {
  pc: number;
  wp: number;
  st: number;
  tick: number;
  idle: boolean;
  shielded: boolean;
  loadRequested: boolean;
}

export const NO_INTERRUPT = 16;
const LOAD_VECTOR = 0xfffc;
/** Below every interrupt level, so that the loop's one comparison also catches LOAD and IDLE. */
const ALWAYS = -1;

export class Cpu {
  pc = 0;
  wp = 0;
  st = 0;
  /** Clock cycles since the machine last rebased them. Kept small, so that the count is always a machine integer. */
  tick = 0;
  /** The tick at which `run` returns. Lowering it ends a run after the current instruction. */
  limit = 0;
  /** The lowest interrupt mask at which something other than the next instruction may be due. */
  attention = NO_INTERRUPT;

  private requestedLevel = NO_INTERRUPT;
  private idle = false;
  private loadRequested = false;
  /** The tick at which the last context switch ended. No interrupt is taken until another instruction has run. */
  private shieldedAt = -1;

  private readonly words: Uint16Array;
  private readonly readPages: Int32Array;
  private readonly writePages: Int32Array;
  private readonly addressing: CpuModel['addressing'];

  constructor(
    readonly model: CpuModel,
    readonly memory: MemoryMap,
    readonly pins: CpuPins,
  ) {
    this.words = memory.words;
    this.readPages = memory.readPages;
    this.writePages = memory.writePages;
    this.addressing = model.addressing;
  }

  /** The level on the interrupt pins, or NO_INTERRUPT. */
  get interruptLevel(): number {
    return this.requestedLevel;
  }

  set interruptLevel(level: number) {
    this.requestedLevel = level;
    this.updateAttention();
  }

  get isIdle(): boolean {
    return this.idle;
  }

  /** Whether the next step is a context switch rather than an instruction. */
  get interruptDue(): boolean {
    if (this.tick === this.shieldedAt) return false;
    return this.loadRequested || this.requestedLevel <= (this.st & INTERRUPT_MASK);
  }

  reset(): void {
    this.idle = this.loadRequested = false;
    this.updateAttention();
    this.tick += this.model.resetCycles;
    this.switchContext(0);
    this.st = 0;
  }

  /** Pulses the LOAD pin, the interrupt that no mask holds off. */
  requestLoad(): void {
    this.loadRequested = true;
    this.updateAttention();
  }

  /** Stops fetching until an interrupt comes. */
  sleep(): void {
    this.idle = true;
    this.updateAttention();
  }

  /** Runs whole instructions until `tick` reaches the limit. A limit of `tick + 1` is one step. */
  run(limit: number): void {
    const { operations, cycles } = this.model;
    // A watcher may look at the processor in the middle of an instruction, when the fast path has not brought it up to date.
    const fastPath = this.memory.isWatched ? undefined : this.model.fastPath;
    this.limit = limit;
    while (this.tick < this.limit) {
      if (fastPath !== undefined && this.readPages[this.pc >> 8] >= 0) {
        fastPath(this);
        if (this.tick >= this.limit) return;
      }
      if (this.attention <= (this.st & INTERRUPT_MASK) && this.attend()) continue;
      const opcode = this.fetch();
      this.tick += cycles[opcode >> 4];
      operations[opcode >> 4](this, opcode);
    }
  }

  /** Takes `cycles` off the count. */
  rebase(cycles: number): void {
    this.tick -= cycles;
    this.shieldedAt = Math.max(-1, this.shieldedAt - cycles);
  }

  /** Reads the word that holds an address. The processor has no byte cycles. */
  read(address: number): number {
    const entry = this.readPages[address >> 8];
    this.tick += entry & PAGE_WAITS;
    return entry < 0 ? this.memory.read(address) : this.words[(entry & PAGE_START) | ((address >> 1) & 0x7f)];
  }

  write(address: number, value: number): void {
    const entry = this.writePages[address >> 8];
    this.tick += entry & PAGE_WAITS;
    if (entry < 0) this.memory.write(address, value);
    else this.words[(entry & PAGE_START) | ((address >> 1) & 0x7f)] = value;
  }

  /** Reads at the PC and then advances it, so a device can tell a fetch by its address being the PC. */
  fetch(): number {
    const word = this.read(this.pc);
    this.pc = (this.pc + 2) & 0xffff;
    return word;
  }

  /** The address of a workspace register. */
  register(number: number): number {
    return (this.wp + 2 * number) & 0xffff;
  }

  /** The address of a general operand, from the low six bits of `field`. `size` is 1 or 2 bytes. */
  operand(field: number, size: number): number {
    return (field & 0x30) === 0 ? this.register(field & 15) : this.memoryOperand(field, size);
  }

  /** Loads WP and PC from a vector, and leaves the old WP, PC and ST in the new R13 to R15. XOP also passes R11. */
  switchContext(vector: number, r11 = -1): void {
    const oldWorkspace = this.wp;
    this.wp = this.read(vector) & 0xfffe;
    if (r11 >= 0) this.write(this.register(11), r11);
    this.write(this.register(15), this.st);
    this.write(this.register(14), this.pc);
    this.write(this.register(13), oldWorkspace);
    this.pc = this.read((vector + 2) & 0xffff) & 0xfffe;
    this.shieldedAt = this.tick;
  }

  capture(): CpuState {
    const { pc, wp, st, tick, idle, loadRequested } = this;
    return { pc, wp, st, tick, idle, loadRequested, shielded: this.shieldedAt === tick };
  }

  restore(state: CpuState): void {
    ({ pc: this.pc, wp: this.wp, st: this.st, tick: this.tick } = state);
    ({ idle: this.idle, loadRequested: this.loadRequested } = state);
    this.shieldedAt = state.shielded ? state.tick : -1;
    this.updateAttention();
  }

  private memoryOperand(field: number, size: number): number {
    const { addressing } = this;
    const register = this.register(field & 15);
    if ((field & 0x30) === 0x20) {
      const address = this.fetch();
      if ((field & 15) === 0) {
        this.tick += addressing.symbolic;
        return address;
      }
      this.tick += addressing.indexed;
      return (address + this.read(register)) & 0xffff;
    }
    const address = this.read(register);
    if ((field & 0x20) === 0) {
      this.tick += addressing.indirect;
    } else {
      this.tick += size === 1 ? addressing.incrementByte : addressing.incrementWord;
      this.write(register, address + size);
    }
    return address;
  }

  /** Takes an interrupt or idles. Returns false if an instruction is to run first. */
  private attend(): boolean {
    if (!this.interruptDue) {
      if (this.idle) this.tick = this.limit;
      return this.idle;
    }
    const level = this.loadRequested ? 0 : this.requestedLevel;
    this.pins.acknowledge?.(level);
    this.tick += this.model.interruptCycles;
    this.switchContext(this.loadRequested ? LOAD_VECTOR : 4 * level);
    this.st = (this.st & KEPT_BY_TRAPS) | Math.max(level - 1, 0);
    this.idle = this.loadRequested = false;
    this.updateAttention();
    return true;
  }

  private updateAttention(): void {
    this.attention = this.idle || this.loadRequested ? ALWAYS : this.requestedLevel;
  }
}
