import type { Finding } from '@splitwatch/formatters';
import { pairByLine } from '@splitwatch/formatters/internal';

/** `key` is from `findingKey`. */
export type KeyedFinding = { key: string } & Omit<Finding, 'message' | 'spans'>;

/** One finding, over all the scopes that had it. */
export interface FindingTotal<F> {
  /** Where it cost most. */
  worst: F;
  scopes: number;
  saving: number;
  duration: number;
  labels: string[];
  /** The line at which it was seen first, and all lines at which it was seen. */
  line: number;
  lines: Set<number>;
}

/** What a fix could save, or else the time that it took. */
export function costOf({ saving, duration }: Pick<Finding, 'saving' | 'duration'>): number {
  return saving || duration || 0;
}

function addTo<F extends KeyedFinding>(total: FindingTotal<F>, more: FindingTotal<F>): void {
  if ((more.worst.bytes ?? costOf(more.worst)) > (total.worst.bytes ?? costOf(total.worst))) total.worst = more.worst;
  total.scopes += more.scopes;
  total.saving += more.saving;
  total.duration += more.duration;
  total.labels = [...new Set([...total.labels, ...more.labels])];
  for (const line of more.lines) total.lines.add(line);
}

/** Sums findings over scopes. A finding stays the same one when an edit moves its line. */
export class FindingTotals<F extends KeyedFinding> {
  readonly #byKey = new Map<string, FindingTotal<F>[]>();
  #room: number;

  constructor(most = Infinity) {
    this.#room = most;
  }

  list(): FindingTotal<F>[] {
    return [...this.#byKey.values()].flat();
  }

  /** Takes the findings of one scope. */
  addScope(findings: F[], label: string): void {
    const byKey = new Map<string, FindingTotal<F>[]>();
    for (const worst of findings) {
      const { key, saving = 0, duration = 0, location: { line } = { line: 0 } } = worst;
      const total = { worst, scopes: 1, saving, duration, labels: [label], line, lines: new Set([line]) };
      const alike = byKey.get(key) ?? [];
      const same = alike.find((other) => other.line === line);
      if (same === undefined) byKey.set(key, [...alike, total]);
      else addTo(same, { ...total, scopes: 0 });
    }
    for (const [key, alike] of byKey) this.#add(key, alike, true);
  }

  /** Takes the totals of another label. Functions without a name may be two routes' handlers, so they must share a line. */
  addLabel(other: FindingTotals<F>): void {
    for (const [key, alike] of other.#byKey) this.#add(key, alike, Boolean(alike[0]?.worst.location?.function));
  }

  #add(key: string, alike: FindingTotal<F>[], mayHaveMoved: boolean): void {
    const known = this.#byKey.get(key) ?? [];
    const sharingLine = ({ lines }: FindingTotal<F>) =>
      known.find((total) => [...lines].some((at) => total.lines.has(at)));
    const pairs = pairByLine(known, alike);
    // A scope that has only some of them is better matched by the lines at which they were seen.
    const isWhole = mayHaveMoved && known.length === alike.length;
    const matches = alike.map((more) => (isWhole ? pairs.get(more) : sharingLine(more)));
    for (const [index, more] of alike.entries()) {
      const moved = mayHaveMoved && !matches.includes(pairs.get(more)) ? pairs.get(more) : undefined;
      const total = matches[index] ?? moved;
      if (total !== undefined) addTo(total, more);
      else if (this.#room-- > 0)
        this.#byKey.set(key, [...(this.#byKey.get(key) ?? []), { ...more, lines: new Set(more.lines) }]);
    }
  }
}
