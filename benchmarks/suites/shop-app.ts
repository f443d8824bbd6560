import assert from 'node:assert/strict';
import { AsyncLocalStorage } from 'node:async_hooks';
import { fork } from 'node:child_process';
import { once } from 'node:events';
import type { Server } from 'node:http';
import type { AddressInfo } from 'node:net';
import type { RequestHandler } from 'express';
import type { ProfilerOptions } from 'splitwatch/http';
import { seededRandom } from '../random.ts';

export type Framework = 'Express' | 'Fastify';
export type Mode = 'plain' | 'empty scope' | 'not recording' | 'recording' | 'building';

export interface LoadedApp {
  /** Has another process send so many requests, and checks each answer. */
  load(requests: number): Promise<void>;
  /** Stops both, and checks that the requests were recorded, or not. */
  stop(): void;
}

/** What a route does before it answers. */
type Work = () => Promise<void>;

const STEPS = Array.from({ length: 30 }, (_, index) => `step ${index}`);
const PAGE = `<!doctype html><html><head><title>Shop</title></head><body>${'<p>Green tea, 4.50</p>'.repeat(400)}</body></html>`;
const RESULTS = Array.from({ length: 20 }, (_, id) => ({ id, name: `Tea ${id}`, price: 4.5 + id }));
const OPTIONS: Record<Mode, ProfilerOptions | undefined> = {
  plain: undefined,
  'empty scope': undefined,
  'not recording': { access: { secret: 'a-secret-that-no-client-has' } },
  recording: { access: 'local' },
  building: { access: 'local', onEnd: () => {} },
};

/** From 2 to 18 timers and up to 10 messages: 10 and 5 on average. */
async function markedUpWork(): Promise<Work> {
  const debug = (await import('splitwatch')).Debug.getInstance();
  const random = seededRandom(7);
  return async () => {
    for (let left = 2 + Math.floor(random() * 17); left > 0; left--) {
      const name = STEPS[Math.floor(random() * STEPS.length)] as string;
      debug.startTimer(name);
      debug.stopTimer(name);
    }
    for (let item = Math.floor(random() * 11); item > 0; item--) debug.log('Item priced', 1, { item });
  };
}

async function expressServer(mode: Mode, work: Work): Promise<Server> {
  const options = OPTIONS[mode];
  const { default: express } = await import('express');
  const storage = new AsyncLocalStorage();
  const emptyScope: RequestHandler = (request, response, next) => {
    // Our middleware turns both into hash tables before Node 24, which speeds Express itself up.
    if (Number.parseInt(process.versions.node, 10) < 24) {
      Reflect.deleteProperty(request, 'res');
      Reflect.deleteProperty(response, 'req');
      request.res = response;
      response.req = request;
    }
    storage.run({}, next);
  };
  const json =
    (answer: (params: object, body: unknown) => object): RequestHandler =>
    async (request, response) => {
      await work();
      response.json(answer(request.params, request.body));
    };
  const app = express();
  if (options) app.use((await import('splitwatch/http')).profiler(options) as RequestHandler);
  else if (mode !== 'plain') app.use(emptyScope);
  return app
    .use(express.json())
    .get(
      '/items/:id',
      json((params) => ({ ...RESULTS[0], ...params })),
    )
    .get(
      '/search',
      json(() => RESULTS),
    )
    .use(
      '/orgs/:org',
      express.Router().get(
        '/users/:id',
        json((params) => params),
      ),
    )
    .post(
      '/orders',
      json((_, order) => ({ order })),
    )
    .get('/pages/:id', async (_request, response) => {
      await work();
      response.send(PAGE);
    })
    .listen(0, '127.0.0.1');
}

async function fastifyServer(mode: Mode, work: Work): Promise<Server> {
  const options = OPTIONS[mode];
  const app = (await import('fastify')).default();
  const storage = new AsyncLocalStorage();
  if (options) await app.register((await import('splitwatch/fastify')).profiler(options));
  else if (mode !== 'plain') app.addHook('onRequest', (_request, _reply, done) => storage.run({}, done));
  const after = async <T>(answer: T): Promise<T> => {
    await work();
    return answer;
  };
  await app
    .get('/items/:id', ({ params }) => after({ ...RESULTS[0], ...(params as object) }))
    .get('/search', () => after(RESULTS))
    .get('/orgs/:org/users/:id', ({ params }) => after(params))
    .post('/orders', ({ body }) => after({ order: body }))
    .get('/pages/:id', (_request, reply) => {
      reply.type('text/html');
      return after(PAGE);
    })
    .ready();
  return app.server.listen(0, '127.0.0.1');
}

/** A shop with five routes, under varied requests. With our middleware, each route has timers and messages. */
export async function startApp(mode: Mode, framework: Framework = 'Express'): Promise<LoadedApp> {
  const options = OPTIONS[mode];
  const work = options === undefined ? async (): Promise<void> => {} : await markedUpWork();
  const server = await (framework === 'Express' ? expressServer : fastifyServer)(mode, work);
  if (!server.listening) await once(server, 'listening');
  const { port } = server.address() as AddressInfo;
  const client = fork(new URL('./http-load.js', import.meta.url), [String(port), '16', 'varied']);
  let sent = 0;
  let recorded = 0;
  return {
    async load(requests): Promise<void> {
      client.send(requests);
      const [answers] = await once(client, 'message');
      assert.equal(answers.ok, requests);
      sent += requests;
      recorded += answers.ids.length;
    },
    stop(): void {
      client.kill();
      server.close();
      assert.equal(recorded, options?.access === 'local' ? sent : 0);
    },
  };
}
