import type { Finding } from '@splitwatch/formatters';
import { kindOf } from '@splitwatch/formatters/internal';

const MAX_FINDINGS = 50;
/** No fix makes a scope take no time at all. */
const MOST_SAVED = 0.99;

/**
 * As many findings as a profile holds, the greatest saving first. Their savings are cut to fit in the profile's
 * `duration`, since different rules may claim the same moments. Those that are only upper bounds give way first.
 */
export function costliest(findings: Finding[], duration: number): Finding[] {
  const bySaving = (a: Finding, b: Finding): number => (b.saving ?? 0) - (a.saving ?? 0);
  const isBound = (finding: Finding): number => Number(kindOf(finding).isVictim === true);
  let left = duration * MOST_SAVED;
  return findings
    .toSorted(bySaving)
    .slice(0, MAX_FINDINGS)
    .sort((a, b) => isBound(a) - isBound(b))
    .map((finding) => {
      if (finding.saving === undefined) return finding;
      const saving = Math.min(finding.saving, left);
      left -= saving;
      return { ...finding, saving };
    })
    .sort(bySaving);
}
