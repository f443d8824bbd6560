import { fileURLToPath } from 'node:url';
import type { Frame } from './frame.ts';
import { type RawPosition, rawPosition } from './raw-position.ts';
import { mapPosition } from './source-maps.ts';

const MAX_CACHED_FRAMES = 5000;
/** A minifier's names are no longer than this. */
const MINIFIED_NAME_LENGTH = 3;

const cache = new Map<string, Frame>();

/** A call site as the place in the source that it was compiled from. `caller` is the next site out. */
export function toSourceFrame(site: NodeJS.CallSite, caller: NodeJS.CallSite | undefined): Frame {
  const raw = rawPosition(site);
  const ownName = site.getFunctionName() ?? '';
  const key = `${raw.line}:${raw.column}:${ownName}:${raw.file}`;
  let frame = cache.get(key);
  if (frame === undefined) {
    const mapped = mapPosition(raw, site);
    const { file, line, column } = mapped ?? raw;
    const minified = mapped !== undefined && ownName !== '' && ownName.length <= MINIFIED_NAME_LENGTH;
    const name = (minified && originalName(site, raw, caller)) || ownName;
    const [path, rawPath] = [toPath(file), toPath(raw.file)];
    // In a path with spaces or accents, tsx's map calls an .mts or .cts file .ts.
    frame = { function: name, file: path === rawPath.replace(/\.[cm]ts$/, '.ts') ? rawPath : path, line, column };
    if (cache.size >= MAX_CACHED_FRAMES) cache.delete(cache.keys().next().value as string);
    cache.set(key, frame);
  }
  return { ...frame, function: qualify(site, frame.function) };
}

/** `Cart.add` for a method, and `new Cart` for a constructor. */
function qualify(site: NodeJS.CallSite, name: string): string {
  if (name === '') return '';
  if (site.isConstructor()) return `new ${name}`;
  const type = site.isToplevel() ? null : site.getTypeName();
  const telling = type && type.length > MINIFIED_NAME_LENGTH && !/^(Object|Function|Module)$/.test(type);
  return telling && !name.includes('.') && site.getMethodName() === name ? `${type}.${name}` : name;
}

/** A source map names identifiers, not functions: the one in the declaration, or else the one in the call. */
function originalName(
  site: NodeJS.CallSite,
  raw: RawPosition,
  caller: NodeJS.CallSite | undefined,
): string | undefined {
  // A minifier leaves property names alone, so a short method name is the real one.
  if (site.getMethodName() === site.getFunctionName()) return undefined;
  const line = site.getEnclosingLineNumber();
  const column = site.getEnclosingColumnNumber();
  if (line !== null && column !== null) {
    const start = mapPosition({ file: raw.file, line, column });
    for (const keywords of ['function ', 'async function ']) {
      const at = mapPosition({ file: raw.file, line, column: column + keywords.length });
      const declared = start && at?.line === start.line && at.column - start.column === keywords.length;
      if (declared && at.name) return at.name;
    }
  }
  return caller === undefined || caller.isAsync() ? undefined : mapPosition(rawPosition(caller))?.name;
}

function toPath(file: string): string {
  try {
    return file.startsWith('file:') ? fileURLToPath(file) : file;
  } catch {
    return file;
  }
}
