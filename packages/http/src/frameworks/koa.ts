import type { IncomingMessage, ServerResponse } from 'node:http';
import { exportedPrototype, type Method, wrapShortLived } from '@splitwatch/runtime';
import type { Framework } from './framework.ts';
import { type Middleware, replaceable, watchedDispatch } from './koa-middleware.ts';
import { type FrameworkRequest, type Notes, notedRoute, notesOf } from './notes.ts';

/** What we use of Koa's context. */
export interface KoaContext {
  readonly req: IncomingMessage;
  readonly res: ServerResponse;
  readonly app: { middleware: Middleware[]; compose?: unknown };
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

  patchModule: ({ patches }, module) => patches.prototype(exportedPrototype(module), { handleRequest }),

  route: notedRoute,
};

function handleRequest(original: Method, app: KoaContext['app'], args: unknown[]): unknown {
  const [context, dispatch, ...rest] = args as [KoaContext, Method];
  const notes = notesOf(context?.req);
  if (notes === undefined) return original.apply(app, args);
  noteKoaContext(notes, context);
  const list = replaceable(app.middleware, dispatch);
  return original.call(app, context, watchedDispatch(notes, list, 0, dispatch), ...rest);
}

export function noteKoaContext(notes: Notes, context: KoaContext): void {
  notes.framework = new KoaView(context);
  // It hears of a body that fails as it is sent.
  if (notes.recorded) wrapShortLived(context, 'onerror', noteSendingError, notes);
}

function noteSendingError(this: Notes, original: Method, context: object, args: unknown[]): unknown {
  this.thrown ??= args[0] ?? undefined;
  return original.apply(context, args);
}
