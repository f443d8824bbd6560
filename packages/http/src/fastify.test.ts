import { once } from 'node:events';
import { connect } from 'node:http2';
import { Debug } from '@splitwatch/core';
import Fastify from 'fastify';
import { expect, onTestFinished, test } from 'vitest';
import { MemoryStore, profiler } from './fastify.ts';
import { storedProfile } from './fixtures/frameworks.ts';
import { PAGE, TAG } from './fixtures/pages.ts';

test('it works under inject(), for the routes of other plugins too', async () => {
  const store = new MemoryStore();
  const app = Fastify().register(profiler({ access: () => true, store, debug: new Debug() }));
  app.register(async (child) => child.get('/:id', (_request, reply) => reply.type('text/html').send(PAGE)), {
    prefix: '/a',
  });
  expect((await app.inject('/a/1')).body).toMatch(TAG);
  const { attributes } = await storedProfile(store);
  expect([attributes.route, attributes.aborted]).toEqual(['/a/:id', undefined]);
  expect((await app.inject('/_splitwatch/')).body).toContain('/a/1');
});

test('it works over HTTP/2', async () => {
  const store = new MemoryStore();
  const app = Fastify({ http2: true }).register(profiler({ access: 'local', store, debug: new Debug() }));
  app.get('/', (_request, reply) => reply.type('text/html').send(PAGE));
  const client = connect(await app.listen({ port: 0, host: '127.0.0.1' }));
  onTestFinished(async () => {
    client.close();
    await app.close();
  });
  const stream = client.request({ ':path': '/?token=hunter2' });
  const [headers] = await once(stream, 'response');
  expect(headers['server-timing']).toMatch(/^total/);
  expect(Buffer.concat(await stream.toArray()).toString()).toMatch(TAG);
  const { attributes } = await storedProfile(store);
  expect([attributes.status, attributes.aborted]).toEqual([200, undefined]);
  expect(JSON.stringify(attributes)).not.toContain('hunter2');
});

test('called as if it were the plugin, it says what to do', () => {
  expect(() => profiler(Fastify() as any)).toThrow('so call it');
});
