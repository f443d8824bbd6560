import { readdirSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { Debug } from '@splitwatch/core';
import { tempDir } from '@splitwatch/test-support/temp';
import { expect, test, vi } from 'vitest';
import { DirectoryStore } from './directory-store.ts';
import { SharedStore } from './shared-store.ts';

const empty = new Debug().getProfile();
const profileOf = (id) => ({ ...empty, id: `${id}` });
const ids = async (store) => (await store.list()).map(({ id }) => id);

test('a burst leaves the newest 500 for other processes, and builds no others', async () => {
  const path = tempDir();
  const store = new SharedStore(() => path, expect.unreachable);
  store.save(profileOf('old'));
  const build = vi.fn(profileOf);
  for (let id = 0; id < 700; id++) store.saveLater(() => build(id), expect.unreachable);
  const newest = Array.from({ length: 500 }, (_, index) => `${699 - index}`);
  await vi.waitUntil(() => build.mock.calls.length === 500, { timeout: 10_000 });
  expect(await ids(new DirectoryStore({ path }))).toEqual(newest);
  expect(readdirSync(path)).toHaveLength(500);
});

test('a reader sees what is waiting, even after the folder was removed', async () => {
  const path = join(tempDir(), 'profiles');
  const store = new SharedStore(() => path, expect.unreachable);
  store.save(profileOf('lost'));
  rmSync(path, { recursive: true });
  store.saveLater(() => profileOf('a'), expect.unreachable);
  expect(await store.get('a')).toEqual(profileOf('a'));
  store.saveLater(() => profileOf('b'), expect.unreachable);
  expect(await ids(store)).toEqual(['b', 'a']);
});

test('a profile that cannot be stored is reported, and the next is kept', async () => {
  const store = new SharedStore(tempDir, expect.unreachable);
  const onError = vi.fn();
  for (const id of ['../a', 'b']) store.saveLater(() => profileOf(id), onError);
  expect(await ids(store)).toEqual(['b']);
  expect(onError).toHaveBeenCalledExactlyOnceWith(expect.objectContaining({ message: expect.stringMatching(/id/) }));
});

test('what the folder refuses is kept in memory, and the folder is used again once it can be', async () => {
  const path = join(tempDir(), 'profiles');
  const onTrouble = vi.fn();
  const store = new SharedStore(() => path, onTrouble);
  const at = (second) => ({ ...profileOf(second), startedAt: new Date(second * 1000).toISOString() });
  await store.list();
  rmSync(path, { recursive: true });
  writeFileSync(path, '');
  store.save(at(2));
  expect(onTrouble).toHaveBeenCalledExactlyOnceWith(expect.objectContaining({ code: expect.any(String) }), path);
  expect(await ids(store)).toEqual(['2']);
  rmSync(path);
  for (const second of [1, 3]) store.save(at(second));
  expect([await ids(store), await store.get('2'), readdirSync(path).length]).toEqual([['3', '2', '1'], at(2), 2]);
});
