import { execFileSync } from 'node:child_process';
import { readFileSync, rmSync } from 'node:fs';
import { delimiter, dirname, join } from 'node:path';
import { repoRoot } from '@splitwatch/test-support/child';
import { createProject, type Project } from '@splitwatch/test-support/installed';
import { freePort } from '@splitwatch/test-support/programs';
import { startRunning } from '@splitwatch/test-support/running';
import { tempDir } from '@splitwatch/test-support/temp';
import { prepareYarn } from '@splitwatch/test-support/yarn';
import { type Profile, parseProfile } from 'splitwatch/formatters';
import { afterAll, beforeAll, expect, onTestFinished, test } from 'vitest';
import { imported, NAMES, required, USES, useAll } from './support/driver-uses.ts';
import { checked, isNode20, urls } from './support/profiles.ts';

// An app that Yarn has installed in its default mode, Plug'n'Play: packages stay in zip archives, and a workspace with
// peers is loaded through a `__virtual__` path.

const versionsIn = (folder: string) =>
  JSON.parse(readFileSync(join(repoRoot, folder, 'package.json'), 'utf8')).dependencies;
const orms = versionsIn('stacks/orms');
/** Yarn runs no install scripts, and only the newest better-sqlite3, for Node 22 and later, comes built. */
const isUsable = (name: string) => !(isNode20 && name.includes('sqlite'));
const drivers = Object.keys(USES).filter(isUsable);
/** Yarn starts the `node` on the PATH. */
const env = { PATH: dirname(process.execPath) + delimiter + process.env.PATH };

let project: Project;
let yarn: string;

function pack(name: string, folder: string): string {
  execFileSync('tar', ['-czf', `${name}.tgz`, '-C', dirname(folder), name], { cwd: project.folder });
  return `file:./${name}.tgz`;
}

beforeAll(async () => {
  project = await createProject();
  const json = (path: string, value: object) => project.write(path, JSON.stringify(value));
  const loop = (column: string) => `exports.loadAll = async function loadAll() {
    const db = new (require('pg').Client)('${urls.postgresql}'); await db.connect();
    for (let id = 0; id < 12; id++) await db.query('SELECT name AS ${column} FROM authors WHERE id = $1', [id]);
    await db.end();
  };`;
  json('packages/orders/package.json', { name: 'orders', main: 'index.cjs', peerDependencies: { pg: '*' } });
  project.write(
    'packages/orders/index.cjs',
    `${loop('orders')}
    exports.spin = function spin() { for (const end = Date.now() + 200; Date.now() < end; ) for (let n = 0; n < 1e5; n++); };
    exports.fail = () => { throw new Error('no stock'); };`,
  );
  // It alone depends on its copy of postgres.js.
  const dependencies = { postgres: orms['postgres-oldest'] };
  json('node_modules/cms/package.json', {
    name: '@acme/cms',
    version: '1.0.0',
    main: 'index.cjs',
    peerDependencies: { pg: '*' },
    dependencies,
  });
  project.write('node_modules/cms/index.cjs', loop('cms'));
  project.write('node_modules/cms/sql.mjs', "export { default } from 'postgres';");
  json('package.json', {
    type: 'module',
    workspaces: ['packages/*'],
    scripts: { start: 'node children.js' },
    dependencies: {
      ...Object.fromEntries(
        ['pg', 'postgres', 'postgres-3', 'mysql2', 'ioredis', 'redis'].map((name) => [name, orms[name]]),
      ),
      ...(!isNode20 && { 'better-sqlite3': orms['better-sqlite3-newest'] }),
      ...versionsIn('stacks/peers/nest-new'),
      'reflect-metadata': versionsIn('stacks/peers')['reflect-metadata'],
      rxjs: versionsIn('stacks/peers').rxjs,
      orders: 'workspace:*',
      '@acme/cms': pack('cms', join(project.folder, 'node_modules/cms')),
      splitwatch: pack('splitwatch', join(project.folder, 'node_modules/splitwatch')),
    },
  });
  rmSync(join(project.folder, 'node_modules'), { recursive: true });
  yarn = await prepareYarn(project.folder, join(project.folder, '.global'));
  const { code, stdout } = await project.node([yarn, 'install'], { env });
  expect(code, stdout).toBe(0);
}, 300_000);
afterAll(() => project?.remove());

async function node(...args: string[]): Promise<string> {
  const { code, stdout, stderr } = await project.node([yarn, 'node', ...args], { env });
  expect([code, stderr]).toEqual([0, '']);
  return stdout;
}

async function record(...args: string[]): Promise<Profile & { stdout: string }> {
  const file = join(tempDir(), 'profile.json');
  const { stdout, stderr } = await project.node([yarn, 'splitwatch', 'run', '-o', file, ...args], { env });
  expect(stderr.split('\n').filter((line) => line.startsWith('splitwatch:') && !line.includes(file))).toEqual([]);
  const profile = checked(parseProfile(readFileSync(file)));
  expect(profile.problems).toEqual([]);
  return { ...profile, stdout };
}

test('require and import give the same classes', async () => {
  const code = `const { TextFormatter } = require('splitwatch');
    import('splitwatch').then((imported) => console.log(process.versions.pnp > 0, imported.TextFormatter === TextFormatter));`;
  expect(await node(project.write('both.cjs', code))).toBe('true true\n');
});

