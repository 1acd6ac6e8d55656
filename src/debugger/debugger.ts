// The engine that the page, the command, scripts and the library share: running, stopping and going back.
import type { Space } from '../machines/access.ts';
import type { Language } from '../toolchain/assembly.ts';
import { ExpectationError, UsageError } from '../util/errors.ts';
import { Breakpoint, type BreakpointSpec } from './breakpoints.ts';
import { type CallKind, callsOf } from './engine/call-stack.ts';
import * as goals from './engine/goals.ts';
import type { Access, Hit } from './engine/monitor.ts';
import { instructionBefore, lastHits } from './engine/rewind.ts';
import { Runner } from './engine/runner.ts';
import { Timeline } from './engine/timeline.ts';
import { ExpressionError, parseExpression, type Scope, type Value } from './expression.ts';
import { machineScope } from './scope.ts';
import { type Stop, stopForHits } from './stops.ts';
import type { Symbols } from './symbols.ts';
import type { Place, Target } from './target.ts';

/** @internal What the debugger needs of whatever drives the machine. */
export interface DebugHost {
  /** Runs a frame, by way of the debugger's `runFrame`. Returns false if that stopped. */
  runFrame(): boolean;
  /** Sets the machine's input to what the user holds now, in place of what was recorded. */
  resumeInput(): void;
  symbols(): Symbols;
  detach(): void;
}

export interface StackFrame {
  readonly place: Place;
  /** How it entered the frame before it in the list. The innermost has none. */
  readonly via?: CallKind;
  readonly workspace: number;
}

/** A way to move forwards. `into` and `over` go by source lines where there are any, and `into` enters FMT. */
export type Motion = 'continue' | 'pause' | 'into' | 'over' | 'out' | 'instruction' | Place;

/** How long a run may last before it is given up, unless the caller says otherwise. */
export const PATIENCE_FRAMES = 3600;

export class Debugger {
  /** Why the machine last stopped. */
  stop: Stop | undefined;
  /** Told of every stop, forwards or backwards. */
  readonly stopListeners = new Set<(stop: Stop) => void>();
  /** Told of the text of every log point that is passed. */
  readonly logListeners = new Set<(text: string) => void>();
  /** @internal */
  readonly target: Target;

  private readonly host: DebugHost;
  private readonly past: Timeline;
  private readonly runner: Runner;
  private list: readonly Breakpoint[] = [];
  private nextId = 1;
  private pausing = false;

  /** @internal */
  constructor(target: Target, host: DebugHost) {
    this.target = target;
    this.host = host;
    this.past = new Timeline(target);
    this.runner = new Runner(this.past, (text) => this.logListeners.forEach((listener) => listener(text)));
    this.past.onNewFuture = () => {
      for (const past of [this.runner, ...this.list]) past.forgetAfter(target.cycles);
    };
  }

  /** @internal */
  get symbols(): Symbols {
    return this.host.symbols();
  }

  /** @internal The machine's past, brought up to date with whatever has happened to it. */
  get timeline(): Timeline {
    if (this.past.enter()) this.runner.arrive();
    return this.past;
  }

  /** The instruction that runs next. */
  get place(): Place {
    return this.past.follower.place;
  }

  get breakpoints(): readonly Breakpoint[] {
    return this.list;
  }

  /** The present place, and then the calls that led to it. */
  callStack(): StackFrame[] {
    const { stack } = this.timeline.follower.state;
    const calls = callsOf(stack).map(({ site, kind, workspace }) => ({ place: site, via: kind, workspace }));
    return [{ place: this.place, workspace: this.target.cpu.wp }, ...calls];
  }

  /** @internal */
  scope(language: Language = this.place.language, extra?: Record<string, Value>): Scope {
    return machineScope(this.target, this.symbols, language, extra);
  }

  /** A place in words, such as `gpl >6034 LOOP+4 (game.gpl:12)`. */
  describe(place: Place): string {
    return this.symbols.describe(place);
  }

  /** The value of an expression, as `print` takes it. */
  evaluate(expression: string): number {
    return parseExpression(expression).bind(this.scope()).get();
  }

