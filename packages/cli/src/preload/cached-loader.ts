// A command may start hundreds of short children, and compiling splitwatch would be most of what each pays. Node caches
// compiled modules only as a setting of the whole process, which would change the program. So children load our
// CommonJS build with this loader, which keeps V8's compiled code in the session's folder.
import type { Script } from 'node:vm';

/** Loads `entry` and the files that it requires. `saveCache` is for the end, when the most functions have been compiled. */
export function loadCached(entry: string, folder: string): { exports: unknown; saveCache(): void } {
  // Taken now, since the program may replace them with mocks.
  const { existsSync, readFileSync, renameSync, rmSync, writeFileSync } = process.getBuiltinModule('node:fs');
  const { basename, dirname, join } = process.getBuiltinModule('node:path');
  const vm = process.getBuiltinModule('node:vm');
  // It differs with V8's version and flags.
  const tag = process.getBuiltinModule('node:v8').cachedDataVersionTag();
  const modules = new Map<string, { exports: unknown }>();
  const uncached = new Map<string, Script>();

  const readCache = (path: string): Buffer | undefined => {
    try {
      return readFileSync(path);
    } catch {
      return undefined;
    }
  };
  const load = (filename: string): unknown => {
    const known = modules.get(filename);
    if (known !== undefined) return known.exports;
    const module = { exports: {} };
    modules.set(filename, module);
    const cacheFile = join(folder, `${basename(filename)}-${tag}.code`);
    const cachedData = readCache(cacheFile);
    const code = `(function (module, exports, require, __filename) {${readFileSync(filename, 'latin1')}\n})`;
    const script = new vm.Script(code, { filename, cachedData });
    if (cachedData === undefined) uncached.set(cacheFile, script);
    const requireFrom = (id: string): unknown =>
      id.startsWith('.') ? load(join(dirname(filename), id)) : process.getBuiltinModule(id);
    script.runInThisContext()(module, module.exports, requireFrom, filename);
    return module.exports;
  };
  const saveCache = (): void => {
    for (const [path, script] of uncached) {
      // V8 trusts a cache, so nobody may see half of one.
      const part = `${path}.${process.pid}-${process.getBuiltinModule('node:worker_threads').threadId}`;
      try {
        if (existsSync(path)) continue;
        writeFileSync(part, script.createCachedData());
        renameSync(part, path);
      } catch {
        // The disk may be full, and the next child can do without.
        rmSync(part, { force: true });
      }
    }
    uncached.clear();
  };
  return { exports: load(entry), saveCache };
}
