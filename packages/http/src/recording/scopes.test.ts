import { once } from 'node:events';
import fs from 'node:fs';
import { Agent, request } from 'node:http';
import { setImmediate as tick } from 'node:timers/promises';
import { Debug, JsonFormatter } from '@splitwatch/core';
import { MemoryWriter } from '@splitwatch/eventlog';
import { describe, expect, onTestFinished, test, vi } from 'vitest';
import { gate } from '../fixtures/client.ts';
import { eventually, FRAMEWORKS, type Routes, startApp } from '../fixtures/frameworks.ts';
import { SECRET } from '../fixtures/pages.ts';
import { MemoryStore } from '../index.ts';

const OCTETS = { 'Content-Type': 'application/octet-stream' };

describe.each(FRAMEWORKS)('%s', (framework) => {
  test('200 concurrent requests show no crossed entry', async () => {
    const all = gate();
    let arrived = 0;
    const app = await startApp(framework, {
      '/': async ({ debug, query }) => {
        const name = query.get('n')!;
        debug.log(name);
        debug.startTimer(name);
        if (++arrived === 200) all.open();
        await all.passed;
        await debug.measure(`inner ${name}`, () => tick());
        debug.stopTimer();
        debug.log(name);
        return { body: debug.generateOutput(new JsonFormatter()) };
      },
    });
    const responses = await Promise.all(Array.from({ length: 200 }, (_, n) => app.send(`/?n=${n}`)));
    for (const [n, response] of responses.entries()) {
      for (const profile of [await app.profile(response), JSON.parse(response.text)]) {
        expect(profile.messages.map(({ message }: any) => message)).toEqual([`${n}`, `${n}`]);
        expect(profile.timers.map(({ name }: any) => name)).toEqual([`${n}`, `inner ${n}`]);
        expect(profile.attributes.url).toBe(`/?n=${n}`);
      }
    }
    expect(app.debug.getProfile().messages).toEqual([]);
  });

  test("onEnd gets each stored profile, and its failure is not the request's", async () => {
    const failures: string[] = [];
    const debug = new Debug({ onError: (error) => failures.push(error.message) });
    const onEnd = ({ attributes }: any) => Promise.reject(new Error(`collector down for ${attributes.url}`));
    const app = await startApp(framework, { '/': () => ({ body: 'fine' }) }, { debug, onEnd });
    const response = await app.send('/?n=1');
    expect([response.text, (await app.profile(response)).attributes.status]).toEqual(['fine', 200]);
    expect(failures).toEqual(['collector down for /?n=1']);
  });

  /** Posts a body only after the handler is listening, so that its events come from the socket. */
  async function lateBodies(headers: Record<string, string>): Promise<{ outputs: string[]; debug: Debug }> {
    let listening = gate();
    const sockets = new Set<unknown>();
    const routes: Routes = {
      '/': ({ debug, message }) =>
        new Promise((resolve) => {
          sockets.add(message.socket);
          message.on('data', (chunk) => debug.log(`data ${chunk}`));
          message.on('end', () => {
            debug.log('end');
            resolve({ body: debug.generateOutput(new JsonFormatter()) });
          });
          listening.open();
        }),
    };
    const app = await startApp(framework, routes, { access: { secret: SECRET } });
    const agent = new Agent({ keepAlive: true, maxSockets: 1 });
    const outputs: string[] = [];
    for (const body of ['first', 'second']) {
      listening = gate();
      const sending = request(app.origin, { agent, method: 'POST', headers: { ...OCTETS, ...headers } });
      sending.flushHeaders();
      await listening.passed;
      const [response] = await once(sending.end(body), 'response');
      outputs.push((await response.toArray()).join(''));
    }
    expect(sockets.size).toBe(1);
    return { outputs, debug: app.debug };
  }

  test("the request's data and end events are in its scope, for two requests on one socket", async () => {
    const { outputs } = await lateBodies({ 'X-Splitwatch-Secret': SECRET });
    expect(outputs.map((json) => JSON.parse(json).messages.map(({ message }: any) => message))).toEqual([
      ['data first', 'end'],
      ['data second', 'end'],
    ]);
  });

  test('without access, those events reach no scope and generateOutput() gives nothing', async () => {
    const { outputs, debug } = await lateBodies({});
    expect(outputs).toEqual(['', '']);
    expect(debug.getProfile().messages).toEqual([]);
  });

  test('the profile describes the request, redacted', async () => {
    const routes: Routes = { '/users/:id': async ({ json }) => ({ status: 201, body: typeof (await json()) }) };
    const app = await startApp(framework, routes);
    const response = await app.send('/users/7?tag=a&tag=b&token=hunter2', {
      headers: {
        'Content-Type': 'application/json',
        Authorization: 'Bearer hunter2',
        Cookie: 'sid=hunter2',
        Referer: 'http://localhost/reset?token=hunter2',
      },
      body: JSON.stringify({ name: 'Ada', password: 'hunter2', essay: 'x'.repeat(90_000) }),
    });
    const profile = await app.profile(response);
    expect(profile.name).toBe('POST /users/7');
    expect(profile.attributes).toMatchObject({
      method: 'POST',
      url: '/users/7?tag=a&tag=b&token=[redacted]',
      status: 201,
      query: { tag: ['a', 'b'], token: '[redacted]' },
      body: { name: 'Ada', password: '[redacted]', essay: { $type: 'string', length: 90_000 } },
      headers: { 'content-type': 'application/json', authorization: '[redacted]', cookie: '[redacted]' },
    });
    expect(profile.attributes.route).toBe(framework === 'node:http' ? undefined : '/users/:id');
    expect(profile.attributes).not.toHaveProperty('aborted');
    expect(JSON.stringify(profile)).not.toContain('hunter2');
  });

  test('a request that throws gets its profile', async () => {
    const app = await startApp(framework, {
      '/': ({ debug }) => {
        debug.log('before');
        throw new RangeError('no luck');
      },
    });
    expect(await app.profile(await app.send('/'))).toMatchObject({
      attributes: { status: 500, error: { $type: 'Error', name: 'RangeError', message: 'no luck' } },
      messages: [{ message: 'before' }],
    });
  });

  test('an aborted request gets its profile, and may still answer into the void', async () => {
    const [started, finish, finished] = [gate(), gate(), gate()];
    const app = await startApp(framework, {
      '/': async ({ debug }) => {
        started.open();
        await debug.measure('slow', () => finish.passed);
        setImmediate(finished.open);
        return { headers: { 'Content-Type': 'text/html' }, body: '<html>late' };
      },
    });
    const sending = request(app.origin, { agent: false }).on('error', () => {});
    sending.end();
    await started.passed;
    sending.destroy();
    const profile = await app.profile();
    expect(profile).toMatchObject({ attributes: { aborted: true }, spans: [{ name: 'slow', unfinished: true }] });
    expect(profile.attributes).not.toHaveProperty('status');
    finish.open();
    await finished.passed;
    expect(app.errors).toEqual([]);
  });

  test("an unrecorded request's info and errors reach the event log, with its id, client and route", async () => {
    const routes: Routes = {
      '/users/:id': ({ debug }) => {
        debug.log('detail');
        debug.log('hello', 1, { level: 'info' });
        debug.getEventLog().error('oops');
        return {};
      },
    };
    const app = await startApp(framework, routes, { access: () => false });
    const writer = new MemoryWriter();
    app.debug.getEventLog().addRule({ writer });
    await app.send('/users/7?token=a');
    await app.send('/users/7');
    expect(writer.entries.map(({ message }) => message)).toEqual(['hello', 'oops', 'hello', 'oops']);
    const route = framework === 'node:http' ? '/users/7' : '/users/:id';
    expect(writer.entries[0]!.attributes).toEqual({ requestId: expect.any(String), client: '127.0.0.1', route });
    const ids = writer.entries.map(({ attributes }) => attributes.requestId);
    expect([ids[0] === ids[1], ids[1] === ids[2]]).toEqual([true, false]);
    expect(await app.store.list()).toEqual([]);
  });

  test("a recorded request's log entries carry the id of its profile", async () => {
    const app = await startApp(framework, { '/': ({ debug }) => debug.log('hello') ?? {} });
    const writer = new MemoryWriter();
    app.debug.getEventLog().addRule({ writer });
    const { headers } = await app.send('/');
    expect(writer.entries[0]!.attributes.requestId).toBe(headers['x-splitwatch-id']);
  });

  test('die() ends only its request, with debugging off too', async () => {
    const routes: Routes = { '/die': ({ debug }) => debug.die('as a test'), '/': () => ({}) };
    const app = await startApp(framework, routes, { debug: new Debug({ enabled: false }) });
    const write = vi.spyOn(fs, 'writeSync').mockImplementationOnce((_fd, bytes) => Buffer.byteLength(bytes));
    onTestFinished(() => write.mockRestore());
    expect((await app.send('/die')).status).toBe(500);
    expect(write).toHaveBeenCalledWith(2, Buffer.from("die('as a test')\n"));
    expect((await app.send('/')).status).toBe(200);
  });

  test('a stack trace shows no frame of ours', async () => {
    const routes: Routes = { '/': ({ debug }) => debug.trace() ?? {} };
    const app = await startApp(framework, routes, { debug: new Debug({ stackTraceDepth: 60 }) });
    const files = (await app.profile(await app.send('/'))).messages[0]!.stackTrace!.map(({ file }) => file);
    expect(files.length).toBeGreaterThan(2);
    expect(files.filter((file) => /packages\/\w+\/src\/(?!fixtures|.*\.test\.ts)/.test(file))).toEqual([]);
  });

  test('keep stores the slow and the failed requests of strangers, who still see nothing', async () => {
    let now = 0;
    const routes: Routes = {
      '/:kind': ({ debug, message }) => {
        debug.log('seen');
        if (message.url === '/slow') now += 500;
        if (message.url === '/throws') throw new Error('no luck');
        const status = Number(message.url!.slice(1)) || 200;
        return { status, headers: { 'Content-Type': 'text/html' }, body: `<html>${debug.generateOutput()}` };
      },
    };
    const debug = new Debug({ clock: () => now });
    const app = await startApp(framework, routes, { access: () => false, keep: { slow: 500, failed: true }, debug });
    for (const path of ['/quick', '/404', '/slow', '/503']) {
      const { text, headers } = await app.send(path);
      expect(text).toBe('<html>');
      expect(Object.keys(headers).join()).not.toMatch(/splitwatch|server-timing/);
    }
    await app.send('/throws');
    await eventually(async () =>
      expect((await app.store.list()).map(({ url }) => url)).toEqual(['/throws', '/503', '/slow']),
    );
    expect((await app.profile()).messages).toMatchObject([{ message: 'seen' }]);
  });

  test('keep.sample stores a share, and ignore leaves paths out', async () => {
    const app = await startApp(framework, {}, { access: () => false, keep: { sample: 1 }, ignore: ['/a', /\.png$/g] });
    const none = await startApp(framework, {}, { access: () => false, keep: { sample: 0 } });
    for (const path of ['/a', '/a/b?c', '/x.png', '/y.png', '/ab'])
      await Promise.all([app.send(path), none.send(path)]);
    await eventually(async () => expect((await app.store.list()).map(({ url }) => url)).toEqual(['/ab']));
    expect(await none.store.list()).toEqual([]);
  });

  test.each([
    ['throws', () => JSON.parse('{')],
    ['rejects', () => Promise.reject(new Error('disk full'))],
  ])('a store that %s fails no request', async (_, fail) => {
    const store = Object.assign(new MemoryStore(), { save: fail, list: fail });
    const app = await startApp(framework, { '/': () => ({ body: 'fine' }) }, { store });
    expect((await app.send('/')).text).toBe('fine');
    await eventually(() => expect(app.errors[0]?.message).toMatch(/^A profile was not stored: ./));
    const list = await app.send('/_splitwatch/');
    expect([list.status, list.text]).toEqual([503, expect.stringContaining('Profiles cannot be read')]);
  });
});
