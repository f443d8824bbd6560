import { pipeline, Readable } from 'node:stream';
import { setImmediate } from 'node:timers/promises';
import { Debug } from '@splitwatch/core';
import { parseProfile } from '@splitwatch/formatters';
import express from 'express';
import { describe, expect, test } from 'vitest';
import { gate, open, send } from '../fixtures/client.ts';
import { eventually, FRAMEWORKS, listen, NOT_FOUND, type Routes, startApp } from '../fixtures/frameworks.ts';
import { MemoryStore, profiler } from '../index.ts';

test('an error in the middle of a response is a failure, and a client that leaves is none', async () => {
  const store = new MemoryStore();
  async function* rows(error?: Error) {
    yield 'row';
    await setImmediate();
    if (error) throw error;
    await gate().passed;
  }
  const app = express()
    .set('env', 'test')
    .use(profiler({ access: 'local', store }))
    .get('/thrown', async (_, response) => {
      for await (const row of rows(new Error('lost'))) response.write(row);
    })
    .get('/piped', (_, response) => pipeline(rows(new Error('lost')), response, () => {}))
    .get('/left', (_, response) => pipeline(Readable.from(rows()), response.type('csv'), () => {}));
  const origin = await listen(app);
  for (const path of ['/thrown', '/piped']) await expect(send(origin + path)).rejects.toThrow();
  (await open(`${origin}/left`)).destroy();
  await eventually(() => expect(store.list()).toHaveLength(3));
  const { text } = await send(`${origin}/_splitwatch/?status=failed`);
  expect(text.match(/(?<=<\/b> )\/\w+/g)?.sort()).toEqual(['/piped', '/thrown']);
  expect(text.match(/"status bad">failed/g)).toHaveLength(2);
});

describe.each(FRAMEWORKS)('%s', (framework) => {
  test('the list filters by route, status and duration', async () => {
    let now = 0;
    const routes: Routes = {
      '/users/:id': ({ query }) => {
        now += Number(query.get('ms'));
        return {};
      },
      '/broken': () => ({ status: 503 }),
    };
    const app = await startApp(framework, routes, { debug: new Debug({ clock: () => now }) });
    expect((await app.send('/_splitwatch')).text).toContain('Nothing has been recorded yet');
    for (const path of ['/users/1?ms=5', '/users/2?ms=300', '/broken', '/gone'])
      await app.profile(await app.send(path));
    const listed = async (query: string): Promise<string[]> =>
      Array.from((await app.send(`/_splitwatch/?${query}`)).text.matchAll(/<\/b> ([^<?]+)/g), (match) => match[1]!);

    expect(await listed('route=&status=&minDuration=')).toEqual(['/gone', '/broken', '/users/2', '/users/1']);
    expect(await listed('route=USERS')).toEqual(['/users/2', '/users/1']);
    expect(await listed('route=/users/:id')).toHaveLength(2);
    expect(await listed('status=5xx')).toEqual(['/broken']);
    expect(await listed('status=404')).toEqual(['/gone']);
    expect(await listed('status=aborted')).toEqual([]);
    expect(await listed('minDuration=300&status=2XX')).toEqual(['/users/2']);
    for (const query of ['status=(', 'minDuration=soon', 'minDuration=-1']) {
      expect((await app.send(`/_splitwatch/?${query}`)).status).toBe(400);
    }
    expect((await app.send('/_splitwatch/?route="><img>&status=<img>')).text).not.toContain('<img>');
  });

  test('a profile is served as a report and as JSON, under any base path', async () => {
    const app = await startApp(framework, { '/': ({ debug }) => debug.log('<b>hi') ?? {} }, { basePath: '/my/debug' });
    const profile = await app.profile(await app.send('/'));
    expect(parseProfile((await app.send(`/my/debug/profiles/${profile.id}.json`)).bytes)).toEqual(profile);
    const report = await app.send(`/my/debug/profiles/${profile.id}`);
    expect(report.text).toContain('&lt;b&gt;hi');
    expect(report.text).toContain('<a href="/my/debug/">All requests</a>');
    expect(report.headers['cache-control']).toBe('no-store');
    expect(await app.store.list()).toHaveLength(1);

    for (const path of ['/profiles/unknown', '/profiles/..%2Fx', '/profiles/unknown.json', '/login']) {
      const { status, text } = await app.send(`/my/debug${path}`);
      expect([status, text]).toEqual([404, expect.stringContaining('No such')]);
    }
    expect((await app.send('/my/debug/', { method: 'DELETE' })).status).toBe(405);
    for (const path of ['/my/debugger', '/_splitwatch/']) expect((await app.send(path)).text).toBe(NOT_FOUND);
  });

  test("status lines can be read while a request runs, and its response is the app's own", async () => {
    const finish = gate();
    const app = await startApp(framework, {
      '/': async ({ debug }) => {
        debug.status('Reading');
        for (const done of [1, 2]) debug.status(`Row ${done}`, { done, total: 4 });
        await finish.passed;
        return { status: 201, body: 'made' };
      },
    });
    const activity = async (): Promise<any> => JSON.parse((await app.send('/_splitwatch/toolbar/activity')).text);
    const pending = app.send('/');
    const lines = [{ message: 'Reading' }, { message: 'Row 2', done: 2, total: 4 }];
    await eventually(async () => expect((await activity()).running).toMatchObject([{ name: 'GET /', lines }]));
    finish.open();
    expect(await pending).toMatchObject({ status: 201, text: 'made' });
    await eventually(async () => expect((await activity()).running).toEqual([]));
  });
});
