// The console's chips and how they are wired: what answers at each address and CRU bit, and what interrupts.
import { Grom } from '../../chips/grom.ts';
import { Tms9919 } from '../../chips/sound/tms9919.ts';
import { Cpu, NO_INTERRUPT } from '../../chips/tms9900/cpu.ts';
import { MemoryMap } from '../../chips/tms9900/memory-map.ts';
import { rehearse } from '../../chips/tms9900/rehearsal.ts';
import { TMS9900 } from '../../chips/tms9900/tms9900.ts';
import { Tms9901 } from '../../chips/tms9901.ts';
import { Tms9918a, type VideoStandard } from '../../chips/tms9918a/tms9918a.ts';
import type { Cartridge } from '../../media/cartridge/cartridge.ts';
import type { Firmware } from '../../media/firmware/firmware.ts';
import type { AccessObserver } from '../access.ts';
import { CardSlots } from './card-slots.ts';
import { CartridgePort } from './cartridge-port.ts';
import type { CassettePort } from './cassette-port.ts';
import { ExpansionRam, SAMS_CRU_BASE } from './expansion-ram.ts';
import { ALPHA_LOCK_ROW, Keyboard } from './keyboard.ts';
import { mapPorts } from './ports.ts';
import type { SpeechPort } from './speech-port.ts';
import { CLOCK_RATE, FAST_BUS, NTSC, PAL } from './timing.ts';

export interface ConsoleOptions {
  /** The console's ROM and GROM, ours or TI's. */
  readonly firmware: Firmware;
  readonly cartridge?: Cartridge;
  readonly pal?: boolean;
  readonly sams?: boolean;
}

/** Native code that stands in for the console ROM. */
export interface NativeRom {
  /** Sees every read of the ROM, and gives the word. */
  read(address: number, word: number): number;
  /** An illegal opcode was fetched from the ROM. Returns true if it was a call to native code. */
  trap(opcode: number): boolean;
}

// The 9901's interrupt inputs and pins.
const VDP_LINE = 2;
const FIRST_ROW_LINE = 3;
const LAST_ROW_LINE = 10;
const COLUMN_PIN = 2;
const ALPHA_LOCK_PIN = 5;
const MOTOR_1_PIN = 6;
const MOTOR_2_PIN = 7;
const AUDIO_GATE_PIN = 8;
const TAPE_OUT_PIN = 9;
const TAPE_IN_PIN = 11;

const FIRST_CARD_BIT = 0x800;
/** The scratchpad's words come first, in a chunk with any small cartridge RAM, so that both always count as mapped. */
const CARTRIDGE_RAM = 0x80;

export class ConsoleBus {
  readonly standard: VideoStandard;
  readonly memory: MemoryMap;
  readonly cpu: Cpu;
  readonly vdp: Tms9918a;
  readonly grom: Grom;
  readonly sound = new Tms9919(CLOCK_RATE);
  readonly keyboard = new Keyboard();
  readonly psi = new Tms9901({
    readInterruptInput: (line) => this.readInterruptInput(line),
    readPin: (pin) => this.readPin(pin),
    writePin: (pin, level) => this.writePin(pin, level),
  });
  readonly cartridgePort: CartridgePort;
  readonly expansion: ExpansionRam;
  readonly slots: CardSlots;
  cassette: CassettePort | null = null;
  speech: SpeechPort | null = null;
  /** Set through `observe`. */
  observer: AccessObserver | null = null;
  /** While native code accesses a single byte, its address, so that the observer is told of that byte alone. */
  byteInUse = -1;
  private nativeRom: NativeRom | null = null;

