import type { Flow } from '@splitwatch/runtime';
import type { RunChain } from '../timers/find-run.ts';
import type { Run } from '../timers/run.ts';
import type { Client } from './core-api.ts';
import type { Scope } from './scope.ts';

/** Where one Debug's calls go in an async flow. `scope` and `measure` each make a new one. */
export interface Context extends RunChain {
  /** Undefined where nothing is recorded. */
  readonly scope: Scope | undefined;
  /** Inside some `scope()` or request that the program knows of, which `die` ends in place of the process. */
  readonly scoped: boolean;
  /** Inside an HTTP request. */
  readonly client: Client | undefined;
}

/** Another tracer whose spans are being recorded. Each of them that is active is a context too. */
export interface ForeignTracer {
  /** The context of the tracer's active span, if that lies within the one that our own flow gives. */
  contextIn(flowing: Context): Context;
  scopeOpened(context: Context): void;
  /** Hears of our own automatic spans, which the tracer may report as well. */
  spanStarted(run: Run): void;
}

/** A flow holds one link for each Debug that has a context in it, which is nearly always just one. */
interface Link {
  readonly owner: object;
  readonly context: Context;
  readonly next: Link | undefined;
}

export function contextOf(flow: Flow | undefined, owner: object): Context | undefined {
  let link = flow?.debug as Link | undefined;
  while (link !== undefined && link.owner !== owner) link = link.next;
  return link?.context;
}

/** A flow like `outer`, in which `owner` has another context. */
export function withContext(outer: Flow | undefined, owner: object, context: Context, log = outer?.log): Flow {
  return { log, debug: { owner, context, next: without(outer?.debug as Link | undefined, owner) } satisfies Link };
}

/** Whether the flow is inside a scope of any Debug. */
export function isScoped(flow: Flow | undefined): boolean {
  let link = flow?.debug as Link | undefined;
  while (link !== undefined && !link.context.scoped) link = link.next;
  return link !== undefined;
}

function without(link: Link | undefined, owner: object): Link | undefined {
  if (link === undefined || link.owner === owner) return link?.next;
  return { owner: link.owner, context: link.context, next: without(link.next, owner) };
}
