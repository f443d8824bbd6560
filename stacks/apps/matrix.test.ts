import { once } from 'node:events';
import { readFileSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { basename } from 'node:path';
import { type Browser, chromiumPath, INSTALL_CHROMIUM, launchBrowser } from '@splitwatch/test-support/browser';
import { describeWith } from '@splitwatch/test-support/describe-with';
import { INSTALL_POSTGRES, postgresPath, startPostgres } from '@splitwatch/test-support/postgres';
import type { TestServer } from '@splitwatch/test-support/server-process';
import type { Profile } from 'splitwatch/formatters';
import { afterAll, beforeAll, describe, expect, onTestFinished, test } from 'vitest';
import { type App, installApps, placeOf, startApp } from './start-app.ts';

const require = createRequire(import.meta.url);

/** `source` is the file with the planted faults. */
const APPS = [
  { name: 'express', source: 'express/server.js', route: '/orders/:shop' },
  { name: 'fastify', source: 'fastify/server.ts', route: '/orders/:shop' },
  { name: 'koa', source: 'koa/server.js', route: '/orders/:shop' },
  { name: 'nest', source: 'nest/src/orders.controller.ts', route: '/orders/:shop' },
  { name: 'next', source: 'next/lib/shop.js', route: '/orders/[shop]' },
  { name: 'sveltekit', source: 'sveltekit/src/lib/shop.js', route: '/orders/[shop]' },
  { name: 'vite', source: 'vite/src/render.ts', route: '/orders/:shop' },
];

describeWith('real apps', postgresPath && chromiumPath, `${INSTALL_POSTGRES}; ${INSTALL_CHROMIUM}`, () => {
  let postgres: TestServer;
  let browser: Browser;
  beforeAll(async () => {
    await installApps();
    postgres = await startPostgres();
    const client = new (require('pg').Client)(postgres.url);
    await client.connect();
    await client.query("CREATE TABLE customers AS SELECT id, 'Customer ' || id AS name FROM generate_series(1, 8) id");
    await client.end();
    browser = await launchBrowser();
  });
  afterAll(() => Promise.all([browser?.close(), postgres?.stop()]));

  describe.each(APPS)('$name', ({ name, source, route }) => {
    let app: App;
    let orders: Profile;
    beforeAll(async () => {
      app = await startApp(name, { DATABASE_URL: postgres.url });
      // The first request compiles the page, and opens the connection.
      await app.profileOf('/orders/warm');
      orders = await app.profileOf('/orders/north');
    });
    afterAll(() => app?.stop());

    test('the route and the message', () => {
      expect(orders.attributes).toMatchObject({ route, status: 200 });
      expect(orders.messages.filter(({ message }) => message.includes('orders listed'))).toHaveLength(1);
    });

    test('the N+1', () => {
      const finding = orders.findings.find(({ kind }) => kind === 'n-plus-one');
      expect(finding?.location).toMatchObject(placeOf(source, 'SELECT name'));
      expect(finding?.spans).toHaveLength(8);
    });

    test('the slow function', () => {
      const own = orders.sampled?.functions.find((row) => row.package === undefined && row.file !== '');
      expect(own).toMatchObject({ function: 'rankOrders', ...placeOf(source, 'function rankOrders') });
    });

    test('the slow await', () => {
      expect(orders.sampled?.time.waiting).toBeGreaterThan(200);
      // On a loaded machine, the eight queries may wait longer still.
      expect(orders.sampled?.waits.slice(0, 2)).toContainEqual(expect.objectContaining(placeOf(source, 'await sleep')));
    });

    test('the thrown error', async () => {
      const { attributes } = await app.profileOf('/fail');
      const { file, line } = placeOf(source, 'throw new Error');
      expect(attributes).toMatchObject({ status: 500, error: { message: 'out of stock' } });
      const firstFrame = /^ +at .*/m.exec((attributes.error as { stack: string }).stack)?.[0];
      expect(firstFrame).toContain(`${file}:${line}:`);
    });

    test('the toolbar and its report, in Chromium', async () => {
      const page = await browser.newPage();
      onTestFinished(() => page.close());
      const errors: string[] = [];
      page.on('pageerror', (error) => errors.push(error.message));
      page.on('console', (entry) => /hydrat/i.test(entry.text()) && errors.push(entry.text()));
      await page.goto(`${app.origin}/orders/south`);
      await page.getByText('Customer 8').waitFor();
      await page.getByRole('button', { name: /^200 .* 8 queries .* [1-9] findings?/ }).click();
      const report = page.frameLocator('iframe[src*=_splitwatch]');
      await report
        .getByText(`${basename(source)}:${placeOf(source, 'SELECT name').line}`)
        .first()
        .waitFor();
      await report.locator('.sw-flame').getByText('rankOrders').first().waitFor();
      expect(errors).toEqual([]);

      const list = await (await app.get('/_splitwatch/')).text();
      expect(list).toContain('/orders/south');
      expect(list).not.toMatch(/site\.css|client\.ts|_next|__next|@vite|favicon\.ico/);
      expect(app.output().match(/profiles are at/g)).toHaveLength(1);
    });

    test('a stranger sees nothing', async () => {
      const headers = { 'x-forwarded-for': '203.0.113.7' };
      const response = await app.get('/orders/east', headers);
      expect([...response.headers.keys()].join()).not.toMatch(/splitwatch|server-timing/);
      expect(await response.text()).toMatch(/^(?!.*_splitwatch).*Customer 8/s);
      expect((await app.get(`/_splitwatch/profiles/${orders.id}.json`, headers)).status).toBe(404);
    });

    if (name !== 'express') return;

    test('a WebSocket and a stream pass as they are', async () => {
      const socket = new (require('ws').WebSocket)(app.origin.replace('http', 'ws'));
      await once(socket, 'open');
      socket.send('hello');
      expect(String(await once(socket, 'message'))).toMatch(/^hello!/);
      socket.close();
      const reader = (await app.get('/events')).body!.getReader();
      expect(Buffer.from((await reader.read()).value!).toString()).toBe('data: first\n\n');
      await reader.cancel();
    });

    test('profiles outlast a restart by nodemon', async () => {
      const { file } = placeOf(source, 'express');
      writeFileSync(file, readFileSync(file));
      await app.printed(/starting `node server\.js`/, 2);
      await expect.poll(() => app.get('/site.css').then(({ ok }) => ok, String), { timeout: 30_000 }).toBe(true);
      expect((await app.get(`/_splitwatch/profiles/${orders.id}.json`)).status).toBe(200);
    });
  });

  test.each(['dev', 'built'])(
    "SvelteKit, %s: errors are kept, but not a 404's, a redirect's or a sub-request's",
    async (script) => {
      const app = await startApp('sveltekit', { DATABASE_URL: postgres.url }, script);
      onTestFinished(app.stop);
      const thrown = { seen: 'thrown', location: { text: expect.stringMatching(/throw new Error\(.out of stock/) } };
      const outcomes = [
        ['/orders/north', '/orders/[shop]', 200],
        ['/fail', '/fail', 500, thrown],
        ['/fail/__data.json', '/fail', 200, thrown],
        ['/stock/hat', '/stock/[item]', 500, thrown],
        ['/stock/moved', '/stock/[item]', 404],
        ['/stock/asked', '/stock/[item]', 200],
        ['/nothing', undefined, 404],
      ] as const;
      for (const [path, route, status, error] of outcomes) {
        const { attributes, errors } = await app.profileOf(path);
        const kept = attributes.error && errors?.[0];
        expect([path, attributes.route, attributes.status, kept]).toMatchObject([path, route, status, error]);
      }
      const redirect = app.storedProfiles().find(({ attributes }) => attributes.status === 307);
      expect(redirect?.attributes).not.toHaveProperty('error');
    },
  );

  test("Next's own spans come in through spanProcessor, and nothing is recorded twice", async () => {
    const app = await startApp('next', { DATABASE_URL: postgres.url, WITH_SPANS: '1' });
    onTestFinished(app.stop);
    await app.profileOf('/stock');
    for (const { spans, findings } of await Promise.all([app.profileOf('/stock'), app.profileOf('/stock')])) {
      const next = spans.filter(({ group }) => group === 'next.js');
      expect(next.filter(({ name }) => name === 'render route (app) /stock')).toHaveLength(1);
      expect(next.map(({ attributes }) => attributes?.['next.span_type'])).not.toContain('BaseServer.handleRequest');
      const calls = spans.filter(({ name }) => name.includes('stock.json'));
      expect(calls).toMatchObject([{ group: 'http' }]);
      const queries = spans.filter(({ group }) => group === 'db');
      expect(queries.map(({ parent }) => spans.find(({ id }) => id === parent)?.group)).toEqual(
        Array(8).fill('next.js'),
      );
      expect(findings.map(({ kind }) => kind)).toContain('n-plus-one');
    }
  });
});
