import assert from 'node:assert/strict';
import { fork } from 'node:child_process';
import { once } from 'node:events';
import type { AddressInfo } from 'node:net';
import { monitorEventLoopDelay } from 'node:perf_hooks';
import type { RequestHandler } from 'express';
import type { Suite, Work } from '../../suite.ts';

const REQUESTS = 300;

/** An Express app whose route makes three queries to PostgreSQL, with one request after another. */
async function serve(sampling: boolean): Promise<Work> {
  const { MemoryStore, profiler } = await import('splitwatch/http');
  const pool = new (await import('pg')).default.Pool({ connectionString: process.env.BENCH_POSTGRES });
  (await import('splitwatch')).Debug.getInstance().recordQueries(pool);
  const store = new MemoryStore();
  const app = (await import('express')).default();
  app.use(profiler({ access: 'local', store, sampling }) as RequestHandler);
  const first = async (sql: string, value: unknown): Promise<object> => (await pool.query(sql, [value])).rows[0];
  app.get('/items/:id', async (request, response) => {
    const item = await first("SELECT $1::int AS id, 'Tea' AS name", request.params.id);
    const price = await first('SELECT 4.5 AS amount, $1::text AS currency', request.query.currency);
    const stock = await first('SELECT count(*) FROM generate_series(1, $1)', 20);
    response.json({ ...item, price, stock });
  });
  const server = app.listen(0, '127.0.0.1');
  await once(server, 'listening');
  const { port } = server.address() as AddressInfo;
  const client = fork(new URL('./http-load.js', import.meta.url), [String(port), '1']);
  const load = async (): Promise<void> => {
    client.send(REQUESTS);
    const [answers] = await once(client, 'message');
    assert.deepEqual([answers.ok, answers.ids.length], [REQUESTS, REQUESTS]);
  };
  // It warms up by itself, since the runner would take the figures for the time spent.
  await longestPause(load);
  return {
    run: async () => ({ overriddenDuration: await longestPause(load) }),
    operations: 1,
    warmUpCalls: 0,
    async check(): Promise<void> {
      const profile = store.get(store.list()[0]?.id ?? '');
      client.kill();
      server.close();
      await pool.end();
      assert.deepEqual([profile?.spans.length, profile?.sampled !== undefined], [3, sampling]);
    },
  };
}

/** Over more than a second, in which the store builds its profiles and the sampler is read several times. */
async function longestPause(load: () => Promise<void>): Promise<number> {
  const delay = monitorEventLoopDelay({ resolution: 1 });
  delay.enable();
  for (const start = performance.now(); performance.now() - start < 1200; ) await load();
  delay.disable();
  return delay.max / 1e6;
}

export const samplingPauses: Suite = {
  title: 'Longest pause of the event loop, with one such request after another',
  unit: 'ms',
  slices: 1,
  postgres: true,
  contenders: {
    Recorded: () => serve(false),
    Sampled: () => serve(true),
  },
  targets: [{ label: 'Longest pause of a sampled server, in ms', of: 'Sampled', atMost: 10 }],
};
