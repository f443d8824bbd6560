import { clamp, formatDuration } from '@splitwatch/runtime';
import type { Profile, Span } from '../profile.ts';
import { extentOf, type SpanNode, spanSubject, spanTree, statusOf, textOf } from '../view/span-tree.ts';
import { findingTitle } from '../view/summary.ts';
import { type Property, propertiesOf } from '../view/tagged.ts';
import { splitLabel } from '../view/timer-table.ts';
import { callSite } from './frames.ts';
import { type Context, list, some, text } from './markup.ts';
import { TICKS } from './shared.ts';
import { propertyTrees } from './values.ts';

/** The stylesheet has a class for each level of indentation up to this one. */
const MAX_INDENT = 8;
/** A longer name may be cut on screen, so its row opens to show it whole. */
const SHORT_NAME = 24;
const MAX_MARKS = 1000;

/** The least axis that covers the extent and has round ticks. */
function axisFor(extent: number): number {
  const power = 10 ** Math.floor(Math.log10(extent / TICKS));
  const step = [1, 1.2, 1.5, 2, 2.5, 3, 4, 5, 6, 8, 10].find((factor) => factor * power * TICKS >= extent * (1 - 1e-9));
  return step === undefined ? extent : step * power * TICKS;
}

export function waterfallHtml(profile: Profile, context: Context): string {
  const axis = axisFor(extentOf(profile));
  const flags = new Map<number, string>();
  for (const finding of profile.findings.toReversed()) {
    const title = findingTitle(finding);
    for (const id of finding.spans) flags.set(id, title);
  }
  const ticks = Array.from(
    { length: TICKS },
    (_, tick) => `<span>${formatDuration((axis / TICKS) * (tick + 1))}</span>`,
  );
  const head =
    '<span class="sw-name" data-sort>Span</span> <span class="sw-start" data-sort>Start</span> <span class="sw-time" data-sort>Duration</span> ' +
    `<span class="sw-self" data-sort title="The time not spent in nested timers">Self</span> <span class="sw-axis" data-axis="${axis}">${ticks.join(' ')}</span>`;
  return list('Waterfall', 'span', head, spanTree(profile.spans), (node) =>
    spanHtml(node, axis, flags.get(node.span.id), context),
  );
}

function spanHtml({ span, depth }: SpanNode, axis: number, flag: string | undefined, context: Context): string {
  const status = statusOf(span.attributes);
  const failed = span.error !== undefined || (status ?? 0) >= 400;
  const tags = [
    flag && `<span class="sw-tag sw-warn">${text(flag)}</span>`,
    status !== undefined && `<span class="sw-tag${status >= 400 ? ' sw-bad' : ''}">${status}</span>`,
    span.error !== undefined && '<span class="sw-tag sw-bad">error</span>',
    span.unfinished && '<span class="sw-tag sw-warn">unfinished</span>',
  ];
  const aside = spanSubject(span) || (span.group === 'default' ? '' : span.group);
  const level = depth > MAX_INDENT ? `<i title="Nesting level">[${depth}]</i> ` : '';
  const name = `<span class="sw-label">${level}${text(span.name, 300)}${aside && ` <i>${text(aside, 200)}</i>`}</span>`;
  const time = (kind: string, value: number): string =>
    `<span class="sw-${kind}" data-v="${value}">${formatDuration(value)}</span>`;
  const line =
    `<span class="sw-name sw-d${Math.min(depth, MAX_INDENT)}">${name}${tags.filter(Boolean).join('')}</span>` +
    `${time('start', span.start)}${time('time', span.duration)}${time('self', span.self)}${bar(span, axis)}`;
  const classes = `sw-span ${context.colorOf(span.group)}${failed ? ' sw-bad' : ''}${span.unfinished ? ' sw-unfinished' : ''}`;
  const id = `${context.id}-${span.id}`;
  const more = details(span, context);
  if (more === '' && span.name.length <= SHORT_NAME) return `<div class="${classes} sw-line" id="${id}">${line}</div>`;
  const facts = `${text(span.name)} <i>span ${span.id}, group ${text(span.group, 2000)}, from ${formatDuration(span.start)}, self ${formatDuration(span.self)}</i>`;
  return `<details class="${classes}" id="${id}"><summary class="sw-line">${line}</summary><div class="sw-more">${facts}${more}</div></details>`;
}

/** SVG attributes place the bar, since a Content Security Policy may forbid a style attribute. */
function bar({ start, duration, switches }: Span, axis: number): string {
  const percent = (time: number, least = 0): string => `${Number(clamp((time / axis) * 100, least, 100).toFixed(5))}%`;
  const marks = switches.slice(0, MAX_MARKS).map(({ name, at }) => {
    const x = percent(start + at);
    return `<line x1="${x}" x2="${x}" y1="2" y2="22"><title>${text(name, 200)} at ${formatDuration(at)}</title></line>`;
  });
  return `<span class="sw-track" aria-hidden="true"><svg><rect x="${percent(start)}" y="7" width="${percent(duration, 1e-4)}" height="10" rx="2"/>${marks.join('')}</svg></span>`;
}

function details(span: Span, context: Context): string {
  const sql = textOf(span.attributes?.sql);
  const properties: Property[] = propertiesOf(span.attributes ?? {}).filter(([key]) => !sql || key !== 'sql');
  if (span.error !== undefined) properties.unshift(['error', span.error]);
  const splits = some(
    span.switches,
    1_000_000,
    'split',
    ({ at }, index) => `<div>↳ ${text(splitLabel(span.switches, index), 2000)} <i>at ${formatDuration(at)}</i></div>`,
  );
  return (
    (sql && `<pre class="sw-sql">${text(sql)}</pre>`) +
    propertyTrees(properties, 1) +
    splits +
    callSite(span.location, context)
  );
}
