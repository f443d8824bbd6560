// Node neither lists the ES modules that are loaded nor tells of new ones. So a package of ES modules is looked for on
// disk, and the one file that we want is loaded. The app's own import gets that same instance.
import { dirname, join } from 'node:path';
import { readManifest } from '../source-maps/package-of.ts';
import { yarnFolders } from '../source-maps/yarn-paths.ts';

function orNone<T>(read: () => T[]): T[] {
  try {
    return read();
  } catch {
    return [];
  }
}

/** The folders that may hold a package in one node_modules: at its top, in pnpm's store, and wherever npm put one. */
function candidatesIn(modules: string, name: string): string[] {
  const { readdirSync, readFileSync } = process.getBuiltinModule('node:fs');
  const inStore = orNone(() => readdirSync(join(modules, '.pnpm')))
    .filter((entry) => entry.startsWith(`${name.replace('/', '+')}@`))
    .map((entry) => join(modules, '.pnpm', entry, 'node_modules', name));
  const nested = orNone(() => {
    const lock = readFileSync(join(modules, '.package-lock.json'), 'utf8');
    return lock.includes(`${name}"`) ? Object.entries<{ name?: string }>(JSON.parse(lock).packages) : [];
  })
    .filter(([path, entry]) => entry.name === name || path.endsWith(`node_modules/${name}`))
    .map(([path]) => join(dirname(modules), path));
  return [join(modules, name), ...inStore, ...nested];
}

/** The folders that hold each of these paths, up to the root. */
function foldersAbove(paths: string[]): string[] {
  const above = new Set<string>();
  for (const path of paths)
    for (let folder = dirname(path); !above.has(folder); folder = dirname(folder)) above.add(folder);
  return [...above];
}

const real = (path: string): string[] => orNone(() => [process.getBuiltinModule('node:fs').realpathSync(path)]);

/** A file in the working folder, and one for the main file, which may have been given as a folder. */
function appFiles(): string[] {
  return [...real('.'), ...real(process.argv[1] ?? '.')].map((folder) => join(folder, 'index.js'));
}

/** Whether a package.json of the app's lists a package. One that is bundled into the app need not be installed. */
export function isDeclared(name: string): boolean {
  return foldersAbove(appFiles())
    .map(readManifest)
    .some(({ dependencies, devDependencies }) => name in Object(dependencies) || name in Object(devDependencies));
}

/**
 * The folders that may hold the copy of a package that the app's main file or working folder would import. With
 * `everyCopy`, also those of the copies that only its dependencies would. Their manifests tell which do.
 */
export function possibleFolders(name: string, everyCopy: boolean): Set<string> {
  const { isMainThread, parentPort } = process.getBuiltinModule('node:worker_threads');
  // Node runs each `--require` in its thread for loaders too, where the app imports nothing and an import may fail.
  if (!isMainThread && parentPort === null) return new Set();
  const { createRequire } = process.getBuiltinModule('node:module');
  const bases = appFiles();
  const imported = foldersAbove(bases.flatMap((base) => orNone(() => [createRequire(base).resolve(name)])));
  const others = everyCopy ? foldersAbove(bases).flatMap((base) => candidatesIn(join(base, 'node_modules'), name)) : [];
  const ofYarn = everyCopy ? bases.flatMap((base) => orNone(() => yarnFolders(name, base))) : [];
  return new Set([...imported, ...others.flatMap(real), ...ofYarn]);
}

/** Runs `source` as Node's own loader would run that file, and gives its exports. */
function compile(source: string, file: string, format: 'module' | 'commonjs'): unknown {
  const Module = process.getBuiltinModule('node:module');
  const module = new Module(file) as NodeJS.Module & { _compile(source: string, file: string, format: string): void };
  module._compile(source, file, format);
  return module.exports;
}

/** Gives `use` the instance of an ES module that `import` gets: at once, unless an import of it is under way. */
export function loadEsModule(file: string, use: (exports: unknown) => void, onError: (error: unknown) => void): void {
  let exports: unknown;
  try {
    // What `require` does with an ES module, but past a loader such as tsx, which would make a CommonJS copy.
    exports = compile(process.getBuiltinModule('node:fs').readFileSync(file, 'utf8'), file, 'module');
  } catch {
    // Bundlers and our CommonJS build would rewrite an `import()` that stood here.
    const load = compile('module.exports = (url) => import(url);', `${file}.cjs`, 'commonjs');
    const url = process.getBuiltinModule('node:url').pathToFileURL(file).href;
    (load as (url: string) => Promise<unknown>)(url).then(use).catch(onError);
    return;
  }
  use(exports);
}
