import type { Profile } from '@splitwatch/core';
import type { ScopeHandle } from '@splitwatch/core/internal';
import { timeCommonJs } from './commonjs-times.ts';
import { addEsModules, watchReadsOfEsModules } from './es-module-times.ts';
import { ImportTimes } from './import-times.ts';

function mainFile(): string {
  const given = process.argv[1] ?? '';
  try {
    // It may have been given without its extension, as a folder, or as a link.
    return process.getBuiltinModule('node:module').createRequire(given).resolve(given);
  } catch {
    return given;
  }
}

/** Times the thread's imports from now on. Gives a function that adds them to a profile of `root`. */
export function recordImports(root: ScopeHandle, isSampled: boolean): (profile: Profile) => Profile {
  const { realOrigin } = root;
  const now = (): number => root.elapsed;
  const times = new ImportTimes(mainFile());
  const required = timeCommonJs(times, now);
  const reads = isSampled ? watchReadsOfEsModules(now) : [];
  return (profile) => {
    // `debug.reset()` has started the profile again, and the imports came before that.
    if (root.realOrigin !== realOrigin) return profile;
    const all = times.copy();
    if (profile.sampled !== undefined) addEsModules(all, profile.sampled, reads, required);
    const imports = all.list();
    return imports.length > 0 ? { ...profile, imports } : profile;
  };
}
