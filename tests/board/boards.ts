import { bytesOf } from '../../src/media/bytes.ts';
import { BoardSession, type BoardSessionOptions } from '../../src/session/board/board-session.ts';

export const CPUS = ['9900', '9980a', '9995'] as const;

/** A board with a source loaded, in which a bar ends a line too. */
export function boardWith(source: string, options: BoardSessionOptions = {}) {
  return new BoardSession([{ name: 'test.a99', bytes: bytesOf(source.replaceAll('|', '\n')) }], options);
}

export function runToHalt(session: BoardSession) {
  for (let frame = 0; !session.halted; frame++) {
    if (frame > 120) throw new Error(`still running at ${session.board.cpu.pc.toString(16)}`);
    session.runFrames(1);
  }
  return session;
}

export function registers({ board: { cpu } }: BoardSession, ...numbers: number[]) {
  return numbers.map((number) => cpu.memory.peek(cpu.register(number)));
}

/** At >1200: turns the lamp on and off for ever, and after each change calls a delay at >121A of 50,000 turns in R4. */
export const LAMP_RECORDS = [
  '00000LAMP    91200B02E0B1100B020CB1700B0203BC350B1D03B06A0B121A7F287F',
  '91212B1E03B06A0B121AB10F9BC103B0604B16FEB045B112007F4F3F',
  ':\n',
].join('\n');
