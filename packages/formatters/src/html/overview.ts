import { formatCount, formatDuration } from '@splitwatch/runtime';
import { hasFailed } from '../facts/has-failed.ts';
import type { Finding, Profile } from '../profile.ts';
import { statusOf } from '../view/span-tree.ts';
import { type Fact, factsOf, findingCost, findingText, findingTitle, startOf } from '../view/summary.ts';
import { callSite } from './frames.ts';
import { type Context, MAX_LIST, some, text } from './markup.ts';

const MAX_LINKS = 16;

/** The top of a report. `title` is HTML. */
function headerHtml(title: string, aside: string, facts: Fact[], standalone: boolean): string {
  const items = facts.map((fact) => `<li${fact.tone ? ` class="sw-${fact.tone}"` : ''}>${text(fact.text)}</li>`);
  // A fragment leaves the first-level heading to its host.
  const tag = standalone ? 'h1' : 'h2';
  return `<div class="sw-top"><${tag} class="sw-title">${title}</${tag}> <span class="sw-when">${text(aside)}</span><ul class="sw-facts">${items.join(' ')}</ul></div>`;
}

export function summaryHtml(profile: Profile, standalone: boolean): string {
  const status = statusOf(profile.attributes);
  const tag =
    status === undefined
      ? ''
      : ` <span class="sw-tag ${status >= 400 || hasFailed(profile.attributes) ? 'sw-bad' : 'sw-good'}">${status}</span>`;
  const title = `${text(profile.name, 2000)}${tag} <span class="sw-duration">${formatDuration(profile.duration)}</span>`;
  return headerHtml(title, startOf(profile), factsOf(profile), standalone);
}

export function findingsHtml({ findings, spans }: Profile, context: Context): string {
  const known = new Set(spans.map(({ id }) => id));
  return some(findings, MAX_LIST, 'finding', (finding) => findingHtml(finding, known, context));
}

function findingHtml(finding: Finding, known: Set<number>, context: Context): string {
  const ids = finding.spans.filter((id) => known.has(id));
  const links = ids.slice(0, MAX_LINKS).map((id) => `<a href="#${context.id}-${id}" aria-label="Span ${id}">${id}</a>`);
  if (ids.length > MAX_LINKS) links.push(`and ${formatCount(ids.length - MAX_LINKS)} more`);
  return (
    `<div class="sw-finding"><div><b>${text(findingTitle(finding))}</b> <i>${findingCost(finding)}</i></div>` +
    `<div class="sw-text">${text(findingText(finding))}</div>${callSite(finding.location, context)}` +
    `${links.length > 0 ? `<div class="sw-links">Spans ${links.join(' ')}</div>` : ''}</div>`
  );
}

export function problemsHtml({ problems }: Profile): string {
  return some(
    problems,
    MAX_LIST,
    'problem',
    ({ kind, message, count }) =>
      `<div class="sw-problem sw-text"><span class="sw-tag sw-warn">${text(kind, 60)}</span> ${text(message)}${count > 1 ? ` <i>×${formatCount(count)}</i>` : ''}</div>`,
  );
}
