import type { Interval } from '@splitwatch/runtime';
import { shortSql } from '@splitwatch/runtime';
import { CALL_PARTS } from '../facts/call-parts.ts';
import type { Profile, Span } from '../profile.ts';
import type { BlockedStretch } from '../sampled.ts';
import { heaviest } from './bounds.ts';
import { notablePart } from './calls.ts';
import { asTagged } from './tagged.ts';

/** Starts and durations are rounded apart, so their sums may be a few nanoseconds out. */
const SLACK = 5e-6;
const MAX_STRETCHES = 100;

/** A span in the place where it is drawn. */
export interface SpanNode {
  span: Span;
  end: number;
  depth: number;
  /** The nearest ancestor that this span does not outlive. */
  parent?: SpanNode;
  children: SpanNode[];
  /** A farther ancestor, spaced so that a search up a deep chain takes logarithmic time. */
  jump?: SpanNode;
}

function outlives(node: SpanNode, other: SpanNode): boolean {
  return node.end > other.end + SLACK || (node.span.unfinished === true && other.span.unfinished !== true);
}

/** The spans in drawing order, each after its parent. A parent that is unknown, or comes later, counts as none. */
export function spanTree(spans: readonly Span[]): SpanNode[] {
  const byId = new Map<number | null, SpanNode>();
  const roots: SpanNode[] = [];
  for (const span of spans) {
    const node: SpanNode = { span, end: span.start + Math.max(0, span.duration), depth: 0, children: [] };
    let parent = byId.get(span.parent);
    while (parent && outlives(node, parent)) {
      parent = parent.jump && outlives(node, parent.jump) ? parent.jump : parent.parent;
    }
    if (parent && span.start >= parent.span.start - SLACK) adopt(parent, node);
    else roots.push(node);
    byId.set(span.id, node);
  }

  const ordered: SpanNode[] = [];
  const pending = roots.reverse();
  for (let node = pending.pop(); node; node = pending.pop()) {
    ordered.push(node);
    for (const child of node.children.toReversed()) pending.push(child);
  }
  return ordered;
}

function adopt(parent: SpanNode, node: SpanNode): void {
  const near = parent.jump;
  const far = near?.jump;
  node.jump = near && far && parent.depth - near.depth === near.depth - far.depth ? far : parent;
  node.parent = parent;
  node.depth = parent.depth + 1;
  parent.children.push(node);
}

/** The time that a waterfall covers. It is never 0. */
export function extentOf(profile: Profile): number {
  return (
    profile.spans.reduce((end, span) => Math.max(end, span.start + span.duration), Math.max(profile.duration, 0)) || 1
  );
}

/** The longest stretches in which other work held the event loop. Each is drawn over every span, so they are few. */
export function blockedStretches({ sampled }: Profile): readonly BlockedStretch[] {
  return heaviest(sampled?.blockedStretches ?? [], MAX_STRETCHES, ({ duration }) => duration);
}

/** The parts of the stretches that fall within a span. */
export function blockedWithin(span: Span, stretches: readonly BlockedStretch[]): Interval[] {
  if (!span.blocked) return [];
  return stretches.flatMap((stretch) => {
    const start = Math.max(stretch.start, span.start);
    const duration = Math.min(stretch.start + stretch.duration, span.start + span.duration) - start;
    return duration > 0 ? [{ start, duration }] : [];
  });
}

/** The time for which a span was blocked, or 0 if that is too little to explain anything. */
export function notablyBlocked({ blocked, duration }: Span): number {
  return notablePart(blocked, duration);
}

/** The parts of a call in which no server was working on it: the wait for a connection, and for the event loop. */
export function waitingParts(span: Span): Interval[] {
  return [CALL_PARTS.queued(span), CALL_PARTS.late(span)].filter((part) => part.duration > 0);
}

/** A span's query or request, unless its name says as much. */
export function spanSubject({ name, attributes = {} }: Span): string {
  const { sql, method, url } = attributes;
  const whole = [textOf(sql) || textOf(method), textOf(url)].join(' ').slice(0, 20_000).replace(/\s+/g, ' ').trim();
  const text = shortSql(whole).slice(0, 2000);
  return text === shortSql(name) || (!sql && !url) ? '' : text;
}

/** A string attribute's text, even if it was cut. */
export function textOf(value: unknown): string {
  if (typeof value === 'string') return value;
  const tag = asTagged(value);
  if (tag?.$type === 'string') return `${tag.value}…`;
  return tag?.$type === 'URL' ? tag.value : '';
}

/** An outgoing call's or a request's status code. */
export function statusOf(attributes: Span['attributes']): number | undefined {
  return typeof attributes?.status === 'number' ? attributes.status : undefined;
}
