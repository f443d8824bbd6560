import { runInNewContext } from 'node:vm';
import fc from 'fast-check';
import { describe, expect, test, vi } from 'vitest';
import { cutToBytes } from './cut-text.ts';
import { inlineValue } from './inline.ts';
import { type ValueLimits, valuePolicy } from './policy.ts';
import { DEFAULT_REDACT, type RedactList, Redactor } from './redaction.ts';
import { Snapshot } from './snapshot.ts';

function snap(value: unknown, limits: Partial<ValueLimits> = {}, redact?: RedactList): any {
  return new Snapshot(valuePolicy({ maxData: 512, maxChildren: 128, maxDepth: 3, ...limits }, redact)).value(value);
}
const show = (value: unknown, limits?: Partial<ValueLimits>) => inlineValue(snap(value, limits));

class Cart {
  items = [1];
}

test.each([
  [[false, '', null, undefined, '0', 0, -0, Number.NaN], "[ false, '', null, undefined, '0', 0, -0, NaN ]"],
  [[1n, Symbol('s'), function named() {}], '[ 1n, Symbol(s), [Function named] ]'],
  [new Cart(), 'Cart { items: [ 1 ] }'],
  [new Map([[{ a: 1 }, new Set([2])]]), 'Map(1) { { a: 1 } => Set(1) { 2 } }'],
  [[new Date(0), new Date(Number.NaN), /a\/b/gi], '[ Date(1970-01-01T00:00:00.000Z), Date(invalid), /a\\/b/gi ]'],
  [[Buffer.from('hi!').subarray(1), new Uint16Array([1])], '[ Buffer(2) <6921>, Uint16Array(2) <0100> ]'],
  [
    new URL('https://ada:pw@example.test/a?token=1&b=2'),
    'URL(https://ada:[redacted]@example.test/a?token=[redacted]&b=2)',
  ],
  [new Headers({ cookie: 'a' }), "Headers(1) { 'cookie' => '[redacted]' }"],
  [new URLSearchParams('q=1'), "URLSearchParams(1) { 'q' => '1' }"],
  [Object(5), 'Number { value: 5 }'],
  [
    runInNewContext('({ at: new Date(0), error: new RangeError("far") })'),
    '{ at: Date(1970-01-01T00:00:00.000Z), error: [RangeError: far] }',
  ],
  [{ $type: 'Date', $$type: 1, 'a b': "it's" }, "{ $type: 'Date', $$type: 1, 'a b': 'it\\'s' }"],
])('shows the type of a value (%#)', (value, shown) => {
  expect(show(value)).toBe(shown);
});

test("a user's own $type is escaped", () => {
  expect(snap({ $type: 'cycle', $$type: 2 })).toEqual({ $$type: 'cycle', $$$type: 2 });
});

test('a bad field gets a placeholder, and the others are kept', () => {
  const revoked = Proxy.revocable({}, {});
  revoked.revoke();
  const run = vi.fn(() => expect.unreachable());
  const shared = { a: 1 };
  const value = JSON.parse('{"__proto__": {"polluted": true}}');
  Object.assign(value, { self: value, gone: revoked.proxy, json: { toJSON: run }, twice: [shared, shared] });
  Object.defineProperty(value, 'getter', { enumerable: true, get: run });
  value.trapped = new Proxy({ a: 1 }, { get: run });
  value.huge = 'x'.repeat(100_000_000);
  const copy = snap(value);
  expect(run).not.toHaveBeenCalled();
  expect(Object.getPrototypeOf(copy)).toBe(Object.prototype);
  expect(Object.entries(copy)).toEqual([
    ['__proto__', { polluted: true }],
    ['self', { $type: 'cycle' }],
    ['gone', { $type: 'unreadable' }],
    ['json', { toJSON: { $type: 'function', name: expect.any(String) } }],
    ['twice', [shared, shared]],
    ['getter', { $type: 'getter' }],
    ['trapped', { a: 1 }],
    ['huge', { $type: 'string', value: 'x'.repeat(512), length: 100_000_000 }],
  ]);
});

test('a copy does not follow later changes', () => {
  const value = { list: [1] };
  const copy = snap(value);
  value.list.push(2);
  expect(copy).toEqual({ list: [1] });
});

describe('errors', () => {
  test('keep name, message, stack and code, through causes and aggregates', () => {
    const refused = Object.assign(new Error('refused'), { code: 'ECONNREFUSED', port: 5432 });
    const error = new TypeError('fetch failed', { cause: new AggregateError([refused], 'all failed') });
    const stack = expect.stringContaining('snapshot.test.ts');
    expect(snap({ a: { b: { error } } }).a.b.error).toMatchObject({
      ...{ $type: 'Error', name: 'TypeError', message: 'fetch failed', stack },
      cause: { name: 'AggregateError', stack, errors: [{ code: 'ECONNREFUSED', stack, props: { port: 5432 } }] },
    });
  });

  test('a cause that points at itself, or a chain without end, is cut', () => {
    const looped = new Error('loop');
    looped.cause = looped;
    expect(show(looped)).toBe('[Error: loop] { cause: [cycle] }');
    let chain = new Error('first');
    for (let link = 0; link < 10_000; link++) chain = new Error('next', { cause: chain });
    expect(show(chain).match(/next/g)).toHaveLength(9);
  });

  test("a built-in getter is run, and a user's is not", () => {
    expect(snap(new DOMException('stopped', 'AbortError'))).toMatchObject({
      name: 'AbortError',
      message: 'stopped',
      code: 20,
    });
    const error = new Error();
    const get = vi.fn(() => 'mine');
    Object.defineProperties(error, { message: { get }, code: { get: get.bind(null) } });
    expect(snap(error)).toEqual({ $type: 'Error', name: 'Error', message: '[getter]', code: { $type: 'getter' } });
    expect(get).not.toHaveBeenCalled();
  });
});

