import { once } from 'node:events';
import { createServer } from 'node:http';
import { json } from 'node:stream/consumers';
import { OTLPTraceExporter } from '@opentelemetry/exporter-trace-otlp-http';
import { BasicTracerProvider, BatchSpanProcessor } from '@opentelemetry/sdk-trace-base';
import type { Profile } from '@splitwatch/core';
import { expect, test, vi } from 'vitest';
import { scripted } from '../../../core/src/fixtures/scripted.ts';
import { profiler } from '../../../http/src/fetch.ts';
import { type ReplayOptions, replayProfile } from './replay.ts';

/** The spans that a collector on loopback gets for a profile, by name. */
async function collect(profile: Profile, options?: ReplayOptions) {
  const spans: any[] = [];
  const collector = createServer(async (request, response) => {
    spans.push(...((await json(request)) as any).resourceSpans[0].scopeSpans[0].spans);
    response.end('{}');
  });
  await once(collector.listen(0, '127.0.0.1'), 'listening');
  const exporter = new OTLPTraceExporter({ url: `http://127.0.0.1:${(collector.address() as any).port}/v1/traces` });
  const provider = new BasicTracerProvider({ spanProcessors: [new BatchSpanProcessor(exporter)] });
  const ids = replayProfile(profile, provider.getTracer('test'), options);
  await provider.shutdown();
  collector.close();
  return { ids, ...Object.fromEntries(spans.map((span) => [span.name, span])) } as any;
}
const attributesOf = (holder: any) =>
  Object.fromEntries(holder.attributes.map(({ key, value }: any) => [key, Object.values(value)[0]]));

const traceparent = '00-0af7651916cd43dd8448eb211c80319c-b7ad6b7169203331-01';

function recorded(attributes: Record<string, unknown> = {}) {
  const { debug, at } = scripted();
  const body = () => {
    at(1).startTimer('page');
    at(2.5).log('loaded', 1, { level: 'info', cart: { items: 2 } });
    expect(() => at(3).measure('render', () => JSON.parse(at(1004.25) && '{'), 'view')).toThrow();
    at(1005).switchTimer('rendered');
    at(1006).stopTimer();
    return { ...debug.getProfile(), startedAt: '2026-03-17T03:58:42.999Z' };
  };
  return debug.scope('job', body, { attributes });
}

test('parents, times, splits, errors and messages arrive', async () => {
  const { ids, job, page, render } = await collect(recorded({ tenant: 7 }));
  const nanoseconds = (ms: number) => String(1773719922999000000n + BigInt(ms * 1e6));
  expect(job).toMatchObject({ ...ids, startTimeUnixNano: nanoseconds(0), endTimeUnixNano: nanoseconds(1006) });
  expect([job.parentSpanId, page.parentSpanId, render.parentSpanId]).toEqual([undefined, job.spanId, page.spanId]);
  expect(render).toMatchObject({
    startTimeUnixNano: nanoseconds(3),
    endTimeUnixNano: nanoseconds(1004.25),
    status: { code: 2 },
  });
  expect(attributesOf(render.events[0])['exception.type']).toBe('SyntaxError');
  expect(page.events).toMatchObject([{ name: 'rendered', timeUnixNano: nanoseconds(1005) }]);
  expect(job.events).toMatchObject([{ name: 'loaded', timeUnixNano: nanoseconds(2.5) }]);
  expect(attributesOf(job.events[0])).toMatchObject({ cart: '{ items: 2 }', 'splitwatch.level': 'info' });
  expect(attributesOf(job).tenant).toBe(7);
});

test("a request continues its caller's trace, and its headers and body stay at home", async () => {
  const request = {
    method: 'GET',
    url: '/items/3?q=1',
    route: '/items/:id',
    status: 503,
    headers: { traceparent, host: 'shop.test:8443' },
    scheme: 'https',
    body: 'private',
  };
  const root = (await collect(recorded(request)))['GET /items/:id'];
  expect(root).toMatchObject({
    traceId: traceparent.slice(3, 35),
    parentSpanId: 'b7ad6b7169203331',
    kind: 2,
    status: { code: 2 },
  });
  expect(attributesOf(root)).toEqual({
    ...{
      'http.request.method': 'GET',
      'url.path': '/items/3',
      'http.route': '/items/:id',
      'http.response.status_code': 503,
      'error.type': '503',
      'url.scheme': 'https',
      'server.address': 'shop.test',
      'server.port': 8443,
    },
    'splitwatch.profile.id': expect.any(String),
  });
});

test('a traceparent can be given, and a malformed one starts a new trace', async () => {
  expect((await collect(recorded(), { traceparent })).job.parentSpanId).toBe('b7ad6b7169203331');
  expect(
    (await collect(recorded(), { traceparent: `00-${'0'.repeat(32)}-b7ad6b7169203331-01` })).job.parentSpanId,
  ).toBeUndefined();
});

test.each([
  [
    { method: 'GET', headers: { host: '[::1]' } },
    'GET',
    { 'url.scheme': 'http', 'server.address': '::1', 'server.port': 80 },
  ],
  [
    {
      method: 'PURGE',
      headers: { host: 'inner:3000', 'x-forwarded-host': 'shop.test, cdn', 'x-forwarded-proto': 'https' },
    },
    'HTTP',
    {
      'http.request.method': '_OTHER',
      'http.request.method_original': 'PURGE',
      'server.address': 'shop.test',
      'server.port': 443,
    },
  ],
  [{ method: 'GET', headers: { host: 'not a host' } }, 'GET', { 'url.scheme': 'http' }],
])(
  'a request with no route is not named by its path, and its 404 is no error: %j',
  async (request, name, attributes) => {
    const root = (await collect(recorded({ ...request, url: '/users/12345', status: 404 })))[name];
    expect([root.status.code, attributesOf(root)]).toMatchObject([0, { ...attributes, 'url.path': '/users/12345' }]);
  },
);

