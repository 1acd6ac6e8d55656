// Puts the monitor and a program into the board, and starts whichever is to run.
import monitor from '../../../roms/board/monitor.a99?rom';
import { Output } from '../../chips/tms9902.ts';
import { type Board, SERIAL_CLOCK } from '../../machines/board/board.ts';
import { USUAL_BAUD } from '../../machines/board/terminal.ts';
import { FileError, UsageError } from '../../util/errors.ts';
import { hex } from '../../util/hex.ts';
import type { BoardProgram } from './board-program.ts';

const EIGHT_BITS_ONE_STOP = 0x83;

function isRam({ memory }: Board, address: number): boolean {
  return memory.accessAt(address) === 'ram';
}

/** Where relocatable code goes: the start of RAM, unless that is the bottom of memory and so holds the vectors. */
export function usualBase(board: Board): number {
  const first = Array.from({ length: 0x100 }, (_, page) => page << 8).find((at) => isRam(board, at));
  return first === 0 ? 0x1000 : (first ?? 0);
}

export function loadBoard({ memory }: Board, { blocks }: BoardProgram): void {
  monitor.bytes.forEach((byte, at) => memory.poke(monitor.origin + at, byte));
  for (const { file, address, bytes } of blocks) {
    bytes.forEach((byte, at) => {
      if (address + at <= 0xffff && memory.poke(address + at, byte)) return;
      throw new FileError(file, `loads at ${hex(address + at)}, where the board has no memory`);
    });
  }
}

/** Resets the board, and goes to the program's entry point if it has one. */
export function startBoard(board: Board, { entry, bootable }: BoardProgram, baud = USUAL_BAUD): void {
  const { USERWS, MONWS } = monitor.symbols;
  board.reset();
  board.terminal.typed = '';
  if (entry !== undefined) {
    board.cpu.pc = entry & 0xfffe;
    if (!bootable) board.cpu.wp = isRam(board, USERWS) ? USERWS : lastWorkspace(board);
    prepareSerial(board, baud);
  } else if (!bootable) {
    if (!isRam(board, MONWS) || monitor.bytes.some((_, at) => !board.memory.accessAt(at))) {
      const needs = `memory up to ${hex(monitor.bytes.length - 1)} and RAM from ${hex(board.memory.unmirror(USERWS))} up`;
      throw new UsageError(`the monitor needs ${needs}`);
    }
    // The key from which the monitor learns the terminal's rate.
    board.terminal.typed = '\r';
  }
}

function lastWorkspace(board: Board): number {
  let address = 0xffe0;
  while (address > 0 && !(isRam(board, address) && isRam(board, address + 26))) address -= 0x20;
  return address;
}

/** Leaves the 9902 as the monitor would have, had it loaded the program. */
function prepareSerial({ serial, cycles }: Board, baud: number): void {
  const load = (value: number, bits: number): void => {
    for (let bit = 0; bit < bits; bit++) serial.write(bit, ((value >> bit) & 1) !== 0, cycles);
  };
  const halfBit = SERIAL_CLOCK / 3 / 2 / baud;
  load(EIGHT_BITS_ONE_STOP, 8);
  load(0, 8);
  load(halfBit < 0x3ff ? Math.round(halfBit) : 0x400 | Math.round(halfBit / 8), 12);
  serial.write(Output.RTSON, true, cycles);
}
