import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { type BuildOptions, build, type Plugin } from 'esbuild';
import { root } from './entry-points.ts';

/**
 * What `require` gets. Under Node's own loader that is the ES module, so that `import` and `require` give the same
 * classes. Tools with a loader of their own, such as Jest, get the CommonJS copy.
 *
 * So does Node where it cannot require an ES module: in Node 22's thread for loaders, which Yarn always starts, and in
 * Yarn's zip archives. Yarn normally unpacks us, as `preferUnplugged` in package.json asks.
 */
const chooser = (name: string): string => `'use strict';
let isLoaded = false;
if (process.features.require_module && require.extensions && module instanceof process.getBuiltinModule('node:module')) {
  try {
    module.exports = require('./${name}.js');
    isLoaded = true;
  } catch (error) {
    if (error.code !== 'ERR_METHOD_NOT_IMPLEMENTED' && !(process.versions.pnp && error.code === 'ERR_MODULE_NOT_FOUND')) throw error;
  }
}
if (!isLoaded) module.exports = require('./cjs/${name}.cjs');
`;

const TO_COMMONJS: BuildOptions = {
  bundle: true,
  format: 'cjs',
  platform: 'node',
  target: 'node20.19',
  supported: { 'dynamic-import': false },
  define: { 'import.meta.url': '__moduleUrl' },
  banner: { js: `'use strict';\nconst __moduleUrl = require('node:url').pathToFileURL(__filename).href;` },
  inject: [join(root, 'scripts/node-globals.ts')],
  tsconfigRaw: {},
  logLevel: 'warning',
};

const keepChunks: Plugin = {
  name: 'keep-chunks',
  setup(build): void {
    build.onResolve({ filter: /./ }, ({ path, kind }) =>
      kind === 'entry-point' ? undefined : { path: path.replace(/^(\..*)\.js$/, '$1.cjs'), external: true },
    );
    // Through the loader's own `node:module`, a peer is the copy that the app has in Jest's sandbox, mocks included.
    build.onLoad({ filter: /\.js$/ }, ({ path }) => ({
      contents: readFileSync(path, 'utf8').replace(
        /(?<=\{\s*createRequire\d*(?::\s*\w+)?\s*\}\s*=\s*)process\.getBuiltinModule\(\s*"node:module"\s*\)/g,
        'require("node:module")',
      ),
    }));
  },
};

/**
 * Converts the built ES modules and their chunks to CommonJS one by one, since esbuild cannot split that format, and
 * entry points must share their classes.
 */
export async function emitCommonJs(dist: string, names: string[], chunks: string[]): Promise<void> {
  await build({
    ...TO_COMMONJS,
    entryPoints: [...names.map((name) => join(dist, `${name}.js`)), ...chunks],
    outbase: dist,
    outdir: join(dist, 'cjs'),
    absWorkingDir: dist,
    outExtension: { '.js': '.cjs' },
    plugins: [keepChunks],
  });
  for (const name of names) writeFileSync(join(dist, `${name}.cjs`), chooser(name));
}

/**
 * The preload as one small file, for the many children of a command. V8's profiler reads all of a script's text as it
 * starts, and each further chunk has exports to set up. Together that would add a fifth to what a child pays.
 */
export async function emitChildPreload(dist: string): Promise<void> {
  await build({
    ...TO_COMMONJS,
    entryPoints: [join(dist, 'preload.js')],
    outfile: join(dist, 'child-preload.cjs'),
    absWorkingDir: dist,
    minifyWhitespace: true,
    lineLimit: 500,
    logOverride: { 'ignored-bare-import': 'silent' },
  });
}
