import { join } from 'node:path';
import { repoRoot } from '@splitwatch/test-support/child';
import { createProject, type Project } from '@splitwatch/test-support/installed';
import { installStack } from '@splitwatch/test-support/stack';
import { buildSync } from 'esbuild';
import { afterAll, beforeAll, describe, expect, test } from 'vitest';

const CART = `import { Debug } from 'splitwatch';
import { each } from 'looper';
export const debug = new Debug({ stackTraceDepth: 3 });
export function addItem(price) {
  debug.trace('added');
  debug.log('failed', 1, new Error('sold out'));
  for (const end = Date.now() + 30; Date.now() < end; ) price++;
  return price;
}
export const checkout = (basket) => 1 + each(basket, addItem);
`;

/** Runs the cart under V8's profiler, and prints what each way of naming a place gives. */
const REPORT = `
const { Session } = require('node:inspector');
const { CapturedStack, mapProfilerFrame } = require('./runtime.cjs');
globalThis.report = ({ debug, checkout }) => {
  const session = new Session();
  let nodes, app;
  globalThis.inLibrary = function probe() {
    app = Object.assign(new CapturedStack(0, 10), { callSiteFrames: 1 }).capture(probe).callSite(1);
  };
  session.connect();
  session.post('Profiler.enable');
  session.post('Profiler.start');
  debug.reset();
  checkout([1, 2]);
  session.post('Profiler.stop', (_, result) => { nodes = result.profile.nodes; });
  const [traced, failed] = debug.getProfile().messages;
  const sampled = nodes.map((node) => mapProfilerFrame(node.callFrame));
  console.log(JSON.stringify({ frames: traced.stackTrace, stack: failed.attributes.error.stack, app, sampled }));
};`;

let project: Project;
let file: string;
beforeAll(async () => {
  const [made, stack] = await Promise.all([createProject(), installStack('toolchains')]);
  project = made;
  project.link(['webpack', 'vite'], stack);
  project.write('package.json', '{ "name": "@acme/shop", "type": "module" }');
  file = project.write('src/cart.js', CART);
  project.write('src/main.js', "import * as cart from './cart.js';\nreport(cart);");
  project.write('report.cjs', REPORT);
  buildSync({
    entryPoints: [join(repoRoot, 'packages/runtime/src/index.ts')],
    outfile: join(project.folder, 'runtime.cjs'),
    bundle: true,
    platform: 'node',
    logLevel: 'error',
  });
  // Like TypeORM's, its map leads out of node_modules.
  const map = { version: 3, sources: ['../../src/Looper.ts'], mappings: 'AAAA;AACA;AACA;AACA' };
  project.write('node_modules/looper/index.js.map', JSON.stringify(map));
  project.write('node_modules/looper/package.json', '{ "type": "module", "main": "index.js" }');
  project.write(
    'node_modules/looper/index.js',
    'export function each(items, visit) {\n  inLibrary();\n  for (const item of items) visit(item);\n}\n//# sourceMappingURL=index.js.map',
  );
}, 300_000);
afterAll(() => project?.remove());

async function reportsOf(...args: string[]) {
  const { stdout, stderr } = await project.node(['--require', './report.cjs', ...args]);
  expect(stderr).toBe('');
  return stdout
    .split('\n')
    .filter((line) => line.startsWith('{'))
    .map((line) => JSON.parse(line));
}

async function runWebpack(name: string, mode: string, devtool: string) {
  const output = { filename: `${name}.cjs`, module: false };
  const externals = { splitwatch: 'commonjs splitwatch' };
  const config = { mode, devtool, target: 'node', entry: `./src/${name}.js`, externals, output };
  const code = `require('webpack')(${JSON.stringify(config)}).run(() => {})`;
  expect(await project.node(['--input-type=commonjs', '--eval', code])).toMatchObject({ code: 0, stderr: '' });
}

function expectRight({ frames, app, sampled }: any, shift = 0) {
  const library = expect.stringMatching(/node_modules.looper.index\.js$/);
  expect(frames).toMatchObject([
    { function: 'addItem', file, line: 5 + shift },
    { file: library },
    { file, line: 10 + shift },
  ]);
  expect(app).toMatchObject([{ file, line: 10 + shift }]);
  expect(sampled).toContainEqual({ function: 'addItem', file, line: 4 + shift, column: expect.any(Number) });
  expect(sampled).toContainEqual(expect.objectContaining({ file: library, package: 'looper' }));
}

