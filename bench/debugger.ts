/** Measures what the debugger costs: nothing until it is attached, and then its speed, memory and time to step back. */
import { setFlagsFromString } from 'node:v8';
import { runInNewContext } from 'node:vm';
import type { BreakpointSpec } from '../src/debugger/breakpoints.ts';
import { HISTORY_SECONDS } from '../src/debugger/engine/timeline.ts';
import { attachDebugger } from '../src/session/debugging.ts';
import { EXAMPLES } from '../src/session/examples.ts';
import { Session } from '../src/session/session.ts';

export interface DebuggerFigures {
  readonly program: string;
  /** How much longer a session takes, after a debugger has come and gone, than the bare machine does. */
  readonly detachedPercent: number;
  /** With history and ten watches, painting every frame and making 48 kHz sound. */
  readonly timesRealTime: number;
  /** Of a full history. */
  readonly historySeconds: number;
  readonly historyMegabytes: number;
  /** The median and the slowest of single steps back from all over history. */
  readonly stepBackMilliseconds: number;
  readonly slowestStepBackMilliseconds: number;
  /** A search of all of history that finds nothing. */
  readonly searchSeconds: number;
}

const SAMPLE_RATE = 48_000;
/** A round of GPL takes about a millisecond, so it needs this many to tell one percent from noise. */
const ROUNDS = 500;
const ROUND_FRAMES = 100;
const STEPS_BACK = 200;

/** On the busiest addresses there are, with a condition that never lets them stop. */
const WATCHES: readonly BreakpointSpec[] = (
  [
    { on: 'write', space: 'cpu', from: 0x8300, to: 0x8301 },
    { on: 'read', space: 'cpu', from: 0x8302, to: 0x8303 },
    { on: 'write', space: 'cpu', from: 0x837c },
    { on: 'write', space: 'cpu', from: 0x8379 },
    { on: 'access', space: 'cpu', from: 0xa000, to: 0xa0ff },
    { on: 'write', space: 'vdp', from: 0x0000, to: 0x02ff },
    { on: 'access', space: 'vdp', from: 0x0300, to: 0x037f },
    { on: 'read', space: 'grom', from: 0x6000, to: 0x60ff },
    { on: 'write', space: 'cru', from: 0x0024 },
    { on: 'write', space: 'vdp-register', from: 0, to: 7 },
  ] as const
).map((watch) => ({ ...watch, condition: '$value > >FFFF' }));

/** Time on the processor, which other work on the host disturbs less than it does the clock. */
function secondsFor(work: () => void): number {
  const start = process.cpuUsage();
  work();
  const { user, system } = process.cpuUsage(start);
  return (user + system) / 1e6;
}

function median(values: readonly number[]): number {
  return values.toSorted((a, b) => a - b)[values.length >> 1];
}

function play(session: Session, frames: number, runFrame: () => unknown = () => session.runFrames(1)): void {
  for (let left = frames; left > 0; left--) {
    runFrame();
    session.takeAudio();
  }
}

/** Both sides play the same frames, in turns. */
function detachedPercent(session: Session): number {
  const debug = attachDebugger(session);
  for (const watch of WATCHES) debug.addBreakpoint(watch);
  play(session, ROUND_FRAMES);
  debug.detach();
  const start = session.snapshot();
  const timed = (runFrame?: () => void): number => {
    session.restore(start);
    return secondsFor(() => play(session, ROUND_FRAMES, runFrame));
  };
  const ratios = Array.from({ length: ROUNDS }, () => timed() / timed(() => session.machine.runFrame()));
  return 100 * (median(ratios) - 1);
}

function heldBytes(): number {
  setFlagsFromString('--expose-gc');
  const collect = runInNewContext('gc') as () => void;
  collect();
  collect();
  const { heapUsed, arrayBuffers } = process.memoryUsage();
  return heapUsed + arrayBuffers;
}

function measure(id: string): DebuggerFigures {
  const session = new Session({ cartridge: EXAMPLES.find((example) => example.id === id)?.cartridge });
  session.chooseMenu(2);
  session.startAudio(SAMPLE_RATE);
  session.runFrames(120);
  session.press('J1-FIRE');
  const detached = detachedPercent(session);

  const before = heldBytes();
  const debug = attachDebugger(session);
  for (const watch of WATCHES) debug.addBreakpoint(watch);
  const frames = Math.ceil((HISTORY_SECONDS + 1) * session.framesPerSecond);
  const timesRealTime = frames / session.framesPerSecond / secondsFor(() => play(session, frames));
  const historyMegabytes = (heldBytes() - before) / 2 ** 20;
  const { start, end } = debug.timeline;
  const searchSeconds = secondsFor(() => debug.lastWrite('grom', 0xffff));

  const backs = Array.from({ length: STEPS_BACK }, (_, index) => {
    debug.goToCycle(Math.round(end - ((end - start) * index) / (STEPS_BACK + 0.37)));
    return 1000 * secondsFor(() => debug.back());
  });
  const historySeconds = (end - start) / debug.target.cyclesPerSecond;
  return {
    program: id,
    detachedPercent: detached,
    timesRealTime,
    historySeconds,
    historyMegabytes,
    stepBackMilliseconds: median(backs),
    slowestStepBackMilliseconds: Math.max(...backs),
    searchSeconds,
  };
}

/** For a game in GPL and a demo in 9900 code. */
export function measureDebugger(): DebuggerFigures[] {
  return ['pearl-diver', 'sundown'].map(measure);
}