test.each([
  ['imported', 'drivers.js', imported],
  ['required', 'drivers.cjs', required],
])('each driver is recorded when it is %s', async (_, file, load) => {
  // Node 20 cannot require an ES module from an archive, with splitwatch or without.
  const isLoadable = (name: string) => isUsable(name) && !(isNode20 && load === required && name.includes('postgres'));
  const path = project.write(file, `(async () => { ${useAll(load, drivers.filter(isLoadable))} })();`);
  const { spans } = await record(file);
  expect(spans.map(({ name, location }) => [name, location?.file])).toEqual(
    NAMES.filter(isLoadable).map((name) => [name, path]),
  );
});

test("postgres.js is found under an alias, and as a dependency's own copy", async () => {
  const code = `import first from 'postgres-3'; import second from '@acme/cms/sql.mjs';
    for (const driver of [first, second]) { ${USES.postgres} }`;
  const { spans } = await record(project.write('copies.js', code));
  expect(spans.map(({ name }) => name)).toEqual(['SELECT ? AS postgres', 'SELECT ? AS postgres']);
});

test("children and workers are recorded, behind a script of Yarn's and without its environment", async () => {
  project.write('query.js', useAll(imported, ['pg']));
  project.write('bare.cjs', "console.log('bare', process.versions.pnp);");
  project.write(
    'children.js',
    `import { execFileSync, fork } from 'node:child_process';
    import { once } from 'node:events';
    import { Worker } from 'node:worker_threads';
    await once(fork('query.js'), 'exit');
    await once(new Worker('./query.js'), 'exit');
    execFileSync(process.execPath, ['bare.cjs'], { env: {}, stdio: 'inherit' });`,
  );
  const { stdout, children = [] } = await record('yarn', 'start');
  expect(stdout).toBe('bare undefined\n');
  expect(children.map(({ profile }) => [profile.name, profile.spans.length]).sort()).toEqual([
    ['bare.cjs', 0],
    ['query.js', 1],
    ['query.js', 1],
  ]);
});

test("a workspace's code has its real path, a package's has its name, and Yarn's loader is not the app", async () => {
  const code = `const orders = require('orders'); require('redis');
    orders.spin();
    orders.loadAll().then(require('@acme/cms').loadAll).then(orders.fail);`;
  const profile = await record('--app-package', '@acme/cms', project.write('places.cjs', code));
  const orders = join(project.folder, 'packages/orders/index.cjs');
  expect(
    profile.findings
      .filter(({ kind }) => kind === 'n-plus-one')
      .map(({ location }) => location?.file)
      .sort(),
  ).toEqual([expect.stringMatching(/\/\.global\/cache\/[^/]+\.zip\/node_modules\/@acme\/cms\/index\.cjs$/), orders]);
  expect(JSON.stringify(profile.attributes?.error)).toContain(`${orders}:7`);
  const { frames } = profile.sampled!.tree;
  expect(frames).toContainEqual({ function: 'spin', file: orders, line: 6 });
  const ofYarn = frames.filter(({ file }) => file.endsWith('.pnp.cjs'));
  expect([...new Set(ofYarn.map((frame) => frame.package))]).toEqual(['yarn']);
});

test('a peer is found: the log writes to PostgreSQL', async () => {
  const code = `import { EventLog } from 'splitwatch/eventlog';
    const log = EventLog.register('db', '${urls.postgresql}?table=yarn');
    log.info('hello');
    await log.close();
    console.log(log.writers[0].stats.delivered);`;
  expect(await node(project.write('peer.js', code))).toBe('1\n');
});

test.each([['splitwatch dev'], ['node --import splitwatch/register'], ['node --require splitwatch/register']])(
  "yarn %s gives a NestJS request's route, error and query",
  async (command) => {
    project.write('nest.cjs', readFileSync(join(repoRoot, 'stacks/peers/nest-new/app.cjs'), 'utf8'));
    project.write(
      'server.js',
      `import makeApp from './nest.cjs';
    const loaded = {};
    for (const name of ['reflect-metadata', '@nestjs/common', '@nestjs/core']) loaded[name] = await import(name);
    const app = await makeApp((name) => loaded[name]);
    app.use(async (request, response, next) => { ${useAll(imported, ['postgres'])} next(); });
    await app.listen(process.env.PORT, '127.0.0.1');
    console.log('listening');`,
    );
    const port = await freePort();
    const settings = { ...env, PORT: String(port), TMPDIR: tempDir() };
    const running = startRunning([yarn, ...command.split(' '), 'server.js'], project.folder, settings);
    onTestFinished(running.stop);
    await running.printed(/listening/);
    const response = await fetch(`http://127.0.0.1:${port}/orders/7`);
    await response.text();
    const saved = await fetch(
      `http://127.0.0.1:${port}/_splitwatch/profiles/${response.headers.get('x-splitwatch-id')}.json`,
    );
    expect(await saved.json()).toMatchObject({
      attributes: { route: '/orders/:id', status: 500, error: { message: 'boom' } },
      spans: expect.arrayContaining([expect.objectContaining({ name: 'SELECT ? AS postgres' })]),
      problems: [],
    });
    expect(
      running
        .output()
        .split('\n')
        .filter((line) => !/^$|listening|profiles are at|this is a container/.test(line)),
    ).toEqual([]);
  },
);
