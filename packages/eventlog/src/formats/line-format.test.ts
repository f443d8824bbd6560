import { execFileSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import fc from 'fast-check';
import { prettyFactory } from 'pino-pretty';
import { describe, expect, test } from 'vitest';
import { RANKS } from '../log/levels.ts';
import { addItem, anyEntry, entry, version1 } from './fixtures/entries.ts';
import { lineFormat } from './line-format.ts';

const FORMATS = ['json', 'tsv', 'unix', 'trace', 'history'] as const;

test('the shape of each format', () => {
  const plain = entry({ attributes: { user: 25 } });
  expect(FORMATS.map((format) => lineFormat(format)(plain))).toEqual([
    '{"time":"2026-03-17T03:58:42.120Z","level":"info","source":"shop","category":"cart","msg":"added","user":25}',
    '2026-03-17T03:58:42.120Z\tinfo\tadded\tshop\tcart\t{"user":25}',
    'Mar 17 03:58:42 [Info] [shop] [cart] added (user: 25)',
    '2026-03-17T03:58:42.120Z 1773719922 [info] added - - - - - user=25 session=-',
    '2026-03-17 03:58:42 added',
  ]);
  const attributes = { client: '192.0.2.7', route: '/cart', user: 'ada', session: '9f2c' };
  expect(
    lineFormat('trace')(entry({ attributes, location: { ...addItem, file: `${process.cwd()}/src/cart.ts` } })),
  ).toBe(
    '2026-03-17T03:58:42.120Z 1773719922 [info] added - 192.0.2.7 /cart src/cart.ts:43 addItem user=ada session=9f2c',
  );
});

describe.each(FORMATS)('%s', (format) => {
  test('still writes version 1', () => {
    const stored = readFileSync(new URL(`./fixtures/v1/${format}.log`, import.meta.url), 'utf8');
    expect(`${version1.map(lineFormat(format)).join('\n')}\n`).toBe(stored);
  });

  test('gives one line that is safe for a terminal, whatever the entry holds', () => {
    const show = lineFormat(format);
    fc.assert(
      fc.property(anyEntry, fc.boolean(), (given, raw) => {
        const cells = show(raw ? { ...given, raw } : given).split('\t');
        expect(cells).toHaveLength(format === 'tsv' ? 6 : 1);
        expect(cells.join('')).not.toMatch(/[\p{Cc}\p{Cs}\u2028\u2029\u202e]/u);
        if (format === 'tsv') for (const cell of cells) expect(cell).not.toMatch(/^ *[=+@"-]/);
      }),
    );
  });
});

test('json renames attributes that are named like its own keys', () => {
  const line = lineFormat('json')(entry({ attributes: { msg: 1, _msg: 2, __level: 3, message: 4, _other: 5 } }));
  expect(line).toContain('"msg":"added","_msg":1,"__msg":2,"___level":3,"message":4,"_other":5}');
});

test('json writes numbers as JSON.stringify does', () => {
  const show = lineFormat('json');
  const edges = fc.constantFrom(0, -0, 9, 10, 999_999_999, 1e9, 2 ** 31 - 1, 2 ** 31, 1e21);
  fc.assert(
    fc.property(fc.oneof(edges, fc.integer(), fc.double()), (n) => {
      expect(show(entry({ attributes: { n } }))).toContain(`"n":${JSON.stringify(n)}}`);
    }),
  );
});

test('json is right with more sources and keys than it caches, and after an entry that it cannot write', () => {
  const show = lineFormat('json');
  expect(() => show(entry({ attributes: { big: 1n as never } }))).toThrow(/BigInt/);
  for (let n = 0; n < 2500; n++) {
    const line = show(entry({ source: `é${n % 40}`, attributes: { [`k${n % 1200}`]: true } }));
    expect(JSON.parse(line)).toMatchObject({ source: `é${n % 40}`, [`k${n % 1200}`]: true });
  }
});

test('pino-pretty reads json', () => {
  const pretty = prettyFactory({ colorize: false, translateTime: 'UTC:HH:MM:ss.l' });
  expect(pretty(lineFormat('json')(entry({ level: 'error', rank: 10, attributes: { user: 25 } })))).toBe(
    '[03:58:42.120] ERROR: added\n    source: "shop"\n    category: "cart"\n    user: 25\n',
  );
});

test("with the docs' recipe, pino-pretty names every level", () => {
  const docs = readFileSync(new URL('../../../../docs/log-formats.md', import.meta.url), 'utf8');
  const flags = /pino-pretty (-x \S+)/.exec(docs)![1]!.split(' ');
  const input = Object.entries(RANKS).map(([level, rank]) => lineFormat('json')(entry({ level, rank })));
  const bin = createRequire(import.meta.url).resolve('pino-pretty/bin.js');
  const output = String(execFileSync(process.execPath, [bin, ...flags, '--no-colorize'], { input: input.join('\n') }));
  expect(output.toLowerCase().match(/\w+(?=: added)/g)).toEqual(Object.keys(RANKS));
});

test('a raw line has no prefix in the text formats, and cannot pass for an entry', () => {
  for (const format of ['unix', 'trace', 'history'] as const) {
    expect(lineFormat(format)(entry({ message: '== step 1 [done] ==', raw: true }))).toBe('== step 1 [done] ==');
  }
  expect(lineFormat('unix')(entry({ message: 'Mar 17 03:58:42 [Info] x', raw: true }))).toMatch(/^\\u004dar 17/);
});

test('a function gives one line too', () => {
  const show = lineFormat(({ level, message }) => `${level}\t${message}\n`);
  expect(show(entry({ message: 'a\nb\x1b\\' }))).toBe('info\ta\\nb\\u001b\\');
  expect(() => lineFormat((() => 1) as never)(entry())).toThrow('must return a string; got number');
});

test('times in a zone and a pattern', () => {
  const time = (options: object, at?: string): string =>
    lineFormat('tsv', options)(at ? entry({ time: Date.parse(at) }) : entry()).split('\t')[0]!;
  expect(time({ timeZone: 'Asia/Kathmandu' })).toBe('2026-03-17T09:43:42.120+05:45');
  expect(time({ timeZone: 'America/New_York' }, '2026-11-01T05:59:59.999Z')).toBe('2026-11-01T01:59:59.999-04:00');
  expect(time({ timeZone: 'America/New_York' }, '2026-11-01T06:00:00Z')).toBe('2026-11-01T01:00:00.000-05:00');
  expect(time({ timeFormat: 'DD.MM.YY [at] HH:mm' })).toBe('17.03.26 at 03:58');
  expect(time({ timeFormat: (date: Date) => `${date.getTime()}\n` })).toBe('1773719922120\\n');
});

test('mistakes name the option', () => {
  expect(() => lineFormat('xlog' as never)).toThrow(/"format" accepts 'json', 'tsv'/);
  expect(() => lineFormat('json', { timeZone: 'Mars/Base' })).toThrow(/"timeZone" accepts/);
  expect(() => lineFormat('json', { timeFormat: '%Y-%m-%d' })).toThrow(/"timeFormat" accepts a pattern/);
});
