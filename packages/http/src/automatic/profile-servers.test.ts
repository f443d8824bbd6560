import { once } from 'node:events';
import { createServer, request as httpRequest } from 'node:http';
import http2 from 'node:http2';
import https from 'node:https';
import { Server } from 'node:net';
import { text } from 'node:stream/consumers';
import { Debug, type Profile } from '@splitwatch/core';
import { coreOf } from '@splitwatch/core/internal';
import { INSTALL_OPENSSL, makeCertificate, opensslPath } from '@splitwatch/test-support/certificate';
import { describeWith } from '@splitwatch/test-support/describe-with';
import express from 'express';
import Fastify from 'fastify';
import { describe, expect, onTestFinished, test } from 'vitest';
import { gate, open, send } from '../fixtures/client.ts';
import { eventually, listen, storedProfile } from '../fixtures/frameworks.ts';
import { HTML, PAGE, SECRET, TAG } from '../fixtures/pages.ts';
import { MemoryStore, profiler } from '../index.ts';
import { filingOf, profileServers, recordServers } from '../internal.ts';

function attach(options = {}) {
  const errors: Error[] = [];
  const debug = new Debug({ onError: (error) => errors.push(error) });
  const store = new MemoryStore();
  const undo = profileServers({ access: 'local', debug, store, ...options });
  onTestFinished(undo);
  return { debug, store, errors, undo };
}

const page = (_request: any, response: any) => response.writeHead(200, HTML).end(PAGE);

describe('profileServers', () => {
  test('a server gets the toolbar and the viewer, a stranger gets neither, and undoing leaves no trace', async () => {
    const ports: number[] = [];
    const { store, undo } = attach({ onListening: (server: any) => ports.push(server.address().port) });
    const origin = await listen(page);
    await listen(new Server() as any);
    expect(ports).toEqual([Number(new URL(origin).port)]);
    const ours = await send(`${origin}/a`);
    expect(ours.text).toMatch(TAG);
    expect((await storedProfile(store, ours)).name).toBe('GET /a');
    expect((await send(`${origin}/_splitwatch/`)).text).toContain('Recent requests');
    const stranger = await send(`${origin}/_splitwatch/`, { headers: { 'X-Forwarded-For': '203.0.113.9' } });
    expect([stranger.text, stranger.headers['server-timing']]).toEqual([PAGE, undefined]);
    undo();
    expect((await send(origin)).text).toBe(PAGE);
    expect(Object.hasOwn(Server.prototype, 'emit')).toBe(false);
  });

  test('an http2 server gets them too', async () => {
    const { store, errors } = attach();
    const client = http2.connect(await listen(http2.createServer(page) as any));
    onTestFinished(() => client.destroy());
    expect(await text(client.request({ ':path': '/a' }))).toMatch(TAG);
    expect((await storedProfile(store)).attributes).toMatchObject({ url: '/a', status: 200 });
    expect((await storedProfile(store)).attributes).not.toHaveProperty('aborted');
    expect(await text(client.request({ ':path': '/_splitwatch/' }))).toContain('Recent requests');
    expect(errors).toEqual([]);
  });

  test("an http2 server that listens to 'stream' is recorded, and has the viewer", async () => {
    const { debug, store, errors } = attach();
    const server = http2.createServer().on('stream', (stream) => {
      stream.resume().on('end', () => {
        debug.log('read');
        stream.respond({ ':status': 201, 'Server-Timing': 'db', ...HTML });
        stream.end(PAGE);
      });
    });
    const client = http2.connect(await listen(server as any));
    onTestFinished(() => client.destroy());
    const posting = client.request({ ':path': '/a', ':method': 'POST' }).end('body');
    expect((await once(posting, 'response'))[0]['server-timing']).toMatch(/^db, total;dur=/);
    expect(await text(posting)).toBe(PAGE);
    const profile = await storedProfile(store);
    expect(profile).toMatchObject({
      name: 'POST /a',
      messages: [{ message: 'read' }],
      problems: [{ kind: 'no-toolbar' }],
    });
    expect([profile.attributes.status, profile.attributes.aborted]).toEqual([201, undefined]);
    expect(await text(client.request({ ':path': '/_splitwatch/' }))).toContain('Recent requests');
    expect(await text(client.request({ ':path': '/_splitwatch/', via: 'proxy' }))).toBe(PAGE);
    expect(errors).toEqual([]);
  });

  describeWith('with TLS', opensslPath, INSTALL_OPENSSL, () => {
    test('an https server gets them too', async () => {
      attach();
      const { cert, key } = makeCertificate();
      const origin = (await listen(https.createServer({ cert, key }, page))).replace('http:', 'https:');
      const [response] = await once(https.get(origin, { ca: cert, servername: 'localhost', agent: false }), 'response');
      expect(await text(response)).toMatch(TAG);
    });
  });

  test('static files and hot reloading stay out of the list, unless the app works for them', async () => {
    const { debug, store } = attach();
    const origin = await listen((request, response) => {
      if (request.url === '/chart.png') debug.measure('draw', () => {});
      response.writeHead(request.url === '/broken.js' ? 500 : 200).end();
    });
    for (const path of [
      '/app.js?v=1',
      '/_next/static/x',
      '/@vite/client',
      '/__webpack_hmr',
      '/chart.png',
      '/broken.js',
    ])
      expect((await send(origin + path)).headers).not.toHaveProperty('x-splitwatch-id');
    await send(`${origin}/logo`, { headers: { 'Sec-Fetch-Dest': 'image' } });
    await storedProfile(store, await send(`${origin}/packages/next.js`, { headers: { Accept: 'text/html' } }));
    expect(store.list().map(({ url }) => url)).toEqual(['/packages/next.js', '/broken.js', '/chart.png']);
  });

  test('an upgrade and an event stream pass as they are', async () => {
    const { store } = attach();
    const server = createServer((_request, response) => {
      response.writeHead(200, { 'Content-Type': 'text/event-stream' }).write('data: 1\n\n');
    });
    const head = 'HTTP/1.1 101 Switching Protocols\r\nConnection: Upgrade\r\nUpgrade: websocket\r\n\r\n';
    const origin = await listen(server.on('upgrade', (_request, socket) => socket.end(head)));
    const asking = httpRequest(origin, { headers: { Connection: 'Upgrade', Upgrade: 'websocket' } }).end();
    const [upgraded, socket] = await once(asking, 'upgrade');
    socket.destroy();
    expect([Object.keys(upgraded.headers), store.list()]).toEqual([['connection', 'upgrade'], []]);
    expect(String((await once(await open(origin), 'data'))[0])).toBe('data: 1\n\n');
  });

  test('if the profiler fails, the app still serves', async () => {
    const pattern = Object.assign(/x/, {
      [Symbol.search]() {
        throw new Error('broken');
      },
    });
    const { errors } = attach({ ignore: [pattern] });
    expect((await send(await listen(page))).text).toBe(PAGE);
    expect(errors.map(({ message }) => message)).toEqual(['broken']);
  });

  test('Fastify tells its route and its error', async () => {
    const { store } = attach();
    const app = Fastify().post('/users/:id', () => Promise.reject(new Error('boom')));
    await app.ready();
    const sending = { body: '{"a":1}', headers: { 'Content-Type': 'application/json' } };
    const { attributes } = await storedProfile(store, await send(`${await listen(app.server)}/users/7`, sending));
    expect(attributes).toMatchObject({ route: '/users/:id', body: { a: 1 }, error: { message: 'boom' } });
  });

  test.each(['the same', 'another'])("the app's own profiler, on %s Debug, alone records", async (which) => {
    const basePath = `/${which.replace(' ', '-')}`;
    const front = attach({ basePath });
    const debug = which === 'another' ? new Debug() : front.debug;
    const store = new MemoryStore();
    const app = express().use(profiler({ access: { secret: SECRET }, basePath, debug, store }), express.json());
    app.all('/', (request, response) => debug.log('hello') ?? page(request, response));
    const headers = { 'X-Splitwatch-Secret': SECRET, 'Content-Type': 'application/json' };

    // Each first request is to a server that has not yet shown whose it is.
    expect((await send(`${await listen(app)}${basePath}/`)).status).toBe(404);
    expect((await send(await listen(app))).text).toBe(PAGE);
    const admitted = await send(await listen(app), { headers, body: '{}' });
    expect(admitted.text.match(/<script/g)).toHaveLength(1);
    expect(String(admitted.headers['server-timing']).match(/total/g)).toHaveLength(1);
    expect((await storedProfile(store, admitted)).messages).toHaveLength(1);
    expect(front.store.list()).toEqual([]);

    const other = await listen(page);
    await storedProfile(front.store, await send(other));
    expect((await send(`${other}${basePath}/`)).text).toContain('Recent requests');
  });
});

