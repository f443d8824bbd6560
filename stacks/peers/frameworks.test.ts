import { createRequire } from 'node:module';
import { profileServers } from '@splitwatch/http/internal';
import { Debug } from 'splitwatch';
import { profiler as forFastify } from 'splitwatch/fastify';
import { profiler as forHono } from 'splitwatch/hono';
import { profiler as forNode, MemoryStore } from 'splitwatch/http';
import { profiler as forKoa } from 'splitwatch/koa';
import { describe, expect, onTestFinished, test } from 'vitest';
import { send } from '../../packages/http/src/fixtures/client.ts';
import { listen, storedProfile } from '../../packages/http/src/fixtures/frameworks.ts';
import { PAGE, TAG } from '../../packages/http/src/fixtures/pages.ts';

const require = createRequire(import.meta.url);
const POSITIONS = ['mounted', 'in front of the server'];

function boom(): never {
  throw new Error('boom');
}

/** `use` mounts the adapter, unless the profiler is in front. */
function profiled(position: string, adapter: (options: any) => any) {
  const store = new MemoryStore();
  const options = { access: 'local' as const, store, debug: new Debug({ onError: expect.unreachable as any }) };
  if (position !== 'mounted') onTestFinished(profileServers(options));
  return {
    use: (mount: (middleware: any) => unknown) => position === 'mounted' && mount(adapter(options)),
    async get(url: string) {
      const response = await send(url);
      return { ...(await storedProfile(store, response)).attributes, hasToolbar: TAG.test(response.text) } as any;
    },
  };
}

