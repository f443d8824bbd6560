import { isPromise, reportToStderr, toError } from '@splitwatch/runtime';
import { type DirectCall, type DirectWriter, WRITE_DIRECT } from './direct-call.ts';
import type { Entry, Writer } from './entry.ts';
import type { Matcher } from './filter.ts';

interface Route {
  readonly matcher: Matcher;
  readonly final: boolean;
  readonly writer: Writer;
}

/** A writer may log, but not without end. */
const MAX_NESTING = 4;

/** Hands entries to the writers of the rules that match, and keeps one writer's failure from the others. */
export class Router {
  /** Replaced, never changed, so that a writer can add or remove rules while an entry is on its way. */
  routes: readonly Route[] = [];
  needsLocation = false;
  needsPreciseTime = false;
  /** Whether `sendDirect` is worth a try. */
  takesDirect = false;
  readonly #onError: (error: Error) => unknown;
  readonly #attached = new WeakSet<Writer>();
  #reporting = false;
  #nesting = 0;
  #closing: Promise<void> | undefined;
  #reportedClosed = false;

  constructor(onError: (error: Error) => unknown = reportToStderr) {
    this.#onError = onError;
  }

  /** Whether a writer is at work further up the stack. */
  get isSending(): boolean {
    return this.#nesting > 0;
  }

  /** Returns a function that takes the route out again. */
  add(route: Route): () => void {
    if (!this.#attached.has(route.writer)) {
      this.#attached.add(route.writer);
      route.writer.attach?.(this.report);
    }
    this.#use([...this.routes, route]);
    return () => this.#use(this.routes.filter((other) => other !== route));
  }

  send(entry: Entry): void {
    if (this.#closing !== undefined) {
      if (!this.#reportedClosed) {
        this.#reportedClosed = true;
        this.report(new Error('The log is closed, so entries are no longer written'));
      }
      return;
    }
    if (this.#nesting >= MAX_NESTING) {
      this.report(new Error('An entry was dropped: a writer keeps logging to its own log'));
      return;
    }
    this.#nesting++;
    // Near the end of the stack even `report` throws, and a count that stayed up would silence the log for good.
    try {
      const routes = this.routes;
      for (let index = 0; index < routes.length; index++) {
        const route = routes[index] as Route;
        if (!route.matcher.matches(entry.rank, entry.source, entry.category)) continue;
        try {
          // An `async write` must not end in an unhandled rejection.
          const result: unknown = route.writer.write(entry);
          if (isPromise(result)) result.catch(this.report);
        } catch (thrown) {
          this.report(thrown);
        }
        if (route.final) break;
      }
    } finally {
      this.#nesting--;
    }
  }

  /** True if the call is for one writer alone, which has taken it without an entry. */
  sendDirect(call: DirectCall): boolean {
    if (this.#closing !== undefined || this.#nesting > 0) return false;
    const routes = this.routes;
    let only: Partial<DirectWriter> | undefined;
    for (let index = 0; index < routes.length; index++) {
      const route = routes[index] as Route;
      if (!route.matcher.matches(call.rank, call.source, call.category)) continue;
      if (only !== undefined) return false;
      only = route.writer as Partial<DirectWriter>;
      if (route.final) break;
    }
    return only?.[WRITE_DIRECT]?.(call) === true;
  }

  /** Tells `onError`. A failure of, or during, that call goes to stderr. */
  readonly report = (thrown: unknown): void => {
    if (this.#reporting) {
      reportToStderr(toError(thrown));
      return;
    }
    this.#reporting = true;
    try {
      const result = this.#onError(toError(thrown));
      if (isPromise(result)) result.catch((failure: unknown) => reportToStderr(toError(failure)));
    } catch (failure) {
      reportToStderr(toError(thrown));
      reportToStderr(toError(failure));
    } finally {
      this.#reporting = false;
    }
  };

  async ready(): Promise<void> {
    await Promise.all(this.writers().map((writer) => writer.ready?.()));
  }

  flush(): Promise<void> {
    return this.#closing ?? this.#each((writer) => writer.flush?.());
  }

  close(): Promise<void> {
    this.#closing ??= this.#each(async (writer) => {
      try {
        await writer.flush?.();
      } finally {
        await writer.close?.();
      }
    });
    return this.#closing;
  }

  #use(routes: readonly Route[]): void {
    this.routes = routes;
    this.needsLocation = routes.some(({ writer }) => writer.needs?.location);
    this.needsPreciseTime = routes.some(({ writer }) => writer.needs?.preciseTime);
    const needy = this.needsLocation || this.needsPreciseTime;
    const mayBeAlone = (route: Route): boolean =>
      route.final || routes.every((other) => other === route || !other.matcher.matchesAll);
    this.takesDirect = !needy && routes.some((route) => WRITE_DIRECT in route.writer && mayBeAlone(route));
  }

  writers(): Writer[] {
    return [...new Set(this.routes.map((route) => route.writer))];
  }

  async #each(act: (writer: Writer) => Promise<void> | undefined): Promise<void> {
    await Promise.all(this.writers().map((writer) => (async () => act(writer))().catch(this.report)));
  }
}
