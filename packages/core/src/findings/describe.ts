import type { Finding, Span } from '@splitwatch/formatters';
import { coveredTime, shortPath } from '@splitwatch/runtime';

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
    duration: coveredTime(spans),
    saving,
    ...(location && { location: { ...location } }),
  };
}
