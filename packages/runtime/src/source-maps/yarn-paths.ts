// Under Plug'n'Play, Yarn installs no node_modules. It patches `fs` to read packages from zip archives, by paths such as
// `cache/pg-npm-8.23.1-….zip/node_modules/pg/lib/client.js`.
import { join } from 'node:path';

/** `.yarn/__virtual__/NAME-HASH/2/rest` stands for `.yarn/../../rest`. */
const VIRTUAL = /^(.*?)[\\/]__virtual__[\\/](?:[^\\/]+-)?[\da-f]+[\\/](\d{1,3})[\\/](.*)$/;

interface PnpApi {
  getAllLocators(): { name: string | null }[];
  getPackageInformation(locator: object): { packageLocation: string };
}

/** Yarn gives a package with peers a made-up path for each set of them. This gives the path that an editor can open. */
export function withoutVirtualFolder(path: string): string {
  const [, base, depth, rest = ''] = (path.includes('__virtual__') && VIRTUAL.exec(path)) || [];
  return base === undefined ? path : join(base, '../'.repeat(Number(depth)), rest);
}

/** `node_modules/pg/lib/client.js` for a file in one of Yarn's archives, and undefined for any other. */
export function pathInArchive(file: string): string | undefined {
  return /\.zip[\\/](node_modules[\\/].*)/.exec(file)?.[1];
}

/** Whether a path or URL is that of the code that Yarn writes into a project, which loads every module. */
export function isYarnLoader(file: string): boolean {
  return /[\\/]\.pnp\.(c?js|loader\.mjs)$/.test(file);
}

/** The folders of all copies of a package, in the Plug'n'Play project that holds `file`. Empty outside of one. */
export function yarnFolders(name: string, file: string): string[] {
  const { findPnpApi } = process.getBuiltinModule('node:module') as { findPnpApi?(file: string): PnpApi | null };
  const api = findPnpApi?.(file);
  if (!api) return [];
  const copies = api.getAllLocators().filter((locator) => locator.name === name);
  return copies.map((locator) => join(api.getPackageInformation(locator).packageLocation, '.'));
}
