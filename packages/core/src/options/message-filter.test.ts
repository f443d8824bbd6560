import { MemoryWriter } from '@splitwatch/eventlog';
import { runScript } from '@splitwatch/test-support/child';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { Debug } from '../index.ts';

const texts = (debug: Debug) => debug.getProfile().messages.map((message) => message.message);

test.each([
  ['', 'cart sql mail given'],
  ['shop', 'cart sql'],
  ['sql:*, source=mail', 'sql mail'],
  ['category=shop', ''],
  ['-category=sql*', 'cart mail given'],
  ['-sql:read, shop', 'cart'],
  ['*, -default', 'cart sql'],
  ['function=addItem', 'cart'],
  ['function=Basket.*', 'cart'],
  ['function=Item', ''],
  ['-function=run*', 'cart mail given'],
  ['file=message-filter.test.ts', 'cart sql mail'],
  ['file=./lib/*', 'given'],
  ['file=filter.test.ts', ''],
  ['-file=core/*.ts', 'given'],
])('the filter "%s" records: %s', (filter, expected) => {
  const debug = new Debug();
  debug.options.filter = filter;
  class Basket {
    addItem() {
      debug.log('cart', 1, { source: 'shop', category: 'cart' });
    }
  }
  const runQuery = () => debug.dump('sql', 1, { source: 'shop', category: 'sql:read' });
  new Basket().addItem();
  runQuery();
  debug.getEventLog().info('mail', { source: 'mail' });
  debug.log('given', 1, { location: { file: 'C:\\app\\lib\\a.js' } });
  expect(texts(debug).join(' ')).toBe(expected);
});

test('what it leaves out still reaches the writers from info up, and timers are all kept', () => {
  const debug = new Debug({ filter: 'shop' });
  const writer = new MemoryWriter();
  debug.getEventLog().addRule({ writer });
  debug.measure('work', () => ['debug', 'error'].map((level) => debug.log(level, 1, { level })));
  expect([texts(debug), writer.entries.map((entry) => entry.message)]).toEqual([[], ['error']]);
  expect(debug.getProfile().timers).toHaveLength(1);
});

test("a wrapped call's entry and exit go together, by its caller", () => {
  const debug = new Debug({ filter: 'function=chosen' });
  const price = debug.wrap((item: string) => item, { name: 'price' });
  const [chosen, other] = [
    function chosen() {
      price('tea');
    },
    function other() {
      price('milk');
    },
  ];
  chosen();
  other();
  expect(debug.getProfile().messages).toMatchObject([
    { attributes: { arguments: ['tea'] } },
    { attributes: { result: 'tea' } },
  ]);
});

test.each(['flie=a.ts', 'file=', '-', ['shop']])('%s is refused', (filter) => {
  expect(() => new Debug({ filter: filter as string })).toThrow(
    /"filter" accepts patterns.*source, category, file, function/,
  );
});

test.each([
  ['shop', 'kept', /^$/],
  ['sorce=shop', 'kept,other', /SPLITWATCH_FILTER is ignored/],
])('SPLITWATCH_FILTER=%s', async (SPLITWATCH_FILTER, printed, warning) => {
  const code = `import { Debug } from 'splitwatch';
    const debug = Debug.getInstance();
    debug.log('kept', 1, { source: 'shop' });
    debug.log('other');
    process.stdout.write(debug.getProfile().messages.map(({ message }) => message).join());`;
  expect(await runScript(code, { env: { SPLITWATCH_FILTER } })).toMatchObject({
    stdout: printed,
    stderr: expect.stringMatching(warning),
  });
});

test('a wildcard matches as .* does', () => {
  fc.assert(
    fc.property(fc.stringMatching(/^[ab*]{1,6}$/), fc.stringMatching(/^[ab]{0,6}$/), (pattern, source) => {
      const debug = new Debug({ filter: `source=${pattern}` });
      debug.log('m', 1, { source });
      expect(texts(debug).length === 1).toBe(new RegExp(`^${pattern.replaceAll('*', '.*')}$`).test(source));
    }),
    { numRuns: 500 },
  );
});
