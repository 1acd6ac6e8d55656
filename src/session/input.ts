// The user's hands: keys that are held, and a queue of strokes, each of which stays down until the program has seen it.
import { decidingColumn, type Key, type Keyboard } from '../machines/ti99/keyboard.ts';

export interface Stroke {
  readonly keys: readonly Key[];
  /** The frames to wait for the program to look at the keys, before going on regardless. */
  readonly patience: number;
  /** While true, the stroke stays down after it was seen, unless another is waiting. */
  held: boolean;
  /** The frames in which the program must scan it, if more than one. */
  readonly scans?: number;
  /** Lifts the alpha lock meanwhile, so that a small letter comes out small. */
  readonly unlocked?: boolean;
}

export const TYPING_PATIENCE = 3600;

/** Programs throw away a scan or two before they take a line. This waits until one is really listening. */
export const PAUSE: Stroke = { keys: [], patience: TYPING_PATIENCE, held: false, scans: 2 };

const MODIFIERS: readonly Key[] = ['SHIFT', 'FCTN', 'CTRL'];
const ANY_COLUMN = 0xff;
const JOYSTICKS = 0xc0;
/** The columns that the firmware polls for QUIT and CLEAR. A read of these is no sign that typing is being taken. */
const POLLED_ANYWAY = 0x09;
/** A program that reads single columns is taken to have seen a key after this many frames in which it read its column. */
const FRAMES_FOR_OWN_SCAN = 3;
const AWAY_FRAMES = 4;
const RELEASE_DELAY_LIMIT = 30;
const JOYSTICK_MEMORY_FRAMES = 60;

export class Input {
  private readonly held = new Set<Key>();
  /** Held keys that the program has not read yet, with their age in frames and whether they have been let go. */
  private readonly unseen = new Map<Key, { age: number; released: boolean }>();
  private readonly queue: Stroke[] = [];
  /** The stroke that is down, or was the last to be, until its release has been seen too. */
  private current: Stroke | undefined;
  private down = false;
  private frames = 0;
  /** How long the program took to see the last key go down. */
  private framesToSee = 0;
  private sweeps = 0;
  private ownScanFrames = 0;
  private framesSinceJoystick = JOYSTICK_MEMORY_FRAMES;
  private lock: boolean;

  constructor(private readonly keyboard: Keyboard) {
    this.lock = keyboard.alphaLock;
  }

  get alphaLock(): boolean {
    return this.lock;
  }

  set alphaLock(down: boolean) {
    this.lock = down;
    this.apply();
  }

  /** Whether strokes are waiting or down. */
  get typing(): boolean {
    return this.down || this.lifting || this.queue.length > 0;
  }

  get joystickInUse(): boolean {
    return this.framesSinceJoystick < JOYSTICK_MEMORY_FRAMES;
  }

  keyDown(key: Key): void {
    if (!this.held.has(key) || this.unseen.has(key)) this.unseen.set(key, { age: 0, released: false });
    this.held.add(key);
    this.apply();
  }

  /** A key that the program has not read yet stays down until it has, or for half a second. */
  keyUp(key: Key): void {
    const waiting = this.unseen.get(key);
    if (waiting) waiting.released = true;
    else this.held.delete(key);
    this.apply();
  }

  /** Holds exactly these keys, at once. */
  hold(keys: readonly Key[]): void {
    this.held.clear();
    this.unseen.clear();
    for (const key of keys) this.held.add(key);
    if (this.current) this.current.held = false;
    for (const stroke of this.queue) stroke.held = false;
    this.apply();
  }

  enqueue(stroke: Stroke): void {
    this.queue.push(stroke);
    if (!this.current) this.startNext();
  }

  cancelTyping(): void {
    this.queue.length = 0;
    this.current = undefined;
    this.down = false;
    this.apply();
  }

  /** Learns what the program read in the frame that just ended, and moves the hands on. */
  endFrame(): void {
    const { scanned, swept } = this.keyboard;
    this.keyboard.scanned = this.keyboard.swept = 0;
    this.framesSinceJoystick = scanned & JOYSTICKS ? 0 : Math.min(this.framesSinceJoystick + 1, JOYSTICK_MEMORY_FRAMES);
    if (this.unseen.size > 0) this.ageUnseen(scanned, swept);
    if (!this.current) return;
    if (!this.wasSeen(this.current, scanned, swept)) return this.frames === 1 ? this.apply() : undefined;
    if (!this.down) {
      if (this.hasBeenAway(this.current) && this.queue.at(0)?.keys.length) this.queue.unshift(PAUSE);
      this.startNext();
    } else if (!this.current.held || this.queue.length > 0) {
      this.framesToSee = this.frames;
      this.startPhase(false);
    }
  }

  /** Sets the keyboard from the hands, as is needed after a restore. */
  apply(): void {
    const { current, down, lifting } = this;
    const keys = current?.keys.filter((key) => down || (lifting && MODIFIERS.includes(key))) ?? [];
    this.keyboard.hold([...this.held, ...keys]);
    this.keyboard.alphaLock = this.lock && !(current?.unlocked && (down || lifting));
  }

  /** The firmware reads the modifiers half a frame after the key, so they come up a frame after it does. */
  private get lifting(): boolean {
    return this.current !== undefined && !this.down && this.frames === 0;
  }

  /** Whether a typed key sent the program off to do something, as a menu's does: its release took far longer to be seen. */
  private hasBeenAway({ keys, patience }: Stroke): boolean {
    return keys.length > 0 && patience === TYPING_PATIENCE && this.frames > 2 * this.framesToSee + AWAY_FRAMES;
  }

  private wasSeen(stroke: Stroke, scanned: number, swept: number): boolean {
    const column = 1 << decidingColumn(stroke.keys);
    if (swept & column) this.sweeps++;
    else if (scanned & (stroke.keys.length > 0 ? column : ANY_COLUMN) & ~POLLED_ANYWAY) this.ownScanFrames++;
    const seen = this.sweeps >= (this.down ? (stroke.scans ?? 1) : 1) || this.ownScanFrames >= FRAMES_FOR_OWN_SCAN;
    return ++this.frames >= stroke.patience || seen;
  }

  private ageUnseen(scanned: number, swept: number): void {
    for (const [key, waiting] of this.unseen) {
      const columns = 1 << decidingColumn([key]);
      const read = (swept | (scanned & ~POLLED_ANYWAY)) & columns;
      if (!read && ++waiting.age < RELEASE_DELAY_LIMIT) continue;
      this.unseen.delete(key);
      if (waiting.released) this.keyUp(key);
    }
  }

  private startNext(): void {
    this.current = this.queue.shift();
    this.startPhase(this.current !== undefined);
  }

  private startPhase(down: boolean): void {
    this.down = down;
    this.frames = this.sweeps = this.ownScanFrames = this.keyboard.scanned = this.keyboard.swept = 0;
    this.apply();
  }
}
