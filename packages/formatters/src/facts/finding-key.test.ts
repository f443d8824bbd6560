import { expect, test } from 'vitest';
import type { Finding } from '../profile.ts';
import { findingKey } from './finding-key.ts';

const keyOf = (parts: Partial<Finding>, place = {}): string => {
  const location = { function: 'load', file: '/app/a.ts', line: 7, column: 3, ...place };
  const finding = { kind: 'n-plus-one', message: '', spans: [], call: 'query', subject: 'SELECT a', location };
  return findingKey({ ...finding, ...parts }, { spans: [] });
};

test('the key survives a moved line, and a URL that differs in its path', () => {
  expect(keyOf({}, { line: 30, column: 9 })).toBe(keyOf({}));
  const call = (subject: string): string => keyOf({ call: 'http', subject });
  expect(call('GET api.test/posts/hello')).toBe(call('GET api.test/posts/bye'));
  expect(call('GET api.test/posts/hello')).not.toBe(call('GET other.test/posts/hello'));
});

test('another kind, query, function or file has another key', () => {
  const others = [{ kind: 'duplicate-query' }, { subject: 'SELECT b' }].map((parts) => keyOf(parts));
  expect(new Set([keyOf({}), ...others, keyOf({}, { function: 'save' }), keyOf({}, { file: '/b.ts' })]).size).toBe(5);
});
