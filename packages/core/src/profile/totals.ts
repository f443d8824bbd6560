import { type Cause, CauseTotals, type RouteRow } from '@splitwatch/formatters/internal';
import { Durations } from '../timers/durations.ts';
import { costOf, type FindingTotal, FindingTotals, type KeyedFinding } from './finding-totals.ts';

const MAX_LABELS = 1000;
const MAX_FINDINGS = 50;
const MAX_CAUSES = 10;
const OTHERS = '(others)';

/** What the totals need of one request or job. */
export interface ScopeFigures<F extends KeyedFinding = KeyedFinding> {
  /** Such as `GET /users/:id`, or a job's name. */
  label: string;
  duration: number;
  failed: boolean;
  /** It is work that went on after a scope's end. That adds queries and findings to its label, but is no further scope. */
  isFollowUp?: boolean;
  queries: number;
  queryTime: number;
  running?: number | undefined;
  allocated?: number | undefined;
  findings: F[];
  /** From `causesOf`. */
  causes?: Cause[];
  /** The id of its profile, where that can be opened. */
  id?: string;
}

/** A sum over only some of the scopes would mislead, so one that lacks the figure ends it. */
function plus(sum: number | undefined, figure: number | undefined): number | undefined {
  return sum === undefined || figure === undefined ? undefined : sum + figure;
}

class LabelTotal<F extends KeyedFinding> {
  readonly durations = new Durations();
  readonly findings = new FindingTotals<F>(MAX_FINDINGS);
  readonly #causes = new CauseTotals();
  #failed = 0;
  #queries = 0;
  #queryTime = 0;
  #running: number | undefined = 0;
  #allocated: number | undefined = 0;

  add(figures: ScopeFigures<F>): void {
    const { id, label, duration, failed, isFollowUp, queries, queryTime, running, findings, causes = [] } = figures;
    for (const cause of causes) {
      // What was thrown and then dealt with, as for a 404, needs no fix.
      if (cause.kind === 'error' && cause.seen !== 'logged' && !failed) continue;
      this.#causes.add({ ...cause, requests: 1, ...(id !== undefined && { worst: id }) });
    }
    this.#queries += queries;
    this.#queryTime += queryTime;
    this.findings.addScope(findings, label);
    if (isFollowUp) return;
    this.durations.add(duration);
    if (failed) this.#failed++;
    this.#running = plus(this.#running, running);
    this.#allocated = plus(this.#allocated, figures.allocated);
  }

  row(route: string): RouteRow {
    const { count, total, p50, p95, max } = this.durations.statistics();
    const findings = this.findings
      .list()
      .map(({ worst, scopes, saving }) => {
        const { kind, location, subject, call } = worst;
        return { kind, requests: Math.min(scopes, count), saving, location, subject, call };
      })
      .sort((a, b) => b.saving - a.saving);
    const [failed, running, queries, queryTime] = [this.#failed, this.#running, this.#queries, this.#queryTime];
    const causes = this.#causes.list(MAX_CAUSES);
    const allocated = this.#allocated;
    return { route, count, failed, total, p50, p95, max, running, allocated, queries, queryTime, findings, causes };
  }
}

/** Any number of requests or jobs, summed by label in bounded memory. It makes the tables of `run` and of the viewer. */
export class Totals<F extends KeyedFinding = KeyedFinding> {
  readonly #labels = new Map<string, LabelTotal<F>>();

  add(figures: ScopeFigures<F>): void {
    const label = this.#labels.has(figures.label) || this.#labels.size < MAX_LABELS ? figures.label : OTHERS;
    const total = this.#labels.get(label) ?? new LabelTotal();
    this.#labels.set(label, total);
    total.add({ ...figures, label });
  }

  /** The greatest total time first. */
  rows(): RouteRow[] {
    const counted = [...this.#labels].filter(([, { durations }]) => durations.count > 0);
    return counted.map(([label, total]) => total.row(label)).sort((a, b) => b.total - a.total);
  }

  /** Each finding over all labels, the costliest first. */
  findings(): FindingTotal<F>[] {
    const totals = new FindingTotals<F>();
    for (const { findings } of this.#labels.values()) totals.addLabel(findings);
    return totals.list().sort((a, b) => costOf(b) - costOf(a));
  }
}
