import { once } from 'node:events';
import type { AddressInfo } from 'node:net';
import { serve } from '@hono/node-server';
import { Debug } from '@splitwatch/core';
import { Hono } from 'hono';
import { expect, onTestFinished, test } from 'vitest';
import { send } from './fixtures/client.ts';
import { storedProfile } from './fixtures/frameworks.ts';
import { PAGE, TAG } from './fixtures/pages.ts';
import { MemoryStore, profiler } from './hono.ts';

function makeApp(): { app: Hono<any>; store: MemoryStore } {
  const store = new MemoryStore();
  const shared = new Response(null, { status: 204 });
  const app = new Hono<any>().use(profiler({ access: () => true, store, debug: new Debug() }));
  app.get('/redirect', () => Response.redirect('http://localhost/next', 302));
  app.get('/shared', () => shared);
  app.get('/page', (c) => c.html(PAGE));
  app.get('/broken', () => {
    const body = new ReadableStream({ pull: (controller) => controller.error(new Error('no luck')) });
    return new Response(body, { headers: { 'Content-Type': 'text/html' } });
  });
  app.post('/form', async (c) => {
    c.set('session', { user: 'ada' });
    return c.json(Object.keys(await c.req.parseBody()));
  });
  return { app, store };
}

test('Response.redirect(), whose headers are immutable, gets ours', async () => {
  const { headers, status } = await makeApp().app.request('/redirect');
  expect([status, headers.get('location')]).toEqual([302, 'http://localhost/next']);
  expect(headers.get('server-timing')).toMatch(/^total;dur=/);
});

test('a Response that the app uses again is left as it was', async () => {
  const { app } = makeApp();
  await app.request('/shared');
  expect((await app.request('/shared')).headers.get('server-timing')).toMatch(/^total;dur=[\d.]+$/);
});

test('a page whose stream fails still fails', async () => {
  await expect((await makeApp().app.request('/broken')).text()).rejects.toThrow('no luck');
});

test('a multipart form and a session are recorded, with no server', async () => {
  const { app, store } = makeApp();
  const body = new FormData();
  body.set('password', 'hunter2');
  body.set('file', new File(['abc'], 'a.txt'));
  await app.request('/form', { method: 'POST', body });
  expect((await storedProfile(store)).attributes).toMatchObject({
    status: 200,
    body: { password: '[redacted]', file: { name: 'a.txt', size: 3 } },
    session: { user: 'ada' },
  });
});

// Last, since serve() puts its own Request and Response in place of the global ones.
test("it works with serve()'s own Response class", async () => {
  const server = serve({ fetch: makeApp().app.fetch, port: 0, hostname: '127.0.0.1' });
  onTestFinished(() => void server.close());
  await once(server, 'listening');
  const origin = `http://127.0.0.1:${(server.address() as AddressInfo).port}`;
  expect((await send(`${origin}/page`)).text).toMatch(TAG);
  expect(await send(`${origin}/redirect`)).toMatchObject({
    status: 302,
    headers: { 'x-splitwatch-id': expect.any(String) },
  });
});

async function serveApp(app: Hono<any>): Promise<string> {
  const server = serve({ fetch: app.fetch, port: 0, hostname: '127.0.0.1' });
  onTestFinished(() => void server.close());
  await once(server, 'listening');
  return `http://127.0.0.1:${(server.address() as AddressInfo).port}`;
}

test('what is not HTML keeps the Content-Length that serve() gives it', async () => {
  const { app } = makeApp();
  app.get('/json', (c) => c.json({ a: 1 }));
  app.get('/image', (c) => c.body(new Uint8Array(300_000), 200, { 'Content-Type': 'image/png' }));
  const origin = await serveApp(app);
  for (const path of ['/json', '/image']) {
    const { headers, bytes } = await send(origin + path);
    expect(headers).toMatchObject({ 'content-length': String(bytes.length), 'x-splitwatch-id': expect.any(String) });
  }
});

test('a request that the app passes to itself has one profile', async () => {
  const { app, store } = makeApp();
  app.get('/json', (c) => c.json({ a: 1 }));
  app.get('/alias', (c) => app.request('/json', {}, c.env));
  const response = await send(`${await serveApp(app)}/alias`);
  expect((await storedProfile(store, response)).name).toBe('GET /alias');
  expect(store.list()).toHaveLength(1);
});
