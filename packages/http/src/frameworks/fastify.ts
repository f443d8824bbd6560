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

export function noteFastifyErrors(app: FastifyApp): void {
  app.addHook('onError', (request, _reply, error, done) => {
    noteError(request.raw, error);
    done();
  });
}

function addHooks({ fastify: app }: { fastify: FastifyApp }): void {
  app.addHook('onRequest', (request, _reply, done) => {
    const notes = notesOf(request.raw);
    if (notes !== undefined) notes.framework = new FastifyView(request);
    done();
  });
  noteFastifyErrors(app);
}

export const fastify: Framework = {
  listen: (report) => subscribe(report, { 'fastify.initialization': addHooks }),
  route: notedRoute,
};
