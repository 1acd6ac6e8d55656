// Runs a cartridge on TI's firmware and on ours in step. Both share TI's clock, which stands still while the console
// has control, so that interrupts and keys reach both at the same instruction.
import { NATIVE_IMAGES } from '../../firmware/images.ts';
import type { Ti99State } from '../../machines/ti99/ti99.ts';
import { disassembleGpl } from '../../toolchain/gpl/disassemble.ts';
import { hex } from '../../util/hex.ts';
import { Session } from '../session.ts';
import { type Difference, XML, alignLeftOut, firstDifference } from './comparison.ts';
import { END_OF_CONSOLE_GROM, Side } from './side.ts';

export interface Verdict {
  /** The cartridge's GPL instructions that were compared. */
  instructions: number;
  /** The cycles that each firmware took for them, for their interrupts and for calls from 9900 code. */
  tiCycles: number;
  nativeCycles: number;
  /** How often the cartridge left for the title screen or a prompt of the console's, and was started again. */
  restarts: number;
  /**
   * Why the comparison ended early with no difference: the cartridge leaves within a frame of starting, and would do so
   * for ever; or it hands a program to TI BASIC, whose working bytes are each firmware's own.
   */
  cutShort?: 'leaves at once' | 'runs BASIC';
  difference?: Difference & { readonly after: string; readonly frame: number };
}

const FONTS = [0x04b4, 0x09a0] as const;
const RUN_BASIC_IN_GROM = 0x001e;

export class Lockstep {
  readonly verdict: Verdict = { instructions: 0, tiCycles: 0, nativeCycles: 0, restarts: 0 };
  private readonly ti: Side;
  private readonly native: Side;
  private readonly start: Ti99State;
  /** Our GROMs with TI's fonts, for while our own GPL runs; and TI's, for while the cartridge may read them as data. */
  private readonly ownGrom: Uint8Array;
  private readonly tiGrom: Uint8Array;
  private showingOwnGrom = true;

  /** Takes over a session on TI's firmware. Its frames then run both machines, and stop at the first difference. */
  constructor(
    session: Session,
    private readonly options = { keepRegisters: false },
  ) {
    this.ti = new Side(session);
    this.native = new Side(
      new Session({ ...session.options, firmware: undefined, speechRom: session.options.firmware?.speech }),
    );
    const { machine } = session;
    this.tiGrom = machine.grom.bytes.slice(0, END_OF_CONSOLE_GROM);
    this.ownGrom = NATIVE_IMAGES.grom.slice();
    this.ownGrom.set(this.tiGrom.subarray(...FONTS), FONTS[0]);
    this.native.onConsoleGpl = () => this.showGrom(true);
    const { native } = this.native.session.parts;
    if (native) native.onRomData = (address) => machine.memory.peek(address);

    this.start = machine.capture();
    this.begin(this.start);
    session.frameRunner = () => this.runFrame();
  }

  private begin(state: Ti99State): void {
    this.native.session.parts.native?.reset();
    for (const { machine } of [this.ti, this.native]) machine.restore(state);
  }

  private runFrame(): boolean {
    const { machine } = this.ti;
    machine.vdp.drawing = false;
    this.native.machine.keyboard.restore(machine.keyboard.capture());
    const { verdict } = this;
    const { restarts } = verdict;
    while (!verdict.difference && !verdict.cutShort) {
      if (machine.cpu.tick < machine.standard.frameCycles) this.step();
      // A restart winds the frame back and keeps the keys, so a second one in a frame would be followed by a third.
      if (verdict.restarts > restarts + 1) verdict.cutShort = 'leaves at once';
      // Neither runs an instruction here: this lets the timer and the frame fall due.
      this.native.machine.runTo(0);
      if (machine.runTo(0)) return true;
    }
    return false;
  }

  private step(): void {
    const { ti, native } = this;
    const { cpu, grom, standard } = ti.machine;
    const gplAddress = ti.inGpl ? grom.position : -1;
    const { pc } = cpu;
    ti.clearLog();
    native.clearLog();
    this.showGrom(false);

    let difference: Difference | undefined;
    if (ti.inMachineCode) {
      ti.runMachineCode(standard.frameCycles);
      native.runMachineCode(standard.frameCycles);
      difference = firstDifference(ti, native);
    } else {
      difference = this.stepConsole(gplAddress < 0 ? undefined : grom.bytes[gplAddress]);
    }
    if (!difference) return;
    const { text } = disassembleGpl((address) => grom.bytes[address], Math.max(gplAddress, 0));
    const after = gplAddress < 0 ? `9900 code from ${hex(pc)}` : `G${hex(gplAddress)} ${text}`;
    this.verdict.difference = { ...difference, after, frame: ti.machine.frame };
  }

  private stepConsole(opcode: number | undefined): Difference | undefined {
    const { ti, native, verdict } = this;
    const tiCycles = ti.runConsole();
    if (ti.calledGrom === RUN_BASIC_IN_GROM) {
      verdict.cutShort = 'runs BASIC';
      return undefined;
    }
    const nativeCycles = native.runConsole(opcode !== undefined);
    const { fault } = native.session;
    if (fault || tiCycles < 0 !== nativeCycles < 0) {
      const outcome = (cycles: number): string => (cycles < 0 ? 'does not come back' : 'comes back');
      return { what: 'the console', ti: outcome(tiCycles), native: fault?.message ?? outcome(nativeCycles) };
    }
    if (tiCycles < 0) {
      verdict.restarts++;
      const { frame, keyboard } = ti.machine;
      this.begin({ ...this.start, frame: frame + 1, keyboard: keyboard.capture() });
      return undefined;
    }
    if (opcode !== undefined) verdict.instructions++;
    verdict.tiCycles += tiCycles;
    verdict.nativeCycles += nativeCycles;
    ti.guest.charge(tiCycles);
    native.guest.charge(tiCycles);
    alignLeftOut(ti, native, opcode ?? XML, this.options);
    return firstDifference(ti, native);
  }

  private showGrom(own: boolean): void {
    if (own === this.showingOwnGrom) return;
    const { grom } = this.native.machine;
    this.showingOwnGrom = own;
    grom.bytes.set(own ? this.ownGrom : this.tiGrom);
    if (grom.position < END_OF_CONSOLE_GROM) grom.seek(grom.position);
  }
}
