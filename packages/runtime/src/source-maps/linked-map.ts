import { isAbsolute } from 'node:path';
import { fileURLToPath, pathToFileURL } from 'node:url';
import { parseSourceMap, type SourceMap } from './source-map.ts';

/** Decoded maps are kept, so this bounds the text that they come from, in all. */
const MAX_MAP_BYTES = 128 * 1024 * 1024;

const kept = new Map<string, { version: string; map: SourceMap | undefined; bytes: number; scriptId?: string }>();
const MAX_KEPT = 5000;
let keptBytes = 0;

/**
 * The map of a file on disk. The file is read again only when it has changed. A script that V8 has loaded cannot change,
 * so for one `scriptId` that is checked once.
 */
export function mapOnDisk(path: string, scriptId?: string): SourceMap | undefined {
  const earlier = kept.get(path);
  if (scriptId !== undefined && earlier?.scriptId === scriptId) return earlier.map;
  const stats = fileStats(path);
  if (stats === undefined) return undefined;
  const map = keepMap(path, path, `${stats.mtimeMs} ${stats.size}`, () => linkIn(readFile(path)));
  const entry = kept.get(path);
  if (entry !== undefined && scriptId !== undefined) entry.scriptId = scriptId;
  return map;
}

/** The map that `findLink` leads to, from the script called `name`. It is read once for each key and version. */
export function keepMap(
  key: string,
  name: string,
  version: string,
  findLink: () => string | undefined,
): SourceMap | undefined {
  const earlier = kept.get(key);
  if (earlier?.version === version) return earlier.map;
  if (earlier === undefined && kept.size >= MAX_KEPT) return undefined;
  keptBytes -= earlier?.bytes ?? 0;
  let [map, bytes]: [SourceMap | undefined, number] = [undefined, 0];
  try {
    const link = findLink();
    if (link) {
      const path = link.startsWith('data:') ? undefined : linkedPath(link, name);
      const text = path === undefined ? dataOf(link) : readFile(path).toString();
      if (keptBytes + text.length <= MAX_MAP_BYTES) [map, bytes] = [parseSourceMap(text, path ?? name), text.length];
    }
  } catch {
    // With a missing or invalid map, frames keep their place in the compiled code.
  }
  keptBytes += bytes;
  kept.set(key, { version, map, bytes });
  return map;
}

function fileStats(path: string): { mtimeMs: number; size: number } | undefined {
  try {
    const stats = isAbsolute(path) ? process.getBuiltinModule('node:fs').statSync(path) : undefined;
    return stats?.isFile() ? stats : undefined;
  } catch {
    return undefined;
  }
}

function readFile(path: string): Buffer {
  if ((fileStats(path)?.size ?? Infinity) > MAX_MAP_BYTES) throw new Error('not a file, or too large');
  return process.getBuiltinModule('node:fs').readFileSync(path);
}

/** Only comments may follow the link. One that code follows is in a string, or belongs to a module of a bundle. */
function linkIn(code: Buffer): string | undefined {
  const at = code.lastIndexOf('sourceMappingURL=');
  if (at < 0 || !/\/[/*][#@]\s*$/.test(code.toString('utf8', Math.max(0, at - 8), at))) return undefined;
  const [line = '', ...later] = code.toString('utf8', at + 'sourceMappingURL='.length).split('\n');
  if (!later.every((text) => /^\s*(?:$|\/[/*])/.test(text))) return undefined;
  const link = line.trimEnd().replace(/\*\/$/, '').trimEnd();
  return /["`\\]/.test(link) ? undefined : link;
}

function linkedPath(link: string, name: string): string {
  return fileURLToPath(new URL(link, isAbsolute(name) ? pathToFileURL(name) : undefined));
}

function dataOf(url: string): string {
  const comma = url.indexOf(',');
  const data = url.slice(comma + 1);
  return url.slice(0, comma).endsWith(';base64') ? Buffer.from(data, 'base64').toString() : decodeURIComponent(data);
}
