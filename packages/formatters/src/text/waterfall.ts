import {
  clamp,
  coveredTime,
  displayWidth,
  formatCount,
  formatDuration,
  type Interval,
  padEnd,
  shortSql,
  truncate,
} from '@splitwatch/runtime';
import { upTo } from '../call-tree/time-split.ts';
import type { Profile } from '../profile.ts';
import type { BlockedStretch } from '../sampled.ts';
import { heaviest, notShown } from '../view/bounds.ts';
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
  waitingParts,
} from '../view/span-tree.ts';
import { preview } from '../view/value-node.ts';
import { oneLine, type Terminal } from './terminal.ts';

const MAX_INDENT = 8;
const TIME = 8;

/** One line: a span, or several alike that follow each other. */
type Run = [SpanNode, ...SpanNode[]];

function notable({ span }: SpanNode): boolean {
  return span.error !== undefined || span.unfinished === true;
}

function alike(a: SpanNode, b: SpanNode): boolean {
  return (
    a.parent === b.parent &&
    a.span.name === b.span.name &&
    a.span.group === b.span.group &&
    a.children.length + b.children.length === 0 &&
    !notable(a) &&
    !notable(b) &&
    statusOf(a.span.attributes) === statusOf(b.span.attributes) &&
    spanSubject(a.span) === spanSubject(b.span)
  );
}

/** Spans that overlap count once. */
function timeOf(run: Run): number {
  return run.length === 1 ? run[0].span.duration : coveredTime(run.map(({ span }) => span));
}

/** The spans with bars. Of too many, neighbours that are alike share a line, and then the shortest are left out. */
export function waterfallLines(profile: Profile, terminal: Terminal, most: number): string[] {
  const nodes = spanTree(profile.spans);
  if (nodes.length === 0) return [];
  const runs: Run[] = [];
  for (const node of nodes) {
    const last = runs.at(-1);
    if (last && nodes.length > most && alike(last[0], node)) last.push(node);
    else runs.push([node]);
  }
  const extent = extentOf(profile);
  // A line is weighed by the stretch that it covers, so that none is kept without its ancestors, errors aside.
  const shown = heaviest(
    runs,
    most,
    (run) => (notable(run[0]) ? extent : 0) + run.reduce((end, node) => Math.max(end, node.end), 0) - run[0].span.start,
  );

  const idWidth = shown.reduce((width, [{ span }]) => Math.max(width, String(span.id).length), 1);
  const room = Math.max(20, terminal.width - idWidth - TIME - 4);
  const widest = shown.reduce((width, run) => Math.max(width, displayWidth(label(run, room))), 4);
  const nameWidth = Math.min(widest, Math.floor(room * 0.55));
  const trackWidth = room - nameWidth;
  const scale = `0${formatDuration(extent).padStart(trackWidth - 1)}`;
  const lines = [
    terminal.paint('dim', `${'#'.padStart(idWidth)} ${'Span'.padEnd(nameWidth)} ${'Time'.padStart(TIME)}  ${scale}`),
  ];

  const stretches = blockedStretches(profile);
  let previous = '';
  for (const run of shown) {
    const [{ span, depth }] = run;
    const ink = span.error !== undefined ? 'bad' : span.unfinished && 'warn';
    const name = terminal.paint(ink, padEnd(label(run, nameWidth), nameWidth));
    const bar = terminal.paint(ink ?? 'bar', track(run, stretches, extent, trackWidth).trimEnd());
    lines.push(
      `${terminal.paint('dim', String(span.id).padStart(idWidth))} ${name} ${formatDuration(timeOf(run)).padStart(TIME)}  ${bar}`,
    );

    const indent = idWidth + 3 + Math.min(depth, MAX_INDENT) * 2;
    const detail = (text: string, tone: 'dim' | 'bad' | 'warn'): void => {
      lines.push(...terminal.paragraph(truncate(oneLine(text), 2 * (terminal.width - indent) - 16), indent, tone));
    };
    const status = statusOf(span.attributes);
    const cut = label(run, nameWidth) !== label(run, Infinity) && span.attributes !== undefined;
    const subject = [spanSubject(span) || (cut ? shortSql(span.name) : ''), status === undefined ? '' : `→ ${status}`]
      .join(' ')
      .trim();
    if (subject && subject !== previous) detail(subject, 'dim');
    previous = subject;
    if (span.error !== undefined) detail(`threw ${preview(span.error, 400)}`, 'bad');
    const blocked = run.reduce((sum, node) => sum + notablyBlocked(node.span), 0);
    if (blocked > 0) detail(`▓ blocked by other work for ${upTo(Math.min(blocked, timeOf(run)))}`, 'warn');
    const waits = run.length === 1 ? waitsOf(span) : [];
    if (waits.length > 0) detail(`─ ${waits.join(', ')}`, 'dim');
    if (span.unfinished) detail('unfinished', 'warn');
  }
  const omitted = nodes.length - shown.reduce((sum, run) => sum + run.length, 0);
  if (omitted > 0) lines.push(...terminal.paragraph(`${notShown(omitted, 'span')} These are the longest.`, 0, 'dim'));
  return lines;
}

function label(run: Run, width: number): string {
  const [{ span, depth }] = run;
  const levels = Math.min(depth, MAX_INDENT, Math.floor(width / 4));
  const lead = '  '.repeat(levels) + (depth > levels ? `[${depth}] ` : '');
  const times = run.length > 1 ? ` ×${formatCount(run.length)}` : '';
  return truncate(lead + oneLine(shortSql(span.name)), Math.max(1, Math.min(width, 10_000) - times.length)) + times;
}

function track(run: Run, stretches: readonly BlockedStretch[], extent: number, width: number): string {
  const cells: string[] = Array(width).fill(' ');
  const column = (time: number): number => Math.floor(clamp((time / extent) * width, 0, width - 1));
  const paint = (mark: string, { start, duration }: Interval): void => {
    const [from, to] = [start, start + duration].map((time) => Math.round(clamp((time / extent) * width, 0, width)));
    cells.fill(mark, from, to);
  };
  for (const { span, end } of run) {
    const first = column(span.start);
    if ((span.duration / extent) * width >= 0.5) {
      const last = Math.round(clamp((end / extent) * width, 0, width));
      cells.fill(span.unfinished ? '░' : '▆', first, Math.max(last, first + 1));
    } else if (cells[first] === ' ') {
      cells[first] = '▏';
    }
    if (run.length === 1) for (const part of waitingParts(span)) paint('─', part);
    for (const part of blockedWithin(span, stretches)) paint('▓', part);
    for (const { at } of span.switches) cells[column(span.start + at)] = '┃';
  }
  return cells.join('');
}
