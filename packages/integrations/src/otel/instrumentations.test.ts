import { once } from 'node:events';
import { createRequire } from 'node:module';
import { setTimeout as sleep } from 'node:timers/promises';
import { GraphQLInstrumentation } from '@opentelemetry/instrumentation-graphql';
import { HttpInstrumentation } from '@opentelemetry/instrumentation-http';
import { PgInstrumentation } from '@opentelemetry/instrumentation-pg';
import { UndiciInstrumentation } from '@opentelemetry/instrumentation-undici';
import type { Profile } from '@splitwatch/core';
import { describeWith } from '@splitwatch/test-support/describe-with';
import { INSTALL_POSTGRES, postgresPath, startPostgres } from '@splitwatch/test-support/postgres';
import { afterAll, beforeAll, describe, expect, onTestFinished, test, vi } from 'vitest';
import { profiler } from '../../../http/src/index.ts';
import { nesting, traced } from './fixtures/traced.ts';

// They patch what is required after them.
const instrumentations = [GraphQLInstrumentation, HttpInstrumentation, PgInstrumentation, UndiciInstrumentation].map(
  (Kind) => new Kind(),
);
const require = createRequire(import.meta.url);
const { buildSchema, graphql } = require('graphql');
const http = require('node:http');
const pg = require('pg');

function instrumented() {
  const parts = traced();
  for (const each of instrumentations) each.setTracerProvider(parts.provider);
  return parts;
}

async function listen(handler): Promise<string> {
  const server = http.createServer(handler).listen(0, '127.0.0.1');
  await once(server, 'listening');
  onTestFinished(() => void server.close().closeAllConnections());
  return `http://127.0.0.1:${server.address().port}`;
}

const schema = buildSchema('type Query { users: [User] } type User { orders: Int }');
const source = 'query Shop { users { orders } }';

test("GraphQL's spans keep their parents, and our timers go under the resolver", async () => {
  const { debug, profiled } = instrumented();
  const user = (id: number) => ({
    orders: () => debug.measure('count', async () => (id === 1 ? id : Promise.reject(new Error('no orders')))),
  });
  const profile = await profiled(() => graphql({ schema, source, rootValue: { users: () => [1, 2].map(user) } }));
  const [users, orders] = ['graphql.resolve users', 'graphql.resolve users.*.orders'];
  expect(nesting(profile).slice(-8)).toEqual([
    ...['graphql.parse', 'graphql.validate', 'query Shop', `query Shop > ${users}`],
    ...[`${users} > ${orders}`, `${orders} > count`, `${users} > ${orders}`, `${orders} > count`],
  ]);
  expect(profile.spans.at(-2)).toMatchObject({
    group: 'graphql',
    attributes: { 'graphql.field.path': 'users.1.orders' },
    error: { message: 'no orders' },
  });
  expect(profile.spans.filter((span) => span.unfinished)).toEqual([]);
});

describe.each([false, true])('with our own recording of outgoing calls: %s', (own) => {
  test('each call has one span, with its status', async () => {
    const { debug, profiled } = instrumented();
    const origin = await listen((request, response) =>
      sleep(20).then(() => response.writeHead(request.url === '/c' ? 503 : 200).end('ok')),
    );
    if (own) onTestFinished(debug.recordOutgoing());
    const profile = await profiled(async () => {
      await Promise.all([1, 2].map(async (id) => (await fetch(`${origin}/a/${id}?token=abc`)).text()));
      await once(
        http.get(`${origin}/b`, (response) => response.resume()),
        'close',
      );
      await (await fetch(`${origin}/c`)).text();
    });
    const host = origin.slice('http://'.length);
    expect(nesting(profile)).toEqual(['a/:id', 'a/:id', 'b', 'c'].map((path) => `GET ${host}/${path}`));
    expect(
      profile.spans.map(({ attributes, error }) => [attributes!.status, 'otel.scope' in attributes!, error]),
    ).toEqual([200, 200, 200, 503].map((status) => [status, !own, undefined]));
    expect(JSON.stringify(profile)).not.toContain('=abc');
    expect(debug.getProfile().spans).toEqual([]);
  });
});

describeWith('with PostgreSQL', postgresPath, INSTALL_POSTGRES, () => {
  let server;
  beforeAll(async () => {
    server = await startPostgres();
  });
  afterAll(() => server?.stop());
  const queries = (profile: Profile) => profile.spans.filter((span) => span.group === 'db');

  function connect(debug, own: boolean, max: number) {
    const pool = new pg.Pool({ connectionString: server.url, max });
    // `end` does not wait for the sockets, so the server's stop may still reach one.
    onTestFinished(() => pool.on('error', () => {}).end());
    if (own) onTestFinished(debug.recordQueries(pool));
    return pool;
  }

  describe.each([false, true])('and our own recording of queries: %s', (own) => {
    test("an N+1 is found at the user's line, and a slow query has its time and a failing one its error", async () => {
      const { debug, profiled } = instrumented();
      const client = await connect(debug, own, 1).connect();
      const profile = await profiled(async () => {
        for (let id = 0; id < 6; id++) await client.query('select $1::int as orders', [id]);
        await client.query('select pg_sleep(0.05)');
        await client.query('select * from missing').catch(() => {});
      });
      client.release();
      expect(queries(profile).map((span) => span.attributes!.system)).toEqual(Array(8).fill('postgresql'));
      expect(profile.findings).toMatchObject([
        {
          kind: 'n-plus-one',
          spans: { length: 6 },
          location: { file: expect.stringContaining('instrumentations.test') },
        },
      ]);
      expect(queries(profile)[6]!.duration).toBeGreaterThan(49);
      expect(queries(profile)[7]!.error).toBeDefined();
    });

    test('queries go under the resolver that made them', async () => {
      const { debug, profiled } = instrumented();
      const pool = connect(debug, own, 2);
      const user = (id: number) => ({ orders: async () => (await pool.query('select $1::int as n', [id])).rows[0].n });
      const profile = await profiled(() =>
        graphql({ schema, source, rootValue: { users: () => [0, 1, 2, 3, 4].map(user) } }),
      );
      const pathOf = ({ parent }) =>
        profile.spans.find((span) => span.id === parent)?.attributes?.['graphql.field.path'];
      expect(queries(profile).map(pathOf).sort()).toEqual([0, 1, 2, 3, 4].map((id) => `users.${id}.orders`));
      expect(profile.findings).toMatchObject([{ kind: 'n-plus-one', spans: { length: 5 } }]);
    });

    test("requests that wait for one pool each have their own query, and not the request's span", async () => {
      const { debug } = instrumented();
      const pool = connect(debug, own, 2);
      const profiles: Profile[] = [];
      const middleware = profiler({ debug, access: 'local', onEnd: (profile) => profiles.push(profile) });
      const origin = await listen((request, response) =>
        middleware(request, response, async () => {
          await pool.query(`select pg_sleep(0.005) as ${request.url.slice(1)}`);
          response.end();
        }),
      );
      const names = Array.from({ length: 12 }, (_, index) => `r${index}`);
      await debug.scope('client', () =>
        Promise.all(names.map(async (name) => (await fetch(`${origin}/${name}`)).text())),
      );
      await vi.waitFor(() => expect(profiles).toHaveLength(12), 10_000);
      for (const profile of profiles) {
        expect(nesting(profile).filter((name) => !name.includes('connect'))).toEqual([
          `select pg_sleep(?) as ${String(profile.attributes.url).slice(1)}`,
        ]);
      }
      expect(debug.getProfile().spans).toEqual([]);
    });
  });
});
