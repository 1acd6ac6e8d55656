// The processor's view of its 64K: a table of 256-byte pages over one array of words, with devices behind the rest.

/** Whatever answers at the addresses that are not plain memory. Addresses are even, values are words. */
export interface MappedDevices {
  read(address: number): number;
  write(address: number, value: number): void;
  /** What a read would give, with no side effect. */
  peek(address: number): number;
}

/** Told of each access to a watched page. A write is reported before it lands. */
export type MemoryWatcher = (address: number, value: number, isWrite: boolean) => void;

export type Access = 'rom' | 'ram';

/** RAM in chunks. Chunks that did not change are the same objects as in the capture before; never write to one. */
export type MemoryState = readonly Uint16Array[];

// A page's entry is the index of its first word, which is a multiple of 128, plus its wait states.
// A negative entry sends the access down the slow path.
export const PAGE_WAITS = 0x7f;
export const PAGE_START = ~0x7f;
const DEVICE = -0x80;
const CHUNK_WORDS = 0x800;

export class MemoryMap {
  /** All RAM and then all ROM, mapped or not. */
  readonly words: Uint16Array;
  /** The tables that the processor reads. They differ from the true mapping only in watched pages. */
  readonly readPages = new Int32Array(256).fill(DEVICE);
  readonly writePages = new Int32Array(256).fill(DEVICE);
  /** What answers in each page wherever its entry is not plain memory. */
  readonly devices: MappedDevices[];
  /** Counts the changes of the map, so that whoever has kept a page's entry can tell that it may be stale. */
  remappings = 0;

  private readonly readMapping = new Int32Array(256).fill(DEVICE);
  private readonly writeMapping = new Int32Array(256).fill(DEVICE);
  private readonly watched = new Uint8Array(256);
  private watcher: MemoryWatcher | null = null;
  private readonly chunks: Uint16Array[];
  /** The chunks that have been writable since the last capture; no other can have changed. */
  private readonly exposed: Uint8Array;

  constructor(devices: MappedDevices, ramWords: number, romWords: number) {
    this.devices = new Array<MappedDevices>(256).fill(devices);
    const chunkCount = Math.ceil(ramWords / CHUNK_WORDS);
    this.words = new Uint16Array(chunkCount * CHUNK_WORDS + romWords);
    this.chunks = new Array<Uint16Array>(chunkCount).fill(new Uint16Array(CHUNK_WORDS));
    this.exposed = new Uint8Array(chunkCount).fill(1);
  }

  /** The index in `words` at which ROM starts. */
  get romStart(): number {
    return this.chunks.length * CHUNK_WORDS;
  }

  get isWatched(): boolean {
    return this.watcher !== null;
  }

  /** Copies big-endian bytes into `words`. */
  load(index: number, bytes: Uint8Array): void {
    const { words } = this;
    for (let at = 0; at < bytes.length; at += 2) words[index + (at >> 1)] = (bytes[at] << 8) | (bytes[at + 1] ?? 0);
    this.exposed.fill(1);
  }

  /** Changes one of `words`, whether or not it is mapped. */
  store(index: number, word: number): void {
    this.words[index] = word;
    this.exposed[(index / CHUNK_WORDS) | 0] = 1;
  }

  /** Copies a stretch of `words` out as big-endian bytes. */
  bytes(index: number, length: number): Uint8Array {
    return new Uint8Array(length).map((_, at) => this.words[index + (at >> 1)] >> (at & 1 ? 0 : 8));
  }

  /** Shows `words` from `index` at an address. Writes to ROM go to the devices, which is how banks are switched. */
  map(address: number, length: number, index: number, access: Access, waits: number): void {
    const end = (address + length) >> 8;
    for (let page = address >> 8; page < end; page++, index += 128) {
      this.setPage(page, index | waits, (access === 'ram' ? index : DEVICE) | waits);
      if (access === 'ram') this.exposed[(index / CHUNK_WORDS) | 0] = 1;
    }
  }

  /** Without `devices`, the pages keep those that they had, which at first are the map's own. */
  mapDevices(address: number, length: number, waits: number, devices?: MappedDevices): void {
    const end = (address + length) >> 8;
    if (devices) this.devices.fill(devices, address >> 8, end);
    for (let page = address >> 8; page < end; page++) this.setPage(page, DEVICE | waits, DEVICE | waits);
  }

