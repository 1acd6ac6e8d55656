// The ports from >8400 up. Each repeats through a block of 1K, and answers only reads or only writes.
// The 8-bit devices sit on the high half of the bus, and only bit 14 of the address tells their two ports apart.
import type { Grom } from '../../chips/grom.ts';
import type { Cpu } from '../../chips/tms9900/cpu.ts';
import type { MappedDevices } from '../../chips/tms9900/memory-map.ts';
import type { SpeechPort } from './speech-port.ts';
import { GROM_ADDRESS_READ_WAIT, GROM_READ_WAIT, GROM_WRITE_WAIT, SLOW_BUS, SOUND_WAIT } from './timing.ts';

/** What the ports lead to. */
interface Chips {
  readonly cpu: Cpu;
  readonly grom: Grom;
  readonly speech: SpeechPort | null;
  writeSound(value: number): void;
  readVdpData(): number;
  readVdpStatus(): number;
  writeVdpData(value: number): void;
  writeVdpControl(value: number): void;
  readGromData(): number;
  writeGromData(value: number): void;
}

const SECOND_PORT = 2;
const nothing = (): number => 0;

export function mapPorts(chips: Chips): void {
  const { cpu, grom } = chips;
  const map = (address: number, read: MappedDevices['read'], write: MappedDevices['write']): void =>
    cpu.memory.mapDevices(address, 0x400, SLOW_BUS, { read, write, peek: nothing });

  function writeSound(_: number, word: number): void {
    cpu.tick += SOUND_WAIT;
    chips.writeSound(word >> 8);
  }

  function readVdp(address: number): number {
    return (address & SECOND_PORT ? chips.readVdpStatus() : chips.readVdpData()) << 8;
  }

  function writeVdp(address: number, word: number): void {
    if (address & SECOND_PORT) chips.writeVdpControl(word >> 8);
    else chips.writeVdpData(word >> 8);
  }

  function readSpeech(): number {
    const value = chips.speech?.read(cpu.tick) ?? 0;
    cpu.tick += chips.speech?.stall ?? 0;
    return value << 8;
  }

  function writeSpeech(_: number, word: number): void {
    chips.speech?.write(word >> 8, cpu.tick);
    cpu.tick += chips.speech?.stall ?? 0;
  }

  function readGrom(address: number): number {
    cpu.tick += address & SECOND_PORT ? GROM_ADDRESS_READ_WAIT : GROM_READ_WAIT;
    return (address & SECOND_PORT ? grom.readAddress() : chips.readGromData()) << 8;
  }

  function writeGrom(address: number, word: number): void {
    cpu.tick += GROM_WRITE_WAIT;
    if (address & SECOND_PORT) grom.writeAddress(word >> 8);
    else chips.writeGromData(word >> 8);
  }

  map(0x8400, nothing, writeSound);
  map(0x8800, readVdp, nothing);
  map(0x8c00, nothing, writeVdp);
  map(0x9000, readSpeech, nothing);
  map(0x9400, nothing, writeSpeech);
  map(0x9800, readGrom, nothing);
  map(0x9c00, nothing, writeGrom);
}
