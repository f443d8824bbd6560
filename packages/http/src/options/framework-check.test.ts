import express from 'express';
import Fastify from 'fastify';
import { Hono } from 'hono';
import Koa from 'koa';
import { expect, test } from 'vitest';
import { profiler as forFastify } from '../fastify.ts';
import { profiler as forFetch } from '../fetch.ts';
import { send } from '../fixtures/client.ts';
import { listen } from '../fixtures/frameworks.ts';
import { profiler as forHono } from '../hono.ts';
import { profiler as forNode } from '../index.ts';
import { profiler as forKoa } from '../koa.ts';

const access = 'local';

/** What each framework makes of a middleware: the message of the error that it ends in. */
const failureIn = {
  async express(middleware: any) {
    const app = express().use(middleware);
    app.use((error: Error, _request: any, response: any, _next: any) => response.send(error.message));
    return (await send(await listen(app))).text;
  },
  async hono(middleware: any) {
    const app = new Hono().use(middleware).onError((error, context) => context.text(error.message));
    return (await app.request('/')).text();
  },
  async koa(middleware: any) {
    const app = new Koa().use((context: any, next: any) =>
      next().catch((error: Error) => (context.body = error.message)),
    );
    return (await send(await listen(app.use(middleware).callback()))).text;
  },
  // Fastify lets a plugin's error end the process, so the plugin is called here as Fastify would call it.
  fastify: (plugin: any) => (async () => plugin(Fastify(), {}, () => {}))().then(String, (error) => error.message),
};

test.each([
  ['express', forHono({ access }), "from 'splitwatch/http' instead"],
  ['express', forFastify({ access }), "from 'splitwatch/http' instead"],
  ['hono', forNode({ access }), "from 'splitwatch/hono' instead"],
  ['fastify', forNode({ access }), "from 'splitwatch/fastify' instead"],
  ['koa', forNode({ access }), "from 'splitwatch/koa' instead"],
  ['koa', forHono({ access }), "from 'splitwatch/koa' instead"],
  ['express', forKoa({ access }), "from 'splitwatch/http' instead"],
  ['express', forFetch({ access }), "from 'splitwatch/http' instead"],
  ['koa', forKoa, 'so call it'],
  ['express', forNode, 'so call it'],
  ['hono', forHono, 'so call it'],
] as const)('the wrong profiler in %s says what to do (%#)', async (framework, middleware, advice) => {
  expect(await failureIn[framework](middleware)).toContain(advice);
});
