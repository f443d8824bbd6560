import { setImmediate as tick } from 'node:timers/promises';
import { expect, test } from 'vitest';
import { HoldingWriter, type HoldingWriterOptions } from '../index.ts';
import type { EventLog } from '../registry/event-log.ts';
import { MemoryWriter } from './memory-writer.ts';
import { logTo, numbered } from './queue/fixtures/logging.ts';

function holding(options?: HoldingWriterOptions): { log: EventLog; written: () => string[] } {
  const memory = new MemoryWriter();
  const { log } = logTo(new HoldingWriter(memory, options), { levels: { sql: 90 } });
  return { log, written: () => memory.entries.map((entry) => entry.message) };
}

test('of two overlapping requests, only the one that fails gets its debug entries written', async () => {
  const { log, written } = holding();
  const request = (name: string, fails: boolean): Promise<void> =>
    log.withContext({ requestId: name }, async () => {
      log.debug(`${name} begins`);
      await tick();
      log.withContext({ step: 2 }, () => log.debug(`${name} nested`));
      if (fails) log.error(`${name} failed`);
      else log.info(`${name} done`);
    });
  await Promise.all([request('a', false), request('b', true)]);
  await log.flush();
  expect(written()).toEqual(['a done', 'b begins', 'b nested', 'b failed']);
});

test('an entry is released once, and entries outside any flow count as one flow', () => {
  const { log, written } = holding();
  log.debug('one');
  log.withContext({}, () => log.error('elsewhere'));
  log.error('first');
  log.debug('two');
  log.critical('second');
  expect(written()).toEqual(['elsewhere', 'one', 'first', 'two', 'second']);
});

test('the newest entries are kept, and the rest counted', () => {
  const { log, written } = holding({ maxEntries: 2 });
  for (const text of numbered(5)) log.debug(text);
  log.error('failed');
  expect(written()).toEqual(['3 entries before this one could not be held', 'entry 3', 'entry 4', 'failed']);
});

test('the levels can be chosen, and audit entries are never held', () => {
  const { log, written } = holding({ hold: 'notice', release: 25 });
  log.log('query', 'sql');
  log.success_audit('login');
  log.warning('slow');
  expect(written()).toEqual(['login', 'query', 'slow']);
  expect(() => holding({ hold: 'error' })).toThrow('more severe than "hold"');
});

test('a writer that throws for a held entry still gets the error', () => {
  const written: string[] = [];
  const { log, errors } = logTo(
    new HoldingWriter({
      write({ message }) {
        if (message === 'held') throw new Error('cannot');
        written.push(message);
      },
    }),
  );
  log.debug('held');
  log.error('failed');
  expect([written, errors]).toEqual([['failed'], ['cannot']]);
});
