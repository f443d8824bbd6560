import { packageOf } from '../source-maps/package-of.ts';
import type { Frame } from './frame.ts';

/** A minifier's names are no longer than this. */
const MINIFIED_NAME_LENGTH = 3;
const MAX_CACHED_SITES = 5000;

/** What V8 reported of a frame, before any source map. Unlike V8's CallSite, it holds no object of the app's. */
export interface Site {
  /** A path, a URL, or the name that evaluated code gave itself. */
  readonly file: string;
  readonly line: number;
  readonly column: number;
  readonly name: string;
  /** What goes before the name: `Cart.` for a method, and `new ` for a constructor. */
  readonly prefix: string;
  /** Where its function starts, if the name may be a minifier's. */
  readonly start?: { line: number; column: number } | undefined;
  readonly evaluated?: boolean;
  /** Of the script's text, which tells one version of a module from the next. */
  readonly hash?: string | undefined;
  /** A profile has this in place of the hash. */
  readonly scriptId?: string;
  /** Set once it has been mapped. */
  source?: Source;
}

/** A site after source maps. */
export interface Source {
  readonly frame: Frame;
  /** A compiler or bundler wrote the code, or its source map says to ignore it. */
  readonly generated: boolean;
}

/** Calls from one place share a Site, so that it is read, kept and mapped once. */
const cache = new Map<string, Map<number, Site>>();
let cached = 0;

export function fileOf(site: NodeJS.CallSite): string {
  return site.getFileName() ?? site.getScriptNameOrSourceURL() ?? '';
}

export function mayBeMinified(name: string): boolean {
  return name !== '' && name.length <= MINIFIED_NAME_LENGTH && !name.includes('.');
}

export function readSite(callSite: NodeJS.CallSite): Site {
  const file = fileOf(callSite);
  const name = callSite.getFunctionName() ?? '';
  const prefix = prefixOf(callSite, name);
  const hash = (packageOf(file) === undefined && callSite.getScriptHash()) || undefined;
  const position = callSite.getPosition();
  const known = cache.get(file)?.get(position);
  if (known?.name === name && known.prefix === prefix && known.hash === hash) return known;

  // A minifier leaves property names alone, so a short method name is the real one.
  const start =
    mayBeMinified(name) && callSite.getMethodName() !== name
      ? { line: callSite.getEnclosingLineNumber() ?? 0, column: callSite.getEnclosingColumnNumber() ?? 0 }
      : undefined;
  const [line, column] = [callSite.getLineNumber() ?? 0, callSite.getColumnNumber() ?? 0];
  const site = { file, line, column, name, prefix, start, evaluated: callSite.isEval(), hash };
  if (++cached > MAX_CACHED_SITES) {
    cache.clear();
    cached = 1;
  }
  cache.set(file, (cache.get(file) ?? new Map<number, Site>()).set(position, site));
  return site;
}

function prefixOf(site: NodeJS.CallSite, name: string): string {
  if (name === '') return '';
  if (site.isConstructor()) return 'new ';
  const type = site.isToplevel() ? null : site.getTypeName();
  const telling = type && type.length > MINIFIED_NAME_LENGTH && !/^(Object|Function|Module)$/.test(type);
  return telling && !name.includes('.') && site.getMethodName() === name ? `${type}.` : '';
}
