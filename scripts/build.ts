// Builds the published package into dist/. npm runs this for an install from git, without pnpm, so it relies on
// nothing but the root's own dependencies and the paths in tsconfig.base.json.
import { chmodSync, copyFileSync, mkdirSync, readdirSync, rmSync, writeFileSync } from 'node:fs';
import { basename, join, resolve } from 'node:path';
import { build } from 'esbuild';
import { inlineAssets, requireBuiltIns } from './build-plugins.ts';
import { emitChildPreload, emitCommonJs } from './emit-commonjs.ts';
import { emitTypes } from './emit-types.ts';
import { dataFiles, entryPoints, programs, root } from './entry-points.ts';
import { speedUpLoading } from './speed-up-loading.ts';
import { writeNotices } from './third-party-notices.ts';

const dist = resolve(process.argv[2] ?? join(root, 'dist'));

rmSync(dist, { recursive: true, force: true });
const { metafile, outputFiles } = await build({
  absWorkingDir: root,
  entryPoints: { ...entryPoints, ...programs },
  outdir: dist,
  bundle: true,
  splitting: true,
  chunkNames: 'chunks/[hash]',
  format: 'esm',
  platform: 'node',
  target: 'node20.19',
  external: ['vitest', 'tinybench', '@opentelemetry/api', 'fastify', 'hono'],
  // The main file of jsonc-parser is UMD, whose `require` calls a bundler cannot follow.
  alias: { 'jsonc-parser': 'jsonc-parser/lib/esm/main.js' },
  legalComments: 'none',
  plugins: [inlineAssets, requireBuiltIns],
  write: false,
  metafile: true,
  logLevel: 'warning',
});
mkdirSync(join(dist, 'chunks'), { recursive: true });
for (const { path, text } of outputFiles) writeFileSync(path, speedUpLoading(text));
await build({
  absWorkingDir: root,
  entryPoints: {
    'preload-guard': 'packages/cli/src/preload-guard.cts',
    watchdog: 'packages/cli/src/watchdog/thread.ts',
  },
  outdir: dist,
  outExtension: { '.js': '.cjs' },
  bundle: true,
  platform: 'node',
  format: 'cjs',
  target: 'node10',
});
chmodSync(join(dist, 'cli.js'), 0o755);
for (const file of dataFiles) copyFileSync(join(root, file), join(dist, basename(file)));
writeNotices(root, Object.keys(metafile.inputs), join(dist, 'THIRD-PARTY-NOTICES.txt'));
const chunks = readdirSync(join(dist, 'chunks')).map((name) => join(dist, 'chunks', name));
await emitCommonJs(dist, [...Object.keys(entryPoints), 'preload'], chunks);
await emitChildPreload(dist);
emitTypes(dist);
