import { expect, test } from 'vitest';
import { XLOG_NAMESPACE } from '../../formats/xml.ts';
import { readText } from '../fixtures/read-all.ts';

const element = (content: string): string =>
  `<xlog:entry category="INFO" stamp="1.5"><xlog:content>${content}</xlog:content></xlog:entry>`;
const document = (entries: string[], prolog = ''): string =>
  `${prolog}<xlog:logs xmlns:xlog="${XLOG_NAMESPACE}" xmlns:t="urn:t"><xlog:report>\n${entries.join('\n')}\n</xlog:report></xlog:logs>`;

test.each([
  ['a stray &', element('a & b')],
  ['an element left open', element('<b>')],
  ['a control character', element('\x01')],
  ['a torn entry', element('torn').slice(0, 58)],
  ['a torn tag', element('torn').slice(0, 25)],
  ['a wrong closing tag', element('x').replace('</xlog:entry>', '</xlog:other>')],
  ['a bad stamp', element('x').replace('1.5', 'noon')],
  ['deep nesting', element('<a>'.repeat(5000))],
  ['an entry past the limit', element('x'.repeat(40_000))],
])('%s is reported once, and the rest is read', async (_, broken) => {
  const text = document([element('one'), broken, element('two'), element('three')]);
  const { messages, bad } = await readText(text, { maxLineSize: 20_000 });
  expect(messages).toEqual(['one', 'two', 'three']);
  expect(bad).toHaveLength(1);
  expect([3, 4]).toContain(bad[0]!.line);
});

test('entities are never expanded', async () => {
  const prolog = '<!DOCTYPE logs [<!ENTITY a "aaaa"><!ENTITY b "&a;&a;"><!ENTITY c SYSTEM "other.txt">]>';
  const { messages, bad } = await readText(document(['&b;', '&c;', '&lt;&#65;'].map(element), prolog));
  expect(messages).toEqual(['<A']);
  expect(bad.map(({ line, reason }) => [line, reason])).toEqual([
    [2, 'the XML is broken: undefined entity'],
    [3, 'the XML is broken: undefined entity'],
  ]);
});

test('a document that is cut short says so', async () => {
  const { messages, bad } = await readText(document([element('one')]).replace(/<\/xlog:report>.*/, ''));
  expect([messages, bad]).toMatchObject([['one'], [{ reason: 'the file is cut short' }]]);
});

test('XML content comes back as a fragment that stands alone', async () => {
  const { entries } = await readText(document([element('a <t:b c="&quot;"><![CDATA[<]]><t:entry></t:entry></t:b>')]));
  expect(entries).toMatchObject([
    { message: 'a <t:b c="&quot;" xmlns:t="urn:t">&lt;<t:entry></t:entry></t:b>', attributes: { xlogContent: 'xml' } },
  ]);
});

test("another program's prefix and declared encoding are followed", async () => {
  const text = document([element('\xa4')], '<?xml version="1.0" encoding="ISO-8859-15"?>').replace(/xlog:|:xlog/g, '');
  expect((await readText(Buffer.from(text, 'latin1'))).messages).toEqual(['€']);
});
