import type { SourceMap } from 'node:module';
import { dirname, isAbsolute, resolve } from 'node:path';
import { fileURLToPath, pathToFileURL } from 'node:url';
import type { RawPosition } from './raw-position.ts';
import { loadSourceMapSupport } from './source-map-support.cjs';

export interface SourcePosition extends RawPosition {
  /** The identifier that stands there in the source. */
  name?: string | undefined;
}

type Mapper = (line: number, column: number) => SourcePosition | undefined;

/** source-map-support keeps each file and map that it reads, so this bounds what it is given, in all. */
const MAX_MAPPED_BYTES = 128 * 1024 * 1024;
const MAX_KNOWN_FILES = 2000;

/** Null for a file with no usable map, so that it is read only once. */
const mappers = new Map<string, Mapper | null>();
let mappedBytes = 0;

/**
 * The source position for one in compiled code, or undefined where no map knows it. V8's own positions go in, and
 * only one map is ever applied, so a frame cannot be mapped twice.
 */
export function mapPosition(raw: RawPosition, site?: NodeJS.CallSite): SourcePosition | undefined {
  if (raw.file === '' || raw.file.startsWith('node:') || raw.line < 1) return undefined;
  try {
    // Code compiled in memory comes first: a map on disk would describe other code than that which runs.
    const loaded = process.getBuiltinModule('node:module').findSourceMap(raw.file);
    if (loaded) return fromNodeMap(loaded, raw.file)(raw.line, raw.column);
    return (site && askInstalledHook(site, raw)) ?? mapperOnDisk(raw.file)?.(raw.line, raw.column);
  } catch {
    mappers.set(raw.file, null);
    return undefined;
  }
}

function fromNodeMap(map: SourceMap, base: string): Mapper {
  return (line, column) => {
    const found = map.findEntry(line - 1, column - 1);
    if (!('originalSource' in found) || !found.originalSource || found.generatedLine !== line - 1) return undefined;
    const source = found.originalSource;
    return {
      file: /^[a-z][a-z\d+.-]+:/i.test(source) || isAbsolute(source) ? source : new URL(source, toUrl(base)).href,
      line: found.originalLine + 1,
      column: found.originalColumn + 1,
      name: (found as { name?: string }).name,
    };
  };
}

function toUrl(file: string): URL {
  return file.startsWith('file:') ? new URL(file) : pathToFileURL(file);
}

/** Vitest, Jest and ts-node keep their maps to themselves, and show them only through the hook that they install. */
function askInstalledHook(site: NodeJS.CallSite, raw: RawPosition): SourcePosition | undefined {
  const hook = Error.prepareStackTrace;
  if (typeof hook !== 'function' || hook.name === 'ErrorPrepareStackTrace') return undefined;
  let text: unknown;
  try {
    text = hook({ name: 'Error', message: '' }, [site]);
  } catch {
    return undefined;
  }
  if (typeof text !== 'string') return undefined;
  const found = /\n\s*at (?:async )?(?:.*? \((.+):(\d+):(\d+)\)|(.+):(\d+):(\d+))\s*$/.exec(text);
  if (found === null) return undefined;
  const [file, line, column] = found.slice(found[1] === undefined ? 4 : 1) as [string, string, string];
  const position = { file, line: Number(line), column: Number(column) };
  if (position.line === raw.line && position.column === raw.column) return undefined;
  // A hook with a map from disk may garble an encoded path, and tells no names; we read such a map better.
  const onDisk = mapperOnDisk(raw.file)?.(raw.line, raw.column);
  return onDisk?.line === position.line && onDisk.column === position.column ? onDisk : position;
}

function mapperOnDisk(file: string): Mapper | null {
  let mapper = mappers.get(file);
  if (mapper === undefined) {
    if (mappers.size >= MAX_KNOWN_FILES) return null;
    mappers.set(file, null);
    mapper = readMapper(file.startsWith('file:') ? fileURLToPath(file) : file);
    mappers.set(file, mapper);
  }
  return mapper;
}

function readMapper(path: string): Mapper | null {
  const { readFileSync, statSync } = process.getBuiltinModule('node:fs');
  const sizeOf = (file: string): number => {
    const stats = statSync(file, { throwIfNoEntry: false });
    return stats?.isFile() ? stats.size : Infinity;
  };
  let bytes = sizeOf(path);
  if (mappedBytes + bytes > MAX_MAPPED_BYTES) return null;
  const code = readFileSync(path, 'utf8');
  const link = /^sourceMappingURL=([^\s'"*]+)/.exec(code.slice(code.lastIndexOf('sourceMappingURL=')))?.[1];
  if (link === undefined) return null;
  const mapPath = link.startsWith('data:') ? undefined : fileURLToPath(new URL(link, pathToFileURL(path)));
  if (mapPath !== undefined) bytes += sizeOf(mapPath);
  if (mappedBytes + bytes > MAX_MAPPED_BYTES) return null;
  mappedBytes += bytes;

  // source-map-support does not decode a link such as `my%20file.js.map`, which tsc and esbuild write.
  if (mapPath !== undefined && mapPath !== resolve(dirname(path), link)) {
    const { SourceMap } = process.getBuiltinModule('node:module');
    return fromNodeMap(new SourceMap(JSON.parse(readFileSync(mapPath, 'utf8'))), mapPath);
  }
  return (line, column) => {
    const asked = { source: path, line, column: column - 1 };
    const found = loadSourceMapSupport().mapSourcePosition(asked);
    if (found === asked) return undefined;
    const name = (found as { name?: string | null }).name ?? undefined;
    return { file: decodePath(found.source), line: found.line, column: found.column + 1, name };
  };
}

/** A map's `sources` are URLs, though not every tool encodes them. */
function decodePath(path: string): string {
  if (!/%[\da-f]{2}/i.test(path) || path.startsWith('file:')) return path;
  if (process.getBuiltinModule('node:fs').existsSync(path)) return path;
  try {
    return decodeURIComponent(path);
  } catch {
    return path;
  }
}
