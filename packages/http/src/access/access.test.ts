import { createServer, request } from 'node:http';
import { connect } from 'node:net';
import { Debug } from '@splitwatch/core';
import { afterEach, describe, expect, test, vi } from 'vitest';
import { cookieOf, type Received, send } from '../fixtures/client.ts';
import { type App, FRAMEWORKS, listen, NOT_FOUND, type Routes, startApp } from '../fixtures/frameworks.ts';
import { HTML, PAGE, SECRET, TAG } from '../fixtures/pages.ts';
import { isLocal } from './local.ts';

const routes: Routes = { '/': () => ({ headers: HTML, body: PAGE }) };
const OWN_ROUTES = [
  '',
  '/',
  '/toolbar.js',
  '/toolbar/rows?ids=a',
  '/toolbar/activity',
  '/profiles/a',
  '/profiles/a.json',
];
const FORM = { 'Content-Type': 'application/x-www-form-urlencoded' };

async function expectNothing(origin: string, headers: Record<string, string> = {}): Promise<void> {
  const page = await send(`${origin}/`, { headers });
  expect(page.text).toBe(PAGE);
  expect(Object.keys(page.headers).join()).not.toMatch(/splitwatch|server-timing|cookie/);
  for (const path of OWN_ROUTES) expect((await send(`${origin}/_splitwatch${path}`, { headers })).text).toBe(NOT_FOUND);
}

async function expectAccess(app: App, headers: Record<string, string> = {}): Promise<void> {
  expect((await app.send('/', { headers })).text).toMatch(TAG);
  expect((await app.send('/_splitwatch/', { headers })).text).toContain('Recent requests');
}

function logIn(app: App, secret: string, headers = {}): Promise<Received> {
  return app.send('/_splitwatch/login', { headers: { ...FORM, ...headers }, body: `secret=${secret}` });
}

afterEach(() => {
  vi.unstubAllEnvs();
  vi.useRealTimers();
});

test("'local' admits only a loopback address", () => {
  const from = (remoteAddress?: string): boolean =>
    isLocal({ message: { socket: { remoteAddress } }, headers: { host: 'localhost' } } as any);
  expect(['127.0.0.1', '::1', '::ffff:127.0.0.1'].map(from)).toEqual([true, true, true]);
  expect(['192.0.2.7', '::ffff:192.0.2.7', '::12', undefined].map(from)).toEqual([false, false, false, false]);
});

