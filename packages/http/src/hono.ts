import { ownFrame } from '@splitwatch/runtime';
import { handleWeb } from './adapters/web/handle.ts';
import { type HonoContext, HonoRequest } from './adapters/web/hono-request.ts';
import { checkFramework } from './options/framework-check.ts';
import type { ProfilerOptions } from './options/options.ts';
import { Profiler } from './recording/profiler.ts';

export * from './public.ts';

/** The part of Hono's context that an `access` function sees, unless its parameter is declared as `Context`. */
export interface HonoContextLike {
  readonly req: {
    readonly raw: Request;
    readonly method: string;
    readonly path: string;
    header(name: string): string | undefined;
  };
}

type Next = () => Promise<void>;

/**
 * Hono middleware that gives each request its own profile, with a toolbar, Server-Timing and a viewer for clients
 * that have access.
 *
 * @example
 * app.use(profiler({ access: 'local' }));
 */
export function profiler<Context = HonoContextLike>(
  options: ProfilerOptions<Context>,
): (context: unknown, next: () => Promise<void>) => Promise<Response | undefined> {
  const core = new Profiler(options);
  return ownFrame(async (given: unknown, next: Next): Promise<Response | undefined> => {
    checkFramework(given, 'hono');
    const context = given as HonoContext;
    const request = new HonoRequest(context);
    let entered = false;
    const run = ownFrame(async (): Promise<Response | undefined> => {
      entered = true;
      try {
        await next();
      } finally {
        if (core.current()?.scope !== undefined) await request.noteBody();
      }
      return context.finalized ? context.res : undefined;
    });
    const response = await handleWeb(core, request, run);
    if (!entered) return response;
    if (response !== undefined && response !== context.res) {
      // Hono would copy the old response's headers over the new one's.
      context.res = undefined;
      context.res = response;
    }
    return undefined;
  });
}