describe('recordServers', () => {
  function hearRequests(debug, hear) {
    const stops = [recordServers({ debug }), coreOf(debug).onScopeEnd(({ profile }) => hear(profile))];
    return () => stops.splice(0).map((stop) => stop());
  }

  test("every request is recorded, and responses and routes stay the app's", async () => {
    const debug = new Debug();
    const app = express();
    const hanging = gate();
    app.get('/hang', () => hanging.open());
    app.get('/users/:id', page);
    const origin = await listen(app);
    const get = async (path: string) => {
      const { status, headers, text } = await send(origin + path, { headers: { Via: 'proxy' } });
      return [status, { ...headers, date: '' }, text];
    };
    const paths = ['/users/1', '/_splitwatch/', '/files/12/a.png'];
    const before = await Promise.all(paths.map(get));
    const profiles: Profile[] = [];
    const undo = hearRequests(debug, (profile) => profiles.push(profile));
    onTestFinished(undo);
    for (const [index, path] of paths.entries()) expect(await get(path)).toEqual(before[index]);
    expect((await send(`${origin}/users/2`)).text).toBe(PAGE);
    await eventually(() => expect(profiles).toHaveLength(4));
    get('/hang').catch(() => {});
    await hanging.passed;
    undo();
    expect(profiles.map(({ name, attributes }) => filingOf(name, attributes).label)).toEqual([
      'GET /users/:id',
      'GET /_splitwatch/',
      'GET /files/:id/a.png',
      'GET /users/:id',
      'GET /hang',
    ]);
    expect(profiles.map(({ attributes }) => attributes.aborted)).toEqual([...Array(4), true]);
  });

  test('beside profileServers, a request is heard of once', async () => {
    const { debug, store } = attach();
    const ids: string[] = [];
    onTestFinished(hearRequests(debug, ({ id, name }) => name === 'GET /' && ids.push(id)));
    const { id } = await storedProfile(store, await send(await listen(page)));
    expect(ids).toEqual([id]);
  });

  test("a request that the app's own profiler records is heard of once", async () => {
    const debug = new Debug();
    const ids: string[] = [];
    onTestFinished(hearRequests(debug, ({ id, name }) => name === 'GET /' && ids.push(id)));
    const store = new MemoryStore();
    const response = await send(await listen(express().use(profiler({ access: 'local', debug, store }), page)));
    const { id } = await storedProfile(store, response);
    expect(ids).toEqual([id]);
  });
});
