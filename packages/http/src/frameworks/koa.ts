import type { IncomingMessage, ServerResponse } from 'node:http';
import { before, exportedPrototype, type Method, shared, wrap, wrapShortLived } from '@splitwatch/runtime';
import type { Framework } from './framework.ts';
import { type FrameworkRequest, type Notes, notedRoute, notesOf } from './notes.ts';

/** Earlier releases mark their wrappers of middleware with this. */
const WATCHED = Symbol.for('splitwatch.watched');

type Middleware = ((context: KoaContext, next: unknown) => unknown) & { [WATCHED]?: true };

/** What we use of Koa's context. */
export interface KoaContext {
  readonly req: IncomingMessage;
  readonly res: ServerResponse;
  readonly app: { middleware: Middleware[] };
  readonly request: { body?: unknown };
  readonly originalUrl: string;
  readonly ip: string;
  readonly session?: unknown;
  /** That of @koa/router and koa-router. */
  readonly _matchedRoute?: unknown;
  respond?: boolean;
  onerror(error: unknown): void;
}

class KoaView implements FrameworkRequest {
  readonly #context: KoaContext;

  constructor(context: KoaContext) {
    this.#context = context;
  }

  route(): string | undefined {
    return this.#context._matchedRoute?.toString();
  }

  client(): string {
    return this.#context.ip;
  }

  body(): unknown {
    return this.#context.request.body;
  }

  session(): unknown {
    return this.#context.session;
  }
}

export const koa: Framework = {
  libraries: [
    { name: 'koa', files: /\/lib\/application\.js$/ },
    { name: '@eggjs/koa', files: /\/lib\/application\.js$/ },
  ],

  patchModule({ patches }, module) {
    const handleRequest = before((context: KoaContext) => {
      const notes = notesOf(context?.req);
      if (notes !== undefined) noteKoaContext(notes, context);
    });
    patches.prototype(exportedPrototype(module), { handleRequest });
  },

  route: notedRoute,
};

export function noteKoaContext(notes: Notes, context: KoaContext): void {
  notes.framework = new KoaView(context);
  if (!notes.recorded) return;
  // It hears of a body that fails as it is sent.
  wrapShortLived(context, 'onerror', noteSendingError, notes);
  // Most apps catch errors in a middleware of their own, from where none reaches Koa or us.
  const { middleware } = context.app;
  // Shared, or two copies of splitwatch would wrap each other's wrappers at every request.
  const wrappers = shared('koa middleware', () => new WeakSet<object>());
  for (const [index, each] of middleware.entries()) {
    if (wrappers.has(each) || each[WATCHED] === true) continue;
    wrap(middleware, index, noteMiddlewareError);
    wrappers.add(middleware[index] as object);
  }
}

function noteSendingError(this: Notes, original: Method, context: object, args: unknown[]): unknown {
  this.thrown ??= args[0] ?? undefined;
  return original.apply(context, args);
}

function noteMiddlewareError(middleware: Method, _list: object, args: unknown[]): unknown {
  const notes = notesOf((args[0] as KoaContext).req);
  if (notes?.recorded !== true) return middleware(...args);
  const rethrow = (error: unknown): never => {
    notes.thrown ??= error;
    throw error;
  };
  try {
    const result = middleware(...args);
    return result instanceof Promise ? result.catch(rethrow) : result;
  } catch (error) {
    return rethrow(error);
  }
}
