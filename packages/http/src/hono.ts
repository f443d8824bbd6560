import { callThrough, ownFrame } from '@splitwatch/runtime';
import { followEvents } from './adapters/node/follow-events.ts';
import { ResponseWatcher } from './adapters/node/response-watcher.ts';
import { type HonoContext, HonoRequest } from './adapters/web/hono-request.ts';
import { withProfile } from './adapters/web/web-response.ts';
import { checkFramework } from './options/framework-check.ts';
import type { ProfilerOptions } from './options/options.ts';
import { isHtml, wantsPage } from './page/page-change.ts';
import { Profiler } from './recording/profiler.ts';
import type { Visit } from './recording/visit.ts';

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
    if (!core.takes(request)) return void (await next());
    const access = core.admits(request);
    const hasAccess = typeof access === 'boolean' ? access : await access;
    const answer = core.answer(request, hasAccess);
    if (answer !== undefined) {
      const { body, ...head } = await answer;
      return new Response(body, head);
    }
    const visit = core.open(request, hasAccess);
    const { incoming, outgoing } = context.env ?? {};
    if (incoming !== undefined && outgoing !== undefined) followEvents(visit, incoming, outgoing);
    await (visit.scope === undefined ? callThrough(visit.flow, next) : record(visit, request, next));
    return undefined;
  });
}

const record = ownFrame(async (visit: Visit, request: HonoRequest, next: Next): Promise<void> => {
  const context = request.native;
  try {
    await callThrough(visit.flow, next);
    if (visit.isShown && context.finalized) await show(visit, context);
  } catch (thrown) {
    visit.thrown = thrown;
    throw thrown;
  } finally {
    await request.noteBody();
    // Without Node's response to say when the body has gone, this is the end.
    if (context.env?.outgoing === undefined) visit.end(context.finalized ? context.res?.status : 500, false);
  }
});

async function show(visit: Visit, context: HonoContext): Promise<void> {
  const outgoing = context.env?.outgoing;
  // The handler has written to Node's response itself.
  if (outgoing?.headersSent) return;
  try {
    const given = context.res as Response;
    if (outgoing !== undefined && !(wantsPage(visit) && isHtml(given.headers.get('content-type')))) {
      // A copy of the Response would have a stream for its body, which the server sends without a Content-Length.
      new ResponseWatcher(visit, outgoing, false);
      return;
    }
    const response = await withProfile(visit, given);
    // Hono would copy the old response's headers over the new one's.
    context.res = undefined;
    context.res = response;
  } catch (thrown) {
    visit.profiler.report(thrown);
  }
}
