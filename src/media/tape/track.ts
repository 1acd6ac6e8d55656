import { type Audio, type Progress, resample } from './audio.ts';
import { decodeTape } from './decoder.ts';
import { frameFile, modulate, toRecords } from './encoder.ts';
import {
  BODY_CELLS,
  CELL_SECONDS,
  COPY_CELLS,
  COUNT_CELLS,
  fileBytes,
  isWhole,
  LEADER_BYTES,
  SYNC_CELLS,
  type TapeFile,
} from './format.ts';

export const TRACK_RATE = 44_100;
/** The samples that one entry of a waveform stands for. */
export const PEAK_SAMPLES = 2048;

/** A length of tape as the console's input pin sees it. It is plain data, and never changes. */
export interface Track {
  /** Its length, at 44,100 to the second. */
  readonly samples: number;
  /** @internal One bit for each sample, the first in the lowest place. */
  readonly levels: Uint8Array;
  /** @internal The loudness of the original sound, from 0 to 255. */
  readonly peaks: Uint8Array;
  /** @internal */
  readonly files: readonly TapeFile[];
}

/** Before and after a file that we record. */
const PAUSE_SECONDS = 0.5;
const VOLUME = 0.75;
/** A level that is held for longer is silence: a recorder passes no direct current. */
const LONGEST_PULSE = 128;
/** From the start of a leader to the first record's bytes. */
const HEAD_CELLS = (LEADER_BYTES + 1) * 8 + COUNT_CELLS + SYNC_CELLS;

const CHUNK = 32 * PEAK_SAMPLES;
/** The comparator flips at this part of the recent peak, which finds the spikes of a thin recording too. */
const THRESHOLD = 0.35;
const QUIETEST = 0.005;

export function levelAt(track: Track, sample: number): number {
  return (track.levels[sample >> 3] >> (sample & 7)) & 1;
}

/**
 * Decodes a recording and squares it up. A file that reads whole is written afresh in its place, so that even the
 * console's own routine can load a worn tape. All else stays as it sounds, for programs with a format of their own.
 */
export function trackFromAudio(audio: Audio, progress?: Progress): Track {
  const files = decodeTape(audio, (done) => progress?.(0.6 * done));
  const track = { ...squareUp(audio, (done) => progress?.(0.6 + 0.4 * done)), files };
  for (const file of files.filter(isWhole)) {
    const first = file.records[0].time;
    const cell = (file.end - first) / (2 * file.records.length * COPY_CELLS - SYNC_CELLS);
    paint(track.levels, fileBytes(file), first - HEAD_CELLS * cell, cell, file.start);
  }
  progress?.(1);
  return track;
}

/** What the console records when it saves these bytes. */
export function trackFromFile(data: Uint8Array): Track {
  const timeOf = (record: number): number => PAUSE_SECONDS + (HEAD_CELLS + 2 * record * COPY_CELLS) * CELL_SECONDS;
  const records = toRecords(data).map((bytes, index) => ({ time: timeOf(index), quality: 'good' as const, bytes }));
  const end = timeOf(records.length - 1) + (COPY_CELLS + BODY_CELLS) * CELL_SECONDS;
  const samples = Math.ceil((end + PAUSE_SECONDS) * TRACK_RATE);
  const levels = new Uint8Array(Math.ceil(samples / 8));
  paint(levels, data, PAUSE_SECONDS, CELL_SECONDS, 0);
  return { samples, levels, peaks: peaksOf(levels), files: [{ start: PAUSE_SECONDS, end, hasHeader: true, records }] };
}

/** What the console's output pin has recorded. */
export function trackFromLevels(levels: Uint8Array): Track {
  const track = { samples: levels.length * 8, levels, peaks: peaksOf(levels), files: [] };
  return { ...track, files: decodeTape(audioFromTracks([track])) };
}

