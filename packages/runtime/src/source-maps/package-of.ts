/** The greedy start finds the innermost package, past pnpm's `node_modules/.pnpm/…`. */
const PACKAGE = /^(?:.*[\\/])?node_modules[\\/]((?:@[^\\/]+[\\/])?[^\\/]+)/;
const MAX_CACHED_FILES = 10_000;

/** Reading an await's stack asks about each of its frames. */
const names = new Map<string, string | null>();

/** The npm package that holds a file, given as a path or a URL; `node` for Node's own, and undefined for any other. */
export function packageOf(file: string): string | undefined {
  let name = names.get(file);
  if (name === undefined) {
    name = file.startsWith('node:') ? 'node' : (PACKAGE.exec(file)?.[1]?.replace('\\', '/') ?? null);
    if (names.size >= MAX_CACHED_FILES) names.clear();
    names.set(file, name);
  }
  return name ?? undefined;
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
