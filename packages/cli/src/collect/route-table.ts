import { createReadStream } from 'node:fs';
import { createInterface } from 'node:readline';
import { Durations } from '@splitwatch/core/internal';
import type { Profile } from '@splitwatch/formatters';
import type { Mailbox, RequestRecord } from '../session/mailbox.ts';

type RouteRow = NonNullable<Profile['routes']>[number];
type RouteFinding = RouteRow['findings'][number];

const MAX_ROUTES = 1000;
const MAX_FINDINGS = 50;
const OTHERS = '(other routes)';

class RouteTotals {
  readonly #durations = new Durations();
  readonly #findings = new Map<string, RouteFinding>();
  #failed = 0;
  #queries = 0;
  #queryTime = 0;
  #running: number | undefined = 0;

  add({ duration, failed, queries, queryTime, running, findings }: RequestRecord): void {
    this.#durations.add(duration);
    if (failed) this.#failed++;
    this.#queries += queries;
    this.#queryTime += queryTime;
    // A sum over only some of the requests would mislead.
    this.#running = running === undefined || this.#running === undefined ? undefined : this.#running + running;
    const counted = new Set<string>();
    for (const { key, kind, location, saving = 0 } of findings) {
      if (!this.#findings.has(key) && this.#findings.size >= MAX_FINDINGS) continue;
      const finding = this.#findings.get(key) ?? { kind, requests: 0, saving: 0, ...(location && { location }) };
      if (!counted.has(key)) finding.requests++;
      counted.add(key);
      finding.saving += saving;
      this.#findings.set(key, finding);
    }
  }

  row(route: string): RouteRow {
    const { count, total, p50, p95, max } = this.#durations.statistics();
    return {
      route,
      count,
      failed: this.#failed,
      total,
      p50,
      p95,
      max,
      ...(this.#running !== undefined && { running: this.#running }),
      queries: this.#queries,
      queryTime: this.#queryTime,
      findings: [...this.#findings.values()].sort((a, b) => b.saving - a.saving),
    };
  }
}

function parseLine(line: string): RequestRecord | undefined {
  try {
    return JSON.parse(line);
  } catch {
    // A process that was killed while it wrote leaves half a line.
    return undefined;
  }
}

/** The requests of all processes by route, the greatest total first. */
export async function routeTable(mailbox: Mailbox): Promise<RouteRow[]> {
  const routes = new Map<string, RouteTotals>();
  for (const id of mailbox.senders('requests')) {
    for await (const line of createInterface({ input: createReadStream(mailbox.path(id, 'requests')) })) {
      const record = parseLine(line);
      if (record === undefined) continue;
      const route = routes.has(record.route) || routes.size < MAX_ROUTES ? record.route : OTHERS;
      const totals = routes.get(route) ?? new RouteTotals();
      routes.set(route, totals);
      totals.add(record);
    }
  }
  return Array.from(routes, ([route, totals]) => totals.row(route)).sort((a, b) => b.total - a.total);
}
