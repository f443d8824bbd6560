import assert from 'node:assert/strict';
import { createRequire } from 'node:module';
import type { Pool } from 'pg';
import { seededRandom } from '../random.ts';
import type { Suite, Work } from '../suite.ts';

const QUERIES_A_CALL = 100;

const TABLES = `CREATE TEMP TABLE users AS SELECT n AS id, 'user' || n || '@example.com' AS email, now() AS seen
    FROM generate_series(1, 200) n;
  CREATE TEMP TABLE orders AS SELECT n AS id, n % 200 + 1 AS user_id, n * 7 % 100 AS total, '{}'::jsonb AS details
    FROM generate_series(1, 400) n;
  ALTER TABLE users ADD PRIMARY KEY (id); ALTER TABLE orders ADD PRIMARY KEY (id); CREATE INDEX ON orders (user_id)`;

type Query = [sql: string, values?: unknown[]];

/** What hand-written code and ORMs send. One in eight has its values in the text, which is then always new. */
const KINDS: ((id: number, serial: number) => Query)[] = [
  (id) => ['SELECT * FROM users WHERE id = $1', [id]],
  (id) => ['SELECT id FROM users WHERE email = $1 LIMIT $2', [`user${id}@example.com`, 1]],
  (id) => [
    'SELECT "o"."id" AS "o_id", "o"."total" AS "o_total", "o"."details" AS "o_details", "u"."id" AS "u_id", ' +
      '"u"."email" AS "u_email" FROM "orders" "o" LEFT JOIN "users" "u" ON "u"."id" = "o"."user_id" WHERE "u"."id" = $1',
    [id],
  ],
  (id) => {
    const ids = Array.from({ length: 1 + (id % 9) }, (_, index) => id + index);
    return [`SELECT id, total FROM orders WHERE id IN (${ids.map((_, index) => `$${index + 1}`).join(', ')})`, ids];
  },
  (id) => ['SELECT id, total FROM orders WHERE id > $1 ORDER BY id LIMIT 5', [id]],
  (id, serial) => ['UPDATE users SET seen = $1 WHERE id = $2', [new Date(serial * 1000), id]],
  (id, serial) => ['UPDATE orders SET details = $1 WHERE id = $2', [{ step: serial, tags: ['gift', 'fast'] }, id]],
  (id, serial) => [`SELECT count(*) FROM orders WHERE user_id = ${id} AND total < ${serial}`],
];

/** Runs one request's work, as a middleware would. */
type InRequest = (work: () => Promise<void>) => Promise<unknown>;

/** `recorded` gives the number of queries that got a span. */
async function requests(inRequest: InRequest, recorded?: () => number | Promise<number>): Promise<Work> {
  // Required, since that is how OpenTelemetry sees it.
  const pg = createRequire(import.meta.url)('pg') as { Pool: typeof Pool };
  const pool = new pg.Pool({ connectionString: process.env.BENCH_POSTGRES, max: 1, idleTimeoutMillis: 0 });
  await pool.query(TABLES);
  const before = (await recorded?.()) ?? 0;
  const random = seededRandom(11);
  const upTo = (count: number): number => 1 + Math.floor(random() * count);
  let serial = 0;

  const repository = async (): Promise<unknown[]> => {
    const kind = KINDS[upTo(KINDS.length) - 1] as (typeof KINDS)[number];
    const [sql, values] = kind(upTo(200), ++serial);
    return (await pool.query(sql, values)).rows;
  };
  const handler = async (count: number): Promise<void> => {
    for (let query = 0; query < count; query++) await repository();
  };
  return {
    operations: QUERIES_A_CALL,
    // Code that runs once a query is optimised only after some ten thousand.
    warmUpCalls: 120,
    async run() {
      const start = process.cpuUsage();
      for (let left = QUERIES_A_CALL; left > 0; ) {
        const count = Math.min(left, upTo(20));
        await inRequest(() => handler(count));
        left -= count;
      }
      const { user, system } = process.cpuUsage(start);
      return { overriddenDuration: (user + system) / 1000 };
    },
    async check(calls) {
      await pool.end();
      assert.equal(recorded === undefined ? serial : (await recorded()) - before, calls * QUERIES_A_CALL);
    },
  };
}

async function splitwatch(withProfile: boolean): Promise<Work> {
  const debug = new (await import('splitwatch')).Debug();
  debug.recordQueries();
  let spans = 0;
  let sent = 0;
  const onEnd = (profile: { spans: { location?: unknown }[] }): void => {
    for (const span of profile.spans) if (span.location !== undefined) spans++;
  };
  if (withProfile)
    return requests(
      (work) => debug.scope('request', work, { onEnd }),
      () => spans,
    );
  // Only the first request is looked at, to see that it is recorded.
  const work = await requests((request) => debug.scope('request', request, sent++ === 0 ? { onEnd } : undefined));
  return { ...work, check: async (calls) => [await work.check(calls), assert.ok(spans > 0)] };
}

async function openTelemetry(): Promise<Work> {
  const { context, trace } = await import('@opentelemetry/api');
  const { AsyncLocalStorageContextManager } = await import('@opentelemetry/context-async-hooks');
  const { PgInstrumentation } = await import('@opentelemetry/instrumentation-pg');
  const { BasicTracerProvider, BatchSpanProcessor } = await import('@opentelemetry/sdk-trace-base');
  let spans = 0;
  const processor = new BatchSpanProcessor({
    export(batch, done) {
      for (const span of batch) if (span.name !== 'request') spans++;
      done({ code: 0 });
    },
    shutdown: async () => {},
  });
  const provider = new BasicTracerProvider({ spanProcessors: [processor] });
  context.setGlobalContextManager(new AsyncLocalStorageContextManager().enable());
  trace.setGlobalTracerProvider(provider);
  new PgInstrumentation({ ignoreConnectSpans: true }).setTracerProvider(provider);
  const tracer = trace.getTracer('app');
  return requests(
    (work) => tracer.startActiveSpan('request', (span) => work().finally(() => span.end())),
    () => processor.forceFlush().then(() => spans),
  );
}

export const queries: Suite = {
  title: 'CPU time of a query through pg',
  unit: 'µs',
  postgres: true,
  contenders: {
    'not recorded': () => requests((work) => work()),
    splitwatch: () => splitwatch(false),
    'splitwatch, with its Profile': () => splitwatch(true),
    OpenTelemetry: openTelemetry,
  },
  targets: ['splitwatch', 'splitwatch, with its Profile'].map((of) => ({
    label: `Added to a query by ${of}, as a share of what OpenTelemetry adds`,
    ...{ of, to: 'OpenTelemetry', over: 'not recorded', atMost: 1 },
  })),
};
