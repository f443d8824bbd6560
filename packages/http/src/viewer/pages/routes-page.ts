import { Totals } from '@splitwatch/core/internal';
import type { RouteRow } from '@splitwatch/formatters/internal';
import { formatBytes, formatCount, formatDuration, groupBy, plural } from '@splitwatch/runtime';
import type { Answer } from '../../exchange/exchange.ts';
import type { Digest, DigestFinding } from '../../stores/digests.ts';
import type { ProfileSummary } from '../../stores/profile-store.ts';
import { byRestart } from '../../stores/restarts.ts';
import { type Labeller, labellerFor } from '../../stores/route-label.ts';
import { isFailure, isJob } from '../../stores/summary.ts';
import { livePage } from '../live-page.ts';
import { ago, countHtml, labelLink, NOTHING, notShownHtml, profileUrl, tableHtml, text } from '../markup.ts';
import type { ViewerContext } from '../viewer-context.ts';
import { findingsHtml, leadHtml } from './fix-first.ts';

const MAX_ROUTES = 200;

type Unit = 'request' | 'job';

const headings = (unit: Unit, hasMemory: boolean): string =>
  `<th>${unit === 'job' ? 'Job' : 'Route'}</th><th class="number">Count</th><th class="number wide">Failed</th><th class="number wide">p50</th>` +
  '<th class="number">p95</th><th class="number">Total time</th><th class="wide"></th>' +
  `<th class="number wide" title="The mean for one ${unit}">Queries each</th>` +
  (hasMemory ? `<th class="number wide" title="The mean for one ${unit}, kept or not">Bytes each</th>` : '') +
  `<th class="number" title="The same finding in many ${unit}s counts once">Findings</th>`;

/** What to fix first, the routes and their findings: since the last restart, or with `?all` in all that is stored. */
export async function routesPage(viewer: ViewerContext, query: URLSearchParams): Promise<Answer> {
  const { archive, basePath } = viewer;
  const stored = await archive.list();
  const content = async (): Promise<string> => {
    const [latest, previous] = byRestart(stored);
    const showsAll = query.has('all');
    const shown = showsAll ? stored : latest.summaries;
    const body = contentHtml(viewer, shown, labellerFor(stored), await archive.digests.read(shown, stored));
    if (previous === undefined) return body;
    const tab = (label: string, search: string, isChosen: boolean): string =>
      `<a href="${basePath}/routes${search}"${isChosen ? ' aria-current="page"' : ''}>${label}</a>`;
    return (
      `<nav class="tabs">${tab(`Since the restart, ${ago(latest.startedAt)}`, '', !showsAll)}` +
      `${tab(`All, with ${formatCount(stored.length - latest.summaries.length)} from before it`, '?all', showsAll)}` +
      `<a href="${basePath}/restart">Compare before and after</a></nav>` +
      (showsAll ? '' : crashHtml(basePath, previous.summaries)) +
      body
    );
  };
  return livePage(viewer, query, stored, { title: 'What to fix first', top: '', content });
}

/** Where a supervisor restarts a server that has crashed, the restart is no sign of a fix. */
function crashHtml(basePath: string, beforeRestart: ProfileSummary[]): string {
  const crash = beforeRestart.find(({ crashed }) => crashed);
  if (crash === undefined) return '';
  return `<p>Before the restart, <a href="${profileUrl(basePath, crash.id)}">${text(crash.name)}</a> crashed the process.</p>`;
}

