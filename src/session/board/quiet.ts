// Tells when a program on the board has nothing more to do.
import type { MemoryState } from '../../chips/tms9900/memory-map.ts';
import { type Board, FRAMES_PER_SECOND } from '../../machines/board/board.ts';

/** Far longer than any timer's period, so that a program that is counting time is not taken to be waiting. */
const QUIET_FRAMES = 2 * FRAMES_PER_SECOND;

export class Quiet {
  private began: { memory: MemoryState; traffic: number; frame: number } | undefined;

  /** To be asked after every frame: whether the program has long been waiting, with its memory and its terminal still. */
  hasLasted(board: Board, isWaiting: boolean): boolean {
    const { began } = this;
    if (!isWaiting) {
      this.forget();
      return false;
    }
    const memory = board.memory.map.capture();
    const traffic = board.terminal.printed + board.terminal.typed.length;
    if (began?.traffic === traffic && memory.every((chunk, index) => chunk === began.memory[index])) {
      return board.frame - began.frame >= QUIET_FRAMES;
    }
    this.began = { memory, traffic, frame: board.frame };
    return false;
  }

  forget(): void {
    this.began = undefined;
  }
}
