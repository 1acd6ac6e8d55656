/**
 * The TMS5200 voice synthesis processor: its commands, status and 16-byte FIFO. It speaks frames of 25 ms, taken
 * from its serial ROM or from the FIFO. It runs only when asked for something, and then catches up.
 *
 * Left out: the interrupt pin, which the 99/4A does not connect, and the time that a command takes after it has been
 * latched, which programs must wait out on the real chip.
 */
import type { Mixer } from '../sound/mixer.ts';
import type { BitSource } from './frame.ts';
import { loadAddressNibble, readAndBranch, readRomBits, type Tms6100State } from './tms6100.ts';
import { clearVoice, createVoice, nextSample, SAMPLES_PER_FRAME, startFrame, type VoiceState } from './voice.ts';

const SAMPLE_RATE = 8000;
/** READY stays off for 13 or 16 periods of the 640 kHz oscillator, which has 80 to a sample. */
const READ_SAMPLES = 13 / 80;
const WRITE_SAMPLES = 16 / 80;
/** One step of the converter, on the mixer's scale. */
const VOLUME = 0.5 / 128;

const COMMAND_BITS = 0x70;
const READ_BYTE = 0x10;
const READ_AND_BRANCH = 0x30;
const LOAD_ADDRESS = 0x40;
const SPEAK = 0x50;
const SPEAK_EXTERNAL = 0x60;
const RESET = 0x70;

const TALK_STATUS = 0x80;
const BUFFER_LOW = 0x40;
const BUFFER_EMPTY = 0x20;

const FIFO_SIZE = 16;
const FIFO_LOW = 8;

export interface Tms5200State {
  /** The tick of the next sample, and its place in the frame. The frame counter runs even in silence. */
  sampleTick: number;
  phase: number;
  /** Whether another frame is to follow, and whether one is sounding now. */
  enabled: boolean;
  talking: boolean;
  /** From Speak External until speech ends, every write is data for the FIFO. */
  external: boolean;
  readonly fifo: Uint8Array;
  fifoHead: number;
  fifoCount: number;
  /** How many bits of the first byte have been spoken. */
  fifoBit: number;
  /** What Read Byte fetched, until it is read in place of the status. */
  data: number | null;
  readonly rom: Tms6100State;
  readonly voice: VoiceState;
}

export interface Tms5200Options {
  /** The vocabulary ROMs, end to end. */
  readonly rom: Uint8Array;
  /** Ticks a second. */
  readonly clockRate: number;
}

function copyState(state: Tms5200State): Tms5200State {
  const { voice } = state;
  return {
    ...state,
    fifo: state.fifo.slice(),
    rom: { ...state.rom },
    voice: { ...voice, codes: voice.codes.slice(), values: voice.values.slice(), delays: voice.delays.slice() },
  };
}

export class Tms5200 {
  /** The ticks for which the last read or write held READY off. */
  stall = 0;
  /** Whether a program has ever read the ROM's index of words, which starts after its signature. Only for advice. */
  wordWasSought = false;
  private readonly rom: Uint8Array;
  private readonly ticksPerSample: number;
  private mixer: Mixer | null = null;
  /** The sample that the mixer last had. */
  private level = 0;
  private state: Tms5200State = {
    sampleTick: 0,
    phase: 0,
    enabled: false,
    talking: false,
    external: false,
    fifo: new Uint8Array(FIFO_SIZE),
    fifoHead: 0,
    fifoCount: 0,
    fifoBit: 0,
    data: null,
    rom: { address: 0, bit: 0, nibbles: 0 },
    voice: createVoice(),
  };
  private readonly speechBits: BitSource = {
    nextBit: () => (this.state.external ? this.takeFifoBit() : readRomBits(this.state.rom, this.rom, 1)),
  };

  constructor({ rom, clockRate }: Tms5200Options) {
    this.rom = rom;
    this.ticksPerSample = Math.round(clockRate / SAMPLE_RATE);
  }

  connect(mixer: Mixer | null): void {
    this.mixer = mixer;
    this.level = 0;
  }

  read(tick: number): number {
    this.advance(tick);
    this.stall = Math.round(READ_SAMPLES * this.ticksPerSample);
    const { data, enabled, talking, fifoCount } = this.state;
    this.state.data = null;
    if (data !== null) return data;
    return (
      (enabled || talking ? TALK_STATUS : 0) | (fifoCount <= FIFO_LOW ? BUFFER_LOW : 0) | (fifoCount ? 0 : BUFFER_EMPTY)
    );
  }

