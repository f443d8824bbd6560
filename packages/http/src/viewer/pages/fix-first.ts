// The parts of the page by route that say what to fix.
import type { FindingTotal } from '@splitwatch/core/internal';
import {
  causesHtml,
  causesOfRoutes,
  kindOf,
  type LeadCause,
  memoryCauses,
  type RouteRow,
  sourceHtml,
  whereWords,
  withPlace,
  worthLeading,
} from '@splitwatch/formatters/internal';
import { formatBytes, formatDuration, workingFolder } from '@splitwatch/runtime';
import type { DigestFinding } from '../../stores/digests.ts';
import { labelLink, NOTHING, notShownHtml, profileUrl, text } from '../markup.ts';
import type { ViewerContext } from '../viewer-context.ts';

const MAX_ERRORS = 3;
const MAX_FINDINGS = 30;

function whereHtml(basePath: string, where: Pick<LeadCause, 'labels' | 'summed'>): string {
  const { scopes, worst = '' } = where.summed ?? {};
  const open = `<a href="${profileUrl(basePath, worst)}">Open ${scopes === 1 ? 'it' : 'the worst'}</a>`;
  return `${whereWords(where, (label) => labelLink(basePath, label))} · ${open}`;
}

/**
 * The errors, what grows, and then the largest causes over all routes and over all jobs. Of streams, whose time is no
 * fault, only the errors count.
 */
export function leadHtml(
  { basePath, editor = 'vscode' }: ViewerContext,
  { routes, jobs, streams }: Record<'routes' | 'jobs' | 'streams', RouteRow[]>,
  findings: FindingTotal<DigestFinding>[],
): string {
  const ofJobs = causesOfRoutes(jobs, 'job');
  const errors = [...causesOfRoutes([...routes, ...streams], 'request'), ...ofJobs].filter(
    ({ kind }) => kind === 'error',
  );
  const largest = [causesOfRoutes(routes, 'request'), ofJobs].flatMap(worthLeading);
  const ofMemory = memoryCauses(findings.map(({ worst }) => worst));
  const folder = workingFolder();
  const draw = (causes: LeadCause[]): string =>
    causesHtml(
      causes.map((cause) => withPlace(cause, folder)),
      { editor },
      (cause) => (cause.summed ? whereHtml(basePath, cause) : ''),
    );
  const rest = errors.slice(MAX_ERRORS);
  return (
    `<div class="causes">${draw(errors.slice(0, MAX_ERRORS))}` +
    (rest.length === 0 ? '' : `<details><summary>More errors</summary>${draw(rest)}</details>`) +
    `${draw([...ofMemory, ...largest])}</div>`
  );
}

/** All findings, the costliest first. Those whose cause lies in other work come last. */
export function findingsHtml(
  basePath: string,
  findings: FindingTotal<DigestFinding>[],
  unit: 'request' | 'job',
): string {
  if (findings.length === 0) return '';
  const rank = ({ worst }: FindingTotal<DigestFinding>): number => Number(kindOf(worst).isVictim === true);
  const items = findings
    .toSorted((a, b) => rank(a) - rank(b))
    .slice(0, MAX_FINDINGS)
    .map(({ worst, scopes, labels, saving, duration }) => {
      const [time, meaning] = kindOf(worst).isVictim
        ? [duration, 'at most']
        : saving > 0
          ? [saving, 'to save']
          : [duration, 'in all'];
      const ofTime = time > 0 ? `<b>${formatDuration(time)}</b>${meaning}` : NOTHING;
      const cost = worst.bytes === undefined ? ofTime : `<b>${formatBytes(worst.bytes)}</b>kept`;
      const where = whereHtml(basePath, { labels, summed: { unit, scopes, worst: worst.profileId } });
      return (
        `<li><div class="cost">${cost}</div>` +
        `<div><span class="status warn">${text(worst.kind)}</span> ${text(worst.message)}` +
        `${sourceHtml(worst.location)}<p>${where}</p></div></li>`
      );
    });
  return `<ol class="findings">${items.join('')}</ol>${notShownHtml(findings.length - items.length, 'smaller finding')}`;
}
