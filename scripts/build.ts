// Builds the published package into dist/. npm runs this for an install from git, without pnpm, so it relies on
// nothing but the root's own dependencies and the paths in tsconfig.base.json.
import { chmodSync, copyFileSync, rmSync } from 'node:fs';
import { basename, join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { build } from 'esbuild';
import { inlineAssets, requireBuiltIns } from './build-plugins.ts';
import { emitTypes } from './emit-types.ts';
import { writeNotices } from './third-party-notices.ts';

const root = fileURLToPath(new URL('..', import.meta.url));
const dist = process.argv[2] ?? join(root, 'dist');

const entryPoints = {
  index: 'packages/core/src/index.ts',
  formatters: 'packages/formatters/src/index.ts',
  eventlog: 'packages/eventlog/src/index.ts',
  http: 'packages/http/src/index.ts',
  fastify: 'packages/http/src/fastify.ts',
  hono: 'packages/http/src/hono.ts',
  bench: 'packages/integrations/src/bench.ts',
  vitest: 'packages/integrations/src/vitest.ts',
  otel: 'packages/integrations/src/otel.ts',
  cli: 'packages/cli/src/cli.ts',
  preload: 'packages/cli/src/preload.ts',
};
const dataFiles = [
  'packages/formatters/profile.schema.json',
  'packages/eventlog/xlog.xsd',
  'packages/eventlog/xlog.xsl',
];

rmSync(dist, { recursive: true, force: true });
const { metafile } = await build({
  absWorkingDir: root,
  entryPoints,
  outdir: dist,
  bundle: true,
  splitting: true,
  chunkNames: 'chunks/[hash]',
  format: 'esm',
  platform: 'node',
  target: 'node20.19',
  external: ['vitest', 'tinybench', '@opentelemetry/api', 'fastify', 'hono'],
  // Its main file is UMD, whose `require` calls a bundler cannot follow.
  alias: { 'jsonc-parser': 'jsonc-parser/lib/esm/main.js' },
  legalComments: 'none',
  plugins: [inlineAssets, requireBuiltIns],
  metafile: true,
  logLevel: 'warning',
});
chmodSync(join(dist, 'cli.js'), 0o755);
for (const file of dataFiles) copyFileSync(join(root, file), join(dist, basename(file)));
writeNotices(root, Object.keys(metafile.inputs), join(dist, 'THIRD-PARTY-NOTICES.txt'));
emitTypes(root, join(dist, 'types'));
