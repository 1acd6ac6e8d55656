/**
 * The top of VDP RAM, where TI's controller keeps its open files. Ours needs none of it, but programs count on the
 * room that it takes, and read from it which drive and file were used last.
 */
import type { Guest } from '../../machines/ti99/guest.ts';
import { bytesOf } from '../../media/bytes.ts';
import { DESCRIPTOR_HEAD, writeDescriptor, type FileEntry } from '../../media/file/descriptor.ts';
import { NAME_LENGTH, nameAt } from '../../media/file/names.ts';
import { DEVICE_NAME_END } from '../pab.ts';

export const CRU_BASE = 0x1100;
const DEFAULT_FILES = 3;
export const MOST_FILES = 16;

/** The scratchpad word that holds the highest VDP address left to programs. */
const FREE_TOP = 0x8370;
const VDP_TOP = 0x3fff;

/** From low to high: a header, a buffer for each file, and a part that all files share. */
const HEADER_SIZE = 5;
const HEADER_MARK = 0xaa;
const FILE_SIZE = 518;
const SHARED_SIZE = 529;
/** In a file's buffer, its drive's number and then its descriptor. */
const FILE_DRIVE = 5;
const FILE_DESCRIPTOR = 6;
/** Back from the top: >3EEB has the last drive, and >3FF5 the last drive and file name. */
const LAST_DRIVE = 0x114;
const LAST_NAME = 0x0a;

export interface BuffersState {
  /** The highest address of the area. */
  readonly top: number;
  readonly files: number;
}

export class Buffers {
  state: BuffersState = { top: VDP_TOP, files: DEFAULT_FILES };

  constructor(private readonly guest: Guest) {}

  /** Takes room below whatever other cards have taken. */
  powerUp(): void {
    const top = this.guest.padWord(FREE_TOP);
    this.state = { top: top > VDP_TOP / 2 && top < VDP_TOP ? top : VDP_TOP, files: DEFAULT_FILES };
    this.guest.setVdpBytes(this.header, new Uint8Array(this.state.top + 1 - this.header));
    this.resize(DEFAULT_FILES);
  }

  resize(files: number): void {
    const { top } = this.state;
    this.state = { top, files };
    this.guest.setVdpBytes(this.header, [HEADER_MARK, top >> 8, top, CRU_BASE >> 8, files]);
    for (let slot = 0; slot < files; slot++) this.release(slot);
    this.guest.setPadWord(FREE_TOP, this.header - 1);
  }

  /** A program that has put its own data over the header is spared all further writes. */
  get intact(): boolean {
    const [mark, , , cru] = this.guest.vdpBytes(this.header, HEADER_SIZE);
    return mark === HEADER_MARK && cru === CRU_BASE >> 8;
  }

  noteAccess(drive: number, name: string): void {
    if (!this.intact) return;
    this.guest.setVdp(this.state.top - LAST_DRIVE, drive);
    this.guest.setVdpBytes(this.state.top - LAST_NAME, [drive, ...bytesOf(name.padEnd(NAME_LENGTH))]);
  }

  /** Shows a file's descriptor in a buffer, and leaves a pointer to it in the scratchpad. */
  show(slot: number, drive: number, entry: FileEntry): void {
    if (!this.intact) return;
    const descriptor = new Uint8Array(DESCRIPTOR_HEAD);
    writeDescriptor(descriptor, entry);
    this.guest.setVdpBytes(this.buffer(slot) + FILE_DRIVE, [drive, ...descriptor]);
    this.guest.setPadWord(DEVICE_NAME_END, this.buffer(slot) + FILE_DESCRIPTOR);
  }

  /** A buffer is free if the name in it begins with zero. */
  release(slot: number): void {
    if (this.intact) this.guest.setVdp(this.buffer(slot) + FILE_DESCRIPTOR, 0);
  }

  /** Whether a buffer still shows a file. Programs drop their files by clearing the buffers. */
  shows(slot: number, name: string): boolean {
    return nameAt(this.guest.vdpBytes(this.buffer(slot) + FILE_DESCRIPTOR, NAME_LENGTH), 0) === name;
  }

  private get header(): number {
    return this.state.top + 1 - SHARED_SIZE - this.state.files * FILE_SIZE - HEADER_SIZE;
  }

  private buffer(slot: number): number {
    return this.header + HEADER_SIZE + slot * FILE_SIZE;
  }
}
