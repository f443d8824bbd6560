import { createReadStream } from 'node:fs';
import { createInterface } from 'node:readline';
import { Totals } from '@splitwatch/core/internal';
import type { Profile } from '@splitwatch/formatters';
import { withServer } from '@splitwatch/http/internal';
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

/** A server that got no request, or only a dev server's own, does not count. */
async function hasSeveralServers(mailbox: Mailbox): Promise<boolean> {
  const servers = new Set<string>();
  for await (const { server } of recordsIn(mailbox)) {
    if (server !== undefined && servers.add(server).size > 1) return true;
  }
  return false;
}

/** The requests of all processes by route, and their other scopes by name. Empty tables are left out. */
export async function scopeTables(mailbox: Mailbox): Promise<Pick<Profile, ScopeRecord['table']>> {
  const tables = { routes: new Totals(), streams: new Totals(), jobs: new Totals() };
  const namesServers = await hasSeveralServers(mailbox);
  for await (const record of recordsIn(mailbox)) {
    tables[record.table].add(namesServers ? { ...record, label: withServer(record.label, record.server) } : record);
  }
  const rows = Object.entries(tables).map(([name, totals]) => [name, totals.rows()] as const);
  return Object.fromEntries(rows.filter(([, { length }]) => length > 0));
}
