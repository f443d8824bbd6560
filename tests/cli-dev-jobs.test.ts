import { once } from 'node:events';
import { get } from 'node:http';
import { createProject, type Project } from '@splitwatch/test-support/installed';
import { freePort } from '@splitwatch/test-support/programs';
import { DEBUG } from '@splitwatch/test-support/run-command';
import { startRunning } from '@splitwatch/test-support/running';
import { tempDir } from '@splitwatch/test-support/temp';
import { afterAll, beforeAll, describe, expect, onTestFinished, test } from 'vitest';

const CLI = 'node_modules/splitwatch/dist/cli.js';
const SECRET = 'correct-horse-battery';
const ADDRESS = /(http:\/\/localhost:(\d+)\/_splitwatch\/)/;
/** It runs three jobs, and then lasts until SIGUSR2. */
const WORKER = `${DEBUG}
const alive = setInterval(() => {}, 1000);
process.on('SIGUSR2', () => clearInterval(alive));
for (const size of [1, 2]) await debug.scope('resize <b>', async () => debug.measure('scale', () => size));
await debug.scope('send', async () => { throw new Error('no such address'); }, { attributes: { status: 404 } }).catch(() => {});
console.log('worked', process.pid);`;
/** Timers fire in order, so this one comes after the moment at which a viewer would open. */
const COUNT_SERVERS = `await new Promise((resolve) => setTimeout(resolve, 3000));
console.log('servers', opened);`;
const WATCH_LISTEN = `import { Server } from 'node:net';
let opened = 0;
const { listen } = Server.prototype;
Server.prototype.listen = function (...args) { opened++; return listen.apply(this, args); };`;

let project: Project;
beforeAll(async () => {
  project = await createProject();
  project.write('worker.js', WORKER);
});
afterAll(() => project?.remove());

function start(args: string[], env: NodeJS.ProcessEnv = {}) {
  const running = startRunning(args, project.folder, { TMPDIR: tempDir(), ...env });
  onTestFinished(running.stop);
  return running;
}

const page = async (url: string, init?: RequestInit): Promise<string> => (await fetch(url, init)).text();

describe.skipIf(process.platform === 'win32')('jobs under dev', () => {
  test('a program with no server gets the viewer on a port of its own, and still ends', async () => {
    const app = start([CLI, 'dev', 'worker.js']);
    const [, viewer = '', port] = await app.printed(ADDRESS);
    await page(`http://localhost:${port}/favicon.ico`);
    const list = await page(`http://localhost:${port}/`);
    expect(list).toContain('3 profiles, newest first');
    expect(list).toMatch(/status bad">failed<.*send/);
    const routes = await page(`${viewer}routes`);
    expect(routes).toMatch(/3 jobs of 2 kinds.*no such address.*<h2>Jobs<\/h2>.*resize &lt;b&gt;/s);
    const [, id] = /profiles\/([\w-]+)" title="resize/.exec(list) ?? [];
    expect(await page(`${viewer}profiles/${id}.md`)).toContain('scale');
    expect(await page(`${viewer}compare?id=${id}`)).toContain('Two jobs compared');

    for (const headers of [{ host: 'app.example' }, { 'x-forwarded-for': '203.0.113.7' }]) {
      const [response] = await once(get({ host: '127.0.0.1', port, path: '/_splitwatch/', headers }), 'response');
      expect(response.resume().statusCode).toBe(404);
    }
    // The connections of these requests are still open.
    process.kill(Number((await app.printed(/worked (\d+)/))[1]), 'SIGUSR2');
    expect(await app.closed).toMatchObject({ code: 0 });
  });

  test("that viewer asks for the secret, also for one from the app's .env file", async () => {
    const file = project.write('secret.js', `process.env.SPLITWATCH_SECRET = '${SECRET}';\n${WORKER}`);
    const [, viewer = ''] = await start([CLI, 'dev', file]).printed(new RegExp(`log in at ${ADDRESS.source}`));
    expect((await fetch(viewer)).status).toBe(404);
    expect(await page(viewer, { headers: { 'x-splitwatch-secret': SECRET } })).toContain('3 profiles');
  });

  test('that viewer keeps its address when the program restarts', async () => {
    const restarter = `import { spawnSync } from 'node:child_process';
      for (let round = 0; round < 2; round++) spawnSync(process.execPath, ['worker.js'], { stdio: 'inherit' });`;
    const app = start([CLI, 'dev', project.write('restarter.js', restarter)]);
    const [, viewer = ''] = await app.printed(ADDRESS);
    process.kill(Number((await app.printed(/worked (\d+)/))[1]), 'SIGUSR2');
    await app.printed(/worked/, 2);
    await expect.poll(() => page(viewer).catch(String), { timeout: 40_000 }).toContain('6 profiles');
  });

  test("an app's own server shows its jobs, and no other port is opened", async () => {
    const port = await freePort();
    const server = `import http from 'node:http'; http.createServer().listen(${port}, '127.0.0.1');`;
    const app = start([CLI, 'dev', project.write('both.js', WATCH_LISTEN + server + WORKER + COUNT_SERVERS)]);
    expect((await app.printed(/servers (\d+)/))[1]).toBe('1');
    expect(await page(`http://127.0.0.1:${port}/_splitwatch/?status=job`)).toContain('3 profiles');
  });

  test('a version of a library that is not supported is left alone, and named', async () => {
    project.write('node_modules/bullmq/package.json', '{ "name": "bullmq", "version": "4.9.0" }');
    project.write('node_modules/bullmq/dist/cjs/classes/worker.js', 'exports.Worker = class {};');
    const file = project.write('old.js', "import 'bullmq/dist/cjs/classes/worker.js';");
    const { stdout } = await project.node([CLI, 'run', '--format', 'json', '-o', '-', file]);
    expect(JSON.parse(stdout).problems).toMatchObject([{ message: expect.stringContaining('left 4.9.0 alone') }]);
  });

  test('run opens no port, even where the program has splitwatch/register', async () => {
    const file = project.write('counted.js', WATCH_LISTEN + WORKER + COUNT_SERVERS);
    const app = start([CLI, 'run', '--import', 'splitwatch/register', file]);
    expect((await app.printed(/servers (\d+)/))[1]).toBe('0');
  });
});
