import { setTimeout as sleep } from 'node:timers/promises';
import { context, SpanKind, SpanStatusCode, trace } from '@opentelemetry/api';
import { BasicTracerProvider } from '@opentelemetry/sdk-trace-base';
import { expect, test } from 'vitest';
import { gate } from '../../../core/src/fixtures/scripted.ts';
import { nesting, traced } from './fixtures/traced.ts';
import { replayProfile } from './replay.ts';
import { spanProcessor } from './span-processor.ts';

/** Runs `work` in an active span. */
const inSpan = (tracer, name: string, work: () => unknown, options = {}) =>
  tracer.startActiveSpan(name, options, async (span) => {
    try {
      return await work();
    } finally {
      span.end();
    }
  });
const query = (text: string, more = {}) => ({
  kind: SpanKind.CLIENT,
  attributes: { 'db.system.name': 'postgresql', 'db.query.text': text, ...more },
});

test('their spans and our timers nest in each other, also in parallel', async () => {
  let now = 0;
  const { debug, tracer, profiled } = traced({ clock: () => now });
  const gates = [gate(), gate()];
  const branch = ({ promise }, index: number) =>
    inSpan(tracer, `branch ${index}`, async () => {
      debug.startTimer('step');
      await promise;
      await debug.measure(`measure ${index}`, () => inSpan(tracer, `leaf ${index}`, () => {}));
      debug.stopTimer('step');
    });
  const profile = await profiled(() =>
    debug.measure('page', () =>
      inSpan(tracer, 'all', async () => {
        const branches = gates.map(branch);
        for (const [index, { open }] of gates.entries()) {
          now = 20 + 180 * index;
          open();
          await branches[index];
        }
      }),
    ),
  );
  expect(nesting(profile)).toEqual([
    ...['page', 'page > all', 'all > branch 0', 'branch 0 > step', 'all > branch 1', 'branch 1 > step'],
    ...['step > measure 0', 'measure 0 > leaf 0', 'step > measure 1', 'measure 1 > leaf 1'],
  ]);
  expect(profile.spans.map((span) => span.self).slice(0, 6)).toEqual([0, 0, 0, 20, 0, 200]);
  expect(profile.problems).toEqual([]);
});

test('a span has its last name, its attributes without secrets, its events and its error', async () => {
  const { tracer, profiled } = traced();
  const { spans, timers } = await profiled(() => {
    const span = tracer.startSpan('first', { attributes: { 'http.request.header.authorization': ['Bearer abc'] } });
    span.updateName('render /cart?token=abc').setAttributes({ items: 3, url: '/a' }).addEvent('half');
    span.recordException(new RangeError('too far'));
    span.end();
    tracer.startSpan('refused').setStatus({ code: SpanStatusCode.ERROR, message: 'no' }).end();
    tracer.startSpan('left open');
  });
  expect(spans).toMatchObject([
    {
      ...{ name: 'render /cart', group: 'shop', switches: [{ name: 'half' }] },
      attributes: { items: 3, 'otel.url': '/a', 'otel.scope': 'shop' },
      error: { name: 'RangeError', message: 'too far', stack: expect.stringContaining('span-processor.test') },
    },
    { error: { message: 'no' } },
    { name: 'left open', unfinished: true },
  ]);
  expect(JSON.stringify(spans)).not.toMatch(/Bearer abc|=abc/);
  expect(timers.map((row) => row.name)).toEqual(['render /cart', 'refused']);
});

test('spans that are made after the work is done get the times that they report', async () => {
  const { debug, tracer, profiled } = traced();
  const profile = await profiled(async () => {
    await sleep(10);
    const began = Date.now();
    await sleep(120);
    debug.measure('report', () => {
      const parent = tracer.startSpan('engine', { startTime: began });
      for (const [start, end] of [
        [50, 80],
        [10, 60],
      ] as const) {
        tracer
          .startSpan('part', { startTime: began + start }, trace.setSpan(context.active(), parent))
          .end(began + end);
      }
      parent.end(began + 100);
    });
  });
  expect(nesting(profile)).toEqual(['engine', 'engine > part', 'engine > part', 'report']);
  const about = (ms: number) => expect.closeTo(ms, -1);
  expect(profile.spans.slice(0, 3)).toMatchObject([
    { duration: expect.closeTo(100), self: about(30) },
    { duration: expect.closeTo(50), start: about(profile.spans[0]!.start + 10) },
    { duration: expect.closeTo(30) },
  ]);
  expect(profile.timers.find((row) => row.name === 'part')).toMatchObject({
    total: expect.closeTo(80),
    wall: about(70),
  });
});

test('no span starts before its scope, or ends after the present', async () => {
  const { tracer, profiled } = traced();
  const { spans, duration } = await profiled(() =>
    tracer.startSpan('wild', { startTime: new Date(1e6) }).end(Date.now() + 1e6),
  );
  expect([spans[0]!.start, spans[0]!.duration <= duration]).toEqual([0, true]);
});

