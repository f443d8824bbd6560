import type { Profile } from '@splitwatch/core';
import { type Comparison, compareProfiles } from '@splitwatch/formatters';
import { formatBytes, formatCount, groupBy, plural } from '@splitwatch/runtime';
import type { Answer } from '../../exchange/exchange.ts';
import type { ProfileSummary } from '../../stores/profile-store.ts';
import { byRestart } from '../../stores/restarts.ts';
import { type Labeller, labellerFor } from '../../stores/route-label.ts';
import { isJob } from '../../stores/summary.ts';
import { cardAnswer, pageAnswer } from '../answers.ts';
import { ago, mainLinks, text } from '../markup.ts';
import type { ViewerContext } from '../viewer-context.ts';
import { comparisonHtml } from './compare-page.ts';

/** Of each side of a route, the newest so many are read. */
const MAX_REQUESTS = 500;
const MAX_ROUTES = 50;
const VERDICTS = {
  slower: { tone: 'bad', rank: 0 },
  faster: { tone: 'good', rank: 1 },
  'too noisy': { tone: 'warn', rank: 2 },
  'no change': { tone: '', rank: 3 },
};

/** A route's stored profiles since the last restart, and those from the latest earlier period that has any. */
interface RouteSides {
  label: string;
  before: ProfileSummary[];
  after: ProfileSummary[];
}

const requestsIn = (summaries: ProfileSummary[]): ProfileSummary[] =>
  summaries.filter(({ follows }) => follows === undefined);

/** Streams are left out, since one lasts for as long as its client likes. */
function byLabel(summaries: ProfileSummary[], labelOf: Labeller): Map<string, ProfileSummary[]> {
  return groupBy(
    summaries.filter(({ stream }) => !stream),
    labelOf,
  );
}

/** Each request's profile. The work after its response becomes its child, so that its queries and findings count. */
async function load({ archive }: ViewerContext, summaries: ProfileSummary[], label: string): Promise<Profile[]> {
  const profiles: Profile[] = [];
  for (const { id } of requestsIn(summaries).slice(0, MAX_REQUESTS).reverse()) {
    const ids = [id, ...summaries.filter(({ follows }) => follows === id).map((summary) => summary.id)];
    const [request, ...later] = await Promise.all(ids.map((each) => archive.get(each)));
    if (request === undefined) continue;
    const children = later.flatMap((profile) =>
      profile
        ? { kind: 'work', pid: 0, start: request.duration, profile: { ...profile, name: 'after the response' } }
        : [],
    );
    profiles.push({ ...request, name: label, children });
  }
  return profiles;
}

async function compareRoute(
  viewer: ViewerContext,
  { label, before, after }: RouteSides,
): Promise<Comparison | undefined> {
  const sides = await Promise.all([load(viewer, before, label), load(viewer, after, label)]);
  return sides.every(({ length }) => length > 0) ? compareProfiles(...sides) : undefined;
}

function countsOf({ before, after }: Comparison, route: RouteSides | undefined): string {
  return `${plural(before.profiles, route?.after.some(isJob) ? 'job' : 'request')} before the restart, and ${formatCount(after.profiles)} since`;
}

function memoryOf({ memory: [all] = [] }: Comparison): string {
  if (all === undefined || all.status === 'unchanged') return '';
  return `. Each allocated ${formatBytes(all.before)}, and now <b>${formatBytes(all.after)}</b>`;
}

async function listHtml(viewer: ViewerContext, routes: RouteSides[]): Promise<string> {
  const compared: [route: RouteSides, comparison: Comparison][] = [];
  for (const route of routes.slice(0, MAX_ROUTES)) {
    const comparison = await compareRoute(viewer, route);
    if (comparison !== undefined) compared.push([route, comparison]);
  }
  const items = compared
    .sort(([, a], [, b]) => VERDICTS[a.verdict].rank - VERDICTS[b.verdict].rank)
    .map(([route, comparison]) => {
      const { label } = route;
      const { verdict, summary } = comparison;
      const url = `${viewer.basePath}/restart?${text(String(new URLSearchParams({ label })))}`;
      return (
        `<li><div class="cost"><span class="status ${VERDICTS[verdict].tone}">${verdict}</span></div>` +
        `<div><a href="${url}">${text(label)}</a> ${text(summary)}<p>${countsOf(comparison, route)}${memoryOf(comparison)}</p></div></li>`
      );
    });
  const more =
    routes.length > MAX_ROUTES ? `<p>Only the ${MAX_ROUTES} routes that were requested last are compared.</p>` : '';
  return `<ul class="findings">${items.join('')}</ul>${more}`;
}

/** Each route before and after the last restart, over all its requests. With `?label`, one route in full. */
export async function restartPage(viewer: ViewerContext, query: URLSearchParams): Promise<Answer> {
  const links = mainLinks(viewer);
  const stored = await viewer.archive.list();
  const labelOf = labellerFor(stored);
  const [latest, ...older] = byRestart(stored);
  const earlier = older.map(({ summaries }) => byLabel(summaries, labelOf));
  const wanted = query.get('label');
  const routes = Array.from(byLabel(latest.summaries, labelOf), ([label, after]) => {
    const before = earlier.map((groups) => groups.get(label) ?? []).find((some) => requestsIn(some).length > 0);
    return before && (wanted ?? label) === label ? [{ label, before, after }] : [];
  }).flat();
  const comparison = wanted !== null && routes[0] ? await compareRoute(viewer, routes[0]) : undefined;
  if (wanted === null ? routes.length === 0 : comparison === undefined) {
    const which = wanted === null ? 'No route has' : `${text(wanted)} does not have`;
    const content = `<p>${which} stored requests from both before and after the last restart. Load a page of the app, restart the server, and load it again.</p>`;
    return cardAnswer(wanted === null ? 200 : 404, { title: 'Nothing to compare', links, content });
  }
  const title = 'Before and after the restart';
  const top = `<h1>${title}</h1><p>The server restarted ${ago(latest.startedAt)}.`;
  if (comparison === undefined)
    return pageAnswer(200, { title, links, content: `${top}</p>${await listHtml(viewer, routes)}` });
  const about = `${top} ${text(comparison.after.name)} had ${countsOf(comparison, routes[0])}. <a href="${viewer.basePath}/restart">All routes</a></p>`;
  return pageAnswer(200, { title, links, content: (nonce) => about + comparisonHtml(comparison, nonce) });
}
