import type { Debugger, Runtime, Session } from 'node:inspector';
import { groupBy, unmetered } from '@splitwatch/runtime';
import { ask } from '../sampling/ask-inspector.ts';
import type { Account } from './allocation-meter.ts';

const MOST_CALLS = 24;
const LEAST_CALLS = 3;

/**
 * Finds out which route calls a function. A heap sample cannot tell, since its stack ends at the last `await`. So this
 * puts a breakpoint on the function, and notes the scope of a few calls. V8 then also undoes the function's inlining,
 * and for a while its samples name the callee that really allocates.
 */
export class CallerProbe {
  /** Undefined for a call outside any scope. */
  readonly #calls: (Account | undefined)[] = [];
  #session: Session | undefined;
  #isArmed = true;

  /** It does nothing beside a debugger, which would stop at the breakpoint. */
  constructor({ scriptId, lineNumber, columnNumber }: Runtime.CallFrame, runningAccount: () => Account | undefined) {
    const inspector = process.getBuiltinModule('node:inspector');
    if (inspector.url() !== undefined) return;
    const session = new inspector.Session();
    session.connect();
    this.#session = session;
    try {
      ask(session, 'Debugger.enable');
      const location = { scriptId, lineNumber, columnNumber };
      const { breakpointId } = ask(session, 'Debugger.setBreakpoint', { location }) as Debugger.SetBreakpointReturnType;
      session.on('Debugger.paused', ({ params }) =>
        unmetered(() => {
          if (params.hitBreakpoints?.includes(breakpointId)) this.#calls.push(runningAccount());
          this.#arm(false);
          session.post('Debugger.resume');
        }),
      );
    } catch {
      this.stop();
    }
  }

  /** The label that nearly all calls had. It is null if they were outside any scope, and undefined if none stands out. */
  get label(): string | null | undefined {
    const known = this.#calls.map((account) => (account ? account.label : null)).filter((one) => one !== undefined);
    const groups = [...groupBy(known, (label) => label).values()];
    return groups.find(({ length }) => length >= Math.max(LEAST_CALLS, known.length * 0.9))?.[0];
  }

  /** Waits for another call. One scope may make thousands, so this is called between scopes. */
  next(): void {
    if (this.#calls.length >= MOST_CALLS) this.stop();
    else if (!this.#isArmed) this.#arm(true);
  }

  stop(): void {
    this.#session?.disconnect();
    this.#session = undefined;
  }

  #arm(isArmed: boolean): void {
    this.#isArmed = isArmed;
    this.#session?.post('Debugger.setSkipAllPauses', { skip: !isArmed });
  }
}
