import { signal } from '@preact/signals';
import { Howler } from 'howler';
import { steeredRate, type QueueReport } from './sample-queue.ts';
import workletUrl from './worklet.ts?worker&url';

/** Time for the last sound to fade before the audio thread is put to sleep. */
const SLEEP_AFTER_MS = 250;

export interface SoundHealth {
  /** From a sample's making to the sound device, on average. */
  readonly lagMs: number;
  readonly underruns: number;
  readonly overruns: number;
}

/** Streams the machine's samples through an AudioWorklet into Howler's master gain, so that its volume and mute apply. */
export class Speaker {
  /** Browsers keep a page silent until it is touched. */
  readonly state = signal<'waiting' | 'on' | 'unavailable'>('waiting');
  health: SoundHealth = { lagMs: 0, underruns: 0, overruns: 0 };
  private node?: AudioWorkletNode;
  private started = false;
  private wanted = false;
  private level = { gain: 1, muted: false };
  private steered = 0;
  private sleepTimer = 0;

  constructor() {
    // Howler would suspend a context on which it plays nothing itself, and its unlocking replaces a 48 kHz context.
    Howler.autoSuspend = false;
    Howler.autoUnlock = false;
  }

  /** The sample rate to supply just now, or undefined while nothing can be heard. */
  get rate(): number | undefined {
    return this.node && this.wanted && Howler.ctx.state === 'running' ? this.steered : undefined;
  }

  /** Call on every gesture of the user's: a phone may take the sound away again, for a call. */
  unlock(): void {
    if (!this.started) {
      this.started = true;
      this.connect().catch(() => (this.state.value = 'unavailable'));
    }
    if (this.wanted) void Howler.ctx?.resume();
  }

  /** Whether a stream of samples is to be expected. With none, the audio thread sleeps. */
  expectSamples(wanted: boolean): void {
    if (wanted === this.wanted) return;
    this.wanted = wanted;
    clearTimeout(this.sleepTimer);
    if (!this.node) return;
    if (wanted) void Howler.ctx.resume();
    else {
      this.interrupt();
      this.sleepTimer = window.setTimeout(() => void Howler.ctx.suspend(), SLEEP_AFTER_MS);
    }
  }

  /** Drops what is queued, ahead of a break in the stream that is known to come. */
  interrupt(): void {
    this.node?.port.postMessage('stop');
  }

  play(samples: Float32Array): void {
    // A view would be sent with its whole buffer. For so few samples a copy is quicker than a transfer.
    this.node?.port.postMessage(samples.slice());
  }

  setVolume(volume: number, muted: boolean): void {
    // Loudness follows the square of the slider more evenly than the slider itself.
    this.level = { gain: volume * volume, muted };
    if (this.started) this.applyLevel();
  }

  /** The sound as a media track, whatever the volume, until `close` is called. */
  tap(): { track: MediaStreamTrack; close: () => void } | undefined {
    const { node } = this;
    if (!node) return undefined;
    const destination = Howler.ctx.createMediaStreamDestination();
    node.connect(destination);
    return { track: destination.stream.getAudioTracks()[0], close: () => node.disconnect(destination) };
  }

  /** Howler makes its context on first use, which takes long enough to delay the page's first picture. */
  private applyLevel(): void {
    Howler.volume(this.level.gain);
    Howler.mute(this.level.muted);
  }

  private async connect(): Promise<void> {
    this.applyLevel();
    const context = Howler.ctx;
    await context.audioWorklet.addModule(workletUrl);
    const node = new AudioWorkletNode(context, 'sample-stream', { numberOfInputs: 0, outputChannelCount: [1] });
    node.port.onmessage = ({ data }: MessageEvent<QueueReport>) => this.steer(context, data);
    node.connect(Howler.masterGain);
    this.steered = context.sampleRate;
    this.node = node;
    const noteState = (): void => {
      if (context.state === 'running') this.state.value = 'on';
    };
    context.addEventListener('statechange', noteState);
    noteState();
    if (!this.wanted) await context.suspend();
  }

  private steer({ sampleRate, baseLatency }: AudioContext, report: QueueReport): void {
    this.steered = steeredRate(sampleRate, report);
    // The queue swings between its lowest level and one frame more.
    const queued = (report.lowest ?? report.margin) / sampleRate + 1 / 120;
    this.health = { lagMs: 1000 * (queued + baseLatency), underruns: report.underruns, overruns: report.overruns };
  }
}
