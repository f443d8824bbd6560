import fc from 'fast-check';
import { expect, test } from 'vitest';
import { TagInserter } from './tag-inserter.ts';

/** What comes out when the bytes arrive cut at these places, or undefined for what is no document. */
function insert(html: string, cuts: number[] = []): string | undefined {
  const bytes = Buffer.from(html);
  const ends = [...cuts.map((cut) => cut % (bytes.length + 1)).sort((a, b) => a - b), bytes.length];
  const inserter = new TagInserter('§');
  const output = ends.map((end, index) =>
    inserter.push(bytes.subarray(ends[index - 1] ?? 0, end), index === ends.length - 1),
  );
  if (!inserter.isDocument) return undefined;
  return Buffer.from(Buffer.concat(output).toString('latin1').replace('§', '|'), 'latin1').toString();
}

const anyCuts = fc.array(fc.nat());

test.each([
  '<!doctype html><html><head>|<title>é</title>',
  '\ufeff \n<!-- <head> --><!DOCTYPE HTML PUBLIC "-//W3C//DTD HTML 4.01//EN">\n<HTML>\n<HEAD id="a>b">|</HEAD>',
  '<?xml version="1.0"?><html lang=en>|<body>no head',
  '<!doctype html>|<header>not the head</header>',
  '<!doctype html>|<title>no html tag</title>',
  '<!--[if IE]><html class="ie"><![endif]--><html>|text',
  '<!doctype html>|',
  '<html>|<!-- never closed',
])('the tag goes to the bar in %j, however the bytes are cut', (marked) => {
  fc.assert(fc.property(anyCuts, (cuts) => void expect(insert(marked.replace('|', ''), cuts)).toBe(marked)));
});

test('a charset declaration stays first', () => {
  expect(insert('<html><head>\n<meta charset="utf-8"><title>')).toBe('<html><head>\n<meta charset="utf-8">|<title>');
});

test.each(['', ' ', 'text', '<div><html>', '<html-editor>', '<!doctype svg>', '<!-- <html> -->', '<head>', '<!doc'])(
  '%j is no document',
  (html) => fc.assert(fc.property(anyCuts, (cuts) => void expect(insert(html, cuts)).toBeUndefined())),
);

test('a comment without end is not held for ever', () => {
  const inserter = new TagInserter('|');
  inserter.push(Buffer.from(`<!--${'-'.repeat(100_000)}`), false);
  expect(inserter.isDocument).toBe(false);
});

test('the place is found however far into one chunk it lies', () => {
  for (let length = 2000; length < 2060; length++) {
    const marked = `<!--${'x'.repeat(length)}--><!doctype html><html><head>|${'é'.repeat(3000)}`;
    expect(insert(marked.replace('|', ''))).toBe(marked);
  }
});
