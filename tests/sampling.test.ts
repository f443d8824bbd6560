// Sampling in a process of its own, on the built package.
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { afterAll, beforeAll, expect, test } from 'vitest';
import { createProject, type Project } from './support/installed.ts';

let project: Project;
beforeAll(async () => {
  project = await createProject();
});
afterAll(() => project.remove());

const PRELUDE = `import { Debug } from 'splitwatch';
  import { setTimeout as sleep } from 'node:timers/promises';
  const debug = Debug.getInstance();
  function crunch(milliseconds) {
    for (let worked = 0, last = performance.now(); worked < milliseconds; ) {
      for (let step = 0; step < 2000; step++) Math.sqrt(step);
      const now = performance.now();
      worked += Math.min(now - last, 0.5);
      last = now;
    }
  }
  const print = (value) => console.log(JSON.stringify(value));
`;
const JOB = `debug.configure({ sampling: true });
  await debug.scope('job', async function job() {
    debug.measure('first', () => crunch(80));
    debug.getProfile();
    await sleep(300);
    crunch(80);
    print(debug.getProfile());
  });`;

async function run(code: string, flags: string[] = [], env = {}) {
  const finished = await project.node([...flags, project.write('main.js', PRELUDE + code)], { env });
  expect(finished, finished.stderr).toMatchObject({ code: 0 });
  return { result: JSON.parse(finished.stdout), stderr: finished.stderr };
}

function expectJob({ sampled, duration, problems }, hot = 'crunch') {
  expect(problems).toEqual([]);
  expect(Object.values(sampled.time).reduce((a, b) => a + b)).toBeCloseTo(duration, 2);
  expect(sampled.functions.find((row) => row.function === hot).total).toBeGreaterThan(95);
  expect(sampled.waits[0].function).toBe('job');
  expect(sampled.time.waiting).toBeGreaterThan(150);
  expect(sampled.tree.frames.filter((frame) => frame.package === 'splitwatch')).toEqual([]);
}

test('it prints nothing, opens no port and lets the process end', async () => {
  const { result, stderr } = await run(`${JOB} if (process.getBuiltinModule('inspector').url()) process.exit(1);`);
  expectJob(result);
  expect(stderr).toBe('');
});

test('a loop that V8 optimised before sampling began is still found, and the app gets no `gc`', async () => {
  const check = `if (globalThis.gc ?? process.getBuiltinModule('vm').runInNewContext('globalThis.gc')) process.exit(1);`;
  expectJob((await run(`crunch(160); ${JOB} ${check}`)).result);
});

test('it works beside --cpu-prof, whose own profile stays whole', async () => {
  const { result, stderr } = await run(JOB, ['--cpu-prof', '--cpu-prof-name=own.cpuprofile']);
  expectJob(result);
  expect(stderr).toBe('');
  const { nodes } = JSON.parse(readFileSync(join(project.folder, 'own.cpuprofile'), 'utf8'));
  expect(nodes.map(({ callFrame }) => callFrame.functionName)).toContain('crunch');
});

test('it works beside code coverage', async () => {
  const { result, stderr } = await run(JOB, [], { NODE_V8_COVERAGE: 'coverage' });
  // Coverage keeps code unoptimised, and V8 then counts much of a function's time for its caller.
  expectJob(result, 'job');
  expect(stderr).toBe('');
  expect(readdirSync(join(project.folder, 'coverage'))).toHaveLength(1);
});

test('under --inspect it sends no profile to other sessions', async () => {
  const listen = `const session = new (process.getBuiltinModule('inspector').Session)();
    session.connect();
    session.post('Profiler.enable');
    session.on('Profiler.consoleProfileStarted', () => process.exit(1));`;
  expectJob((await run(listen + JOB, ['--inspect=127.0.0.1:0'])).result);
});

test('where the inspector is forbidden, it notes a problem and records the rest', async () => {
  const permission = process.allowedNodeEnvironmentFlags.has('--permission') ? 'permission' : 'experimental-permission';
  const { result } = await run(JOB, [`--${permission}`, '--allow-fs-read=*']);
  expect(result).not.toHaveProperty('sampled');
  expect(result.problems).toMatchObject([{ kind: 'not-sampled', message: expect.stringMatching(/not available: .+/) }]);
  expect(result.timers).toMatchObject([{ name: 'first', count: 1 }]);
});

test.runIf(process.version.startsWith('v20.'))('it does not sample under a flag with which V8 can hang', async () => {
  const { result } = await run(JOB, ['--interpreted-frames-native-stack']);
  expect(result).not.toHaveProperty('sampled');
  expect(result.problems).toMatchObject([{ kind: 'not-sampled', message: expect.stringMatching(/can hang Node 20/) }]);
});

test('with frozen intrinsics it samples functions, and breaks nothing', async () => {
  const { result } = await run(JOB, ['--frozen-intrinsics']);
  expect(result.sampled.functions.map((row) => row.function)).toContain('crunch');
});

test('a worker samples its own thread', async () => {
  project.write('worker.js', PRELUDE + JOB);
  const start = `debug.configure({ sampling: true });
    new (process.getBuiltinModule('worker_threads').Worker)(new URL('./worker.js', import.meta.url));`;
  expectJob((await run(start)).result);
});

