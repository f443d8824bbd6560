import { describeWrong, ownFrame } from '@splitwatch/runtime';
import { FetchRequest, type NodeBindings } from './adapters/web/fetch-request.ts';
import { handleWeb } from './adapters/web/handle.ts';
import { checkFramework } from './options/framework-check.ts';
import type { ProfilerOptions } from './options/options.ts';
import { Profiler } from './recording/profiler.ts';

export * from './public.ts';

const NO_ADDRESS =
  "The profiler's access 'local' admits nobody here, since this server does not tell a fetch handler the client's " +
  'address. Use { secret } or a function as access, or start the app with `splitwatch dev`.';

/** Wraps a handler. Any arguments after the request are passed on. */
export type FetchProfiler = <Incoming extends Request, Rest extends unknown[]>(
  handler: (request: Incoming, ...rest: Rest) => Response | Promise<Response>,
) => (request: Incoming, ...rest: Rest) => Promise<Response>;

/**
 * Gives each request to a handler from `Request` to `Response` its own profile, with a toolbar, Server-Timing and a
 * viewer for clients that have access.
 *
 * @example
 * const fetch = profiler({ access: { secret } })((request) => new Response('Hello'));
 */
export function profiler(options: ProfilerOptions<Request>): FetchProfiler {
  const core = new Profiler(options);
  let needsAddress = options.access === 'local';
  return (handler) => {
    checkFramework(handler, 'fetch');
    if (typeof handler !== 'function') {
      throw new TypeError(
        `profiler(options) accepts a function from Request to Response; got ${describeWrong(handler)}.`,
      );
    }
    return ownFrame(function (this: unknown, given, ...rest) {
      checkFramework(given, 'fetch');
      const request = new FetchRequest(given, rest[0] as NodeBindings | undefined);
      if (needsAddress && request.message === undefined && core.core.options.enabled) {
        needsAddress = false;
        core.report(new Error(NO_ADDRESS));
      }
      const next = ownFrame(() => handler.call(this, given, ...rest));
      return handleWeb(core, request, next) as Promise<Response>;
    });
  };
}
