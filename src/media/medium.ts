import type { Cartridge } from './cartridge/cartridge.ts';
import type { SectorDisk } from './disk/disk.ts';
import type { TiFile } from './file/ti-file.ts';
import type { Firmware } from './firmware/firmware.ts';

/** What a file, or a set of files that belong together, turned out to be. `name` is the (first) file's. */
export type Medium = { readonly name: string } & (
  | {
      readonly kind: 'cartridge';
      readonly cartridge: Cartridge;
      /** Only for loose images, whose roles and board no file states. */
      readonly guesses?: readonly Guess[];
    }
  | { readonly kind: 'firmware'; readonly firmware: Firmware }
  /** The speech synthesiser's vocabulary, when it comes without the console's firmware. */
  | { readonly kind: 'speech-rom'; readonly bytes: Uint8Array }
  | { readonly kind: 'disk'; readonly bytes: Uint8Array; readonly disk: SectorDisk }
  /** A TIFILES or V9T9 file, or a BASIC program or program image that has lost that wrapping. */
  | {
      readonly kind: 'ti-file';
      /** @internal */
      readonly file: TiFile;
    }
  /** A WAV file. */
  | { readonly kind: 'tape'; readonly bytes: Uint8Array }
  /** A recording that only a browser can decode: MP3, FLAC, Ogg, MP4 or AIFF. */
  | { readonly kind: 'audio'; readonly bytes: Uint8Array }
  /** Tagged object code, as bare records or lines. */
  | { readonly kind: 'object'; readonly bytes: Uint8Array }
  | { readonly kind: 'source'; readonly language: '9900' | 'gpl'; readonly bytes: Uint8Array }
  /** The listing of a BASIC program. */
  | { readonly kind: 'basic'; readonly bytes: Uint8Array }
  | { readonly kind: 'text'; readonly bytes: Uint8Array }
);

/** The parts that a loose image can play in a cartridge. */
export type Role = 'rom' | 'rom2' | 'inverted' | 'grom' | 'console-grom';

/** The role that a loose image was given, and what told it. */
export interface Guess {
  readonly file: string;
  readonly role: Role;
  readonly from: 'name' | 'content' | 'option';
}
