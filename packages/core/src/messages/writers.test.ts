import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { FileWriter, MemoryWriter, readLog } from '@splitwatch/eventlog';
import { tempDir } from '@splitwatch/test-support/temp';
import { expect, test } from 'vitest';
import { scripted } from '../fixtures/scripted.ts';

test.each([{ enabled: false }, { minLevel: 'off' }, { minLevel: 'alert' }, { verbosity: 0 }, { filter: 'other' }])(
  'with %o, errors reach the writers, and debug messages do not',
  (options) => {
    const { debug } = scripted(options);
    const writer = new MemoryWriter();
    debug.getEventLog().addRule({ writer });
    debug.log('two arguments', { level: 'error' } as never);
    debug.log('three arguments', 1, { level: 'error' });
    debug.dump('dump', 1, { level: 'error' });
    debug.log('detail', 1, { a: 1 });
    expect(writer.entries.map(({ message }) => message)).toEqual(['two arguments', 'three arguments', 'dump']);
    expect(debug.getProfile().messages).toEqual([]);
  },
);

test('log works as a callback, and keeps arguments that are out of place', async () => {
  const { debug } = scripted();
  const error = new Error('declined');
  await Promise.reject(error).catch(debug.log);
  debug.log('a', { level: 'error', order: 1 } as never, error);
  debug.log('b', 1, { order: 2 }, error as never);
  const kept = { message: 'declined' };
  expect(debug.getProfile().messages).toMatchObject([
    { attributes: { error: kept } },
    { level: 'error', attributes: { order: 1, error: kept } },
    { attributes: { order: 2, error: kept } },
  ]);
});

test('attributes show what toJSON gives, and dump shows the inside too', () => {
  class Money {
    cents = 150;
    toJSON() {
      return '1.50';
    }
  }
  const { debug } = scripted();
  debug.dump('price', new Money(), { price: new Money() });
  expect(debug.getProfile().messages[0]?.attributes).toEqual({
    price: '1.50',
    value: { $type: 'object', class: 'Money', props: { 'toJSON()': '1.50', cents: 150 } },
  });
});

test("a scope's attributes honour toJSON too", () => {
  const { debug } = scripted();
  const user = { ssn: '123', toJSON: () => ({ name: 'ada' }) };
  const attributesOf = (attributes: any) => debug.scope('job', () => debug.getProfile().attributes, { attributes });
  expect([attributesOf({ user }), attributesOf(user)]).toEqual([{ user: { name: 'ada' } }, { name: 'ada' }]);
});

test.each(['unix', 'trace', 'history', 'xlog', 'tsv', 'json'] as const)(
  'with details, a %s file holds values, ENTER and EXIT, and call sites',
  async (format) => {
    const { debug } = scripted();
    const path = join(tempDir(), 'app.log');
    debug.getEventLog().addRule({ writer: new FileWriter({ path, format, details: true }) });
    (function outer() {
      (function inner() {
        debug.dump('movies', ['Star Wars']);
        debug.bench('done');
        debug.trace();
        debug.wrap((login: string) => `${login}!`, { name: 'confirm' })('bob');
      })();
    })();
    await debug.getEventLog().close();
    expect(readFileSync(path, 'utf8')).toMatch(
      /movies.*Star Wars.*done.*sinceFirst.*trace.*outer.*ENTER confirm(?=.*bob(?!!)).*writers\.test\.ts.*EXIT confirm.*bob!/s,
    );
    if (format === 'history') return;
    const starts = [];
    for await (const { message } of readLog(path)) starts.push(message.split(' ')[0]);
    expect(starts).toEqual(['movies', 'done', 'trace', 'ENTER', 'EXIT']);
  },
);

test('xlog names a given caller that has no file', async () => {
  const { debug } = scripted();
  const path = join(tempDir(), 'app.xml');
  debug.getEventLog().addRule({ writer: new FileWriter({ path, format: 'xlog' }) });
  debug.log('a', 1, { location: { function: 'addItem', line: 43 } });
  await debug.getEventLog().close();
  expect(readFileSync(path, 'utf8')).toMatch(/<xlog:caller>addItem<\/xlog:caller>\s*<xlog:line>43</);
});
