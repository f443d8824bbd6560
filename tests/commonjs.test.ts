import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { repoRoot } from '@splitwatch/test-support/child';
import { createProject, type Project } from '@splitwatch/test-support/installed';
import { installStack } from '@splitwatch/test-support/stack';
import { buildSync } from 'esbuild';
import { afterAll, beforeAll, expect, test } from 'vitest';

const exported = JSON.parse(readFileSync(join(repoRoot, 'tests/fixtures/exports.json'), 'utf8'));
const entries = Object.keys(exported);

let project: Project;
let stack: string;
beforeAll(async () => {
  [project, stack] = await Promise.all([createProject(), installStack('toolchains')]);
  project.write('package.json', '{}');
  project.link(['@types/node', 'tsx']);
}, 300_000);
afterAll(() => project?.remove());

async function output(...args: string[]) {
  const { stdout, stderr } = await project.node(args);
  expect(stderr).toBe('');
  return JSON.parse(stdout);
}

test('the CommonJS build exports the same names', async () => {
  const code = `console.log(JSON.stringify(${JSON.stringify(entries)}.map((name) => Object.keys(require(name)).sort())))`;
  const names = await output('--no-experimental-require-module', project.write('names.js', code));
  expect(names).toEqual(entries.map((name) => exported[name]));
});

const BOTH = `
  import { createRequire } from 'node:module';
  import { Debug, TextFormatter } from 'splitwatch';
  import * as esm from 'splitwatch/eventlog';
  import { profiler } from 'splitwatch/http';
  const require = createRequire(import.meta.url);
  const other = require('splitwatch'), cjs = require('splitwatch/eventlog');
  const debug = other.Debug.getInstance();
  profiler({ access: 'local', debug, store: new (require('splitwatch/http').MemoryStore)() });
  const writer = new esm.MemoryWriter();
  const log = cjs.EventLog.register('app', new cjs.HoldingWriter(writer));
  debug.scope('job', () => esm.EventLog.getInstance('app').withContext({ user: 'ada' }, () => {
    Debug.getInstance().measure('imported', () => debug.measure('required', () => log.error('failed', new RangeError('far'))));
    console.log(JSON.stringify({
      oneCopy: other.Debug === Debug,
      instances: [debug instanceof Debug, new Debug() instanceof other.Debug, log instanceof esm.EventLog, debug.getEventLog() instanceof esm.EventLog],
      strangers: [{} instanceof Debug, debug instanceof class extends Debug {}, log instanceof esm.AuditLog],
      report: debug.generateOutput(new TextFormatter()),
      problems: debug.getProfile().problems,
      entry: writer.entries[0],
    }));
  }));`;

test.each([
  ["Node's own require gives the ES module", [], true],
  ['the two builds share state and know each other’s instances', ['--no-experimental-require-module'], false],
])('%s', async (_, flags, oneCopy) => {
  expect(await output(...flags, project.write('both.mjs', BOTH))).toMatchObject({
    oneCopy,
    instances: [true, true, true, true],
    strangers: [false, false, false],
    report: expect.stringMatching(/imported.*required|required.*imported/s),
    problems: [],
    entry: { attributes: { user: 'ada', error: { name: 'RangeError', message: 'far' } } },
  });
});

test('a bundler takes one copy for import and require', async () => {
  const code = "import { Debug } from 'splitwatch'; console.log(Debug === require('splitwatch').Debug);";
  const outfile = join(project.folder, 'bundle.js');
  buildSync({ entryPoints: [project.write('mixed.js', code)], outfile, bundle: true, platform: 'node' });
  expect(await output(outfile)).toBe(true);
  expect(readFileSync(outfile, 'utf8')).not.toContain('dist/cjs');
});

test('tsx requires it from a .cts file', async () => {
  const file = project.write(
    'app.cts',
    `import { Debug } from 'splitwatch';
    const debug: Debug = new Debug({ location: true });
    debug.log('here');
    console.log(JSON.stringify(debug.getProfile().messages[0].location));`,
  );
  expect(await output('--import', 'tsx', file)).toMatchObject({ file, line: 3 });
});

test.each([
  ['commonjs', 'node10', ['main.ts']],
  ['node16', 'node16', ['main.ts', 'module.mts']],
])('TypeScript 5 with module %s and resolution %s checks the declarations', async (module, resolution, files) => {
  // These two need their frameworks' types.
  const imports = entries
    .filter((name) => !/fastify|hono/.test(name))
    .map((name, at) => `export * as m${at} from '${name}';`);
  project.write(
    'main.ts',
    `${imports.join('\n')}
    import { Debug } from 'splitwatch';
    import { profiler } from 'splitwatch/http';
    export const debug = new Debug();
    profiler({ access: 'local', debug });
    // @ts-expect-error
    export const wrong = () => profiler({ access: 5 });
    console.log(debug.measure('work', () => 6 * 7));`,
  );
  project.write(
    'module.mts',
    `${imports.join('\n')}
    import type { Debug } from 'splitwatch';
    import { debug } from './main.js';
    export const same: Debug = debug;`,
  );
  const flags = ['--strict', '--target', 'es2021', '--module', module, '--moduleResolution', resolution];
  const tsc = join(stack, 'node_modules/typescript/bin/tsc');
  expect(await project.node([tsc, ...flags, '--outDir', module, ...files])).toMatchObject({ code: 0, stdout: '' });
  expect(await output(`${module}/main.js`)).toBe(42);
});
