import assert from 'node:assert/strict';
import type { Client } from 'pg';
import type { Suite, Work } from '../suite.ts';

/** The runner starts a server for this suite, and passes its URL. */
const url = process.env.BENCH_POSTGRES as string;

async function intoTable(
  table: string,
  entries: number,
  open: (client: Client) => Promise<() => Promise<unknown>>,
): Promise<Work> {
  const client = new (await import('pg')).default.Client(url);
  await client.connect();
  await client.query(`DROP TABLE IF EXISTS ${table};
    CREATE TABLE ${table} (message text, loglevel smallint, logdate timestamp, module varchar(255))`);
  const check = async (calls: number): Promise<void> => {
    const { rows } = await client.query(`SELECT count(*) FROM ${table} WHERE module = 'shop' AND loglevel = 75`);
    await client.end();
    assert.equal(Number(rows[0].count), calls * entries);
  };
  return { operations: entries, run: await open(client), check };
}

export const postgres: Suite = {
  title: 'An entry to PostgreSQL on loopback',
  unit: 'µs',
  postgres: true,
  contenders: {
    splitwatch: () =>
      intoTable('logdata', 2000, async () => {
        const log = (await import('splitwatch/eventlog')).EventLog.register('db', url).child({ source: 'shop' });
        await log.ready();
        return () => {
          for (let entry = 0; entry < 2000; entry++) log.info(`Order ${entry} placed`);
          return log.flush();
        };
      }),
    'one awaited, prepared INSERT': () =>
      intoTable('singly', 50, async (client) => async () => {
        for (let entry = 0; entry < 50; entry++) {
          const values = [`Order ${entry} placed`, 75, new Date().toISOString(), 'shop'];
          await client.query({ name: 'insert', text: 'INSERT INTO singly VALUES ($1, $2, $3, $4)', values });
        }
      }),
  },
  targets: [
    {
      label: 'Entry to PostgreSQL, times as fast as one awaited INSERT',
      ...{ of: 'splitwatch', to: 'one awaited, prepared INSERT', faster: true, atLeast: 10 },
    },
  ],
};