describe.each(FRAMEWORKS)('%s', (framework) => {
  test("'local' admits a direct client with a local Host", async () => {
    const app = await startApp(framework, routes);
    for (const Host of ['localhost:3000', 'shop.localhost', '127.0.0.1', '[::1]:3000'])
      await expectAccess(app, { Host });
    await expectAccess(app, { Origin: 'http://localhost:5173' });
    await expectAccess(app, { Origin: 'null', 'Sec-Fetch-Site': 'same-origin' });
  });

  test("'local' refuses another Host or Origin, and any forwarding header", async () => {
    const app = await startApp(framework, routes);
    for (const Host of ['shop.example', 'localhost.example', '127.0.0.1.example'])
      await expectNothing(app.origin, { Host });
    for (const Origin of ['https://shop.example', 'null']) await expectNothing(app.origin, { Origin });
    for (const name of ['Forwarded', 'X-Forwarded-For', 'X-Forwarded-Host', 'X-Real-IP', 'Via', 'CF-Connecting-IP']) {
      await expectNothing(app.origin, { [name]: '127.0.0.1' });
    }
    expect(await app.store.list()).toEqual([]);
  });

  test("a stranger's request through a reverse proxy on the same host gets no debug data", async () => {
    const app = await startApp(framework, routes);
    const proxy = createServer((incoming, outgoing) => {
      const headers = { 'X-Forwarded-For': '192.0.2.7' };
      request(app.origin + incoming.url, { headers, agent: false }, (response) => {
        response.pipe(outgoing.writeHead(response.statusCode!, response.headers));
      }).end();
    });
    await expectNothing(await listen(proxy));

    // What nginx sends for a bare proxy_pass.
    const { host, port } = new URL(app.origin);
    const socket = connect(Number(port), '127.0.0.1');
    socket.write(`GET / HTTP/1.0\r\nHost: ${host}\r\nConnection: close\r\n\r\n`);
    const raw = Buffer.concat(await socket.toArray()).toString();
    expect(raw).toContain(PAGE);
    expect(raw).not.toMatch(/splitwatch/i);
  });

  test("'local' admits nobody in production, and nothing does while debugging is off", async () => {
    const app = await startApp(framework, routes);
    vi.stubEnv('NODE_ENV', 'production');
    await expectNothing(app.origin);
    const off = await startApp(framework, routes, { access: { secret: SECRET }, debug: new Debug({ enabled: false }) });
    await expectNothing(off.origin, { 'X-Splitwatch-Secret': SECRET });
    expect((await off.send('/_splitwatch/login')).text).toBe(NOT_FOUND);
  });

  test('the form sets a signed, expiring cookie, and clears it', async () => {
    const app = await startApp(framework, routes, { access: { secret: SECRET, maxAge: 600_000 } });
    await expectNothing(app.origin);
    expect((await app.send('/_splitwatch/login')).text).toContain('type="password"');

    const granted = await logIn(app, SECRET);
    expect(granted).toMatchObject({ status: 303, headers: { location: '/_splitwatch/' } });
    expect(granted.headers['set-cookie']![0]).toMatch(/; Max-Age=600; Path=\/; HttpOnly; SameSite=Lax$/);
    const Cookie = cookieOf(granted);
    expect(Cookie).not.toContain(SECRET);
    await expectAccess(app, { Cookie: `a=b; ${Cookie}` });
    expect((await logIn(app, SECRET, { 'X-Forwarded-Proto': 'https' })).headers['set-cookie']![0]).toContain(
      '; Secure',
    );

    const out = await app.send('/_splitwatch/logout', { method: 'POST', headers: { Cookie } });
    expect(out.headers['set-cookie']![0]).toMatch(/^splitwatch_access=; Max-Age=0; Path=\/;/);

    await expectNothing(app.origin, { Cookie: Cookie.replace('=1', '=2') });
    await expectNothing(app.origin, { Cookie: Cookie.slice(0, -1) });
    await expectNothing((await startApp(framework, routes, { access: { secret: `${SECRET}!` } })).origin, { Cookie });
    vi.useFakeTimers({ toFake: ['Date'], now: Date.now() + 600_001 });
    await expectNothing(app.origin, { Cookie });
  });

  test('a wrong secret, one in a URL and a huge form are refused', async () => {
    const app = await startApp(framework, routes, { access: { secret: SECRET } });
    const refusals = [
      await logIn(app, SECRET.slice(1)),
      await app.send(`/_splitwatch/login?secret=${SECRET}`, { method: 'POST' }),
      await logIn(app, 'x'.repeat(5000)),
      await logIn(app, 'x'.repeat(5000), { 'Transfer-Encoding': 'chunked' }),
    ];
    expect(refusals.map(({ status }) => status)).toEqual([403, 403, 413, 413]);
    expect(refusals.flatMap(({ headers }) => headers['set-cookie'] ?? [])).toEqual([]);
    await expectNothing(app.origin, { 'X-Splitwatch-Secret': 'wrong' });
  });

  test('our header and cookies never show in a profile, even with redaction off', async () => {
    const app = await startApp(framework, routes, { access: { secret: SECRET }, debug: new Debug({ redact: [] }) });
    const Cookie = `theme=dark; ${cookieOf(await logIn(app, SECRET))}; splitwatch_redirects=a`;
    await expectAccess(app, { 'X-Splitwatch-Secret': SECRET });
    const profile = await app.profile(await app.send('/', { headers: { 'X-Splitwatch-Secret': SECRET, Cookie } }));
    expect(profile.attributes.headers).toMatchObject({ cookie: 'theme=dark' });
    expect(JSON.stringify(profile)).not.toMatch(/splitwatch|correct-horse/);
  });

  test("the app's own predicate, sync or async, gets the framework's request", async () => {
    const isAdmin = (given: any): boolean =>
      (given.req?.header?.('role') ?? given.headers?.get?.('role') ?? given.headers?.role) === 'admin';
    for (const access of [isAdmin, async (given: unknown) => isAdmin(given)]) {
      const app = await startApp(framework, routes, { access });
      await expectAccess(app, { role: 'admin' });
      await expectNothing(app.origin, { role: 'guest' });
    }
  });

  test.each([
    ['throws', () => JSON.parse('{')],
    ['rejects', () => Promise.reject(new Error('no session'))],
    ['gives something else than true', () => 'false'],
  ])('a predicate that %s refuses, and is reported', async (_, access) => {
    const app = await startApp(framework, routes, { access });
    await expectNothing(app.origin);
    expect(app.errors[0]!.message).toContain('access was refused');
  });
});
