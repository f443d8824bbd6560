import { once } from 'node:events';
import { createServer } from 'node:http';
import { json } from 'node:stream/consumers';
import { OTLPTraceExporter } from '@opentelemetry/exporter-trace-otlp-http';
import { BasicTracerProvider, BatchSpanProcessor } from '@opentelemetry/sdk-trace-base';
import type { Profile } from '@splitwatch/core';
import { expect, test } from 'vitest';
import { scripted } from '../../core/src/fixtures/scripted.ts';
import { type ReplayOptions, replayProfile } from './otel.ts';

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
    headers: { traceparent },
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
