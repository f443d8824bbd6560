import { callThrough, ownFrame } from '@splitwatch/runtime';
import { isHtml } from '../../exchange/exchange.ts';
import { patchFrameworks } from '../../frameworks/all-frameworks.ts';
import { wantsPage } from '../../page/page-change.ts';
import { askForWholePage } from '../../page/revalidation.ts';
import { isGraphqlPost } from '../../recording/graphql.ts';
import type { Profiler } from '../../recording/profiler.ts';
import type { Visit } from '../../recording/visit.ts';
import { followEvents } from '../node/follow-events.ts';
import { ResponseWatcher } from '../node/response-watcher.ts';
import type { FetchRequest } from './fetch-request.ts';
import { withProfile } from './web-response.ts';

/** Runs the app. It gives no Response where the app has made none. */
type Next = () => Response | undefined | Promise<Response | undefined>;

/** Answers a request to our own routes, or runs the app in the request's flow. Gives the Response to send. */
export const handleWeb = ownFrame(
  async (profiler: Profiler, request: FetchRequest, next: Next): Promise<Response | undefined> => {
    if (!profiler.takes(request)) return next();
    const access = profiler.admits(request);
    const hasAccess = typeof access === 'boolean' ? access : await access;
    const answer = profiler.answer(request, hasAccess);
    if (answer !== undefined) {
      const { body, ...head } = await answer;
      return new Response(head.status === 204 ? null : body, head);
    }
    if (profiler.core.options.enabled) patchFrameworks(profiler, undefined);
    const visit = profiler.open(request, hasAccess);
    const { message, outgoing } = request;
    if (message !== undefined && outgoing !== undefined) followEvents(visit, message, outgoing);
    return visit.scope === undefined ? callThrough(visit.flow, next) : record(visit, request, next);
  },
);

const record = ownFrame(async (visit: Visit, request: FetchRequest, next: Next): Promise<Response | undefined> => {
  if (visit.isShown) askForWholePage(visit, request.raw.headers);
  if (request.outgoing === undefined && isGraphqlPost(request)) {
    visit.bodyChunks = [];
    void request.copyBody(visit.bodyChunks);
  }
  let response: Response | undefined;
  try {
    response = await callThrough(visit.flow, next);
    return visit.isShown && response ? await show(visit, request, response) : response;
  } catch (thrown) {
    visit.thrown = thrown;
    // The server makes the response to an error.
    if (visit.isShown && request.outgoing?.headersSent === false) new ResponseWatcher(visit, request.outgoing, false);
    throw thrown;
  } finally {
    // Without Node's response to say when the body has gone, this is the end.
    if (request.outgoing === undefined) {
      visit.sentHead = () => ({
        status: response?.status ?? 500,
        get: (name) => response?.headers.get(name) ?? undefined,
      });
      visit.end(false);
      visit.release();
    }
  }
});

async function show(visit: Visit, { outgoing }: FetchRequest, response: Response): Promise<Response> {
  // The handler has written to Node's response itself.
  if (outgoing?.headersSent) return response;
  try {
    if (outgoing === undefined || (wantsPage(visit) && isHtml(response.headers.get('content-type')))) {
      return await withProfile(visit, response);
    }
    // A copy of the Response would have a stream for its body, which the server sends without a Content-Length.
    new ResponseWatcher(visit, outgoing, false);
  } catch (thrown) {
    visit.profiler.report(thrown);
  }
  return response;
}
