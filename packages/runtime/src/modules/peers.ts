import { join } from 'node:path';

/**
 * Loads an optional peer dependency, looking beside `from` (the caller's `import.meta.url`) and then in the working
 * folder, which is all that a bundled app has. Bundlers do not see the import, so they leave the package out.
 */
export function requirePeer<T>(name: string, purpose: string, from: string | undefined, install: string = name): T {
  const { createRequire } = process.getBuiltinModule('node:module');
  for (const base of [from, process.argv[1], join(process.cwd(), 'index.js')]) {
    let load: NodeJS.Require;
    try {
      load = createRequire(base as string);
      load.resolve(name);
    } catch {
      continue;
    }
    return load(name) as T;
  }
  throw new Error(`${purpose} needs the package "${name}". Install it with: npm install ${install}`);
}
