import { chmodSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { createProject, type Project } from '@splitwatch/test-support/installed';
import { DEBUG, runIn } from '@splitwatch/test-support/run-command';
import { QUIET_TOOLS } from '@splitwatch/test-support/running';
import { installStack } from '@splitwatch/test-support/stack';
import { type Profile, parseProfile, TextFormatter } from 'splitwatch/formatters';
import { afterAll, beforeAll, describe, expect, onTestFinished, test } from 'vitest';

const SPIN =
  'function spin() { for (const end = Date.now() + 200; Date.now() < end; ) for (let n = 0; n < 1e5; n++); }';

let project: Project;
const { script, run, record, startRecording } = runIn(() => project);
const said = (profile: Profile) => profile.messages.map(({ message }) => message);
const saidByChildren = (profile: Profile) => profile.children?.flatMap((child) => said(child.profile));
const functions = (profile: Profile) => profile.sampled?.functions.map((row) => row.function);

beforeAll(async () => {
  project = await createProject();
  project.link(['tsx']);
  project.write('say.js', `${DEBUG} debug.measure('say', () => debug.log(process.argv[2] ?? 'said'));`);
  project.write('typed.ts', `${DEBUG} const word: string = 'typed'; debug.log(word);`);
  project.write('stay.js', `${DEBUG} debug.log('up'); setInterval(() => {}, 1000); console.log('ready');`);
  const scripts = {
    one: 'node say.js',
    two: 'node say.js first && node say.js second',
    flags: 'NODE_OPTIONS=--no-deprecation node flags.js',
    typed: 'node node_modules/tsx/dist/cli.mjs typed.ts',
    stay: 'node stay.js',
    shell: 'echo nothing',
  };
  project.write(
    'flags.js',
    `${DEBUG} debug.log(process.env.NODE_OPTIONS + ' ' + process.env.PATH.includes('splitwatch-run'));`,
  );
  project.write('package.json', JSON.stringify({ type: 'module', scripts }));
});
afterAll(() => project?.remove());

test('children past the limit on sections still count in the totals', async () => {
  const { profile } = await record('--no-sampling', 'sh', '-c', 'seq 103 | xargs -n 1 -P 2 node say.js');
  expect(profile.children).toHaveLength(100);
  expect(profile.timers).toMatchObject([{ name: 'say', count: 103 }]);
  expect(new TextFormatter().generateOutput(profile)).toContain('103 child processes');
}, 180_000);

describe('sampling', () => {
  test('names the function and the await of a program that never imports splitwatch', async () => {
    const file = script(`${SPIN}\nspin();\nawait new Promise((done) => setTimeout(done, 100));`);
    const { profile } = await record(file);
    expect(functions(profile)).toContain('spin');
    expect(profile.sampled?.waits[0]).toMatchObject({ file, line: 3 });
  });

  test("counts a wait for a child as the program's own, though it goes through the preload", async () => {
    const code = `import { execSync } from 'node:child_process'; function shell() { execSync('sleep 0.4'); } shell();`;
    const { profile } = await record(script(code));
    expect(profile.sampled?.functions.find((row) => row.function === 'shell')?.total).toBeGreaterThan(300);
  });

  test('is off with --no-sampling, and an empty report says what to try', async () => {
    const { profile, stderr } = await record('--no-sampling', script(''));
    expect(profile.sampled).toBeUndefined();
    expect(stderr).toContain('Leave out --no-sampling');
    const refused = await run(['--no-sampling', '-f', 'cpuprofile', 'say.js']);
    expect(refused).toMatchObject({ code: 2, stderr: expect.stringContaining('leave out --no-sampling') });
  });
});

describe.skipIf(process.platform === 'win32')('the command', () => {
  test('may be a program in node_modules/.bin, with its arguments as they are', async () => {
    const code = '#!/usr/bin/env node\nconsole.log(JSON.stringify(process.argv.slice(2))); process.exitCode = 5;';
    chmodSync(project.write('node_modules/.bin/tool', code), 0o755);
    const { stdout, profile } = await record('tool', 'a b', '$HOME', '--password=hunter2');
    expect(JSON.parse(stdout)).toEqual(['a b', '$HOME', '--password=hunter2']);
    expect(profile.attributes).toEqual({ command: 'tool', exitCode: 5 });
  });

  test('may be node itself, or a shell script', async () => {
    expect(said((await record('node', 'say.js')).profile)).toEqual(['said']);
    chmodSync(project.write('job.sh', '#!/bin/sh\nnode say.js shell\n'), 0o755);
    expect(said((await record('./job.sh')).profile)).toEqual(['shell']);
  });

  test("may be Node's test runner, which is left out", async () => {
    const { profile } = await record('node', '--test', 'say.js');
    expect([said(profile), profile.children, profile.problems]).toEqual([['said'], undefined, []]);
  });

  test('may be an npm script, and npm is left out', async () => {
    const { profile } = await record('npm', 'run', 'one');
    expect(profile).toMatchObject({ name: 'say.js', attributes: { command: 'npm run one', exitCode: 0 } });
    expect(profile.children).toBeUndefined();
  });

  test('that runs two programs has both, and the sum of their timers', async () => {
    const { profile } = await record('npm', 'run', 'two');
    expect(profile).toMatchObject({ name: 'npm run two', timers: [{ name: 'say', count: 2 }] });
    expect(saidByChildren(profile)).toEqual(['first', 'second']);
  });

  test('is followed past a script that replaces NODE_OPTIONS', async () => {
    expect(said((await record('npm', 'run', 'flags')).profile)).toEqual(['--no-deprecation false']);
  });

  test("is followed through Turborepo, which drops our variables, and the user's settings with them", async () => {
    const mono = await createProject();
    onTestFinished(mono.remove);
    mono.link(['turbo'], await installStack('toolchains'));
    const root = { name: 'mono', packageManager: 'npm@10.8.2', workspaces: ['apps/*'] };
    mono.write(
      'package.json',
      JSON.stringify({ ...root, scripts: { build: 'node node_modules/turbo/bin/turbo build' } }),
    );
    mono.write('package-lock.json', JSON.stringify({ lockfileVersion: 3, packages: { '': root } }));
    mono.write('turbo.json', JSON.stringify({ tasks: { build: { cache: false } } }));
    mono.write('apps/api/package.json', JSON.stringify({ name: 'api', scripts: { build: 'node build.mjs' } }));
    mono.write(
      'apps/api/build.mjs',
      `${DEBUG} const { env } = process; debug.log(env.SPLITWATCH_DIR + ' ' + env.OTHER);`,
    );
    const quiet = {
      ...QUIET_TOOLS,
      TURBO_TELEMETRY_DISABLED: '1',
      TURBO_NO_UPDATE_NOTIFIER: '1',
      TURBO_DAEMON: 'false',
    };
    const args = ['node_modules/splitwatch/dist/cli.js', 'run', '-o', 'profile.json', 'npm', 'run', 'build'];
    const { code, stderr } = await mono.node(args, { env: { ...quiet, SPLITWATCH_DIR: "it's $HOME", OTHER: 'kept' } });
    expect(code, stderr).toBe(0);
    const profile = parseProfile(readFileSync(join(mono.folder, 'profile.json')));
    expect([profile.name, ...said(profile)]).toEqual(['build.mjs', "it's $HOME undefined"]);
  }, 180_000);

  test.skipIf(!('execve' in process))('is followed through process.execve, with what came before', async () => {
    const file = script(`${DEBUG} debug.log('first'); process.execve(process.execPath, ['node', 'say.js', 'second']);`);
    const { profile, code } = await record(file);
    expect([code, said(profile), saidByChildren(profile)]).toEqual([0, ['second'], ['first']]);
    expect(new TextFormatter().generateOutput(profile)).toContain('replaced by execve');
  });

  test('is followed through tsx', async () => {
    const { profile } = await record('npm', 'run', 'typed');
    expect([profile.name, ...said(profile)]).toEqual(['typed.ts', 'typed']);
  });

  test('gives its report after Ctrl-C, though tsx kills a child that is slow to answer', async () => {
    const busy =
      "(await import('node:fs')).writeSync(1, 'ready'); for (const end = Date.now() + 800; Date.now() < end; );";
    const file = script(`${DEBUG} debug.log('up'); setInterval(() => {}, 1000); ${busy}`);
    const running = startRecording('node', 'node_modules/tsx/dist/cli.mjs', file);
    await running.printed(/ready/);
    process.kill(-running.pid, 'SIGINT');
    await running.closed;
    expect(said(running.profile())).toEqual(['up']);
  });

  test('that runs no Node program, or is only the name of an npm script, says so', async () => {
    expect(await run(['npm', 'run', 'shell'])).toMatchObject({
      code: 2,
      stderr: expect.stringContaining('npm run shell ran no Node program'),
    });
    expect((await run(['two'])).stderr).toContain('write: npm run two');
  });

  test.each([
    ['group', -1],
    ['command', 1],
  ])('under npm, a signal to the %s gives the report and leaves nothing running', async (_, sign) => {
    const running = startRecording('npm', 'run', 'stay');
    await running.printed(/ready/);
    process.kill(sign * running.pid, 'SIGTERM');
    await running.closed;
    expect(said(running.profile())).toEqual(['up']);
  });
});

describe('child processes', () => {
  test('are recorded however they are started, and see no trace of it', async () => {
    const probe = script('console.log(JSON.stringify([process.execArgv, Object.keys(process.env).sort()]))');
    const file = script(`
      import { exec, execFileSync, execSync, fork, spawn, spawnSync } from 'node:child_process';
      import { once } from 'node:events';
      const node = process.execPath;
      await once(fork('say.js', ['fork']), 'exit');
      await once(spawn(node, ['say.js', 'spawn'], { env: {} }), 'exit');
      await once(exec('node say.js exec'), 'exit');
      execSync('node say.js execSync');
      execFileSync(node, ['say.js', 'execFileSync'], { env: {} });
      spawnSync('node say.js spawnSync', { shell: true });
      spawnSync(node, [${JSON.stringify(probe)}], { env: { OWN: '1' }, stdio: 'inherit' });`);
    const { profile, stdout } = await record('--no-sampling', file);
    expect(saidByChildren(profile)).toEqual(['fork', 'spawn', 'exec', 'execSync', 'execFileSync', 'spawnSync']);
    expect(profile.children?.[0]).toMatchObject({ kind: 'process', profile: { name: 'say.js' } });
    expect(JSON.parse(stdout)).toEqual([[], ['OWN']]);
  });

  test('that the program kills are recorded, and a busy one dies all the same', async () => {
    const busy = script("(await import('node:fs')).writeSync(1, 'ready'); for (;;);");
    const { profile, stdout } = await record(
      script(`
        import { spawn, spawnSync } from 'node:child_process'; import { once } from 'node:events';
        for (const file of ['stay.js', ${JSON.stringify(busy)}]) {
          const child = spawn(process.execPath, [file]);
          await once(child.stdout, 'data');
          child.kill();
          console.log((await once(child, 'exit'))[1]);
        }
        console.log(spawnSync(process.execPath, [${JSON.stringify(busy)}], { timeout: 1500 }).signal);`),
    );
    expect(stdout).toBe('SIGTERM\nSIGTERM\nSIGTERM\n');
    expect(profile.children?.[0]).toMatchObject({ profile: { name: 'stay.js', attributes: { signal: 'SIGTERM' } } });
    expect(profile.problems).toMatchObject([{ kind: 'child-not-saved' }]);
  });

  test('that are detached, or below a shell, are recorded when the program kills them', async () => {
    const { profile, stdout } = await record(
      script(`
        import { spawn } from 'node:child_process'; import { once } from 'node:events';
        const detached = spawn(process.execPath, ['stay.js'], { detached: true });
        await once(detached.stdout, 'data');
        detached.kill();
        console.log((await once(detached, 'exit'))[1]);
        const shell = spawn('sh', ['-c', 'node stay.js & echo $! >&2; wait $!']);
        const [[pid]] = await Promise.all([once(shell.stderr, 'data'), once(shell.stdout, 'data')]);
        process.kill(Number(pid));
        console.log((await once(shell, 'exit'))[0]);`),
    );
    expect([stdout, saidByChildren(profile)]).toEqual(['SIGTERM\n143\n', ['up', 'up']]);
  });

  test('and workers that could fail with the preload run without it, and the report says why', async () => {
    const { profile, code } = await record(
      script(`
        import { execFileSync } from 'node:child_process'; import { Worker } from 'node:worker_threads';
        for (const _ of [1, 2]) execFileSync(process.execPath, ['--max-old-space-size=8', '-e', '']);
        new Worker('', { eval: true, name: 'tiny', resourceLimits: { maxOldGenerationSizeMb: 8 } });`),
    );
    expect([code, profile.children]).toEqual([0, undefined]);
    const reason = 'ran unrecorded, since its heap is limited to less than 32 MB';
    expect(profile.problems).toEqual([
      { kind: 'child-not-recorded', message: `A child process ${reason}`, count: 2 },
      { kind: 'child-not-recorded', message: `The worker tiny ${reason}`, count: 1 },
    ]);
  });

  test.skipIf(process.platform === 'win32')('that outlive the command are recorded so far, and run on', async () => {
    const { profile } = await record(
      script(`
        import { spawn } from 'node:child_process';
        spawn(process.execPath, ['stay.js'], { stdio: ['ignore', 'pipe', 'ignore'] }).stdout.on('data', () => process.exit());`),
    );
    const [child] = profile.children!;
    expect(process.kill(child!.pid, 'SIGKILL')).toBe(true);
    expect(child!.profile).toMatchObject({ attributes: { stillRunning: true }, messages: [{ message: 'up' }] });
  });
});

describe('workers', () => {
  const WORKER = "import { Worker } from 'node:worker_threads'; import { once } from 'node:events';";

  test('are recorded under their file or name, whatever their options', async () => {
    const { profile } = await record(
      '--no-sampling',
      script(`${WORKER}
        class Pooled extends Worker {}
        await once(new Worker(new URL('./say.js', import.meta.url), { argv: ['plain'] }), 'exit');
        await once(new Worker('./say.js', { argv: ['flags'], execArgv: [], name: 'resizer' }), 'exit');
        await once(new Pooled('./say.js', { argv: ['env'], env: {} }), 'exit');
        process.env.NODE_OPTIONS = '--use-openssl-ca';
        await once(new Worker('./say.js', { argv: ['copy'], env: { ...process.env } }), 'exit');`),
    );
    expect(saidByChildren(profile)).toEqual(['plain', 'flags', 'env', 'copy']);
    expect(profile.children?.map(({ kind, threadId, profile }) => [kind, threadId, profile.name])).toEqual([
      // The watchdog is thread 1.
      ['worker', 2, 'say.js'],
      ['worker', 3, 'resizer'],
      ['worker', 4, 'say.js'],
      ['worker', 5, 'say.js'],
    ]);
  });

  test.each([
    ['busy and terminated', 'for (;;);', 'await worker.terminate()'],
    [
      'parked when the process exits',
      'Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0);',
      'process.exit()',
    ],
  ])('one that is %s has its samples in the report', async (_, stay, end) => {
    const file = script(
      `import { parentPort } from 'node:worker_threads'; ${SPIN} spin(); parentPort.postMessage(1); ${stay}`,
    );
    const { profile, code, stderr } = await record(
      script(`${WORKER} const worker = new Worker(${JSON.stringify(file)}); await once(worker, 'message'); ${end}`),
    );
    expect([code, stderr]).toEqual([0, expect.stringMatching(/^splitwatch: saved[^\n]+\n$/)]);
    expect(functions(profile.children![0]!.profile)).toContain('spin');
    expect(functions(profile)).not.toContain('spin');
  });
});
