// The one way in to the family board: load, run, type, read the terminal and debug.
import { Debugger } from '../../debugger/debugger.ts';
import type { Scope } from '../../debugger/expression.ts';
import { machineScope, memoryOf } from '../../debugger/scope.ts';
import { Symbols } from '../../debugger/symbols.ts';
import { Board, type BoardOptions, FRAMES_PER_SECOND } from '../../machines/board/board.ts';
import { PROCESSORS } from '../../machines/board/processors.ts';
import { USUAL_BAUD } from '../../machines/board/terminal.ts';
import { type NamedFile, plainFile } from '../../media/named-file.ts';
import type { DebugInfo } from '../../toolchain/assembly.ts';
import { ExpectationError, UsageError } from '../../util/errors.ts';
import { type BoardProgram, type ProgramOptions, readBoardProgram } from './board-program.ts';
import { loadBoard, startBoard, usualBase } from './board-start.ts';
import { BoardTarget } from './board-target.ts';
import { Quiet } from './quiet.ts';
import { terminalText } from './terminal-text.ts';

export { FRAMES_PER_SECOND };
export { parseRanges } from '../../machines/board/layout.ts';

export interface BoardSessionOptions extends BoardOptions, ProgramOptions {}

const MOST_WAIT_STATES = 15;
const BAUD_RANGE = [75, 38400];
const TYPING_PATIENCE = 3600;
const SCREEN_BYTES = 0x2000;

function checkOptions({ cpu = '9900', waitStates = 0, baud = USUAL_BAUD }: BoardOptions): void {
  if (!Object.hasOwn(PROCESSORS, cpu)) {
    throw new UsageError(`the board takes no processor "${cpu}": there are ${Object.keys(PROCESSORS).join(', ')}`);
  }
  if (!Number.isInteger(waitStates) || waitStates < 0 || waitStates > MOST_WAIT_STATES) {
    throw new UsageError(`the board takes 0 to ${MOST_WAIT_STATES} wait states`);
  }
  if (!(baud >= BAUD_RANGE[0] && baud <= BAUD_RANGE[1])) {
    throw new UsageError(`the terminal runs at ${BAUD_RANGE.join(' to ')} baud`);
  }
}

/** A 9900, 9980A or 9995 single-board computer with a terminal. With no files it runs its monitor. */
export class BoardSession {
  /** The assembler's warnings, and the loader's. */
  readonly warnings: readonly string[];
  /** @internal */
  readonly board: Board;

  private readonly program: BoardProgram;
  private readonly target: BoardTarget;
  private readonly symbols: Symbols;
  private engine: Debugger | undefined;
  private readonly quiet = new Quiet();

  constructor(
    files: readonly NamedFile[] = [],
    private readonly options: BoardSessionOptions = {},
  ) {
    checkOptions(options);
    const board = (this.board = new Board(options));
    const program = (this.program = readBoardProgram(files.map(plainFile), options, usualBase(board)));
    this.warnings = program.warnings;
    this.target = new BoardTarget(board);
    this.symbols = new Symbols(program.debugInfo);
    loadBoard(board, program);
    this.start();
  }

  /** Sixtieths of a second completed since power-on. */
  get frame(): number {
    return this.board.frame;
  }

  /** The processor's cycles since power-on. */
  get cycles(): number {
    return this.board.cycles;
  }

  /** Whether the processor idles with interrupts masked, and all its output has been printed. */
  get halted(): boolean {
    return this.board.halted;
  }

  /** Whether the program is looking for a key, and has had all that were typed. */
  get wantsKey(): boolean {
    return this.board.listening && this.board.terminal.typed === '';
  }

  /** @internal */
  get debugInfo(): readonly DebugInfo[] {
    return this.program.debugInfo;
  }

  /** @internal */
  get attached(): boolean {
    return this.engine !== undefined;
  }

  /** Sets what is told of each byte that the terminal prints. */
  onPrint(listener: (byte: number) => void): void {
    this.board.onPrint = listener;
  }

  /** Presses the reset button, and starts the program again. Memory keeps what it holds. */
  reset(): void {
    if (this.engine) this.engine.change(() => this.start());
    else this.start();
  }

  /** Runs sixtieths of a second. Returns false if the debugger stopped the board. */
  runFrames(count: number): boolean {
    for (let frame = 0; frame < count; frame++) {
      if (!this.engine) while (!this.board.step());
      else if (!this.engine.runFrame()) return false;
    }
    return true;
  }

  /** Queues keys, a byte to a character. Each is sent when the program looks for it. */
  send(keys: string): void {
    this.board.terminal.typed += keys;
    if (keys !== '') this.quiet.forget();
  }

  /** Types text, with `\n` for the return key, and runs until the program has been sent all of it. */
  type(text: string): void {
    const { terminal, serial } = this.board;
    this.send(text.replace(/\r?\n/g, '\r'));
    for (let waited = 0; terminal.typed !== ''; waited++) {
      const { length } = terminal.typed;
      if (waited >= TYPING_PATIENCE) throw new ExpectationError(`the program did not take the last ${length} keys`);
      if (!this.runFrames(1)) return;
      if (terminal.typed.length < length) waited = 0;
    }
    for (let waited = 0; waited < FRAMES_PER_SECOND && !serial.isClearToReceive(this.cycles); waited++) {
      if (!this.runFrames(1)) return;
    }
  }

  /** The terminal's last 24 lines. */
  screenText(): string {
    return terminalText(this.board.terminal.lastPrinted(SCREEN_BYTES));
  }

  /** Whether one of those lines holds some text. */
  showsText(text: string): boolean {
    return this.screenText().includes(text);
  }

  /** A copy of the processor's whole address space, read without side effects. */
  dump(space: 'cpu'): Uint8Array {
    const { size, peek } = memoryOf(this.target, space);
    return new Uint8Array(size).map((_, address) => peek(address));
  }

  /** Runs until one of those lines holds the text. Throws an ExpectationError if none does within the frames. */
  waitForText(text: string, frames = 3600): void {
    for (let waited = 0, seen = -1; ; waited++) {
      const { printed } = this.board.terminal;
      if (printed !== seen && this.showsText(text)) return;
      seen = printed;
      if (waited >= frames || !this.runFrames(1)) {
        throw new ExpectationError(
          `the terminal does not show ${JSON.stringify(text)}. It shows:\n${this.screenText()}`,
        );
      }
    }
  }

  /** @internal To be asked after every frame: whether for some time the program has only idled or looked for a key. */
  hasGoneQuiet(): boolean {
    return this.quiet.hasLasted(this.board, this.wantsKey || this.board.cpu.isIdle);
  }

  /** @internal Prints what is still in the 9902. The board is not to run again. */
  switchOff(): void {
    const { serial } = this.board;
    const hasFuture = this.engine !== undefined && this.cycles < this.engine.timeline.end;
    while (!hasFuture && serial.transmitting) serial.advance(serial.nextEvent);
  }

  /** @internal The board's debugger. From the first call until its `detach`, frames are recorded and stop at its breakpoints. */
  attach(): Debugger {
    return (this.engine ??= new Debugger(this.target, {
      runFrame: () => this.runFrames(1),
      // No key is ever held down, so there is nothing to put back.
      resumeInput() {},
      symbols: () => this.symbols,
      detach: () => (this.engine = undefined),
    }));
  }

  /** @internal */
  scope(): Scope {
    return this.engine?.scope() ?? machineScope(this.target, this.symbols, undefined);
  }

  private start(): void {
    startBoard(this.board, this.program, this.options.baud);
    this.quiet.forget();
  }
}