test('SPLITWATCH_SAMPLING=1 samples a plain script, up to a snapshot at its exit', async () => {
  const code = `process.on('exit', () => print(debug.getProfile()));
    async function job() { crunch(160); await sleep(300); process.exit(); }
    job();`;
  const { result } = await run(code, [], { SPLITWATCH_SAMPLING: '1' });
  expectJob(result);
  expect([result.findings, result.sampled.time.blocked < 0.01]).toEqual([[], true]);
});

test('a slip in SPLITWATCH_SAMPLING gives a warning, and no samples', async () => {
  const { result, stderr } = await run('print(debug.getProfile())', [], { SPLITWATCH_SAMPLING: 'ja' });
  expect(result).not.toHaveProperty('sampled');
  expect(stderr).toContain('SPLITWATCH_SAMPLING is ignored');
});

test('an uncaught error and a stack overflow leave the figures right', async () => {
  const faults = `debug.configure({ sampling: true });
    process.on('uncaughtException', () => {});
    debug.scope('thrower', () => setTimeout(() => { throw new Error('uncaught'); }, 20));
    const recurse = () => { debug.bind(recurse)(); };
    try { recurse(); } catch {}`;
  expectJob((await run(faults + JOB)).result);
});

test('switching it off removes every hook', async () => {
  const code = `const { executionAsyncId } = process.getBuiltinModule('async_hooks');
    const ids = [];
    // A microtask has an id only while a hook follows promises.
    const probe = () => sleep(1).then(() => Promise.resolve().then(() => ids.push(executionAsyncId())));
    const v8 = process.getBuiltinModule('v8');
    const { createHook } = v8.promiseHooks;
    let promiseHooks = 0;
    v8.promiseHooks.createHook = (hooks) => {
      const stop = createHook(hooks);
      promiseHooks++;
      return () => { promiseHooks--; stop(); };
    };
    await probe();
    debug.configure({ sampling: true });
    const whileOn = promiseHooks;
    await probe();
    debug.configure({ sampling: false });
    await probe();
    await probe();
    const { idleTime } = performance.nodeTiming;
    await sleep(300);
    print({ whileOn, promiseHooks, before: ids[0], after: ids[3], idle: performance.nodeTiming.idleTime - idleTime });`;
  const { result } = await run(code);
  expect(result).toMatchObject({ promiseHooks: 0, after: result.before });
  expect(result.whileOn).toBeGreaterThan(0);
  // The profiler's signal would make the event loop lose most of it.
  expect(result.idle).toBeGreaterThan(150);
});

test('memory stays flat as scopes come and go, ended or not', async () => {
  const code = `debug.configure({ sampling: true });
    const { setImmediate: turn } = await import('node:timers/promises');
    async function serve(count) {
      for (let batch = 0; batch < count / 50; batch++) {
        debug.scope('stuck', async () => { await new Promise(() => {}); });
        await Promise.all(Array.from({ length: 50 }, () => debug.scope('request', async () => { await turn(); await null; })));
      }
      await sleep(20);
      debug.getProfile();
      gc();
      return process.memoryUsage().heapUsed;
    }
    const early = await serve(10_000);
    print((await serve(20_000)) - early);`;
  expect((await run(code, ['--expose-gc'])).result).toBeLessThan(3_000_000);
});

test("beside --inspect, samples stay in their scope though V8's clock is not that of hrtime", async () => {
  project.write(
    'slept.cjs',
    `const { hrtime } = process;
    process.hrtime = Object.assign(() => { const [seconds, rest] = hrtime(); return [seconds + 3600, rest]; }, hrtime);`,
  );
  const code = `debug.configure({ sampling: true });
    const steps = { a: function a() { crunch(10); }, b: function b() { crunch(10); } };
    const job = (own, other) => debug.scope(own, async () => {
      for (let round = 0; round < 40; round++) await new Promise((resolve) => setImmediate(() => resolve(steps[own]())));
      const { functions } = debug.getProfile().sampled;
      const total = (name) => functions.find((row) => row.function === name)?.total ?? 0;
      return total(other) / total(own);
    });
    print(await Promise.all([job('a', 'b'), job('b', 'a')]));`;
  const { result } = await run(code, ['--inspect=127.0.0.1:0', '--require', './slept.cjs']);
  expect(result).toEqual([expect.any(Number), expect.any(Number)]);
  expect(Math.max(...result)).toBeLessThan(0.02);
});

test('under `run`, our work in a child is overhead, both there and in the parent that waits for it', async () => {
  // Each child makes our saving of its profile take 400 ms longer, and works for 300 ms itself.
  project.write(
    'child.cjs',
    `const pause = (time) => Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, time);
    const { stringify } = JSON;
    JSON.stringify = (value, ...rest) => { if (value?.profile) pause(400); return stringify(value, ...rest); };
    pause(300);`,
  );
  project.write(
    'parent.cjs',
    `const { execFileSync, execSync } = require('node:child_process');
    execFileSync(process.execPath, ['child.cjs']);
    execSync('node child.cjs && node child.cjs');`,
  );
  await project.node(['node_modules/splitwatch/dist/cli.js', 'run', '-o', 'parent.json', 'parent.cjs']);
  const { sampled, children } = JSON.parse(readFileSync(join(project.folder, 'parent.json'), 'utf8'));
  expect(children).toHaveLength(3);
  expect(sampled.time.overhead).toBeGreaterThan(1200);
  expect(sampled.time.running).toBeGreaterThan(900);
  for (const { profile } of children) {
    const { timeline, tree } = profile.sampled;
    expect(tree.frames[tree.frame[timeline.node[0]]].kind).toBe('overhead');
  }
});
