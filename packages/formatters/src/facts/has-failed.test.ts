import { expect, test } from 'vitest';
import { hasFailed } from './has-failed.ts';

test.each([
  [{ status: 200 }, false],
  [{ status: 200, error: 'boom' }, true],
  [{ status: 404, error: 'boom' }, false],
  [{ status: 404, crashed: true }, true],
  [{ status: 400, graphqlErrors: 1 }, true],
  [{ status: 503 }, true],
  [{ error: 'boom' }, true],
])('%o has failed: %s', (outcome, failed) => {
  expect(hasFailed(outcome)).toBe(failed);
});
