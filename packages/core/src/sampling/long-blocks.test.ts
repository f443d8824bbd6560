import { execFileSync } from 'node:child_process';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { describe, expect, onTestFinished, test } from 'vitest';
import { profileOf, sampling } from './fixtures/helpers.ts';
import { ScriptedThread } from './fixtures/scripted-thread.ts';
import { LongBlocks } from './ledger/long-blocks.ts';
import { StackFrame } from './stack-frame.ts';

const require = createRequire(import.meta.url);
const Database = (process.getBuiltinModule('node:sqlite') as any)?.DatabaseSync ?? require('better-sqlite3');
const COUNT = 'WITH n(id) AS (VALUES (1) UNION ALL SELECT id + 1 FROM n LIMIT 2000000) SELECT sum(id + ?) FROM n';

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
  const loader = sampled.functions.filter(({ file }) => file === 'node:internal/modules/cjs/loader');
  expect(loader.length).toBeGreaterThan(0);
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
    const statement = new Database(':memory:').prepare(COUNT);
    const { sampled, findings } = await profileOf(debug, 'report', () => void Array.from(statement[method](1)));
    expect(sampled.functions[0]).toMatchObject({
      function: expect.stringMatching(/^(get|next|\(database driver\))$/),
      file: '',
    });
    expect(sampled.functions[0].package).toBeUndefined();
    expect(findings[0].message).toMatch(/mostly in .* \(native code\)\..*worker thread\.$/);
  },
);

describe('the blame for a block', () => {
  /** Each part is a length and a stack. */
  function findingsOf(...parts) {
    const thread = new ScriptedThread();
    let job: any;
    thread.callback(undefined, () => (job = thread.open('job')));
    thread.callback(job, () => {
      for (const [length, ...stack] of parts) thread.work(length, ...stack);
    });
    return thread.profile(job).findings;
  }
  const blamed = (...parts) => findingsOf(...parts).map(({ location, duration }) => [location?.function, duration]);
  const many = (make) => Array.from({ length: 12 }, (_, index) => [80, ...make(index)]);
  const inPackage = (name, owner = 'orm') => `${name}@/app/node_modules/${owner}/index.js`;

  test('gives each function its share', () => {
    const parts = [
      [270, 'handler', 'mine'],
      [200, 'handler', 'other', 'stringify@'],
      [30, 'handler', 'small'],
    ];
    expect(blamed(...parts)).toEqual([
      ['mine', 270],
      ['other', 200],
    ]);
    expect(findingsOf(...parts)[1].message).toMatch(/^other at .* for 200 ms of a 500 ms block, mostly in stringify/);
  });

  test('goes to their caller where many functions have 8% each', () => {
    const parts = many((index) => ['handler', 'render', `part${index}`]);
    expect(blamed([40, 'handler'], ...parts)).toEqual([['render', 960]]);
    expect(findingsOf(...parts)[0].message).toContain('for 960 ms, spread over many functions.');
  });

  test('goes to no function where they have no caller in common', () => {
    expect(blamed(...many((index) => [`part${index}`]))).toEqual([[undefined, 960]]);
    expect(findingsOf(...many((index) => [inPackage(`part${index}`)]))).toMatchObject([
      { message: expect.stringMatching(/^Synchronous code held .* 960 ms, spread .* mostly those of orm\./) },
    ]);
  });

  test("passes over the app's patch of a library's method, but not over its callback", () => {
    const through = (name) => blamed([100, 'load', inPackage('find'), name, inPackage('execute')]);
    expect([through('proto.execute'), through('onRow')]).toEqual([[['load', 100]], [['onRow', 100]]]);
  });

  test("leaves out splitwatch's own time", () => {
    expect(blamed([70, 'load'], [100, 'load', inPackage('snapshot', 'splitwatch')])).toEqual([['load', 70]]);
  });
});

test.each([
  [0, ['n-plus-one']],
  [150, ['n-plus-one', 'blocks-event-loop']],
])('an N+1 of synchronous queries, beside %d ms of other work, gives %j', (work, kinds) => {
  const thread = new ScriptedThread();
  const location = { function: 'Shop.list', file: '/app/main.js', line: 1, column: 1 };
  const spans = Array.from({ length: 8 }, (_, index) => ({ id: index + 1, start: index * 20, duration: 20, location }));
  const findings = [{ kind: 'n-plus-one', message: '', spans: spans.map(({ id }) => id), saving: 140 }];
  let list: any;
  thread.callback(undefined, () => (list = thread.open('list')));
  thread.callback(list, () => {
    thread.work(160, 'list', 'get@');
    thread.work(work, 'list', 'render');
  });
  expect(thread.profile(list, { spans, findings }).findings.map(({ kind }) => kind)).toEqual(kinds);
});

test.each([
  ['a few samples around a pause of the thread', [1, 1, 1, 45, 45, 1, 1, 1], 0],
  ['steady samples', Array(60).fill(1), 1],
  ['sparse samples on a loaded machine', Array(30).fill(6), 1],
])('a block of %s', (_, durations, count) => {
  const path = [new StackFrame(() => ({ function: 'write', file: 'node:net', line: 1, package: 'node' }))];
  const blocks = new LongBlocks();
  let time = 0;
  for (const duration of durations) {
    blocks.add(1, time, duration);
    blocks.addSample(duration, 1, path);
    time += duration;
  }
  expect(blocks.list()).toHaveLength(count);
});