  /** Reports accesses to the given pages, or to all. Pages that nobody watches stay on the fast path. */
  watch(watcher: MemoryWatcher | null, pages?: Iterable<number>): void {
    this.watcher = watcher;
    this.watched.fill(watcher && !pages ? 1 : 0);
    if (watcher) for (const page of pages ?? []) this.watched[page] = 1;
    for (let page = 0; page < 256; page++) this.setPage(page, this.readMapping[page], this.writeMapping[page]);
  }

  /** Reads the word that holds an address, as the processor would, but takes no wait states. */
  read(address: number): number {
    const entry = this.readMapping[address >> 8];
    const value = entry < 0 ? this.devices[address >> 8].read(address & 0xfffe) : this.words[wordIndex(entry, address)];
    if (this.watched[address >> 8] !== 0) this.watcher?.(address & 0xfffe, value, false);
    return value;
  }

  write(address: number, value: number): void {
    if (this.watched[address >> 8] !== 0) this.watcher?.(address & 0xfffe, value & 0xffff, true);
    const entry = this.writeMapping[address >> 8];
    if (entry < 0) this.devices[address >> 8].write(address & 0xfffe, value & 0xffff);
    else this.words[wordIndex(entry, address)] = value;
  }

  peek(address: number): number {
    const entry = this.readMapping[(address >> 8) & 0xff];
    return entry < 0
      ? this.devices[(address >> 8) & 0xff].peek(address & 0xfffe)
      : this.words[wordIndex(entry, address)];
  }

  peekByte(address: number): number {
    return (this.peek(address) >> (address & 1 ? 0 : 8)) & 0xff;
  }

  /** Changes a byte of RAM with no side effect. Returns false where there is no RAM. */
  pokeByte(address: number, value: number): boolean {
    const entry = this.writeMapping[(address >> 8) & 0xff];
    if (entry < 0) return false;
    const index = wordIndex(entry, address);
    this.words[index] = withByte(this.words[index], address, value);
    return true;
  }

  /** The index in `words` of the word at an address, or -1 where a device answers. */
  indexOf(address: number): number {
    const entry = this.readMapping[address >> 8];
    return entry < 0 ? -1 : wordIndex(entry, address);
  }

  /** The index in `words` of a workspace whose sixteen registers lie one after another in like RAM, or else -1. */
  workspaceIndex(address: number): number {
    const entry = this.writePages[address >> 8];
    const isWhole = (address & 0xff) <= 0xe0 || this.writePages[((address >> 8) + 1) & 0xff] === entry + 128;
    return entry >= 0 && isWhole ? wordIndex(entry, address) : -1;
  }

  isRam(address: number): boolean {
    return this.writeMapping[(address >> 8) & 0xff] >= 0;
  }

  waitsAt(address: number): number {
    return this.readMapping[address >> 8] & PAGE_WAITS;
  }

  capture(): MemoryState {
    for (let chunk = 0; chunk < this.chunks.length; chunk++) {
      const start = chunk * CHUNK_WORDS;
      if (this.exposed[chunk] && this.differs(start, this.chunks[chunk])) {
        this.chunks[chunk] = this.words.slice(start, start + CHUNK_WORDS);
      }
    }
    this.exposeMappedChunks();
    return [...this.chunks];
  }

  restore(state: MemoryState): void {
    for (let chunk = 0; chunk < this.chunks.length; chunk++) {
      if (this.exposed[chunk] || state[chunk] !== this.chunks[chunk]) this.words.set(state[chunk], chunk * CHUNK_WORDS);
      this.chunks[chunk] = state[chunk];
    }
    this.exposeMappedChunks();
  }

  private setPage(page: number, read: number, write: number): void {
    this.remappings = (this.remappings + 1) & 0x3fffffff;
    const detour = this.watched[page] === 0 ? 0 : DEVICE;
    this.readMapping[page] = read;
    this.writeMapping[page] = write;
    this.readPages[page] = read | detour;
    this.writePages[page] = write | detour;
  }

  private differs(start: number, chunk: Uint16Array): boolean {
    const { words } = this;
    for (let at = 0; at < CHUNK_WORDS; at++) if (words[start + at] !== chunk[at]) return true;
    return false;
  }

  private exposeMappedChunks(): void {
    this.exposed.fill(0);
    for (const entry of this.writeMapping) if (entry >= 0) this.exposed[(entry / CHUNK_WORDS) | 0] = 1;
  }
}

function wordIndex(entry: number, address: number): number {
  return (entry & PAGE_START) | ((address >> 1) & 0x7f);
}

/** A word with the half that an address names replaced. The even address is the high half. */
export function withByte(word: number, address: number, byte: number): number {
  return address & 1 ? (word & 0xff00) | (byte & 0xff) : (word & 0xff) | ((byte & 0xff) << 8);
}
