import type { IncomingMessage } from 'node:http';
import { type FrameworkRequest, noteError, notesOf } from './notes.ts';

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

/** Hooks each Fastify app that is made from now on. Returns a function that ends this. */
export function hookNewFastifyApps(report: (error: unknown) => void): () => void {
  const channel = process.getBuiltinModule('node:diagnostics_channel').channel('fastify.initialization');
  const onApp = (message: unknown): void => {
    try {
      const { fastify } = message as { fastify: FastifyApp };
      fastify.addHook('onRequest', (request, _reply, done) => {
        const notes = notesOf(request.raw);
        if (notes !== undefined) notes.framework = new FastifyView(request);
        done();
      });
      noteFastifyErrors(fastify);
    } catch (thrown) {
      report(thrown);
    }
  };
  channel.subscribe(onApp);
  return () => void channel.unsubscribe(onApp);
}
