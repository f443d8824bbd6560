import { dirname, join } from 'node:path';
import { readManifest } from '@splitwatch/runtime';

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
    .filter((entry) => entry.startsWith(`${name}@`))
    .map((entry) => join(modules, '.pnpm', entry, 'node_modules', name));
  const nested = orNone(() => {
    const lock = readFileSync(join(modules, '.package-lock.json'), 'utf8');
    return lock.includes(`${name}"`) ? Object.entries<{ name?: string }>(JSON.parse(lock).packages) : [];
  })
    .filter(([path, entry]) => entry.name === name || path.endsWith(`node_modules/${name}`))
    .map(([path]) => join(dirname(modules), path));
  return [join(modules, name), ...inStore, ...nested];
}

/** The copies of an unscoped package that are installed above the app's main file or its working folder. */
export function installedCopies(name: string): { folder: string; version: string }[] {
  const { realpathSync } = process.getBuiltinModule('node:fs');
  const real = (path: string): string[] => orNone(() => [realpathSync(path)]);
  const above = new Set<string>();
  for (let folder of [process.cwd(), ...real(process.argv[1] ?? '.')]) {
    for (; !above.has(folder); folder = dirname(folder)) above.add(folder);
  }
  const folders = [...above].flatMap((folder) => candidatesIn(join(folder, 'node_modules'), name)).flatMap(real);
  return [...new Set(folders)].flatMap((folder) => {
    const manifest = readManifest(folder);
    return manifest.name === name ? { folder, version: manifest.version } : [];
  });
}

/** Gives `use` the instance of an ES module that `import` gets: at once, unless an import of it is under way. */
export function loadEsModule(file: string, use: (exports: unknown) => void, onError: (error: unknown) => void): void {
  const Module = process.getBuiltinModule('node:module');
  const module = new Module(file) as NodeJS.Module & { _compile(source: string, file: string, format: string): void };
  try {
    // What `require` does with an ES module, but past a loader such as tsx, which would make a CommonJS copy.
    module._compile(process.getBuiltinModule('node:fs').readFileSync(file, 'utf8'), file, 'module');
  } catch {
    const url = process.getBuiltinModule('node:url').pathToFileURL(file).href;
    import(/* webpackIgnore: true */ /* @vite-ignore */ url).then(use).catch(onError);
    return;
  }
  use(module.exports);
}