  /** Changes a register or memory, named as in an expression: `r0`, `gpc`, `vdp[>0300]`. */
  assign(expression: string, value: number): void {
    const { set } = parseExpression(expression).bind(this.scope());
    if (!set) throw new ExpressionError('only a register or memory, such as cpu16[COUNT], can be changed', 0);
    this.change(() => set(value));
  }

  /** Makes a change that the machine would not have made itself, such as a change of disk. It starts a new future. */
  change(work: () => void): void {
    const { timeline } = this;
    work();
    if (this.target.cycles < timeline.end) this.host.resumeInput();
    if (timeline.noteChange()) this.runner.arrive();
    this.target.refresh();
  }

  addBreakpoint(spec: BreakpointSpec): Breakpoint {
    const language = spec.on === 'fetch' ? spec.language : undefined;
    const breakpoint = new Breakpoint(this.nextId, spec, (extra) => this.scope(language, extra));
    this.nextId++;
    this.setBreakpoints([...this.list, breakpoint]);
    return breakpoint;
  }

  /** Removes these breakpoints, or all. */
  removeBreakpoints(breakpoints: readonly Breakpoint[] = this.list): void {
    this.setBreakpoints(this.list.filter((breakpoint) => !breakpoints.includes(breakpoint)));
  }

  enable(breakpoint: Breakpoint, enabled: boolean): void {
    breakpoint.enabled = enabled;
    this.setBreakpoints(this.list);
  }

  /** Runs to the next stop. Like all that follow, throws an ExpectationError if none comes within the frames allowed. */
  continue(frames = PATIENCE_FRAMES): Stop {
    this.begin('continue');
    return this.run(frames);
  }

  /** Runs instructions of whichever language has control, or statements of a BASIC program. */
  step(count = 1): Stop {
    if (count < 1) return this.halt('step', 'Stepped');
    const { atStart } = goals.strideOf(this.timeline.follower);
    this.aim(goals.repeated(atStart, count), atStart);
    return this.run(PATIENCE_FRAMES + count);
  }

  /** Runs one instruction, with whatever it calls. */
  next(): Stop {
    const { over, atStart } = goals.strideOf(this.timeline.follower);
    this.aim(over, atStart);
    return this.run();
  }

  /** Runs until the innermost call has returned. */
  finish(): Stop {
    this.begin('out');
    return this.run();
  }

  /** Runs until an instruction is reached. */
  until(place: Place): Stop {
    this.begin(place);
    return this.run();
  }

  /** @internal Says where the frames that the caller goes on to run are to stop. */
  begin(motion: Motion): void {
    const { follower } = this.timeline;
    const { atStart, over, out } = goals.strideOf(follower);
    const starting = (): boolean => follower.starting;
    switch (motion) {
      case 'continue':
        return this.aim(undefined);
      case 'pause':
        return this.aim(starting);
      case 'instruction':
        return this.aim(starting, starting);
      case 'into':
        return this.aim(goals.byLine(follower, this.symbols, goals.intoFormat(follower, atStart)), atStart);
      case 'over':
        return this.aim(goals.byLine(follower, this.symbols, over), atStart);
      case 'out':
        if (!out) throw new UsageError('no call is in progress');
        return this.aim(out, atStart);
      default:
        return this.aim(goals.reaching(follower, motion), atStart);
    }
  }

  /** @internal Stops for a breakpoint on the instruction that the machine stands at, as at a program's start. */
  stopIfAtBreakpoint(): Stop | undefined {
    const { follower } = this.timeline;
    const hits = this.runner.hitsHere();
    return hits.length > 0 ? this.announce(stopForHits(hits, follower.place, this.symbols)) : undefined;
  }

  /** Undoes steps, or as many as history holds. */
  back(count = 1): Stop {
    return this.backTo(count, this.runner.origins, goals.strideOf(this.timeline.follower).atStart);
  }

  /** Goes back one instruction, passing over calls and interrupts that have ended. */
  backOver(): Stop {
    return this.backTo(1, new Map(), goals.strideOf(this.timeline.follower).backOver);
  }

