import type { Finding, Span } from '@splitwatch/formatters';
import { coveredTime, formatDuration } from '@splitwatch/runtime';
import { finding, places } from './describe.ts';
import { sqlEffect } from './sql-shape.ts';

/** Fewer runs of one shape from one place are as likely a short, fixed list as a loop over rows. */
const N_PLUS_ONE_FROM = 5;
/** A loop over a prepared INSERT is how one writes to an embedded database, so it counts only when it is slow. */
const MIN_WRITE_LOOP_MS = 10;

function groupBy(spans: Span[], keyOf: (span: Span) => string): Span[][] {
  const groups = new Map<string, Span[]>();
  for (const span of spans) {
    const key = keyOf(span);
    const group = groups.get(key);
    if (group === undefined) groups.set(key, [span]);
    else group.push(span);
  }
  return [...groups.values()];
}

/** Equal for the same SQL with the same parameters, on the same database. */
function identity(span: Span): string {
  return String(span.attributes?.fingerprint ?? span.id);
}

/** All but the time of the first run, which any fix still has to spend. */
function saving(spans: Span[]): number {
  return Math.max(0, coveredTime(spans) - (spans[0] as Span).duration);
}

/** N+1 loops, and identical reads, among query spans. A query's span is named by its shape. */
export function repeatedQueries(all: Span[]): Finding[] {
  const effects = new Map(Array.from(new Set(all.map((span) => span.name)), (shape) => [shape, sqlEffect(shape)]));
  const queries = all.filter((span) => effects.get(span.name) !== 'none');
  const findings: Finding[] = [];
  const explained = new Set<Span>();

  const placeOf = ({ name, location }: Span): string =>
    `${location?.file}:${location?.line}:${location?.column} ${name}`;
  for (const spans of groupBy(queries, placeOf)) {
    if (spans.length < N_PLUS_ONE_FROM || new Set(spans.map(identity)).size < 2) continue;
    if (effects.get(spans[0]?.name ?? '') === 'write' && coveredTime(spans) < MIN_WRITE_LOOP_MS) continue;
    const message =
      `N+1: ${spans.length} queries of one shape${places(spans)} took ${formatDuration(coveredTime(spans))}. ` +
      `One query for all rows could replace them: ${spans[0]?.name}`;
    findings.push(finding('n-plus-one', message, spans, saving(spans)));
    for (const span of spans) explained.add(span);
  }

  // Reading again after a write, or after a failure, is no mistake.
  let writes = 0;
  const stretchOf = new Map<Span, number>();
  for (const span of queries) {
    if (effects.get(span.name) === 'write') writes++;
    else if (!explained.has(span) && span.error === undefined) stretchOf.set(span, writes);
  }
  for (const spans of groupBy([...stretchOf.keys()], (span) => `${stretchOf.get(span)} ${identity(span)}`)) {
    if (spans.length < 2) continue;
    const message =
      `The same query, with the same parameters, ran ${spans.length} times${places(spans)}. ` +
      `Keeping its result could save ${formatDuration(saving(spans))}: ${spans[0]?.name}`;
    findings.push(finding('duplicate-query', message, spans, saving(spans)));
  }
  return findings;
}
