import { currentLogContext } from '@splitwatch/runtime';
import { fakeOurTimers } from '@splitwatch/test-support/fake-timers';
import fc from 'fast-check';
import { expect, test, vi } from 'vitest';
import { QueuedWriter, type Transport } from '../../index.ts';
import type { Entry } from '../../log/entry.ts';
import { MemoryWriter } from '../memory-writer.ts';
import { logTo, numbered } from './fixtures/logging.ts';

const messages = (entries: readonly Entry[]): string[] => entries.map((entry) => entry.message);

function destination(): Transport & { batches: string[][]; down: boolean; tries: number } {
  return {
    name: 'test',
    batches: [],
    down: false,
    tries: 0,
    async send(entries) {
      this.tries++;
      if (this.down) throw new Error('down');
      if (entries.some((entry) => entry.message.startsWith('bad'))) throw new RangeError('bad row');
      this.batches.push(messages(entries));
    },
    isRefusal: (error) => error instanceof RangeError,
  };
}

test('entries go in order and in batches, with no flush', async () => {
  fakeOurTimers();
  const to = destination();
  const { log } = logTo(new QueuedWriter(to, { batchSize: 10 }));
  for (const text of numbered(25)) log.info(text);
  await vi.advanceTimersByTimeAsync(100);
  expect(to.batches.map((batch) => batch.length)).toEqual([10, 10, 5]);
  expect(to.batches.flat()).toEqual(numbered(25));
});

test('large entries make smaller batches', async () => {
  const to = destination();
  const { log } = logTo(new QueuedWriter(to));
  for (let count = 0; count < 5; count++) log.info('x'.repeat(400_000));
  await log.flush();
  expect(to.batches.map((batch) => batch.length)).toEqual([2, 2, 1]);
});

test('an outage is reported once and retried with backoff, and then all arrives', async () => {
  fakeOurTimers();
  const to = Object.assign(destination(), { down: true });
  const { log, errors } = logTo(new QueuedWriter(to));
  log.info('kept');
  await vi.advanceTimersByTimeAsync(60_000);
  expect(to.tries).toBeGreaterThan(5);
  expect(to.tries).toBeLessThan(15);
  to.down = false;
  await vi.advanceTimersByTimeAsync(30_000);
  expect(to.batches).toEqual([['kept']]);
  expect(errors).toEqual(['test: down; entries are queued and will be retried']);
});

test('a full queue counts and reports what it drops', async () => {
  const to = destination();
  const writer = new QueuedWriter(to, { maxQueue: 10 });
  const { log, errors } = logTo(writer);
  for (const text of numbered(25)) log.info(text);
  await log.flush();
  expect(to.batches.flat()).toEqual(numbered(10));
  expect(errors).toEqual(['test: 15 entries lost: the queue was full']);
  expect(writer.stats).toEqual({ queued: 0, delivered: 10, diverted: 0, lost: 15 });
});

test('the queue is bounded in bytes too, attributes included', () => {
  const fallback = new MemoryWriter();
  const writer = new QueuedWriter(destination(), { maxQueueSize: '35KB', fallback });
  const { log } = logTo(writer);
  for (const text of numbered(5)) log.info(text, { body: ['x'.repeat(10_000)] });
  expect(messages(fallback.entries)).toEqual(['entry 3', 'entry 4']);
});

test('only the refused entries of a batch are set aside', async () => {
  await fc.assert(
    fc.asyncProperty(fc.array(fc.boolean(), { maxLength: 12 }), async (bad) => {
      const to = destination();
      const fallback = new MemoryWriter();
      const { log } = logTo(new QueuedWriter(to, { fallback }));
      const texts = bad.map((isBad, index) => `${isBad ? 'bad' : 'good'} ${index}`);
      for (const text of texts) log.info(text);
      await log.close();
      expect(to.batches.flat()).toEqual(texts.filter((_, index) => !bad[index]));
      expect(messages(fallback.entries)).toEqual(texts.filter((_, index) => bad[index]));
    }),
  );
});

