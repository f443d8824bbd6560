import { freePort } from '@splitwatch/test-support/programs';
import { startRedis } from '@splitwatch/test-support/redis';
import { describe, expect, onTestFinished, test, vi } from 'vitest';
import { FORMS, marked, outline, profileOf, record, require, urls } from './support/profiles.ts';

const SCOPES = [...'abcdefghijklmnopqrst'];

async function expectOwnScopes(get: (key: string) => Promise<unknown>) {
  const profiles = await Promise.all(
    SCOPES.map((key) =>
      profileOf(async () => {
        await get(`${key}:first`);
        await get(`${key}:second`);
      }),
    ),
  );
  expect(profiles.map(outline)).toEqual(SCOPES.map((key) => [`GET ${key}:first`, `GET ${key}:second`]));
}

function ioredis(name: string, options?: object) {
  const client = new (require(name))(urls.redis, options);
  onTestFinished(() => client.disconnect());
  return client;
}

async function nodeRedis(name: string) {
  const client = require(name).createClient({ url: urls.redis });
  await client.connect();
  onTestFinished(() => client.disconnect());
  return client;
}

const clients = [
  ...['ioredis', 'ioredis-oldest'].map((name) => ({ name, open: () => ioredis(name) })),
  ...['redis', 'redis-5', 'redis-oldest'].map((name) => ({ name, open: () => nodeRedis(name) })),
];

describe.each(clients)('$name', ({ name, open }) => {
  const isIoredis = name.startsWith('io');

  describe.each(name === 'redis-oldest' ? FORMS.slice(1) : FORMS)('%s', (_, start) => {
    test('a command has its key pattern, time, site and error, and none of its values', async () => {
      const client = await open();
      start(client);
      const profile = await profileOf(async () => {
        await (isIoredis ? client.blpop('jobs:17', 0.1) : client.blPop('jobs:17', 0.1)); // pop
        await client.set('user:hidden42:name', 'hidden');
        await expect(
          isIoredis ? client.lpush('user:hidden42:name', 'hidden') : client.lPush('user:hidden42:name', 'hidden'),
        ).rejects.toThrow('WRONGTYPE');
      });
      expect(outline(profile)).toEqual(['BLPOP jobs:*', 'SET user:*:name', 'LPUSH user:*:name!']);
      const server =
        name === 'redis-oldest' ? {} : { host: '127.0.0.1', port: Number(new URL(urls.redis).port), database: '0' };
      expect(profile.spans[0]).toMatchObject({ group: 'cache', location: marked(import.meta.filename, 'pop') });
      expect(profile.spans[0]!.attributes).toEqual({
        system: 'redis',
        pool: expect.any(Number),
        idle: true,
        ...server,
      });
      expect(profile.spans[0]!.duration).toBeGreaterThan(95);
      expect(JSON.stringify(profile)).not.toContain('hidden');
    });

    test('each command of a transaction or a pipeline is a span', async () => {
      const client = await open();
      start(client);
      const profile = await profileOf(async () => {
        await client.multi().set('a', '1').get('a').exec();
        await (isIoredis
          ? client.pipeline().get('b').get('c').exec()
          : client.multi().get('b').get('c').execAsPipeline());
      });
      expect(outline(profile)).toEqual(['MULTI', 'SET a', 'GET a', 'EXEC', 'GET b', 'GET c']);
    });

    test('20 concurrent scopes keep their own commands, from before the connection is up', async () => {
      const client = await open();
      start(client);
      await expectOwnScopes((key) => client.get(key));
    });

    if (isIoredis)
      test('automatic pipelining keeps the scopes apart', async () => {
        const client = ioredis(name, { enableAutoPipelining: true });
        start(client);
        await expectOwnScopes((key) => client.get(key));
      });
  });
});

test.each(['redis', 'redis-5'])("a pool of %s runs a waiting command in its caller's scope", async (name) => {
  record();
  const pool = require(name).createClient({ url: urls.redis }).createPool({ minimum: 1, maximum: 1 });
  await pool.connect();
  onTestFinished(() => pool.destroy());
  await expectOwnScopes((key) => pool.get(key));
});

test('a client of redis 4 is refused, with the way out', async () => {
  const client = await nodeRedis('redis-oldest');
  expect(() => record(client)).toThrow('With no argument');
});

test("the cluster clients' commands keep their scopes", async () => {
  const server = await startRedis([
    '--cluster-enabled',
    'yes',
    '--cluster-announce-ip',
    '127.0.0.1',
    '--cluster-port',
    String(await freePort()),
  ]);
  onTestFinished(() => server.stop());
  const admin = new (require('ioredis'))(server.url);
  await admin.cluster('ADDSLOTSRANGE', 0, 16383);
  await vi.waitFor(async () => expect(await admin.cluster('INFO')).toContain('cluster_state:ok'), {
    timeout: 30_000,
    interval: 200,
  });
  admin.disconnect();
  record();
  const { password } = new URL(server.url);
  const first = new (require('ioredis').Cluster)([{ host: '127.0.0.1', port: server.port }], {
    redisOptions: { password },
  });
  await expectOwnScopes((key) => first.get(key)).finally(() => first.disconnect());
  const second = require('redis').createCluster({ rootNodes: [{ url: server.url }], defaults: { password } });
  await second.connect();
  await expectOwnScopes((key) => second.get(key)).finally(() => second.destroy());
});
