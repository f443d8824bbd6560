import { createProject, type Project } from '@splitwatch/test-support/installed';
import { DEBUG, runIn } from '@splitwatch/test-support/run-command';
import { tempDir } from '@splitwatch/test-support/temp';
import { TextFormatter } from 'splitwatch';
import { afterAll, beforeAll, describe, expect, test } from 'vitest';

let project: Project;
const { script, record, startRecording } = runIn(() => project);

beforeAll(async () => {
  project = await createProject();
  project.link(['express', 'better-sqlite3']);
});
afterAll(() => project?.remove());

test("a slow query of a native driver is the program's time", async () => {
  const { profile } = await record(
    script(`const Database = process.getBuiltinModule('node:sqlite')?.DatabaseSync ?? (await import('better-sqlite3')).default;
      new Database(':memory:').prepare('WITH n(id) AS (VALUES (1) UNION ALL SELECT id + 1 FROM n LIMIT 3000000) SELECT sum(id) FROM n').get();`),
  );
  const native = profile.sampled.functions.filter((row) => row.file === '' && row.package === undefined);
  expect(native[0]?.self).toBeGreaterThan(profile.spans[0].duration / 2);
});

test('streams are apart from the routes, whether they have ended or are still open', async () => {
  const { profile } = await record(
    script(`import http from 'node:http';
      const server = http.createServer((request, response) => {
        if (request.url === '/page') return response.end();
        response.writeHead(200, { 'Content-Type': 'text/event-stream' }).write('data: 1\\n\\n');
        if (request.url === '/once') response.end();
      }).listen(0, '127.0.0.1', async () => {
        const get = (path) => fetch('http://127.0.0.1:' + server.address().port + path);
        await get('/events');
        for (const path of ['/once', '/page']) await (await get(path)).text();
        process.exit();
      });`),
  );
  expect(profile.routes).toMatchObject([{ route: 'GET /page' }]);
  expect(profile.streams).toMatchObject([{ route: 'GET /events' }, { route: 'GET /once' }]);
  expect(new TextFormatter().generateOutput(profile)).toMatch(/Routes.*GET \/page.*Streams.*GET \/events/s);
});

describe('die() in a handler', () => {
  const server = (call: string, around = 'serve()') =>
    script(`${DEBUG} import express from 'express';
      function serve() {
        const server = express().set('env', 'test').get('/', () => ${call}).listen(0, '127.0.0.1', async () => {
          console.log((await fetch('http://127.0.0.1:' + server.address().port)).status);
          process.exit(0);
        });
      }
      ${around};`);

  test.each([
    ['exits', "debug.die('stop')", undefined, 1],
    ['exits from inside a timer', "debug.measure('work', () => debug.die('stop'))", undefined, 1],
    ["ends only the handler's own scope", "debug.scope('job', () => debug.die('stop'))", undefined, 0],
    ['throws in a server that a scope started', "debug.die('stop')", "debug.scope('job', serve)", 0],
  ])('%s, as under plain Node', async (_, call, around, code) => {
    const file = server(call, around);
    const ending = { code, stdout: code === 0 ? '500\n' : '' };
    expect(await project.node([file])).toMatchObject(ending);
    expect(await record(file)).toMatchObject({ ...ending, profile: { routes: [{ count: 1 }] } });
  });

  test('ends only its request under register, as behind a mounted profiler', async () => {
    const args = ['--import', 'splitwatch/register', server("debug.die('stop')")];
    expect(await project.node(args, { env: { TMPDIR: tempDir() } })).toMatchObject({ code: 0, stdout: '500\n' });
  });
});

