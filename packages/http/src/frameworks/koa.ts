import type { IncomingMessage, ServerResponse } from 'node:http';
import { ownFrame } from '@splitwatch/runtime';
import { beforeMethod } from './hook-method.ts';
import { type FrameworkRequest, type Notes, notesOf } from './notes.ts';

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

/** `prototype` is that of Koa's Application class. */
export function hookKoa(prototype: unknown): void {
  beforeMethod(prototype, 'handleRequest', (context: KoaContext) => {
    const notes = notesOf(context?.req);
    if (notes !== undefined) noteKoaContext(notes, context);
  });
}

export function noteKoaContext(notes: Notes, context: KoaContext): void {
  notes.framework = new KoaView(context);
  if (!notes.recorded) return;
  // It hears of a body that fails as it is sent.
  beforeMethod(context, 'onerror', (error: unknown) => {
    notes.thrown ??= error ?? undefined;
  });
  // Most apps catch errors in a middleware of their own, from where none reaches Koa or us.
  const { middleware } = context.app;
  for (const [index, each] of middleware.entries()) {
    if (each[WATCHED] !== true) Reflect.set(middleware, index, watched(each));
  }
}

function watched(middleware: Middleware): Middleware {
  const wrapper = ownFrame((context: KoaContext, next: unknown): unknown => {
    const notes = notesOf(context.req);
    if (notes?.recorded !== true) return middleware(context, next);
    const rethrow = (error: unknown): never => {
      notes.thrown ??= error;
      throw error;
    };
    try {
      const result = middleware(context, next);
      return result instanceof Promise ? result.catch(rethrow) : result;
    } catch (error) {
      return rethrow(error);
    }
  });
  // A router's middleware has properties, by which tools list its routes.
  return Object.assign(wrapper, middleware, { [WATCHED]: true });
}
