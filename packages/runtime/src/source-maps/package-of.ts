/** The greedy start finds the innermost package, past pnpm's `node_modules/.pnpm/…`. */
const PACKAGE = /^(?:.*[\\/])?node_modules[\\/]((?:@[^\\/]+[\\/])?[^\\/]+)/;
const MAX_CACHED_FILES = 10_000;

const names = new Map<string, string | undefined>();

/** The npm package that holds a file, given as a path or a URL; `node` for Node's own, and undefined for any other. */
export function packageOf(file: string): string | undefined {
  if (file.startsWith('node:')) return 'node';
  if (!file.includes('node_modules')) return undefined;
  if (names.size >= MAX_CACHED_FILES) names.clear();
  if (!names.has(file)) names.set(file, PACKAGE.exec(file)?.[1]?.replace('\\', '/'));
  return names.get(file);
}

/** The folder of the package that holds a file. */
export function packageFolder(file: string): string | undefined {
  return PACKAGE.exec(file)?.[0];
}

/** Whether `source` lies in the same installed package as `compiled`, or `compiled` in none. */
export function staysInPackage(compiled: string, source: string): boolean {
  const name = packageOf(compiled);
  return name === undefined || name === packageOf(source);
}
