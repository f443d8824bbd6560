import { findingKey } from '../facts/finding-key.ts';
import { withFacts } from '../facts/older-profiles.ts';
import { pairByLine } from '../facts/pair-by-line.ts';
import type { Finding } from '../profile.ts';
import type { FindingChange } from './comparison.ts';
import type { Context } from './context.ts';
import { align, mapSides, type Run } from './runs.ts';

interface Found {
  finding: Finding;
  key: string;
  line: number;
}

const ORDER = { new: 0, gone: 1, kept: 2 };

/** Which findings are new, gone, or on both sides. A side has a finding if any of its runs has. */
export function compareFindings({ sides, shortFile }: Context): FindingChange[] {
  const foundIn = ({ threads }: Run): Found[] =>
    threads.flatMap((thread) =>
      thread.findings.map((original) => {
        const finding = { ...withFacts(original, thread.spans), spans: [] };
        const location = finding.location && { ...finding.location, file: shortFile(finding.location.file) };
        return { finding, key: findingKey({ ...finding, location }, thread), line: location?.line ?? 0 };
      }),
    );
  const changes: FindingChange[] = [];
  for (const { rows } of align(sides, foundIn, ({ key }) => key)) {
    const [earlier, later] = mapSides(rows, (side) => [
      ...new Map(side.flatMap((each) => each.rows).map((found) => [found.line, found])).values(),
    ]);
    const pairs = pairByLine(earlier, later);
    const kept = new Set(pairs.values());
    for (const found of later) changes.push({ status: pairs.has(found) ? 'kept' : 'new', finding: found.finding });
    for (const found of earlier) if (!kept.has(found)) changes.push({ status: 'gone', finding: found.finding });
  }
  return withRenamesKept(changes).sort(
    (a, b) => ORDER[a.status] - ORDER[b.status] || (b.finding.saving ?? 0) - (a.finding.saving ?? 0),
  );
}

/** A finding about one query that is gone from one function and new in another was only moved, or its function renamed. */
function withRenamesKept(changes: FindingChange[]): FindingChange[] {
  const aboutOf = ({ finding }: FindingChange): string => JSON.stringify([finding.kind, finding.subject]);
  const ofQueries = changes.filter(({ finding }) => finding.call === 'query');
  const gone = new Map(ofQueries.filter(({ status }) => status === 'gone').map((change) => [aboutOf(change), change]));
  const moved = new Set<FindingChange>();
  for (const change of ofQueries) {
    const earlier = change.status === 'new' ? gone.get(aboutOf(change)) : undefined;
    if (earlier === undefined || moved.has(earlier)) continue;
    moved.add(earlier);
    change.status = 'kept';
  }
  return changes.filter((change) => !moved.has(change));
}
