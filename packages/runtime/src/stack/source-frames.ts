import { packageOf, staysInPackage } from '../source-maps/package-of.ts';
import { toPath } from '../source-maps/source-path.ts';
import type { Frame } from './frame.ts';
import { locate } from './locate.ts';
import { originalName } from './original-name.ts';
import { mayBeMinified, type Site } from './site.ts';

/** A function as V8's CPU profiler gives it. Lines and columns count from 0. */
export interface ProfilerFrame {
  functionName: string;
  url: string;
  scriptId: string;
  lineNumber: number;
  columnNumber: number;
}

const MAX_CACHED_PROFILER_FRAMES = 20_000;
const profilerFrames = new Map<string, Frame & { package?: string }>();

/** A site as the place in the source that it was compiled from, and whether that is the app's own code. */
export function sourceOf(site: Site): { frame: Frame; isApp: boolean } {
  site.source ??= mapSite(site);
  return site.source;
}

/** A function of a CPU profile, in the source. `package` is the npm package that holds it, or `node`. */
export function mapProfilerFrame(given: ProfilerFrame): Frame & { package?: string } {
  const { functionName: name, url: file, scriptId } = given;
  const start = { line: given.lineNumber + 1, column: given.columnNumber + 1 };
  const key = `${scriptId}:${start.line}:${start.column}:${name}:${file}`;
  let frame = profilerFrames.get(key);
  if (frame === undefined) {
    frame = mapSite({
      file,
      ...start,
      name,
      prefix: '',
      scriptId,
      start: mayBeMinified(name) ? start : undefined,
    }).frame;
    const owner = packageOf(file) ?? packageOf(frame.file);
    if (owner !== undefined) frame.package = owner;
    if (profilerFrames.size >= MAX_CACHED_PROFILER_FRAMES) profilerFrames.clear();
    profilerFrames.set(key, frame);
  }
  return { ...frame };
}

function mapSite(site: Site): { frame: Frame; isApp: boolean } {
  const compiled = toPath(site.file);
  const frame = { function: site.prefix + site.name, file: compiled, line: site.line, column: site.column };
  const isApp = compiled !== '' && packageOf(compiled) === undefined;
  try {
    const { position, map } = locate(site);
    // In a file that has a map, code that the map leaves out is the compiler's or the bundler's.
    if (position === undefined) return { frame, isApp: isApp && map === undefined };
    const file = toPath(position.file);
    // Some packages ship maps that lead out of their folder, to files that would pass for the app's.
    if (!staysInPackage(compiled, file)) return { frame, isApp };
    return {
      frame: {
        function: site.prefix + ((map && originalName(site, map)) ?? site.name),
        // In a path with spaces or accents, tsx's map calls an .mts or .cts file .ts.
        file: file === compiled.replace(/\.[cm]ts$/, '.ts') ? compiled : file,
        line: position.line,
        column: position.column,
      },
      isApp: isApp && !position.ignored && packageOf(file) === undefined && !/^(?:web|turbo|rs)pack:/.test(file),
    };
  } catch {
    return { frame, isApp };
  }
}
