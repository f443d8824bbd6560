import { parseSourceMap, type SourceMap } from './source-map.ts';
import { toPath } from './source-path.ts';

const parsed = new WeakMap<object, SourceMap | null>();

/** The map that Node keeps for a script, as it does under tsx and `--enable-source-maps`. Null if that is invalid. */
export function mapLoadedByNode(file: string): SourceMap | null | undefined {
  let loaded: import('node:module').SourceMap | undefined;
  try {
    loaded = process.getBuiltinModule('node:module').findSourceMap(file);
    // Node's own look-up misreads index maps, and uses invalid ones.
    if (loaded && !parsed.has(loaded)) {
      parsed.set(loaded, null);
      const { payload } = loaded;
      // Node resolves a null source as if it were a file of that name.
      const sources = payload.sources?.map((source) => (/\/null$/.test(source) ? null : source));
      parsed.set(loaded, parseSourceMap({ ...payload, sources }, toPath(file)));
    }
  } catch {
    // With an invalid map, frames keep their place in the compiled code.
  }
  return loaded ? parsed.get(loaded) : undefined;
}
