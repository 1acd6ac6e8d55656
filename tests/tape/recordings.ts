/** Makes recordings of our own, and damages them as tapes and recorders do. */
import { audioFromSamples } from '../../src/media/tape/audio.ts';
import { decodeTape } from '../../src/media/tape/decoder.ts';
import { frameFile, modulate } from '../../src/media/tape/encoder.ts';
import { CELL_SECONDS, type TapeFile } from '../../src/media/tape/format.ts';
import { SeededRandom } from '../../src/util/seeded-random.ts';

export type Random = () => number;

export function seeded(seed: number): Random {
  const random = new SeededRandom(seed);
  return () => random.below(2 ** 31) / 2 ** 31;
}

/** Random records, among them the kinds that look like leaders and marks. */
export function someData(random: Random, records: number): Uint8Array {
  const data = Uint8Array.from({ length: records * 64 }, () => random() * 256);
  for (let at = 0; at < data.length; at += 64) {
    const kind = Math.floor(random() * 10);
    if (kind < 3) data.fill([0, 0xff, 0x20][kind], at, at + 64);
    if (kind === 3) data.fill(0, at + 10, at + 30).fill(0xff, at + 30, at + 31);
  }
  return data;
}

/** The leader is cut to this many bytes, to keep the tests quick. */
const LEADER = 128;
const LEAD_IN = 0.1;

export function framed(data: Uint8Array): Uint8Array {
  return frameFile(data).slice(768 - LEADER);
}

/** Where a byte of a copy lies among the framed bytes. Copies are numbered through the file, from 0. */
export function offsetOf(copy: number, byte: number): number {
  return LEADER + 3 + copy * 74 + 9 + byte;
}

export interface Transport {
  rate?: number;
  speed?: number;
  wow?: number;
  wowHertz?: number;
}

export class Recording {
  samples: Float32Array;
  readonly rate: number;
  private readonly speed: number;

  constructor(bytes: Uint8Array, { rate = 11025, speed = 1, wow = 0, wowHertz = 1 }: Transport = {}) {
    const levels = modulate(bytes);
    this.rate = rate;
    this.speed = speed;
    this.samples = new Float32Array(Math.ceil(((levels.length * CELL_SECONDS) / 2 / speed + 2 * LEAD_IN) * rate));
    const turn = 2 * Math.PI * wowHertz;
    for (let i = 0; i < this.samples.length; i++) {
      const time = (i + 0.5) / rate - LEAD_IN;
      const index = Math.floor(((time + (wow * Math.sin(turn * time)) / turn) * speed * 2) / CELL_SECONDS);
      if (index >= 0 && index < levels.length) this.samples[i] = levels[index] ? 0.3 : -0.3;
    }
  }

  /** The sample at which a framed byte begins. */
  sampleOf(offset: number): number {
    return Math.round((LEAD_IN + (offset * 8 * CELL_SECONDS) / this.speed) * this.rate);
  }

  map(change: (sample: number, time: number) => number): this {
    this.samples = this.samples.map((sample, i) => change(sample, i / this.rate));
    return this;
  }

  /** Changes the sound of some framed bytes. */
  mapBytes(offset: number, count: number, change: (sample: number) => number): this {
    for (let i = this.sampleOf(offset); i < this.sampleOf(offset + count); i++)
      this.samples[i] = change(this.samples[i]);
    return this;
  }

  /** Adds white noise, at this ratio of signal to noise in decibels within a band of 5.5 kHz. */
  hiss(random: Random, decibels: number): this {
    const size = 0.3 * 10 ** (-decibels / 20) * Math.sqrt(this.rate / 11025);
    return this.map(
      (sample) => sample + size * Math.sqrt(-2 * Math.log(1 - random())) * Math.cos(2 * Math.PI * random()),
    );
  }

  lowPass(hertz: number): this {
    const kept = Math.exp((-2 * Math.PI * hertz) / this.rate);
    let level = 0;
    return this.map((sample) => (level = level * kept + sample * (1 - kept)));
  }

  highPass(hertz: number): this {
    const kept = Math.exp((-2 * Math.PI * hertz) / this.rate);
    let level = 0;
    return this.map((sample) => sample - (level = level * kept + sample * (1 - kept)));
  }

  /** Takes out a piece of tape, as a splice does. */
  cut(from: number, to: number): this {
    this.samples = joined([this.samples.subarray(0, from), this.samples.subarray(to)]);
    return this;
  }

  decode(): TapeFile[] {
    return decodeTape(audioFromSamples([this.samples], this.rate));
  }
}

export function joined(pieces: readonly Float32Array[]): Float32Array {
  const samples = new Float32Array(pieces.reduce((length, piece) => length + piece.length, 0));
  pieces.reduce((at, piece) => (samples.set(piece, at), at + piece.length), 0);
  return samples;
}

/** The records that are not called bad and yet differ from what was saved. */
export function lies(files: readonly TapeFile[], data: Uint8Array): number {
  const saved = Array.from({ length: data.length / 64 }, (_, i) => String(data.subarray(64 * i, 64 * i + 64)));
  return files.flatMap((file) =>
    file.records.filter(({ quality, bytes }, i) => {
      if (quality === 'bad') return false;
      return file.hasHeader ? saved[i] !== String(bytes) : !saved.includes(String(bytes));
    }),
  ).length;
}
