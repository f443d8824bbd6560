import type { Profile } from '@splitwatch/core';
import { escapeHtml, formatDuration, toError } from '@splitwatch/runtime';
import { type Answer, type Incoming, queryOf } from '../exchange/exchange.ts';
import { isProfileId } from '../stores/ids.ts';
import { summarize } from '../stores/summary.ts';
import type { CallQuery, RequestRow } from '../toolbar/browser/protocol.ts';
import { findCall } from '../toolbar/find-call.ts';
import { toolbarScript } from '../toolbar/script.ts';
import { answer, cardAnswer, jsonAnswer } from './answers.ts';
import { mainLinks } from './markup.ts';
import { clearPage, clearStore } from './pages/clear-page.ts';
import { comparePage } from './pages/compare-page.ts';
import { listPage } from './pages/list-page.ts';
import { logIn, loginPage, logOut } from './pages/login.ts';
import { type FileType, reportFile, reportPage } from './pages/report-page.ts';
import { restartPage } from './pages/restart-page.ts';
import { routesPage } from './pages/routes-page.ts';
import { requestRow } from './request-row.ts';
import type { ViewerContext } from './viewer-context.ts';

const MAX_ROW_IDS = 100;

/** Answers a request under the base path; `path` is what follows that. Without access, only the secret's form is ours. */
export function answerOwnRoute(
  viewer: ViewerContext,
  request: Incoming,
  path: string,
  hasAccess: boolean,
): Promise<Answer> | undefined {
  if (!hasAccess && (viewer.secret === undefined || path !== '/login')) return undefined;
  return route(viewer, request, path, hasAccess).catch((cause: unknown) => {
    const reason = toError(cause).message;
    viewer.report(new Error(`The profiler could not answer: ${reason}`, { cause }));
    const title = 'Profiles cannot be read';
    // The script of a live page shows the reason itself.
    if (hasAccess && /[?&]seen=/.test(request.url)) return jsonAnswer(503, { error: title, reason });
    return refusal(viewer, path, 503, title, hasAccess ? reason : 'The request failed.');
  });
}

async function route(viewer: ViewerContext, request: Incoming, path: string, hasAccess: boolean): Promise<Answer> {
  const { basePath, secret } = viewer;
  const { method } = request;
  if (secret !== undefined && method === 'POST') {
    if (path === '/login') return logIn(basePath, secret, request);
    if (path === '/logout') return logOut(basePath, secret, request);
  }
  if (method === 'POST' && path === '/clear') return clearStore(viewer, request);
  if (method !== 'GET' && method !== 'HEAD') {
    return answer(405, 'text/plain', 'This route takes GET.\n', { Allow: 'GET, HEAD' });
  }
  if (secret !== undefined && path === '/login') return loginPage(basePath, hasAccess);
  const query = new URLSearchParams(queryOf(request.url));
  switch (path) {
    case '':
    case '/':
      return listPage(viewer, query);
    case '/routes':
      return routesPage(viewer, query);
    case '/compare':
      return comparePage(viewer, query);
    case '/clear':
      return clearPage(viewer);
    case '/restart':
      return restartPage(viewer, query);
    case '/toolbar.js':
      return answer(200, 'text/javascript', toolbarScript().text, { 'Cache-Control': 'private, max-age=86400' });
    case '/toolbar/rows':
      return toolbarRows(viewer, query.get('ids') ?? '');
    case '/toolbar/call':
      return jsonAnswer(200, await findCall(viewer.archive, callQuery(viewer, query)));
    case '/toolbar/activity':
      return jsonAnswer(200, await viewer.board.read(Number(query.get('seen') ?? -1)));
    default:
      return profileRoute(viewer, path, query);
  }
}

async function profileRoute(viewer: ViewerContext, path: string, query: URLSearchParams): Promise<Answer> {
  const [, id, type] = /^\/profiles\/([^.]+)(?:\.(json|md|html))?$/.exec(path) ?? [];
  if (!isProfileId(id)) return refusal(viewer, path, 404, 'No such page', 'The profiler has nothing at this address.');
  const profile = await viewer.archive.get(id);
  if (profile === undefined) {
    const reason = 'Its request is still running, or newer profiles have taken its place in the store.';
    return refusal(viewer, path, 404, 'No such profile', reason);
  }
  if (type === undefined) return reportPage(viewer, profile, query.has('embedded'));
  return reportFile(viewer, profile, type as FileType, query.has('download'));
}

async function toolbarRows({ archive }: ViewerContext, list: string): Promise<Answer> {
  const ids = list.split(',').filter(isProfileId).slice(0, MAX_ROW_IDS);
  const profiles = await Promise.all(ids.map((id) => archive.get(id)));
  const rows = profiles.flatMap((profile) => (profile === undefined ? [] : toolbarRow(profile)));
  return jsonAnswer(200, rows);
}

function callQuery(viewer: ViewerContext, query: URLSearchParams): CallQuery {
  const { method = '', url = '', failed, age, leastAge } = Object.fromEntries(query);
  return { method, url: viewer.safeUrl(url), failed: failed === 'true', age: Number(age), leastAge: Number(leastAge) };
}

function toolbarRow(profile: Profile): RequestRow {
  const row = requestRow(summarize(profile));
  const { sampled } = profile;
  // Without samples or awaits, the report draws no flame graph.
  if (sampled === undefined || (sampled.samples === 0 && sampled.waits.length === 0)) return row;
  return { ...row, running: formatDuration(sampled.time.running) };
}

function refusal(viewer: ViewerContext, path: string, status: number, title: string, reason: string): Answer {
  if (path.endsWith('.json')) return jsonAnswer(status, { error: title, reason });
  return cardAnswer(status, { title, links: mainLinks(viewer), content: `<p>${escapeHtml(reason)}</p>` });
}
