import { execFileSync } from 'node:child_process';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { expect, onTestFinished, test } from 'vitest';
import { profileOf, sampling, spin } from './fixtures/helpers.ts';
import { Place } from './place.ts';
import { Stretches } from './track/stretches.ts';

const require = createRequire(import.meta.url);
const Database = (process.getBuiltinModule('node:sqlite') as any)?.DatabaseSync ?? require('better-sqlite3');
const COUNT = 'WITH n(id) AS (VALUES (1) UNION ALL SELECT id + 1 FROM n LIMIT 200000) SELECT sum(id + ?) FROM n';

function recording() {
  const debug = sampling();
  onTestFinished(debug.recordQueries());
  return debug;
}

test("a lazy require is the app's time, and the advice is to load at start-up", async () => {
  const folder = mkdtempSync(join(tmpdir(), 'splitwatch-'));
  onTestFinished(() => rmSync(folder, { recursive: true }));
  const files = Array.from({ length: 40 }, (_, index) => join(folder, `${index}.cjs`));
  for (const file of files) writeFileSync(file, `return;${'if (module.a) { module.b = [1, 2, 3]; }\n'.repeat(10_000)}`);
  const { sampled, findings } = await profileOf(recording(), 'first request', () => {
    for (const file of files) require(file);
  });
  expect(sampled.time.overhead).toBeLessThan(sampled.time.running / 2);
  expect(findings.map(({ message }) => message)).toEqual([expect.stringMatching(/loading modules.*at start-up\.$/)]);
});

test('a synchronous call of Node gets the advice to use its asynchronous form', async () => {
  const { findings } = await profileOf(sampling(), 'shell', () => {
    execFileSync(process.execPath, ['-e', 'setTimeout(() => {}, 200)']);
  });
  expect(findings[0].message).toMatch(/mostly in execFileSync \(node\)\..*use its asynchronous form\.$/);
});

test.each(['get', 'iterate'])(
  "a recorded driver's native %s is neither Node's time nor the profiler's",
  async (method) => {
    const debug = recording();
    const statement = new Database(':memory:').prepare(COUNT.replace('200000', '2000000'));
    const { sampled, findings } = await profileOf(debug, 'report', () => void Array.from(statement[method](1)));
    expect(sampled.time.overhead).toBeLessThan(sampled.time.running / 2);
    expect(sampled.functions[0]).toMatchObject({
      function: expect.stringMatching(/^(get|next|\(database driver\))$/),
      file: '',
    });
    expect(sampled.functions[0].package).toBeUndefined();
    expect(findings[0].message).toMatch(/mostly in .* \(native code\)\..*worker thread\.$/);
  },
);

test('an N+1 of synchronous queries is one finding, unless other work blocks beside it', async () => {
  const debug = recording();
  const statement = new Database(':memory:').prepare(COUNT);
  const kindsWith = async (work: number) => {
    const { findings } = await profileOf(debug, 'list', () => {
      for (let id = 0; id < 8; id++) statement.get(id);
      spin(work);
    });
    return findings.map(({ kind }) => kind);
  };
  expect(await kindsWith(150)).toEqual(['n-plus-one', 'blocks-event-loop']);
  // On a loaded machine, the thread may be paused between two queries.
  await expect.poll(() => kindsWith(0), { timeout: 20_000 }).toEqual(['n-plus-one']);
}, 40_000);

test.each([
  ['a few samples around a pause of the thread', [1, 1, 1, 45, 45, 1, 1, 1], 0],
  ['steady samples', Array(60).fill(1), 1],
  ['sparse samples on a loaded machine', Array(30).fill(6), 1],
])('a stretch of %s', (_, durations, count) => {
  const path = [new Place(() => ({ function: 'write', file: 'node:net', line: 1, package: 'node' }))];
  const stretches = new Stretches();
  let time = 0;
  for (const duration of durations) {
    stretches.add(1, time, duration);
    stretches.addSample(duration, 1, path);
    time += duration;
  }
  expect(stretches.list()).toHaveLength(count);
});
