import { copyRgba, type Picture } from '../chips/tms9918a/picture.ts';
import type { Fault } from '../firmware/native-context.ts';
import type { TapeDeck } from '../machines/ti99/tape-deck.ts';
import type { DebugInfo } from '../toolchain/assembly.ts';
import type { Drives } from '../firmware/disk/drives.ts';
import type { Printer } from '../firmware/serial/printer.ts';
import type { Ti99, Ti99State } from '../machines/ti99/ti99.ts';
import { CLOCK_RATE } from '../machines/ti99/timing.ts';
import { ExpectationError, UsageError } from '../util/errors.ts';
import { buildMachine, type BuiltMachine, type SessionOptions } from './build-machine.ts';
import { cassetteAnswer } from './cassette-prompts.ts';
import { Input, PAUSE, type Stroke, TYPING_PATIENCE } from './input.ts';
import { type Key, keysForCharacter, parseKeys } from './keys.ts';
import { startMenuEntry } from './menu.ts';
import { screenHolds, screenRows } from './screen-text.ts';

export type { Fault, Picture, SessionOptions };

/** The whole state of a machine, as plain data. It fits only a session with the same cartridge, firmware and hardware. */
export interface Snapshot {
  readonly frame: number;
}

export type MemorySpace = 'cpu' | 'vdp' | 'vdp-registers' | 'grom';

const TAP_PATIENCE = 30;

/** One TI-99/4A, switched on. The page, the command and the library all drive the machine through this class. */
export class Session {
  /** @internal */
  readonly machine: Ti99;
  /** @internal */
  readonly parts: BuiltMachine;
  /** @internal */
  readonly input: Input;
  /** @internal Runs the rest of a frame, and returns false if it stopped short. A debugger puts its own here. */
  frameRunner: (() => boolean) | null = null;
  /** @internal The symbols and source maps of what is loaded. */
  debugInfo: readonly DebugInfo[] = [];
  /** What `launch` had to say of the files: the assembler's warnings, lines of BASIC left out, and so on. */
  warnings: readonly string[] = [];
  /** Whether the cassette prompts are answered for the user. Off at first. */
  answersTapePrompts = false;

  constructor(readonly options: SessionOptions = {}) {
    this.parts = buildMachine(options);
    this.machine = this.parts.machine;
    this.input = new Input(this.machine.keyboard);
  }

  /** Frames completed since power-on. */
  get frame(): number {
    return this.machine.frame;
  }

  /** CPU cycles since power-on, at 3 MHz. */
  get cycles(): number {
    return this.machine.cycles;
  }

  /** The real console's pace: 59.92, or 50.16 for PAL. */
  get framesPerSecond(): number {
    return CLOCK_RATE / this.machine.standard.frameCycles;
  }

  /** Why the program has stopped, if it went somewhere in the console that the native firmware does not provide. */
  get fault(): Fault | undefined {
    return this.parts.native?.fault ?? undefined;
  }

  /** @internal */
  get deck(): TapeDeck {
    return this.parts.deck;
  }

  /** Whether the native firmware loads and saves tapes at once, as it does at first, or at their real speed. */
  get instantTape(): boolean {
    return this.deck.instant;
  }

  set instantTape(instant: boolean) {
    this.deck.instant = instant;
  }

  /** Whether our TI BASIC runs as fast as it can, and not at the console's pace. It has no effect on TI's firmware. */
  get basicTurbo(): boolean {
    return this.parts.basic?.pace.turbo ?? false;
  }

  set basicTurbo(on: boolean) {
    if (this.parts.basic) this.parts.basic.pace.turbo = on;
  }

  /** Runs some frames, and paints the last of them. Returns false if a debugger stopped them. */
  runFrames(count: number): boolean {
    for (let left = count; left > 0; left--) if (!this.runFrame(left === 1)) return false;
    return true;
  }

  /** Back to the title screen. */
  reset(): void {
    this.input.cancelTyping();
    this.machine.reset();
  }

  /**
   * From power-on or a reset, passes the title screen and picks a menu entry; 1 is TI BASIC. Returns at the end of the
   * frame in which the program gets control, or with `stopAtStart` before its first instruction.
   */
  chooseMenu(entry: number, options: { readonly stopAtStart?: boolean } = {}): void {
    this.machine.vdp.drawing = false;
    try {
      startMenuEntry(this.machine, entry);
      if (!options.stopAtStart) this.machine.runFrame();
    } finally {
      this.machine.vdp.repaint();
      this.input.apply();
    }
  }

  /** The last frame that was painted. The pixels are overwritten by the next. */
  get picture(): Picture {
    return this.machine.vdp.picture;
  }

  /** Writes the picture as RGBA bytes, as for an ImageData. */
  copyRgba(target: Uint8Array | Uint8ClampedArray): void {
    copyRgba(this.picture, target);
  }

  /** Whether only four sprites show on a line, as on the real chip. Programs cannot tell. */
  get spriteLimit(): boolean {
    return this.machine.vdp.spriteLimit;
  }

  set spriteLimit(limited: boolean) {
    this.machine.vdp.spriteLimit = limited;
  }

  /** The screen as 24 lines, allowing for BASIC's offset of >60. */
  screenText(): string {
    return screenRows(this.machine.vdp)
      .map((row) => row.trimEnd())
      .join('\n');
  }