  constructor({ firmware, cartridge, pal = false, sams = false }: ConsoleOptions) {
    const expansionStart = Math.ceil((CARTRIDGE_RAM + CartridgePort.ramBytes(cartridge) / 2) / 0x800) * 0x800;
    const memory = new MemoryMap(
      {
        read: (address) => this.readDevice(address),
        write: (address, value) => this.writeDevice(address, value),
        peek: (address) => this.peekDevice(address),
      },
      expansionStart + ExpansionRam.words(sams),
      0x1000 + CardSlots.ROM_WORDS + CartridgePort.romBytes(cartridge) / 2,
    );
    const cardRoms = memory.romStart + 0x1000;
    memory.load(memory.romStart, firmware.rom);
    memory.map(0x0000, 0x2000, memory.romStart, 'rom', FAST_BUS);
    for (let mirror = 0x8000; mirror < 0x8400; mirror += 0x100) memory.map(mirror, 0x100, 0, 'ram', FAST_BUS);
    this.memory = memory;
    this.expansion = new ExpansionRam(sams, memory, expansionStart);
    this.slots = new CardSlots(memory, cardRoms);
    this.cartridgePort = new CartridgePort(cartridge, memory, cardRoms + CardSlots.ROM_WORDS, CARTRIDGE_RAM);

    this.standard = pal ? PAL : NTSC;
    this.vdp = new Tms9918a(this.standard);
    this.grom = createGrom(firmware, cartridge);
    this.cpu = new Cpu(TMS9900, memory, {
      readCru: (bit) => this.readCru(bit),
      writeCru: (bit, value) => this.writeCru(bit, value),
      trap: (opcode) => this.trap(opcode),
    });
    mapPorts(this);
    rehearse(TMS9900);
  }

  /** The column that the 9901 selects. */
  get keyboardColumn(): number {
    return (this.psi.outputs >> COLUMN_PIN) & 7;
  }

  get isNative(): boolean {
    return this.nativeRom !== null;
  }

  useNativeRom(nativeRom: NativeRom): void {
    this.nativeRom = nativeRom;
    this.memory.mapDevices(0x0000, 0x2000, FAST_BUS);
  }

  /** Attaches an observer, or with null removes it. `pages` limits the processor's accesses to some 256-byte pages. */
  observe(observer: AccessObserver | null, pages?: Iterable<number>): void {
    this.observer = observer;
    if (!observer) return this.memory.watch(null);
    this.memory.watch((address, word, isWrite) => {
      const { byteInUse } = this;
      if (byteInUse < 0) observer('cpu', address, word, isWrite, 2);
      else observer('cpu', byteInUse, (word >> (byteInUse & 1 ? 0 : 8)) & 0xff, isWrite, 1);
    }, pages);
  }

  /** Whatever the 9901 asks for reaches the processor as level 1. */
  updateInterrupt(): void {
    this.cpu.interruptLevel = this.psi.request(this.vdp.interrupting ? 1 << VDP_LINE : 0) === 0 ? NO_INTERRUPT : 1;
  }

  readVdpData(): number {
    const value = this.vdp.readData();
    this.observer?.('vdp', (this.vdp.readPosition - 1) & 0x3fff, value, false, 1);
    return value;
  }

  writeVdpData(value: number): void {
    this.observer?.('vdp', this.vdp.address, value, true, 1);
    this.vdp.writeData(value, this.cpu.tick);
  }

  readVdpStatus(): number {
    const status = this.vdp.readStatus(this.cpu.tick);
    this.updateInterrupt();
    return status;
  }

  writeVdpControl(value: number): void {
    const isRegisterWrite = value >= 0x80 && this.vdp.secondByteNext;
    if (isRegisterWrite) this.observer?.('vdp-register', value & 7, this.vdp.address & 0xff, true, 1);
    this.vdp.writeControl(value, this.cpu.tick);
    if (isRegisterWrite) this.updateInterrupt();
  }

  readGromData(): number {
    const { grom } = this;
    if (this.observer !== null) this.observer('grom', grom.position, grom.bytes[grom.position], false, 1);
    return grom.readData();
  }

  writeGromData(value: number): void {
    this.observer?.('grom', this.grom.position, value, true, 1);
    this.grom.writeData(value);
  }

  writeSound(value: number): void {
    this.observer?.('sound', 0, value, true, 1);
    this.sound.write(value, this.cpu.tick);
  }

  /** The 9901 repeats through the first 512 bits. A slot's bit 0 reads back, as on most cards; other bits read as 0. */
  readCru(bit: number): boolean {
    const value =
      bit < 0x200
        ? this.psi.read(bit & 31, this.cpu.interruptLevel !== NO_INTERRUPT)
        : bit >= FIRST_CARD_BIT && (bit & 0x7f) === 0 && this.slots.isOn(bit << 1);
    this.observer?.('cru', bit, Number(value), false, 1);
    return value;
  }

