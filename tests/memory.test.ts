import { cpSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { createProject, type Project } from '@splitwatch/test-support/installed';
import { DEBUG, runIn } from '@splitwatch/test-support/run-command';
import { startRunning } from '@splitwatch/test-support/running';
import { tempDir } from '@splitwatch/test-support/temp';
import { type Profile, parseProfile } from 'splitwatch/formatters';
import { afterAll, beforeAll, describe, expect, onTestFinished, test, vi } from 'vitest';

vi.setConfig({ testTimeout: 180_000 });

const CLI = 'node_modules/splitwatch/dist/cli.js';
const MB = 2 ** 20;
/** Each array takes 1 KB, with its headers. */
const CHURN = 'let sink; function churn(kb) { for (let n = 0; n < kb; n++) sink = new Array(122); }';

let project: Project;
beforeAll(async () => {
  project = await createProject();
  cpSync(join(import.meta.dirname, 'fixtures/memory'), project.folder, { recursive: true });
});
afterAll(() => project?.remove());
const { script, record } = runIn(() => project);

const growthIn = ({ findings }: Profile) => findings.filter(({ kind }) => kind === 'memory-growth');
const near = (wanted: number, share: number) =>
  expect.toSatisfy((value: number) => Math.abs(value - wanted) <= wanted * share, `within ${share} of ${wanted}`);

async function printedBy(code: string, flags: string[] = []) {
  const { stdout, stderr } = await project.node([...flags, script(code)]);
  expect(stdout, stderr).not.toBe('');
  return JSON.parse(stdout);
}

async function serve(command: string[], keep: string) {
  const running = startRunning([CLI, ...command, '--memory', 'server.cjs'], project.folder, {
    KEEP: keep,
    TMPDIR: tempDir(),
  });
  onTestFinished(running.stop);
  const [, port] = await running.printed(/port (\d+)/);
  const get = async (path: string): Promise<string> => (await fetch(`http://127.0.0.1:${port}${path}`)).text();
  const viewer = async (): Promise<string> => (await get('/_splitwatch/routes')).replace(/^.*<main>|<\/main>.*$/gs, '');
  /** Three in four go to the route that may keep memory. */
  async function load(requests: number): Promise<void> {
    let sent = 0;
    const client = async (): Promise<void> => {
      while (sent++ < requests) await get(sent % 4 === 0 ? '/health' : `/items/${sent}`);
    };
    await Promise.all([client(), client(), client()]);
  }
  return { ...running, get, viewer, load };
}

async function recordServer(keep: string, requests: number): Promise<Profile> {
  const output = join(tempDir(), 'profile.json');
  const server = await serve(['run', '-o', output], keep);
  await server.load(requests);
  await server.get('/quit');
  await server.closed;
  return parseProfile(readFileSync(output));
}

describe('bytes for each scope', () => {
  test.for([false, true])('are within 10% for scopes that take turns, with sampling: %s', async (sampling) => {
    const sizes = Array.from({ length: 12 }, (_, index) => [8, 10, 20][index % 3] as number);
    const allocated = await printedBy(`${DEBUG} ${CHURN}
      debug.configure({ memory: true, sampling: ${sampling} });
      const job = (mb) => new Promise((onEnd) => debug.scope('job', async () => {
        for (let step = 0; step < 10; step++) await new Promise((next) => setImmediate(next, churn(mb * 102.4)));
      }, { onEnd }));
      const profiles = await Promise.all(${JSON.stringify(sizes)}.map(job));
      console.log(JSON.stringify(profiles.map(({ memory }) => memory.allocated)));`);
    expect(allocated).toEqual(sizes.map((size) => near(size * MB, 0.1)));
  });

  test("leave out splitwatch's own messages and reports, and the scopes within", async () => {
    const { outer, inner } = await printedBy(`${DEBUG} ${CHURN}
      debug.configure({ memory: true });
      const rows = Array.from({ length: 100 }, (_, id) => ({ id }));
      let inner;
      debug.scope('outer', () => {
        churn(20_480);
        for (let n = 0; n < 50; n++) debug.dump(rows), debug.log('loaded', 1, { rows });
        for (let n = 0; n < 2; n++) debug.generateOutput();
        debug.scope('inner', () => churn(8192), { onEnd: ({ memory }) => (inner = memory) });
        console.log(JSON.stringify({ outer: debug.getProfile().memory, inner }));
      });`);
    expect([outer, inner]).toEqual([{ allocated: near(20 * MB, 0.1) }, { allocated: near(8 * MB, 0.1) }]);
  });

  test('start again at a reset, and end when the option is switched off', async () => {
    const [afterReset, off] = await printedBy(`${DEBUG} ${CHURN}
      debug.configure({ memory: true });
      (function early() { for (let n = 0; n < 50_000; n++) sink = new Array(122); })();
      debug.reset();
      churn(10_240);
      const { memory } = debug.getProfile();
      debug.configure({ memory: false });
      console.log(JSON.stringify([memory, debug.getProfile().memory]));`);
    expect([afterReset.allocated, off]).toEqual([near(10 * MB, 0.1), null]);
    expect(afterReset.functions.map((row: { function: string }) => row.function)).not.toContain('early');
  });

  test('a reading of the heap spares the optimised code of a class that has no instance just then', async () => {
    const [ours, forced] = await printedBy(
      `${DEBUG}
      debug.configure({ memory: true });
      class Row { constructor(id) { this.rowId = id; } }
      const idOf = (row) => row.rowId;
      const use = () => void idOf(new Row(1));
      const isSparedBy = (collect) => () => {
        %PrepareFunctionForOptimization(idOf);
        use();
        %OptimizeFunctionOnNextCall(idOf);
        use();
        collect();
        return %ActiveTierIsTurbofan(idOf);
      };
      const timesSpared = (collect) => Array.from({ length: 30 }, isSparedBy(collect)).filter(Boolean).length;
      console.log(JSON.stringify([timesSpared(() => debug.getProfile()), timesSpared(gc)]));`,
      ['--allow-natives-syntax', '--expose-gc'],
    );
    // On a loaded machine, V8's threads may not get their turn in time.
    expect([ours, forced]).toEqual([expect.toSatisfy((times: number) => times > 0), 0]);
  });

  test('reach the functions, the table of jobs and the comparison under run', async () => {
    const program = script(`${DEBUG} let sink;
      function build(count) { for (let n = 0; n < count; n++) sink = new Array(1018); }
      function parse() { for (let n = 0; n < 100; n++) sink = JSON.parse(JSON.stringify(new Array(10_000).fill(1))); }
      for (let n = 0; n < 4; n++) debug.scope('import', () => build(128 * process.argv[2]));
      parse();`);
    const [before, after] = [await record('--memory', program, '10'), await record('--memory', program, '30')];
    expect(after.profile.jobs).toMatchObject([{ route: 'import', allocated: near(120 * MB, 0.1) }]);
    expect(after.profile.memory?.functions?.slice(0, 2)).toMatchObject([
      { function: 'build', line: 2, bytes: near(120 * MB, 0.2) },
      { function: 'parse', line: 3 },
    ]);
    const files = [before, after].map(({ profile }, side) => project.write(`${side}.json`, JSON.stringify(profile)));
    const report = await project.node([CLI, 'report', files[1] as string]);
    expect(report.stdout).toMatch(/Bytes each.*import .* 30\.\d MB.*Allocations.*build \(app-\d+\.js:2\)/s);
    const { stdout } = await project.node([CLI, 'diff', ...files]);
    expect(stdout).toMatch(/import, each +10\.\d MB +30\.\d MB +\+(19|20)\.\d MB +more/);
    expect(stdout).toMatch(/build \(app-\d+\.js:2\).* more/);
  });

  test('are still counted where the inspector is forbidden, and a problem says what is missing', async () => {
    const flag = process.allowedNodeEnvironmentFlags.has('--permission') ? '--permission' : '--experimental-permission';
    const code = `${DEBUG} ${CHURN} debug.configure({ memory: true }); churn(51_200); console.log(JSON.stringify(debug.getProfile()));`;
    const { memory, problems } = await printedBy(code, [flag, '--allow-fs-read=*']);
    expect(memory).toEqual({ allocated: near(50 * MB, 0.1) });
    expect(problems).toMatchObject([{ kind: 'heap-not-sampled' }]);
  });
});

describe('under run --memory', () => {
  test('a function that keeps 1 KB a request is named within 2,000 requests, with its route', async () => {
    const profile = await recordServer('1KB', 2000);
    const [finding] = growthIn(profile);
    expect(growthIn(profile)).toMatchObject([
      { subject: 'remember', location: { line: 8 }, route: 'GET /items/:id', bytesPerSecond: expect.any(Number) },
    ]);
    expect(Number(finding?.bytes) / Number(finding?.count)).toEqual(near(1080, 0.5));
    expect(finding?.message).toContain('A cache that is still filling looks the same');
  });

  test('one that keeps 800 KB needs only a few dozen', async () => {
    const profile = await recordServer('800KB', 80);
    expect(growthIn(profile)).toMatchObject([{ subject: 'remember' }]);
    const { allocated = 0, count = 0 } = profile.routes?.find(({ route }) => route === 'GET /items/:id') ?? {};
    expect(allocated / count).toEqual(near(800 * 1024, 0.1));
  });

  test('a large leak is found though all its jobs take less time than a few readings of the heap', async () => {
    const program = script(`${DEBUG} const kept = Array.from({ length: 600_000 }, (_, id) => ({ id }));
      function keep() { kept.push(new Array(102_400).fill(0)); }
      for (let n = 0; n < 80; n++) await debug.scope('job', () => new Promise((next) => setImmediate(next, keep())));
      globalThis.held = kept;`);
    expect(growthIn((await record('--memory', program)).profile)).toMatchObject([{ subject: 'keep', route: 'job' }]);
  });

  test('growth in Buffers is reported without a function', async () => {
    expect(growthIn(await recordServer('buffers', 2000))[0]).toMatchObject({ subject: 'Buffers' });
  });

  test.for(['only what splitwatch records', 'a cache that fills early', 'a cache that was full from the start'])(
    'a server that keeps %s has no finding',
    async (keep) => {
      expect(growthIn(await recordServer(keep, 2500))).toEqual([]);
    },
  );

  test("a leak is steady though splitwatch's own allocations come in a burst, as when it builds many profiles", async () => {
    const program = script(`${DEBUG} const kept = [];
      const rows = Array.from({ length: 100 }, (_, id) => ({ id }));
      function keep() { kept.push(new Array(512).fill(0)); }
      for (let n = 0; n < 2000; n++) {
        await debug.scope('job', () => new Promise((next) => setImmediate(next, keep())));
        if (n === 1200) debug.scope('job', () => {
          for (let each = 0; each < 20; each++) debug.dump(rows);
          for (let each = 0; each < 100; each++) debug.generateOutput();
        });
      }`);
    const { profile } = await record('--memory', program);
    expect(growthIn(profile)).toMatchObject([{ subject: 'keep', route: 'job' }]);
  });

  test('a leak that V8 has inlined into a wasteful caller is no full cache, though older memory goes meanwhile', async () => {
    const program = script(`${DEBUG} const kept = []; let sink;
      const queue = Array.from({ length: 2400 }, () => new Array(256).fill(0));
      function keep() { kept.push(new Array(128).fill(0)); }
      function work(n) { queue.pop(); n < 300 ? (sink = new Array(4000)) : keep(); }
      for (let n = 0; n < 2000; n++) {
        if (n === 1400) %PrepareFunctionForOptimization(work), %PrepareFunctionForOptimization(keep);
        if (n === 1410) %OptimizeFunctionOnNextCall(work);
        await debug.scope('job', () => new Promise((next) => setImmediate(next, work(n))));
      }
      globalThis.held = [kept, queue];`);
    const { profile } = await record('--memory', process.execPath, '--allow-natives-syntax', program);
    expect(growthIn(profile)).toMatchObject([{ subject: 'keep' }]);
  });

  test.for([
    [0, 1],
    [100, 0],
  ])('6 MB that is spread over many functions, on a heap of %i MB more, gives %i findings', async ([mb, count]) => {
    const functions = Array.from({ length: 150 }, (_, id) => `function keep${id}() { return new Array(384).fill(0); }`);
    const program = script(`${DEBUG} const kept = Array.from({ length: ${mb} }, () => new Array(131_072).fill(0));
      const functions = [${functions.join(',\n')}];
      for (let n = 0; n < 2300; n++)
        await debug.scope('job', () => new Promise((next) => setImmediate(next, kept.push(functions[n % 150]()))));
      globalThis.held = kept;`);
    const messages = growthIn((await record('--memory', program)).profile).map(({ message }) => message);
    expect(messages).toEqual(Array(count).fill(expect.stringContaining('Memory from many functions')));
  });

  test.for(['', 'in a vm context'])("a leak's route is found without a charge to its jobs %s", async (where) => {
    const program = script(`${DEBUG} import vm from 'node:vm';
      const code = 'const kept = [];\\n(function keep() { debugger; kept.push(new Array(512).fill(0)); })';
      const keep = vm[process.argv[2] ? 'runInNewContext' : 'runInThisContext'](code, { filename: '/app/keep.js' }, '/app/keep.js');
      for (let n = 0; n < 2400; n++)
        await debug.scope(n % 2 ? 'leaks' : 'clean', () => new Promise((next) => setImmediate(next, n % 2 && keep())));`);
    const { profile } = await record('--memory', program, where);
    expect(growthIn(profile)).toMatchObject([{ subject: 'keep', route: 'leaks' }]);
    // 24 pauses in a debugger would add 9 MB.
    const [clean, leaks] = ['clean', 'leaks'].map((name) => profile.jobs?.find(({ route }) => route === name));
    expect(Number(leaks?.allocated) - Number(clean?.allocated)).toEqual(near(1200 * 4096, 0.6));
  });

  test('a script without requests is told how fast it grows, though it lets go at its end', async () => {
    const program = script(`const rows = [];
      function addRow() { rows.push(new Array(1000).fill(0)); }
      %NeverOptimizeFunction(addRow);
      for (let n = 0; n < 1400; n++) {
        for (let each = 0; each < 10; each++) addRow();
        await new Promise((next) => setTimeout(next, 5));
      }
      rows.length = 0;`);
    // On a slow machine the search begins late, and would find the function inlined.
    const { profile } = await record('--memory', process.execPath, '--allow-natives-syntax', program);
    expect(growthIn(profile)).toMatchObject([
      { subject: 'addRow', location: { line: 2 }, message: expect.stringMatching(/about [\d.]+ [KM]B a second/) },
    ]);
  });
});

describe('under dev --memory', () => {
  test('a leak is told once in the terminal, and leads the viewer', async () => {
    const server = await serve(['dev'], '1KB');
    await server.load(2000);
    await server.printed(/Memory that remember allocates grows by .* to GET \/items\/:id at server\.cjs:8/);
    await server.load(900);
    expect(await server.viewer()).toMatch(/Memory grows.*remember.*Bytes each/s);
    expect(server.output().match(/Memory/g)).toHaveLength(1);
  });

  test("splitwatch's own data is no leak", async () => {
    const server = await serve(['dev'], 'nothing');
    await server.load(3500);
    expect(await server.viewer()).toMatch(/^(?!.*Memory grows).*Bytes each/s);
    expect(server.output()).not.toContain('Memory');
  });
});