test.each([
  [
    query("select 'a', $1", { 'server.address': 'db', 'server.port': 1 }).attributes,
    'db',
    'select ?, ?',
    { host: 'db', port: 1 },
  ],
  [
    { 'db.system': 'mariadb', 'db.statement': 'select "abc"', 'db.name': 'shop' },
    'db',
    'select ?',
    { system: 'mysql', database: 'shop' },
  ],
  [{ 'db.system': 'redis', 'db.statement': 'set user:17 abc' }, 'cache', 'SET user:*', { system: 'redis' }],
  [{ 'db.system': 'mongodb', 'db.statement': '{"a":"abc"}' }, 'db', 'given', { system: 'mongodb' }],
  [{ 'db.system': 'postgresql' }, 'shop', 'given', { 'db.system': 'postgresql' }],
  [
    { 'http.method': 'GET', 'http.url': 'http://a.test/users/17?token=abc', 'http.status_code': 503 },
    'http',
    'GET a.test/users/:id',
    { status: 503 },
  ],
])('the attributes %j make a span in %s, though they come late', async (given, group, name, attributes) => {
  const { tracer, profiled } = traced();
  const { spans } = await profiled(() => tracer.startSpan('given').setAttributes(given).end());
  expect(spans).toMatchObject([{ group, name, attributes }]);
  expect(JSON.stringify(spans)).not.toMatch(/[ ="]abc/);
});

test('queries are called the same only where their values are known', async () => {
  const { tracer, profiled } = traced();
  const kinds = async (options: object) =>
    (await profiled(() => [1, 2].map(() => tracer.startSpan('query', options).end()))).findings.map(({ kind }) => kind);
  expect(await kinds(query('select a::text from t where id = 1'))).toEqual(['duplicate-query']);
  expect(await kinds(query('select a from t where id = $1', { 'db.query.parameter.0': '1' }))).toEqual([
    'duplicate-query',
  ]);
  for (const hidden of ['$1', '?', ':id', '@p1'])
    expect(await kinds(query(`select a from t where id = ${hidden}`))).toEqual([]);
});

test("an ORM's span around a driver's is not a second query, and equal queries in parallel are all kept", async () => {
  const { provider, tracer, profiled } = traced();
  const driver = () => inSpan(tracer, 'driver', () => sleep(1), query('select a from t where id = $1'));
  const profile = await profiled(async () => {
    await inSpan(provider.getTracer('orm'), 'find t', driver, query('select a from t where id = ?'));
    await Promise.all([driver(), driver()]);
  });
  const shape = 'select a from t where id = ?';
  expect(nesting(profile)).toEqual(['find t', `find t > ${shape}`, shape, shape]);
  expect(profile.spans.map((span) => span.group)).toEqual(['orm', 'db', 'db', 'db']);
});

test('a replayed profile does not come back in, and imported spans do not go out again', async () => {
  const { debug, tracer, exporter, profiled } = traced();
  const profile = await profiled(() =>
    debug.measure('outer', () => inSpan(tracer, 'theirs', () => debug.measure('inner', () => {}))),
  );
  expect((await profiled(() => replayProfile(profile, tracer))).spans).toEqual([]);
  const [theirs, outer, inner, job] = exporter.getFinishedSpans();
  expect(exporter.getFinishedSpans().map((span) => span.name)).toEqual(['theirs', 'outer', 'inner', 'job']);
  expect([theirs!.parentSpanContext, inner!.parentSpanContext, outer!.parentSpanContext]).toEqual([
    undefined,
    outer!.spanContext(),
    job!.spanContext(),
  ]);
});

test('a scope inside a span has its own spans, and one that is not enabled has none', async () => {
  const { debug, tracer, profiled } = traced();
  const profiles = await inSpan(tracer, 'batch', async () => {
    await debug.scope('off', () => inSpan(tracer, 'unseen', () => inSpan(tracer, 'unseen too', () => {})), {
      enabled: false,
    });
    const both = await Promise.all(
      ['a', 'b'].map((name) => profiled(() => sleep(1).then(() => inSpan(tracer, name, () => {})))),
    );
    tracer.startSpan('after').end();
    return both;
  });
  expect([...profiles, debug.getProfile()].map(nesting)).toEqual([['a'], ['b'], ['batch', 'batch > after']]);
});

test('two processors record a span once, and none after both have shut down', async () => {
  const { debug, provider, profiled } = traced();
  const [first, second] = [spanProcessor({ debug }), spanProcessor({ debug })];
  const tracer = new BasicTracerProvider({ spanProcessors: [first, second] }).getTracer('shop');
  const record = async () => nesting(await profiled(() => inSpan(tracer, 'a', () => debug.startTimer('b').stop())));
  expect(await record()).toEqual(['a', 'a > b']);
  await Promise.all([first.shutdown(), first.shutdown(), provider.shutdown()]);
  expect(await record()).toEqual(['a', 'a > b']);
  await second.shutdown();
  expect(await record()).toEqual(['b']);
});

test('a span that ends after a reset is left out, and past the cap the rows go on', async () => {
  const { debug, tracer, profiled } = traced({ maxSpans: 5 });
  const profile = await profiled(async () => {
    await inSpan(tracer, 'old', () => debug.reset());
    for (let round = 0; round < 3000; round++) tracer.startSpan('query', query(`select ${round}`)).end();
  });
  expect(profile).toMatchObject({ timers: [{ name: 'select ?', count: 3000 }], spans: { length: 5 }, problems: [] });
});

test('a wrong option throws at once, and a broken span is reported but never thrown', () => {
  const { debug, errors } = traced();
  expect(() => spanProcessor({ debug: {} as any })).toThrow(/debug.*a Debug/);
  expect(() => spanProcessor({ debgu: debug } as any)).toThrow('debgu');
  spanProcessor({ debug }).onStart({}, context.active());
  expect(errors.splice(0)).toHaveLength(1);
});
