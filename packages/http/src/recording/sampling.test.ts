import { pbkdf2Sync } from 'node:crypto';
import { setTimeout as sleep } from 'node:timers/promises';
import { describe, expect, test, vi } from 'vitest';
import { gate } from '../fixtures/client.ts';
import { FRAMEWORKS, startApp } from '../fixtures/frameworks.ts';
import { profiler } from '../index.ts';

const sum = (values) => values.reduce((all, one) => all + one, 0);

function hashPassword() {
  pbkdf2Sync('a', 'b', 700_000, 32, 'sha256');
}

// First, since the profiler lingers after a sampled request, and spoils the event loop's idle time.
test('a request that is not sampled says how long the event loop was busy', async () => {
  let busy = 0;
  const app = await startApp('node:http', {
    '/': async () => {
      const start = performance.now();
      hashPassword();
      busy = performance.now() - start;
      await sleep(200);
      return { body: 'ok' };
    },
  });
  const profile = await app.profile(await app.send('/'));
  expect(profile).not.toHaveProperty('sampled');
  expect(profile.loopBusy).toBeGreaterThan(busy);
  expect(profile.loopBusy).toBeLessThan(profile.duration - 100);
});

describe.each(FRAMEWORKS)('%s', (framework) => {
  test('a slow query is traced to the request that held the event loop', async () => {
    const [started, hashed] = [gate(), gate()];
    const routes = {
      '/cart': async function showCart({ debug }) {
        started.open();
        await debug.measure('query', () => hashed.passed, 'db');
        return { body: 'cart' };
      },
      '/login': () => {
        hashPassword();
        hashed.open();
        return { body: 'welcome' };
      },
    };
    const app = await startApp(framework, routes, { sampling: true });
    const sent = app.send('/cart');
    await started.passed;
    const login = await app.profile(await app.send('/login'));
    const cart = await app.profile(await sent);

    for (const profile of [login, cart]) {
      expect(sum(Object.values(profile.sampled.time))).toBeCloseTo(profile.duration, 2);
      expect(profile).not.toHaveProperty('loopBusy');
    }
    const blocks = login.findings.find(({ location }) => location?.function === 'hashPassword');
    expect(blocks.kind).toBe('blocks-event-loop');
    expect(cart.findings).toContainEqual(
      expect.objectContaining({ kind: 'blocked', message: expect.stringContaining('"GET /login"') }),
    );
    expect(cart.spans[0].blocked).toBeGreaterThan(blocks.duration / 2);
    expect(cart.sampled.functions.map((row) => row.function)).not.toContain('hashPassword');
    expect(cart.sampled.waits).toContainEqual(expect.objectContaining({ function: 'showCart', count: 1 }));
    expect(app.debug.getProfile()).not.toHaveProperty('sampled');
    expect(app.errors).toEqual([]);
  });
});

test('each request of a burst reaches onEnd with its samples', async () => {
  const profiles = [];
  const onEnd = (profile) => profiles.push(profile);
  const app = await startApp('node:http', { '/': () => ({ body: 'ok' }) }, { sampling: { interval: 1 }, onEnd });
  await Promise.all(Array.from({ length: 500 }, () => app.send('/')));
  await vi.waitFor(() => expect(profiles).toHaveLength(500), 10_000);
  for (const { sampled, duration } of profiles) expect(sum(Object.values(sampled.time))).toBeCloseTo(duration, 2);
});

test('a wrong option throws at once', () => {
  expect(() => profiler({ access: 'local', sampling: 1 })).toThrow(/option "sampling" accepts true, false/);
});
