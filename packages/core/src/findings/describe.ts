import { isAbsolute, relative } from 'node:path';
import type { Finding, Span } from '@splitwatch/formatters';

export function milliseconds(time: number): string {
  return `${time >= 100 ? time.toFixed(0) : time >= 1 ? time.toFixed(1) : time.toPrecision(2)} ms`;
}

export function totalTime(spans: Span[]): number {
  return spans.reduce((sum, span) => sum + span.duration, 0);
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

function shortPath(file: string): string {
  try {
    const short = isAbsolute(file) ? relative(process.cwd(), file) : file;
    return short.startsWith('..') ? file : short;
  } catch {
    // The working folder is gone.
    return file;
  }
}
