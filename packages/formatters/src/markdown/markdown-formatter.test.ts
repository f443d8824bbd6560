import { expect, test } from 'vitest';
import { bigProfile, message, profile, row } from '../fixtures/profiles.ts';
import { MarkdownFormatter } from './markdown-formatter.ts';
import { markdownText } from './syntax.ts';

const markdown = new MarkdownFormatter();

test.each([
  ['*a* [b](c) <i> &amp;', '\\*a\\* \\[b\\](c) \\<i\\> \\&amp;'],
  ['ask @ada about #12 :tada: $x$', 'ask `@ada` about `#12` `:tada:` `$x$`'],
  ['see https://a.example/`b', 'see `` https://a.example/`b ``'],
  ['- item\n# title', '\\- item\\\\n\\# title'],
  ['1. first', '1\\. first'],
  ['at 03:58:42', 'at 03:58:42'],
])('%j stays text', (given, expected) => {
  expect(markdownText(given)).toBe(expected);
});

test('a name cannot leave its cell', () => {
  const output = markdown.generateOutput(profile({ timers: [row('a|b @c\\|d', 1, 2)] }));
  expect(output).toContain('| a\\|b `@c\\\\\\|d` | 2.00 ms | 100.0% | 1 | 2.00 ms |');
});

test('a message cannot end its code block', () => {
  expect(markdown.generateOutput(profile({ messages: [message('a\n````\nb')] }))).toMatch(
    /\n`{5}text\n[^`]+`{4}[^`]+\n`{5}\n/,
  );
});

test('a big profile fits in a comment on a pull request', () => {
  const output = markdown.generateOutput(bigProfile(10_000, 'parallel'));
  expect(output.length).toBeLessThan(65_536);
  expect(output).toContain('9,950 more spans are not shown.');
});
