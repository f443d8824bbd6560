import type { IncomingMessage } from 'node:http';
import { subscribe } from '@splitwatch/runtime';
import type { Framework } from './framework.ts';
import { type FrameworkRequest, notedRoute, noteError, notesOf } from './notes.ts';

/** What we use of Fastify's request. */
export interface FastifyRequest {
  readonly raw: IncomingMessage;
  readonly routeOptions?: { url?: string };
  readonly ip: string;
  readonly body?: unknown;
  readonly session?: unknown;
}

export interface FastifyApp<Reply = unknown> {
  addHook(name: 'onRequest', hook: (request: FastifyRequest, reply: Reply, done: () => void) => void): unknown;
  addHook(
    name: 'onError',
    hook: (request: FastifyRequest, reply: Reply, error: Error, done: () => void) => void,
  ): unknown;
}

export class FastifyView implements FrameworkRequest {
  readonly #request: FastifyRequest;

  constructor(request: FastifyRequest) {
    this.#request = request;
  }

  route(): string | undefined {
    return this.#request.routeOptions?.url;
  }

  client(): string {
    return this.#request.ip;
  }

  body(): unknown {
    return this.#request.body;
  }

  session(): unknown {
    return this.#request.session;
  }
}

/** An `onError` hook. */
export function noteFastifyError(request: FastifyRequest, _reply: unknown, error: Error, done: () => void): void {
  noteError(request.raw, error);
  done();
}

/** Fastify exports none of its symbols. */
function symbolOf(holder: object, description: string): symbol | undefined {
  return Object.getOwnPropertySymbols(holder).find((symbol) => symbol.description === description);
}

/**
 * Hooks would show in the app's `printRoutes()` and `printPlugins()`. But each new reply is given its request, which a
 * setter on their class can hear.
 */
function watchReplies({ fastify: app }: { fastify: object }): void {
  const replyKey = symbolOf(app, 'fastify.Reply');
  if (replyKey === undefined) return;
  let routeKey: symbol | undefined;
  // An app that decorates no replies uses the class from which its own inherits.
  Object.defineProperty(Object.getPrototypeOf(Reflect.get(app, replyKey).prototype), 'request', {
    configurable: true,
    set(request: FastifyRequest | undefined): void {
      Object.defineProperty(this, 'request', { value: request, writable: true, enumerable: true, configurable: true });
      const notes = notesOf(request?.raw);
      if (request === undefined || notes === undefined) return;
      notes.framework = new FastifyView(request);
      routeKey ??= symbolOf(request, 'fastify.context');
      if (notes.recorded && routeKey !== undefined) watchErrors(Reflect.get(request, routeKey));
    },
  });
}

/** Only a hook hears of every error. A route gets ours at its first recorded request. */
function watchErrors(route: { onError: unknown[] | null }): void {
  if (!route.onError?.includes(noteFastifyError)) route.onError = [noteFastifyError, ...(route.onError ?? [])];
}

export const fastify: Framework = {
  listen: (report) => subscribe(report, { 'fastify.initialization': watchReplies }),
  route: notedRoute,
};