test("a package's map that leads out of it is not followed", async () => {
  expectRight((await reportsOf('src/main.js'))[0]);
});

describe.each([[[]], [['--enable-source-maps']]])('with the flags %j', (flags) => {
  test.each(['source-map', 'eval-source-map', 'inline-cheap-module-source-map'])("webpack's %s", async (devtool) => {
    await runWebpack('main', 'development', devtool);
    const [report] = await reportsOf(...flags, 'dist/main.cjs');
    expectRight(report);
    expect(report.stack.split('\n')[1]).toContain(`${file}:6:`);
  });

  test('a minified bundle names each function, arrows too, and maps a logged error', async () => {
    const outfile = join(project.folder, 'dist/minified.js');
    const entryPoints = [join(project.folder, 'src/main.js')];
    buildSync({
      entryPoints,
      outfile,
      bundle: true,
      minify: true,
      sourcemap: true,
      format: 'esm',
      packages: 'external',
    });
    const [report] = await reportsOf(...flags, outfile);
    expectRight(report);
    expect(report.frames[2].function).toBe('checkout');
    expect(report.sampled).toContainEqual(expect.objectContaining({ function: 'checkout', line: 10 }));
    expect(report.stack.split('\n')[1]).toContain(`(${file}:6:26)`);
  });
});

test.each(['vite.ssrLoadModule', 'vite.environments.ssr.runner.import'])(
  '%s, before and after an edit',
  async (load) => {
    const server = project.write(
      'server.js',
      `import { readFileSync, writeFileSync } from 'node:fs';
    import { createServer } from 'vite';
    const vite = await createServer({ configFile: false, logLevel: 'silent', server: { middlewareMode: true, ws: false, watch: null } });
    const text = readFileSync('src/cart.js', 'utf8');
    try {
      report(await ${load}('/src/cart.js'));
      writeFileSync('src/cart.js', '\\n\\n\\n' + text);
      vite.environments.ssr.moduleGraph.invalidateAll();
      vite.environments.ssr.runner.clearCache();
      report(await ${load}('/src/cart.js'));
    } finally {
      writeFileSync('src/cart.js', text);
      await vite.close();
    }`,
    );
    const [before, after] = await reportsOf(server);
    expectRight(before);
    expectRight(after, 3);
  },
);

test('each kind of function that Terser renames gets its name back', async () => {
  project.write(
    'src/names.js',
    `import { Debug } from 'splitwatch';
    const debug = new Debug({ stackTraceDepth: 5 });
    const arrow = (first) => [debug.trace(first)];
    const assigned = function (second) { return [arrow(second)]; };
    const awaiting = async (third, fourth) => [assigned(third + fourth)];
    async function declared(fifth) { return [awaiting(fifth, 1)]; }
    function* generator(sixth) { yield declared(sixth); }
    globalThis.kept = [arrow, assigned, awaiting, declared, generator];
    generator(process.pid).next();
    console.log(JSON.stringify(debug.getProfile().messages[0].stackTrace.map((frame) => frame.function)));`,
  );
  await runWebpack('names', 'production', 'source-map');
  const { stdout } = await project.node(['dist/names.cjs']);
  expect(JSON.parse(stdout)).toEqual(['arrow', 'assigned', 'awaiting', 'declared', 'generator']);
});

test.each([
  ['a null source', { sources: [null], mappings: ';AAAA' }],
  ['a negative line', { sources: ['a.js'], mappings: ';AAFA' }],
])('a map with %s leaves the compiled place', async (_, fields) => {
  const map = Buffer.from(JSON.stringify({ version: 3, names: [], ...fields })).toString('base64');
  const file = project.write(
    'odd.cjs',
    `const debug = new (require('splitwatch').Debug)();
    debug.trace(); console.log(JSON.stringify(debug.getProfile().messages[0].stackTrace[0]));
    //# source${'MappingURL'}=data:application/json;base64,${map}`,
  );
  for (const flags of [[], ['--enable-source-maps']]) {
    expect((await reportsOf(...flags, file))[0]).toMatchObject({ file, line: 2 });
  }
});
