import { clamp, formatDuration, type Interval, shortSql } from '@splitwatch/runtime';
import { upTo } from '../call-tree/time-split.ts';
import { kindOf } from '../facts/finding-kinds.ts';
import type { Profile, Span } from '../profile.ts';
import type { BlockedStretch } from '../sampled.ts';
import { waitsOf } from '../view/calls.ts';
import {
  blockedStretches,
  blockedWithin,
  extentOf,
  notablyBlocked,
  type SpanNode,
  spanSubject,
  spanTree,
  statusOf,
  textOf,
  waitingParts,
} from '../view/span-tree.ts';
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
const MAX_CALLERS = 20;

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
    // A blocked span has a tag of its own, with its time.
    if (kindOf(finding).isVictim) continue;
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
  const stretches = blockedStretches(profile);
  return list('Waterfall', 'span', head + blockedRow(stretches, axis), spanTree(profile.spans), (node) =>
    spanHtml(node, bar(node.span, stretches, axis), flags.get(node.span.id), context),
  );
}

/** A second line of the head, with the stretches in which other work held the event loop. */
function blockedRow(stretches: readonly BlockedStretch[], axis: number): string {
  if (stretches.length === 0) return '';
  const longest = stretches.reduce((best, stretch) => (stretch.duration > best.duration ? stretch : best));
  const marks = stretches.map((stretch) => {
    const title = `${stretch.by ?? 'Other work'} held the event loop for ${formatDuration(stretch.duration)}`;
    return `<rect class="sw-t-blocked" ${placed(stretch, axis)}><title>${text(title, 300)}</title></rect>`;
  });
  const by = longest.by ? `, longest by ${text(longest.by, 200)}` : ' by other work';
  return `<span class="sw-held">Event loop held${by}</span><span class="sw-track"><svg>${marks.join('')}</svg></span>`;
}

function spanHtml({ span, depth }: SpanNode, track: string, flag: string | undefined, context: Context): string {
  const status = statusOf(span.attributes);
  const failed = span.error !== undefined || (status ?? 0) >= 400;
  const blocked = notablyBlocked(span);
  const tags = [
    flag && `<span class="sw-tag sw-warn">${text(flag)}</span>`,
    status !== undefined && `<span class="sw-tag${status >= 400 ? ' sw-bad' : ''}">${status}</span>`,
    calleeLink(span, context),
    span.error !== undefined && '<span class="sw-tag sw-bad">error</span>',
    blocked > 0 && `<span class="sw-tag sw-bad">blocked ${upTo(blocked)}</span>`,
    span.unfinished && '<span class="sw-tag sw-warn">unfinished</span>',
  ];
  const aside = spanSubject(span) || (span.group === 'default' ? '' : span.group);
  const level = depth > MAX_INDENT ? `<i title="Nesting level">[${depth}]</i> ` : '';
  const name = `<span class="sw-label">${level}${text(shortSql(span.name), 300)}${aside && ` <i>${text(aside, 200)}</i>`}</span>`;
  const time = (kind: string, value: number): string =>
    `<span class="sw-${kind}" data-v="${value}">${formatDuration(value)}</span>`;
  const line =
    `<span class="sw-name sw-d${Math.min(depth, MAX_INDENT)}">${name}${tags.filter(Boolean).join('')}</span>` +
    `${time('start', span.start)}${time('time', span.duration)}${time('self', span.self)}${track}`;
  const classes = `sw-span ${context.colorOf(span.group)}${failed ? ' sw-bad' : ''}${span.unfinished ? ' sw-unfinished' : ''}`;
  const id = `${context.id}-${span.id}`;
  const more = details(span, context);
  if (more === '' && span.name.length <= SHORT_NAME) return `<div class="${classes} sw-line" id="${id}">${line}</div>`;
  const facts = `${text(span.name)} <i>span ${span.id}, group ${text(span.group, 2000)}, from ${formatDuration(span.start)}, self ${formatDuration(span.self)}</i>`;
  return `<details class="${classes}" id="${id}"><summary class="sw-line">${line}</summary><div class="sw-more">${facts}${more}</div></details>`;
}

function calleeLink({ attributes }: Span, { profileLinks = {} }: Context): string | false {
  const id = textOf(attributes?.profileId);
  return (
    Object.hasOwn(profileLinks, id) &&
    `<a class="sw-tag" href="${text(profileLinks[id] as string)}" title="The profile of the server that answered">profile</a>`
  );
}

function percent(time: number, axis: number, least = 0): string {
  return `${Number(clamp((time / axis) * 100, least, 100).toFixed(5))}%`;
}

/** SVG attributes place a bar, since a Content Security Policy may forbid a style attribute. */
function placed({ start, duration }: Interval, axis: number): string {
  return `x="${percent(start, axis)}" y="7" width="${percent(duration, axis, 1e-4)}" height="10"`;
}

function bar(span: Span, stretches: readonly BlockedStretch[], axis: number): string {
  const { start, switches } = span;
  const blocked = blockedWithin(span, stretches).map((part) => `<rect class="sw-t-blocked" ${placed(part, axis)}/>`);
  const waiting = waitingParts(span).map((part) => `<rect class="sw-idle" ${placed(part, axis)}/>`);
  const marks = switches.slice(0, MAX_MARKS).map(({ name, at }) => {
    const x = percent(start + at, axis);
    return `<line x1="${x}" x2="${x}" y1="2" y2="22"><title>${text(name, 200)} at ${formatDuration(at)}</title></line>`;
  });
  return `<span class="sw-track" aria-hidden="true"><svg><rect ${placed(span, axis)} rx="2"/>${waiting.join('')}${blocked.join('')}${marks.join('')}</svg></span>`;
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
    waitsOf(span)
      .map((words) => `<div>${words}</div>`)
      .join('') +
    (span.blocked ? `<div>Other work held the event loop, and delayed it by ${upTo(span.blocked)}.</div>` : '') +
    [span.location, ...(span.callers ?? []).slice(0, MAX_CALLERS)].map((frame) => callSite(frame, context)).join('')
  );
}
