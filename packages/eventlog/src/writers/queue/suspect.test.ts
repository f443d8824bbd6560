import { fakeOurTimers } from '@splitwatch/test-support/fake-timers';
import fc from 'fast-check';
import { expect, test, vi } from 'vitest';
import { MemoryWriter, QueuedWriter, type Transport } from '../../index.ts';
import { logTo, numbered, PATIENT } from './fixtures/logging.ts';

/** Logs the messages to a transport that fails, with no word on why, whenever `fails` says so. */
async function deliver(messages: string[], fails: (batch: string[]) => boolean, more: Partial<Transport> = {}) {
  if (!vi.isFakeTimers()) fakeOurTimers();
  const sent: string[] = [];
  const fallback = new MemoryWriter();
  const send: Transport['send'] = async (entries) => {
    const batch = entries.map(({ message }) => message);
    if (fails(batch)) throw Object.assign(new Error('write EPIPE'), { code: 'EPIPE' });
    sent.push(...batch);
  };
  const writer = new QueuedWriter({ name: 'picky', send, ...more }, { fallback });
  const { log } = logTo(writer);
  for (const message of messages) log.info(message);
  await vi.advanceTimersByTimeAsync(3_600_000);
  return { sent, setAside: fallback.entries.map(({ message }) => message), stats: writer.stats };
}

test('entries that always fail are set aside, and all others arrive once', async () => {
  await fc.assert(
    fc.asyncProperty(fc.uniqueArray(fc.nat(60), { minLength: 1, maxLength: 4 }), async (places) => {
      const messages = numbered(100);
      const bad = messages.filter((_, index) => places.includes(index));
      const { sent, setAside, stats } = await deliver(messages, (batch) => batch.some((one) => bad.includes(one)));
      expect(setAside).toEqual(bad);
      expect(sent.sort()).toEqual(messages.filter((one) => !bad.includes(one)).sort());
      expect(stats).toEqual({ queued: 0, delivered: 100 - bad.length, diverted: bad.length, lost: 0 });
    }),
    { numRuns: 25 },
  );
});

test('a long outage sets nothing aside, and keeps the order', async () => {
  const until = Date.now() + 600_000;
  expect(await deliver(numbered(100), () => Date.now() < until)).toMatchObject({ sent: numbered(100), setAside: [] });
});

test('while the destination cannot be reached, no batch is split', async () => {
  const sizes: number[] = [];
  await deliver(numbered(100), (batch) => sizes.push(batch.length) < 10, { ready: () => Promise.reject(new Error()) });
  expect(sizes).toEqual(Array(10).fill(100));
});

test('a writer that was used under fake timers goes on under real ones', async () => {
  const sent: unknown[] = [];
  const { log } = logTo(new QueuedWriter({ name: 'stub', send: async (entries) => void sent.push(...entries) }));
  vi.useFakeTimers();
  log.info('fake');
  vi.useRealTimers();
  log.info('real');
  await vi.waitFor(() => expect(sent).toMatchObject([{ message: 'fake' }, { message: 'real' }]), PATIENT);
});
