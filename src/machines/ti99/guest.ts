// The machine as native code sees it. Accesses have their side effects and trigger watches, but take no wait states:
// native code charges its whole cost through `charge`.
import type { Cpu } from '../../chips/tms9900/cpu.ts';
import { withByte } from '../../chips/tms9900/memory-map.ts';
import type { Ti99 } from './ti99.ts';

/** Turns a big-endian byte offset into one within the host's words. */
const BYTE_SWAP = new Uint8Array(Uint16Array.of(1).buffer)[0];

export class Guest {
  readonly cpu: Cpu;
  private readonly padBytes: Uint8Array;

  constructor(readonly machine: Ti99) {
    this.cpu = machine.cpu;
    this.padBytes = new Uint8Array(machine.memory.words.buffer, 0, 0x100);
  }

  charge(cycles: number): void {
    this.cpu.tick += cycles;
  }

  /** A scratchpad byte. Only the low eight bits of the address count, so >837C and >7C are the same. */
  pad(address: number): number {
    const value = this.padBytes[(address & 0xff) ^ BYTE_SWAP];
    if (this.machine.observer !== null) this.reportPad(address, value, false);
    return value;
  }

  setPad(address: number, value: number): void {
    if (this.machine.observer !== null) this.reportPad(address, value, true);
    this.padBytes[(address & 0xff) ^ BYTE_SWAP] = value;
  }

  /** Two scratchpad bytes, at an even or an odd address. */
  padWord(address: number): number {
    return (this.pad(address) << 8) | this.pad(address + 1);
  }

  setPadWord(address: number, value: number): void {
    this.setPad(address, value >> 8);
    this.setPad(address + 1, value);
  }

  /** A byte anywhere in the processor's address space, ports included. */
  byte(address: number): number {
    if (address >> 10 === 0x20) return this.pad(address);
    const { machine } = this;
    const word = machine.memory.read((machine.byteInUse = address & 0xffff));
    machine.byteInUse = -1;
    return (word >> (address & 1 ? 0 : 8)) & 0xff;
  }

  setByte(address: number, value: number): void {
    if (address >> 10 === 0x20) return this.setPad(address, value);
    const { memory } = this.machine;
    this.machine.byteInUse = address & 0xffff;
    // As for the processor, storing a byte in a port reads the port first.
    const word = memory.isRam(address) ? memory.peek(address) : memory.read(address & 0xffff);
    memory.write(address & 0xffff, withByte(word, address, value));
    this.machine.byteInUse = -1;
  }

  word(address: number): number {
    return (this.byte(address) << 8) | this.byte(address + 1);
  }

  setWord(address: number, value: number): void {
    this.setByte(address, value >> 8);
    this.setByte(address + 1, value);
  }

  /** A register of the current workspace. */
  register(number: number): number {
    return this.word(this.cpu.register(number));
  }

  setRegister(number: number, value: number): void {
    this.setWord(this.cpu.register(number), value);
  }

  /** Writes a word to the VDP's control port: an address to read from, or with >4000 set, to write to. */
  seekVdp(command: number): void {
    this.machine.writeVdpControl(command & 0xff);
    this.machine.writeVdpControl((command >> 8) & 0xff);
  }

  vdp(address: number): number {
    this.seekVdp(address & 0x3fff);
    return this.machine.readVdpData();
  }

  setVdp(address: number, value: number): void {
    this.seekVdp((address & 0x3fff) | 0x4000);
    this.machine.writeVdpData(value & 0xff);
  }

  vdpWord(address: number): number {
    return (this.vdp(address) << 8) | this.machine.readVdpData();
  }

  setVdpWord(address: number, value: number): void {
    this.setVdp(address, value >> 8);
    this.machine.writeVdpData(value & 0xff);
  }

  vdpBytes(address: number, length: number): Uint8Array {
    this.seekVdp(address & 0x3fff);
    return new Uint8Array(length).map(() => this.machine.readVdpData());
  }

  setVdpBytes(address: number, bytes: ArrayLike<number>): void {
    this.seekVdp((address & 0x3fff) | 0x4000);
    for (let at = 0; at < bytes.length; at++) this.machine.writeVdpData(bytes[at] & 0xff);
  }

  setVdpRegister(register: number, value: number): void {
    this.seekVdp(0x8000 | (register << 8) | (value & 0xff));
  }

  /** A byte of GROM. The GROM's address, which is GPL's program counter, stays as it is. */
  grom(address: number): number {
    const value = this.machine.grom.bytes[address & 0xffff];
    this.machine.observer?.('grom', address & 0xffff, value, false, 1);
    return value;
  }

  gromWord(address: number): number {
    return (this.grom(address) << 8) | this.grom(address + 1);
  }

  private reportPad(address: number, value: number, isWrite: boolean): void {
    this.machine.observer?.('cpu', 0x8300 | (address & 0xff), value & 0xff, isWrite, 1);
  }
}
