import { expect, onTestFinished, test, vi } from 'vitest';
import { TraceLog } from '../kinds/trace-log.ts';
import { EventLog } from '../registry/event-log.ts';
import { MemoryWriter } from '../writers/memory-writer.ts';
import { levelFromSyslog } from './levels.ts';

function open<T extends EventLog>(log: T) {
  const writer = new MemoryWriter();
  log.addRule({ writer });
  return { log, entries: writer.entries };
}

test('methods work apart from their log, and keep the call site', async () => {
  const { log, entries } = open(new EventLog({ location: true }));
  await Promise.reject(new Error('declined')).catch(log.error);
  const { info, log: write } = log.child({ a: 1 });
  const { trace } = new TraceLog(log);
  (function checkout() {
    info('one');
    write('two', 'notice');
    trace('three');
  })();
  const location = { function: 'checkout' };
  expect(entries).toMatchObject([
    { level: 'error', message: 'Error: declined' },
    { message: 'one', attributes: { a: 1 }, location },
    { level: 'notice', location },
    { message: 'three', location },
  ]);
});

test("a subclass's method, and a spy on the log or its prototype, are what gets called", () => {
  class Loud extends EventLog {
    override error(message: unknown) {
      super.error(`${message}!`);
    }
  }
  const { log, entries } = open(new Loud());
  const spies = [vi.spyOn(EventLog.prototype, 'info'), vi.spyOn(log, 'notice')];
  onTestFinished(() => void vi.restoreAllMocks());
  for (const method of [log.error, log.info, log.notice]) method('a');
  expect(entries.map(({ message }) => message)).toEqual(['a!', 'a', 'a']);
  expect(spies.map((spy) => spy.mock.calls)).toEqual([[['a']], [['a']]]);
});

const error = new Error('declined');
const kept = expect.objectContaining({ $type: 'Error', message: 'declined' });

test.each([
  [['x', { order: 25 }, error], 'x', { order: 25, error: kept }],
  [['x', error, { order: 25 }, error], 'x', { error: kept, order: 25, _error: kept }],
  [['x', { a: 1 }, { b: 2 }, { a: 3 }], 'x', { a: 1, b: 2, args: [{ a: 3 }] }],
  [['x', 1, null, 'b'], 'x', { value: 1, args: [null, 'b'] }],
  [['x', undefined, error], 'x', { error: kept }],
  [['%s has %d items, 5%%', 'ada', 3], 'ada has 3 items, 5%', {}],
  [['a %s', 'x', 'y', { b: 1 }], 'a x', { value: 'y', b: 1 }],
  [['%s and %s', 1n], '1n and %s', {}],
  [[{ order: 25 }, 'paid %d', 3, error], 'paid 3', { order: 25, error: kept }],
  [['got %o from %s', { token: 't' }, 'ada'], "got { token: '[redacted]' } from ada", { token: '[redacted]' }],
  [['GET /%d0%b0', { a: 1 }, error], 'GET /%d0%b0', { a: 1, error: kept }],
  [['100%s 5%%', { a: 1 }], '100%s 5%%', { a: 1 }],
])('no argument is lost (%#)', ([first, ...rest], message, attributes) => {
  const { log, entries } = open(new EventLog());
  log.info(first, ...rest);
  expect([entries[0]?.message, entries[0]?.attributes]).toEqual([message, attributes]);
});

test('log() keeps later arguments, with a level or without', () => {
  const { log, entries } = open(new EventLog());
  log.log('x', 'error', { a: 1 }, error);
  log.log('x', { a: 1 } as never, error);
  expect(entries.map(({ attributes }) => attributes)).toEqual(Array(2).fill({ a: 1, error: kept }));
});

test('a syslog severity is converted', () => {
  expect([0, 1, 2, 3, 4, 5, 6, 7].map(levelFromSyslog).join()).toBe(
    'emergency,alert,critical,error,warning,notice,info,debug',
  );
  for (const wrong of [8, -1, 1.5, 'length']) expect(() => levelFromSyslog(wrong as never)).toThrow('from 0 to 7');
});
