import { createReadStream } from 'node:fs';
import { createInterface } from 'node:readline';
import { Totals } from '@splitwatch/core/internal';
import type { Profile } from '@splitwatch/formatters';
import { ServerRows } from '@splitwatch/http/internal';
import type { Mailbox, ScopeRecord } from '../session/mailbox.ts';

function parseLine(line: string): ScopeRecord | undefined {
  try {
    return JSON.parse(line);
  } catch {
    // A process that was killed while it wrote leaves half a line.
    return undefined;
  }
}

async function* recordsIn(mailbox: Mailbox): AsyncGenerator<ScopeRecord> {
  for (const id of mailbox.senders('scopes')) {
    for await (const line of createInterface({ input: createReadStream(mailbox.path(id, 'scopes')) })) {
      const record = parseLine(line);
      if (record !== undefined) yield record;
    }
  }
}

/** Undefined unless several servers got requests, other than for static files and hot reload. */
async function serverRows(mailbox: Mailbox): Promise<ServerRows | undefined> {
  const servers = new Set<string>();
  const rows = new ServerRows();
  for await (const record of recordsIn(mailbox)) {
    if (record.server !== undefined) servers.add(record.server);
    rows.learn(record);
  }
  return servers.size > 1 ? rows : undefined;
}

/** The requests of all processes by route, and their other scopes by name. Empty tables are left out. */
export async function scopeTables(mailbox: Mailbox): Promise<Pick<Profile, ScopeRecord['table']>> {
  const tables = { routes: new Totals(), streams: new Totals(), jobs: new Totals() };
  const byServer = await serverRows(mailbox);
  for await (const record of recordsIn(mailbox)) {
    tables[record.table].add({ ...record, label: byServer?.labelOf(record) ?? record.label });
  }
  const rows = Object.entries(tables).map(([name, totals]) => [name, totals.rows()] as const);
  return Object.fromEntries(rows.filter(([, { length }]) => length > 0));
}