  /** Whether a row of the screen holds some text. */
  showsText(text: string): boolean {
    return screenHolds(this.machine.vdp, text);
  }

  /** Runs until a row holds some text. Throws an ExpectationError if none does within `frames`. */
  waitForText(text: string, frames = 3600): void {
    for (let left = frames; !this.showsText(text); left--) {
      if (left > 0 && this.runFrame(true)) continue;
      const when = frames > 0 ? ` after ${frames - left} frames` : '';
      throw new ExpectationError(
        `no row holds ${JSON.stringify(text)}${when}. The screen:\n${this.screenText().trimEnd()}`,
      );
    }
  }

  /** Starts making sound, or changes its sample rate. */
  startAudio(sampleRate: number): void {
    this.machine.startAudio(sampleRate);
  }

  stopAudio(): void {
    this.machine.stopAudio();
  }

  /** The mono samples made since the last call, of which two seconds are kept. The next call reuses the array. */
  takeAudio(): Float32Array {
    return this.machine.mixer?.take() ?? new Float32Array(0);
  }

  /** Whether the alpha lock is down, as it is at first. */
  get alphaLock(): boolean {
    return this.input.alphaLock;
  }

  set alphaLock(down: boolean) {
    this.input.alphaLock = down;
  }

  /** Whether the alpha lock hides "up" on the joysticks, as it does on a real console. Off at first. */
  get alphaLockBlocksUp(): boolean {
    return this.machine.keyboard.alphaLockBlocksUp;
  }

  set alphaLockBlocksUp(blocks: boolean) {
    this.machine.keyboard.alphaLockBlocksUp = blocks;
  }

  keyDown(key: Key): void {
    this.input.keyDown(key);
  }

  /** A key that the program has not scanned yet stays down until it has, for at most 30 frames. */
  keyUp(key: Key): void {
    this.input.keyUp(key);
  }

  /** Lets go of every held key at once. */
  releaseKeys(): void {
    this.input.hold([]);
  }

  /** Holds a chord such as `FCTN+S` for some frames, and then runs six more with no key down. */
  press(chord: string, frames = 6): void {
    this.input.hold(parseKeys(chord));
    const finished = this.runFrames(frames);
    this.input.hold([]);
    if (finished) this.runFrames(6);
  }

  /** Types some text, with `\n` for ENTER, running until the program has taken the last key. */
  type(text: string): void {
    const unknown = [...text].find((character) => !keysForCharacter(character));
    if (unknown) throw new UsageError(`the keyboard has no ${JSON.stringify(unknown)}`);
    this.paste(text);
    while (this.input.typing && this.runFrame(false));
    this.machine.vdp.repaint();
  }

  /** Queues text to be typed as frames run. Characters that the keyboard lacks are left out. */
  paste(text: string): void {
    let startsLine = true;
    for (const character of text.replace(/\r\n?/g, '\n').replaceAll('\t', ' ')) {
      const keys = keysForCharacter(character, this.alphaLock);
      if (startsLine) this.input.enqueue(PAUSE);
      startsLine = character === '\n';
      if (keys) this.input.enqueue({ keys, patience: TYPING_PATIENCE, held: false, unlocked: /[a-z]/.test(character) });
    }
  }

  /** @internal Queues one stroke. */
  tap(keys: readonly Key[]): void {
    this.strike(keys)();
  }

  /** @internal Queues a stroke that stays down until the returned function is called or another is queued. */
  strike(keys: readonly Key[]): () => void {
    const stroke: Stroke = { keys, patience: TAP_PATIENCE, held: true };
    this.input.enqueue(stroke);
    return () => (stroke.held = false);
  }

  /** A copy of a whole address space, read without side effects. */
  dump(space: MemorySpace): Uint8Array {
    const { memory, vdp, grom } = this.machine;
    if (space === 'cpu') return new Uint8Array(0x10000).map((_, address) => memory.peekByte(address));
    return { vdp: vdp.ram, 'vdp-registers': vdp.registers, grom: grom.bytes }[space].slice();
  }

  /** A copy of what the cartridge's battery keeps, if it has one. Give it back as the cartridge's `ram`. */
  get batteryRam(): Uint8Array | undefined {
    return this.machine.cartridgePort.batteryRam;
  }

  /** The three disk drives, if there is a controller. */
  get drives(): Drives | undefined {
    return this.parts.diskController?.drives;
  }

  /** What programs have sent to PIO and RS232. */
  get printer(): Printer | undefined {
    return this.parts.serialCard?.printer;
  }

  /** The whole state, cheaply, for `restore`. To keep one, use `saveState`. */
  snapshot(): Snapshot {
    return this.machine.capture();
  }

  /** Goes back to a snapshot. The keys that are held now stay held. */
  restore(snapshot: Snapshot): void {
    this.machine.restore(snapshot as Ti99State);
    this.machine.vdp.repaint();
    this.input.apply();
  }

  private runFrame(drawing: boolean): boolean {
    this.machine.vdp.drawing = drawing;
    if (!this.frameRunner) this.machine.runFrame();
    else if (!this.frameRunner()) return false;
    const answer = this.answersTapePrompts && !this.input.typing ? cassetteAnswer(this.machine) : undefined;
    this.input.endFrame();
    if (answer) this.tap([answer]);
    return true;
  }
}
