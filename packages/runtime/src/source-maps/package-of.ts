import { toPath } from './source-path.ts';
import { isYarnLoader } from './yarn-paths.ts';

/** The greedy start finds the innermost package, past pnpm's `node_modules/.pnpm/…`. */
const PACKAGE = /^(?:.*[\\/])?node_modules[\\/]((?:@[^\\/]+[\\/])?[^\\/]+)/;
const MAX_CACHED_FILES = 10_000;

/** Reading an await's stack asks about each of its frames. */
const names = new Map<string, string | null>();

/**
 * The npm package that holds a file, given as a path or a URL. It is `node` for Node's own, `yarn` for Yarn's loader,
 * and undefined for any other.
 */
export function packageOf(file: string): string | undefined {
  let name = names.get(file);
  if (name === undefined) {
    if (file.startsWith('node:')) name = 'node';
    else name = isYarnLoader(file) ? 'yarn' : (PACKAGE.exec(file)?.[1]?.replace('\\', '/') ?? null);
    if (names.size >= MAX_CACHED_FILES) names.clear();
    names.set(file, name);
  }
  return name ?? undefined;
}

/** A folder's package.json. It is empty where that cannot be read. */
export function readManifest(folder: string): Record<string, unknown> {
  try {
    return { ...JSON.parse(process.getBuiltinModule('node:fs').readFileSync(`${folder}/package.json`, 'utf8')) };
  } catch {
    return {};
  }
}

/** The package.json of the installed package that holds a file. */
export function manifestOf(file: string): Record<string, unknown> {
  const folder = PACKAGE.exec(toPath(file))?.[0];
  return folder ? readManifest(folder) : {};
}

/** Whether `source` lies in the same installed package as `compiled`, or `compiled` in none. */
export function staysInPackage(compiled: string, source: string): boolean {
  const name = packageOf(compiled);
  return name === undefined || name === packageOf(source);
}
