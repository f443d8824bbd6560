import { setTimeout as sleep } from 'node:timers/promises';
import { Debug } from '@splitwatch/core';
import express from 'express';
import { expect, test, vi } from 'vitest';
import { send } from '../fixtures/client.ts';
import { listen } from '../fixtures/frameworks.ts';
import { MemoryStore, profiler } from '../index.ts';

test('work after a response is stored, linked to its request both ways, and counts as no further request', async () => {
  const debug = new Debug();
  const store = new MemoryStore();
  const ended: string[] = [];
  const app = express()
    .use(profiler({ access: 'local', debug, store, onEnd: ({ id }) => void ended.push(id) }))
    .get('/hooks/:name', async (_request, response) => {
      await new Promise((done) => response.status(202).end().on('close', done));
      await sleep(10);
      debug.measure('send mail', () => {});
    });
  const origin = await listen(app);
  const id = (await send(`${origin}/hooks/paid`)).headers['x-splitwatch-id'];
  await vi.waitFor(() => expect(store.list()).toHaveLength(2), 10_000);
  const [followUp] = store.list();
  expect(followUp).toMatchObject({ follows: id, route: '/hooks/:name' });
  expect(ended).toEqual([id]);

  const page = async (path: string) => (await send(`${origin}/_splitwatch${path}`)).text;
  expect(await page(`/profiles/${id}`)).toContain(`/profiles/${followUp.id}">Work after the response`);
  expect(await page(`/profiles/${id}?embedded`)).toContain('Work after the response');
  expect(await page(`/profiles/${followUp.id}`)).toContain(`/profiles/${id}">The request before it`);
  expect(await page(`/profiles/${followUp.id}`)).toContain('send mail');
  expect(await page('/')).toContain('2 profiles, newest first');
  expect(await page('/routes')).toContain('1 request to 1 route');
});
