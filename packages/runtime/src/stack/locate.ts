import { isAbsolute } from 'node:path';
import { isHotUpdate, mapOfEvaluated } from '../source-maps/evaluated-scripts.ts';
import { mapOnDisk } from '../source-maps/linked-map.ts';
import { mapLoadedByNode } from '../source-maps/loaded-map.ts';
import { packageOf } from '../source-maps/package-of.ts';
import type { SourceMap, SourcePosition } from '../source-maps/source-map.ts';
import { toPath } from '../source-maps/source-path.ts';
import { askInstalledHook } from './installed-hook.ts';
import type { Site } from './site.ts';

/**
 * The source position of a site, and the map that gave it. V8's own positions go in, and only one map is ever applied,
 * so a frame cannot be mapped twice. Maps of code that was compiled in memory come first, since a map on disk would
 * describe other code than that which runs.
 */
export function locate(site: Site): { position?: SourcePosition | undefined; map?: SourceMap | undefined } {
  if (site.file === '' || site.file.startsWith('node:') || site.line < 1) return {};
  const path = toPath(site.file);
  const using = (map: SourceMap | undefined) => ({ position: map?.(site.line, site.column), map });

  const loaded = mapLoadedByNode(site.file);
  if (loaded !== undefined) return using(loaded ?? undefined);

  // A profile has URLs where the stack, and so the hook, has paths.
  const hooked = askInstalledHook(site, site.scriptId === undefined ? site.file : path);
  if (hooked !== undefined) {
    // A hook with a map from disk may garble an encoded path, and tells no names; we read such a map better.
    const onDisk = using(mapOnDisk(path, site.scriptId));
    return onDisk.position?.line === hooked.line && onDisk.position.column === hooked.column
      ? onDisk
      : { position: hooked };
  }

  const evaluated = (): SourceMap | undefined =>
    looksLikeModule(path) ? mapOfEvaluated({ file: site.file, hash: site.hash, scriptId: site.scriptId }) : undefined;
  if (site.evaluated || isHotUpdate(site.file)) return using(evaluated());
  // A profile does not say what was evaluated, and Vite names a module after its source.
  return using(
    mapOnDisk(path, site.scriptId) ?? (site.scriptId === undefined || wasRequired(path) ? undefined : evaluated()),
  );
}

function looksLikeModule(path: string): boolean {
  return (isAbsolute(path) || path.includes('://')) && packageOf(path) === undefined;
}

function wasRequired(path: string): boolean {
  return isAbsolute(path) && path in process.getBuiltinModule('node:module').createRequire(path).cache;
}
