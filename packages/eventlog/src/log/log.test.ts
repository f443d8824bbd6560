import { readFileSync } from 'node:fs';
import { runScript } from '@splitwatch/test-support/child';
import { describe, expect, test, vi } from 'vitest';
import { EventLog } from '../registry/event-log.ts';
import { MemoryWriter } from '../writers/memory-writer.ts';
import { levelName, levelRank } from './levels.ts';
import type { EventLogOptions } from './log-options.ts';

function open(options: EventLogOptions = {}) {
  const onError = vi.fn();
  const log = new EventLog({ onError, ...options });
  const writer = new MemoryWriter();
  log.addRule({ writer });
  const errors = () => onError.mock.calls.map(([error]) => error.message);
  return { log, entries: writer.entries, errors, messages: () => writer.entries.map((entry) => entry.message) };
}

// Rules and events, with the rules that each event reached in PHP's ezcLog.
const routing = readFileSync(new URL('./fixtures/ezc-routing.jsonl', import.meta.url), 'utf8')
  .trim()
  .split('\n')
  .map((line) => JSON.parse(line));

test.each(routing)('routes as ezcLog does (%#)', ({ rules, events }) => {
  const log = new EventLog();
  const reached: number[] = [];
  for (const [index, rule] of rules.entries()) log.addRule({ ...rule, writer: { write: () => reached.push(index) } });
  for (const { level, source, category, reaches } of events) {
    log.log('event', level, { source, category });
    expect(reached.splice(0)).toEqual(reaches);
  }
});

test('an entry has its time, level, source, category and attributes', () => {
  const { log, entries } = open({ source: 'shop', clock: () => 1000 });
  log.log('added', undefined, { category: 'cart', user: 25 });
  log.raw('----');
  const base = { time: 1000, level: 'info', rank: 75, source: 'shop' };
  expect(entries).toStrictEqual([
    { ...base, category: 'cart', message: 'added', attributes: { user: 25 } },
    { ...base, category: 'default', message: '----', attributes: {}, raw: true },
  ]);
});

test('an error may stand for the message or for the attributes', () => {
  const { log, entries } = open();
  log.error(new TypeError('bad'), { error: 'mine' });
  log.error('failed', new Error('why'));
  log.info('list', [1, 2]);
  expect(entries).toMatchObject([
    { message: 'TypeError: bad', attributes: { error: 'mine', _error: { name: 'TypeError' } } },
    { message: 'failed', attributes: { error: { message: 'why' } } },
    { attributes: { value: [1, 2] } },
  ]);
});

test('attributes may come before the message, or in place of the level', () => {
  const { log, entries, errors } = open();
  log.info({ user: 1 }, 'hello' as any);
  log.log('hello', { user: 1 } as any);
  expect(entries).toMatchObject(Array(2).fill({ level: 'info', message: 'hello', attributes: { user: 1 } }));
  expect(errors()).toEqual([]);
});

describe('levels', () => {
  test('each has a method and a rank', () => {
    const { log, entries } = open();
    const ranks = {
      debug: 100,
      info: 75,
      success_audit: 70,
      failed_audit: 60,
      notice: 50,
      warning: 25,
      warn: 25,
      error: 10,
      critical: 5,
      fatal: 5,
      alert: 3,
      emergency: 1,
    };
    for (const name of Object.keys(ranks)) (log as any)[name](name);
    expect(Object.fromEntries(entries.map((entry) => [entry.message, entry.rank]))).toEqual(ranks);
  });

  test('are given by name, alias or rank', () => {
    expect([levelName(25), levelName('NOTIFY'), levelRank('Err'), levelRank('fatal')]).toEqual([
      'warning',
      'warning',
      10,
      5,
    ]);
    expect(() => levelName(26)).toThrow('Unknown level 26');
    const log = new EventLog({ levels: { SQL: 90 } });
    expect([log.levelName(90), log.levelRank('sql')]).toEqual(['sql', 90]);
  });

  test("the audit levels pass any threshold but 'off', though not a rule's minLevel", () => {
    const { log, messages } = open({ level: 'error' });
    const severe = new MemoryWriter();
    log.addRule({ writer: severe, minLevel: 'error' });
    log.warning('mild');
    log.success_audit('login');
    log.error('bad');
    log.level = 'OFF';
    log.failed_audit('unseen');
    log.emergency('unseen');
    expect([messages(), severe.entries.length, log.level]).toEqual([['login', 'bad'], 1, 'off']);
  });

  test('an unknown one is reported, and the entry is kept', () => {
    const { log, entries, errors } = open({ level: 'error' });
    log.log('kept', 'loud');
    expect([entries[0]?.level, errors()]).toEqual(['error', [expect.stringContaining('Unknown level "loud"')]]);
  });
});

