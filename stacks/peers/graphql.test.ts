import { randomBytes } from 'node:crypto';
import { createRequire } from 'node:module';
import { profileServers } from '@splitwatch/http/internal';
import { Debug } from 'splitwatch';
import { profiler as forFetch } from 'splitwatch/fetch';
import { MemoryStore } from 'splitwatch/http';
import { describe, expect, onTestFinished, test, vi } from 'vitest';
import { listen } from '../../packages/http/src/fixtures/frameworks.ts';

const require = createRequire(import.meta.url);
// graphql 17 is made of ES modules, which are looked for in the app's folder.
process.chdir(import.meta.dirname);
const LARGE = randomBytes(200_000).toString('hex');
const SDL = `input Login { password: Int }
  type Query { fine: String, large: String, stock: Int, errors: [Note], login(as: Login): Int }
  type Note { message: String }`;
const Query = {
  fine: () => 'fine',
  large: () => LARGE,
  errors: () => [{ message: 'only data' }],
  async stock() {
    throw new RangeError('out of stock');
  },
};
const THROWN = { subject: 'RangeError: out of stock', location: { text: "throw new RangeError('out of stock');" } };

function yoga() {
  const { createSchema, createYoga } = require('graphql-yoga');
  return createYoga({ schema: createSchema({ typeDefs: SDL, resolvers: { Query } }), batching: true, logging: false });
}

async function mercurius(jit: number) {
  const app = require('fastify-new')();
  await app
    .register(require('mercurius'), { schema: SDL, resolvers: { Query }, allowBatchedQueries: true, jit })
    .ready();
  return listen(app.server);
}

const behindCompression = () => require('express-new')().use(require('compression')({ threshold: 0 }));

const SERVERS: Record<string, () => Promise<string>> = {
  async 'Apollo Server'() {
    const { ApolloServer } = require('@apollo/server');
    const server = new ApolloServer({ typeDefs: SDL, resolvers: { Query }, allowBatchedHttpRequests: true });
    onTestFinished(() => server.stop());
    const listening = { port: 0, host: '127.0.0.1' };
    return (await require('@apollo/server/standalone').startStandaloneServer(server, { listen: listening })).url.slice(
      0,
      -1,
    );
  },
  'Yoga, which masks errors': () => listen(yoga()),
  'Yoga, compressed': () => listen(behindCompression().use(yoga())),
  Mercurius: () => mercurius(0),
  'Mercurius with graphql-jit': () => mercurius(1),
  'graphql 17, compressed'() {
    const { buildSchema, graphql } = require('graphql-17');
    const schema = buildSchema(SDL);
    const run = ({ query, variables }: any) =>
      graphql({ schema, source: query, variableValues: variables, rootValue: Query });
    const answer = async ({ body }: any, response: any) =>
      response.json(await (Array.isArray(body) ? Promise.all(body.map(run)) : run(body)));
    return listen(behindCompression().use(require('express-new').json(), answer));
  },
};

describe.each(Object.entries(SERVERS))('%s', (_name, start) => {
  async function profiled() {
    const store = new MemoryStore();
    onTestFinished(
      profileServers({ access: 'local', store, debug: new Debug({ onError: expect.unreachable as any }) }),
    );
    const origin = await start();
    async function ask(body: unknown, encoding = 'gzip') {
      const headers = { 'content-type': 'application/json', 'accept-encoding': encoding };
      const response = await fetch(`${origin}/graphql`, { method: 'POST', headers, body: JSON.stringify(body) });
      const answer: any = await response.json();
      const id = response.headers.get('x-splitwatch-id')!;
      const profile = await vi.waitUntil(() => store.get(id), 20_000);
      const failed = await (await fetch(`${origin}/_splitwatch/?status=failed`)).text();
      return { answer, ...profile, isFailed: failed.includes(id) };
    }
    return ask;
  }

  test("a resolver's error fails the request, and has the resolver's line", async () => {
    const ask = await profiled();
    // graphql-jit takes over once a query has been seen.
    for (const encoding of ['gzip', 'br', 'deflate', 'identity']) {
      expect(await ask({ query: '{ fine stock again: stock }' }, encoding)).toMatchObject({
        answer: { data: { fine: 'fine', stock: null } },
        isFailed: true,
        attributes: { status: 200, graphqlErrors: 2 },
        errors: [THROWN],
      });
    }
  });

  test('an error is found in the middle of a large batch', async () => {
    const ask = await profiled();
    const found = await ask([{ query: '{ large }' }, { query: '{ stock }' }, { query: '{ large }' }]);
    expect(found).toMatchObject({ isFailed: true, attributes: { graphqlErrors: 1 }, errors: [THROWN] });
    expect(found.answer[2].data.large).toBe(LARGE);
  });

  test('an invalid query fails each time, and the value of a variable is not kept', async () => {
    const ask = await profiled();
    for (const _ of ['first', 'cached']) expect((await ask({ query: '{ nothing }' })).isFailed).toBe(true);
    const { answer, ...profile } = await ask({
      query: 'query ($as: Login) { login(as: $as) }',
      variables: { as: { password: 'hunter2' } },
    });
    expect([JSON.stringify(answer).includes('hunter2'), profile.isFailed]).toEqual([true, true]);
    expect(JSON.stringify(profile)).not.toContain('hunter2');
  });

  test('an answer without errors has not failed, even with a field of that name', async () => {
    const ask = await profiled();
    for (const query of ['{ fine }', '{ large }', '{ errors { message } }']) {
      const { isFailed, errors } = await ask({ query });
      expect([query, isFailed, errors]).toEqual([query, false, undefined]);
    }
  });
});

test('a fetch handler, whose answer is not read, fails by what its resolvers threw', async () => {
  const store = new MemoryStore();
  const server = yoga();
  const handle = forFetch({ access: () => true, store, debug: new Debug() })((request: Request) =>
    server.fetch(request),
  );
  await handle(new Request('http://app/graphql?query={stock}'));
  expect(store.get(store.list()[0]!.id)).toMatchObject({ attributes: { graphqlErrors: 1 }, errors: [THROWN] });
});
