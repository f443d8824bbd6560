import { type FindingTotal, hasFailed, Totals } from '@splitwatch/core/internal';
import type { RouteRow } from '@splitwatch/formatters/internal';
import { formatCount, formatDuration, plural } from '@splitwatch/runtime';
import type { Answer } from '../../exchange/exchange.ts';
import type { IndexedFinding } from '../../stores/finding-index.ts';
import type { ProfileSummary } from '../../stores/profile-store.ts';
import { byRestart } from '../../stores/restarts.ts';
import { labelOf } from '../../stores/route-label.ts';
import { livePage } from '../live-page.ts';
import { ago, countHtml, NOTHING, profileUrl, tableHtml, text } from '../markup.ts';
import type { ViewerContext } from '../viewer-context.ts';

const MAX_ROUTES = 200;
const MAX_FINDINGS = 30;
const MAX_LABELS = 3;
const HEADINGS =
  '<th>Route</th><th class="number">Count</th><th class="number wide">Failed</th><th class="number wide">p50</th>' +
  '<th class="number">p95</th><th class="number">Total time</th><th class="wide"></th>' +
  '<th class="number wide" title="The mean for one request">Queries each</th>' +
  '<th class="number" title="The same finding in many requests counts once">Findings</th>';

/** The requests since the last restart, or with `?all` all stored ones, by route, and their findings. */
export async function routesPage(viewer: ViewerContext, query: URLSearchParams): Promise<Answer> {
  const stored = await viewer.archive.list();
  const content = async (): Promise<string> => {
    const [latest] = byRestart(stored);
    const earlier = stored.length - latest.summaries.length;
    if (earlier === 0) return contentHtml(viewer, stored);
    const showsAll = query.has('all');
    const tab = (label: string, search: string, isChosen: boolean): string =>
      `<a href="${viewer.basePath}/routes${search}"${isChosen ? ' aria-current="page"' : ''}>${label}</a>`;
    return (
      `<nav class="tabs">${tab(`Since the restart, ${ago(latest.startedAt)}`, '', !showsAll)}` +
      `${tab(`All, with ${formatCount(earlier)} from before it`, '?all', showsAll)}</nav>` +
      (await contentHtml(viewer, showsAll ? stored : latest.summaries))
    );
  };
  return livePage(viewer, query, stored, { title: 'What to fix first', top: '', content });
}

async function contentHtml({ archive, basePath }: ViewerContext, summaries: ProfileSummary[]): Promise<string> {
  if (summaries.length === 0) return '<p>Nothing has been recorded yet. Open a page of the app.</p>';
  const findings = await archive.findings.read(summaries);
  const totals = new Totals<IndexedFinding>();
  const requests = new Map<string, ProfileSummary[]>();
  for (const summary of summaries) {
    const label = labelOf(summary.name, summary);
    const isFollowUp = summary.follows !== undefined;
    const failed = hasFailed(summary.status, summary.threw === true);
    totals.add({ ...summary, label, failed, isFollowUp, findings: findings.get(summary.id) ?? [] });
    if (!requests.has(label)) requests.set(label, []);
    if (!isFollowUp) requests.get(label)?.push(summary);
  }
  const routes = totals.rows();
  const shared = totals.findings();
  const count = routes.reduce((sum, route) => sum + route.count, 0);
  const unread = summaries.filter((summary) => summary.findings > 0).length - findings.size;
  const total = routes.reduce((sum, route) => sum + route.total, 0);
  const items = shared.slice(0, MAX_FINDINGS).map((finding) => findingHtml(basePath, finding));
  const rows = routes
    .slice(0, MAX_ROUTES)
    .map((route) => routeHtml(basePath, route, requests.get(route.route) ?? [], total));
  const more = (count: number, what: string): string => (count > 0 ? `<p>${plural(count, what)} not shown.</p>` : '');
  return (
    `<p>${plural(count, 'request')} to ${plural(routes.length, 'route')} ` +
    `took ${formatDuration(total)} in all.</p><h2>Findings</h2>` +
    (items.length === 0 ? '<p>None. Start with the route that has the most total time.</p>' : '') +
    (items.length === 0 ? '' : `<ol class="findings">${items.join('')}</ol>`) +
    more(shared.length - items.length, 'smaller finding') +
    (unread > 0 ? `<p>The findings of ${plural(unread, 'request')} were not read.</p>` : '') +
    `<h2>Routes</h2>${tableHtml(HEADINGS, rows)}${more(routes.length - rows.length, 'quicker route')}`
  );
}

function labelLink(basePath: string, label: string): string {
  const query = new URLSearchParams({ label });
  return `<a href="${basePath}/?${text(String(query))}" title="${text(label)}">${text(label)}</a>`;
}

function findingHtml(basePath: string, finding: FindingTotal<IndexedFinding>): string {
  const { worst, scopes, labels, saving, duration } = finding;
  const cost = saving > 0 ? [saving, 'to save'] : duration > 0 ? [duration, 'in all'] : undefined;
  const links = labels.slice(0, MAX_LABELS).map((label) => labelLink(basePath, label));
  const others = labels.length > links.length ? ` and ${plural(labels.length - links.length, 'more route')}` : '';
  return (
    `<li><div class="cost">${cost ? `<b>${formatDuration(cost[0] as number)}</b>${cost[1]}` : NOTHING}</div>` +
    `<div><span class="status warn">${text(worst.kind)}</span> ${text(worst.message)}` +
    `<p>In ${plural(scopes, 'request')} to ${links.join(', ')}${others} · ` +
    `<a href="${profileUrl(basePath, worst.profileId)}">Open ${scopes === 1 ? 'it' : 'the worst'}</a></p></div></li>`
  );
}

function routeHtml(basePath: string, route: RouteRow, requests: ProfileSummary[], allTime: number): string {
  // A percentile of many requests is an estimate, so its link leads to the request that is nearest to it.
  const time = (percentile: number): string => {
    const distance = ({ duration }: ProfileSummary): number => Math.abs(duration - percentile);
    const [nearest] = requests.toSorted((a, b) => distance(a) - distance(b));
    if (nearest === undefined) return formatDuration(percentile);
    return `<a href="${profileUrl(basePath, nearest.id)}" title="Open this request">${formatDuration(nearest.duration)}</a>`;
  };
  const mean = route.queries / route.count;
  const queries = mean === 0 ? NOTHING : mean >= 100 ? formatCount(mean) : String(Number(mean.toPrecision(3)));
  const share = allTime > 0 ? Math.round((route.total / allTime) * 100) : 0;
  return (
    `<tr><td class="request">${labelLink(basePath, route.route)}</td><td class="number">${formatCount(route.count)}</td>` +
    `<td class="number wide">${countHtml(route.failed, 'bad')}</td><td class="number wide">${time(route.p50)}</td>` +
    `<td class="number">${time(route.p95)}</td><td class="number"><b>${formatDuration(route.total)}</b></td>` +
    `<td class="wide"><progress max="100" value="${share}" title="${share}% of the time of all requests"></progress></td>` +
    `<td class="number wide">${queries}</td><td class="number">${countHtml(route.findings.length, 'warn')}</td></tr>`
  );
}
