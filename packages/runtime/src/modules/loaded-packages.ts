import { ownFrame } from '../stack/own-frames.ts';

/** A CommonJS file of some copy of a package, once it has run. */
export interface LoadedModule {
  /** The package's. */
  readonly version: string;
  /** The part of its path that was asked for, such as `/lib/client.js`. */
  readonly file: string;
  readonly exports: unknown;
  /** Loads what this file would get from `require(id)`. */
  require(id: string): unknown;
}

type Load = (this: NodeJS.Module, filename: string) => unknown;
type Watcher = (module: NodeJS.Module) => void;

interface Loader {
  prototype: { load?: Load };
  _cache?: Record<string, NodeJS.Module | undefined>;
}

const watchers = new Set<Watcher>();
let hook: { patched: Load; original: Load } | undefined;

/** The name and version in a folder's package.json. Both are empty where it has none. */
export function readManifest(folder: string): { name: string; version: string } {
  try {
    const text = process.getBuiltinModule('node:fs').readFileSync(`${folder}/package.json`, 'utf8');
    const { name = '', version = '' } = JSON.parse(text);
    return { name, version };
  } catch {
    return { name: '', version: '' };
  }
}

/**
 * Calls `onLoad` for the files of each copy of a CommonJS package: at once for those that are loaded, and later as
 * each is required or imported, before the importer sees it. Gives a function that stops this.
 *
 * `files` matches the whole path inside the package, from its first slash. A copy is known by its package.json, so
 * aliases, links and pnpm's layout are found. Bundled copies are not, nor those in Jest's own module registry.
 *
 * @example
 * watchPackage('pg', /\/lib\/client\.js$/, ({ exports, version }) => patch(exports), report);
 */
export function watchPackage(
  name: string,
  files: RegExp,
  onLoad: (module: LoadedModule) => void,
  onError: (error: unknown) => void,
): () => void {
  const loader = process.getBuiltinModule('node:module') as unknown as Loader;
  const watcher: Watcher = (module) => {
    try {
      const match = files.exec(module.filename?.replaceAll('\\', '/') ?? '');
      if (match === null) return;
      const manifest = readManifest(module.filename.slice(0, match.index));
      if (manifest.name !== name) return;
      const { version } = manifest;
      onLoad({ version, file: match[0], exports: module.exports, require: (id) => module.require(id) });
    } catch (error) {
      onError(error);
    }
  };
  watchers.add(watcher);
  install(loader);
  for (const module of Object.values(loader._cache ?? {})) if (module?.loaded) watcher(module);
  return () => {
    watchers.delete(watcher);
    // Under another tool's hook, ours has to stay.
    if (watchers.size > 0 || hook === undefined || loader.prototype.load !== hook.patched) return;
    loader.prototype.load = hook.original;
    hook = undefined;
  };
}

/** `import` of a CommonJS file passes through `Module.prototype.load` too, which is not so for `require` hooks. */
function install({ prototype }: Loader): void {
  const original = prototype.load;
  if (hook !== undefined || original === undefined) return;
  const patched: Load = ownFrame(function (this: NodeJS.Module, ...args: [string]): unknown {
    const result = original.apply(this, args);
    for (const watcher of watchers) watcher(this);
    return result;
  });
  hook = { patched, original };
  prototype.load = patched;
}
