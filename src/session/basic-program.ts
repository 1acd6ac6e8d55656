// Puts a BASIC program into a console, on either firmware, and runs it. The program goes straight into memory, where
// OLD would have put it, and RUN is typed.
import { isStartingStatement } from '../basic/inspect.ts';
import { pointersOf, RUNNING } from '../basic/memory/pointers.ts';
import { OFFSET, TEXT_START } from '../basic/screen.ts';
import { gromEntries, PROGRAM_LIST } from '../firmware/headers.ts';
import { KEY_CODE } from '../gpl/scratchpad.ts';
import type { FoundProgram } from '../media/basic/find.ts';
import { type BasicProgram, ENTRY_SIZE, fitsVdp, layOut, sizeOf } from '../media/basic/program.ts';
import { textOf } from '../media/bytes.ts';
import { FileError } from '../util/errors.ts';
import type { Session } from './session.ts';

export interface BasicRunOptions {
  /** Returns before the first statement, and not at the end of that frame. */
  readonly stopAtStart?: boolean;
}

const TI_BASIC_ENTRY = 1;
/** What an Extended BASIC calls itself in the menu. */
export const EXTENDED_BASIC = /\b(EXT(ENDED|\.)?|X)[ -]?BASIC|\bR?XB\b/;
/** Extended BASIC's pointers to the last byte of the 32K that it may use, and to the last that is free. */
const HIGH_MEMORY = { top: 0x8384, free: 0x8386, bottom: 0xa040 };
const TOP_OF_VDP = 0x3fff;
/** A program that leaves less than this for its variables was probably written for a console with no disk controller. */
const WORKING_ROOM = 0xa00;
const PATIENCE_FRAMES = 3600;
const ENTER = 13;

/** The entry of the menu that is an Extended BASIC, if the cartridge has one. */
function extendedBasicEntry({ parts }: Session): number | undefined {
  const names = gromEntries(parts.guest, PROGRAM_LIST).map(({ name }) => textOf(Uint8Array.from(name)));
  return names.reverse().findIndex((name) => EXTENDED_BASIC.test(name)) + 1 || undefined;
}

/** Why a program needs Extended BASIC, or undefined if TI BASIC runs it. */
export function needsExtendedBasic({ program, whyExtended }: FoundProgram): string | undefined {
  if (whyExtended) return whyExtended;
  if (program.protected) return 'it is protected';
  return fitsVdp(program) ? undefined : `its ${sizeOf(program)} bytes are too many for TI BASIC`;
}

function showsPrompt({ machine }: Session): boolean {
  return machine.vdp.ram[TEXT_START - 1] === '>'.charCodeAt(0) + OFFSET;
}

function waitForPrompt(session: Session, name: string): void {
  const { machine } = session;
  for (let left = PATIENCE_FRAMES; !showsPrompt(session); left--) {
    if (left === 0) throw new FileError(name, `cannot be run, because BASIC did not come to its prompt`);
    machine.runFrame();
  }
}

/** Puts a program into a TI BASIC that is at its prompt and has none. */
export function loadIntoVdp({ parts: { guest } }: Session, program: BasicProgram): void {
  const at = pointersOf(guest);
  const usesDisk = program.lines.some(({ tokens }) => textOf(tokens).includes('DSK'));
  const room = at.top - at.stackBase - sizeOf(program);
  if (room < (usesDisk ? 0 : WORKING_ROOM)) at.top = TOP_OF_VDP;
  const memory = layOut(program, at.top);
  at.tableStart = at.top + 1 - memory.length;
  at.tableEnd = at.tableStart + program.lines.length * ENTRY_SIZE - 1;
  at.free = at.stringTop = at.stringEnd = at.tableStart - 1;
  guest.machine.vdp.ram.set(memory, at.tableStart);
}

function loadIntoHighMemory({ parts: { guest } }: Session, { name, program }: FoundProgram): void {
  const at = pointersOf(guest);
  const top = guest.padWord(HIGH_MEMORY.top);
  const start = top + 1 - sizeOf(program);
  if (start < HIGH_MEMORY.bottom)
    throw new FileError(name, `has ${sizeOf(program)} bytes, too many for Extended BASIC`);
  layOut(program, top).forEach((byte, offset) => guest.setByte(start + offset, byte));
  at.tableStart = start;
  at.tableEnd = start + program.lines.length * ENTRY_SIZE - 1;
  guest.setPadWord(HIGH_MEMORY.free, start - 1);
}

/** Presses ENTER after RUN, and goes on until the program has begun or has been refused. */
function start(session: Session, stopAtStart: boolean): void {
  const { machine, parts } = session;
  const lastFrame = machine.frame + PATIENCE_FRAMES;
  machine.keyboard.hold(['ENTER']);
  while (machine.memory.peekByte(KEY_CODE) !== ENTER && machine.frame < lastFrame) machine.step();
  machine.keyboard.hold([]);
  let hasLeftPrompt = false;
  while (machine.frame < lastFrame && !(hasLeftPrompt && showsPrompt(session))) {
    const isOurs = parts.basic && parts.basic.state.agenda.length > 0;
    if (isOurs ? isStartingStatement(parts.basic) : machine.memory.peekByte(RUNNING) !== 0 && hasLeftPrompt) break;
    hasLeftPrompt ||= !showsPrompt(session);
    machine.step();
  }
  if (!stopAtStart) machine.runFrame();
}

/**
 * From power-on or a reset, starts the BASIC that a program needs and runs it. Returns at the end of the frame in which
 * it gets control. Throws a FileError if it needs Extended BASIC and that is not the session's cartridge.
 */
export function runBasicProgram(session: Session, found: FoundProgram, options: BasicRunOptions = {}): void {
  const why = needsExtendedBasic(found);
  const entry = why ? extendedBasicEntry(session) : TI_BASIC_ENTRY;
  if (entry === undefined) throw new FileError(found.name, `needs the Extended BASIC cartridge: ${why}`);
  session.chooseMenu(entry);
  waitForPrompt(session, found.name);
  if (why) loadIntoHighMemory(session, found);
  else loadIntoVdp(session, found.program);
  session.type('RUN');
  start(session, options.stopAtStart ?? false);
  session.machine.vdp.repaint();
  session.input.apply();
}
