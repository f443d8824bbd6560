import { expectRulesToHold, sum } from '@splitwatch/test-support/profile-rules';
import { TextFormatter } from 'splitwatch/formatters';
import { describe, expect, test } from 'vitest';
import { CLI, type Format, packaged, program, record, startWithStore } from './support/programs.ts';

describe.each<[string, Format]>([
  ['bullmq', 'module'],
  ['bullmq', 'commonjs'],
  ['bullmq-oldest', 'module'],
])('%s, as %s', (copy, format) => {
  test('each job is a scope, with its own queries, findings and errors', async () => {
    const { stdout, profile, job, statements } = await record(program('queue', copy, format));
    const queue = JSON.parse(stdout);
    expect(queue).toEqual({ completed: 25, failed: 1, attemptsMade: 2, failedReason: 'no route to the printer' });
    const processed = profile.jobs!.filter(({ route }) => !route.includes(': on '));
    // One more run is that of the job that put itself off.
    expect(sum(processed.map(({ count, failed }) => count - failed))).toBe(queue.completed + 1);
    expect(sum(processed.map(({ failed }) => failed))).toBe(queue.attemptsMade);
    expect(sum(profile.jobs!.map(({ queries }) => queries))).toBe(statements);

    expect(job('BullMQ mail: welcome')).toMatchObject({ count: 20, queries: 20 });
    expect(job('BullMQ mail: on completed').queries).toBe(20);
    expect(job('BullMQ mail: invoice-*').count).toBe(2);
    expect(job('BullMQ mail: later')).toMatchObject({ count: 2, failed: 0 });
    expect(job('BullMQ mail: hash').findings).toContainEqual(expect.objectContaining({ kind: 'blocks-event-loop' }));
    expect(job('BullMQ mail: flaky').causes?.[0]).toMatchObject({ subject: 'Error: no route to the printer' });
    expect(job('BullMQ mail: digest').findings).toContainEqual(expect.objectContaining({ kind: 'n-plus-one' }));
    expect(profile.findings.filter(({ kind }) => kind === 'n-plus-one')).toMatchObject([{ count: 12 }]);
    expect(JSON.stringify(profile)).not.toMatch(/BZPOPMIN|XREAD|payload-secret/);
  });
});

test.each(['bullmq', 'bullmq-oldest'])('%s: a sandboxed processor has its jobs in the child', async (copy) => {
  const { job, statements } = await record(program('sandbox', copy));
  expect(job('BullMQ images: resize')).toMatchObject({ count: 6, queries: 0 });
  expect(job('BullMQ images: resize (in its sandbox)')).toMatchObject({ count: 6, queries: statements });
});

test('under register, each job is stored', async () => {
  const app = startWithStore(['--import', 'splitwatch/register', program('queue', 'bullmq')]);
  expect(await app.closed).toMatchObject({ code: 0 });
  const stored = app.stored();
  expect(stored.filter(({ name }) => name === 'BullMQ mail: welcome')).toHaveLength(20);
  expect(stored.find(({ name }) => name === 'BullMQ mail: flaky')).toMatchObject({
    attributes: { jobId: expect.any(String) },
    errors: [{ location: { text: "throw new Error('no route to the printer');" } }],
  });
  const hash = stored.find(({ name }) => name === 'BullMQ mail: hash');
  expect(hash?.findings).toContainEqual(expect.objectContaining({ kind: 'blocks-event-loop', subject: 'hash' }));
  expectRulesToHold(stored, { databaseCount: 52 });
});

test('a blocking read is marked as idle, and does not lead the report', async () => {
  const { profile } = await record(program('idle'));
  const round = [
    ['BLPOP tasks', true],
    ['XREAD events', true],
  ];
  expect(profile.spans.map(({ name, attributes }) => [name, attributes?.idle])).toEqual([
    ...round,
    ...round,
    ['XREAD block', undefined],
  ]);
  const [lead] = new TextFormatter().generateOutput(profile).split(/^Time ─/m);
  expect(lead).not.toMatch(/BLPOP|XREAD events|blpop|'BLOCK'/);
});

test("Ctrl-C on a waiting worker leads with its jobs' time, and lists its connections further down", async () => {
  const app = startWithStore([CLI, 'run', '-o', '-', program('waiting')]);
  await app.printed(/done/);
  process.kill(app.pid, 'SIGTERM');
  const [lead, rest] = (await app.printed(/When it was interrupted[\s\S]*Kept alive/)).input!.split(/^Time ─/m);
  expect(lead).toContain('crunch');
  expect(lead).not.toContain('Kept alive');
  expect(rest).toContain('Made by ioredis');
});

describe('a package that starts a worker', () => {
  const placesOf = async (...flags: string[]) => {
    const { profile } = await record(...flags, packaged('shop-worker'));
    const queries = profile.spans.filter(({ call }) => call === 'query');
    expect(queries).toHaveLength(8);
    return { profile, places: new Set(queries.map(({ location }) => `${location?.function} ${location?.file}`)) };
  };

  test('is taken for the app', async () => {
    const { profile } = await placesOf();
    expect(profile.sampled?.waits.map((wait) => wait.function)).toContain('reindex');
  });

  test("has its jobs' calls at its own lines, and not at the line that started it, even if it is not the app", async () => {
    const { places } = await placesOf('--app-package', 'another');
    expect([...places]).toEqual([expect.stringMatching(/^reindex .*shop-worker\/index\.js$/)]);
  });
});