function contentHtml(
  viewer: ViewerContext,
  summaries: ProfileSummary[],
  labelOf: Labeller,
  digests: ReadonlyMap<string, Digest>,
): string {
  if (summaries.length === 0) return '<p>Nothing has been recorded yet. Open a page of the app, or give it a job.</p>';
  const { basePath } = viewer;
  const kinds = groupBy(summaries, (summary) => (summary.stream ? 'streams' : isJob(summary) ? 'jobs' : 'routes'));
  const routes = byRoute(basePath, kinds.get('routes') ?? [], labelOf, digests, 'request');
  const jobs = byRoute(basePath, kinds.get('jobs') ?? [], labelOf, digests, 'job');
  const streams = byRoute(basePath, kinds.get('streams') ?? [], labelOf, digests, 'request');
  const unread = summaries.filter(({ id }) => !digests.has(id)).length;
  const section = (title: string, html: string): string => html && `<h2>${title}</h2>${html}`;
  const inAll = ({ rows, time }: typeof routes, unit: Unit, kindsWords: string): string => {
    const count = rows.reduce((sum, row) => sum + row.count, 0);
    return count === 0 ? '' : `<p>${plural(count, unit)} ${kindsWords} took ${formatDuration(time)} in all.</p>`;
  };
  return (
    inAll(routes, 'request', `to ${plural(routes.rows.length, 'route')}`) +
    inAll(jobs, 'job', `of ${plural(jobs.rows.length, 'kind')}`) +
    (unread > 0 ? `<p>The causes and findings of ${plural(unread, 'request')} were not read.</p>` : '') +
    leadHtml(viewer, { routes: routes.rows, jobs: jobs.rows, streams: streams.rows }, [
      ...routes.found,
      ...jobs.found,
    ]) +
    section('Routes', routes.table) +
    section('Findings', routes.findings) +
    section('Jobs', jobs.table) +
    section('Findings in jobs', jobs.findings) +
    section(
      'Streams',
      streams.table &&
        `<p>These stay open by design, so their time counts nowhere above.</p>${streams.table}${streams.findings}`,
    )
  );
}

/** The rows of some requests or jobs, their time in all, and the HTML of their table and findings, which may be empty. */
function byRoute(
  basePath: string,
  summaries: ProfileSummary[],
  labelOf: Labeller,
  digests: ReadonlyMap<string, Digest>,
  unit: Unit,
) {
  const byLabel = groupBy(summaries, labelOf);
  const totals = new Totals<DigestFinding>();
  for (const [label, alike] of byLabel) {
    for (const summary of alike) {
      const [failed, isFollowUp] = [isFailure(summary), summary.follows !== undefined];
      totals.add({ ...summary, label, failed, isFollowUp, findings: [], ...digests.get(summary.id) });
    }
  }
  const rows = totals.rows();
  const time = rows.reduce((sum, row) => sum + row.total, 0);
  const hasMemory = rows.some(({ allocated }) => allocated !== undefined);
  const shown = rows.slice(0, MAX_ROUTES).map((row) => {
    const requests = byLabel.get(row.route)?.filter(({ follows }) => follows === undefined) ?? [];
    return routeHtml(basePath, row, requests, time, unit, hasMemory);
  });
  const table =
    rows.length === 0
      ? ''
      : tableHtml(headings(unit, hasMemory), shown) +
        notShownHtml(rows.length - shown.length, `quicker ${unit === 'job' ? unit : 'route'}`);
  const found = totals.findings();
  return { rows, time, table, found, findings: findingsHtml(basePath, found, unit) };
}

function routeHtml(
  basePath: string,
  route: RouteRow,
  requests: ProfileSummary[],
  allTime: number,
  unit: Unit,
  hasMemory: boolean,
): string {
  // A percentile of many requests is an estimate, so its link leads to the request that is nearest to it.
  const time = (percentile: number): string => {
    const distance = ({ duration }: ProfileSummary): number => Math.abs(duration - percentile);
    const [nearest] = requests.toSorted((a, b) => distance(a) - distance(b));
    if (nearest === undefined) return formatDuration(percentile);
    return `<a href="${profileUrl(basePath, nearest.id)}" title="Open this ${unit}">${formatDuration(nearest.duration)}</a>`;
  };
  const mean = route.queries / route.count;
  const queries = mean === 0 ? NOTHING : mean >= 100 ? formatCount(mean) : String(Number(mean.toPrecision(3)));
  const allocated = route.allocated === undefined ? NOTHING : formatBytes(route.allocated / route.count);
  const share = allTime > 0 ? Math.round((route.total / allTime) * 100) : 0;
  return (
    `<tr><td class="request">${labelLink(basePath, route.route)}</td><td class="number">${formatCount(route.count)}</td>` +
    `<td class="number wide">${countHtml(route.failed, 'bad')}</td><td class="number wide">${time(route.p50)}</td>` +
    `<td class="number">${time(route.p95)}</td><td class="number"><b>${formatDuration(route.total)}</b></td>` +
    `<td class="wide"><progress max="100" value="${share}" title="${share}% of the time of all ${unit}s"></progress></td>` +
    `<td class="number wide">${queries}</td>${hasMemory ? `<td class="number wide">${allocated}</td>` : ''}` +
    `<td class="number">${countHtml(route.findings.length, 'warn')}</td></tr>`
  );
}
