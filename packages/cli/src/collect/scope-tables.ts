import { createReadStream } from 'node:fs';
import { createInterface } from 'node:readline';
import { Totals } from '@splitwatch/core/internal';
import type { RouteRow } from '@splitwatch/formatters/internal';
import type { Mailbox, ScopeRecord } from '../session/mailbox.ts';

function parseLine(line: string): ScopeRecord | undefined {
  try {
    return JSON.parse(line);
  } catch {
    // A process that was killed while it wrote leaves half a line.
    return undefined;
  }
}

/** The requests of all processes by route, and their other scopes by name. */
export async function scopeTables(mailbox: Mailbox): Promise<{ routes: RouteRow[]; jobs: RouteRow[] }> {
  const [routes, jobs] = [new Totals(), new Totals()];
  for (const id of mailbox.senders('scopes')) {
    for await (const line of createInterface({ input: createReadStream(mailbox.path(id, 'scopes')) })) {
      const record = parseLine(line);
      if (record !== undefined) (record.isRequest ? routes : jobs).add(record);
    }
  }
  return { routes: routes.rows(), jobs: jobs.rows() };
}
