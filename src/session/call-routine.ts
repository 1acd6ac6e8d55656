// Calls one routine of a loaded program, as a unit test would.
import { GPL_WORKSPACE, isStartingGplInstruction } from '../gpl/boundary.ts';
import { SUBROUTINE_STACK } from '../gpl/scratchpad.ts';
import type { Language } from '../toolchain/assembly.ts';
import { nearestName } from '../toolchain/front/problems.ts';
import { ExpectationError, UsageError } from '../util/errors.ts';
import { hex } from '../util/hex.ts';
import type { BoardSession } from './board/board-session.ts';
import type { Session } from './session.ts';

export interface CallOptions {
  /** Values for the caller's registers, by number: `{ 0: 5 }` sets R0. Not for GPL. */
  readonly registers?: Readonly<Record<number, number>>;
  /** Bytes to put in the processor's memory first, by their address or label. */
  readonly memory?: Readonly<Record<number | string, ArrayLike<number>>>;
  /** `blwp` calls through a vector. A label of a GPL source is called as `gpl`, and anything else as `bl`. */
  readonly by?: 'bl' | 'blwp' | 'gpl';
  /** The caller's workspace. By default it is the present one. */
  readonly workspace?: number;
  /** How long the routine may take. */
  readonly frames?: number;
}

export interface CallResult {
  /** From the routine's first instruction to the end of its return, wait states included. */
  readonly cycles: number;
  /** The caller's R0 to R15 afterwards. */
  readonly registers: readonly number[];
  /** The 9900's status register, or for GPL the status byte. */
  readonly status: number;
}

/** No program runs here, in the middle of the reset vector, so arriving is returning. */
const RETURN_ADDRESS = 0x0002;
const GPL_STATUS = 0x837c;
const INTERRUPT_MASK = 0x000f;

function symbolOf({ debugInfo }: Session | BoardSession, label: string): { value: number; language: Language } {
  const name = label.toUpperCase();
  for (const { symbols, language } of debugInfo) {
    const symbol = symbols.find((candidate) => candidate.name === name);
    if (symbol) return { value: symbol.value, language };
  }
  const near = nearestName(
    name,
    debugInfo.flatMap(({ symbols }) => symbols.map((symbol) => symbol.name)),
  );
  throw new UsageError(`the program has no label ${label}${near ? `; did you mean ${near}?` : ''}`);
}

/** The value of one of the loaded program's labels. */
export function addressOf(session: Session | BoardSession, label: string): number {
  return symbolOf(session, label).value;
}

function runUntil({ machine }: Session, done: () => boolean, frames: number, failure: string): void {
  const lastFrame = machine.frame + frames;
  while (!done()) {
    if (machine.step() && machine.frame > lastFrame) throw new ExpectationError(`${failure} within ${frames} frames`);
  }
}

function registersAt({ parts: { guest } }: Session, workspace: number): number[] {
  return Array.from({ length: 16 }, (_, number) => guest.word(workspace + number * 2));
}

function call9900(session: Session, address: number, name: string, options: CallOptions): CallResult {
  const { guest } = session.parts;
  const { cpu } = guest;
  const { pc, wp, st } = cpu;
  const { workspace = wp, registers = {}, frames = 600 } = options;
  const before = registersAt(session, workspace);
  Object.assign(cpu, { pc: address, wp: workspace, st: st & ~INTERRUPT_MASK });
  for (const [number, value] of Object.entries(registers)) guest.setRegister(Number(number), value);
  if (options.by === 'blwp') {
    Object.assign(cpu, { wp: guest.word(address), pc: guest.word(address + 2) });
    [workspace, RETURN_ADDRESS, cpu.st].forEach((value, index) => guest.setRegister(13 + index, value));
  } else {
    guest.setRegister(11, RETURN_ADDRESS);
  }
  const start = session.cycles;
  runUntil(session, () => cpu.pc === RETURN_ADDRESS, frames, `${name} did not return`);
  const result = { cycles: session.cycles - start, registers: registersAt(session, workspace), status: cpu.st };
  // The program that was interrupted can go on.
  before.forEach((value, number) => guest.setWord(workspace + number * 2, value));
  Object.assign(cpu, { pc, wp, st });
  return result;
}

function callGpl(session: Session, address: number, name: string, frames: number): CallResult {
  const { machine, parts } = session;
  const { guest } = parts;
  const back = machine.grom.position;
  const [depth, status] = [guest.pad(SUBROUTINE_STACK), guest.pad(GPL_STATUS)];
  guest.setPad(SUBROUTINE_STACK, depth + 2);
  guest.setPadWord(depth + 2, back);
  machine.grom.seek(address);
  const start = session.cycles;
  const returned = (): boolean =>
    isStartingGplInstruction(machine) && machine.grom.position === back && guest.pad(SUBROUTINE_STACK) === depth;
  runUntil(session, returned, frames, `${name} did not return`);
  const result = {
    cycles: session.cycles - start,
    registers: registersAt(session, GPL_WORKSPACE),
    status: guest.pad(GPL_STATUS),
  };
  guest.setPad(GPL_STATUS, status);
  return result;
}

/**
 * Runs a routine until it returns, and then leaves the program where it was, with memory as the routine left it.
 * 9900 code starts with interrupts masked; GPL takes them as always, and they count in its cycles.
 */
export function callRoutine(session: Session, routine: string | number, options: CallOptions = {}): CallResult {
  const { machine, parts } = session;
  const { memory = {}, frames = 600 } = options;
  const { value, language } =
    typeof routine === 'string' ? symbolOf(session, routine) : { value: routine, language: '9900' };
  const name = typeof routine === 'string' ? routine : `the routine at ${hex(routine)}`;
  const isGpl = options.by ? options.by === 'gpl' : language === 'gpl';
  if (isGpl) runUntil(session, () => isStartingGplInstruction(machine), frames, 'GPL did not get control');
  else runUntil(session, () => !machine.cpu.isIdle, frames, 'the processor did not leave IDLE');
  for (const [place, bytes] of Object.entries(memory)) {
    const address = /^\d/.test(place) ? Number(place) : addressOf(session, place);
    Array.from(bytes).forEach((byte, offset) => parts.guest.setByte(address + offset, byte));
  }
  try {
    return isGpl ? callGpl(session, value, name, frames) : call9900(session, value, name, options);
  } finally {
    machine.vdp.repaint();
  }
}