  write(value: number, tick: number): void {
    const { state } = this;
    this.advance(tick);
    // A full FIFO holds the processor until a frame has made room.
    let accepted = tick;
    while (state.external && state.fifoCount === FIFO_SIZE) {
      accepted = state.sampleTick;
      this.advance(accepted);
    }
    this.stall = accepted - tick + Math.round(WRITE_SAMPLES * this.ticksPerSample);
    if (state.external) this.putFifo(value);
    else this.command(value);
  }

  reset(): void {
    const { state } = this;
    state.enabled = state.talking = state.external = false;
    state.data = null;
    state.rom.address = state.rom.bit = state.rom.nibbles = 0;
    this.clearFifo();
  }

  endFrame(length: number): void {
    this.advance(length);
    this.state.sampleTick -= length;
  }

  capture(): Tms5200State {
    return copyState(this.state);
  }

  restore(state: unknown): void {
    this.state = copyState(state as Tms5200State);
  }

  private command(value: number): void {
    const { state } = this;
    // The ROM's one address register is in use while a word is spoken from it.
    const busy = state.enabled || state.talking;
    switch (value & COMMAND_BITS) {
      case READ_BYTE:
        this.wordWasSought ||= !busy && state.rom.address === 1;
        if (!busy) state.data = readRomBits(state.rom, this.rom, 8);
        break;
      case READ_AND_BRANCH:
        if (!busy) readAndBranch(state.rom, this.rom);
        break;
      case LOAD_ADDRESS:
        if (!busy) loadAddressNibble(state.rom, value & 15);
        break;
      case SPEAK:
        this.startSpeech();
        break;
      case SPEAK_EXTERNAL:
        this.clearFifo();
        state.external = true;
        state.enabled = false;
        state.data = null;
        break;
      case RESET:
        this.reset();
    }
  }

  private startSpeech(): void {
    this.state.enabled = true;
    clearVoice(this.state.voice);
  }

  private clearFifo(): void {
    this.state.fifoHead = this.state.fifoCount = this.state.fifoBit = 0;
  }

  /** Speech starts when the FIFO stops being low. */
  private putFifo(value: number): void {
    const { state } = this;
    state.fifo[(state.fifoHead + state.fifoCount++) % FIFO_SIZE] = value;
    if (!state.enabled && state.fifoCount === FIFO_LOW + 1) this.startSpeech();
  }

  /** Bytes in the FIFO are spoken from their lowest bit. */
  private takeFifoBit(): number {
    const { state } = this;
    if (state.fifoCount === 0) return 0;
    const bit = (state.fifo[state.fifoHead] >> state.fifoBit) & 1;
    state.fifoBit = (state.fifoBit + 1) & 7;
    if (state.fifoBit === 0) {
      state.fifoHead = (state.fifoHead + 1) % FIFO_SIZE;
      state.fifoCount--;
    }
    return bit;
  }

  /** Makes every sample up to and including `tick`. */
  private advance(tick: number): void {
    const { state, ticksPerSample } = this;
    while (state.sampleTick <= tick) {
      if (state.phase === 0) this.nextFrame();
      this.output(state.talking ? nextSample(state.voice, state.phase) : 0);
      const due = Math.floor((tick - state.sampleTick) / ticksPerSample) + 1;
      const samples = state.talking ? 1 : Math.min(due, SAMPLES_PER_FRAME - state.phase);
      state.phase = (state.phase + samples) % SAMPLES_PER_FRAME;
      state.sampleTick += samples * ticksPerSample;
    }
  }

  /** A stop frame or an empty FIFO makes this frame the last. */
  private nextFrame(): void {
    const { state } = this;
    if (state.talking && !state.enabled) state.external = false;
    state.talking = state.enabled;
    if (!state.talking) return;
    state.enabled = startFrame(state.voice, this.speechBits) && !(state.external && state.fifoCount === 0);
  }

  private output(level: number): void {
    if (level === this.level) return;
    this.mixer?.addStep(this.state.sampleTick, (level - this.level) * VOLUME);
    this.level = level;
  }
}
