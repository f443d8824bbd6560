import type { IncomingHttpHeaders, IncomingMessage } from 'node:http';
import { ownFrame } from '@splitwatch/runtime';
import { handle } from './adapters/node/handle.ts';
import { NodeRequest } from './adapters/node/node-request.ts';
import { type KoaContext, noteKoaContext } from './frameworks/koa.ts';
import { replaceable, watchedDispatch } from './frameworks/koa-middleware.ts';
import { checkFramework } from './options/framework-check.ts';
import type { ProfilerOptions } from './options/options.ts';
import { Profiler } from './recording/profiler.ts';

export * from './public.ts';

/** The part of Koa's context that an `access` function sees, unless its parameter is declared as `Context`. */
export interface KoaContextLike {
  readonly req: IncomingMessage;
  readonly method: string;
  readonly path: string;
  readonly headers: IncomingHttpHeaders;
  readonly ip: string;
}

/**
 * Koa middleware that gives each request its own profile, with a toolbar, Server-Timing and a viewer for clients that
 * have access.
 *
 * @example
 * app.use(profiler({ access: 'local' }));
 */
export function profiler<Context = KoaContextLike>(
  options: ProfilerOptions<Context>,
): (context: unknown, next: () => Promise<unknown>) => Promise<void> {
  const core = new Profiler(options);
  return ownFrame((given: unknown, downstream: () => Promise<unknown>): Promise<void> => {
    checkFramework(given, 'koa');
    const context = given as KoaContext;
    const request = new NodeRequest(context.req, context, context.originalUrl);
    const next = ownFrame((): unknown => {
      noteKoaContext(request.notes, context);
      const list = replaceable(context.app.middleware, context.app.compose);
      return watchedDispatch(request.notes, list, undefined, downstream)();
    });
    const takeOver = (): void => {
      context.respond = false;
    };
    // Once for the sign-in form, which a body parser before us leaves on the context, and again when recording.
    noteKoaContext(request.notes, context);
    return handle(core, { request, response: context.res, next, takeOver }) as Promise<void>;
  });
}
