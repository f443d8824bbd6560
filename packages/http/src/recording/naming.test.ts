import { text } from 'node:stream/consumers';
import { Debug, JsonFormatter } from '@splitwatch/core';
import { parseProfile } from '@splitwatch/formatters';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { MemoryStore, profiler } from '../fetch.ts';
import { cookieOf } from '../fixtures/client.ts';
import { FRAMEWORKS, startApp } from '../fixtures/frameworks.ts';
import { HTML, PAGE, SECRET, TAG } from '../fixtures/pages.ts';
import { operationOf } from './graphql.ts';

const JSON_TYPE = { 'Content-Type': 'application/json' };
const posted = (body: unknown) => operationOf({ method: 'POST', url: '/' } as any, body);

test.each([
  [{ query: 'query Cart($id: ID = "a { b") @live { cart(id: $id) { total } }' }, 'query Cart'],
  [{ query: '# query Old\nfragment F on query { a }\nmutation Pay { pay { ...F } }' }, 'mutation Pay'],
  [{ query: 'query A { a } query B { query }', operationName: 'B' }, 'query B'],
  [{ query: 'query ($f: In = { a: """ } """ }) @live { me { id } }' }, 'query { me }'],
  [{ query: '{ products { id } }', operationName: null }, 'query { products }'],
  [{ operationName: 'Cart', extensions: { persistedQuery: {} } }, 'Cart'],
  [Array(5).fill({ query: 'query A { a }' }), 'query A, query A, query A and 2 more'],
  ['subscription Prices { price }', 'subscription Prices'],
  [{ query: 'red shoes' }, undefined],
  [{ query: 'query planner' }, undefined],
  [{ query: '{"match":{"title":"tea"}}' }, undefined],
  [{ operationName: 'Refund' }, undefined],
  [[], undefined],
])('the operation of %j is %s', (body, name) => expect(posted(body)).toBe(name));

test('any document gives a short, plain name or none', () => {
  const piece = fc.oneof(fc.constantFrom('query ', '{', '}', '(', ')', '"', '"""', '#', '\n', '\\'), fc.string());
  fc.assert(
    fc.property(fc.array(piece), (pieces) => {
      expect(posted({ query: `query ${pieces.join('')}` }) ?? '').toMatch(/^[\w {}]{0,120}$/);
    }),
  );
});

describe.each(FRAMEWORKS)('%s', (framework) => {
  test('a GraphQL request is named by its operation', async () => {
    const app = await startApp(framework, {
      '/graphql': async ({ json, message }) => (message.method === 'POST' && (await json()) && {}) || {},
    });
    const body = JSON.stringify({ query: 'mutation Pay { pay }' });
    const post = await app.profile(await app.send('/graphql', { body, headers: JSON_TYPE }));
    expect(post).toMatchObject({ name: 'POST /graphql (mutation Pay)', attributes: { operation: 'mutation Pay' } });
    const get = await app.profile(await app.send(`/graphql?query=${encodeURIComponent('query Me { me }')}`));
    expect(get.name).toBe('GET /graphql (query Me)');
  });

  test('setAttributes gives the route and the error, by which a request is kept', async () => {
    const routes = {
      '/a/1': ({ debug }: any) => debug.setAttributes({ route: '/a/{id}', error: new Error('boom'), user: 7 }) ?? {},
    };
    const app = await startApp(framework, routes, { access: () => false, keep: { failed: true } });
    await app.send('/a/1');
    const { attributes } = await app.profile();
    expect(attributes).toMatchObject({ route: '/a/{id}', error: { message: 'boom' }, user: 7, status: 200 });
  });

  test.each([true, false])('redirectMessages shows them on the next page, once (toolbar: %s)', async (toolbar) => {
    const reports: string[][] = [];
    const app = await startApp(
      framework,
      {
        '/pay': ({ debug }) => debug.log('paid') ?? { status: 303, headers: { Location: '/' } },
        '/': ({ debug }) => {
          debug.log('thanks');
          const { messages } = parseProfile(debug.generateOutput(new JsonFormatter()));
          reports.push(messages.map(({ message, attributes }) => `${message} ${attributes.redirectedFrom ?? 'here'}`));
          return { headers: HTML, body: PAGE };
        },
      },
      { redirectMessages: true, toolbar },
    );
    const page = await app.send('/', { headers: { Cookie: cookieOf(await app.send('/pay', { method: 'POST' })) } });
    expect(page.headers['set-cookie']).toEqual([expect.stringMatching(/^splitwatch_redirects=; Max-Age=0/)]);
    await app.send('/');
    expect(reports).toEqual([['paid POST /pay', 'thanks here'], ['thanks here']]);
    expect((await app.profile(page)).messages).toHaveLength(1);
  });
});

test('a GraphQL server that reads the stream itself is named too', async () => {
  const app = await startApp('node:http', { '/graphql': async ({ message }) => ({ body: await text(message) }) });
  const body = JSON.stringify({ query: 'query Cart { cart }' });
  const response = await app.send('/graphql', { body });
  expect([response.text, (await app.profile(response)).name]).toEqual([body, 'POST /graphql (query Cart)']);
});

describe('a fetch handler without a server', () => {
  const headers = { 'X-Splitwatch-Secret': SECRET };

  test('gets its arguments and its body, and throws on', async () => {
    const store = new MemoryStore();
    const handle = profiler({ access: { secret: SECRET }, store, debug: new Debug() })(
      async (request, extra: string) => {
        if (request.method === 'DELETE') throw new Error('boom');
        return new Response(PAGE + extra + (await request.text()), { headers: HTML });
      },
    );
    const body = '{"query":"query Cart { cart }"}';
    const page = await (await handle(new Request('http://app/graphql', { method: 'POST', body, headers }), '!')).text();
    expect([TAG.test(page), page.replace(TAG, '')]).toEqual([true, `${PAGE}!${body}`]);
    await expect(handle(new Request('http://app/a', { method: 'DELETE', headers }), '')).rejects.toThrow('boom');
    expect(store.list()).toMatchObject([{ status: 500, threw: true }, { name: 'POST /graphql (query Cart)' }]);
  });

  test("admits nobody as 'local', and says why once", async () => {
    const errors: Error[] = [];
    const debug = new Debug({ onError: (error) => errors.push(error) });
    const handle = profiler({ access: 'local', debug })(() => new Response('app'));
    for (const path of ['/', '/_splitwatch/']) {
      expect(await (await handle(new Request(`http://localhost${path}`))).text()).toBe('app');
    }
    expect(errors.map(({ message }) => message)).toEqual([expect.stringContaining('{ secret }')]);
  });
});
