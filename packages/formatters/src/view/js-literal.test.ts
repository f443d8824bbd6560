import { runInThisContext } from 'node:vm';
import { Snapshot, valuePolicy } from '@splitwatch/runtime';
import fc from 'fast-check';
import { expect, test, vi } from 'vitest';
import { fullProfile } from '../fixtures/profiles.ts';
import { jsLiteral } from './js-literal.ts';

const run = (source: string): any => runInThisContext(`(${source})`);
const rebuilt = (value: unknown): unknown =>
  run(jsLiteral(new Snapshot(valuePolicy({ maxData: false, maxChildren: false, maxDepth: false }, [])).value(value)));

test('the literal rebuilds any value that a snapshot holds whole', () => {
  const anything = fc.anything({
    withBigInt: true,
    withDate: true,
    withMap: true,
    withSet: true,
    withTypedArray: true,
    stringUnit: 'binary',
    maxDepth: 3,
  });
  fc.assert(fc.property(anything, (value) => void expect(rebuilt(value)).toEqual(value)));
});

test.each([
  [/a\/[*/]'/gi],
  [new URL('https://a.example/?q=1')],
  [Buffer.from('hi')],
  [JSON.parse('{"__proto__":1,"$type":"Map"}')],
  [Object.assign(new RangeError("it's bad"), { code: 'E' })],
])('%o', (value) => {
  expect(rebuilt(value)).toEqual(value);
});

test('what the snapshot lacks becomes a comment', () => {
  const source = jsLiteral(fullProfile().messages[1]!.attributes.value);
  expect(source).toContain('/* … 130 more */');
  expect(run(source)).toMatchObject({ id: 9007199254740993n, self: undefined, story: 'Once upon', $type: 'mine' });
});

test('text in a tagged value never becomes code', () => {
  const called = vi.fn();
  vi.stubGlobal('called', called);
  for (const text of [
    'called()',
    '*/ called() /*',
    "'+called()+'",
    "\\'+called()//",
    '/a/+called()',
    "/a/'+called()+'",
    '\ncalled()',
  ]) {
    for (const $type of [
      'number',
      'bigint',
      'symbol',
      'function',
      'string',
      'Date',
      'RegExp',
      'bytes',
      'Error',
      'object',
      'cut',
    ]) {
      const fields = { value: text, description: text, name: text, class: text, message: text, hex: '', length: 0 };
      run(jsLiteral({ $type, ...fields, props: { [text]: 1 } }));
    }
  }
  vi.unstubAllGlobals();
  expect(called).not.toHaveBeenCalled();
});