/** What the collector gets for a profile with one such span. */
async function replayed(name: string, attributes: object, error?: object) {
  const span = {
    id: 1,
    parent: null,
    group: 'g',
    name,
    start: 0,
    duration: 1,
    self: 1,
    switches: [],
    attributes,
    error,
  };
  const { ids, job, ...rest } = await collect({ ...recorded(), spans: [span as any] });
  const [got]: any[] = Object.values(rest);
  return { name: got.name, kind: got.kind, code: got.status.code, attributes: attributesOf(got) };
}

test("a query has its database's address, and none of its literals or parameters", async () => {
  const sql = "select * from shop.users where email = 'ann@shop.test' and pin = 4711 and id = $1";
  const database = { system: 'postgresql', host: 'db.test', port: 5432, database: 'shop', pool: 1 };
  const error = { $type: 'Error', name: 'DatabaseError', message: 'no table', code: '42P01' };
  expect(await replayed('…', { sql, ...database, parameters: [7], fingerprint: 'f', series: 's' }, error)).toEqual({
    ...{ name: 'SELECT shop.users', kind: 3, code: 2 },
    attributes: {
      'db.system.name': 'postgresql',
      'db.namespace': 'shop',
      'db.query.text': 'select * from shop.users where email = ? and pin = ? and id = ?',
      'db.query.summary': 'SELECT shop.users',
      'db.response.status_code': '42P01',
      'error.type': 'DatabaseError',
      'server.address': 'db.test',
      'server.port': 5432,
      'splitwatch.group': 'g',
    },
  });
});

test.each([
  [{ system: 'mysql', sql: 'UPDATE `t` SET a = "secret"' }, 'UPDATE `t`', 'mysql', 'UPDATE `t` SET a = ?'],
  [{ sql: "insert into t values ('a secret that was cu…" }, 'INSERT t', 'other_sql', 'insert into t values (?'],
  [{ system: 'sqlite', sql: 'begin' }, 'BEGIN', 'sqlite', 'begin'],
  [{ system: 'redis' }, 'GET', 'redis', 'GET user:*'],
])('%j is a client span', async (attributes, name, system, text) => {
  expect(await replayed('GET user:*', attributes)).toMatchObject({
    ...{ name, kind: 3, code: 0 },
    attributes: { 'db.system.name': system, 'db.query.text': expect.stringContaining(text) },
  });
  expect(JSON.stringify(await replayed('x', attributes))).not.toContain('secret');
});

test.each([
  [200, 0, undefined],
  [404, 2, '404'],
  [503, 2, '503'],
])('an outgoing call that got a %i', async (status, code, type) => {
  const url = 'https://ann:[redacted]@api.test/users/12345?a=1';
  expect(await replayed('GET api.test/users/:id', { method: 'GET', url, status })).toEqual({
    ...{ name: 'GET', kind: 3, code },
    attributes: {
      'http.request.method': 'GET',
      'http.response.status_code': status,
      'url.full': 'https://REDACTED:REDACTED@api.test/users/12345?a=1',
      'url.scheme': 'https',
      'server.address': 'api.test',
      'server.port': 443,
      'error.type': type,
      'splitwatch.group': 'g',
    },
  });
});

test.each(['http', 'https'])('a request that the profiler recorded over %s has that scheme', async (scheme) => {
  const { debug } = scripted();
  const profiles: Profile[] = [];
  const handler = profiler({ debug, access: () => true, onEnd: (profile) => profiles.push(profile) })(
    () => new Response('ok'),
  );
  await (await handler(new Request(`${scheme}://shop.test/users/7`))).text();
  await vi.waitFor(() => expect(profiles).toHaveLength(1));
  expect(attributesOf((await collect(profiles[0]!)).GET)).toMatchObject({
    'url.scheme': scheme,
    'url.path': '/users/7',
  });
});

test('a timer is no query or request for having such attributes, where the profile says which spans are calls', async () => {
  const span = { id: 1, parent: null, group: 'g', start: 0, duration: 1, self: 1, switches: [] };
  const spans = [
    { ...span, name: 'crawl', attributes: { url: 'https://shop.test/', system: 'cms' } },
    { ...span, id: 2, name: 'select ? from t', call: 'query' },
  ];
  const sent = await collect({ ...recorded(), spans, calls: [{ call: 'query', count: 1, time: 1 }] });
  expect([sent.crawl.kind, sent['SELECT t'].kind]).toEqual([1, 3]);
});

test('lines of source are never sent', async () => {
  const location = { function: 'load', file: '/app/a.js', line: 4, column: 1, text: 'await ourSecretRecipe();' };
  const profile: Profile = recorded();
  for (const holder of [...profile.spans, ...profile.messages]) holder.location = location;
  profile.messages[0]!.stackTrace = [location];
  profile.findings = [{ kind: 'n-plus-one', message: 'N+1', spans: [1], location }];
  profile.errors = [{ kind: 'error', subject: 'Error', location }];
  const sent = JSON.stringify(await collect(profile));
  expect(sent).toContain('/app/a.js');
  expect(sent).not.toContain('ourSecretRecipe');
});
