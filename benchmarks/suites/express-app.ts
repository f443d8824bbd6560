import assert from 'node:assert/strict';
import { AsyncLocalStorage } from 'node:async_hooks';
import { fork } from 'node:child_process';
import { once } from 'node:events';
import type { AddressInfo } from 'node:net';
import type { RequestHandler } from 'express';

export type Mode = 'bare' | 'empty scope' | 'hash tables' | 'not recording' | 'recording';

export interface LoadedApp {
  /** Has another process send so many requests, and checks each answer. */
  load(requests: number): Promise<void>;
  /** Stops both, and checks that the requests were recorded, or not. */
  stop(): void;
}

const TIMERS = Array.from({ length: 10 }, (_, index) => `step ${index}`);

/** An Express app whose one route, under our middleware, has 10 timers and 5 messages. */
export async function startApp(mode: Mode): Promise<LoadedApp> {
  const app = (await import('express')).default();
  let instrumented = (): void => {};
  if (mode === 'empty scope' || mode === 'hash tables') {
    const storage = new AsyncLocalStorage();
    app.use((request, response, next) => {
      // Before Node 24 our middleware does this too, and it speeds Express up. This contender shows by how much.
      if (mode === 'hash tables') {
        Reflect.deleteProperty(request, 'res');
        Reflect.deleteProperty(response, 'req');
        request.res = response;
        response.req = request;
      }
      storage.run({}, next);
    });
  } else if (mode !== 'bare') {
    const debug = (await import('splitwatch')).Debug.getInstance();
    const { profiler } = await import('splitwatch/http');
    app.use(
      profiler({
        access: mode === 'recording' ? 'local' : { secret: 'a-secret-that-no-client-has' },
      }) as RequestHandler,
    );
    instrumented = () => {
      for (const name of TIMERS) {
        debug.startTimer(name);
        debug.stopTimer(name);
      }
      for (let item = 0; item < 5; item++) debug.log('Item priced', 1, { item });
    };
  }
  app.get('/items/:id', async (request, response) => {
    await null;
    instrumented();
    response.json({ id: request.params.id, name: 'Tea', price: 4.5 });
  });
  const server = app.listen(0, '127.0.0.1');
  await once(server, 'listening');
  const client = fork(new URL('./http-load.js', import.meta.url), [String((server.address() as AddressInfo).port)]);
  let sent = 0;
  let recorded = 0;
  return {
    async load(requests): Promise<void> {
      client.send(requests);
      const [answers] = await once(client, 'message');
      assert.equal(answers.ok, requests);
      sent += requests;
      recorded += answers.recorded;
    },
    stop(): void {
      client.kill();
      server.close();
      assert.equal(recorded, mode === 'recording' ? sent : 0);
    },
  };
}
