import { appendFileSync } from 'node:fs';
import { join } from 'node:path';
import { fromSource } from '@splitwatch/test-support/child';
import { createProject, type Project, tsc } from '@splitwatch/test-support/installed';
import { type BuildOptions, build } from 'esbuild';
import { afterAll, beforeAll, describe, expect, test } from 'vitest';

// The types push each call to another line and column than it has in any compiled form.
const PROGRAM = `import { Debug } from 'splitwatch';
interface Item {
  price: number;
}
const debug: Debug = new Debug({ stackTraceDepth: 3, stackTraceVariables: process.env.VARIABLES === '1' });
function addItem(item: Item): number { debug.trace('here'); return item.price; }
async function checkout(item: Item): Promise<number> { await null; return 1 + debug.measure<number>('m', (): number => addItem(item)); }
export const done: Promise<void> = checkout({ price: 3 }).then((): void => {
  process.stdout.write('FRAMES' + JSON.stringify(debug.getProfile().messages[0]?.stackTrace) + '\\n');
});
`;
const column = (line: number, text: string) => PROGRAM.split('\n')[line - 1]!.lastIndexOf(text) + 1;

let project: Project;
beforeAll(async () => {
  project = await createProject();
  project.link(['source-map-support', 'vitest', '@types/node']);
});
afterAll(() => project?.remove());

async function framesOf(args: string[], env = {}) {
  const { stdout, stderr } = await project.node(args, { env });
  expect(stdout + stderr).toContain('FRAMES');
  return JSON.parse(/FRAMES(.*)/.exec(stdout)![1]!);
}

describe.each([
  ['esm', 'plain', 'app.mts', 'app.mjs'],
  ['esm', 'my café', 'my äpp.mts', 'my äpp.mjs'],
  ['cjs', 'common', 'app.ts', 'app.js'],
  ['cjs', 'my crêpe', 'my äpp.ts', 'my äpp.js'],
] as const)('%s in %s', (format, folder, name, compiledName) => {
  let file: string;
  beforeAll(() => {
    project.write(`${folder}/package.json`, JSON.stringify({ type: format === 'esm' ? 'module' : 'commonjs' }));
    file = project.write(`${folder}/src/${name}`, PROGRAM);
  });
  const expectRight = (frames: unknown) =>
    expect(frames).toMatchObject([
      { function: 'addItem', file, line: 6, column: column(6, 'trace') },
      { file, line: 7, column: column(7, 'addItem') },
      { function: 'checkout', file, line: 7, column: column(7, 'measure') },
    ]);
  const bundle = async (out: string, options: BuildOptions) => {
    const outfile = join(project.folder, folder, out, compiledName);
    await build({
      entryPoints: [file],
      outfile,
      bundle: true,
      minify: true,
      platform: 'node',
      format,
      logLevel: 'error',
      ...options,
    });
    return outfile;
  };

  test("tsc's output: plain, with --enable-source-maps, and with the app's own source-map-support", async () => {
    const flags = [
      '--sourceMap',
      '--module',
      'nodenext',
      '--target',
      'es2022',
      '--noCheck',
      '--outDir',
      `${folder}/out`,
    ];
    expect(await project.node([tsc, ...flags, file])).toMatchObject({ code: 0 });
    for (const nodeFlags of [[], ['--enable-source-maps'], ['--require', 'source-map-support/register']]) {
      expectRight(await framesOf([...nodeFlags, `${folder}/out/${compiledName}`]));
    }
  });

  test.each(['inline', 'linked'] as const)('a minified bundle with its map %s', async (sourcemap) => {
    const outfile = await bundle(sourcemap, { sourcemap });
    expectRight(await framesOf([outfile]));
    expectRight(await framesOf(['--enable-source-maps', outfile]));
  });

  test('tsx', async () => expectRight(await framesOf([...fromSource, file])));

  test('Vitest', async () => {
    project.write(
      `${folder}/app.test.ts`,
      `import { test } from 'vitest';\ntest('a', async () => (await import('./src/${name}')).done);`,
    );
    expectRight(await framesOf(['node_modules/vitest/vitest.mjs', 'run', `${folder}/app.test.ts`]));
  });

  test('variables survive a minifier that strips debugger statements', async () => {
    const [frame] = await framesOf([await bundle('dropped', { drop: ['debugger'] })], { VARIABLES: '1' });
    expect(Object.values(frame.variables)).toEqual(['{ price: 3 }']);
  });
});

test.each([
  ['no map', ''],
  ['a broken map', '//# sourceMappingURL=broken.map'],
  ['a missing map', '//# sourceMappingURL=missing.map'],
])('5,000 traces in a 6 MB bundle with %s give unmapped frames, and read the file at most twice', async (_, link) => {
  project.write('broken.map', '{"version":3,"mappings":');
  const sites = Array.from({ length: 5000 }, () => 'debug.trace();').join('');
  const file = project.write(
    'big.cjs',
    `const fs = require('node:fs'), read = fs.readFileSync; let reads = 0;
    const debug = new (require('splitwatch').Debug)({ stackTraceDepth: 1 });
    fs.readFileSync = (path, ...rest) => { reads += path === __filename; return read(path, ...rest); };
    ${sites}
    const { messages } = debug.getProfile();
    console.log('FRAMES' + JSON.stringify([messages.length, reads, messages.at(-1).stackTrace[0]]));`,
  );
  appendFileSync(file, `\n/*${'x'.repeat(6_000_000)}*/\n${link}\n`);
  const [count, reads, frame] = await framesOf([file]);
  expect([count, frame]).toMatchObject([5000, { file, line: 4 }]);
  expect(reads).toBeLessThanOrEqual(2);
});
