/** The greedy start finds the innermost package, past pnpm's `node_modules/.pnpm/…`. */
const PACKAGE = /^(?:.*[\\/])?node_modules[\\/]((?:@[^\\/]+[\\/])?[^\\/]+)/;

/** The npm package that holds a file, given as a path or a URL; `node` for Node's own, and undefined for the app's. */
export function packageOf(file: string): string | undefined {
  if (file.startsWith('node:')) return 'node';
  return file.includes('node_modules') ? PACKAGE.exec(file)?.[1]?.replace('\\', '/') : undefined;
}

/** Whether `source` lies in the same installed package as `compiled`, or `compiled` in none. */
export function staysInPackage(compiled: string, source: string): boolean {
  const name = packageOf(compiled);
  return name === undefined || name === packageOf(source);
}
