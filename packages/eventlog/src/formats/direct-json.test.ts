import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { tempDir } from '@splitwatch/test-support/temp';
import fc from 'fast-check';
import { beforeEach, expect, test, vi } from 'vitest';
import type { EventLogOptions } from '../log/log-options.ts';
import { EventLog } from '../registry/event-log.ts';
import { FileWriter } from '../writers/file/file-writer.ts';
import { DirectJson } from './direct-json.ts';
import { TIME } from './fixtures/entries.ts';

beforeEach(() => {
  vi.setSystemTime(TIME);
  return () => {
    vi.useRealTimers();
    vi.restoreAllMocks();
  };
});

/** A second writer makes the log copy its values. */
function open(options: EventLogOptions, copied: boolean, path = join(tempDir(), 'app.log')) {
  const log = new EventLog({ onError: (error) => expect.unreachable(error.message), ...options });
  log.addRule({ writer: new FileWriter({ path }) });
  if (copied) log.addRule({ writer: { write() {} } });
  const read = async () => {
    await log.close();
    return readFileSync(path, 'utf8');
  };
  return { log, read };
}

const text = fc.oneof(
  fc.string(),
  fc.string({ unit: 'binary', maxLength: 90, size: 'max' }),
  fc.constantFrom('/a?token=t&b=1', 'http://a:b@c/é', 'é?pwd=1', '{"jwt":"x"}', '\ud800', 'a\n"b"\\'.repeat(20), '%s'),
  fc.nat(70_000).map((length) => 'x'.repeat(length)),
);
const key = fc.oneof(
  { weight: 4, arbitrary: fc.constantFrom('a', 'b', 'c', 'd', 'é"', 'msg', '_time', 'level', 'token', 'max_tokens') },
  fc.constantFrom('source', 'category', 'location', 'callDepth', '7', '__proto__', 'constructor', 'toJSON'),
  fc.constantFrom('$type', '$cut', '$in', 'k'.repeat(900)),
);
class Point {
  x = 1;
}
const odd = fc.constantFrom<unknown>(
  ...[undefined, -0, Number.NaN, 1n, Symbol('s'), () => 1, new Date(0), new Point(), new Map([['token', 1]])],
  ...[new Error('at http://a:b@c', { cause: { a: 1 } }), { toJSON: () => ({ pwd: 1 }) }, Array(3), Object.create(null)],
  Object.defineProperty({ a: 1 }, 'b', { enumerable: true, get: () => expect.unreachable() }),
  Object.defineProperty([1], 0, { get: () => expect.unreachable() }),
  new Proxy([{ a: 1 }], { get: () => expect.unreachable() }),
  new Proxy({}, { ownKeys: () => JSON.parse('{') }),
);
const stackPart = fc.string({
  unit: fc.constantFrom(...'a é"\\\n=@?[{\ud83d', 'token', '%3D', '://a:b', '"pwd":"'),
  maxLength: 5,
});
const frames = fc.oneof(
  fc.constantFrom('f (file:///node_modules/@a/b.js:1:2)', 'http://a:b@c/d.js', 'é (/a.js?token=1)', '?a=/?jwt='),
  stackPart,
);
const withStack = fc
  .tuple(stackPart, frames)
  .map(([headline, frame]) => Object.assign(new Error('a'), { stack: `${headline}\n    at ${frame}` }));
const { record } = fc.letrec<{ value: unknown; record: Record<string, unknown> }>((tie) => ({
  value: fc.oneof(
    { maxDepth: 4 },
    fc.oneof(text, fc.double(), fc.integer(), fc.constantFrom(true, false, null), odd, withStack),
    fc.array(tie('value'), { maxLength: 5 }),
    tie('record'),
    tie('record').map((inner) => Object.assign(inner, { loop: [inner, new Set([inner])] })),
  ),
  record: fc.array(fc.tuple(key, tie('value')), { maxLength: 5 }).map(Object.fromEntries),
}));
const limits = fc.record(
  { maxData: fc.nat(40), maxChildren: fc.integer({ min: 1, max: 5 }), maxDepth: fc.nat(3), redact: fc.constant(['a']) },
  { requiredKeys: [] },
);
const call = fc.tuple(text, fc.option(record), fc.option(record, { freq: 2 }), fc.option(record, { freq: 2 }));

test('a line made straight from the values has the bytes of one made from their copy', async () => {
  const encode = vi.spyOn(DirectJson.prototype, 'encode');
  const folder = tempDir();
  let files = 0;
  await fc.assert(
    fc.asyncProperty(limits, fc.array(call, { minLength: 5 }), async (options, calls) => {
      const [direct, copied] = [false, true].map((copy) => {
        const { log, read } = open(options, copy, join(folder, `${files++}.log`));
        for (const [message, attributes, inherited, context] of calls) {
          const child = inherited ? log.child(inherited) : log;
          child.info(message, attributes);
          if (context) log.withContext(context, () => child.info(message, attributes));
          child.warn(message);
        }
        return read();
      });
      expect(await direct).toBe(await copied);
    }),
  );
  expect(encode.mock.results.filter(({ value }) => value).length).toBeGreaterThan(50);
});

test('so has one that runs out of its budget', async () => {
  const rows = Array.from({ length: 900 }, (_, id) => ({ id, tags: ['é'.repeat(id % 300), { on: true }] }));
  const [direct, copied] = [false, true].map((copy) => {
    const { log, read } = open({}, copy);
    for (let size = 0; size < 400; size += 37) log.info('a', { pad: 'x'.repeat(size), rows, again: { rows } });
    log.child({ rows, again: rows, more: 1 }).info('a', { rows, again: rows, last: 1 });
    return read();
  });
  expect(await direct).toContain('"reason":"size"');
  expect((await direct) === (await copied)).toBe(true);
});

test('so have errors whose frames come again under other headlines', async () => {
  const errors = fc.sample(withStack, 2000).map((error, index, all) => {
    return index % 2 === 0 ? error : Object.assign(new Error('b', { cause: all[index - 1] }), { stack: error.stack });
  });
  const [direct, copied] = [false, true].map((copy) => {
    const { log, read } = open({}, copy);
    for (const error of errors) log.warn('a', { error, text: error.stack });
    return read();
  });
  expect((await direct)?.split('\n')).toEqual((await copied)?.split('\n'));
});

test('a toJSON that logs and flushes tears no line', async () => {
  const { log, read } = open({}, false);
  const value = { toJSON: () => log.error('inner', { b: 2 }) ?? 1 };
  log.info('before');
  log.info('outer', { a: [value], c: 3 });
  const lines = (await read()).trimEnd().split('\n');
  expect(lines.map((line) => JSON.parse(line))).toMatchObject([
    { msg: 'before' },
    { msg: 'inner', b: 2 },
    { msg: 'outer', a: [1], c: 3 },
  ]);
});

test('rules pick among a file and other writers as ever', async () => {
  const { log, read } = open({}, false);
  const seen: string[] = [];
  log.addRule({ categories: ['pay'], writer: { write: ({ message }) => void seen.push(message) } });
  log.info('file alone');
  log.info('both', { category: 'pay' });
  expect([(await read()).match(/file alone|both/g), seen]).toEqual([['file alone', 'both'], ['both']]);
});

test("a subclass's write gets every entry", async () => {
  const seen: string[] = [];
  class Counting extends FileWriter {
    override write(entry: any) {
      seen.push(entry.message);
    }
  }
  const log = new EventLog();
  log.addRule({ writer: new Counting({ path: join(tempDir(), 'app.log') }) });
  log.info('a');
  await log.close();
  expect(seen).toEqual(['a']);
});