describe.skipIf(process.platform === 'win32')('a server', () => {
  test('is reported by route over all its processes, and its responses stay as they are', async () => {
    const running = startRecording(
      script(`
        import cluster from 'node:cluster'; import express from 'express';
        if (cluster.isPrimary) for (const _ of [1, 2]) cluster.fork();
        else {
          const server = express()
            .get('/users/:id', (_, response) => response.send('<html><body>user</body></html>'))
            .get('/fail', () => { throw new Error('boom'); })
            .listen(0, '127.0.0.1', () => console.log('port', server.address().port));
        }`),
    );
    const [, port] = await running.printed(/port (\d+)/, 2);
    const get = (path: string) => fetch(`http://127.0.0.1:${port}${path}`, { headers: { connection: 'close' } });
    for (let id = 0; id < 6; id++) {
      const response = await get(`/users/u${id}`);
      expect(await response.text()).toBe('<html><body>user</body></html>');
      expect([...response.headers.keys()].join()).not.toMatch(/splitwatch|server-timing/);
    }
    await get('/fail');
    await get('/logo.png');
    expect((await get('/_splitwatch/')).status).toBe(404);
    process.kill(-running.pid, 'SIGINT');
    await running.closed;
    const { routes, children } = running.profile();
    expect(Object.fromEntries(routes!.map(({ route, count, failed }) => [route, [count, failed]]))).toEqual({
      'GET /users/:id': [6, 0],
      'GET /fail': [1, 1],
      'GET /_splitwatch/': [1, 0],
      '(static files and hot reload)': [1, 0],
    });
    expect(children).toHaveLength(2);
  });

  test('counts every request, past those whose spans are kept, and has each finding once', async () => {
    const { profile } = await record(
      '--no-sampling',
      script(`${DEBUG} import http from 'node:http'; const Database = process.getBuiltinModule('node:sqlite')?.DatabaseSync ?? (await import('better-sqlite3')).default;
        const select = new Database(':memory:').prepare('SELECT ? AS n');
        const server = http.createServer((_, response) => { for (let n = 0; n < 6; n++) select.get(n); debug.log('served'); response.end(); });
        await new Promise((done) => server.listen(0, '127.0.0.1', done));
        const socket = (await import('node:net')).connect(server.address().port, '127.0.0.1').resume();
        for (let n = 1; n <= 1100; n++) socket.write('GET /items/' + n + ' HTTP/1.1\\r\\nHost: a\\r\\n' + (n === 1100 ? 'Connection: close\\r\\n' : '') + '\\r\\n');
        socket.on('close', () => server.close());`),
    );
    const findings = [{ kind: 'n-plus-one', requests: 1100, location: { line: 3 } }];
    expect(profile.routes).toMatchObject([{ route: 'GET /items/:id', count: 1100, queries: 6600, findings }]);
    expect(profile.findings).toMatchObject([{ kind: 'n-plus-one' }]);
    expect(profile.dropped.spans).toBe(600);
    expect(profile.timers).toMatchObject([{ group: 'db', count: 6600, percent: 100 }]);
    expect(profile.timers[0]!.total).toBeCloseTo(profile.routes![0]!.queryTime, 3);
    expect(profile.messages).toHaveLength(1100);
  });

  test('has the work that goes on after a response counted for its route', async () => {
    const { profile } = await record(
      script(`import http from 'node:http'; const Database = process.getBuiltinModule('node:sqlite')?.DatabaseSync ?? (await import('better-sqlite3')).default;
        const select = new Database(':memory:').prepare('SELECT ? AS n');
        const server = http.createServer(async (_, response) => {
          response.writeHead(202).end();
          await new Promise((done) => setTimeout(done, 50));
          for (let n = 0; n < 20; n++) select.get(n);
          server.close(); server.closeAllConnections();
        }).listen(0, '127.0.0.1', () => fetch('http://127.0.0.1:' + server.address().port + '/hooks/7'));`),
    );
    const findings = [{ kind: 'n-plus-one', requests: 1, location: { line: 6 } }];
    expect(profile.routes).toMatchObject([{ route: 'GET /hooks/:id', count: 1, queries: 20, findings }]);
    expect(profile.findings).toMatchObject([{ kind: 'n-plus-one', count: 20 }]);
    expect(profile.calls).toContainEqual(expect.objectContaining({ call: 'query', count: 20 }));
  });

  test('with its own profiler is recorded once, and keeps its headers', async () => {
    const { profile, stdout } = await record(
      script(`${DEBUG} import express from 'express'; import { profiler } from 'splitwatch/http';
        const server = express().use(profiler({ access: 'local' }))
          .get('/', (_, response) => response.send(debug.measure('work', () => 'done')))
          .listen(0, '127.0.0.1', async () => {
            console.log((await fetch('http://127.0.0.1:' + server.address().port)).headers.has('x-splitwatch-id'));
            server.close(); server.closeAllConnections();
          });`),
    );
    expect(stdout).toBe('true\n');
    expect(profile.routes).toMatchObject([{ route: 'GET /', count: 1 }]);
    expect(profile.timers.find(({ name }) => name === 'work')?.count).toBe(1);
  });
});
