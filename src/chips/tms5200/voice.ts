/**
 * The half of the TMS5200 that makes sound. A buzz (a chirp repeated at the pitch) or a hiss is scaled by the energy
 * and shaped by a ten-stage lattice filter, which models the vocal tract. Between frames the twelve parameters glide
 * to their new values in eight steps.
 */
import { type BitSource, ENERGY, K1, K5, PARAMETERS, PITCH, readFrame, SILENCE, STOP } from './frame.ts';
import { CHIRP, INTERPOLATION_SHIFTS, PARAMETER_VALUES } from './tables.ts';

const SAMPLES_PER_STEP = 25;
export const SAMPLES_PER_FRAME = 8 * SAMPLES_PER_STEP;

const LAST_STEP = SAMPLES_PER_FRAME - SAMPLES_PER_STEP;
const STAGES = 10;
const HISS = 64;
const NOISE_CLOCKS_PER_SAMPLE = 20;

export interface VoiceState {
  /** The latest frame, as it was coded. */
  readonly codes: Uint8Array;
  /** The parameters in use, on their way to that frame's. */
  readonly values: Int16Array;
  /** The filter's backward path, from the last sample. */
  readonly delays: Int16Array;
  /** False where a glide would blur the sound: the parameters then hold, and jump at the end of the frame. */
  gliding: boolean;
  /** The excitation changes only in a frame's last step, as the parameters arrive. */
  voiced: boolean;
  pitchCount: number;
  noise: number;
}

export function createVoice(): VoiceState {
  return {
    codes: new Uint8Array(PARAMETERS),
    values: new Int16Array(PARAMETERS),
    delays: new Int16Array(STAGES),
    gliding: false,
    voiced: false,
    pitchCount: 0,
    noise: 0x1fff,
  };
}

/** Forgets the last utterance. */
export function clearVoice(voice: VoiceState): void {
  voice.codes.fill(0);
  voice.values.fill(0);
  voice.delays.fill(0);
  voice.gliding = false;
  voice.voiced = false;
  voice.pitchCount = 0;
}

/** Takes the next frame as the target. Returns false if it is the stop frame, which fades to silence. */
export function startFrame(voice: VoiceState, source: BitSource): boolean {
  const { codes } = voice;
  const wasSilent = codes[ENERGY] === SILENCE;
  readFrame(source, codes);
  const silent = codes[ENERGY] === SILENCE;
  const voicingChanges = voice.voiced !== (codes[PITCH] !== 0);
  voice.gliding = !(voicingChanges || (wasSilent && !silent) || (!voice.voiced && silent));
  return codes[ENERGY] !== STOP;
}

/** The chip has one adder for this, so the parameters take turns, two samples each. */
function interpolate(voice: VoiceState, phase: number): void {
  const turn = phase % SAMPLES_PER_STEP;
  if ((turn & 1) === 0) return;
  // The last step of a frame is step 0, which lands on the target.
  const step = ((phase - turn) / SAMPLES_PER_STEP + 1) & 7;
  if (step !== 0 && !voice.gliding) return;
  const parameter = turn >> 1;
  const unused = parameter >= K5 && voice.codes[PITCH] === 0;
  const target = unused ? 0 : PARAMETER_VALUES[parameter][voice.codes[parameter]];
  voice.values[parameter] += (target - voice.values[parameter]) >> INTERPOLATION_SHIFTS[step];
}

function excite(voice: VoiceState): number {
  let noise = voice.noise;
  for (let clock = 0; clock < NOISE_CLOCKS_PER_SAMPLE; clock++) {
    noise = ((noise << 1) | (((noise >> 12) ^ (noise >> 3) ^ (noise >> 2) ^ noise) & 1)) & 0x1fff;
  }
  voice.noise = noise;
  const count = voice.pitchCount;
  voice.pitchCount = count + 1 < voice.values[PITCH] ? count + 1 : 0;
  if (!voice.voiced) return noise & 0x1000 ? -HISS : HISS;
  return count < CHIRP.length ? CHIRP[count] : 0;
}

/** The multiplier takes a coefficient in 512ths and a signal that wraps at 15 bits. */
function scale(coefficient: number, signal: number): number {
  return (coefficient * ((signal << 17) >> 17)) >> 9;
}

/** Makes sample `phase` (0 to 199) of the frame, as the 8-bit converter gives it: -128 to 127. */
export function nextSample(voice: VoiceState, phase: number): number {
  const { values, delays } = voice;
  if (phase >= LAST_STEP) {
    voice.voiced = voice.codes[PITCH] !== 0;
    // The buzz waits at the start of its period while the parameters jump, which would otherwise click.
    if (!voice.gliding) voice.pitchCount = 0;
  }
  let forward = scale(values[ENERGY], excite(voice) << 6);
  for (let stage = STAGES - 1; stage >= 0; stage--) {
    const coefficient = values[K1 + stage];
    forward -= scale(coefficient, delays[stage]);
    if (stage < STAGES - 1) delays[stage + 1] = delays[stage] + scale(coefficient, forward);
  }
  delays[0] = forward;
  interpolate(voice, phase);
  return Math.max(-2048, Math.min(2047, (forward << 17) >> 17)) >> 4;
}
