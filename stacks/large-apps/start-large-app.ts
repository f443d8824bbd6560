import { createRequire } from 'node:module';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { start } from '@splitwatch/test-support/child';
import { startPostgres } from '@splitwatch/test-support/postgres';
import { queriesOf } from '@splitwatch/test-support/profile-rules';
import { QUIET_TOOLS } from '@splitwatch/test-support/running';
import type { Profile } from 'splitwatch/formatters';
import { expect, vi } from 'vitest';
import { installApps, LOOPBACK_ONLY, startApp } from '../apps/start-app.ts';
import type { AppRequest, LargeApp } from './apps.ts';

/**
 * With these, pg_stat_statements counts each statement that a client sends and that succeeds, `BEGIN` and `SAVEPOINT`
 * included. It leaves out those inside functions, as splitwatch does.
 */
const SETTINGS = [
  'shared_preload_libraries=pg_stat_statements',
  'pg_stat_statements.track=top',
  'pg_stat_statements.track_utility=on',
  'pg_stat_statements.track_planning=on',
  'fsync=off',
];

const TOTALS = `
  SELECT coalesce(sum(calls), 0)::int AS count, coalesce(sum(total_plan_time + total_exec_time), 0) AS time
  FROM statistics.pg_stat_statements WHERE query NOT LIKE '%pg_stat_statements%'`;

/** Neither app polls its database, so once it has sent nothing for this long, it has finished. */
const QUIET_MS = 400;

/** Some requests that were sent together, as splitwatch and PostgreSQL saw them. */
export interface Measured {
  /** The profile of each request, and then those of the work that they left behind. */
  profiles: Profile[];
  /** The statements that PostgreSQL ran, and the milliseconds that it spent planning and executing them. */
  database: { count: number; time: number };
}

export type RunningApp = Awaited<ReturnType<typeof startLargeApp>>;

/** Installs an app, seeds a PostgreSQL of its own, and runs it under `splitwatch dev`. `stops` gets what to stop. */
export async function startLargeApp({ name }: LargeApp, stops: (() => Promise<void>)[]) {
  const folder = join(import.meta.dirname, name);
  await installApps(`large-apps/${name}`);
  const postgres = await startPostgres(undefined, SETTINGS);
  stops.push(postgres.stop);
  const { Client } = createRequire(join(folder, 'package.json'))('pg');
  const client = new Client(postgres.url);
  await client.connect();
  stops.push(() => client.end());
  await client.query('CREATE SCHEMA statistics; CREATE EXTENSION pg_stat_statements SCHEMA statistics');

  const env = { ...QUIET_TOOLS, ...LOOPBACK_ONLY, DATABASE_URL: postgres.url };
  const seeded = await start('npm', ['run', 'seed'], { cwd: folder, env: { ...env, PORT: '0' } }).finished;
  expect(seeded.code, seeded.stdout + seeded.stderr).toBe(0);
  const app = await startApp(folder, env);
  stops.push(app.stop);

  async function send({ path, query, answer }: AppRequest, token?: string | null): Promise<Headers> {
    const response = await fetch(app.origin + path, {
      method: 'POST',
      headers: { 'content-type': 'application/json', ...(token && { authorization: `Bearer ${token}` }) },
      body: JSON.stringify({ query }),
    });
    expect(await response.text()).toContain(answer);
    return response.headers;
  }

  async function totalsOnceQuiet(): Promise<Measured['database']> {
    for (let last = -1; ; await sleep(QUIET_MS)) {
      const [totals] = (await client.query(TOTALS)).rows;
      if (totals.count === last) return totals;
      last = totals.count;
    }
  }

  /** Sends each request once to warm up, and then all of them at once. */
  async function measure(requests: AppRequest[]): Promise<Measured> {
    const tokens = new Map<AppRequest, string | null | undefined>();
    for (const request of new Set(requests)) {
      tokens.set(request, request.signIn && (await send(request.signIn)).get('vendure-auth-token'));
      await send(request, tokens.get(request));
    }
    await totalsOnceQuiet();
    await client.query('SELECT statistics.pg_stat_statements_reset()');
    const answers = await Promise.all(requests.map((request) => send(request, tokens.get(request))));
    const ids = answers.map((headers) => headers.get('x-splitwatch-id'));
    const database = await totalsOnceQuiet();

    const stored = (): Profile[] => {
      const all = app.storedProfiles();
      const own = ids.flatMap((id) => all.filter((profile) => profile.id === id));
      return [...own, ...all.filter(({ follows }) => follows !== undefined && ids.includes(follows))];
    };
    await vi.waitUntil(() => stored().length >= ids.length, { timeout: 20_000, interval: 200 });
    // Work that was left behind is stored later. If some never is, the tests say what is missing.
    const isWhole = () => stored().flatMap(queriesOf).length >= database.count;
    await vi.waitUntil(isWhole, { timeout: 10_000, interval: 200 }).catch(() => {});
    return { profiles: stored(), database };
  }

  /** The profile of one request, whatever the database does for it. */
  async function profileOf(request: AppRequest): Promise<Profile> {
    const id = (await send(request)).get('x-splitwatch-id');
    return vi.waitUntil(() => app.storedProfiles().find((profile) => profile.id === id), {
      timeout: 20_000,
      interval: 200,
    });
  }

  return { measure, profileOf, storedProfiles: app.storedProfiles };
}
