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
