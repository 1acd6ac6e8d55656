// Attaches the debugger to a session.
import { ConsoleTarget } from '../debugger/console-target.ts';
import { Debugger } from '../debugger/debugger.ts';
import type { Scope } from '../debugger/expression.ts';
import { machineScope } from '../debugger/scope.ts';
import { Symbols } from '../debugger/symbols.ts';
import type { BoardSession } from './board/board-session.ts';
import type { Session } from './session.ts';

/** @internal A machine that the debugging commands can work on. */
export interface Debuggee {
  /** Attaches the debugger, if it is not attached yet. History starts then. */
  attach(): Debugger;
  readonly attached: boolean;
  /** The names of expressions, which need no debugger. */
  scope(): Scope;
}

const BANK_SIZE = 0x2000;

class ConsoleDebuggee implements Debuggee {
  private readonly target: ConsoleTarget;
  private engine: Debugger | undefined;
  private known = new Symbols([]);

  constructor(private readonly session: Session) {
    const { cartridge } = session.options;
    const banked = cartridge !== undefined && (cartridge.rom.length > BANK_SIZE || cartridge.board === 'super');
    this.target = new ConsoleTarget({ ...session.parts, banked });
  }

  get attached(): boolean {
    return this.engine !== undefined;
  }

  attach(): Debugger {
    if (this.engine) return this.engine;
    const { session } = this;
    const engine = new Debugger(this.target, {
      runFrame: () => session.runFrames(1),
      resumeInput: () => session.input.apply(),
      symbols: () => this.symbols(),
      detach: () => {
        session.frameRunner = null;
        session.input.apply();
        this.engine = undefined;
      },
    });
    session.frameRunner = () => engine.runFrame();
    return (this.engine = engine);
  }

  scope(): Scope {
    return this.engine?.scope() ?? machineScope(this.target, this.symbols(), undefined);
  }

  private symbols(): Symbols {
    const { debugInfo } = this.session;
    if (this.known.programs !== debugInfo) this.known = new Symbols(debugInfo);
    return this.known;
  }
}

const debuggees = new WeakMap<Session, Debuggee>();

/** @internal */
export function debuggeeOf(session: Session | BoardSession): Debuggee {
  if ('attach' in session) return session;
  const debuggee = debuggees.get(session) ?? new ConsoleDebuggee(session);
  debuggees.set(session, debuggee);
  return debuggee;
}

/** The session's debugger. From the first call until `detach`, frames are recorded and stop at its breakpoints. */
export function attachDebugger(session: Session | BoardSession): Debugger {
  return debuggeeOf(session).attach();
}
