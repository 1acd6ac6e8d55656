// The TMS9918A video processor (the 9929A in PAL consoles) with its 16K of RAM.
// A frame starts as the frame flag is raised, just below the picture. The beam is lazy: lines are scanned only when
// something is about to change them or to read their result, which is exact and usually means all at once.
// Left out: the 4K addressing mode, and the limit on how fast the processor may use the ports.
import { Background } from './background.ts';
import { Layout } from './layout.ts';
import { ACTIVE_LINES, BORDER_LINES, BORDER_WIDTH, PICTURE_HEIGHT, PICTURE_WIDTH, type Picture } from './picture.ts';
import { Sprites } from './sprites.ts';

/** A frame's length in lines and in cycles of the processor's clock. */
export interface VideoStandard {
  readonly lines: number;
  readonly frameCycles: number;
}

export interface Tms9918aState {
  ram: Uint8Array;
  registers: number[];
  address: number;
  readAhead: number;
  secondByteNext: boolean;
  status: number;
  nextLine: number;
}

const FRAME_FLAG = 0x80;
const FIFTH_SPRITE = 0x40;
const COINCIDENCE = 0x20;
const SPRITE_NUMBER = 0x1f;

export class Tms9918a {
  readonly ram = new Uint8Array(0x4000);
  readonly registers = new Uint8Array(8);
  readonly layout = new Layout();
  readonly picture: Picture = {
    width: PICTURE_WIDTH,
    height: PICTURE_HEIGHT,
    pixels: new Uint8Array(PICTURE_WIDTH * PICTURE_HEIGHT),
  };
  /** Whether only four sprites show on a line. The status register acts as if so either way. */
  spriteLimit = true;
  address = 0;
  status = 0;
  /** Whether the control port has had the first of its two bytes. */
  secondByteNext = false;

  private readAhead = 0;
  private isDrawing = true;
  /** The next line to scan, counted from the first active one, and the tick at which the beam reaches it. */
  private nextLine = -BORDER_LINES;
  private nextLineTick = 0;
  private readonly lineTicks: Int32Array;
  private readonly background = new Background(this.ram, this.layout, this.picture.pixels);
  private readonly sprites = new Sprites(this.ram, this.layout);

  constructor({ lines, frameCycles }: VideoStandard) {
    // The flag rises a line after the last active one. The border below is painted as the frame ends.
    const firstLine = lines - ACTIVE_LINES - 1 - BORDER_LINES;
    this.lineTicks = Int32Array.from({ length: BORDER_LINES + ACTIVE_LINES + 1 }, (_, line) =>
      line < BORDER_LINES + ACTIVE_LINES ? ((firstLine + line) * frameCycles) / lines : 0x3fffffff,
    );
    this.moveBeam(-BORDER_LINES);
    this.registersChanged();
  }

  /** Whether to paint the picture. The status register is right either way. */
  get drawing(): boolean {
    return this.isDrawing;
  }

  /** No note is kept of what changes while nothing is painted. */
  set drawing(drawing: boolean) {
    if (drawing && !this.isDrawing) this.background.invalidate();
    this.isDrawing = drawing;
  }

  /** The interrupt output is no latch: it is the frame flag AND the enable bit. */
  get interrupting(): boolean {
    return (this.status & FRAME_FLAG) !== 0 && this.layout.interruptEnabled;
  }

  /** The address of the byte that the next data read gives. */
  get readPosition(): number {
    return (this.address - 1) & 0x3fff;
  }

  reset(tick: number): void {
    this.writeRegister(0, 0, tick);
    this.writeRegister(1, 0, tick);
    this.status = 0;
    this.secondByteNext = false;
  }

  readData(): number {
    const value = this.readAhead;
    this.readAhead = this.ram[this.address];
    this.address = (this.address + 1) & 0x3fff;
    this.secondByteNext = false;
    return value;
  }

  writeData(value: number, tick: number): void {
    this.store(this.address, value, tick);
    this.readAhead = value;
    this.address = (this.address + 1) & 0x3fff;
    this.secondByteNext = false;
  }

  /** Reading clears the three flags. */
  readStatus(tick: number): number {
    this.scanTo(tick);
    const { status } = this;
    this.status &= SPRITE_NUMBER;
    this.secondByteNext = false;
    return status;
  }

