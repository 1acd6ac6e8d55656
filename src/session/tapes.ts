// Cassettes for the library's users.
import { type NamedFile, plainFile } from '../media/named-file.ts';
import { fileBytes } from '../media/tape/format.ts';
import { describeFaults } from '../media/tape/report.ts';
import { audioFromTracks, type Track, trackFromAudio } from '../media/tape/track.ts';
import { openWav, sourceFromBytes } from '../media/tape/wav-reader.ts';
import { writeWav } from '../media/tape/wav-writer.ts';
import type { Session } from './session.ts';

/** A decoded recording, for CS1 to play. */
export type Tape = Track;

/** Decodes a WAV file. Throws a FileError if it is none. */
export function readTape(wav: NamedFile): Tape {
  const { name, bytes } = plainFile(wav);
  return trackFromAudio(openWav(name, sourceFromBytes(bytes)));
}

/** The files on a tape. The bytes can be relied on only if there are no faults. */
export function tapeFiles(tape: Tape): { bytes: Uint8Array; faults: string[] }[] {
  return tape.files.map((file) => ({ bytes: fileBytes(file), faults: describeFaults(file) }));
}

/** What CS1 and CS2 have recorded so far as a WAV file, if anything. */
export function recordedWav(session: Session): Uint8Array | undefined {
  const { deck } = session;
  deck.finishTake();
  return deck.recordings.length > 0 ? writeWav(audioFromTracks(deck.recordings)) : undefined;
}
