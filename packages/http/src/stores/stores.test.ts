import { cpSync, promises, readdirSync, readFileSync, rmSync, statSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { Debug, type Profile } from '@splitwatch/core';
import { runScript } from '@splitwatch/test-support/child';
import { describeWith } from '@splitwatch/test-support/describe-with';
import { fakeOurTimers } from '@splitwatch/test-support/fake-timers';
import { INSTALL_REDIS, redisPath, startRedis } from '@splitwatch/test-support/redis';
import type { TestServer } from '@splitwatch/test-support/server-process';
import { tempDir } from '@splitwatch/test-support/temp';
import { createClient } from 'redis';
import { afterAll, beforeAll, describe, expect, onTestFinished, test, vi } from 'vitest';
import { eventually } from '../fixtures/frameworks.ts';
import { DirectoryStore, MemoryStore, RedisStore } from '../index.ts';
import { Archive } from './archive.ts';

type Store = MemoryStore | DirectoryStore | RedisStore;

const VERSION_1 = new URL('../fixtures/stores-v1/', import.meta.url);

function profileOf(name: string): Profile {
  const debug = new Debug();
  return debug.scope(name, () => {
    debug.log(`日本語😀 ${name}`);
    return debug.getProfile();
  });
}

async function names(store: Pick<Archive | Store, 'list'>): Promise<string[]> {
  return (await store.list()).map(({ name }) => name);
}

function contract(make: (maxProfiles: number) => Store): void {
  test('gives back what was saved, newest first, and keeps only so many', async () => {
    const store = make(3);
    expect(await store.list()).toEqual([]);
    const profiles = ['a', 'b', 'c', 'd', 'e'].map(profileOf);
    for (const profile of profiles) await store.save(profile);
    expect(await names(store)).toEqual(['e', 'd', 'c']);
    expect((await store.list())[0]).toMatchObject({ id: profiles[4]!.id, messages: 1, queries: 0, findings: 0 });
    expect(await store.get(profiles[2]!.id)).toEqual(profiles[2]);
    for (const id of [profiles[1]!.id, '../x', '']) expect(await store.get(id)).toBeUndefined();
  });

  test('is cleared, and goes on taking profiles', async () => {
    const store = make(3);
    const old = profileOf('old');
    await store.save(old);
    await store.clear();
    await store.save(profileOf('new'));
    expect([await names(store), await store.get(old.id)]).toEqual([['new'], undefined]);
  });

  test('takes many saves at once', async () => {
    const store = make(10);
    await Promise.all(Array.from({ length: 50 }, (_, n) => store.save(profileOf(`${n}`))));
    expect(await names(store)).toEqual(Array.from({ length: 10 }, (_, n) => `${49 - n}`));
  });

  test('refuses a wrong limit', () => expect(() => make(0)).toThrow('option "maxProfiles" accepts a whole number'));
}

describe('MemoryStore', () => {
  contract((maxProfiles) => new MemoryStore({ maxProfiles }));

  test('is bounded in bytes', async () => {
    const store = new MemoryStore({ maxBytes: (JSON.stringify(profileOf('a')).length * 2.5) | 0 });
    for (const name of ['a', 'b', 'c']) store.save(profileOf(name));
    expect(await names(store)).toEqual(['c', 'b']);
  });

  test('never makes a profile that newer ones push out first', async () => {
    const store = new MemoryStore({ maxProfiles: 2 });
    const make = vi.fn(profileOf);
    for (const name of ['a', 'b', 'c', 'd']) store.saveLater(() => make(name));
    expect([await names(store), make.mock.calls]).toEqual([
      ['d', 'c'],
      [['c'], ['d']],
    ]);
  });

  test('a finished profile takes its turn as it was, and builds none that wait', async () => {
    const store = new MemoryStore({ maxProfiles: 3 });
    const make = vi.fn(profileOf);
    for (const name of ['a', 'b']) store.saveLater(() => make(name));
    const finished = profileOf('c');
    store.save(finished);
    finished.name = 'changed';
    store.saveLater(() => make('d'));
    expect(make).not.toHaveBeenCalled();
    expect([await names(store), store.get(finished.id)?.name]).toEqual([['d', 'c', 'b'], 'c']);
  });

  test('finished profiles count towards maxBytes only until they are pushed out', async () => {
    const store = new MemoryStore({ maxProfiles: 3, maxBytes: JSON.stringify(profileOf('a')).length * 4 });
    for (const name of 'abcdefghij') {
      store.saveLater(() => profileOf(name));
      store.save(profileOf(name.toUpperCase()));
    }
    expect(await names(store)).toEqual(['J', 'j', 'I']);
  });
});

describe('DirectoryStore', () => {
  contract((maxProfiles) => new DirectoryStore({ path: join(tempDir(), 'new'), maxProfiles }));

  test('shares private files with another instance, and leaves other files alone', async () => {
    const path = tempDir();
    writeFileSync(join(path, 'notes.json'), '{}');
    const [one, other] = [1, 2].map(() => new DirectoryStore({ path, maxProfiles: 1 }));
    for (const name of ['a', 'b']) await one!.save(profileOf(name));
    expect(await names(other!)).toEqual(['b']);
    const [file, ...rest] = readdirSync(path).sort();
    expect([statSync(join(path, file!)).mode & 0o777, rest]).toEqual([0o600, ['notes.json']]);
  });

  test('removes each old file once, however many saves are under way', async () => {
    const path = tempDir();
    const unlink = vi.spyOn(promises, 'unlink');
    onTestFinished(() => unlink.mockRestore());
    const store = new DirectoryStore({ path, maxProfiles: 20 });
    await Promise.all(Array.from({ length: 200 }, (_, n) => store.save(profileOf(`${n}`))));
    expect(readdirSync(path)).toHaveLength(20);
    expect(unlink).toHaveBeenCalledTimes(180);
  });

  test('outlives a damaged file and the loss of its folder', async () => {
    const path = tempDir();
    const store = new DirectoryStore({ path });
    rmSync(path, { recursive: true });
    expect(await names(store)).toEqual([]);
    await store.save(profileOf('a'));
    writeFileSync(join(path, '1000000000000-bad.profile.json'), '{"version":');
    expect(await names(store)).toEqual(['a']);
    await expect(store.get('bad')).rejects.toThrow('Not a valid profile');
  });

  test('refuses a path that is a file, and an id that is a path', async () => {
    expect(() => new DirectoryStore({ path: import.meta.filename })).toThrow('option "path" must name a folder');
    await expect(new DirectoryStore({ path: tempDir() }).save({ ...profileOf('a'), id: 'a/b' })).rejects.toThrow('id');
  });

  test('opens a folder of version 1', async () => {
    const path = tempDir();
    cpSync(new URL('directory', VERSION_1), path, { recursive: true });
    const store = new DirectoryStore({ path });
    const [summary] = await store.list();
    expect(summary).toMatchObject({ method: 'GET', url: '/cart', status: 200 });
    expect((await store.get(summary!.id))!.messages[0]!.message).toBe('added');
  });
});

describeWith('RedisStore', redisPath, INSTALL_REDIS, () => {
  let redis: TestServer;
  let count = 0;
  beforeAll(async () => {
    redis = await startRedis();
  });
  afterAll(() => redis.stop());

  function make(options = {}): RedisStore {
    const store = new RedisStore({ url: redis.url, prefix: `test${count++}:`, ...options });
    onTestFinished(() => store.close());
    return store;
  }

  contract((maxProfiles) => make({ maxProfiles }));

  test('profiles expire', async () => {
    const [store, profile] = [make({ maxAge: 50 }), profileOf('a')];
    await store.save(profile);
    await eventually(async () => expect([await store.list(), await store.get(profile.id)]).toEqual([[], undefined]));
  });

  test('fails while the server is down, without its password, and works when it is back', async () => {
    const store = make();
    await store.save(profileOf('before'));
    await redis.restart(() =>
      expect(store.list()).rejects.toThrow(/^Redis at 127\.0\.0\.1:\d+: (?!.*redis-password)./),
    );
    await store.save(profileOf('after'));
    expect(await names(store)).toEqual(['after']);
    await expect(make({ url: redis.url.replace('redis-password', 'hunter2') }).list()).rejects.toThrow(/WRONGPASS/);
  });

  test("opens keys of version 1 through the app's own client, which it leaves open", async () => {
    const client = await createClient({ url: redis.url }).connect();
    onTestFinished(() => client.destroy());
    for (const command of JSON.parse(readFileSync(new URL('redis.json', VERSION_1), 'utf8')))
      await client.sendCommand(command);
    const store = new RedisStore({ client });
    const [summary] = await store.list();
    expect(summary).toMatchObject({ method: 'GET', url: '/cart', status: 200 });
    await store.close();
    expect((await store.get(summary!.id))!.messages[0]!.message).toBe('added');
  });

  test('a script gets its answer and then ends', async () => {
    const code = `import { RedisStore } from 'splitwatch/http';
      console.log(await new RedisStore({ url: process.env.STORE, prefix: 'script:' }).list());`;
    expect(await runScript(code, { env: { STORE: redis.url } })).toMatchObject({ code: 0, stdout: '[]\n' });
  });

  test('refuses wrong options without repeating a password', () => {
    expect(() => new RedisStore({})).toThrow('one of the options "url" and "client"');
    expect(() => new RedisStore({ url: ':hunter2@host' })).toThrow(/^(?!.*hunter2).*option "url" accepts/);
  });
});

test('a store that hangs is given up on, and saves do not pile up behind it', async () => {
  fakeOurTimers();
  const errors: string[] = [];
  const store = { save: () => new Promise<void>(() => {}), get: () => undefined, list: () => [] };
  const archive = new Archive(store, (error) => errors.push((error as Error).message));
  const profiles = Array.from({ length: 501 }, () => profileOf('a'));
  for (const profile of profiles) archive.save(profile);
  expect(errors).toEqual([expect.stringContaining('500 are waiting')]);
  expect(await archive.get(profiles[0]!.id)).toMatchObject(profiles[0]);
  await vi.advanceTimersByTimeAsync(5000);
  expect([errors.length, await names(archive)]).toEqual([2, []]);
});
