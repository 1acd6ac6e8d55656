// The TMS9901: 15 interrupt inputs with masks, 16 I/O pins and a 14-bit timer, as 32 CRU bits.
// Bit 0 chooses whether bits 1 to 15 are the interrupts or the timer. Bits 16 to 31 are the pins P0 to P15,
// of which P15 down to P7 share their legs with interrupts 7 to 15.
// Left out: the timer's read latch also reopens while the processor addresses bits above 15.

export interface Tms9901Pins {
  /** The level on interrupt input 1 to 15. Low asks for an interrupt. */
  readInterruptInput(line: number): boolean;
  /** The level on a pin that is set as an input. */
  readPin(pin: number): boolean;
  writePin(pin: number, level: boolean): void;
}

export interface Tms9901State {
  clockMode: boolean;
  enabled: number;
  outputs: number;
  isOutput: number;
  interval: number;
  latched: number;
  timerExpired: boolean;
  /** The tick at which the timer next reaches zero, while its interval is not zero. */
  due: number;
}

const TIMER_LINE = 3;
const CYCLES_PER_COUNT = 64;
const NEVER = 0x3fffffff;

function initialState(): Tms9901State {
  return {
    clockMode: false,
    enabled: 0,
    outputs: 0,
    isOutput: 0,
    interval: 0,
    latched: 0,
    timerExpired: false,
    due: 0,
  };
}

function withBit(bits: number, bit: number, value: boolean): number {
  return value ? bits | (1 << bit) : bits & ~(1 << bit);
}

export class Tms9901 {
  private state = initialState();

  constructor(private readonly pins: Tms9901Pins) {}

  /** The levels last written to P0 to P15. */
  get outputs(): number {
    return this.state.outputs;
  }

  /** The tick of the next timer interrupt. */
  get nextInterrupt(): number {
    const { interval, enabled, timerExpired, due } = this.state;
    return interval !== 0 && enabled & (1 << TIMER_LINE) && !timerExpired ? due : NEVER;
  }

  /** Whether a pin is an output that is low. */
  drivesLow(pin: number): boolean {
    return (((this.state.isOutput & ~this.state.outputs) >> pin) & 1) !== 0;
  }

  /** Whether bits 1 to `last` read the interrupt inputs, and not the timer or a shared pin that is an output. */
  readsInputs(last: number): boolean {
    return !this.state.clockMode && this.state.isOutput >> (22 - last) === 0;
  }

  reset(): void {
    this.state = initialState();
  }

  /** The most urgent enabled interrupt, or 0. `lowLines` has a bit set for each input that is held low. */
  request(lowLines: number): number {
    const { interval, timerExpired, enabled } = this.state;
    const lines = interval === 0 ? lowLines : withBit(lowLines, TIMER_LINE, timerExpired);
    const active = lines & enabled;
    return active === 0 ? 0 : 31 - Math.clz32(active & -active);
  }

  /** Brings the timer up to a tick. */
  advance(tick: number): void {
    const { state } = this;
    if (state.interval === 0 || tick < state.due) return;
    const period = state.interval * CYCLES_PER_COUNT;
    state.due += (Math.floor((tick - state.due) / period) + 1) * period;
    state.timerExpired = true;
  }

  /** Brings the timer up to the end of a frame, from which ticks then count. */
  endFrame(length: number): void {
    this.advance(length);
    if (this.state.interval !== 0) this.state.due -= length;
  }

  /** Reads a bit. `requesting` is the interrupt output, which bit 15 shows in clock mode. */
  read(bit: number, requesting: boolean): boolean {
    const { state } = this;
    if (bit === 0) return state.clockMode;
    if (bit >= 16) return this.pinLevel(bit - 16);
    if (state.clockMode) return bit === 15 ? requesting : ((state.latched >> (bit - 1)) & 1) !== 0;
    const sharedPin = 22 - bit;
    return bit >= 7 && (state.isOutput >> sharedPin) & 1 ? this.pinLevel(sharedPin) : this.pins.readInterruptInput(bit);
  }

  write(bit: number, value: boolean, tick: number): void {
    const { state } = this;
    if (bit >= 16) {
      state.outputs = withBit(state.outputs, bit - 16, value);
      state.isOutput |= 1 << (bit - 16);
      this.pins.writePin(bit - 16, value);
      return;
    }
    this.advance(tick);
    if (bit === 0) {
      if (value && !state.clockMode) state.latched = this.count(tick);
      state.clockMode = value;
    } else if (!state.clockMode) {
      state.enabled = withBit(state.enabled, bit, value);
      // Writing either value to the timer's mask bit acknowledges its interrupt.
      if (bit === TIMER_LINE) state.timerExpired = false;
    } else if (bit < 15) {
      state.interval = withBit(state.interval, bit - 1, value);
      state.due = state.interval === 0 ? 0 : tick + state.interval * CYCLES_PER_COUNT;
    } else if (!value) {
      // The software reset turns every pin back into an input.
      state.isOutput = 0;
    }
  }

  capture(): Tms9901State {
    return { ...this.state };
  }

  restore(state: Tms9901State): void {
    this.state = { ...state };
  }

  private count(tick: number): number {
    return this.state.interval === 0 ? 0 : Math.ceil((this.state.due - tick) / CYCLES_PER_COUNT);
  }

  private pinLevel(pin: number): boolean {
    return (this.state.isOutput >> pin) & 1 ? ((this.state.outputs >> pin) & 1) !== 0 : this.pins.readPin(pin);
  }
}
