import type { Finding, Span } from '@splitwatch/formatters';
import { repeatedQueries } from './repeated-queries.ts';
import { sequentialCalls } from './sequential-calls.ts';

const MAX_FINDINGS = 50;

/** The likely causes of slowness among a profile's automatic spans, the costliest first. */
export function findFindings(spans: Span[]): Finding[] {
  const automatic = spans.filter((span) => span.attributes !== undefined && !span.unfinished);
  if (automatic.length < 2) return [];
  return costliest([
    ...repeatedQueries(automatic.filter((span) => span.attributes?.sql !== undefined)),
    ...sequentialCalls(automatic.filter((span) => span.attributes?.url !== undefined)),
  ]);
}

/** As many findings as a profile holds, the greatest saving first. */
export function costliest(findings: Finding[]): Finding[] {
  return findings.toSorted((a, b) => (b.saving ?? 0) - (a.saving ?? 0)).slice(0, MAX_FINDINGS);
}
