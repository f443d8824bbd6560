// A command may start hundreds of short children, and compiling splitwatch would be most of what each pays. Node caches
// compiled modules only as a setting of the whole process, which would change the program. So children load us with this
// loader, which keeps V8's compiled code in the session's folder.

/**
 * Loads a CommonJS file that requires only Node's own modules. `saveCache` is for the end, when the most functions have
 * been compiled.
 */
export function loadCached(filename: string, folder: string): { exports: unknown; saveCache(): void } {
  // Taken now, since the program may replace them with mocks.
  const { existsSync, readFileSync, renameSync, rmSync, writeFileSync } = process.getBuiltinModule('node:fs');
  // The tag differs with V8's version and flags.
  const cacheName = `preload-${process.getBuiltinModule('node:v8').cachedDataVersionTag()}.code`;
  const cacheFile = process.getBuiltinModule('node:path').join(folder, cacheName);
  const readCache = (): Buffer | undefined => {
    try {
      return readFileSync(cacheFile);
    } catch {
      return undefined;
    }
  };

  const cachedData = readCache();
  const code = `(function (module, exports, require, __filename) {${readFileSync(filename, 'latin1')}\n})`;
  const script = new (process.getBuiltinModule('node:vm').Script)(code, { filename, cachedData });
  const module = { exports: {} };
  script.runInThisContext()(module, module.exports, process.getBuiltinModule, filename);

  const saveCache = (): void => {
    if (cachedData !== undefined) return;
    // V8 trusts a cache, so nobody may see half of one.
    const part = `${cacheFile}.${process.pid}-${process.getBuiltinModule('node:worker_threads').threadId}`;
    try {
      if (existsSync(cacheFile)) return;
      writeFileSync(part, script.createCachedData());
      renameSync(part, cacheFile);
    } catch {
      // The disk may be full, and the next child can do without.
      rmSync(part, { force: true });
    }
  };
  return { exports: module.exports, saveCache };
}
