// Puts a console together from the user's choices.
import { Basic } from '../basic/basic.ts';
import { basicPart } from '../basic/part.ts';
import { Tms5200 } from '../chips/tms5200/tms5200.ts';
import { cassette } from '../firmware/cassette/cassette.ts';
import { CONSOLE_PARTS } from '../firmware/console-parts.ts';
import { NATIVE_IMAGES } from '../firmware/images.ts';
import { NativeFirmware } from '../firmware/native-firmware.ts';
import { createStubSpeechRom } from '../machines/ti99/speech-rom.ts';
import { TapeDeck } from '../machines/ti99/tape-deck.ts';
import { CLOCK_RATE } from '../machines/ti99/timing.ts';
import type { Track } from '../media/tape/track.ts';
import { DiskController } from '../firmware/disk/disk-controller.ts';
import { SerialCard } from '../firmware/serial/serial-card.ts';
import { Guest } from '../machines/ti99/guest.ts';
import { Ti99 } from '../machines/ti99/ti99.ts';
import type { Cartridge } from '../media/cartridge/cartridge.ts';
import type { Firmware } from '../media/firmware/firmware.ts';

export interface SessionOptions {
  readonly cartridge?: Cartridge;
  /** TI's ROM and GROM. Without them the native firmware runs. */
  readonly firmware?: Firmware;
  /** A 50 Hz console. */
  readonly pal?: boolean;
  /** The disk controller and the printer card, which are there unless this is false. */
  readonly disk?: boolean;
  /** The speech synthesiser. */
  readonly speech?: boolean;
  /** TI's vocabulary for the synthesiser, where it does not come with `firmware`. */
  readonly speechRom?: Uint8Array;
  /** What CS1 plays. */
  readonly tape?: Track;
  /** A 1 MB SAMS card in place of the 32K one. */
  readonly sams?: boolean;
}

/** @internal */
export interface BuiltMachine {
  readonly machine: Ti99;
  readonly guest: Guest;
  /** Absent on TI's firmware. */
  readonly native: NativeFirmware | undefined;
  readonly basic: Basic | undefined;
  readonly deck: TapeDeck;
  readonly speech?: Tms5200;
  readonly diskController?: DiskController;
  readonly serialCard?: SerialCard;
}

/** @internal */
export function buildMachine(options: SessionOptions): BuiltMachine {
  const { cartridge, firmware, pal, sams } = options;
  const machine = new Ti99({ firmware: firmware ?? NATIVE_IMAGES, cartridge, pal, sams });
  const guest = new Guest(machine);
  const deck = new TapeDeck();
  machine.plugCassette(deck);
  deck.insert(options.tape);
  let speech: Tms5200 | undefined;
  if (options.speech) {
    const rom = options.speechRom ?? firmware?.speech ?? createStubSpeechRom();
    speech = new Tms5200({ rom, clockRate: CLOCK_RATE });
    machine.plugSpeech(speech);
  }
  const basic = firmware ? undefined : new Basic(guest);
  const native = basic && new NativeFirmware(guest, [...CONSOLE_PARTS, cassette(deck), basicPart(basic)]);
  const diskController = options.disk === false ? undefined : new DiskController(guest, () => machine.replaying);
  const serialCard = diskController && new SerialCard(guest);
  for (const card of [diskController, serialCard]) if (card) machine.insertCard(card);
  machine.reset();
  return { machine, guest, native, basic, deck, speech, diskController, serialCard };
}