test('a flush in an outage reports and keeps the entries; a close reports them as lost', async () => {
  const to = Object.assign(destination(), { down: true });
  const writer = new QueuedWriter(to, { deadline: 30 });
  const { log, errors } = logTo(writer);
  log.info('one');
  await log.flush();
  expect(errors.at(-1)).toBe('test: 1 entry still queued after 30 ms (down)');
  expect(writer.stats.queued).toBe(1);
  await log.close();
  expect(errors.at(-1)).toBe('test: 1 entry lost: not delivered within 30 ms (down)');
});

test('a flush in an outage hands the queue to the fallback', async () => {
  const to = Object.assign(destination(), { down: true });
  const fallback = new MemoryWriter();
  const { log, errors } = logTo(new QueuedWriter(to, { deadline: 30, fallback }));
  log.info('one');
  await log.flush();
  to.down = false;
  log.info('two');
  await log.flush();
  expect(messages(fallback.entries)).toEqual(['one']);
  expect(to.batches).toEqual([['two']]);
  expect(errors.at(-1)).toContain('1 entry written to the fallback');
});

test('what the fallback fails to take is counted as lost', async () => {
  const write = (): never => {
    throw new Error('disk gone');
  };
  const { log, errors } = logTo(new QueuedWriter(destination(), { fallback: { write } }));
  log.info('bad');
  await log.flush();
  expect(errors).toEqual(['test: 1 entry lost: the fallback failed (disk gone); refused (bad row)']);
});

test('a flush outlasts the deadline for as long as entries keep arriving, and close waits out only one', async () => {
  fakeOurTimers();
  let down = false;
  const send = (): Promise<void> => new Promise((resolve) => down || setTimeout(resolve, 3000));
  const writer = new QueuedWriter({ name: 'slow', send }, { batchSize: 1 });
  const { log, errors } = logTo(writer);
  for (const text of numbered(4)) log.info(text);
  await Promise.all([log.flush(), vi.advanceTimersByTimeAsync(13_000)]);
  expect(errors).toEqual([]);
  down = true;
  log.info('stuck');
  await Promise.all([log.close(), vi.advanceTimersByTimeAsync(5001)]);
  expect(writer.stats).toMatchObject({ delivered: 4, lost: 1 });
});

test('a send that hangs is cut off and tried again', async () => {
  const send = vi.fn<Transport['send']>(async () => {}).mockImplementationOnce(() => new Promise(() => {}));
  const reset = vi.fn();
  const { log, errors } = logTo(new QueuedWriter({ name: 'test', send, reset }, { timeout: 20 }));
  log.info('one');
  await log.flush();
  expect([send.mock.calls.length, reset.mock.calls.length]).toEqual([2, 1]);
  expect(errors[0]).toContain('no answer in 20 ms');
});

test('a transport may take part of a batch', async () => {
  const taken: string[] = [];
  const send = async ([first]: readonly Entry[]): Promise<number> => Math.min(taken.push(first!.message), 1);
  const { log } = logTo(new QueuedWriter({ name: 'test', send }));
  for (const text of numbered(3)) log.info(text);
  await log.flush();
  expect(taken).toEqual(numbered(3));
});

test('ready rejects with the name and the code, and without the password', async () => {
  const ready = (): Promise<void> => Promise.reject(Object.assign(new Error('hunter2 is wrong'), { code: 'EAUTH' }));
  const { log } = logTo(new QueuedWriter({ ...destination(), password: 'hunter2', ready }));
  await expect(log.ready()).rejects.toMatchObject({ message: 'test: [redacted] is wrong', code: 'EAUTH' });
});

test('sending is no part of the request that logged', async () => {
  const contexts: unknown[] = [];
  const { log } = logTo(new QueuedWriter({ name: 'test', send: async () => contexts.push(currentLogContext()) }));
  await log.withContext({ user: 'ada' }, () => {
    log.info('one');
    return log.flush();
  });
  expect(contexts).toEqual([undefined]);
});

test('mistakes in the options throw at once', () => {
  expect(() => new QueuedWriter({} as Transport)).toThrow('a name and a send(entries) method');
  expect(() => new QueuedWriter(destination(), { maxQueueSize: 'big' })).toThrow('"maxQueueSize"');
  expect(() => new QueuedWriter(destination(), { deadline: 2 ** 31 })).toThrow('"deadline"');
});
