import { createReadStream } from 'node:fs';
import { createInterface } from 'node:readline';
import { Totals } from '@splitwatch/core/internal';
import type { Profile } from '@splitwatch/formatters';
import type { Mailbox, ScopeRecord } from '../session/mailbox.ts';

function parseLine(line: string): ScopeRecord | undefined {
  try {
    return JSON.parse(line);
  } catch {
    // A process that was killed while it wrote leaves half a line.
    return undefined;
  }
}

/** The requests of all processes by route, and their other scopes by name. Empty tables are left out. */
export async function scopeTables(mailbox: Mailbox): Promise<Pick<Profile, ScopeRecord['table']>> {
  const tables = { routes: new Totals(), streams: new Totals(), jobs: new Totals() };
  for (const id of mailbox.senders('scopes')) {
    for await (const line of createInterface({ input: createReadStream(mailbox.path(id, 'scopes')) })) {
      const record = parseLine(line);
      if (record !== undefined) tables[record.table].add(record);
    }
  }
  const rows = Object.entries(tables).map(([name, totals]) => [name, totals.rows()] as const);
  return Object.fromEntries(rows.filter(([, { length }]) => length > 0));
}