describe.each(POSITIONS)('%s', (position) => {
  describe.each(['express-old', 'express-4', 'express-5.0', 'express-new'])('%s', (name) => {
    const express = require(name);
    const page = (_request: any, response: any) => response.send(PAGE);

    test('a route has the patterns of the routers above it', async () => {
      const { use, get } = profiled(position, forNode);
      const app = express().set('env', 'test');
      use((middleware) => app.use(middleware));
      const users = express.Router({ mergeParams: true }).get('/users/:id', page).get('/', page).get('/boom', boom);
      app.use('/orgs', (_request: any, _response: any, next: any) => next());
      app.use(express.Router().use('/orgs/:other', express.Router()));
      app.use('/orgs/:org', express.Router().use('/teams/:team', users), users);
      app.use(['/v1', '/v2/:zone'], users);
      app.use('/shops/:shop', express().set('env', 'test').use('/staff', users));
      app.use('/range/:from-:to', (request: any, response: any, next: any) => users(request, response, next));
      const origin = await listen(app);
      const routes = {
        '/orgs/acme/users/1': '/orgs/:org/users/:id',
        '/orgs/orgs/users/1': '/orgs/:org/users/:id',
        '/orgs/a%20b/': '/orgs/:org',
        '/orgs/1/teams/1/users/1': '/orgs/:org/teams/:team/users/:id',
        '/orgs/acme/teams/red/boom': '/orgs/:org/teams/:team/boom',
        '/v1/users/1': '/v1/users/:id',
        '/v2/eu/users/1': '/v2/:zone/users/:id',
        '/shops/s/staff/users/1': '/shops/:shop/staff/users/:id',
        '/range/1-1/users/1': '/range/:from-:to/users/:id',
        '/orgs/acme/nothing': undefined,
      };
      for (const [path, route] of Object.entries(routes))
        expect([path, (await get(origin + path)).route]).toEqual([path, route]);
      expect((await get(`${origin}/v1`)).hasToolbar).toBe(true);
    });

    test('an error is in the profile, however it is raised and handled', async () => {
      const { use, get } = profiled(position, forNode);
      const app = express().set('env', 'test');
      use((middleware) => app.use(middleware));
      app.get(['/thrown', '/handled'], boom);
      app.get('/later', (_request: any, _response: any, next: any) => void setImmediate(next, new Error('boom')));
      app.get('/file', (_request: any, response: any) => response.render('missing.html'));
      app.get('/fine', (_request: any, _response: any, next: any) => next('route')).get('/fine', page);
      app.use('/handled', (_error: any, _request: any, response: any, _next: any) => response.status(503).end());
      const origin = await listen(app);
      for (const path of ['/thrown', '/handled', '/later'])
        expect((await get(origin + path)).error.message).toBe('boom');
      expect((await get(`${origin}/file`)).error.message).toContain('html');
      expect(await get(`${origin}/fine`)).not.toHaveProperty('error');
    });

    test('middleware gets the same function as `req.next`, at every depth and after an error', async () => {
      const { use, get } = profiled(position, forNode);
      const app = express().set('env', 'test');
      use((middleware) => app.use(middleware));
      const seen: unknown[] = [];
      const look = (request: any, _response: any, next: any) => {
        seen.push([request.next === next, next.name, next.length]);
        next();
      };
      const recover = (_error: any, request: any, response: any, next: any) => look(request, response, next);
      app.use(look, express.Router().use(look, boom, recover, look), look, express().use(look));
      app.get('/', boom).use(recover, look, page);
      const origin = await listen(app);
      for (const _ of ['first', 'second']) {
        expect((await get(origin)).error.message).toBe('boom');
        expect(seen.splice(0)).toEqual(Array(8).fill([true, 'next', 1]));
      }
    });
  });

  test.each(['fastify-old', 'fastify-new'])('%s gives its route and error', async (name) => {
    const { use, get } = profiled(position, forFastify);
    const app = require(name)();
    await use((plugin) => app.register(plugin));
    app.register(
      async (scope: any) => {
        scope.get('/users/:id', (_request: any, reply: any) => reply.type('text/html').send(PAGE));
        scope.get('/boom', async () => boom());
      },
      { prefix: '/orgs/:org' },
    );
    await app.ready();
    const origin = await listen(app.server);
    expect(await get(`${origin}/orgs/a/users/1`)).toMatchObject({ route: '/orgs/:org/users/:id', hasToolbar: true });
    expect(await get(`${origin}/orgs/a/boom`)).toMatchObject({ status: 500, error: { message: 'boom' } });
  });

  test.each(['koa-old', 'koa-new'])('%s gives its route and error, also one that the app catches', async (name) => {
    const { use, get } = profiled(position, forKoa);
    const app = Object.assign(new (require(name))(), { silent: true });
    use((middleware) => app.use(middleware));
    app.use((context: any, next: any) => (context.query.caught ? next().catch(() => (context.status = 503)) : next()));
    const router = new (require('@koa/router').Router)({ prefix: '/orgs/:org' });
    router.get('/users/:id', (context: any) => (context.body = PAGE)).get('/boom', boom);
    const origin = await listen(app.use(router.routes()).callback());
    expect(await get(`${origin}/orgs/a/boom`)).toMatchObject({ status: 500, error: { message: 'boom' } });
    expect(await get(`${origin}/orgs/a/boom?caught=1`)).toMatchObject({ status: 503, error: { message: 'boom' } });
    const fine = await get(`${origin}/orgs/a/users/1`);
    expect([fine.route, fine.hasToolbar, fine.error]).toEqual(['/orgs/:org/users/:id', true, undefined]);
  });

  test.each(['koa-old', 'koa-new'])('%s keeps its list of middleware as the app made it', async (name) => {
    const { use, get } = profiled(position, forKoa);
    const app = new (require(name))();
    use((middleware) => app.use(middleware));
    const seen: unknown[][] = [];
    const catcher = async (context: any, next: any) => {
      seen.push([...app.middleware]);
      const pending = next();
      seen.push([...app.middleware]);
      await pending.catch(() => (context.status = 503));
    };
    const failing = async () => seen.push([...app.middleware]) && boom();
    const made = [...app.use(catcher).use(failing).middleware];
    const origin = await listen(app.callback());
    expect(await get(origin)).toMatchObject({ status: 503, error: { message: 'boom' } });
    expect([...seen, app.middleware]).toEqual(Array(4).fill(made));
    // As a hot reload does.
    app.middleware[app.middleware.indexOf(failing)] = (context: any) => (context.status = 201);
    expect((await get(origin)).status).toBe(201);
  });

  test("Koa with the app's own compose runs each middleware once, and gives its error", async () => {
    const { use, get } = profiled(position, forKoa);
    const compose = (list: any[]) => (context: any) => {
      const next = async () => list.shift()(context, next);
      return next();
    };
    const app = Object.assign(new (require('koa-new'))({ compose }), { silent: true });
    use((middleware) => app.use(middleware));
    const calls: string[] = [];
    for (const name of ['first', 'second']) app.use((_context: any, next: any) => calls.push(name) && next());
    const failed = await get(await listen(app.use(boom).callback()));
    expect(failed).toMatchObject({ status: 500, error: { message: 'boom' } });
    expect([calls, app.middleware]).toEqual([['first', 'second'], []]);
  });

  test.each(['express', 'fastify'])('NestJS 11 on %s gives its route and error', async (platform) => {
    const { use, get } = profiled(position, platform === 'express' ? forNode : forFastify);
    const adapter = platform === 'fastify' ? [new (require('@nestjs/platform-fastify').FastifyAdapter)()] : [];
    const app = await require('./nest-new/app.cjs')(require, ...adapter);
    await use((middleware) => (platform === 'express' ? app.use(middleware) : app.register(middleware)));
    await app.listen(0, '127.0.0.1');
    onTestFinished(() => app.close());
    const failed = await get(`${await app.getUrl()}/orders/7`);
    expect(failed).toMatchObject({ route: '/orders/:id', status: 500, error: { message: 'boom' } });
  });
});

