/** The decoder works at eight samples a cell, whatever the recording's rate. */
export const WORK_RATE = 11_025;

/**
 * Recorders turn the phase of the signal: at worst a square wave comes back as a train of spikes. These four undo any
 * turn to within 23 degrees, since half a turn is only a change of polarity.
 */
export type Equaliser = 'flat' | 'integrate' | 'bass' | 'treble';

/** Hum and offset are the mean of the three cells around a sample. Taking that away turns no phase. */
const HUM_RADIUS = 12;

/** How much of its output a one-pole filter keeps from one sample to the next. */
const keep = (cornerHertz: number): number => Math.exp((-2 * Math.PI * cornerHertz) / WORK_RATE);

/** The matched filter for an edge, at any instant and for any length of cell. */
export class EdgeFilter {
  /** The running sum of the equalised signal. It leaks a little, so that single precision is enough. */
  private readonly sums: Float32Array;

  /** `scratch` is working space, at least as long as the samples. */
  constructor(samples: Float32Array, equaliser: Equaliser, scratch: Float32Array) {
    this.sums = scratch.subarray(0, samples.length);
    removeHum(samples, this.sums);
    if (equaliser === 'integrate') integrate(this.sums, keep(60));
    if (equaliser === 'bass') integrate(this.sums, keep(750));
    if (equaliser === 'treble') differentiate(this.sums, keep(750));
    integrate(this.sums, keep(5));
  }

  get length(): number {
    return this.sums.length;
  }

  /** The area of the half-cell after `time` less that of the one before: positive at a rising edge. */
  edge(time: number, halfCell: number): number {
    return this.sum(time + halfCell) - 2 * this.sum(time) + this.sum(time - halfCell);
  }

  /** `edge` at a whole sample, for a cell of the usual length. The caller keeps a cell away from both ends. */
  usualEdge(index: number): number {
    return this.sums[index + 4] - 2 * this.sums[index] + this.sums[index - 4];
  }

  private sum(time: number): number {
    const { sums } = this;
    if (time <= 0) return sums[0];
    if (time >= sums.length - 1) return sums[sums.length - 1];
    const index = time | 0;
    return sums[index] + (time - index) * (sums[index + 1] - sums[index]);
  }
}

function removeHum(samples: Float32Array, out: Float32Array): void {
  const last = samples.length - 1;
  let sum = 0;
  for (let i = -HUM_RADIUS; i <= HUM_RADIUS; i++) sum += samples[Math.max(0, Math.min(last, i))];
  for (let i = 0; i <= last; i++) {
    out[i] = samples[i] - sum * (1 / (2 * HUM_RADIUS + 1));
    sum += samples[Math.min(last, i + HUM_RADIUS + 1)] - samples[Math.max(0, i - HUM_RADIUS)];
  }
}

function integrate(samples: Float32Array, kept: number): void {
  // The tiny constant keeps a silence from decaying into denormal numbers, which are slow.
  for (let i = 0, sum = 0; i < samples.length; i++) samples[i] = sum = sum * kept + samples[i] + 1e-20;
}

function differentiate(samples: Float32Array, kept: number): void {
  for (let i = samples.length - 1; i > 0; i--) samples[i] -= kept * samples[i - 1];
}
