import { execFileSync } from 'node:child_process';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { quoteOption, SESSION_VARIABLE, type Session, sessionEnvironment } from './session.ts';

const session: Session = { command: 'run', folder: '/tmp/run', preload: '/app/preload.cjs', sampling: true };

test('Node reads a quoted option back as it was', () => {
  const title = fc.string({ unit: fc.constantFrom('a', ' ', '"', "'", '\\', '$', 'é'), minLength: 3, maxLength: 12 });
  fc.assert(
    fc.property(title, (text) => {
      const env = { NODE_OPTIONS: `--no-warnings ${quoteOption(`--title=${text}`)} --no-deprecation` };
      expect(execFileSync(process.execPath, ['-p', 'process.title'], { env, encoding: 'utf8' })).toBe(`${text}\n`);
    }),
    { numRuns: 8 },
  );
});

test("the preload comes after the user's own options", () => {
  expect(sessionEnvironment({ NODE_OPTIONS: '-r ./.pnp.cjs' }, session, ['node']).NODE_OPTIONS).toBe(
    '-r ./.pnp.cjs --require=/app/preload.cjs',
  );
});

test.each([
  ['under the permission model', {}, ['node', '--permission', 'app.js']],
  ['of an inner splitwatch', { [SESSION_VARIABLE]: '{}' }, ['node', 'app.js']],
])('a child %s is left alone', (_, env, words) => {
  expect(sessionEnvironment(env, session, words)).toEqual(env);
});
