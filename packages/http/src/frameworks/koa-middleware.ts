// Most Koa apps catch errors in a middleware of their own, from where none reaches Koa or us. To see them, each
// middleware must get a `next` of ours. Wrappers cannot stay in `app.middleware`, where the app may look for its own
// functions. But Koa reads an entry only at the moment that it calls it, so ours is there for just that moment.
import { bindOwnFrame, type Method, ownFrame } from '@splitwatch/runtime';
import type { Notes } from './notes.ts';

export type Middleware = (context: unknown, next: Method) => unknown;

/**
 * The middleware that may get stand-ins, given the app's `compose` or the function that it made. Only koa-compose is
 * known to read the list in that way. Its message identifies it, even in a bundle. Older Koa has no `compose`.
 */
export function replaceable(list: Middleware[], composer: unknown): Middleware[] {
  return composer === undefined || String(composer).includes('next() called multiple times') ? list : [];
}

/**
 * `dispatch` is Koa's function that calls `list[index]`, such as the `next` of the middleware before it. Gives one that
 * does the same, and notes an error from there or further on. Without an index, any entry may be the next.
 */
export function watchedDispatch(notes: Notes, list: Middleware[], index: number | undefined, dispatch: Method): Method {
  if (!notes.recorded || !Object.isExtensible(list)) return dispatch;
  return bindOwnFrame(dispatchThroughStandIns, notes, list, index, dispatch);
}

/** The entries of `list`, from `start` on, whose places our stand-ins have taken. */
interface Swap {
  readonly notes: Notes;
  readonly list: Middleware[];
  readonly start: number;
  readonly displaced: Middleware[];
}

function putBack({ list, start, displaced }: Swap): void {
  while (displaced.length > 0) list[start + displaced.length - 1] = displaced.pop() as Middleware;
}

const dispatchThroughStandIns = ownFrame(
  (notes: Notes, list: Middleware[], index: number | undefined, dispatch: Method, ...args: unknown[]): unknown => {
    const start = index ?? 0;
    const swap = { notes, list, start, displaced: list.slice(start, index === undefined ? undefined : index + 1) };
    for (const [offset, middleware] of swap.displaced.entries()) {
      list[start + offset] = bindOwnFrame(standIn, swap, middleware, start + offset);
    }
    try {
      const result = dispatch(...args);
      return result instanceof Promise ? result.catch(noteAndRethrow.bind(undefined, notes)) : result;
    } finally {
      putBack(swap);
    }
  },
);

const standIn = ownFrame(
  (swap: Swap, middleware: Middleware, index: number, context: unknown, next: Method): unknown => {
    putBack(swap);
    return middleware(context, watchedDispatch(swap.notes, swap.list, index + 1, next));
  },
);

function noteAndRethrow(notes: Notes, error: unknown): never {
  notes.thrown ??= error;
  throw error;
}
