import { once } from 'node:events';
import { startScript } from '@splitwatch/test-support/child';
import { describeWith } from '@splitwatch/test-support/describe-with';
import { INSTALL_REDIS, redisPath, startRedis } from '@splitwatch/test-support/redis';
import { expect, onTestFinished, test } from 'vitest';
import { cookieOf, send } from '../packages/http/src/fixtures/client.ts';
import { eventually } from '../packages/http/src/fixtures/frameworks.ts';
import { SECRET } from '../packages/http/src/fixtures/pages.ts';

const INSTANCE = `
  import { createServer } from 'node:http';
  import { Debug } from 'splitwatch';
  import { profiler, RedisStore } from 'splitwatch/http';
  const profile = profiler({ access: { secret: process.env.SECRET }, store: new RedisStore({ url: process.env.STORE }) });
  const server = createServer((request, response) => profile(request, response, () => {
    Debug.getInstance().log('served by ' + process.env.NAME);
    if (request.url === '/save') response.writeHead(303, { Location: '/' }).end();
    else response.writeHead(200, { 'Content-Type': 'text/html' }).end('<html>page');
  }));
  server.listen(0, '127.0.0.1', () => console.log('http://127.0.0.1:' + server.address().port));`;

async function startInstance(NAME: string, STORE: string): Promise<string> {
  const { child, finished } = startScript(INSTANCE, { env: { NAME, STORE, SECRET } });
  onTestFinished(() => void child.kill());
  const failed = finished.then(({ stderr }) => Promise.reject(new Error(stderr)));
  const [origin] = await Promise.race([once(child.stdout, 'data'), failed]);
  return origin.trim();
}

describeWith('two processes on one Redis', redisPath, INSTALL_REDIS, () => {
  test('share the sign-in, profiles and redirects, and serve on while Redis is down', async () => {
    const redis = await startRedis();
    onTestFinished(() => redis.stop());
    const [a, b] = await Promise.all([startInstance('A', redis.url), startInstance('B', redis.url)]);
    const headers = { Cookie: cookieOf(await send(`${a}/_splitwatch/login`, { body: `secret=${SECRET}` })) };

    const redirect = await send(`${a}/save`, { method: 'POST', headers: { ...headers, Accept: 'text/html' } });
    const id = redirect.headers['x-splitwatch-id'];
    const page = await send(`${b}/`, { headers: { Cookie: `${headers.Cookie}; ${cookieOf(redirect)}` } });
    expect(page.text).toContain(`data-redirects="${id}"`);
    await eventually(async () => {
      expect((await send(`${b}/_splitwatch/profiles/${id}.json`, { headers })).text).toContain('served by A');
      expect((await send(`${a}/_splitwatch/`, { headers })).text).toContain(page.headers['x-splitwatch-id']);
    });

    await redis.restart(async () => {
      expect((await send(`${a}/`, { headers })).status).toBe(200);
      const list = await send(`${a}/_splitwatch/`, { headers });
      expect(list.status).toBe(503);
      expect(list.text).not.toContain('redis-password');
    });
    const later = (await send(`${a}/`, { headers })).headers['x-splitwatch-id'];
    await eventually(async () => expect((await send(`${b}/_splitwatch/`, { headers })).text).toContain(later));
  });
});