test.each([
  [() => new EventLog({ level: 'loud' }), /"level" accepts a level \(debug.*or 'off'; got "loud"/],
  [() => new EventLog({ levle: 'info' } as any), /unknown option "levle"/],
  [() => new EventLog({ levels: { sql: 75 } }), /rank from 1 to 32767 that no level has/],
  [() => new EventLog({ levels: { warn: 30 } }), /"warn" must be a new name/],
  [() => new EventLog().addRule(new MemoryWriter() as any), /a rule, not a writer/],
  [() => EventLog.register('a', 'sqlite::memory:?maxRows=5;password=hunter2'), /got text that may hold a password\.$/],
  [() => EventLog.register('a', 'pgsql://ada:12?maxRows=hunter2@host'), /^(?!.*hunter2).*the database is missing/],
  [() => new EventLog().addRule({} as any), /"writer" accepts an object with a write/],
  [() => new EventLog().addRule({ writer: new MemoryWriter(), levels: ['loud'] }), /"levels" accepts an array/],
  [() => new EventLog().addRule({ writer: 'pgsql://ada:hunter2@db' as any }), /got a URL\.$/],
])('a configuration mistake throws at once (%#)', (mistake, message) => {
  expect(mistake).toThrow(message);
});

test("a child has its own source and attributes, and follows its parent's threshold until given one", async () => {
  const { log, entries } = open();
  const child = log.child({ source: 'shop', a: 1 }).child({ category: 'cart', b: 2 });
  child.info('one', { a: 3 });
  log.level = 'error';
  child.info('hidden');
  child.level = 'debug';
  await child.close();
  child.info('two');
  log.info('hidden');
  expect(child).toBeInstanceOf(EventLog);
  expect(entries).toMatchObject([
    { message: 'one', source: 'shop', category: 'cart', attributes: { a: 3, b: 2 } },
    { message: 'two', attributes: { a: 1, b: 2 } },
  ]);
});

test('attributes are added by level and by source, beneath those of the call', () => {
  const { log, entries } = open();
  let calls = 0;
  log.addAttributes({ minLevel: 'error' }, () => ({ call: ++calls }));
  log.addAttributes({ sources: ['auth'] }, { realm: 'staff', token: 't' });
  log.info('a');
  log.error('b', { source: 'auth', realm: 'guest' });
  expect(entries.map((entry) => entry.attributes)).toEqual([{}, { call: 1, realm: 'guest', token: '[redacted]' }]);
});

test('context follows its own async flow, onto any log', async () => {
  const { log, entries } = open();
  const flow = (user: string) =>
    new EventLog().withContext({ route: '/cart' }, async () => {
      log.addContext({ user });
      await new Promise((resolve) => setImmediate(resolve));
      log.withContext({ step: 2 }, () => log.info(user));
    });
  await Promise.all([flow('ada'), flow('kim')]);
  expect(log.addContext({ user: 'nobody' })).toBe(false);
  log.info('outside');
  expect(entries.map((entry) => entry.attributes)).toEqual([
    { route: '/cart', user: 'ada', step: 2 },
    { route: '/cart', user: 'kim', step: 2 },
    {},
  ]);
});

test('location is the call site, or a caller further up', () => {
  const { log, entries } = open({ location: true });
  const helper = () => log.info('by helper', { callDepth: 1 });
  function caller() {
    log.info('direct');
    helper();
  }
  caller();
  const lines = readFileSync(import.meta.filename, 'utf8').split('\n');
  expect(
    entries.map(({ location }) => [location?.function, location?.file, lines[location!.line - 1]?.trim()]),
  ).toEqual([
    ['caller', import.meta.filename, "log.info('direct');"],
    ['caller', import.meta.filename, 'helper();'],
  ]);
});

describe('a failing writer', () => {
  test('is reported, and the others carry on', async () => {
    const { log, errors } = open();
    const last = new MemoryWriter();
    log.addRule({
      writer: { write: () => expect.unreachable('sync'), flush: () => Promise.reject(new Error('flush')) },
    });
    log.addRule({ writer: { write: () => Promise.reject(new Error('async')) as any } });
    log.addRule({ writer: last });
    log.info('a');
    await log.flush();
    expect([last.entries.length, errors()]).toEqual([1, [expect.stringContaining('sync'), 'async', 'flush']]);
  });

  test('that logs to its own log is stopped', () => {
    const { log, entries, errors } = open();
    log.addRule({ writer: { write: () => log.info('again') } });
    log.info('once');
    expect([entries.length, errors()]).toEqual([4, [expect.stringContaining('keeps logging')]]);
  });

  test('gets one line on stderr by default, and also when onError logs or throws', async () => {
    const { code, stderr } = await runScript(`
      import { EventLog } from 'splitwatch/eventlog';
      const broken = (text) => ({ writer: { write() { throw new Error(text); } } });
      const plain = new EventLog();
      plain.addRule(broken('disk\\ngone'));
      for (let i = 0; i < 100; i++) plain.info('a');
      const looping = new EventLog({ onError: (error) => looping.error(error) });
      looping.addRule(broken('loop'));
      looping.info('a');`);
    expect([code, stderr]).toEqual([0, 'splitwatch: disk gone\nsplitwatch: loop\n']);
  });
});

test('ready rejects for a writer that cannot connect; close closes each writer once', async () => {
  const { log, errors, entries } = open();
  const writer = { write() {}, ready: () => Promise.reject(new Error('refused')), close: vi.fn(async () => {}) };
  log.addRule({ writer });
  log.addRule({ writer, minLevel: 'error' });
  await expect(log.ready()).rejects.toThrow('refused');
  await Promise.all([log.close(), log.close()]);
  log.info('late');
  expect([writer.close.mock.calls.length, entries, errors()]).toEqual([1, [], [expect.stringContaining('closed')]]);
});

test('a rule can be removed, and a MemoryWriter bounded', () => {
  const log = new EventLog();
  const writer = new MemoryWriter({ maxEntries: 2 });
  const remove = log.addRule({ writer });
  for (const message of 'abc') log.info(message);
  remove();
  log.info('d');
  expect([writer.entries.map((entry) => entry.message), writer.dropped]).toEqual([['b', 'c'], 1]);
});

test('a log still works after it was used at the end of the stack', () => {
  const log = new EventLog({ onError: () => {} });
  const dig = (depth: number): number => (depth > 0 ? dig(depth - 1) + 1 : 0);
  let last = '';
  log.addRule({
    writer: {
      write: ({ message }) => {
        dig(30);
        last = message;
      },
    },
  });
  const runAway = (): void => {
    try {
      runAway();
    } catch (error) {
      log.error('unwinding');
      throw error;
    }
  };
  for (let round = 0; round < 5; round++) expect(runAway).toThrow(RangeError);
  log.info('after');
  expect(last).toBe('after');
});