  /** A bit for each pressed row of the selected column, as eight reads of the 9901 give them. */
  readKeyRows(): number {
    const { keyboard, psi } = this;
    const lockAnswers = keyboard.alphaLock && psi.drivesLow(ALPHA_LOCK_PIN);
    if (this.observer === null && !lockAnswers && psi.readsInputs(LAST_ROW_LINE))
      return keyboard.readColumn(this.keyboardColumn);
    let rows = 0;
    for (let row = 0; row < 8; row++) if (!this.readCru(FIRST_ROW_LINE + row)) rows |= 1 << row;
    return rows;
  }

  writeCru(bit: number, value: boolean): void {
    this.observer?.('cru', bit, Number(value), true, 1);
    if (bit < 0x200) {
      this.psi.write(bit & 31, value, this.cpu.tick);
      if ((bit & 16) !== 0) return;
      this.updateInterrupt();
      this.cpu.limit = Math.min(this.cpu.limit, this.psi.nextInterrupt);
    } else if (bit < FIRST_CARD_BIT) {
      this.cartridgePort.writeCru(bit, value);
    } else if (this.expansion.sams && bit >> 7 === SAMS_CRU_BASE >> 8) {
      this.expansion.writeCru(bit & 0x7f, value);
    } else if ((bit & 0x7f) === 0) {
      this.slots.switchCard(bit << 1, value);
    }
  }

  private readDevice(address: number): number {
    const word = this.peekDevice(address);
    return address < 0x2000 && this.nativeRom ? this.nativeRom.read(address, word) : word;
  }

  private peekDevice(address: number): number {
    if (address < 0x2000) return this.memory.words[this.memory.romStart + (address >> 1)];
    if (address < 0x6000) return this.expansion.registersVisible ? this.expansion.readRegister(address) : 0;
    return this.cartridgePort.read(address);
  }

  private writeDevice(address: number, word: number): void {
    if (address >> 13 === 3) this.cartridgePort.write(address, word);
    else if (address >> 13 === 2 && this.expansion.registersVisible) this.expansion.writeRegister(address, word);
  }

  private trap(opcode: number): boolean {
    const block = ((this.cpu.pc - 2) & 0xffff) >> 13;
    if (block === 0) return this.nativeRom?.trap(opcode) ?? false;
    return block === 2 && (this.slots.selected?.trap(opcode) ?? false);
  }

  private readInterruptInput(line: number): boolean {
    if (line === VDP_LINE) return !this.vdp.interrupting;
    const row = line - FIRST_ROW_LINE;
    if (row < 0 || row > 7) return true;
    if (row === ALPHA_LOCK_ROW && this.keyboard.alphaLock && this.psi.drivesLow(ALPHA_LOCK_PIN)) return false;
    return ((this.keyboard.readColumn(this.keyboardColumn) >> row) & 1) === 0;
  }

  private readPin(pin: number): boolean {
    if (pin === TAPE_IN_PIN) return this.cassette?.input(this.cpu.tick) ?? false;
    return pin < 12 || this.readInterruptInput(22 - pin);
  }

  private writePin(pin: number, level: boolean): void {
    const { cassette } = this;
    if (!cassette) return;
    if (pin === MOTOR_1_PIN || pin === MOTOR_2_PIN) cassette.setMotor(pin - MOTOR_1_PIN + 1, level, this.cpu.tick);
    else if (pin === AUDIO_GATE_PIN) cassette.setAudible(!level, this.cpu.tick);
    else if (pin === TAPE_OUT_PIN) cassette.setOutput(level, this.cpu.tick);
  }
}

function createGrom(firmware: Firmware, cartridge: Cartridge | undefined): Grom {
  const bytes = new Uint8Array(0x10000);
  bytes.set(firmware.grom);
  if (cartridge?.consoleGrom) bytes.set(cartridge.consoleGrom.subarray(0, 0x6000));
  if (cartridge) bytes.set(cartridge.grom, 0x6000);
  return new Grom(bytes, {
    flatFrom: cartridge?.board === 'gromemu' ? 0x6000 : undefined,
    writableFrom: cartridge?.writableGrom ? 0x6000 : undefined,
  });
}
