import { dirname, isAbsolute, join, normalize, resolve } from 'node:path';
import { fileURLToPath } from 'node:url';

const BUNDLER_URL = /^(?:webpack|webpack-internal|rspack|turbopack):\/\//;
const ANY_URL = /^[a-z][a-z\d+.-]+:/i;

const exists = (path: string): boolean => process.getBuiltinModule('node:fs').existsSync(path);

/** A file URL as a path, and all else as it is. */
export function toPath(file: string): string {
  try {
    return file.startsWith('file:') ? fileURLToPath(file) : file;
  } catch {
    return file;
  }
}

/** The file that an entry of a map's `sources` stands for. `base` is the path of the map, or the script's name. */
export function sourcePath(root: string, written: string, base: string): string {
  const source = ANY_URL.test(written) ? written : root + written;
  const folder = isAbsolute(base) ? dirname(base) : process.cwd();
  if (BUNDLER_URL.test(source)) return bundledPath(source, folder);
  if (ANY_URL.test(source)) return toPath(source);
  const path = resolve(folder, source);
  // Sources are URLs, though not every tool encodes them.
  return !source.includes('%') || exists(path) ? path : resolve(folder, decode(source));
}

function decode(text: string): string {
  try {
    return decodeURIComponent(text);
  } catch {
    return text;
  }
}

/**
 * `webpack://shop/./src/cart.js?5d3c` and `turbopack:///[project]/src/cart.js` count from the project's folder, which
 * the map does not name. Where the file is not in a folder above the bundle, the path stays relative.
 */
function bundledPath(url: string, folder: string): string {
  const rest = url.replace(BUNDLER_URL, '').replace(/\?.*/, '');
  const dotted = /(?:^|\/)(\.\.?\/.*)/.exec(rest)?.[1];
  // Node takes the dots out, so that the end of the namespace, which may have two parts, is not known.
  const parts = rest.split('/').filter((part) => part !== '[project]');
  const written = dotted === undefined ? [parts.slice(1).join('/'), parts.slice(2).join('/')] : [dotted];
  const candidates = written.flatMap((path) => (path === '' ? [] : [path, decode(path)]));
  const folders = [folder];
  for (let above = dirname(folder); above !== folders.at(-1); above = dirname(above)) folders.push(above);
  // The nearest folder with a package.json comes first, since `dist/index.js` may be built from `./index.js`.
  const projects = [...folders.filter((above) => exists(join(above, 'package.json'))), process.cwd()];
  for (const path of candidates) {
    const found = [...projects, ...folders.slice(1)].map((above) => resolve(above, path)).find(exists);
    if (found !== undefined) return found;
  }
  // The bundler's own code is no file, and keeps its URL.
  if (dotted === undefined && /^[^/]*\/(?:webpack\/|\[turbopack\]|external )/.test(rest)) return url;
  return candidates[1] === undefined ? url : normalize(candidates[1]);
}
