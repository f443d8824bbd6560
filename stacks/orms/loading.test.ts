import { cpSync, mkdirSync, symlinkSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { fromSource } from '@splitwatch/test-support/child';
import { createProject, type Project } from '@splitwatch/test-support/installed';
import { build } from 'esbuild';
import { afterEach, beforeEach, expect, test } from 'vitest';
import { imported, NAMES, required, USES, useAll } from './support/driver-uses.ts';
import { checked, docsTable, require, urls } from './support/profiles.ts';

// How `recordQueries()` finds drivers, in processes of their own that run the built package.

const here = import.meta.dirname;
let project: Project;
beforeEach(async () => {
  project = await createProject();
});
afterEach(() => project.remove());

const START = "import { Debug } from 'splitwatch'; const debug = Debug.getInstance();";
const REQUIRE = "const require = process.getBuiltinModule('node:module').createRequire(import.meta.url);";
const PRINT = 'console.log(JSON.stringify(debug.getProfile()));';

const linkAll = () =>
  project.link(
    Object.keys(USES).map((name) => name.replace('/promise', '')),
    here,
  );

async function run(args: string[], env?: NodeJS.ProcessEnv) {
  const { code, stdout, stderr } = await project.node(args, { env });
  expect([code, stderr]).toEqual([0, '']);
  const profile: any = checked(JSON.parse(stdout));
  return { ...profile, names: profile.spans.map((span: any) => span.name) };
}

test.each([
  ['imported later', imported, false],
  ['imported before', imported, true],
  ['required later', required, false],
  ['required before', required, true],
])('each driver is found, %s, until undone', async (_, load, before) => {
  linkAll();
  project.write(
    'app.js',
    `${START} ${REQUIRE}
    ${before ? Object.keys(USES).map(load).join(';') : ''};
    const undo = debug.recordQueries(); ${useAll(load)} undo(); ${useAll(load)} ${PRINT}`,
  );
  const { names, spans, problems } = await run(['app.js']);
  expect([names, problems]).toEqual([NAMES, []]);
  expect(spans.map((span: any) => span.location?.file)).toEqual(NAMES.map(() => join(project.folder, 'app.js')));
});

test('static imports are recorded from a preload, under tsx too', async () => {
  linkAll();
  project.write('preload.js', `${START} debug.recordQueries();`);
  const names = Object.keys(USES);
  const imports = names.map((name, index) => `import driver${index} from '${name}';`).join('');
  const app = `${START} ${imports} ${useAll((name) => `driver${names.indexOf(name)}`)} ${PRINT}`;
  project.write('app.js', app);
  project.write('app.ts', app);
  expect((await run(['--import', './preload.js', 'app.js'])).names).toEqual(NAMES);
  expect((await run([...fromSource, '--import', './preload.js', 'app.ts'])).names).toEqual(NAMES);
});

test.each([
  ['before', true],
  ['after', false],
])('drivers whose source comes from a load hook are recorded, loaded %s the recording starts', async (_, before) => {
  linkAll();
  project.write(
    'hook.js',
    `import { readFileSync } from 'node:fs';
    export async function load(url, context, next) {
      const loaded = await next(url, context);
      return loaded.format === 'commonjs' ? { ...loaded, source: readFileSync(new URL(url)) } : loaded;
    }`,
  );
  project.write(
    'app.js',
    `${START} process.getBuiltinModule('node:module').register('./hook.js', import.meta.url);
    ${before ? Object.keys(USES).map(imported).join(';') : ''};
    debug.recordQueries(); ${useAll(imported)} ${PRINT}`,
  );
  const { names, problems } = await run(['--no-warnings', 'app.js']);
  expect([names, problems]).toEqual([NAMES, []]);
});

test('under tsx, a .cts file has its queries recorded', async () => {
  linkAll();
  project.write('preload.js', `${START} globalThis.debug = debug; debug.recordQueries();`);
  project.write('app.cts', `(async () => { ${useAll(required, ['pg'])} ${PRINT} })();`);
  const { names } = await run([...fromSource, '--import', './preload.js', 'app.cts']);
  expect(names).toEqual(['SELECT ? AS pg']);
});

test('under tsx, the very first query of postgres.js 3 is recorded', async () => {
  cpSync(join(here, 'node_modules/postgres-3'), join(project.folder, 'node_modules/postgres'), { recursive: true });
  project.write('app.ts', `${START} import driver from 'postgres'; debug.recordQueries(); ${USES.postgres} ${PRINT}`);
  expect((await run([...fromSource, 'app.ts'])).names).toEqual(['SELECT ? AS postgres']);
});

test("copies in pnpm's store, which the app itself cannot import, are found", async () => {
  const link = (target: string, path: string) => {
    mkdirSync(dirname(join(project.folder, path)), { recursive: true });
    symlinkSync(target, join(project.folder, path), 'junction');
  };
  const copies = { a: ['postgres-3', 'pg-oldest'], b: ['postgres-oldest', 'pg'] };
  for (const [name, [postgres, pg]] of Object.entries(copies)) {
    const stored = join(
      project.folder,
      `node_modules/.pnpm/postgres@${require(`../node_modules/${postgres}/package.json`).version}/node_modules/postgres`,
    );
    cpSync(join(here, 'node_modules', postgres!), stored, { recursive: true });
    link(stored, `packages/${name}/node_modules/postgres`);
    link(join(here, 'node_modules', pg!), `packages/${name}/node_modules/pg`);
    project.write(`packages/${name}/index.js`, REQUIRE + useAll(required, ['pg']) + useAll(imported, ['postgres']));
  }
  project.write(
    'app.js',
    `${START} await import('./packages/a/index.js'); debug.recordQueries();
    await import('./packages/a/index.js?again'); await import('./packages/b/index.js'); ${PRINT}`,
  );
  expect((await run(['app.js'])).names).toEqual([...NAMES.slice(0, 2), ...NAMES.slice(0, 2)]);
});

test('bundled drivers are recorded through their tracing channels, in the right scopes', async () => {
  const names = ['postgres', 'mysql2/promise', 'ioredis', 'redis'];
  const contents = `${START} debug.recordQueries(); ${useAll(imported, names)}
    const pool = ${imported('mysql2')}.createPool({ uri: '${urls.mysql}', connectionLimit: 1 });
    const scopes = await Promise.all([...'abc'].map((name) => debug.scope(name, async () => {
      await new Promise((resolve) => pool.query('SELECT 1 AS ' + name, () => pool.execute('SELECT missing', resolve)));
      return debug.getProfile().spans.map((span) => [span.name, Boolean(span.error)]);
    })));
    pool.end();
    console.log(JSON.stringify({ ...debug.getProfile(), scopes }));`;
  await build({
    stdin: { contents, resolveDir: here },
    ...{ bundle: true, platform: 'node', format: 'esm', external: ['splitwatch'], logLevel: 'silent' },
    banner: { js: REQUIRE },
    tsconfigRaw: {},
    outfile: join(project.folder, 'app.js'),
  });
  const profile = await run(['app.js']);
  expect(profile.names).toEqual([...NAMES.slice(1, 3), ...NAMES.slice(4)]);
  expect(profile.scopes).toEqual(
    [...'abc'].map((name) => [
      [`SELECT ? AS ${name}`, false],
      ['SELECT missing', true],
    ]),
  );
  expect(JSON.stringify(profile)).not.toContain('hidden');
});

test('a version outside the range is left alone, and each profile says so', async () => {
  project.link(['pg-too-old'], here);
  project.write('node_modules/pg/package.json', '{ "name": "pg", "version": "9.0.0", "main": "lib/client.js" }');
  project.write('node_modules/pg/lib/client.js', 'exports.Client = class { query() {} };');
  project.write(
    'app.js',
    `${START} import assert from 'node:assert'; ${REQUIRE} const undo = debug.recordQueries();
    for (const name of ['pg-too-old', 'pg']) assert(!require('node:util').types.isProxy(require(name).Client.prototype.query));
    const later = debug.scope('later', () => debug.getProfile().problems);
    undo();
    console.log(JSON.stringify({ ...debug.getProfile(), later, last: debug.scope('last', () => debug.getProfile().problems) }));`,
  );
  const { problems, later, last } = await run(['app.js']);
  const advice =
    "To see them, use a supported version, pass OpenTelemetry's spans to splitwatch/otel, or wrap them in debug.measure()";
  expect(problems).toEqual(
    ['7.18.2', '9.0.0'].map((version) => ({
      ...{ kind: 'unsupported-driver', count: 1 },
      message: `recordQueries() supports pg 8.0.3 to 8.x, and left ${version} alone. Its queries are missing. ${advice}`,
    })),
  );
  expect([later, last]).toEqual([problems, []]);
});

test.each([
  ['pg', `new driver.Pool({ connectionString: '${urls.postgresql}' }).query('SELECT missing')`],
  ['mysql2', `driver.createConnection('${urls.mysql}').query('SELECT missing')`],
  ['postgres', `driver('${urls.postgresql}')\`SELECT missing\`.execute()`],
  ['ioredis', `const db = new driver('${urls.redis}'); await db.ping(); db.call('missing')`],
  ['redis', `(await driver.createClient({ url: '${urls.redis}' }).connect()).sendCommand(['missing'])`],
])('an error of %s that the app does not handle still ends the process', async (name, code) => {
  linkAll();
  project.write(
    'app.js',
    `${START} debug.recordQueries(); const driver = ${imported(name)}; ${code}; setTimeout(process.exit, 20_000);`,
  );
  expect(await project.node(['app.js'])).toMatchObject({ code: 1, stderr: expect.stringContaining('missing') });
});

test("a log writer's own queries are not recorded", async () => {
  linkAll();
  project.write(
    'app.js',
    `${START} import { EventLog } from 'splitwatch/eventlog'; debug.recordQueries();
    const log = EventLog.register('app', '${urls.postgresql}'); await log.ready(); log.info('one'); await log.flush();
    ${useAll(imported, ['pg'])} ${PRINT}`,
  );
  expect((await run(['app.js'])).names).toEqual(['SELECT ? AS pg']);
});

test('the versions in the docs are the ends that are tested', () => {
  const version = (name: string): string => require(`../node_modules/${name}/package.json`).version;
  const range = (name: string, newest = name) =>
    `${version(`${name}-oldest`)} to ${Number.parseInt(version(newest), 10)}.x`;
  expect(Object.fromEntries(docsTable('Driver').map(([name, versions]) => [name, versions]))).toEqual({
    ...Object.fromEntries(
      ['pg', 'postgres', 'mysql2', 'ioredis', 'redis', 'mongodb'].map((name) => [name, range(name)]),
    ),
    'better-sqlite3': range('better-sqlite3', 'better-sqlite3-newest'),
    'node:sqlite': 'Node 24',
  });
});
