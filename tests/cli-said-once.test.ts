import { spawnSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { createProject, type Project } from '@splitwatch/test-support/installed';
import { QUIET_TOOLS, startRunning } from '@splitwatch/test-support/running';
import { tempDir } from '@splitwatch/test-support/temp';
import { parseProfile } from 'splitwatch/formatters';
import { afterAll, beforeAll, describe, expect, onTestFinished, test } from 'vitest';

const CLI = 'node_modules/splitwatch/dist/cli.js';
const REGISTER = ['--import', 'splitwatch/register'];
const LISTEN = `import http from 'node:http'; import { once } from 'node:events';
  async function listen() {
    const server = http.createServer((_, response) => response.end()).listen(0, '127.0.0.1');
    await once(server, 'listening');
    return server;
  }
  const get = (server, path) => fetch('http://127.0.0.1:' + server.address().port + path).then((reply) => reply.text());`;

let project: Project;
beforeAll(async () => {
  project = await createProject();
  project.write('package.json', JSON.stringify({ type: 'module' }));
});
afterAll(() => project?.remove());

const ourLines = (output: string) => output.match(/(?<=^splitwatch: )(?!this is a container).*/gm) ?? [];

describe.skipIf(process.platform === 'win32')('many servers', () => {
  // Node runs due timers in order, so each server outlasts our short wait and not the long one, however slow the machine.
  const BRIEF = `${LISTEN} for (let n = 0; n < 8; n++) {
    const server = await listen();
    await new Promise((resolve) => setTimeout(() => server.close(resolve), 40));
  }`;
  const FORKS = `import { fork } from 'node:child_process'; for (const _ of [1, 2, 3]) fork('brief.js');`;

  test.each([
    ['register', [...REGISTER, 'brief.js'], 1],
    ['dev, in several processes', [CLI, 'dev', 'forks.js'], 1],
    ['register, in forked processes', [...REGISTER, 'forks.js'], 0],
    ['register and node --test', [...REGISTER, '--test', 'brief.js'], 0],
  ])('that are short-lived get at most one line under %s', async (_, args, count) => {
    project.write('brief.js', BRIEF);
    project.write('forks.js', FORKS);
    const { code, stdout, stderr } = await project.node(args, { env: { ...QUIET_TOOLS, TMPDIR: tempDir() } });
    expect([code, (stdout + stderr).match(/splitwatch: (?!this is a container)/g)?.length ?? 0]).toEqual([0, count]);
  });

  test('that last get a line each, up to five', async () => {
    const file = project.write('lasting.js', `${LISTEN} for (let n = 0; n < 20; n++) await listen();`);
    const running = startRunning([...REGISTER, file], project.folder, { TMPDIR: tempDir() });
    onTestFinished(running.stop);
    await running.printed(/more servers listen/);
    expect(ourLines(running.output()).map((line) => line.slice(0, 12))).toEqual([
      ...Array(5).fill('profiles are'),
      'more servers',
    ]);
  });
});

test.each([
  ['run', 3, 3],
  ['run', 0, 2],
  ['dev', 0, 0],
])('without a temporary folder, %s says so and the program runs: %i gives %i', async (command, own, code) => {
  const missing = join(tempDir(), 'missing');
  const file = project.write(`exit-${own}.js`, `console.log('ran', process.execArgv); process.exitCode = ${own};`);
  const finished = await project.node([CLI, command, file], { env: { TMPDIR: missing, TEMP: missing } });
  expect(finished).toMatchObject({ code, stdout: 'ran []\n' });
  expect(ourLines(finished.stderr)).toEqual([expect.stringContaining(`${missing} cannot be written: no such file`)]);
});

/** It takes Linux, with user namespaces switched on. */
const canMount = spawnSync('unshare', ['-rm', 'mount', '-t', 'tmpfs', 'none', '/mnt']).status === 0;

describe.skipIf(!canMount)('on a small disk', () => {
  /** Runs Node with a file system of its own as the temporary folder. */
  function onDisk(mountOptions: string, code: string, args: string[], env: (disk: string) => object = () => ({})) {
    const disk = tempDir();
    const fill = `import fs from 'node:fs';
      function fill() { try { fs.writeFileSync(process.env.TMPDIR + '/filler', Buffer.alloc(2 ** 21)); } catch {} }
      const free = () => fs.rmSync(process.env.TMPDIR + '/filler');`;
    const file = project.write('on-disk.js', fill + LISTEN + code);
    const shell = `mount -t tmpfs -o ${mountOptions} none "$TMPDIR" && exec "$@"`;
    const { status, stdout, stderr } = spawnSync(
      'unshare',
      ['-rm', 'sh', '-c', shell, 'sh', process.execPath, ...args, file],
      { cwd: project.folder, env: { ...process.env, ...QUIET_TOOLS, TMPDIR: disk, ...env(disk) }, encoding: 'utf8' },
    );
    return { disk, status, stdout, lines: ourLines(stderr).filter((line) => !/^(profiles are at|saved)/.test(line)) };
  }

  test.each([
    ['a read-only store', 'ro', '', 'read-only file system'],
    ['a store that cannot be made', 'ro', '/new', '(read-only file system|no such file or directory)'],
    ['a full store', 'size=1m', '', 'no space left on device'],
  ])('%s is named once, and the viewer works', (_, mountOptions, below, cause) => {
    const code = `fill(); const server = await listen();
      for (let n = 0; n < 20; n++) await get(server, '/page-' + n);
      console.log(/page-19.*page-0/s.test(await get(server, '/_splitwatch/')));
      process.exit();`;
    const { disk, stdout, lines } = onDisk(mountOptions, code, REGISTER, (path) => ({ SPLITWATCH_DIR: path + below }));
    expect([stdout, lines]).toEqual(['true\n', [expect.stringMatching(`memory only.*: ${disk}${below}: ${cause}$`)]]);
  });

  test('run names the folder that filled up before the profile was saved', () => {
    const { disk, status, lines } = onDisk('size=1m', 'fill(); process.exitCode = 7;', [CLI, 'run']);
    expect([status, lines]).toEqual([7, [expect.stringMatching(`^no report: .* ${disk} .*: no space left on device`)]]);
  });

  test('run marks a report from which a child is missing, though there is room again by then', () => {
    const output = join(tempDir(), 'profile.json');
    const code = `fill(); (await import('node:child_process')).execFileSync(process.execPath, ['-e', '']); free();`;
    const { disk, status, lines } = onDisk('size=1m', code, [CLI, 'run', '-o', output]);
    const message = expect.stringMatching(`may lack .* ${disk} .*: no space left on device`);
    expect([status, lines]).toEqual([0, [message]]);
    expect(parseProfile(readFileSync(output)).problems).toMatchObject([{ kind: 'temporary-folder', message }]);
  });
});
