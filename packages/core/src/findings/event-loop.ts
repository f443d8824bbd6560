import type { Finding, Profile, Span } from '@splitwatch/formatters';
import type { CodePlace } from '@splitwatch/formatters/internal';
import { formatDuration, isInFunction, shortPath } from '@splitwatch/runtime';
import { withPlaces } from './places.ts';

/** A longer synchronous block is a finding. */
export const BLOCKING_MS = 50;
/** Where a long block of someone else's overlaps a scope by less, it is not worth a finding. */
const LEAST_DELAY_MS = 10;
/** The whole block's length is worth telling only if a function's share of it is smaller than this. */
const NEARLY_ALL = 0.9;

/** One function's part in the blocks of a scope. Other than `count` and `total`, it describes its longest part. */
export interface LongBlock {
  /** Undefined where no function has enough of the time. */
  place: CodePlace | undefined;
  isApp: boolean;
  /** The time is divided among many functions, which `place` called. */
  isSpread: boolean;
  /** The function that it called, or else the package, where that took most of its time. */
  inner: CodePlace | undefined;
  /** Most of its time went into `require`. */
  loadsModules: boolean;
  longest: number;
  /** The length of the block that `longest` is part of, and its start and end within the scope. */
  whole: number;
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
export function isDueToNPlusOne(block: LongBlock, { findings, spans }: Profile, scale: number): boolean {
  const { place, start, end, total, longest, whole } = block;
  const ids = new Set(findings.flatMap((finding) => (finding.kind === 'n-plus-one' ? finding.spans : [])));
  const queries = spans.filter(
    (span) => ids.has(span.id) && span.start >= start * scale && span.start + span.duration <= end * scale,
  );
  const explain = (some: Span[], time: number): boolean =>
    time - some.reduce((sum, span) => sum + span.duration / scale, 0) <= Math.min(BLOCKING_MS, time / 2);
  const isOwn = ({ location }: Span): boolean => isInFunction(location, place);
  return explain(queries, total - longest + whole) || explain(queries.filter(isOwn), total);
}

function adviceFor({ loadsModules, inner }: LongBlock): string {
  if (loadsModules) return 'Most of it was loading modules, which happens once: load them at start-up.';
  const hasAsyncForm = inner?.package === 'node' && inner.function.endsWith('Sync');
  const cure = hasAsyncForm ? 'use its asynchronous form' : 'split the work, or move it to a worker thread';
  return `Nothing else can run meanwhile: ${cure}.`;
}

function howLong({ count, longest, whole }: LongBlock): string {
  if (count > 1) return `${count} times, for up to ${formatDuration(longest)} at a time`;
  return `for ${formatDuration(longest)}${longest < whole * NEARLY_ALL ? ` of a ${formatDuration(whole)} block` : ''}`;
}

function inWhat({ isSpread, inner }: LongBlock): string {
  if (isSpread) return `, spread over many functions${inner ? `, mostly those of ${inner.package}` : ''}`;
  return inner?.function ? `, mostly in ${inner.function} (${inner.package ?? 'native code'})` : '';
}

export function blocksEventLoop(block: LongBlock): Finding {
  const { place, count, total } = block;
  const name = place === undefined ? 'Synchronous code' : place.function || 'An anonymous function';
  const location = place?.file
    ? { function: place.function, file: place.file, line: place.line, column: 1 }
    : undefined;
  const places = location ? [`${shortPath(location.file)}:${location.line}`] : [];
  return {
    kind: 'blocks-event-loop',
    ...withPlaces(name, places, ` held the event loop ${howLong(block)}${inWhat(block)}. ${adviceFor(block)}`),
    subject: place?.function || name.toLowerCase(),
    count,
    spans: [],
    duration: total,
    ...(location && { location }),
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
