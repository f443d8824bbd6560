import type { IncomingHttpHeaders, IncomingMessage, ServerResponse } from 'node:http';
import { ownFrame } from '@splitwatch/runtime';
import { handle } from './adapters/node/handle.ts';
import { NodeRequest } from './adapters/node/node-request.ts';
import { type FastifyApp, type FastifyRequest, FastifyView, noteFastifyError } from './frameworks/fastify.ts';
import { checkFramework } from './options/framework-check.ts';
import type { ProfilerOptions } from './options/options.ts';
import { Profiler } from './recording/profiler.ts';

export * from './public.ts';

/** The part of Fastify's request that an `access` function sees, unless its parameter is declared as `FastifyRequest`. */
export interface FastifyRequestLike {
  readonly raw: IncomingMessage;
  readonly method: string;
  readonly url: string;
  readonly headers: IncomingHttpHeaders;
  readonly ip: string;
}

interface Reply {
  readonly raw: ServerResponse;
  hijack(): unknown;
}

/**
 * A Fastify plugin that gives each request its own profile, with a toolbar, Server-Timing and a viewer for clients
 * that have access.
 *
 * @example
 * await app.register(profiler({ access: 'local' }));
 */
export function profiler<Request = FastifyRequestLike>(
  options: ProfilerOptions<Request>,
): (app: unknown, options: unknown, done: () => void) => void {
  const core = new Profiler(options);
  const plugin = (app: unknown, _options: unknown, done: () => void): void => {
    checkFramework(app, 'fastify');
    addHooks(app as FastifyApp<Reply>, core);
    done();
  };
  return Object.assign(plugin, {
    // Without this, the hooks would hold only for routes made inside the plugin.
    [Symbol.for('skip-override')]: true,
    [Symbol.for('fastify.display-name')]: 'splitwatch',
  });
}

function addHooks(app: FastifyApp<Reply>, core: Profiler): void {
  app.addHook(
    'onRequest',
    ownFrame((native: FastifyRequest, reply: Reply, next: () => void): void => {
      const request = new NodeRequest(native.raw, native);
      request.notes.framework = new FastifyView(native);
      handle(core, { request, response: reply.raw, next, takeOver: () => void reply.hijack() });
    }),
  );
  app.addHook('onError', noteFastifyError);
}
