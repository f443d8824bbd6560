import { captureFrames, fileOf, packageOf, readCallSites, readManifest } from '@splitwatch/runtime';

let test: ((file: string) => boolean) | undefined;

/** Whether a path or URL is one of splitwatch's files. Where a bundler has put us in the app's file, none is. */
export function isOwnFile(file: string): boolean {
  test ??= findOwnFiles();
  return test(file);
}

function normalize(file: string): string {
  const path = file.startsWith('file:') ? process.getBuiltinModule('node:url').fileURLToPath(file) : file;
  return path.replaceAll('\\', '/');
}

function findOwnFiles(): (file: string) => boolean {
  // `import.meta` is missing from the CommonJS build, and `__filename` from the other.
  const [caller] = readCallSites(captureFrames(findOwnFiles, 1));
  const here = normalize(caller === undefined ? '' : fileOf(caller));
  const source = /^(.*\/packages\/)core\/src\/sampling\/own-code\.ts$/.exec(here)?.[1];
  const linked = /^(.*\/)dist\//.exec(here)?.[1];
  // A linked copy lies outside node_modules, so only its manifest tells.
  const folder =
    source ?? (linked !== undefined && readManifest(linked).name === 'splitwatch' ? `${linked}dist/` : undefined);
  const known = new Map<string, boolean>();
  const decide = (file: string): boolean => {
    if (packageOf(file) !== undefined) return packageOf(file) === 'splitwatch';
    try {
      return folder !== undefined && normalize(file).startsWith(folder) && !/\.test\.ts$|\/fixtures\//.test(file);
    } catch {
      return false;
    }
  };
  return (file) => {
    if (known.size > 10_000) known.clear();
    if (!known.has(file)) known.set(file, decide(file));
    return known.get(file) as boolean;
  };
}