  /** Both control bytes go into the address counter, whatever they turn out to mean. */
  writeControl(value: number, tick: number): void {
    if (!this.secondByteNext) {
      this.address = (this.address & 0x3f00) | value;
      this.secondByteNext = true;
      return;
    }
    this.address = ((value << 8) | (this.address & 0xff)) & 0x3fff;
    this.secondByteNext = false;
    if (value & 0x80) this.writeRegister(value & 7, this.address & 0xff, tick);
    else if ((value & 0x40) === 0) this.readData();
  }

  /** Changes a byte of RAM, leaving the ports as they are. */
  store(address: number, value: number, tick: number): void {
    if (this.ram[address] === value) return;
    this.scanTo(tick);
    this.ram[address] = value;
    if (this.drawing) this.background.noteWrite(address);
    this.sprites.noteWrite(address);
  }

  /** Changes a register, leaving the ports as they are. */
  writeRegister(register: number, value: number, tick: number): void {
    if (this.registers[register] === value) return;
    this.scanTo(tick);
    this.registers[register] = value;
    this.registersChanged();
  }

  endFrame(): void {
    while (this.nextLine < ACTIVE_LINES) this.scanLine(this.nextLine++);
    if (this.drawing) for (let line = 0; line < BORDER_LINES; line++) this.background.draw(ACTIVE_LINES + line);
    this.status |= FRAME_FLAG;
    this.moveBeam(-BORDER_LINES);
  }

  /** Paints the whole picture from the present state, as after a restore or at a breakpoint. Changes no state. */
  repaint(): void {
    const { status, drawing } = this;
    this.drawing = true;
    for (let line = -BORDER_LINES; line < ACTIVE_LINES + BORDER_LINES; line++) this.scanLine(line);
    this.status = status;
    this.drawing = drawing;
  }

  /** The beam is brought up to `tick` first, so that equal machines give equal states. */
  capture(tick: number): Tms9918aState {
    this.scanTo(tick);
    const { address, readAhead, secondByteNext, status, nextLine } = this;
    return {
      ram: this.ram.slice(),
      registers: [...this.registers],
      address,
      readAhead,
      secondByteNext,
      status,
      nextLine,
    };
  }

  restore(state: Tms9918aState): void {
    this.ram.set(state.ram);
    this.registers.set(state.registers);
    ({
      address: this.address,
      readAhead: this.readAhead,
      secondByteNext: this.secondByteNext,
      status: this.status,
    } = state);
    this.moveBeam(state.nextLine);
    this.registersChanged();
  }

  private registersChanged(): void {
    this.layout.update(this.registers);
    this.background.invalidate();
    this.sprites.invalidate();
  }

  private moveBeam(line: number): void {
    this.nextLine = line;
    this.nextLineTick = this.lineTicks[line + BORDER_LINES];
  }

  private scanTo(tick: number): void {
    while (tick >= this.nextLineTick) {
      this.scanLine(this.nextLine);
      this.moveBeam(this.nextLine + 1);
    }
  }

  private scanLine(line: number): void {
    if (this.drawing) this.background.draw(line);
    if (line < 0 || line >= ACTIVE_LINES) return;
    const { sprites } = this;
    const crossing = sprites.crossing(line);

    // The number follows the scan until a fifth sprite freezes it, which it can do only while the frame flag is clear.
    if ((this.status & FIFTH_SPRITE) === 0) {
      const fifth = crossing === 0 ? -1 : sprites.fifthOf(crossing);
      this.status = (this.status & ~SPRITE_NUMBER) | (fifth < 0 ? sprites.last : fifth);
      if (fifth >= 0 && (this.status & FRAME_FLAG) === 0) this.status |= FIFTH_SPRITE;
    }
    if (crossing === 0) return;

    const mayTouch = (crossing & (crossing - 1)) !== 0 && (this.status & COINCIDENCE) === 0;
    if (!mayTouch && !this.drawing) return;
    sprites.fetch(line, crossing, this.spriteLimit);
    if (mayTouch && sprites.touch()) this.status |= COINCIDENCE;
    if (!this.drawing) return;
    const start = (line + BORDER_LINES) * PICTURE_WIDTH + BORDER_WIDTH;
    this.background.spoil(line, sprites.draw(this.picture.pixels, start));
  }
}