test.each(['fastify-old', 'fastify-new'])(
  '%s lists no hook or plugin of ours, and each error is seen',
  async (name) => {
    async function start() {
      const app = require(name)().setErrorHandler((_error: any, _request: any, reply: any) => void reply.send('sorry'));
      const schema = {
        response: { 200: { type: 'object', required: ['id'], properties: { id: { type: 'number' } } } },
      };
      app.get('/unserializable', { schema }, async () => ({}));
      app.get('/early', { onRequest: async () => boom() }, async () => 'unreached');
      app.get(
        '/raw/:id',
        (_request: any, reply: any) => void reply.hijack().raw.end(String('request' in { ...reply })),
      );
      await app.ready();
      return { app, lists: [app.printRoutes({ includeHooks: true }), app.printPlugins().replace(/\d+ ms/g, '')] };
    }
    const plain = await start();
    const { get } = profiled('in front of the server', forFastify);
    const { app, lists } = await start();
    expect(lists).toEqual(plain.lists);
    const origin = await listen(app.server);
    expect((await get(`${origin}/unserializable`)).error.message).toContain('"id" is required');
    expect((await get(`${origin}/early`)).error.message).toBe('boom');
    expect([(await get(`${origin}/raw/1`)).route, (await send(`${origin}/raw/1`)).text]).toEqual(['/raw/:id', 'true']);
  },
);

test.each(['hapi-old', 'hapi-new'])('%s gives its route and error', async (name) => {
  const { get } = profiled('in front of the server', forNode);
  const server = require(name).server({ host: '127.0.0.1', debug: false });
  const routes = [
    { method: 'GET', path: '/users/{id}', handler: () => PAGE },
    { method: 'GET', path: '/boom/{rest*}', handler: boom },
    { method: 'GET', path: '/early', handler: () => PAGE, options: { pre: [async () => boom()] } },
    { method: 'GET', path: '/mistake', handler: (request: any) => request.nothing.here },
  ];
  await server.register(
    { name: 'orgs', register: (plugin: any) => plugin.route(routes) },
    { routes: { prefix: '/orgs/{org}' } },
  );
  server.ext('onPreResponse', (request: any, h: any) =>
    request.query.page ? h.response('sorry').code(503) : h.continue,
  );
  await server.start();
  onTestFinished(() => server.stop());
  const at = (path: string) => get(`${server.info.uri}/orgs/a${path}`);
  expect(await at('/users/1')).toMatchObject({ route: '/orgs/{org}/users/{id}', hasToolbar: true });
  const failed = { route: '/orgs/{org}/boom/{rest*}', error: { message: 'boom' } };
  expect(await at('/boom/1/2')).toMatchObject({ ...failed, status: 500 });
  expect(await at('/boom?page=1')).toMatchObject({ ...failed, status: 503 });
  expect((await at('/early')).error.message).toBe('boom');
  expect((await at('/boom')).error.stack).toMatch(/^Error: boom\n.*frameworks\.test\.ts/);
  expect((await at('/mistake')).error).toMatchObject({ name: 'TypeError', message: expect.stringContaining('here') });
  const missing = await at('/nothing');
  expect([missing.status, missing.route, missing.error]).toEqual([404, undefined, undefined]);
});

test.each(['hono-old', 'hono-new'])('%s gives its route, body and error', async (name) => {
  const { Hono } = await import(name);
  const store = new MemoryStore();
  const app = new Hono().use('*', forHono({ access: () => true, store, debug: new Debug() }));
  app.use('*', (_context: any, next: any) => next());
  const users = new Hono().post('/users/:id', async (context: any) => (await context.req.json()) && context.html(PAGE));
  app.route('/orgs/:org', users.get('/boom', boom)).all('/orgs/*', (context: any) => context.text('', 404));
  app.onError((_error: any, context: any) => context.text('', 500));
  const sending = { method: 'POST', body: '{"a":1}', headers: { 'Content-Type': 'application/json' } };
  expect(await (await app.request('/orgs/a/users/1', sending)).text()).toMatch(TAG);
  await app.request('/orgs/a/boom');
  await app.request('/nothing');
  const [missing, failed, posted] = store.list().map(({ id }) => store.get(id)!.attributes);
  expect(posted).toMatchObject({ route: '/orgs/:org/users/:id', body: { a: 1 } });
  expect(failed).toMatchObject({ route: '/orgs/:org/boom', status: 500, error: { message: 'boom' } });
  expect([missing!.status, missing!.route]).toEqual([404, undefined]);
});
