import { shortPath } from '@splitwatch/eventlog/internal';
import type { Finding, Span } from '@splitwatch/formatters';

export function milliseconds(time: number): string {
  return `${time >= 100 ? time.toFixed(0) : time >= 1 ? time.toFixed(1) : time.toPrecision(2)} ms`;
}

/** The time that these spans, in the order of their starts, cover. Parallel ones count once. */
export function totalTime(spans: Span[]): number {
  let total = 0;
  let reached = -Infinity;
  for (const { start, duration } of spans) {
    total += Math.max(0, start + duration - Math.max(start, reached));
    reached = Math.max(reached, start + duration);
  }
  return total;
}

/** ` at src/cart.ts:43`, for each place that the spans were started from, or '' where none is known. */
export function places(spans: Span[]): string {
  const names = new Set(
    spans.flatMap(({ location }) => (location ? `${shortPath(location.file)}:${location.line}` : [])),
  );
  if (names.size === 0) return '';
  return ` at ${[...names].slice(0, 3).join(', ')}${names.size > 3 ? ` and ${names.size - 3} more places` : ''}`;
}

export function finding(kind: string, message: string, spans: Span[], saving: number): Finding {
  const location = spans[0]?.location;
  const ids = spans.map((span) => span.id);
  return {
    kind,
    message,
    spans: ids,
    duration: totalTime(spans),
    saving,
    ...(location && { location: { ...location } }),
  };
}
