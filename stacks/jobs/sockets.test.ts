import { createRequire } from 'node:module';
import { expectRulesToHold, sum } from '@splitwatch/test-support/profile-rules';
import type { Profile } from 'splitwatch/formatters';
import { describe, expect, test } from 'vitest';
import { besidePackagesOf, CLI, type Format, program, record, runPlain, startWithStore } from './support/programs.ts';

/** A timer may fire a little early by the clock of profiles. */
const SLEPT_MS = 95;

/** On a slow machine, a mere connection may take long enough to be listed. */
const namesIn = ({ jobs = [] }: Profile): string[] =>
  jobs.map(({ route }) => route).filter((name) => !/connection$|no listener/.test(name));
const loopsIn = ({ findings }: Profile) =>
  findings.filter(({ kind, call }) => kind === 'n-plus-one' && call === 'query');

test.each<[string, Format, string]>([
  ['socket.io', 'module', 'websocket'],
  ['socket.io', 'commonjs', 'polling'],
  ['socket.io-oldest', 'commonjs', 'websocket'],
  ['socket.io-oldest', 'module', 'polling'],
])('%s, as %s, over %s: each event is a scope', async (copy, format, transport) => {
  const file = program('chat', copy, format);
  const { stdout, profile, job, statements } = await record(file, transport);
  expect(stdout).toContain('unhandled: no such room');
  expect(stdout).toBe((await runPlain(file, transport)).stdout);

  const events = ['say', 'history', 'callback', 'room:*', 'count', 'two listeners', 'dropped promise', 'broken'];
  expect(namesIn(profile).sort()).toEqual(
    [...events, 'forbidden', 'disconnect'].map((event) => `Socket.IO /: ${event}`).sort(),
  );
  const event = (name: string) => job(`Socket.IO /: ${name}`);
  expect(sum(profile.jobs!.map(({ queries }) => queries))).toBe(statements);
  expect([...(profile.routes ?? []), ...(profile.streams ?? [])].filter(({ queries }) => queries > 0)).toEqual([]);
  expect(event('say')).toMatchObject({ count: 20, queries: 20, failed: 0 });
  expect(event('connection')).toMatchObject({ count: 1, queries: 1 });
  expect(loopsIn(profile)).toMatchObject([{ count: 12 }]);
  for (const name of ['two listeners', 'dropped promise', 'callback'])
    expect(event(name).max).toBeGreaterThan(SLEPT_MS);
  expect(event('broken')).toMatchObject({ failed: 1 });
  expect(event('broken').causes?.[0]).toMatchObject({ subject: 'Error: no such room' });
  expect(event('forbidden')).toMatchObject({ failed: 1 });
});

test.each([
  [12, 'Socket.IO'],
  [12, 'ws'],
  [11, 'Socket.IO'],
  [11, 'ws'],
])(
  'a gateway of NestJS %i on %s: each message is a scope, which fails unless it was refused',
  async (nest, adapter) => {
    const file = nest === 12 ? program('gateway') : besidePackagesOf('nest-oldest', program('gateway', '', 'commonjs'));
    const { stdout, profile, statements } = await record(file, adapter);
    expect(createRequire(file)('@nestjs/websockets/package.json').version).toMatch(new RegExp(`^${nest}\\.`));
    expect(stdout).toBe('at once\n1\nno such room\nmembers only\ntoo long\n');

    const jobs = profile.jobs!.filter(({ route }) => !route.endsWith('connection'));
    expect(sum(jobs.map(({ count }) => count))).toBe(5);
    expect(sum(jobs.map(({ queries }) => queries))).toBe(statements);
    expect(Math.max(...jobs.map(({ max }) => max))).toBeGreaterThan(SLEPT_MS);
    expect(sum(jobs.map(({ failed }) => failed))).toBe(2);
    const errors = jobs.flatMap(({ causes = [] }) => causes).filter(({ subject }) => subject?.includes('Error'));
    expect(errors.map(({ subject }) => subject).sort()).toEqual(['Error: no such room', 'RangeError: at once']);
  },
);

describe('ws', () => {
  test.each<[string, Format]>([
    ['ws', 'module'],
    ['ws', 'commonjs'],
    ['ws-oldest', 'module'],
  ])("%s, as %s: each message to the server is a scope, but for a dev server's", async (copy, format) => {
    const file = program('sockets', copy, format);
    const { stdout, code, profile, job, statements } = await record(file);
    expect({ stdout, code }).toEqual({ stdout: (await runPlain(file)).stdout, code: 0 });
    expect(namesIn(profile).sort()).toEqual(
      ['/browserStyle', '/callbacks', '/handled', '/rooms/:id'].map((path) => `ws ${path}: message`),
    );
    expect(sum(profile.jobs!.map(({ queries }) => queries))).toBe(statements);
    expect(job('ws /rooms/:id: message')).toMatchObject({ count: 20, queries: 20 });
    expect(job('ws /browserStyle: message').max).toBeGreaterThan(SLEPT_MS);
    expect(job('ws /handled: message').failed).toBe(0);
    expect(loopsIn(profile)).toEqual([]);
    expect(JSON.stringify(profile.jobs)).not.toContain('url-secret');
  });

  test('under dev, a message lasts until the last of its callbacks has had its answer', async () => {
    const app = startWithStore([CLI, 'dev', program('sockets', 'ws')]);
    await app.closed;
    const stored = app.stored();
    expect(stored.filter(({ name }) => name === 'ws /callbacks: message')).toMatchObject([{ calls: [{ count: 2 }] }]);
    expectRulesToHold(stored, { databaseCount: 22 });
  });

  test('a handler that waits for its connection to close is a stream', async () => {
    const { profile } = await record(program('sockets', 'ws'), 'lasting');
    expect(profile.streams).toContainEqual(expect.objectContaining({ route: 'ws /lasting: connection', count: 1 }));
    expect(profile.jobs?.map(({ route }) => route)).not.toContain('ws /lasting: connection');
  });

  test.each(['throws', 'rejects', 'throwsLater'])('a handler that %s crashes as ever, and is stored', async (way) => {
    const file = program('sockets', 'ws');
    const app = startWithStore([CLI, 'dev', file, way]);
    const plain = await runPlain(file, way);
    expect(await app.closed).toMatchObject({ code: plain.code });
    // The line, the message and the first frame.
    expect(app.output()).toContain(/^[\s\S]+?TypeError.*\n.*/.exec(plain.stderr)![0]);
    expect(app.stored().filter(({ attributes }) => attributes.crashed)).toMatchObject([
      { name: `ws /${way}: message`, errors: [{ seen: 'crash', location: { text: expect.stringContaining(way) } }] },
    ]);
  });
});
