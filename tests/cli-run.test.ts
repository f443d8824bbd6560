import { spawn } from 'node:child_process';
import { cpSync, existsSync, readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { type ChildOptions, type Finished, start } from '@splitwatch/test-support/child';
import { createProject, type Project } from '@splitwatch/test-support/installed';
import { tempDir } from '@splitwatch/test-support/temp';
import { type Profile, parseProfile } from 'splitwatch/formatters';
import { afterAll, beforeAll, describe, expect, onTestFinished, test, vi } from 'vitest';

const CLI = 'node_modules/splitwatch/dist/cli.js';
const DEBUG = "import { Debug } from 'splitwatch'; const debug = Debug.getInstance();";
const STAY = "const alive = setInterval(() => {}, 1000); debug.log('up'); console.log('ready');";

let project: Project;
let count = 0;
beforeAll(async () => {
  project = await createProject();
  project.link(['tsx', 'tinybench']);
});
afterAll(() => project?.remove());

const run = (args: string[], options?: ChildOptions): Promise<Finished> => project.node([CLI, 'run', ...args], options);
const script = (code: string, extension = 'js'): string => project.write(`app-${++count}.${extension}`, code);
const messages = (profile: Profile): string[] => profile.messages.map(({ message }) => message);

async function record(code: string): Promise<Finished & { profile: Profile }> {
  const output = join(tempDir(), 'profile.json');
  const finished = await run(['-o', output, script(DEBUG + code)]);
  return { ...finished, profile: parseProfile(readFileSync(output)) };
}

describe('the program is unchanged', () => {
  const probe = `
    const order = [];
    Promise.resolve().then(() => order.push('promise'));
    process.nextTick(() => order.push('tick'));
    let input = '';
    process.stdin.on('data', (data) => { input += data; }).on('end', () => {
      const main = typeof require === 'function' && require.main === module;
      const names = Object.keys(process.env).sort();
      console.log(JSON.stringify([process.argv, process.execArgv, names, input, order, main, typeof process.send]));
      process.exitCode = 7;
    });`;

  test.each(['mjs', 'cjs'])('a .%s file sees what it sees under plain Node', async (extension) => {
    const args = [script(probe, extension), '--help', '-o', 'x', '--', '', 'a b'];
    const plain = await project.node(args, { input: 'fed' });
    expect(plain.stdout).toContain('"fed"');
    const finished = await run(args, { input: 'fed' });
    expect(finished).toMatchObject({ code: 7, stdout: plain.stdout });
    expect(finished.stderr).toContain('exitCode: 7');
  });

  test('a worker is made by the Worker that the program sees', async () => {
    const code =
      "import { Worker } from 'node:worker_threads'; console.log(new Worker('', { eval: true }).constructor === Worker);";
    expect((await run([script(code)])).stdout).toBe('true\n');
  });

  test('Node gets its flags, so TypeScript runs', async () => {
    const file = script(`${DEBUG} const kind: string = typeof globalThis.gc; debug.log('gc is a ' + kind);`, 'ts');
    const { code, stderr } = await run(['--import', 'tsx', '--node-arg', '--expose-gc', file]);
    expect(stderr).toContain('gc is a function');
    expect(code).toBe(0);
  });

  test('TypeScript that Node cannot read gets a hint', async () => {
    expect(await run([script('enum Size { Small }', 'ts')])).toMatchObject({
      code: 1,
      stderr: expect.stringContaining('add --import tsx'),
    });
  });

  test('it works where Node cannot require an ES module', async () => {
    const { stderr } = await run(['--node-arg=--no-experimental-require-module', script(`${DEBUG} debug.log('hi');`)]);
    expect(stderr).toMatch(/v1 +hi/);
  });

  test('the script may come from stdin', async () => {
    const finished = await run(['-', 'a'], { input: 'console.log(process.argv.slice(1).join())' });
    expect(finished).toMatchObject({ code: 0, stdout: '-,a\n', stderr: expect.stringContaining('(stdin)') });
  });
});

describe('the report', () => {
  test('has the outgoing calls of a program that never imports splitwatch', async () => {
    const file = script(`
      import { createServer } from 'node:http';
      const server = createServer((_, response) => response.end('ok')).listen(0, '127.0.0.1', async () => {
        await (await fetch('http://127.0.0.1:' + server.address().port + '/stock')).text();
        server.close(); server.closeAllConnections();
      });`);
    const { stdout } = await run(['--format', 'json', '-o', '-', file]);
    expect(parseProfile(stdout).timers).toMatchObject([{ group: 'http', name: expect.stringMatching(/^GET .*stock/) }]);
  });

  test('has what another installed copy records', async () => {
    const folder = tempDir();
    cpSync(join(project.folder, 'node_modules/splitwatch'), join(folder, 'splitwatch'), { recursive: true });
    const args = [join(folder, 'splitwatch/dist/cli.js'), 'run', script(`${DEBUG} debug.log('shared');`)];
    expect((await project.node(args)).stderr).toMatch(/v1 +shared/);
  });

  test.each([
    ['an error', "throw new Error('boom')"],
    ['a rejection', "Promise.reject(new Error('boom'))"],
  ])('comes after %s, and holds it', async (_, crash) => {
    const { code, stderr, profile } = await record(`debug.log('before'); ${crash}`);
    expect(code).toBe(1);
    expect(stderr).toContain('Error: boom');
    expect(profile.attributes).toMatchObject({ exitCode: 1, error: { message: 'boom' } });
    expect(messages(profile)).toEqual(['before']);
  });

  test.each([
    ['removes all listeners', 'process.removeAllListeners(); process.exitCode = 3;'],
    ['removes the exit listeners and exits', "process.removeAllListeners('exit'); process.exit(3);"],
    [
      'mocks the file system',
      "import fs from 'node:fs'; fs.writeFileSync = fs.renameSync = () => {}; process.exit(3);",
    ],
  ])('comes though the program %s', async (_, ending) => {
    const { code, profile } = await record(`debug.log('before'); ${ending}`);
    expect([code, messages(profile)]).toEqual([3, ['before']]);
  });

  test.each([
    ['returns', ''],
    ['exits', 'process.exit(3);'],
    ['throws', "throw new Error('late');"],
  ])('has the work of an exit listener that %s', async (_, ending) => {
    const { profile } = await record(`
      process.emit('exit', 0);
      function flush() { for (let step = 0; step < 3e7; step++) globalThis.sink = Math.sqrt(step) | 0; }
      process.on('exit', () => { flush(); debug.log('flushed'); ${ending} });`);
    expect(messages(profile)).toEqual(['flushed']);
    expect(profile.sampled?.functions.map((row) => row.function)).toContain('flush');
  });

  test('has what scopes record, even when the program exits inside one', async () => {
    const { code, profile } = await record(`
      debug.measure('step', () => debug.log('root'));
      await Promise.all([1, 2].map((n) => debug.scope('job', () => debug.measure('step', async () => debug.log('job ' + n)))));
      debug.scope('idle', () => {});
      debug.scope('last', () => { debug.log('own ' + debug.getProfile().timers.length); process.exit(3); });`);
    expect(code).toBe(3);
    expect(messages(profile)).toEqual(['root', 'job 1', 'job 2', 'own 0']);
    expect(profile.timers).toMatchObject([{ name: 'step', count: 3, percent: 100 }]);
    const nameOf = (id: number | null): string => profile.spans.find((span) => span.id === id)?.name ?? '';
    const paths = profile.spans.map(({ parent, name }) => `${nameOf(parent)}/${name}`);
    expect(paths).toEqual(['/step', '/job', 'job/step', '/job', 'job/step', '/last']);
  });

  test('gives a scope its whole time, though it records nothing near its end', async () => {
    const { profile, stdout } = await record(`
      await debug.scope('job', async () => {
        debug.log('started');
        await new Promise((done) => setTimeout(done, 300));
        console.log(debug.getProfile().duration);
      });`);
    expect(Number(stdout)).toBeGreaterThan(290);
    expect(profile.spans).toMatchObject([{ name: 'job' }]);
    expect(profile.spans[0]!.duration).toBeGreaterThan(Number(stdout));
    expect(profile.jobs).toMatchObject([{ route: 'job', count: 1, failed: 0, total: profile.spans[0]!.duration }]);
  });

  test('counts every scope, and draws the slow one however late it comes', async () => {
    const { profile } = await record(`
      for (let n = 1; n <= 3000; n++) {
        const work = () => { if (n === 7) throw new Error('no'); return n === 2500 && new Promise((done) => setTimeout(done, 200)); };
        await debug.scope('s', async () => debug.measure('t', work), { attributes: { n } }).catch(() => {});
      }`);
    expect(profile.timers).toMatchObject([{ count: 3000 }]);
    expect(profile.jobs).toMatchObject([{ route: 's', count: 3000, failed: 1 }]);
    expect(profile.spans.find(({ attributes }) => attributes?.n === 2500)?.duration).toBeGreaterThan(190);
    expect(profile.spans.filter(({ name }) => name === 't').length + profile.dropped.spans).toBe(3000);
  });

  test('has the work of a scope that only starts callbacks, which still see all of it', async () => {
    const { profile, stdout } = await record(`
      debug.scope('job', () => {
        debug.startTimer('wait');
        setTimeout(() => {
          debug.stopTimer('wait');
          debug.measure('later', () => debug.log('done'));
          const own = debug.getProfile();
          console.log(own.timers.map(({ name }) => name).join(), own.duration > 25);
        }, 30);
      });`);
    expect(stdout).toBe('wait,later true\n');
    expect(profile.timers).toMatchObject([
      { name: 'wait', count: 1 },
      { name: 'later', count: 1 },
    ]);
    expect(messages(profile)).toEqual(['done']);
    expect(profile.jobs).toMatchObject([{ route: 'job', count: 1 }]);
  });

  test('forgets the scopes from before a reset of the root', async () => {
    const { profile } = await record(`
      debug.scope('job', () => debug.measure('early', () => {}));
      debug.reset();
      debug.scope('job', () => debug.measure('late', () => {}));`);
    expect(profile.timers).toMatchObject([{ name: 'late' }]);
  });

  test("leaves out a benchmark's own scopes", async () => {
    const { profile, stdout } = await record(`
      import { runBench } from 'splitwatch/bench';
      const result = await runBench({ one: () => debug.measure('inner', () => 1) }, { time: 5 });
      console.log(result.timers.some(({ name }) => name === 'inner'));`);
    expect(stdout).toBe('true\n');
    expect(profile.timers).toEqual([]);
  });

  test('says when recording is off', async () => {
    expect((await run([script('')], { env: { SPLITWATCH: '0' } })).stderr).toContain('switched off');
  });

  test('that cannot be saved fails a run that went well', async () => {
    const folder = tempDir();
    const file = script(`import fs from 'node:fs'; fs.rmdirSync(${JSON.stringify(folder)});`);
    const finished = await run(['-o', join(folder, 'report.html'), file]);
    expect(finished).toMatchObject({ code: 2, stderr: expect.stringContaining('cannot write') });
  });
});

test('mistakes are refused before the program starts', async () => {
  const file = script("console.log('started')");
  const data = project.write('data.json', '[]');
  for (const [args, words] of [
    [[], 'name the script'],
    [['missing.js'], 'missing.js: no such script'],
    [['--inspect', file], '--node-arg=--inspect'],
    [['-o', file, file.replace(/\.js$/, '')], 'would overwrite the input'],
    [['-o', data, file, 'data.json'], 'would overwrite the input'],
    [['-o', data, file, '--from=data.json'], 'would overwrite the input'],
    [['-o', 'data.json/report.html', file], 'cannot write data.json/report.html'],
  ] as [string[], string][]) {
    expect(await run(args)).toMatchObject({ code: 2, stdout: '', stderr: expect.stringContaining(words) });
  }
});

describe.skipIf(process.platform === 'win32')('signals', () => {
  /** Starts the command in a process group of its own, as a shell does, and waits for the program to be ready. */
  async function serve(code: string) {
    const temp = tempDir();
    const child = spawn(process.execPath, [CLI, 'run', script(DEBUG + code)], {
      cwd: project.folder,
      env: { ...process.env, TMPDIR: temp, NO_COLOR: '1' },
      detached: true,
    });
    const pid = child.pid as number;
    onTestFinished(() => void (child.exitCode === null && child.signalCode === null && process.kill(-pid, 'SIGKILL')));
    const text = { stdout: '', stderr: '' };
    for (const name of ['stdout', 'stderr'] as const) child[name].on('data', (data) => (text[name] += data));
    const finished = new Promise<Finished>((resolve) =>
      child.on('close', (code, signal) => resolve({ code, signal, ...text })),
    );
    const printed = (word: string) => vi.waitUntil(() => text.stdout.includes(word), { timeout: 30_000 });
    await printed('ready');
    return { command: pid, group: -pid, finished, printed, temp };
  }

  test.each([
    ['group', 'SIGINT'],
    ['command', 'SIGINT'],
    ['command', 'SIGTERM'],
    ['group', 'SIGHUP'],
  ] as const)('sent to the %s, %s gives the report and then ends both', async (target, signal) => {
    const server = await serve(STAY);
    process.kill(server[target], signal);
    expect(await server.finished).toMatchObject({ signal, stderr: expect.stringMatching(/v1 +up/) });
    expect(readdirSync(server.temp)).toEqual([]);
  });

  test.each(['group', 'command'] as const)("sent to the %s, one reaches the program's handler once", async (target) => {
    const server = await serve(`
      process.on('SIGINT', () => console.log('interrupted'));
      process.once('SIGTERM', () => { debug.log('closing'); process.exitCode = 4; clearInterval(alive); }); ${STAY}`);
    process.kill(server[target], 'SIGINT');
    await server.printed('interrupted');
    process.kill(server.command, 'SIGTERM');
    const stderr = expect.stringContaining('closing');
    expect(await server.finished).toMatchObject({ code: 4, stdout: 'ready\ninterrupted\n', stderr });
  });

  test.each([
    [
      'a handler that acts only when it is alone',
      `process.on('SIGTERM', function alone() {
        if (process.listenerCount('SIGTERM') === 1) process.off('SIGTERM', alone).kill(process.pid, 'SIGTERM');
      });`,
    ],
    ['flushOnSignals', "import { flushOnSignals } from 'splitwatch/eventlog'; flushOnSignals();"],
  ])('%s still ends the program', async (_, code) => {
    const server = await serve(code + STAY);
    process.kill(server.group, 'SIGTERM');
    expect(await server.finished).toMatchObject({ signal: 'SIGTERM', stderr: expect.stringMatching(/v1 +up/) });
  });

  test.each(['SIGTERM', 'SIGKILL'])('a program that sends itself %s dies on the spot', async (signal) => {
    const finished = await record(`debug.log('last'); process.kill(process.pid, '${signal}'); console.log('alive');`);
    expect(finished).toMatchObject({ signal, stdout: '', profile: { attributes: { signal } } });
  });

  test('a program that is killed outright leaves no file', async () => {
    const output = join(tempDir(), 'report.html');
    const file = script('console.log(String(process.pid)); setInterval(() => {}, 1000);');
    const { child, finished } = start(process.execPath, [CLI, 'run', '-o', output, file], { cwd: project.folder });
    child.stdout.once('data', (pid) => process.kill(Number(pid), 'SIGKILL'));
    expect(await finished).toMatchObject({ signal: 'SIGKILL', stderr: expect.stringContaining('no report') });
    expect(existsSync(output)).toBe(false);
  });
});
