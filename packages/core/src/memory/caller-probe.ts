import type { Runtime, Session } from 'node:inspector';
import { groupBy, unmetered } from '@splitwatch/runtime';
import { ask } from '../sampling/ask-inspector.ts';
import type { Account } from './allocation-meter.ts';

const MOST_CALLS = 24;
const LEAST_CALLS = 3;

/**
 * Finds out which route calls a function. A heap sample cannot tell, since its stack ends at the last `await`. So this
 * puts a breakpoint on the function, and notes the scope of a few calls. V8 then also undoes the function's inlining,
 * and for a while its samples name the callee that really allocates.
 *
 * It never pauses: V8 would describe the whole stack, and the 400 KB for that would count as the scope's. The breakpoint's
 * condition is false, and a call shows when V8 announces that it has compiled the condition, as it does each time.
 */
export class CallerProbe {
  /** Undefined for a call outside any scope. */
  readonly #calls: (Account | undefined)[] = [];
  #session: Session | undefined;
  #isArmed = true;

  /** It does nothing beside a debugger, whose user would see the conditions among the scripts. */
  constructor({ scriptId, lineNumber, columnNumber }: Runtime.CallFrame, runningAccount: () => Account | undefined) {
    const inspector = process.getBuiltinModule('node:inspector');
    if (inspector.url() !== undefined) return;
    const session = new inspector.Session();
    session.connect();
    this.#session = session;
    try {
      ask(session, 'Debugger.enable');
      // The app's own `debugger` statements must not pause either.
      ask(session, 'Debugger.setSkipAllPauses', { skip: true });
      const url = `splitwatch-probe:${scriptId}:${lineNumber}:${columnNumber}`;
      const location = { scriptId, lineNumber, columnNumber };
      ask(session, 'Debugger.setBreakpoint', { location, condition: `false\n//# sourceURL=${url}` });
      session.on('Debugger.scriptParsed', ({ params }) => {
        if (params.url !== url || !this.#isArmed) return;
        unmetered(() => {
          this.#calls.push(runningAccount());
          this.#arm(false);
        });
      });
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
    this.#session?.post('Debugger.setBreakpointsActive', { active: isArmed });
  }
}
