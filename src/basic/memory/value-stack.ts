// The value stack, of eight-byte entries. Between statements it holds the GOSUBs and the FOR loops that are open.
import { type Real, REAL_SIZE } from '../../firmware/float/real.ts';
import type { Memory } from './memory.ts';
import type { Place } from './symbols.ts';
import type { Strings } from './strings.ts';

export const ENTRY = 8;
/** The third byte of an entry tells its kind. In a number it is a digit, and so below 100. */
export const Mark = { string: 0x65, gosub: 0x66, loop: 0x67 } as const;
/** A loop is its limit, its step, and an entry with its variable and its line. */
export const LOOP_SIZE = 3 * ENTRY;

export interface Loop {
  readonly variable: Place;
  readonly limit: Real;
  readonly step: Real;
  readonly line: number;
}

export class ValueStack {
  constructor(
    private readonly memory: Memory,
    private readonly strings: Strings,
  ) {}

  /** Does some work while `entries` operands wait. They are kept by the caller, but take their room as on the console. */
  waiting<T>(entries: number, work: () => T): T {
    this.grow(entries * ENTRY);
    const result = work();
    this.memory.at.stackTop -= entries * ENTRY;
    return result;
  }

  push(bytes: ArrayLike<number>): void {
    this.memory.guest.setVdpBytes(this.grow(ENTRY), bytes);
  }

  pop(): Uint8Array {
    const { at, guest } = this.memory;
    at.stackTop -= ENTRY;
    return guest.vdpBytes(at.stackTop + ENTRY, ENTRY);
  }

  pushGosub(line: number): void {
    this.push([line >> 8, line, Mark.gosub, 0, 0, 0, 0, 0]);
  }

  /** Drops the last GOSUB with the loops opened since, and returns its line; undefined if there is none. */
  popGosub(): number | undefined {
    const { at, guest } = this.memory;
    while (this.topMark === Mark.loop) at.stackTop -= LOOP_SIZE;
    if (this.topMark !== Mark.gosub) return undefined;
    at.stackTop -= ENTRY;
    return guest.vdpWord(at.stackTop + ENTRY);
  }

  pushLoop({ variable: { entry, address }, limit, step, line }: Loop): void {
    this.push(limit);
    this.push(step);
    this.push([entry >> 8, entry, Mark.loop, 0, address >> 8, address, line >> 8, line]);
  }

  /** Drops the loops inside the one over a variable, and returns that; undefined if a GOSUB or the bottom comes first. */
  unwindToLoop(variable: Place): Loop | undefined {
    const { at, guest } = this.memory;
    while (this.topMark === Mark.loop && guest.vdpWord(at.stackTop) !== variable.entry) this.popLoop();
    if (this.topMark !== Mark.loop) return undefined;
    const [limit, step] = [2, 1].map((below) => guest.vdpBytes(at.stackTop - below * ENTRY, REAL_SIZE));
    return { variable, limit, step, line: guest.vdpWord(at.stackTop + 6) };
  }

  popLoop(): void {
    this.memory.at.stackTop -= LOOP_SIZE;
  }

  /** Takes out a loop over a variable, however deep it lies. */
  removeLoop(variable: Place): void {
    const { at, guest, pace } = this.memory;
    for (let entry = at.stackTop; entry > at.stackBase;) {
      const isLoop = guest.vdp(entry + 2) === Mark.loop;
      pace.spend('passedStackEntry');
      if (isLoop && guest.vdpWord(entry) === variable.entry) {
        this.memory.move(entry + ENTRY, entry + ENTRY - LOOP_SIZE, at.stackTop - entry);
        return this.popLoop();
      }
      entry -= isLoop ? LOOP_SIZE : ENTRY;
    }
  }

  /** Moves the stack up, if need be, so that it leaves the eight bytes at an address alone. */
  makeWayFor(address: number): void {
    const { at } = this.memory;
    const distance = address - at.stackBase;
    if (distance <= 0) return;
    const size = at.stackTop - at.stackBase;
    this.grow(distance);
    this.memory.move(at.stackBase + ENTRY, address + ENTRY, size);
    this.memory.fill(at.stackBase + ENTRY, distance, 0);
    at.stackBase = address;
  }

  private get topMark(): number {
    const { at, guest } = this.memory;
    return at.stackTop > at.stackBase ? guest.vdp(at.stackTop + 2) : 0;
  }

  private grow(bytes: number): number {
    this.strings.needStackRoom(bytes);
    return (this.memory.at.stackTop += bytes);
  }
}
