import { createProject, type Project } from '@splitwatch/test-support/installed';
import { runIn } from '@splitwatch/test-support/run-command';
import { startRunning } from '@splitwatch/test-support/running';
import { tempDir } from '@splitwatch/test-support/temp';
import type { Profile } from 'splitwatch/formatters';
import { afterAll, beforeAll, expect, onTestFinished, test, vi } from 'vitest';

vi.setConfig({ testTimeout: 120_000 });

const DEV = ['node_modules/splitwatch/dist/cli.js', 'dev'];
const SMALL = '--max-old-space-size=96';
const FATAL = /^FATAL ERROR: .*JavaScript heap out of memory$/m;
/** Each call keeps 400 KB. */
const KEEP = `const rows = [];
  function addRows() { for (let n = 0; n < 500; n++) rows.push(new Array(100).fill(n)); }`;

let project: Project;
beforeAll(async () => {
  project = await createProject();
});
afterAll(() => project?.remove());
const { script, record } = runIn(() => project);

const fillersIn = ({ findings }: Profile) => findings.filter(({ kind }) => kind === 'filled-heap');
const ADD_ROWS = { subject: 'addRows', location: { line: 2, text: expect.stringContaining('rows.push') } };

function startDev(program: string) {
  const running = startRunning([...DEV, `--node-arg=${SMALL}`, program], project.folder, { TMPDIR: tempDir() });
  onTestFinished(running.stop);
  return running;
}

test.for([
  ['a synchronous loop', 'for (;;) addRows();', []],
  ['a chain of awaits', 'for (;;) await addRows();', []],
  ['a timer', 'setInterval(addRows, 10);', []],
  ['a timer, with --memory', 'setInterval(addRows, 10);', ['--memory']],
] as const)('%s that fills the heap is named, and ends as it would have', async ([, loop, flags]) => {
  const program = script(`${KEEP}\n${loop}`);
  const { code, signal, stderr } = await project.node([SMALL, program]);
  expect(stderr).toMatch(FATAL);
  const recorded = await record(...flags, `--node-arg=${SMALL}`, program);
  expect(recorded).toMatchObject({ code, signal, stderr: expect.stringMatching(FATAL) });
  expect(fillersIn(recorded.profile)[0]).toMatchObject(ADD_ROWS);
});

test('a heap that is too large to be sampled from the start is sampled once it has grown', async () => {
  const program = script(`${KEEP}\nsetInterval(() => { for (let n = 0; n < 10; n++) addRows(); }, 5);`);
  const { profile } = await record('--node-arg=--max-old-space-size=600', program);
  expect(fillersIn(profile)[0]).toMatchObject(ADD_ROWS);
  expect(profile.sampled?.samples).toBeGreaterThan(0);
});

test('a small function that V8 has inlined into its loop is named', async () => {
  const program = script(`const rows = [];
    function addRows(n) { rows.push({ n, text: Array(50).fill(n).join() }); }
    for (let n = 0; ; n++) addRows(n);`);
  const { profile } = await record('--node-arg=--max-old-space-size=200', program);
  expect(fillersIn(profile)[0]).toMatchObject(ADD_ROWS);
});

test("a child's full heap is in its section", async () => {
  const child = script(`${KEEP}\nsetInterval(addRows, 10);`);
  const parent = `import { spawnSync } from 'node:child_process';
    console.log(spawnSync(process.execPath, ${JSON.stringify([SMALL, child])}).signal);`;
  const { stdout, profile } = await record(script(parent));
  expect(stdout).toBe('SIGABRT\n');
  expect(profile.children?.map((one) => fillersIn(one.profile)[0])).toMatchObject([ADD_ROWS]);
});

test('a program that comes near its limit lives on, and has no finding', async () => {
  const program = script(`${KEEP}
    while (rows.length < 75_000) await new Promise((next) => setTimeout(next, 5, addRows()));
    console.log(rows.length);`);
  const { stdout, code, profile } = await record(`--node-arg=${SMALL}`, program);
  expect([stdout, code, fillersIn(profile)]).toEqual(['75000\n', 0, []]);
});

test('under dev, the terminal names the function, even before a server listens', async () => {
  const running = startDev(script(`${KEEP}\nfor (;;) addRows();`));
  expect(await running.closed).toMatchObject({ signal: 'SIGABRT' });
  expect(running.output()).toMatch(/filled its heap: addRows allocated [\d.]+ MB that was still held at app-\d+\.js:2/);
});

test('under dev, a server that is stopped with its heap half full gets no such line', async () => {
  const running = startDev(
    script(`${KEEP}
      while (rows.length < 40_000) await new Promise((next) => setTimeout(next, 5, addRows()));
      setTimeout(() => process.kill(process.pid, 'SIGTERM'), 500);
      setInterval(() => rows.length, 1000);`),
  );
  expect(await running.closed).toMatchObject({ signal: 'SIGTERM' });
  expect(running.output()).not.toContain('heap');
});

test('a debugger does not pause inside a look at the heap, which would hang the program', async () => {
  const program = script(`import { Session } from 'node:inspector';
    const session = new Session();
    session.connect();
    let pauses = 0;
    session.on('Debugger.paused', () => session.post('Debugger.resume', () => pauses++));
    session.post('Debugger.enable');
    // The watchdog asks for node:v8 at each look.
    const { getBuiltinModule } = process;
    process.getBuiltinModule = (name) => {
      process.getBuiltinModule = getBuiltinModule;
      debugger;
      return getBuiltinModule(name);
    };
    while (process.getBuiltinModule !== getBuiltinModule);
    console.log('went on after', pauses);`);
  expect(await record('--no-sampling', program)).toMatchObject({ code: 0, stdout: 'went on after 0\n' });
});
