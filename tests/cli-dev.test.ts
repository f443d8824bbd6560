import { appendFileSync, chmodSync, cpSync, mkdirSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import http2 from 'node:http2';
import https from 'node:https';
import { join } from 'node:path';
import { makeCertificate } from '@splitwatch/test-support/certificate';
import { createProject, type Project } from '@splitwatch/test-support/installed';
import { freePort } from '@splitwatch/test-support/programs';
import { startRunning } from '@splitwatch/test-support/running';
import { tempDir } from '@splitwatch/test-support/temp';
import { type Profile, parseProfile } from 'splitwatch/formatters';
import { afterAll, beforeAll, describe, expect, onTestFinished, test, vi } from 'vitest';

const DEV = ['node_modules/splitwatch/dist/cli.js', 'dev'];
const PAGE = '<!doctype html><html><body>Hello</body></html>';
const SECRET = 'correct-horse-battery';
const LISTEN = ".listen(process.env.PORT, '127.0.0.1', () => console.log('listening'))";
const SERVER = `import http from 'node:http';
function spin() { for (const end = Date.now() + 60; Date.now() < end; ) for (let n = 0; n < 1e5; n++); }
http.createServer(async (request, response) => {
  if (request.url === '/work') {
    spin();
    console.log('working');
    await fetch('http://127.0.0.1:' + process.env.PORT + '/inner.css');
  }
  response.setHeader('content-type', 'text/html').setHeader('x-pid', process.pid).end('${PAGE}');
})${LISTEN};`;

let project: Project;
beforeAll(async () => {
  project = await createProject();
  project.link(['tsx']);
  project.write('server.js', SERVER);
  project.write('package.json', JSON.stringify({ type: 'module', scripts: { dev: 'node server.js' } }));
});
afterAll(() => project?.remove());

async function serve(args: string[], env: NodeJS.ProcessEnv = {}) {
  const port = await freePort();
  const temp = env.TMPDIR ?? tempDir();
  const running = startRunning(args, project.folder, { PORT: String(port), TMPDIR: temp, ...env });
  onTestFinished(running.stop);
  await running.printed(/listening/);
  const get = (path: string, headers = {}) =>
    fetch(`http://127.0.0.1:${port}${path}`, { headers: { connection: 'close', ...headers } });
  const saved = (): Profile[] =>
    readdirSync(temp, { recursive: true, encoding: 'utf8' })
      .filter((file) => file.endsWith('.profile.json'))
      .sort()
      .map((file) => parseProfile(readFileSync(join(temp, file))));
  const profileOf = (name: string) => vi.waitUntil(() => saved().find((profile) => profile.name === name), 20_000);
  return { ...running, port, temp, get, saved, profileOf };
}

describe.skipIf(process.platform === 'win32')('dev', () => {
  test.each([
    ['an endless loop', 'for (;;);', 'in hold at stuck.js:3'],
    ['endless microtasks', 'for (;;) await null;', 'in hold at stuck.js:3'],
    ['execFileSync', "execFileSync('sleep', ['600']);", 'inside a native call, execFileSync, in hold at stuck.js:3'],
  ])('names a request that holds the event loop with %s, while it does', async (_, code, where) => {
    project.write(
      'stuck.js',
      `import http from 'node:http'; import { execFileSync } from 'node:child_process';
      async function hold() {
        ${code}
      }
      http.createServer(() => setImmediate(hold))${LISTEN};`,
    );
    const app = await serve([...DEV, 'stuck.js']);
    app.get('/orders/7?token=hidden').catch(() => {});
    await app.printed(new RegExp(`splitwatch: GET /orders/7 has held the event loop for [\\d.]+ s, .*${where}\n`));
  });

  test('a request that was named goes on, and gets its answer and its profile', async () => {
    project.write(
      'slow.js',
      `import http from 'node:http'; import { existsSync } from 'node:fs';
      http.createServer(function wait(request, response) {
        while (!existsSync(process.env.TMPDIR + '/go'));
        response.end('done');
      })${LISTEN};`,
    );
    const app = await serve([...DEV, 'slow.js']);
    const response = app.get('/slow');
    await app.printed(/GET \/slow has held the event loop .*in wait at slow.js:3/);
    writeFileSync(join(app.temp, 'go'), '');
    expect(await (await response).text()).toBe('done');
    expect((await app.profileOf('GET /slow')).findings).toMatchObject([{ kind: 'blocks-event-loop' }]);
  });

  test('gives a server behind an npm script the toolbar, the viewer and full profiles', async () => {
    const app = await serve([...DEV, 'npm', 'run', 'dev']);
    await app.printed(new RegExp(`splitwatch: profiles are at http://localhost:${app.port}/_splitwatch/\n`));
    expect(await (await app.get('/work')).text()).toMatch(/<script[^>]+_splitwatch.*Hello/);
    const profile = await app.profileOf('GET /work');
    expect(profile.messages).toMatchObject([{ kind: 'console', message: 'working' }]);
    expect(profile.spans).toMatchObject([{ group: 'http', location: { line: 7 } }]);
    expect(profile.sampled?.functions).toContainEqual(expect.objectContaining({ function: 'spin', line: 2 }));
    const list = await (await app.get('/_splitwatch/')).text();
    expect(list).toContain('/work');
    expect(list).not.toContain('inner.css');

    for (const path of ['/', '/_splitwatch/']) {
      const stranger = await app.get(path, { 'x-forwarded-for': '203.0.113.7' });
      expect([await stranger.text(), stranger.headers.get('x-splitwatch-id')]).toEqual([PAGE, null]);
    }
    process.kill(-app.pid, 'SIGINT');
    await app.closed;
    expect(readdirSync(app.temp).filter((name) => name.startsWith('splitwatch-dev'))).toEqual([]);
  });

  test('takes --all-requests and --no-sampling, and profiles outlast the command', async () => {
    const first = await serve([...DEV, '--all-requests', '--no-sampling', 'server.js']);
    await first.get('/site.css');
    expect((await first.profileOf('GET /site.css')).sampled).toBeUndefined();
    process.kill(first.pid, 'SIGTERM');
    expect(await first.closed).toMatchObject({ signal: 'SIGTERM' });
    const second = await serve([...DEV, 'server.js'], { TMPDIR: first.temp });
    expect(await (await second.get('/_splitwatch/')).text()).toContain('/site.css');
  });

  test('a burst of requests is stored whole, though the server exits at once', async () => {
    const exiting = SERVER.replace('  response.setHeader', "  if (request.url === '/exit') process.exit();\n$&");
    const app = await serve([...DEV, project.write('exiting.js', exiting)]);
    const paths = Array.from({ length: 200 }, (_, page) => `/page-${page}`);
    await Promise.all(paths.map((path) => app.get(path).then((response) => response.text())));
    await expect(app.get('/exit')).rejects.toThrow();
    await app.closed;
    const names = app.saved().map(({ name }) => name);
    expect(names.toSorted()).toEqual(paths.map((path) => `GET ${path}`).toSorted());
  });

  test.each([
    ['tsx watch', ['node', 'node_modules/tsx/dist/cli.mjs', 'watch']],
    ['node --watch', ['node', '--watch']],
  ])('under %s, profiles outlast a restart and the address is printed once', async (_, watcher) => {
    const file = project.write(`watched-${watcher.length}.js`, SERVER);
    const app = await serve([...DEV, ...watcher, file]);
    await app.get('/before');
    await app.profileOf('GET /before');
    appendFileSync(file, '\n');
    await app.printed(/listening/, 2);
    await app.get('/after');
    await app.profileOf('GET /after');
    expect(await (await app.get('/_splitwatch/')).text()).toMatch(/\/after.*Before the last restart.*\/before/s);
    const routes = async (query = '') =>
      (await (await app.get(`/_splitwatch/routes${query}`)).text()).match(/(?<=class="request"><a [^>]+>GET )[^<]+/g);
    expect([await routes(), (await routes('?all'))?.sort()]).toEqual([['/after'], ['/after', '/before']]);
    expect(app.output().match(/profiles are at/g)).toHaveLength(1);
  });

  test('the workers of a cluster show in one viewer', async () => {
    const code =
      "import cluster from 'node:cluster'; cluster.setupPrimary({ exec: 'server.js' }); cluster.fork(); cluster.fork();";
    const app = await serve([...DEV, project.write('cluster.js', code)]);
    await app.printed(/listening/, 2);
    const pids = new Set();
    let sent = 0;
    while (pids.size < 2) pids.add((await app.get(`/page-${++sent}`)).headers.get('x-pid'));
    await vi.waitUntil(() => app.saved().length === sent, 20_000);
    for (const _ of pids) {
      const list = await (await app.get('/_splitwatch/')).text();
      for (const path of ['/page-1', `/page-${sent}`]) expect(list).toContain(path);
    }
    await app.printed(/profiles are at/);
    expect(app.output().match(/profiles are at/g)).toHaveLength(1);
  });

  test('a cluster has restarted once all its workers are new', async () => {
    const code = `import cluster from 'node:cluster'; cluster.setupPrimary({ exec: 'server.js' });
      cluster.on('exit', () => cluster.fork()); cluster.fork(); cluster.fork();`;
    const app = await serve([...DEV, project.write('forking.js', code)]);
    await app.printed(/listening/, 2);
    const pids = new Set<number>();
    let sent = 0;
    for (; pids.size < 2; sent++) pids.add(Number((await app.get('/old')).headers.get('x-pid')));
    await vi.waitUntil(() => app.saved().length === sent, 20_000);
    const pages = [];
    for (const pid of pids) {
      process.kill(pid);
      await app.printed(/listening/, 3 + pages.length);
      pages.push(await (await app.get('/_splitwatch/routes')).text());
    }
    expect(pages[0]).toContain(`${sent} requests to 1 route`);
    expect(pages[1]).not.toContain('GET /old');
  });

  test('on a program that serves nothing, it points to run', async () => {
    const finished = await project.node([...DEV, project.write('job.js', "console.log('done')")]);
    expect(finished).toMatchObject({ code: 0, stdout: 'done\n', stderr: expect.stringContaining('splitwatch run') });
  });

  test('reaches https and http2 servers', async () => {
    const { key, cert } = makeCertificate();
    const ports = [await freePort(), await freePort()];
    const code = `import https from 'node:https'; import http2 from 'node:http2';
      const answer = (_, response) => response.end();
      https.createServer(${JSON.stringify({ key, cert })}, answer).listen(${ports[0]}, '127.0.0.1', () =>
        http2.createServer(answer).listen(${ports[1]}, '127.0.0.1', () => console.log('listening')));`;
    const app = await serve([...DEV, project.write('secure.js', code)]);
    await app.printed(new RegExp(`https://localhost:${ports[0]}/_splitwatch/`));
    https.get({ host: '127.0.0.1', port: ports[0], path: '/tls', ca: cert, agent: false }, (reply) => reply.resume());
    const client = http2.connect(`http://127.0.0.1:${ports[1]}`);
    client
      .request({ ':path': '/two' })
      .resume()
      .on('close', () => client.close());
    await app.profileOf('GET /tls');
    await app.profileOf('GET /two');
  });

  test('leaves an app that has its own profiler to its own settings', async () => {
    const code = `import http from 'node:http'; import { profiler } from 'splitwatch/http';
      const profile = profiler({ access: { secret: '${SECRET}' }, basePath: '/debug' });
      http.createServer((request, response) => profile(request, response, () => response.end('app')))${LISTEN};`;
    const app = await serve([...DEV, project.write('own.js', code)]);
    await app.printed(/the app has its own profiler, at \/debug\//);
    expect((await app.get('/')).headers.has('x-splitwatch-id')).toBe(false);
    expect((await app.get('/', { 'x-splitwatch-secret': SECRET })).headers.get('x-splitwatch-id')).toMatch(/^[\w-]+$/);
    expect(await (await app.get('/_splitwatch/')).text()).toBe('app');
    expect(app.saved()).toEqual([]);
  });
});

describe.skipIf(process.platform === 'win32')('access', () => {
  test('in production it is refused, and the command says so', async () => {
    const app = await serve([...DEV, 'server.js'], { NODE_ENV: 'production' });
    await app.printed(/access will be refused, since NODE_ENV is production.*SPLITWATCH_SECRET/);
    expect(await (await app.get('/_splitwatch/')).text()).toBe(PAGE);
  });

  test('in a container the command warns', async () => {
    const app = await serve([...DEV, 'server.js'], { container: 'podman' });
    await app.printed(/this is a container.*SPLITWATCH_SECRET/);
  });

  test.each([
    ['the environment', '', { SPLITWATCH_SECRET: SECRET, NODE_ENV: 'production' }],
    ['the app, as dotenv does', `process.env.SPLITWATCH_SECRET = '${SECRET}';`, {}],
  ])('a secret from %s is needed, and never printed', async (_, code, env) => {
    const app = await serve([...DEV, project.write('secret.js', code + SERVER)], env);
    await app.printed(/log in at http:\/\/localhost:\d+\/_splitwatch\/login/);
    expect(await (await app.get('/')).text()).toBe(PAGE);
    expect(await (await app.get('/', { 'x-splitwatch-secret': SECRET })).text()).toContain('_splitwatch');
    expect(app.output()).not.toContain(SECRET);
  });

  test('a short secret is refused by the command, and gives no access under register', async () => {
    const env = { SPLITWATCH_SECRET: 'hunter2' };
    const refused = await project.node([...DEV, 'server.js'], { env });
    expect(refused).toMatchObject({ code: 2, stderr: expect.stringMatching(/^(?!.*hunter2).*SPLITWATCH_SECRET must/) });
    const app = await serve(['--import', 'splitwatch/register', 'server.js'], env);
    await app.printed(/nothing is recorded: SPLITWATCH_SECRET must/);
    expect(await (await app.get('/')).text()).toBe(PAGE);
  });
});

describe.skipIf(process.platform === 'win32')('the app still serves', () => {
  test('when the folder for profiles is open to others, from memory', async () => {
    const TMPDIR = tempDir();
    const shared = join(TMPDIR, `splitwatch-profiles-${process.getuid!()}`);
    mkdirSync(shared);
    chmodSync(shared, 0o777);
    const app = await serve([...DEV, 'server.js'], { TMPDIR });
    await app.get('/kept');
    await app.printed(/kept in memory only/);
    expect(await (await app.get('/_splitwatch/')).text()).toContain('/kept');
    expect(readdirSync(shared)).toEqual([]);
  });

  test('when the preload is broken, in a folder with a space in its name', async () => {
    const copy = join(tempDir(), 'my "tools"/splitwatch');
    cpSync(join(project.folder, 'node_modules/splitwatch'), copy, { recursive: true });
    writeFileSync(join(copy, 'dist/preload.cjs'), "throw new Error('damaged')");
    const app = await serve([join(copy, 'dist/cli.js'), 'dev', 'node', 'server.js']);
    await app.printed(/runs unrecorded: damaged/);
    expect(await (await app.get('/')).text()).toBe(PAGE);
  });
});

describe.skipIf(process.platform === 'win32')('splitwatch/register', () => {
  test.each([
    ['--import', ['--import', 'splitwatch/register'], {}],
    ['--require', ['--require', 'splitwatch/register'], {}],
    ['NODE_OPTIONS, beside dev', DEV.concat('node'), { NODE_OPTIONS: '--import splitwatch/register' }],
  ])('works through %s, and records each request once', async (_, flags, env) => {
    const folder = tempDir();
    const app = await serve([...flags, 'server.js'], { ...env, TMPDIR: folder, SPLITWATCH_DIR: join(folder, 'own') });
    expect((await (await app.get('/work')).text()).match(/<script/g)).toHaveLength(1);
    expect((await app.profileOf('GET /work')).sampled?.samples).toBeGreaterThan(0);
    expect(readdirSync(join(folder, 'own'))).toHaveLength(1);
    await app.printed(/profiles are at/);
  });

  test('keeps no script alive, and leaves nothing behind it', async () => {
    const TMPDIR = tempDir();
    const finished = await project.node(['--import', 'splitwatch/register', '-p', '6 * 7'], { env: { TMPDIR } });
    expect(finished).toMatchObject({ code: 0, stdout: '42\n', stderr: '' });
    expect(readdirSync(TMPDIR)).toEqual([]);
  });
});
