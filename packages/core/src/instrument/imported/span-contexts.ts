import type { Context } from '../../scope/context.ts';
import type { Scope } from '../../scope/scope.ts';
import type { Run } from '../../timers/run.ts';

/** A foreign span that has started. */
export interface Entry {
  /** Undefined for a span that is left out, and only passes its children on. */
  readonly run: Run | undefined;
  /** Where its foreign children start. Like a `measure`, it has a context of its own. */
  readonly inner: Context;
  /** Where our own calls go while it is active. For a call that is not `inner`, since ours may replace its span. */
  readonly own: Context;
}

/** Joins another tracer's idea of what is running with ours. A span is known by the tracer's object for it. */
export class SpanContexts {
  readonly entries = new WeakMap<object, Entry>();
  /** The span that was active when a scope was opened, and the latest scope that was opened under a span. */
  readonly #openedUnder = new WeakMap<Scope | Context, object>();
  readonly #scopeUnder = new WeakMap<object, Context>();

  scopeOpened(context: Context, active: object): void {
    this.#openedUnder.set(context.scope ?? context, active);
    this.#scopeUnder.set(active, context);
  }

  /** Where our own calls go. `flowing` is the context that our async flow gives. */
  forOwn(active: object, flowing: Context): Context {
    const entry = this.entries.get(active);
    return entry !== undefined && isInside(entry, flowing) ? entry.own : flowing;
  }

  /**
   * Where a foreign span goes. A pool calls back in the flow of whoever released the connection. An instrumentation
   * carries its tracer's context across that, but not ours, so where the two disagree the parent span decides.
   */
  forChild(parent: object | undefined, flowing: Context): Context {
    if (parent === undefined || this.#openedUnder.get(flowing.scope ?? flowing) === parent) return flowing;
    const entry = this.entries.get(parent);
    if (entry !== undefined && entry.inner.scope === flowing.scope)
      return isInside(entry, flowing) ? entry.inner : flowing;
    return this.#scopeUnder.get(parent) ?? entry?.inner ?? flowing;
  }
}

/** Whether a span started within the flow's own context, rather than around it or in another scope. */
function isInside({ inner }: Entry, { enclosing, scope }: Context): boolean {
  const run = inner.enclosing;
  if (run === undefined || run.timers !== scope?.timers) return false;
  return enclosing === undefined || enclosing.timers !== run.timers || enclosing.id <= run.id;
}
