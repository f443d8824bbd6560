import type { Finding, Profile, Span } from '@splitwatch/formatters';
import type { CodePlace } from '@splitwatch/formatters/internal';
import { formatDuration, shortPath } from '@splitwatch/runtime';
import { withPlaces } from './places.ts';

/** A longer synchronous block is a finding. */
export const BLOCKING_MS = 50;
/** Where a long block of someone else's overlaps a scope by less, it is not worth a finding. */
const LEAST_DELAY_MS = 10;

/** The times that one function kept the event loop from turning. */
export interface LongBlock {
  /** The app's function that most samples of the longest block were in or under. */
  place: CodePlace;
  /** Its share of those samples, from 0 to 1. */
  share: number;
  /** What it called, where that took most of its time. */
  inner: CodePlace | undefined;
  /** Most of the longest block went into `require`. */
  loadsModules: boolean;
  longest: number;
  /** Of the longest block, from the start of the scope. */
  start: number;
  end: number;
  count: number;
  total: number;
}

/** How long one other scope kept a scope from going on. */
export interface Delay {
  /** Undefined for code outside any recorded scope. */
  by: string | undefined;
  duration: number;
  longestBlock: number;
  /** Of the part of the longest block within the scope. */
  start: number;
  end: number;
}

/**
 * Whether the block would be no finding without the synchronous queries of an N+1, which has the better advice.
 * `scale` turns the block's times into the profile's.
 */
export function isDueToNPlusOne(
  { start, end, total }: LongBlock,
  { findings, spans }: Profile,
  scale: number,
): boolean {
  const ids = new Set(findings.flatMap((finding) => (finding.kind === 'n-plus-one' ? finding.spans : [])));
  const inQueries = spans
    .filter((span) => ids.has(span.id) && span.start >= start * scale && span.start + span.duration <= end * scale)
    .reduce((sum, span) => sum + span.duration / scale, 0);
  return total - inQueries <= Math.min(BLOCKING_MS, total / 2);
}

function adviceFor({ loadsModules, share, inner }: LongBlock): string {
  if (loadsModules) return 'Most of it was loading modules, which happens once: load them at start-up.';
  const hasAsyncForm = share > 0.5 && inner?.package === 'node' && inner.function.endsWith('Sync');
  const cure = hasAsyncForm ? 'use its asynchronous form' : 'split the work, or move it to a worker thread';
  return `Nothing else can run meanwhile: ${cure}.`;
}

export function blocksEventLoop(block: LongBlock): Finding {
  const { place, share, inner, longest, count, total } = block;
  const name = place.function || 'an anonymous function';
  const time =
    count === 1 ? `for ${formatDuration(total)}` : `${count} times, for up to ${formatDuration(longest)} at a time`;
  const within = inner?.function ? `, mostly in ${inner.function} (${inner.package ?? 'native code'})` : '';
  const [before, after] =
    share > 0.5
      ? [place.function || 'An anonymous function', ` held the event loop ${time}${within}`]
      : [
          `Synchronous code held the event loop ${time}; the largest part, ${Math.round(share * 100)}%, was ${name}`,
          '',
        ];
  const places = place.file === '' ? [] : [`${shortPath(place.file)}:${place.line}`];
  return {
    kind: 'blocks-event-loop',
    ...withPlaces(before, places, `${after}. ${adviceFor(block)}`),
    subject: name,
    count,
    spans: [],
    duration: total,
    ...(place.file !== '' && { location: { function: place.function, file: place.file, line: place.line, column: 1 } }),
  };
}

export function blockedBy(delays: Delay[], spans: Span[]): Finding[] {
  return delays
    .filter(({ duration, longestBlock }) => duration > (longestBlock > BLOCKING_MS ? LEAST_DELAY_MS : BLOCKING_MS))
    .map(({ by, duration, start, end }) => {
      const holder = by === undefined ? 'Code outside any recorded scope' : `"${by}"`;
      const stretched = spans.filter((span) => span.start < end && span.start + span.duration > start);
      return {
        kind: 'blocked',
        message: `${holder} held the event loop, and delayed this by up to ${formatDuration(duration)}. The cause lies there, not in what this was waiting for.`,
        subject: by ?? holder,
        spans: stretched.slice(0, 100).map((span) => span.id),
        duration,
        saving: duration,
      };
    });
}
