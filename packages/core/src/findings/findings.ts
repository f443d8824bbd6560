import type { Finding } from '@splitwatch/formatters';

const MAX_FINDINGS = 50;

/** As many findings as a profile holds, the greatest saving first. */
export function costliest(findings: Finding[]): Finding[] {
  return findings.toSorted((a, b) => (b.saving ?? 0) - (a.saving ?? 0)).slice(0, MAX_FINDINGS);
}
