// The planted changes are several times the noise. A slow machine only lengthens both sides.
import { existsSync, mkdirSync, readdirSync } from 'node:fs';
import { join } from 'node:path';
import { describeWith } from '@splitwatch/test-support/describe-with';
import { createProject, type Project } from '@splitwatch/test-support/installed';
import { INSTALL_POSTGRES, postgresPath, startPostgres } from '@splitwatch/test-support/postgres';
import { DEBUG } from '@splitwatch/test-support/run-command';
import { startRunning } from '@splitwatch/test-support/running';
import { afterAll, beforeAll, describe, expect, onTestFinished, test } from 'vitest';

const CLI = 'node_modules/splitwatch/dist/cli.js';
const START = `${DEBUG} import { setTimeout as sleep } from 'node:timers/promises'; const isAfter = process.argv.includes('after');\n`;

let project: Project;
beforeAll(async () => {
  project = await createProject();
  project.link(['pg']);
  project.write('quick.js', "console.log('ran')");
});
afterAll(() => project?.remove());

const cli = (args: string) => project.node([CLI, ...args.split(' ')]);
const filesIn = (folder: string): string[] => readdirSync(join(project.folder, folder)).sort();

/** Records a program twice, the second time with `isAfter`, and gives the exit code and verdict of the gate. */
async function gate(name: string, code: string): Promise<[number | null, string]> {
  project.write(`${name}.js`, START + code);
  for (const side of ['before', 'after'])
    expect((await cli(`run -o ${name}-${side}.json ${name}.js ${side}`)).code).toBe(0);
  const { code: exitCode, stdout } = await cli(`diff ${name}-before.json ${name}-after.json --fail-over 25%`);
  return [exitCode, stdout.split('\n\n')[0]!.replaceAll('\n', ' ')];
}

describeWith('with PostgreSQL', postgresPath, INSTALL_POSTGRES, () => {
  test('one query that becomes 30 fails the gate, and the way back passes', async () => {
    const server = await startPostgres();
    onTestFinished(() => server.stop());
    const code = `import pg from 'pg'; const pool = new pg.Pool({ connectionString: '${server.url}' });
      const ids = [...Array(30).keys()];
      if (isAfter) for (const id of ids) await pool.query('SELECT pg_sleep(0.05) WHERE 0 <= $1', [id]);
      else await pool.query('SELECT pg_sleep(0.05) WHERE 0 = ANY($1)', [ids]);
      await pool.end();`;
    expect(await gate('orders', code)).toEqual([
      1,
      expect.stringMatching(/times slower.*: 1 query became 30, at orders.js:4$/),
    ]);
    expect(await cli('diff orders-after.json orders-before.json --fail-over 25%')).toMatchObject({
      code: 0,
      stdout: expect.stringMatching(/^[\d.]+ times faster.*: 30 queries became 1/),
    });
  });
});

describe('the gate fails, and names', () => {
  const CHILD = "setTimeout(() => {}, process.argv.includes('after') ? 2000 : 500);";

  test.each([
    [
      'timer',
      "for (const time of [20, 50, 300]) await debug.measure('file', () => sleep(time * (isAfter ? 5 : 1)));",
      /the timer "file" went/,
    ],
    [
      'worker',
      "import { Worker } from 'node:worker_threads'; new Worker('./part.js', { argv: process.argv });",
      /the worker part.js went/,
    ],
    ['child', "import { fork } from 'node:child_process'; fork('part.js', process.argv);", /the process part.js went/],
    ['awaits', 'await sleep(isAfter ? 200 : 20);\n'.repeat(10), /awaits changed.* at awaits.js:\d+$/],
    [
      'step',
      "await sleep(200);\nif (isAfter) await debug.measure('upload', () => sleep(2000));",
      /the timer "upload" is new/,
    ],
  ])('the %s', async (name, code, cause) => {
    project.write('part.js', CHILD);
    const [exitCode, verdict] = await gate(name, code);
    expect([exitCode, verdict]).toEqual([1, expect.stringMatching(cause)]);
    expect(verdict).toMatch(/^[\d.]+ times slower/);
  });
});