/** The sound of some tracks, one after another. */
export function audioFromTracks(tracks: readonly Track[]): Audio {
  return {
    sampleRate: TRACK_RATE,
    channels: 1,
    frames: tracks.reduce((sum, track) => sum + track.samples, 0),
    read(start, count, [out]) {
      let offset = -start;
      for (const track of tracks) {
        const from = Math.max(0, -offset);
        const to = Math.min(track.samples, count - offset);
        if (from < to) render(track, from, out.subarray(offset + from, offset + to));
        offset += track.samples;
      }
    },
  };
}

function render(track: Track, from: number, out: Float32Array): void {
  let flipped = -Infinity;
  for (let sample = Math.max(1, from - LONGEST_PULSE); sample < from + out.length; sample++) {
    const level = levelAt(track, sample);
    if (level !== levelAt(track, sample - 1)) flipped = sample;
    if (sample >= from) out[sample - from] = sample - flipped > LONGEST_PULSE ? 0 : level ? VOLUME : -VOLUME;
  }
  if (from === 0) out[0] = 0;
}

/** Writes a file's signal with its leader at `start`, leaving out what would come before `earliest`. */
function paint(levels: Uint8Array, data: Uint8Array, start: number, cell: number, earliest: number): void {
  const halves = modulate(frameFile(data));
  const step = 2 / (cell * TRACK_RATE);
  const origin = start * TRACK_RATE;
  const end = Math.min(levels.length * 8, origin + halves.length / step);
  for (let sample = Math.ceil(Math.max(origin, earliest * TRACK_RATE)); sample < end; sample++) {
    if (halves[Math.floor((sample - origin) * step)]) levels[sample >> 3] |= 1 << (sample & 7);
    else levels[sample >> 3] &= ~(1 << (sample & 7));
  }
}

function peaksOf(levels: Uint8Array): Uint8Array {
  const bytes = PEAK_SAMPLES / 8;
  return new Uint8Array(Math.ceil(levels.length / bytes)).map((_, index) => {
    const piece = levels.subarray(index * bytes, (index + 1) * bytes);
    return piece.some((byte) => byte !== piece[0]) ? 255 * VOLUME : 0;
  });
}

/** Passes the louder channel through a comparator with hysteresis. */
function squareUp(audio: Audio, progress: Progress): Omit<Track, 'files'> {
  // A file's last edge may be the end of the recording, so there is room for one more.
  const samples = Math.ceil((audio.frames / audio.sampleRate) * TRACK_RATE) + LONGEST_PULSE;
  const levels = new Uint8Array(Math.ceil(samples / 8));
  const peaks = new Uint8Array(Math.ceil(samples / PEAK_SAMPLES));
  const channels = Array.from({ length: Math.min(2, audio.channels) }, () => new Float32Array(CHUNK));
  let offset = 0;
  let envelope = 0;
  let level = 0;
  for (let first = 0; first < samples; first += CHUNK) {
    progress(first / samples);
    resample(audio, TRACK_RATE, first, channels);
    const sound = channels.reduce((a, b) => (movement(b) > 2 * movement(a) ? b : a));
    for (let i = 0, sample = first; i < CHUNK && sample < samples; i++, sample++) {
      offset += (sound[i] - offset) * 0.02 + 1e-20;
      const size = Math.abs(sound[i] - offset);
      envelope = Math.max(size, envelope * 0.998, QUIETEST / THRESHOLD);
      if (size > envelope * THRESHOLD) level = sound[i] > offset ? 1 : 0;
      levels[sample >> 3] |= level << (sample & 7);
      const peak = (sample / PEAK_SAMPLES) | 0;
      if (size * 255 > peaks[peak]) peaks[peak] = Math.min(255, Math.ceil(size * 255));
    }
  }
  return { samples, levels, peaks };
}

/** A measure of loudness that hum and offset hardly change. */
function movement(sound: Float32Array): number {
  let sum = 0;
  for (let i = 16; i < sound.length; i += 13) sum += Math.abs(sound[i] - sound[i - 16]);
  return sum;
}
