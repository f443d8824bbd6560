import { cpSync, readdirSync, readFileSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { codeBlocks, createProject, type Project } from '@splitwatch/test-support/installed';
import { tempDir } from '@splitwatch/test-support/temp';
import { build } from 'esbuild';
import { afterAll, beforeAll, expect, test } from 'vitest';
import { entryPoints, withSideEffects } from '../scripts/entry-points.ts';

let project: Project;
beforeAll(async () => {
  project = await createProject();
});
afterAll(() => project?.remove());

async function output(name: string, code: string) {
  const { stdout, stderr } = await project.node([project.write(name, code)]);
  expect(stderr).toBe('');
  return stdout.trim();
}

// Importing `splitwatch/register` is meant to change the process.
const entries = Object.keys(entryPoints)
  .filter((name) => !withSideEffects.includes(name))
  .map((name) => (name === 'index' ? 'splitwatch' : `splitwatch/${name}`));

test('each entry point exports what earlier releases did, through require too, with no peer installed', async () => {
  const code = `console.log(JSON.stringify(${JSON.stringify(entries)}.map((name) => [name, Object.keys(require(name))])));`;
  const released = JSON.parse(readFileSync(new URL('./fixtures/exports.json', import.meta.url), 'utf8'));
  expect(Object.fromEntries(JSON.parse(await output('exports.cjs', code)))).toEqual(released);
});

test('importing changes nothing global and starts nothing', async () => {
  const code = `
    const state = () => JSON.stringify([
      Reflect.ownKeys(globalThis).map(String), process.eventNames().map(String), process.getActiveResourcesInfo(),
      String(Error.prepareStackTrace), Error.stackTraceLimit, String(console.log), Object.getOwnPropertySymbols(Promise.resolve()).length,
    ]);
    const before = state();
    for (const name of ${JSON.stringify(entries)}) require(name);
    const after = state();
    console.log(before === after || before + after);`;
  expect(await output('quiet.cjs', code)).toBe('true');
});

test('run and dev load neither core nor the formatters before they start their program', async () => {
  const dist = join(tempDir(), 'dist');
  cpSync(join(project.folder, 'node_modules/splitwatch'), join(dist, '..'), { recursive: true });
  const chunks = readdirSync(join(dist, 'chunks')).map((name) => join(dist, 'chunks', name));
  const large = chunks.filter((path) => /^\/\/ packages\/(core|formatters)\//m.test(readFileSync(path, 'utf8')));
  expect(large).not.toEqual([]);
  for (const path of large) rmSync(path);
  expect((await project.node([join(dist, 'cli.js'), 'run', '--help'])).stdout).toContain('Run a program');
});

test('require and import, and two installed copies, share one state', async () => {
  const installed = join(project.folder, 'node_modules/splitwatch');
  cpSync(installed, join(project.folder, 'node_modules/plugin/node_modules/splitwatch'), { recursive: true });
  project.write(
    'node_modules/plugin/index.js',
    `const { Debug } = require('splitwatch');
    const { EventLog } = require('splitwatch/eventlog');
    exports.Debug = Debug;
    exports.work = () => { Debug.getInstance().log('plugin', 1); Debug.getInstance().log('too fine', 2); EventLog.getInstance('app').info('x'); };`,
  );
  const code = `
    import { createRequire } from 'node:module';
    import { Debug } from 'splitwatch';
    import { EventLog, MemoryWriter } from 'splitwatch/eventlog';
    import plugin from 'plugin';
    createRequire(import.meta.url)('splitwatch').Debug.getInstance().configure({ verbosity: 1 });
    const writer = new MemoryWriter();
    const log = EventLog.register('app', 'memory://');
    log.addRule({ writer });
    const debug = Debug.getInstance();
    const profile = debug.scope('job', () => log.withContext({ user: 'ada' }, () => (plugin.work(), debug.getProfile())));
    console.log(JSON.stringify([plugin.Debug === Debug, profile.messages.map((m) => m.message), writer.entries[0].attributes]));`;
  expect(JSON.parse(await output('copies.js', code))).toEqual([false, ['plugin'], { user: 'ada' }]);
});

test.each(['esm', 'cjs'] as const)('an app bundled to one %s file runs without node_modules', async (format) => {
  const entry = project.write(
    'bundled.js',
    `import { Debug, HtmlFormatter } from 'splitwatch';
    import { EventLog } from 'splitwatch/eventlog';
    import { profiler } from 'splitwatch/http';
    const debug = Debug.getInstance();
    profiler({ access: 'local' });
    debug.measure('work', () => debug.trace('here'));
    EventLog.register('xml', 'file:app.xml?format=xlog').info('written');
    try { EventLog.register('db', 'pgsql://127.0.0.1:1/none'); } catch (error) { console.log(error.message); }
    console.log(debug.generateOutput(new HtmlFormatter({ standalone: true })));`,
  );
  const cwd = tempDir();
  const outfile = join(cwd, format === 'esm' ? 'app.mjs' : 'app.cjs');
  await build({
    entryPoints: [entry],
    outfile,
    bundle: true,
    minify: true,
    sourcemap: true,
    platform: 'node',
    format,
    logLevel: 'error',
  });
  const { code, stdout, stderr } = await project.node([outfile], { cwd });
  expect([code, stderr]).toEqual([0, '']);
  expect(stdout).toMatch(/npm install pg.*<style.*bundled\.js:6/s);
  expect(readFileSync(join(cwd, 'app.xml'), 'utf8')).toContain('written');
});

test("the manual's recipe strips debug calls from a production bundle", async () => {
  const blocks = codeBlocks('docs/production.md');
  project.write('src/app.ts', blocks.find(({ code }) => code.includes('DEBUG:'))!.code);
  project.link(['esbuild']);
  await output('build.mjs', blocks.find(({ code }) => code.includes('dropLabels'))!.code);
  const bundle = readFileSync(join(project.folder, 'dist/app.js'), 'utf8');
  expect(bundle).not.toMatch(/splitwatch|startTimer|Summing/);
  expect((await project.node(['dist/app.js'])).stdout).toBe('6\n');
});
