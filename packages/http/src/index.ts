import type { IncomingMessage, ServerResponse } from 'node:http';
import { ownFrame } from '@splitwatch/runtime';
import { handle } from './adapters/node/handle.ts';
import { makeHashTables } from './adapters/node/hash-tables.ts';
import { NodeRequest } from './adapters/node/node-request.ts';
import { noteError } from './frameworks/notes.ts';
import { checkFramework } from './options/framework-check.ts';
import type { ProfilerOptions } from './options/options.ts';
import { Profiler } from './recording/profiler.ts';

export * from './public.ts';

/** Middleware for node:http, Express and Connect. */
export interface ProfilerMiddleware<Request extends IncomingMessage = IncomingMessage> {
  /** Returns or throws what `next` does; with an async `access` function, as a promise. */
  (request: Request, response: ServerResponse, next: () => unknown): unknown;
  /** For Connect: an error handler that puts the error in the profile and passes it on. */
  errors(error: unknown, request: IncomingMessage, response: ServerResponse, next: (error: unknown) => void): void;
}

/**
 * Gives each request its own profile, with a toolbar, Server-Timing and a viewer for clients that have access.
 *
 * @example
 * app.use(profiler({ access: 'local' }));
 */
export function profiler<Request extends IncomingMessage = IncomingMessage>(
  options: ProfilerOptions<Request>,
): ProfilerMiddleware<Request> {
  const core = new Profiler(options);
  const middleware = ownFrame((request: Request, response: ServerResponse, next: () => unknown): unknown => {
    checkFramework(request, 'node');
    makeHashTables(request, response);
    return handle(core, { request: new NodeRequest(request), response, next });
  });
  const errors: ProfilerMiddleware['errors'] = (error, request, _response, next) => {
    noteError(request, error);
    next(error);
  };
  return Object.assign(middleware, { errors: ownFrame(errors) });
}
