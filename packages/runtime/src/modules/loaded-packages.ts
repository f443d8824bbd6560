import { join } from 'node:path';
import { watchAssignments, whenRead } from '../patching/properties.ts';
import { readManifest } from '../source-maps/package-of.ts';
import { loadEsModule, possibleFolders } from './es-packages.ts';

/** A package that we patch, and which of its files we want. */
export interface Library {
  /** As in its package.json, so that aliases, links and pnpm's layout are found too. */
  readonly name: string;
  /** Its CommonJS files. The pattern matches the whole path inside the package, from its first slash. */
  readonly files?: RegExp;
  /**
   * One file of a copy that is made of ES modules, such as `/src/query.js`. It is loaded whether or not the app uses
   * it, so ask for `everyCopy` only if it is small. Otherwise only the copy that the app itself would import is loaded.
   */
  readonly esModule?: { readonly file: string; readonly everyCopy: boolean };
  /** False for a version that is to be left alone. */
  accepts?(version: string): boolean;
}

/** A file of some copy of a package, once it has run. */
export interface LoadedModule {
  /** The package's version. */
  readonly version: string;
  /** Its path inside the package, such as `/lib/client.js`. */
  readonly file: string;
  readonly exports: unknown;
  /** Loads what this file would get from `require(id)`. */
  require(id: string): unknown;
}

/** The prototype of the class that a file exports, itself or as its default. */
export function exportedPrototype({ exports }: LoadedModule): object {
  const exported = exports as { prototype?: object; default: { prototype: object } };
  return exported.prototype ?? exported.default.prototype;
}

function identify(folder: string): { name: unknown; version: string; type: unknown } {
  const { name, version = '', type } = readManifest(folder);
  return { name, version: String(version), type };
}

/** NestJS cannot run without reflect-metadata, which shows at no cost. */
export function mayUseNest(): boolean {
  return 'getMetadata' in Reflect;
}

/** Whether the copy of a package that the app would import is made of ES modules. */
export function isInstalledAsEsModule(name: string): boolean {
  return [...possibleFolders(name, false)]
    .map(identify)
    .some((found) => found.name === name && found.type === 'module');
}

/**
 * Calls `onLoad` for the files of each copy of a library: at once for those that are loaded, and later as each is
 * required or imported, before the importer sees it. Gives a function that stops this. Bundled copies are not found,
 * nor those in Jest's own module registry.
 *
 * @example
 * watchPackage({ name: 'pg', files: /\/lib\/client\.js$/ }, ({ exports }) => patch(exports), report);
 */
export function watchPackage(
  library: Library,
  onLoad: (module: LoadedModule) => void,
  onError: (error: unknown) => void,
): () => void {
  const { name, files, esModule, accepts = () => true } = library;
  let stopped = false;
  const found = (module: LoadedModule): void => {
    try {
      if (!stopped) onLoad(module);
    } catch (error) {
      onError(error);
    }
  };

  const stop = watchCommonJs((module) => {
    const match = files?.exec(String(module.filename).replaceAll('\\', '/'));
    if (!match) return;
    const { name: actual, version } = identify(module.filename.slice(0, match.index));
    if (actual !== name || !accepts(version)) return;
    const see = (): void =>
      found({ version, file: match[0], exports: module.exports, require: (id) => module.require(id) });
    // Each of Node's loaders reads `exports` once the file has run, to hand them to the importer.
    if (module.loaded) see();
    else whenRead(module, 'exports', () => module.loaded, see);
  });

  for (const folder of esModule === undefined ? [] : possibleFolders(name, esModule.everyCopy)) {
    const { name: actual, version, type } = identify(folder);
    const file = esModule?.file as string;
    if (actual !== name || (type !== 'module' && !file.endsWith('.mjs')) || !accepts(version)) continue;
    const require = process.getBuiltinModule('node:module').createRequire(join(folder, file));
    loadEsModule(join(folder, file), (exports) => found({ version, file, exports, require }), onError);
  }
  return () => {
    stopped = true;
    stop();
  };
}

const watchers = new Set<(module: NodeJS.Module) => void>();
let stopWatching: (() => void) | undefined;

/**
 * Shows `see` each CommonJS module, those in the cache and new ones before they run. A module whose source comes from a
 * load hook passes through no method that could be wrapped, but every loader assigns its `paths`.
 */
export function watchCommonJs(see: (module: NodeJS.Module) => void): () => void {
  const Module = process.getBuiltinModule('node:module');
  watchers.add(see);
  stopWatching ??= watchAssignments<NodeJS.Module>(Module.prototype, 'paths', (module) => {
    for (const watcher of watchers) watcher(module);
  });
  for (const module of Object.values<NodeJS.Module>(Reflect.get(Module, '_cache') ?? {})) if (module) see(module);
  return () => {
    if (!watchers.delete(see) || watchers.size > 0) return;
    stopWatching?.();
    stopWatching = undefined;
  };
}
