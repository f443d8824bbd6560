// The built package, in an app that has one version of a peer under the peer's own name.
import { mkdirSync, readFileSync, symlinkSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { describeWith } from '@splitwatch/test-support/describe-with';
import { createProject, type Project, tsc } from '@splitwatch/test-support/installed';
import { INSTALL_MARIADB, mariadbPath, startMariadb } from '@splitwatch/test-support/mariadb';
import { INSTALL_POSTGRES, postgresPath, startPostgres } from '@splitwatch/test-support/postgres';
import { freePort } from '@splitwatch/test-support/programs';
import { INSTALL_REDIS, redisPath, startRedis } from '@splitwatch/test-support/redis';
import type { TestServer } from '@splitwatch/test-support/server-process';
import { parseProfile } from 'splitwatch/formatters';
import { afterAll, beforeAll, expect, onTestFinished, test } from 'vitest';
import { startSmtp } from '../../packages/eventlog/src/writers/mail/fixtures/smtp-server.ts';
import { buildSqlite } from '../../scripts/build-sqlite.ts';

const ENDS = ['old', 'new'];
const installed = (name: string): string => join(import.meta.dirname, 'node_modules', name);

/** `links` go from a package's name in the app to its folder. */
async function appWith(links: Record<string, string>): Promise<Project> {
  const project = await createProject();
  onTestFinished(project.remove);
  for (const [name, folder] of Object.entries(links)) {
    const link = join(project.folder, 'node_modules', name);
    mkdirSync(dirname(link), { recursive: true });
    symlinkSync(folder, link, 'junction');
  }
  return project;
}

/** Runs a script, which must end by itself and print no error. Gives what it printed, as JSON. */
async function run(project: Project, script: string): Promise<unknown> {
  const { code, stdout, stderr } = await project.node(['--no-warnings', project.write('main.js', script)]);
  expect({ code, stderr }).toEqual({ code: 0, stderr: '' });
  return JSON.parse(stdout);
}

const runWith = async (name: string, end: string, script: string) =>
  run(await appWith({ [name]: installed(`${name}-${end}`) }), script);

function serverFor(start: () => Promise<TestServer>): () => string {
  let server: TestServer;
  beforeAll(async () => {
    server = await start();
  });
  afterAll(() => server.stop());
  return () => server.url;
}

/** Logs one entry through the URL and one through the app's own `client`, and prints what `read` gives. */
const logTwice = (url: string, table: string, client: string, read: string) => `
  import { DatabaseWriter, EventLog } from 'splitwatch/eventlog';
  const client = ${client};
  const first = EventLog.register('url', '${url}?table=${table}');
  await first.ready();
  first.info('by URL 😀', { n: 1 });
  await first.close();
  const second = new EventLog();
  second.addRule({ writer: new DatabaseWriter({ client, table: '${table}' }) });
  second.error('by client');
  await second.close();
  const sql = 'SELECT message FROM ${table} ORDER BY id';
  console.log(JSON.stringify(${read}));
  await client.end?.();`;
const LOGGED = [{ message: 'by URL 😀' }, { message: 'by client' }];

describeWith('logging to PostgreSQL', postgresPath, INSTALL_POSTGRES, () => {
  const url = serverFor(startPostgres);
  test.each(ENDS)('with the %s pg', async (end) => {
    const pool = `new (await import('pg')).default.Pool({ connectionString: '${url()}' })`;
    expect(await runWith('pg', end, logTwice(url(), `log_${end}`, pool, '(await client.query(sql)).rows'))).toEqual(
      LOGGED,
    );
  });
});

describeWith('logging to MariaDB', mariadbPath, INSTALL_MARIADB, () => {
  const url = serverFor(startMariadb);
  test.each(ENDS)('with the %s mysql2', async (end) => {
    const pool = `(await import('mysql2/promise')).default.createPool('${url()}?charset=utf8mb4')`;
    expect(await runWith('mysql2', end, logTwice(url(), `log_${end}`, pool, '(await client.query(sql))[0]'))).toEqual(
      LOGGED,
    );
  });
});

// The old one does not compile for Node 24, and the new one needs Node 22.
const sqliteEnd = Number.parseInt(process.versions.node, 10) < 22 ? 'old' : 'new';
test(`logging to SQLite with the ${sqliteEnd} better-sqlite3`, { timeout: 600_000 }, async () => {
  if (sqliteEnd === 'old') buildSqlite(installed('better-sqlite3-old/package.json'));
  const database = "new (await import('better-sqlite3')).default('log.db')";
  const script = logTwice('sqlite:log.db', 'log', database, 'client.prepare(sql).all()');
  expect(await runWith('better-sqlite3', sqliteEnd, script)).toEqual(LOGGED);
});

test.each(ENDS)('logging by mail with the %s nodemailer', async (end) => {
  const { address, mails } = await startSmtp();
  const script = `
    import { EventLog, MailWriter } from 'splitwatch/eventlog';
    const log = new EventLog();
    log.addRule({ writer: new MailWriter({ url: 'smtp://${address}', to: 'ops@example.com' }) });
    log.error('The disk is full 😀');
    await log.close();
    console.log(true);`;
  await runWith('nodemailer', end, script);
  expect(mails).toMatchObject([{ to: ['ops@example.com'], body: expect.stringContaining('The disk is full 😀') }]);
});

describeWith('RedisStore', redisPath, INSTALL_REDIS, () => {
  const url = serverFor(startRedis);
  const CLIENTS = {
    'redis, by URL': ['redis', 'undefined'],
    'redis, as the client': ['redis', "(await import('redis')).createClient({ url })"],
    'ioredis, with a key prefix': [
      'ioredis',
      "new (await import('ioredis')).default(url, { keyPrefix: 'app:', lazyConnect: true })",
    ],
  };
  test.each(ENDS)(
    'with the %s redis, a server that is down is an error, and a lost connection comes back',
    async (end) => {
      const script = `
      import { once } from 'node:events';
      import { connect, createServer } from 'node:net';
      import { setTimeout } from 'node:timers/promises';
      import { RedisStore } from 'splitwatch/http';
      const url = new URL('${url()}');
      const { port } = url;
      const sockets = [];
      const relay = createServer((socket) => sockets.push(socket.pipe(connect(port, '127.0.0.1')).pipe(socket)));
      url.port = ${await freePort()};
      const store = new RedisStore({ url: url.href });
      const ask = () => store.list().catch((error) => error.message);
      const answers = [await ask()];
      await once(relay.listen(url.port, '127.0.0.1'), 'listening');
      answers.push(await ask());
      for (const socket of sockets) socket.end();
      await Promise.all(sockets.map((socket) => once(socket, 'close')));
      await setTimeout(50);
      console.log(JSON.stringify([...answers, await ask()]));
      await store.close();
      relay.close();`;
      expect(await runWith('redis', end, script)).toEqual([
        expect.stringMatching(/^Redis at 127.0.0.1:\d+: \w/),
        [],
        [],
      ]);
    },
  );

  for (const [title, [name, client]] of Object.entries(CLIENTS)) {
    test.each(ENDS)(`with the %s ${title}`, async (end) => {
      const script = `
        import { Debug } from 'splitwatch';
        import { RedisStore } from 'splitwatch/http';
        const url = '${url()}';
        const client = ${client};
        await client?.connect();
        const store = new RedisStore({ ...(client ? { client } : { url }), prefix: '${title} ${end}:', maxProfiles: 2 });
        for (const id of ['a', 'bb', 'ccc']) await store.save({ ...new Debug().getProfile(), id, name: '店' });
        const listed = (await store.list()).map(({ id }) => id);
        console.log(JSON.stringify([listed, (await store.get('bb')).name, (await store.get('a')) ?? 'gone']));
        await client?.quit();`;
      expect(await runWith(name!, end, script)).toEqual([['ccc', 'bb'], '店', 'gone']);
    });
  }
});

test.each(ENDS)('benchmarks with the %s tinybench', async (end) => {
  const script = `
    import { Debug } from 'splitwatch';
    import { attachBench, runBench } from 'splitwatch/bench';
    import { Bench } from 'tinybench';
    const work = () => Debug.getInstance().measure('inner', () => Math.random());
    const ours = await runBench({ work }, { time: 5, warmupTime: 1 });
    const bench = new Bench({ time: 5, warmupTime: 1 }).add('work', work);
    const attached = attachBench(bench);
    await bench.run();
    const rows = [ours, attached.getProfile()].map(({ timers }) => timers.filter((row) => row.count > 0 && row.p50 > 0));
    console.log(JSON.stringify(rows.map((list) => list.map(({ name }) => name))));`;
  const names = [expect.any(String), 'inner'];
  expect(await runWith('tinybench', end, script)).toEqual([names, names]);
});

test.each(ENDS)('the matchers have types in the %s Vitest', async (end) => {
  const project = await appWith({ vitest: installed(`vitest-${end}`) });
  project.link(['@types/node']);
  project.write(
    'budget.ts',
    `import { Debug } from 'splitwatch';
    import { matchers } from 'splitwatch/vitest';
    import { expect } from 'vitest';
    expect.extend(matchers);
    const profile = new Debug().getProfile();
    expect(profile).toHaveNoFindings();
    expect(profile).not.toMeetBudget('load', { p95: 1 });
    await expect(Promise.resolve(profile)).resolves.toHaveTimerCount('load', 0);
    // @ts-expect-error
    expect(profile).toMeetBudget('load', 'quick');`,
  );
  const flags = ['--noEmit', '--strict', '--module', 'nodenext', '--target', 'esnext', '--types', 'node'];
  const { stdout } = await project.node([tsc, ...flags, 'budget.ts']);
  // Declarations are checked too, ours among them. Vitest's own need packages that this app lacks.
  const errors = stdout
    .split('\n')
    .filter((line) => /^(?:budget\.ts|node_modules\/splitwatch\/|error)|TS2428|TS2320/.test(line));
  expect(errors).toEqual([]);
});

test.each(ENDS.flatMap((end) => ['forks', 'threads'].map((pool) => [end, pool])))(
  'under run, the %s Vitest has each of its %s named by its test file',
  async (end, pool) => {
    const project = await appWith({ vitest: installed(`vitest-${end}`) });
    const files = ['tests/cart.test.js', 'tests/login.test.js'];
    for (const file of files) project.write(file, "test('adds', () => expect(1 + 1).toBe(2));");
    const vitest = ['node_modules/vitest/vitest.mjs', 'run', '--globals', `--pool=${pool}`];
    const { code, stderr } = await project.node([
      'node_modules/splitwatch/dist/cli.js',
      'run',
      '-o',
      'run.json',
      ...vitest,
    ]);
    expect(code, stderr).toBe(0);
    const { children = [] } = parseProfile(readFileSync(join(project.folder, 'run.json')));
    expect(children.map(({ profile }) => profile.name)).toEqual(expect.arrayContaining(files));
  },
);

test.each(ENDS)('the %s clients of redis and ioredis fit the type of a store', async (end) => {
  const project = await appWith({ redis: installed(`redis-${end}`), ioredis: installed(`ioredis-${end}`) });
  project.link(['@types/node']);
  project.write(
    'store.cts',
    `import Redis from 'ioredis';
    import { createClient } from 'redis';
    import { RedisStore } from 'splitwatch/http';
    new RedisStore({ client: new Redis() });
    new RedisStore({ client: createClient() });`,
  );
  const flags = ['--noEmit', '--strict', '--skipLibCheck', '--module', 'nodenext', '--types', 'node'];
  expect(await project.node([tsc, ...flags, 'store.cts'])).toMatchObject({ code: 0, stdout: '' });
});

test('NestJS 12, which is made of ES modules, gives its error', async () => {
  const nest = join(import.meta.dirname, 'nest-new');
  const project = await appWith({
    '@nestjs': join(nest, 'node_modules/@nestjs'),
    'reflect-metadata': installed('reflect-metadata'),
  });
  const script = `
    import makeApp from ${JSON.stringify(join(nest, 'app.cjs'))};
    import { profiler } from 'splitwatch/http';
    const loaded = {};
    for (const name of ['reflect-metadata', '@nestjs/common', '@nestjs/core']) loaded[name] = await import(name);
    const app = await makeApp((name) => loaded[name]);
    app.use(profiler({ access: 'local', onEnd: ({ attributes }) => console.log(JSON.stringify(attributes)) }));
    await app.listen(0, '127.0.0.1');
    await (await fetch(await app.getUrl() + '/orders/7')).text();
    await app.close();`;
  expect(await run(project, script)).toMatchObject({ route: '/orders/:id', status: 500, error: { message: 'boom' } });
});
