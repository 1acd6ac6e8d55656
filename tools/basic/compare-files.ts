// Whole programs on both firmwares: under the same keys, and from one to the other by tape.
import { programLines } from '../../src/basic/inspect.ts';
import { readNamedFile } from '../../src/cli/files.ts';
import { findProgram, type FoundProgram } from '../../src/media/basic/find.ts';
import { Token } from '../../src/media/basic/tokens.ts';
import type { Firmware } from '../../src/media/firmware/firmware.ts';
import { openFiles } from '../../src/media/open.ts';
import { audioFromTracks, trackFromAudio } from '../../src/media/tape/track.ts';
import { openWav, sourceFromBytes } from '../../src/media/tape/wav-reader.ts';
import { writeWav } from '../../src/media/tape/wav-writer.ts';
import { loadIntoVdp, needsExtendedBasic } from '../../src/session/basic-program.ts';
import { FileError } from '../../src/util/errors.ts';
import { Typist } from '../../tests/basic/typist.ts';

const ANSWERS = ['3', '1234', '1,2', '2', 'Y', '1'];

/** RANDOMIZE becomes REM, since it takes its seed from the moment at which it runs. */
function withoutRandomize({ program }: FoundProgram): FoundProgram['program'] {
  const lines = program.lines.map((line) =>
    line.tokens[0] === Token.RANDOMIZE ? { ...line, tokens: Uint8Array.of(Token.REM) } : line,
  );
  return { lines };
}

/** Each screen that the program shows, with the frame at which it first does, counted from RUN. */
function screensOf(typist: Typist, found: FoundProgram): Map<string, number>[] {
  typist.begin();
  loadIntoVdp(typist.session, withoutRandomize(found));
  const stages: Map<string, number>[] = [];
  const { session } = typist;
  const first = session.frame;
  for (const text of ['RUN', ...ANSWERS]) {
    const screens = new Map<string, number>();
    let frame = 0;
    typist.onFrame = () => {
      const screen = typist.rows().join('\n');
      if (!screens.has(screen)) screens.set(screen, session.frame - first);
      frame++;
    };
    typist.enter(text);
    stages.push(screens);
    if (frame >= typist.patience || typist.rows()[23].startsWith(' >')) break;
  }
  return stages;
}

/** A file that holds no program is reported, and does not hold up the rest. */
function programAt(path: string): FoundProgram | undefined {
  try {
    return findProgram(openFiles([readNamedFile(path)])[0]);
  } catch (error) {
    if (!(error instanceof FileError)) throw error;
    console.log(error.message);
    return undefined;
  }
}

/** Returns how many differ. TI's scrolls take frames, so only the screens that ours shows are looked for on TI's. */
export function compareFiles(firmware: Firmware, paths: readonly string[]): number {
  const typists = [new Typist({ firmware }), new Typist()];
  for (const typist of typists) typist.patience = 1500;
  return paths.filter((path) => {
    const found = programAt(path);
    if (!found) return false;
    const why = needsExtendedBasic(found);
    if (why) return console.log(`${path}: needs Extended BASIC (${why})`);
    const [theirs, ours] = typists.map((typist) => screensOf(typist, found));
    let [shared, missing, worst] = [0, 0, 0];
    ours.forEach((screens, stage) => {
      const [last, end] = [...screens].at(-1) ?? ['', 0];
      if (!theirs[stage]?.has(last) && end < typists[0].patience) missing++;
      for (const [screen, frame] of screens) {
        const their = theirs[stage]?.get(screen);
        if (their === undefined) continue;
        shared++;
        worst = Math.max(worst, Math.abs(frame / their - 1));
      }
    });
    const percent = (100 * worst).toFixed(1);
    console.log(
      `${path}: ${ours.length} entries, ${missing} ending differently; ${shared} screens, at worst ${percent}% apart`,
    );
    return missing > 0 || worst > 0.1 || ours.length !== theirs.length;
  }).length;
}

/** Types a cassette command, and answers its prompts until the editor is back. */
function useTape(typist: Typist, command: string): void {
  typist.enter(command);
  for (let prompts = 0; prompts < 8 && !typist.rows()[23].startsWith(' >'); prompts++) {
    typist.enter(typist.rows().slice(-2).join().includes('Y OR N') ? '{N}' : '');
  }
}

export function exchangeTapes(firmware: Firmware): boolean {
  const listing = Array.from({ length: 12 }, (_, n) => `${n + 1} PRINT "LINE";${n}*SQR(2)`).join('\n');
  const [theirs, ours] = [new Typist({ firmware }), new Typist({ disk: false })];
  return [
    [ours, theirs, "ours to TI's"],
    [theirs, ours, "TI's to ours"],
  ].every((pair) => {
    const [from, to, direction] = pair as [Typist, Typist, string];
    from.begin(listing);
    useTape(from, 'SAVE CS1');
    const saved = JSON.stringify(programLines(from.session.machine));
    const wav = writeWav(audioFromTracks(from.session.deck.recordings));
    to.begin();
    to.session.deck.insert(trackFromAudio(openWav('saved.wav', sourceFromBytes(wav))));
    useTape(to, 'OLD CS1');
    const isSame = JSON.stringify(programLines(to.session.machine)) === saved;
    console.log(
      `${direction}: ${wav.length} bytes of WAV, ${isSame ? 'the same program' : `a different program:\n${to.rows().join('\n')}`}`,
    );
    return isSame;
  });
}