test.skipIf(!existsSync('/proc/thread-self/schedstat'))('run tells time on a processor from time asleep', async () => {
  project.write('half.js', `${START} while (process.cpuUsage().user < 600_000); await sleep(500);`);
  const { cpu, duration } = JSON.parse((await cli('run -f json -o - half.js')).stdout);
  expect(cpu.used).toBeGreaterThan(100);
  expect(duration - cpu.used - cpu.waited).toBeGreaterThan(350);
});

describe('run --repeat', () => {
  test('fills a folder for diff, in place of the runs that were there', async () => {
    project.write('runs/notes.txt', 'mine');
    expect(await cli('run --repeat 3 -o runs/ quick.js')).toMatchObject({ code: 0, stdout: 'ran\nran\nran\n' });
    await cli('run --repeat 2 -o runs quick.js');
    expect((await cli('run --repeat 2 -o runs misspelt.js')).code).toBe(2);
    expect(filesIn('runs')).toEqual(['notes.txt', 'run-1.profile.json', 'run-2.profile.json']);
    const { before, after } = JSON.parse((await cli('diff runs/ runs/run-1.profile.json -f json')).stdout);
    expect([before.profiles, after.profiles]).toEqual([2, 1]);
    expect((await cli('diff runs runs -o runs/run-2.profile.json')).stderr).toContain('would overwrite the input');
  });

  test('takes turns with another checkout', async () => {
    const script = (side) => `console.log('${side}', process.env.PWD === process.cwd());`;
    project.write('side.js', script('new'));
    project.write('main/side.js', script('old'));
    const { stdout } = await cli('run --repeat 3 --against main -o turns side.js');
    expect(stdout.match(/^\w+/gm)).toEqual(['old', 'new', 'new', 'old', 'old', 'new']);
    expect(stdout).not.toContain('old false');
    const { before, after } = JSON.parse((await cli('diff turns/before turns/after -f json')).stdout);
    expect([before.profiles, after.profiles]).toEqual([3, 3]);
  });

  test('stops at a run that fails, with its exit code', async () => {
    project.write('fails.js', 'process.exitCode = 3');
    expect(await cli('run --repeat 3 -o failed fails.js')).toMatchObject({
      code: 3,
      stderr: expect.stringContaining('after run 1 of 3'),
    });
  });

  test.skipIf(process.platform === 'win32')('stops at a signal, though the program exits with 0', async () => {
    project.write(
      'polite.js',
      "process.on('SIGTERM', () => process.exit(0)); setInterval(() => {}, 1000); console.log('ready');",
    );
    const running = startRunning([CLI, 'run', '--repeat', '3', '-o', 'stopped', 'polite.js'], project.folder);
    onTestFinished(running.stop);
    await running.printed(/ready/);
    process.kill(running.pid, 'SIGTERM');
    expect(await running.closed).toMatchObject({ signal: 'SIGTERM' });
    expect(filesIn('stopped')).toEqual(['run-1.profile.json']);
  });

  test.each([
    ['run --repeat 0 -o unmade quick.js', 'a whole number from 1 to 100'],
    ['run --repeat 101 -o unmade quick.js', 'a whole number from 1 to 100'],
    ['run --repeat 2 quick.js', 'name a folder'],
    ['run --repeat 2 -o unmade.json quick.js', 'name a folder'],
    ['run --repeat 2 -o unmade -f html quick.js', 'leave out --format'],
    ['run --repeat 2 -o quick.js quick.js', 'it is not a folder'],
    ['run --against empty -o unmade quick.js', '--against needs --repeat'],
    ['run --repeat 2 --against empty -o unmade quick.js', '--against empty: quick.js'],
    ['run --repeat 2 --against missing -o unmade quick.js', '--against missing: no such file'],
    ['diff empty empty', 'empty: the folder holds no .json'],
    ['diff unmade/ empty', 'unmade/: no such file'],
    ['diff mixed mixed', 'package.json: '],
    ['diff crowded crowded', 'the limit is 100'],
  ])('%s is refused', async (args, reason) => {
    mkdirSync(join(project.folder, 'empty'), { recursive: true });
    project.write('mixed/package.json', '{}');
    for (let index = 0; index <= 100; index++) project.write(`crowded/${index}.json`, '');
    expect(await cli(args)).toMatchObject({ code: 2, stdout: '', stderr: expect.stringContaining(reason) });
    expect(existsSync(join(project.folder, 'unmade'))).toBe(false);
  });
});
