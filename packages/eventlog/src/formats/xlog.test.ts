import { execFileSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { text } from 'node:stream/consumers';
import { fileURLToPath } from 'node:url';
import { describeWith } from '@splitwatch/test-support/describe-with';
import { findProgram } from '@splitwatch/test-support/programs';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { anyEntry, entry, version1 } from './fixtures/entries.ts';
import { xlogEntry } from './xlog.ts';
import { xlogDocument } from './xlog-document.ts';

const shipped = (name: string): string => fileURLToPath(new URL(`../../${name}`, import.meta.url));
const marked = (message: string) => entry({ message, attributes: { xlogContent: 'xml' } });
const content = (message: string): string =>
  /<xlog:content>(.*)<\/xlog:content>/s.exec(xlogEntry(marked(message)))![1]!;

const FRAGMENTS = [
  '<a xmlns="urn:a">\n  <b/>\n</a>',
  'x <t:a xmlns:t="urn:a"/> &amp; <b>y</b>',
  '<a><![CDATA[<]]></a>',
];
const NOT_FRAGMENTS = [
  '<a>',
  '<t:a/>',
  '<a>&nbsp;</a>',
  '<a>\x1b</a>',
  '</content><content>',
  '<!-- </xlog:entry> -->',
  '<!DOCTYPE a [<!ENTITY b "c">]><a/>',
  '<?xml version="1.0"?><a/>',
  '<entry xmlns="http://xlog.sourceforge.net/namespaces/xlog/1.0"/>',
  '<a>'.repeat(300) + '</a>'.repeat(300),
];

test('still writes version 1', async () => {
  const stored = readFileSync(new URL('./fixtures/v1/xlog.log', import.meta.url), 'utf8');
  expect(await text(xlogDocument(version1, { src: 'src/server.ts' }))).toBe(stored);
});

test('content is XML only when it is marked and well-formed', () => {
  for (const fragment of FRAGMENTS) expect(content(fragment)).toBe(fragment);
  for (const other of NOT_FRAGMENTS) expect(content(other)).not.toContain('<');
  expect(xlogEntry(entry({ message: '<a/>' }))).toContain('&lt;a/&gt;');
});

describeWith('xmllint', findProgram('xmllint'), 'apt-get install libxml2-utils', () => {
  const validate = (input: string) =>
    execFileSync('xmllint', ['--noout', '--schema', shipped('xlog.xsd'), '-'], { input, stdio: 'pipe' });

  test('the schema accepts whatever is written, and refuses what is not xlog', async () => {
    const entries = [...version1, ...fc.sample(anyEntry, 300), ...[...FRAGMENTS, ...NOT_FRAGMENTS].map(marked)];
    const document = await text(xlogDocument(entries, { src: '"<\0>', stylesheet: 'a?>b&c.xsl' }));
    validate(document);
    validate(await text(xlogDocument([])));
    expect(() => validate(document.replace(' category="INFO"', ''))).toThrow(/category/);
  });
});

describeWith('xsltproc', findProgram('xsltproc'), 'apt-get install xsltproc', () => {
  test('the stylesheet gives a table with errors highlighted, and copies no markup', async () => {
    const script = marked('<script xmlns="http://www.w3.org/1999/xhtml">go()</script>');
    const input = await text(xlogDocument([...version1, script]));
    const html = execFileSync('xsltproc', [shipped('xlog.xsl'), '-'], { input, encoding: 'utf8' });
    expect(html).toContain('Entries: 8. Errors: 1.');
    expect(html).toMatch(/<tr class="error">\s*<td>03:58:42.120<\/td>\s*<td>ERROR<\/td>\s*<td>new Cart, line 43/);
    expect(html).not.toContain('<script');
  });
});
