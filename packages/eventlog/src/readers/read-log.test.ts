import { readFileSync, utimesSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { PassThrough, Readable } from 'node:stream';
import { gzipSync } from 'node:zlib';
import { tempDir } from '@splitwatch/test-support/temp';
import { describe, expect, test } from 'vitest';
import { entry } from '../formats/fixtures/entries.ts';
import { lineFormat } from '../formats/line-format.ts';
import { readAll, readText } from './fixtures/read-all.ts';
import { readLog } from './read-log.ts';

const json = (message: string): string => `${lineFormat('json')(entry({ message }))}\n`;
const stored = (format: string): string =>
  readFileSync(new URL(`../formats/fixtures/v1/${format}.log`, import.meta.url), 'utf8');
const utf16 = (text: string): Buffer => Buffer.from(text, 'utf16le');
const times = ({ entries }: { entries: { time: number }[] }) => entries.map(({ time }) => new Date(time).toISOString());

describe.each(['json', 'tsv', 'unix', 'trace', 'xlog'])('%s reads the same', (format) => {
  test.each<[string, (text: string) => string | Buffer]>([
    ['with a byte-order mark', (text) => `\ufeff${text}`],
    ['in UTF-16LE', (text) => utf16(`\ufeff${text}`)],
    ['in UTF-16BE', (text) => utf16(`\ufeff${text}`).swap16()],
    ['in UTF-16 with no mark', utf16],
    ['with CRLF', (text) => text.replaceAll('\n', '\r\n')],
    ['with CR', (text) => text.replaceAll('\n', '\r')],
    ['with blank lines', (text) => `\n \n${text.replaceAll('\n', '\n\n')}`],
    ['with no last newline', (text) => text.trimEnd()],
    ['with levels in another case', (text) => text.replace(/\binfo\b/gi, 'iNFO').replaceAll('Mar', 'MAR')],
    ['gzipped', (text) => gzipSync(text)],
    ['gzipped in two parts', (text) => Buffer.concat([gzipSync(text.slice(0, 99)), gzipSync(text.slice(99))])],
  ])('%s', async (_, change) => {
    const expected = await readText(stored(format));
    expect(expected.entries).toHaveLength(7);
    for (const step of [1, 4096]) expect(await readText(change(stored(format)), {}, step)).toEqual(expected);
  });
});

test('a bad line is reported by file and number, and the rest is read', async () => {
  const path = join(tempDir(), 'app.log');
  const deep = `{"a":${'['.repeat(100_000)}${']'.repeat(100_000)}}`;
  const lines = ['a title\n', json('one'), '\n', `${json('torn').slice(0, 50)}\n`, '{"level":30}\n', `${deep}\n`];
  writeFileSync(path, `${lines.join('')}${json('x').replace('03-17', '02-30')}${json('two')}`);
  const { messages, bad } = await readAll(path);
  expect(messages).toEqual(['one', 'two']);
  expect(bad).toEqual([
    { file: path, line: 1, reason: '"a title" is plain text among JSON lines' },
    { file: path, line: 4, reason: 'the JSON is broken or cut short' },
    { file: path, line: 5, reason: '"time" is missing' },
    { file: path, line: 6, reason: 'the JSON nests deeper than 500 levels' },
    { file: path, line: 7, reason: 'cannot read the time "2026-02-30T03:58:42.120Z"' },
  ]);
});

test.each([
  ['tsv', '2026-03-17T03:58:42.120Z\tinfo\tadded\tsh', 'has 4'],
  ['unix', 'Mar 17 03:58:42 [Info] [shop] [cart] added (user: 2', 'cut short'],
  ['trace', '2026-03-17T03:58:42.120Z 1773719922 [info] added - - -', 'cut short'],
])('a torn %s line is reported', async (format, torn, reason) => {
  const { entries, bad } = await readText(`${stored(format)}${torn}\n${stored(format)}`);
  expect(entries).toHaveLength(14);
  expect(bad).toEqual([{ file: '(stream)', line: 8, reason: expect.stringContaining(reason) }]);
});

test('a file whose format was changed is read whole', async () => {
  const { entries, bad } = await readText(stored('unix') + stored('json') + stored('tsv'));
  expect([entries.length, bad]).toEqual([21, []]);
});

test('an over-long line is refused as soon as it passes the limit', async () => {
  const { messages, bad } = await readText(json('one') + json('x'.repeat(9000)) + json('two'), { maxLineSize: '1KB' });
  expect([messages, bad]).toMatchObject([
    ['one', 'two'],
    [{ line: 2, reason: expect.stringContaining('limit of 1024') }],
  ]);
  const endless = Readable.from(
    (function* () {
      for (;;) yield 'x'.repeat(65_536);
    })(),
  );
  const stop = ({ reason }: { reason: string }) => {
    throw new Error(reason);
  };
  await expect(readAll(endless, { onBadLine: stop })).rejects.toThrow('limit of 67108864');
});

test('a damaged gzip file gives what it can, and says so', async () => {
  const packed = gzipSync(Array.from({ length: 5000 }, (_, n) => json(`${n}`)).join(''));
  const { messages, bad } = await readText(packed.subarray(0, packed.length / 2));
  expect(messages.length).toBeGreaterThan(1000);
  expect(bad).toMatchObject([{ line: messages.length + 1, reason: expect.stringContaining('gzip data is damaged') }]);
});

test('what is no log is refused, and an empty file is not', async () => {
  for (const text of ['Dear diary\n', stored('history'), '<?xml version="1.0"?><html/>', '\x7fELF\x02\x01\x01\0\0']) {
    await expect(readText(text)).rejects.toMatchObject({ code: 'ERR_LOG_FORMAT' });
  }
  await expect(readText(stored('unix'), { format: 'json' })).rejects.toThrow('not a log in json format (line 1');
  await expect(readAll(tempDir())).rejects.toThrow('is a folder');
  await expect(readAll(join(tempDir(), 'none.log'))).rejects.toMatchObject({ code: 'ENOENT' });
  expect(() => readLog(7 as never)).toThrow('give a path');
  expect(() => readLog('a', { dateOrder: 'us' as never })).toThrow('"dateOrder" accepts');
  expect((await readText('\n')).entries).toEqual([]);
});

const withBytes = (text: string, mark: string, bytes: string): Buffer =>
  Buffer.from(Buffer.from(text).toString('latin1').replace(mark, bytes), 'latin1');

test('an unknown code page is not guessed at, and a true U+FFFD is kept', async () => {
  const { messages, bad } = await readText(withBytes(json('\ufffd') + json('?'), '?', '\xcf\xf0\xe8\xe2\xe5\xf2'));
  expect([messages, bad]).toMatchObject([['\ufffd'], [{ line: 2, reason: expect.stringContaining('neither UTF-8') }]]);
});

test.each(['json', 'tsv', 'unix', 'trace', 'xlog'])('a stray byte in %s is reported', async (format) => {
  const bytes = withBytes(stored(format), 'paid', 'pa\xffd');
  const line = stored(format).split('paid')[0]!.split('\n').length;
  const { entries, bad } = await readText(bytes);
  expect([entries.length, bad]).toMatchObject([6, [{ line, reason: expect.stringMatching(/stray byte.*utf-8/) }]]);
  expect((await readText(bytes, { encoding: 'utf-8' })).messages[3]).toContain('Søren pa\ufffdd');
});

test("the console's colours are ignored", async () => {
  expect((await readText('\x1b[1;31mMar 17 03:58:42 [Alert] [a] [b] down\x1b[0m\n')).messages).toEqual(['down']);
});

test('another encoding can be named', async () => {
  const line = Buffer.from(json('????').replace('????', '\x93\xfa\x96\x7b'), 'latin1');
  expect((await readText(line, { encoding: 'shift_jis' })).messages).toEqual(['日本']);
});

test('an abort ends the wait for a silent stream', async () => {
  const stream = new PassThrough();
  const controller = new AbortController();
  const log = readLog(stream, { signal: controller.signal });
  stream.write(json('one'));
  expect((await log.next()).value).toMatchObject({ message: 'one' });
  const waiting = log.next();
  controller.abort();
  expect((await waiting).done).toBe(true);
});

test('a time with no year is the latest one that the file can hold', async () => {
  const path = join(tempDir(), 'app.log');
  writeFileSync(path, 'Dec 31 23:59:59 [Info] old\nJan  1 00:00:01 [Info] new\n');
  utimesSync(path, new Date('2021-01-05'), new Date('2021-01-05'));
  expect(times(await readAll(path))).toEqual(['2020-12-31T23:59:59.000Z', '2021-01-01T00:00:01.000Z']);
  expect(times(await readAll(path, { year: 2003 }))).toEqual(['2003-12-31T23:59:59.000Z', '2004-01-01T00:00:01.000Z']);
});

describe('the four columns of older PHP loggers', () => {
  const row = (date: string): string => `${date} 03:58:42\tLOGGER_INFO\tadded\tshop\n`;

  test('in Windows-1252, with a later date settling an earlier one', async () => {
    const read = await readAll(new URL('./fixtures/old-php.log', import.meta.url));
    expect(read.entries.map(({ level, message, source }) => [level, message, source])).toEqual([
      ['notice', 'Started in C:\\new\\temp', 'boot'],
      ['info', 'Café “crème” for €5', 'shop'],
      ['error', 'query\tfailed', 'db'],
      ['critical', 'No module', 'default'],
    ]);
    expect(times(read).map((time) => time.slice(0, 10))).toEqual([
      '2004-03-04',
      '2004-03-17',
      '2004-03-17',
      '2004-04-01',
    ]);
  });

  test('a date that stays ambiguous names the option that settles it', async () => {
    await expect(readText(row('03/03/04') + row('03/04/04'))).rejects.toMatchObject({
      code: 'ERR_LOG_DATE_ORDER',
      message: expect.stringMatching(/:2: .*"03\/04\/04 03:58:42".*dateOrder/),
    });
    expect(times(await readText(row('03/04/99'), { dateOrder: 'dmy' }))).toEqual(['1999-04-03T03:58:42.000Z']);
    expect(times(await readText(row('03/04/05'), { dateOrder: 'ymd' }))).toEqual(['2003-04-05T03:58:42.000Z']);
  });

  test('a fifth column is not taken for the module, while a tab in one message is kept', async () => {
    const five = row('03/17/04').replace('\n', '\tremark\n');
    await expect(readText(five + five)).rejects.toThrow('has 4 columns, and this has 5');
    const { messages, bad } = await readText(row('03/17/04').replace('added', 'a\tb') + row('03/17/04'));
    expect([messages, bad]).toEqual([['a\tb', 'added'], []]);
  });

  test('a bad row is judged by the four columns, and rows of ours may follow', async () => {
    const { entries, bad } = await readText(`Date\tLevel\tText\tModule\n${row('03/17/04')}more\tdb\n${stored('tsv')}`);
    expect(entries).toHaveLength(8);
    expect(bad.map(({ reason }) => reason)).toEqual([
      'cannot read the time "Date"',
      'a line of an old PHP log has 4 columns, and this has 2',
    ]);
  });

  test('a date in the other order is a bad line', async () => {
    expect((await readText(row('17/03/04') + row('03/17/04'))).bad).toMatchObject([{ line: 2 }]);
  });
});
