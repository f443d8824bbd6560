import type { IndexedFinding } from '../../stores/finding-index.ts';
import type { ProfileSummary } from '../../stores/profile-store.ts';
import { labelOf } from '../../stores/route-label.ts';
import { toneOf } from '../request-row.ts';

/** All stored requests to one route. */
export interface RouteFigures {
  label: string;
  count: number;
  failed: number;
  /** The requests at these percentiles of duration, by nearest rank. */
  p50: ProfileSummary;
  p95: ProfileSummary;
  total: number;
  queries: number;
  /** How many different ones. */
  findings: number;
}

/** One finding, over all the requests that have it. */
export interface SharedFinding {
  /** Where it cost most. */
  worst: IndexedFinding;
  worstId: string;
  requests: Set<string>;
  labels: Set<string>;
  saving: number;
  duration: number;
}

type Findings = Map<string, IndexedFinding[]>;

/** The greatest total time first. */
export function figuresByRoute(summaries: ProfileSummary[], findings: Findings): RouteFigures[] {
  const groups = new Map<string, ProfileSummary[]>();
  for (const summary of summaries) {
    const label = labelOf(summary.name, summary);
    if (!groups.has(label)) groups.set(label, []);
    groups.get(label)?.push(summary);
  }
  return Array.from(groups, ([label, group]): RouteFigures => {
    group.sort((a, b) => a.duration - b.duration);
    const at = (percent: number): ProfileSummary =>
      group[Math.ceil((group.length * percent) / 100) - 1] as ProfileSummary;
    return {
      label,
      count: group.length,
      failed: group.filter((summary) => toneOf(summary) === 'bad').length,
      p50: at(50),
      p95: at(95),
      total: group.reduce((sum, { duration }) => sum + duration, 0),
      queries: group.reduce((sum, { queries }) => sum + queries, 0),
      findings: new Set(group.flatMap(({ id }) => findings.get(id)?.map(({ key }) => key) ?? [])).size,
    };
  }).sort((a, b) => b.total - a.total);
}

/** The costliest in all first: by what a fix could save, or else by the time that they took. */
export function sharedFindings(summaries: ProfileSummary[], findings: Findings): SharedFinding[] {
  const byKey = new Map<string, SharedFinding>();
  const cost = ({ saving, duration }: IndexedFinding | SharedFinding): number => saving || duration || 0;
  for (const summary of summaries) {
    for (const finding of findings.get(summary.id) ?? []) {
      const first = { worst: finding, worstId: summary.id, saving: 0, duration: 0 };
      const shared = byKey.get(finding.key) ?? { ...first, requests: new Set(), labels: new Set() };
      byKey.set(finding.key, shared);
      shared.requests.add(summary.id);
      shared.labels.add(labelOf(summary.name, summary));
      shared.saving += finding.saving ?? 0;
      shared.duration += finding.duration ?? 0;
      if (cost(finding) > cost(shared.worst)) Object.assign(shared, { worst: finding, worstId: summary.id });
    }
  }
  return [...byKey.values()].sort((a, b) => cost(b) - cost(a));
}
