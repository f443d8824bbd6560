import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { createProject, type Project } from '@splitwatch/test-support/installed';
import { expectRulesToHold } from '@splitwatch/test-support/profile-rules';
import { DEBUG, runIn } from '@splitwatch/test-support/run-command';
import { tempDir } from '@splitwatch/test-support/temp';
import { HtmlFormatter, MarkdownFormatter, type Profile, TextFormatter } from 'splitwatch/formatters';
import { afterAll, beforeAll, describe, expect, test } from 'vitest';

// Programs that never return to their event loop, under `splitwatch run`.

const READY = "process.getBuiltinModule('node:fs').writeSync(1, 'ready ' + process.pid + '\\n');";
const SPIN = `function spin() {\n${READY} for (;;);\n}`;

let project: Project;
beforeAll(async () => {
  project = await createProject();
});
afterAll(() => project?.remove());
const { script, record, startRecording } = runIn(() => project);

/** SIGINT goes to the whole group, as Ctrl-C does, and SIGTERM to the command alone. */
async function interrupt(args: string[], signal: NodeJS.Signals = 'SIGINT') {
  const running = startRecording(...args);
  await running.printed(/ready/);
  process.kill(signal === 'SIGINT' ? -running.pid : running.pid, signal);
  expect(await running.closed).toEqual({ code: null, signal });
  expect(running.output()).not.toMatch(/debugger/i);
  const profile = running.profile();
  expectRulesToHold([profile]);
  return { profile, output: running.output() };
}

const firstCause = (profile: Profile): string | undefined =>
  /What to fix first.*\n(.*(\n {3}.*)*)/.exec(new TextFormatter({ width: 200 }).generateOutput(profile))?.[1];

describe.skipIf(process.platform === 'win32')('a stuck program', () => {
  test.each([
    ['an endless loop', 'for (;;);', 'hold'],
    ['a catastrophic regex', "/^(a+)+$/.test('a'.repeat(64) + '!');", 'RegExp.test'],
    ['Atomics.wait', 'Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0);', 'Atomics.wait'],
    ['endless awaits', 'for (;;) await null;', 'hold'],
  ])('in %s gives its report, led by that line', async (_, code, innermost) => {
    const file = script(
      `${DEBUG} debug.log('up');\nasync function hold() { ${READY}\n${code}\n}\nsetTimeout(hold, 1);`,
    );
    const { profile } = await interrupt([file]);
    expect(profile).toMatchObject({ messages: [{ message: 'up' }], attributes: { signal: 'SIGINT' } });
    expect(profile.stuck?.location).toMatchObject({ function: 'hold', file, line: 3, text: code });
    expect(profile.stuck?.stack[0]?.function).toContain(innermost);
    expect(firstCause(profile)).toMatch(/^✗ {2}Stuck in hold/);
  });

  test('in a chain of promises is found without sampling too', async () => {
    const file = script(`function again() {\nPromise.resolve().then(again);\n}\n${READY} again();`);
    const { profile } = await interrupt(['--no-sampling', file]);
    expect(profile.stuck?.location).toMatchObject({ function: 'again', file });
  });

  test.each(['app.cjs', 'app.mjs'])('at the top of %s shows its stack in every format, as text', async (name) => {
    const file = project.write(name, `${SPIN}\nconst jobs = { '<b>*a*'() { spin(); } };\njobs['<b>*a*']();`);
    const { profile } = await interrupt([file], 'SIGTERM');
    expect(profile.stuck?.stack.map(({ line }) => line)).toEqual([2, 4, 5]);
    expect(firstCause(profile)).toMatch(/at spin .*:2\n.*for \(;;\);\n +at <b>\*a\* .*:4\n +at .*:5$/);
    expect(new MarkdownFormatter().generateOutput(profile)).toMatch(
      /\*\*Stuck in spin\*\*.*\n.*for \(;;\).*\n +at .*\\\*a\\\*/,
    );
    const html = new HtmlFormatter().generateOutput(profile);
    expect(html).toMatch(/<b>Stuck in spin<\/b>.*for \(;;\);<\/code>.*at &lt;b&gt;\*a\*/);
  });

  test('that spends its time in our hooks is found in its own code, with the job and what it recorded', async () => {
    const { profile } = await interrupt([
      script(`${DEBUG} debug.scope('import', async function copy() { ${READY}
        for (;;) await debug.measure('row', async () => {});
      });`),
    ]);
    expect(profile.stuck).toMatchObject({ scope: 'import', location: { line: 2 } });
    expect(profile).toMatchObject({ jobs: [{ route: 'import' }], timers: [{ name: 'row' }], problems: [] });
  });

  test.each(['SIGINT', 'SIGTERM'] as const)('behind npm run is found after %s', async (signal) => {
    project.write('spin.js', `${SPIN} spin();`);
    project.write('package.json', JSON.stringify({ type: 'module', scripts: { spin: 'node spin.js' } }));
    expect((await interrupt(['npm', 'run', 'spin'], signal)).profile.stuck?.location?.function).toBe('spin');
  });

  test("that is a child leads its parent's report, and dies of the signal itself", async () => {
    const child = JSON.stringify(script(`${SPIN} spin();`));
    const parent = script(`import { fork } from 'node:child_process';
      process.on('SIGINT', () => {});
      fork(${child}).on('exit', (code, signal) => {
        console.log('child', signal);
        process.removeAllListeners('SIGINT').kill(process.pid, 'SIGINT');
      });`);
    const { profile, output } = await interrupt([parent]);
    expect(output).toContain('child SIGINT');
    expect(firstCause(profile)).toMatch(/Stuck in spin.*\n +In process app-\d+\.js/);
  });

  test('in a later child of one script is found once that has lived a while', async () => {
    const child = script(`${SPIN} if (process.argv[2]) setTimeout(spin, 1000);`);
    const parent = script(`import { fork } from 'node:child_process';
      fork(${JSON.stringify(child)}).on('exit', () => fork(${JSON.stringify(child)}, ['stay']));`);
    const { profile } = await interrupt([parent]);
    expect(profile.children?.map((one) => one.profile.stuck?.location?.function)).toEqual([undefined, 'spin']);
  });

  test.each([
    ['pbkdf2Sync', "crypto.pbkdf2Sync('a', 'b', 2 ** 31 - 1, 6400, 'sha512');", /Inside a native call, such as/],
    // Unlike `sleep`, it ends with the program.
    [
      'execFileSync',
      "execFileSync('sh', ['-c', 'while kill -0 $PPID; do sleep 1; done']);",
      /call, execFileSync\n.*:2\n.*│ exec/,
    ],
  ])('in %s is said to be in a native call', async (_, code, said) => {
    const imports = "import crypto from 'node:crypto'; import { execFileSync } from 'node:child_process';";
    const { profile } = await interrupt([script(`${imports} ${READY}\n${code}`)], 'SIGTERM');
    expect(profile.stuck?.native).toBe(true);
    expect(firstCause(profile)).toMatch(said);
  });

  describe('with a handler of its own', () => {
    async function interruptHandler() {
      const go = join(tempDir(), 'go');
      const running = startRecording(
        script(`${DEBUG} import { existsSync } from 'node:fs';
          const alive = setInterval(() => {}, 1000);
          process.on('SIGINT', () => { debug.scope('late', () => debug.measure('step', () => {})); clearInterval(alive); });
          debug.scope('early', () => debug.measure('step', () => {}));
          (function wait() { ${READY} while (!existsSync(${JSON.stringify(go)})); })();`),
      );
      await running.printed(/ready/);
      process.kill(-running.pid, 'SIGINT');
      const [, pid] = await running.printed(/in wait at app-\d+\.js:5.* own SIGINT handler .*kill -9 (\d+)/);
      return { ...running, program: Number(pid), go: () => writeFileSync(go, '') };
    }

    test('is named, and has left a report for when it is killed', async () => {
      const running = await interruptHandler();
      process.kill(running.program, 'SIGKILL');
      await running.closed;
      expect(running.profile()).toMatchObject({
        stuck: { location: { function: 'wait' } },
        jobs: [{ route: 'early' }],
        timers: [{ name: 'step', count: 1 }],
        problems: [{ kind: 'saved-early' }],
      });
    });

    test('runs on to that handler, and is recorded to its end', async () => {
      const running = await interruptHandler();
      running.go();
      expect(await running.closed).toEqual({ code: 0, signal: null });
      expect(running.profile()).toMatchObject({ timers: [{ name: 'step', count: 2 }], problems: [] });
      expect(running.profile().stuck).toBeUndefined();
    });
  });
});

