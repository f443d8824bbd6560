import { text } from 'node:stream/consumers';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { anyEntry, anyText, entry, version1 } from '../formats/fixtures/entries.ts';
import { lineFormat } from '../formats/line-format.ts';
import { xlogDocument } from '../formats/xlog-document.ts';
import type { Entry } from '../log/entry.ts';
import { readAll, readText } from './fixtures/read-all.ts';

type Format = 'json' | 'tsv' | 'unix' | 'trace' | 'xlog';

const options = { year: 2026, levels: { sql: 90 } };
const traced = (attributes: Entry['attributes']) =>
  Object.entries(attributes).filter(([key, value]) => /^(client|route|user|session)$/.test(key) && value !== '');
const rawAs = ({ message }: Entry) => ({ message, raw: true });

/** What each format carries of an entry. */
const CARRIED: Record<Format, (entry: Entry) => object> = {
  json: (whole) => whole,
  tsv: (whole) => whole,
  unix: ({ location, stackTrace, ...rest }) =>
    rest.raw ? rawAs(rest) : { ...rest, time: Math.floor(rest.time / 1000) * 1000 },
  trace: (given) => {
    const { time, level, rank, message, attributes, location } = given;
    const words = traced(attributes).map(([key, value]) => [key, String(value)]);
    const site = location && { ...location, column: 0 };
    return given.raw ? rawAs(given) : { time, level, rank, message, words: words.sort(), site };
  },
  xlog: ({ time, level, rank, message, location, attributes }) => {
    const site = [location?.function ?? '', location?.line ?? 0];
    return { time, level, rank, message, site, xml: attributes.xlogContent };
  },
};

async function write(format: Format, entries: Entry[], time = {}): Promise<string> {
  return format === 'xlog' ? text(xlogDocument(entries)) : `${entries.map(lineFormat(format, time)).join('\n')}\n`;
}

describe.each(Object.keys(CARRIED) as Format[])('%s', (format) => {
  const carried = (entries: Entry[]) => entries.map(CARRIED[format]);

  test('version 1 still opens', async () => {
    const { entries, bad } = await readAll(new URL(`../formats/fixtures/v1/${format}.log`, import.meta.url), options);
    expect(bad).toEqual([]);
    expect(carried(entries)).toEqual(carried(version1));
  });

  test('what is written is read back, in pieces of any size', async () => {
    // The trace format keeps its four attributes as text.
    const fits = ({ attributes }: Entry) =>
      format !== 'trace' || traced(attributes).every(([, value]) => typeof value === 'string');
    const raw = anyText.filter((line) => line.trim() !== '').map((message) => entry({ message, raw: true }));
    const rest = fc.array(fc.oneof(anyEntry.filter(fits), raw), { maxLength: 5 });
    await fc.assert(
      fc.asyncProperty(anyEntry.filter(fits), rest, fc.integer({ min: 1, max: 300 }), async (one, others, step) => {
        const written = [...others.filter((other) => other.raw), one, ...others];
        const { entries, bad } = await readText(
          await write(format, written),
          { levels: { sql: 90 }, year: 2026 },
          step,
        );
        expect(bad).toEqual([]);
        expect(carried(entries)).toEqual(carried(written));
      }),
    );
  });

  test('a file cut at any byte keeps its whole entries', async () => {
    const bytes = Buffer.from(await write(format, [entry({ message: 'first' }), version1[5]!]));
    const end = format === 'xlog' ? '</xlog:entry>\n' : '\n';
    for (let length = bytes.indexOf(end) + end.length; length < bytes.length; length++) {
      const { messages, bad } = await readText(bytes.subarray(0, length), options);
      expect(messages[0]).toBe('first');
      expect(bad.length).toBeLessThanOrEqual(1);
    }
  });
});

test.each(['json', 'tsv', 'unix', 'trace'] as const)('%s with a time zone and a pattern', async (format) => {
  const written = [entry({ time: Date.UTC(2026, 2, 29, 0, 59, 59) }), entry({ time: Date.UTC(2026, 2, 29, 1) })];
  for (const time of [
    { timeZone: 'Europe/Oslo' },
    { timeZone: 'Europe/Oslo', timeFormat: 'HH:mm:ss [on] DD/MMM/YYYY' },
  ]) {
    const { entries } = await readText(await write(format, written, time), { ...time, year: 2026 });
    expect(entries.map((read) => read.time)).toEqual(written.map((given) => given.time));
  }
});

test('a unix message that ends as attributes begin stays a message', async () => {
  const written = [entry({ time: Date.UTC(2026, 0), message: 'see (this:', attributes: { a: 1 } })];
  expect((await readText(await write('unix', written), options)).entries).toEqual(written);
});

test('xlog keeps microseconds', async () => {
  const { entries } = await readText(await write('xlog', [entry({ time: 1773719922120.033 })]));
  expect(entries[0]!.time).toBe(1773719922120.033);
});
