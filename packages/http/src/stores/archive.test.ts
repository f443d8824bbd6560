import { setImmediate } from 'node:timers/promises';
import { Debug } from '@splitwatch/core';
import { realTimers } from '@splitwatch/runtime';
import { expect, onTestFinished, test, vi } from 'vitest';
import { Archive } from './archive.ts';

test('each cause of failure is reported once, until the store has recovered', async () => {
  const now = vi.spyOn(realTimers, 'now').mockReturnValue(0);
  onTestFinished(() => now.mockRestore());
  const reported: string[] = [];
  const store = { save: vi.fn(), get: vi.fn(), list: vi.fn() };
  const archive = new Archive(store, (error: any) => reported.push(error.cause.code));
  async function save(...codes: string[]) {
    for (const code of codes) {
      store.save.mockImplementation(async ({ id }) => {
        if (code !== 'fine') throw Object.assign(new Error(`cannot write ${id}`), { code });
      });
      archive.save(new Debug().getProfile());
      await setImmediate();
    }
  }
  await save('ENOSPC', 'ENOSPC', 'fine', 'ENOSPC', 'EROFS');
  now.mockReturnValue(60_000);
  await save('ENOSPC', 'EROFS');
  expect(reported).toEqual(['ENOSPC', 'EROFS']);
  now.mockReturnValue(120_000);
  await save('fine', 'ENOSPC', 'ENOSPC');
  expect(reported).toEqual(['ENOSPC', 'EROFS', 'ENOSPC']);
});