describe('limits', () => {
  test('each cut is marked', () => {
    const limits = { maxData: 4, maxChildren: 2, maxDepth: 2 };
    expect(show(['ééé', Buffer.from('abcdef'), 3], limits)).toBe(
      "[ 'éé'… 1 more characters, Buffer(6) <61626364…>, … 1 more ]",
    );
    expect(show({ a: { b: new Cart() }, c: new Set([1, 2, 3]), d: 1 }, limits)).toBe(
      '{ a: { b: [Cart …] }, c: Set(3) { 1, 2, … 1 more }, … 1 more }',
    );
  });

  test('false lifts one', () => {
    const value = { a: { b: { c: { d: Array(500).fill('x'.repeat(1000)) } } } };
    expect(snap(value, { maxData: false, maxChildren: false, maxDepth: false })).toEqual(value);
  });

  test('the total is bounded, even with all three lifted', () => {
    let wide: unknown = 'leaf';
    let deep: unknown = 'leaf';
    for (let level = 0; level < 40; level++) wide = Array(100).fill(wide);
    for (let level = 0; level < 100_000; level++) deep = [deep];
    const lifted = { maxData: false, maxChildren: false, maxDepth: false } as const;
    expect(JSON.stringify(snap(wide)).length).toBeLessThan(500_000);
    expect(JSON.stringify(snap(wide, lifted))).toContain('"reason":"size"');
    expect(JSON.stringify(snap(deep, lifted))).toContain('"reason":"depth"');
    expect(snap(new Array(2 ** 32 - 1), lifted).at(-1)).toMatchObject({ reason: 'size' });
  });
});

describe('redaction', () => {
  const redactor = new Redactor(DEFAULT_REDACT);

  test.each([
    'password',
    'PASSWORD',
    'passwordHash',
    'Set-Cookie',
    'cookies',
    'access_token',
    'csrftoken',
    'X-API-Key',
    'user[password]',
    'rawHeaders',
  ])('hides %s', (key) => expect(redactor.isSecret(key)).toBe(true));

  test.each(['tokenizer', 'secretary', 'author', 'key', 'header', ''])('leaves "%s"', (key) => {
    expect(redactor.isSecret(key)).toBe(false);
  });

  test('finds a secret in a URL inside a parameter', () => {
    expect(redactor.redactUrl('/in?a=/reset?token=1&b=%2Fx%3Fq%3D1%26password%3D2&c=/x?q=1')).toBe(
      '/in?a=[redacted]&b=[redacted]&c=/x?q=1',
    );
  });

  test('works at any depth, and the list can be replaced', () => {
    const value = [{ user: Object.assign(new Cart(), { secret: { a: 1 }, pin: 1, card4: 2 }) }];
    expect(snap(value)[0].user.props).toMatchObject({ secret: '[redacted]', pin: 1 });
    expect(snap(value, { maxDepth: 4 }, ['pin', /^card\d/g])[0].user.props).toMatchObject({
      secret: { a: 1 },
      pin: '[redacted]',
      card4: '[redacted]',
    });
  });
});

describe('properties', () => {
  test('any value gives plain JSON that can be shown', () => {
    const all = {
      withBigInt: true,
      withDate: true,
      withMap: true,
      withSet: true,
      withTypedArray: true,
      withBoxedValues: true,
    };
    fc.assert(
      fc.property(fc.anything({ ...all, withNullPrototype: true, withSparseArray: true }), (value) => {
        const copy = snap(value, { maxData: 8, maxChildren: 3 });
        expect(JSON.parse(JSON.stringify(copy))).toEqual(copy);
        expect(inlineValue(copy)).not.toContain('[unreadable]');
      }),
    );
  });

  test('what JSON can hold stays as it is', () => {
    fc.assert(
      fc.property(fc.json({ maxDepth: 4 }), (text) => {
        expect(JSON.stringify(snap(JSON.parse(text), { maxDepth: 9 }, []))).toBe(JSON.stringify(JSON.parse(text)));
      }),
    );
  });

  test('a cut is the longest start that fits, and splits no character', () => {
    fc.assert(
      fc.property(fc.string({ unit: 'binary' }), fc.nat(20), (text, max) => {
        let longest = '';
        for (const char of text) {
          if (Buffer.byteLength(longest + char) > max) break;
          longest += char;
        }
        expect(cutToBytes(text, max)).toBe(longest);
      }),
    );
  });
});
