import { encode } from 'fast-png';
import { PALETTE } from '../chips/tms9918a/picture.ts';
import type { Session } from './session.ts';

/** The session's picture as a PNG file, border included, with one pixel for each of the VDP's. */
export function screenshot(session: Session): Uint8Array {
  const { picture } = session;
  const palette = PALETTE.map((rgb) => [rgb >> 16, (rgb >> 8) & 0xff, rgb & 0xff]);
  return encode({ width: picture.width, height: picture.height, data: picture.pixels, depth: 8, channels: 1, palette });
}