describe('the watchdog', () => {
  test('is hidden from the program, and starts only in the first child of a script', async () => {
    const child = script(
      "console.log(process.report.getReport().libuv.filter(({ type }) => type === 'async').length);",
    );
    const { stdout } = await record(
      script(`import { execFileSync } from 'node:child_process';
        process.on('worker', () => console.log('a worker'));
        const [first, second] = [1, 2].map(() => Number(execFileSync(process.execPath, [${JSON.stringify(child)}])));
        console.log(first > second, process.getBuiltinModule('node:inspector').url());`),
    );
    expect(stdout).toBe('true undefined\n');
  });

  test('can be turned off', async () => {
    const file = script(
      "console.log(new (process.getBuiltinModule('node:worker_threads').Worker)('', { eval: true }).threadId);",
    );
    const args = ['node_modules/splitwatch/dist/cli.js', 'run', file];
    const runs = await Promise.all(
      ['1', '0'].map((value) => project.node(args, { env: { SPLITWATCH_WATCHDOG: value } })),
    );
    expect(runs.map(({ stdout }) => stdout)).toEqual(['2\n', '1\n']);
  });

  test('that cannot start leaves a problem, and the rest is recorded', async () => {
    const permission = process.allowedNodeEnvironmentFlags.has('--permission') ? '' : 'experimental-';
    const flags = [`--${permission}permission`, '--allow-fs-read=*', '--allow-fs-write=*'];
    const { profile } = await record(...flags.map((flag) => `--node-arg=${flag}`), script(`${DEBUG} debug.log('up');`));
    expect(profile.messages).toMatchObject([{ message: 'up' }]);
    expect(profile.problems).toContainEqual(expect.objectContaining({ kind: 'no-watchdog' }));
  });
});
