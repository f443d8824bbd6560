import { once } from 'node:events';
import type { RequestListener } from 'node:http';
import { Debug } from '@splitwatch/core';
import compression from 'compression';
import express from 'express';
import session from 'express-session';
import multer from 'multer';
import { describe, expect, test } from 'vitest';
import { gate, open, send } from './fixtures/client.ts';
import { eventually, listen, storedProfile } from './fixtures/frameworks.ts';
import { HTML, PAGE, SECRET, TAG } from './fixtures/pages.ts';
import { MemoryStore, profiler } from './index.ts';

function setUp(): { debug: Debug; store: MemoryStore; middleware: ReturnType<typeof profiler> } {
  const [debug, store] = [new Debug(), new MemoryStore()];
  return { debug, store, middleware: profiler({ access: 'local', debug, store }) };
}

function serve(handler: RequestListener): Promise<string> {
  const { middleware } = setUp();
  return listen((request, response) => middleware(request, response, () => handler(request, response)));
}

describe('options', () => {
  test.each([
    [undefined, /option "access" accepts 'local', \{ secret \}, or a function/],
    [{ access: true }, /option "access" accepts/],
    [{ access: { secret: undefined } }, /"access.secret" accepts 16 to 1024 .*got undefined/],
    [{ access: { secret: SECRET, maxAge: -1 } }, /option "maxAge"/],
    [{ access: 'local', basePath: '/debug/' }, /option "basePath"/],
    [{ access: 'local', basePath: '/"><b>' }, /option "basePath"/],
    [{ access: 'local', store: {} }, /option "store"/],
    [{ access: 'local', keep: { sample: 5 } }, /option "sample" accepts a share from 0 to 1/],
    [{ access: 'local', ignore: ['static'] }, /option "ignore"/],
    [{ access: 'local', editor: 'ed' }, /option "editor"/],
    [{ access: 'local', debug: {} }, /option "debug"/],
    [{ access: 'local', acess: 1 }, /unknown option "acess"/],
  ])('%j is refused', (options, message) => {
    expect(() => profiler(options as any)).toThrow(message);
  });

  test.each([['hunter2'], [{ secret: 'hunter2' }]])('the error for the access %j repeats no secret', (access) => {
    expect(() => profiler({ access } as any)).toThrow(/^(?!.*hunter2).*"access/);
  });
});

describe('Express', () => {
  test('the scope holds after a multipart parser, whose fields are the body', async () => {
    const { debug, store, middleware } = setUp();
    const app = express().use(middleware);
    app.post('/', multer().single('file'), (_request, response) => {
      debug.log('parsed');
      response.end();
    });
    const body = new FormData();
    body.set('title', 'Cat');
    body.set('file', new Blob([Buffer.alloc(2_000_000)]));
    await fetch(await listen(app), { method: 'POST', body });
    expect(await storedProfile(store)).toMatchObject({
      messages: [{ message: 'parsed' }],
      attributes: { body: { title: 'Cat' } },
    });
  });

  test.each(['before', 'after'])('with sessions and compression %s us, the page is whole', async (place) => {
    const { store, middleware } = setUp();
    const others = [compression({ threshold: 0 }), session({ secret: 'x', resave: false, saveUninitialized: true })];
    const app = express().use(place === 'before' ? [...others, middleware] : [middleware, ...others]);
    app.get('/', (request, response) => {
      Object.assign(request.session, { user: 'ada', csrfToken: 'hunter2' });
      response.send(PAGE);
    });
    const origin = await listen(app);
    for (const encoding of ['identity', 'br']) {
      const page = await send(origin, { headers: { 'Accept-Encoding': encoding } });
      expect([TAG.test(page.text), page.text.replace(TAG, '')]).toEqual([true, PAGE]);
      expect(page.headers['set-cookie']![0]).toMatch(/^connect\.sid=/);
      const { attributes } = await storedProfile(store, page);
      expect(attributes.session).toEqual({ user: 'ada', csrfToken: '[redacted]', cookie: '[redacted]' });
    }
  });

  test('a route has the path of its router, also after an error', async () => {
    const { store, middleware } = setUp();
    const router = express.Router().get('/:id', (request, response) => response.json(JSON.parse(request.params.id)));
    const origin = await listen(express().set('env', 'test').use(middleware).use('/api/users', router));
    for (const [id, status] of [
      ['1', 200],
      ['x', 500],
    ]) {
      const { attributes } = await storedProfile(store, await send(`${origin}/api/users/${id}`));
      expect(attributes).toMatchObject({ route: '/api/users/:id', status });
    }
  });

  test('errors() puts an error in the profile and passes it on', async () => {
    const { store, middleware } = setUp();
    const origin = await listen((request, response) =>
      middleware(request, response, () =>
        middleware.errors(new Error('no luck'), request, response, (error) => response.end(String(error))),
      ),
    );
    const response = await send(origin);
    expect(response.text).toBe('Error: no luck');
    expect((await storedProfile(store, response)).attributes.error).toMatchObject({ message: 'no luck' });
  });

  test('of a body that was not parsed, only the size is kept', async () => {
    const { store, middleware } = setUp();
    const origin = await listen(express().use(middleware, express.text(), (_request, response) => response.end()));
    const response = await send(origin, { headers: { 'Content-Type': 'text/plain' }, body: 'password=hunter2' });
    expect((await storedProfile(store, response)).attributes.body).toBe('[16 bytes, not parsed]');
  });

  test.each([
    '{"password":"hunter2",}',
    '{"password":hunter2}',
    '{"user":"ada lovelace","password":hunter2,"more":"after it"}',
  ])('the error for the malformed body %s keeps none of it', async (body) => {
    const { store, middleware } = setUp();
    const origin = await listen(express().set('env', 'test').use(middleware, express.json()));
    const response = await send(origin, { body, headers: { 'Content-Type': 'application/json' } });
    const { attributes } = await storedProfile(store, response);
    expect(attributes).toMatchObject({ status: 400, error: { name: 'SyntaxError' } });
    expect(JSON.stringify(attributes)).not.toContain('hunter2');
  });

  test('the form works behind a body parser', async () => {
    const app = express().use(express.urlencoded(), profiler({ access: { secret: SECRET }, debug: new Debug() }));
    const headers = { 'Content-Type': 'application/x-www-form-urlencoded' };
    const response = await send(`${await listen(app)}/_splitwatch/login`, { headers, body: `secret=${SECRET}` });
    expect(response.status).toBe(303);
  });

  test('used twice, it makes one profile and one toolbar', async () => {
    const { store, middleware } = setUp();
    const page = await send(await listen(express().use(middleware, middleware, (_request, out) => out.send(PAGE))));
    await storedProfile(store, page);
    expect([page.text.replace(TAG, ''), store.list().length]).toEqual([PAGE, 1]);
  });
});

describe("Node's response behaves as without us", () => {
  test('writeHead takes a message and a list, and a second call throws', async () => {
    const origin = await serve((_request, response) => {
      response.writeHead(200, 'Fine', ['Content-Type', 'text/html', 'Set-Cookie', 'a=1', 'Set-Cookie', 'b=2']);
      expect(response.headersSent).toBe(true);
      expect(() => response.writeHead(500)).toThrow(/after they are sent/);
      response.end(PAGE);
    });
    const response = await open(origin);
    expect([response.statusMessage, response.headers['set-cookie']]).toEqual(['Fine', ['a=1', 'b=2']]);
    expect(Buffer.concat(await response.toArray()).toString()).toMatch(TAG);
  });

  test('writes take encodings and callbacks, byte by byte', async () => {
    const ended = gate();
    const origin = await serve(async (_request, response) => {
      response.setHeader('Content-Type', 'text/html');
      for (const hex of Buffer.from(PAGE).toString('hex').match(/../g)!) {
        await new Promise((resolve) => response.write(hex, 'hex', resolve));
      }
      expect(response.end(ended.open).writableEnded).toBe(true);
    });
    const { text } = await send(origin);
    expect([TAG.test(text), text.replace(TAG, '')]).toEqual([true, PAGE]);
    await ended.passed;
  });

  test.each([PAGE, '<li>part'])('flushHeaders sends the head before any body', async (body) => {
    const seen = gate();
    const origin = await serve(async (_request, response) => {
      response.writeHead(200, { ...HTML, 'Content-Length': Buffer.byteLength(body) }).flushHeaders();
      await seen.passed;
      response.end(body);
    });
    const response = await open(origin);
    seen.open();
    const text = Buffer.concat(await response.toArray()).toString();
    expect([TAG.test(text), text.replace(TAG, '')]).toEqual([body === PAGE, body]);
  });

  test('HTML with an ETag whose head is flushed stays as it is', async () => {
    const origin = await serve((_request, response) => {
      response.writeHead(200, { ...HTML, ETag: '"v1"' }).flushHeaders();
      response.end(PAGE);
    });
    expect(await send(origin)).toMatchObject({ text: PAGE, headers: { etag: '"v1"' } });
  });

  test('a client that does not read makes write() ask for a pause', async () => {
    let paused = false;
    const origin = await serve(async (_request, response) => {
      response.writeHead(200, HTML).write(PAGE);
      while (response.write('x'.repeat(1000)));
      paused = true;
      await once(response, 'drain');
      response.end();
    });
    const response = await open(origin);
    await eventually(() => expect(paused).toBe(true));
    await once(response.resume(), 'end');
  });

  test('what finish and close listeners log is in the profile', async () => {
    const { debug, store, middleware } = setUp();
    const origin = await listen((request, response) =>
      middleware(request, response, () => {
        debug.startTimer('open');
        for (const event of ['finish', 'close']) response.on(event, () => debug.log(event));
        response.end();
      }),
    );
    const { messages } = await storedProfile(store, await send(origin));
    expect(messages.map(({ message }) => message)).toEqual(['finish', 'close']);
  });
});