  /** Goes back to the previous stop. With `beforeAccess`, a watch stops ahead of the instruction that set it off. */
  reverseContinue({ beforeAccess = false } = {}): Stop {
    const { timeline } = this;
    const stopping = this.list.filter(({ enabled, spec }) => enabled && spec.log === undefined);
    const timeOf = ({ access }: Hit, time: number): number => (beforeAccess && access ? access.time : time);
    const found = stopping.length > 0 ? this.looking(() => lastHits(timeline, stopping, timeOf)) : undefined;
    this.seek(found?.time ?? timeline.start);
    if (!found) return this.halt('history', 'History begins here, and holds no earlier stop');
    return this.announce(stopForHits(found.hits, this.place, this.symbols));
  }

  /** The last write to a byte that history holds. */
  lastWrite(space: Space, address: number): Access | undefined {
    const { timeline } = this;
    const watch = new Breakpoint(0, { on: 'write', space, from: address }, () => this.scope());
    return this.looking(() => lastHits(timeline, [watch], (_, time) => time - 1))?.hits[0].access;
  }

  /** Goes to a cycle of the past, or of the future that was recorded before going back. */
  goToCycle(cycle: number): Stop;
  /** @internal The same, with the stop's message. */
  goToCycle(cycle: number, message: string): Stop; // eslint-disable-line @typescript-eslint/unified-signatures
  goToCycle(cycle: number, message = `Went to cycle ${cycle}`): Stop {
    const { start, end } = this.timeline;
    if (cycle < start || cycle > end) throw new UsageError(`history runs from cycle ${start} to cycle ${end}`);
    this.seek(cycle);
    return this.halt('step', message);
  }

  /** Gives the machine back, at full speed and with no history. */
  detach(): void {
    this.target.observe(null);
    this.host.detach();
  }

  /** @internal Replays some of the past without setting off any watch. */
  looking<Result>(work: () => Result): Result {
    return this.runner.unwatched(work);
  }

  /** @internal Runs the rest of a frame. Returns false if it stopped. */
  runFrame(): boolean {
    const { target } = this.timeline;
    const hits = this.runner.runFrame();
    if (hits?.length) this.announce(stopForHits(hits, this.place, this.symbols));
    else if (hits) this.halt(this.pausing ? 'pause' : 'step', this.pausing ? 'Paused' : 'Stepped');
    else if (target.fault) this.halt('event', target.fault);
    else return true;
    return false;
  }

  /** @internal Stops where the machine stands. */
  halt(reason: Stop['reason'], message: string): Stop {
    return this.announce({ reason, message, place: this.place, breakpoints: [] });
  }

  /** A goal that counts no starts is a pause. */
  private aim(goal: goals.Goal | undefined, atStart?: goals.Goal): void {
    this.pausing = !atStart;
    this.runner.aim(goal, atStart);
  }

  private run(frames = PATIENCE_FRAMES): Stop {
    for (let left = frames; left > 0; left--) if (!this.host.runFrame() && this.stop) return this.stop;
    this.aim(undefined);
    throw new ExpectationError(`no stop came within ${frames} frames; now at ${this.symbols.describe(this.place)}`);
  }

  private backTo(count: number, origins: ReadonlyMap<number, number>, test: goals.Goal): Stop {
    const { time, missing } = this.looking(() => instructionBefore(this.past, count, origins, test));
    this.seek(time);
    return missing > 0 ? this.halt('history', 'History begins here') : this.halt('step', 'Stepped back');
  }

  private seek(time: number): void {
    this.looking(() => this.past.seek(time));
    this.runner.arrive();
  }

  private announce(stop: Stop): Stop {
    this.stop = stop;
    this.aim(undefined);
    this.target.refresh();
    for (const listener of this.stopListeners) listener(stop);
    return stop;
  }

  private setBreakpoints(list: readonly Breakpoint[]): void {
    this.list = list;
    this.runner.useBreakpoints(list.filter(({ enabled }) => enabled));
  }
}
