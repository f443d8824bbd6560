import { packageOf, staysInPackage } from '../source-maps/package-of.ts';
import { toPath } from '../source-maps/source-path.ts';
import { withoutVirtualFolder } from '../source-maps/yarn-paths.ts';
import { isAppFile } from './app-code.ts';
import type { Frame } from './frame.ts';
import { locate } from './locate.ts';
import { originalName } from './original-name.ts';
import { mayBeMinified, type Site, type Source } from './site.ts';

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

/** A site as the place in the source that it was compiled from. */
export function sourceOf(site: Site): Source {
  site.source ??= mapSite(site);
  return site.source;
}

/** A bundle is the app's file, though its map may say that a site came from a package. */
export function isAppSite(site: Site): boolean {
  return isAppFile(site.file) && !sourceOf(site).generated && isAppFile(sourceOf(site).frame.file);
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

/** A script's name as reports show it: a path in place of a file URL, and without Yarn's virtual folder. */
export function plainPath(file: string): string {
  return withoutVirtualFolder(toPath(file));
}

/** A package's map may lead out of its folder, to a file that would pass for the app's, or to one that was not shipped. */
function isWorthShowing(compiled: string, source: string): boolean {
  if (packageOf(compiled) === undefined) return true;
  return staysInPackage(compiled, source) && process.getBuiltinModule('node:fs').existsSync(source);
}

function mapSite(site: Site): Source {
  const compiled = plainPath(site.file);
  const frame = { function: site.prefix + site.name, file: compiled, line: site.line, column: site.column };
  try {
    const { position, map } = locate(site);
    // In a file that has a map, code that the map leaves out is the compiler's or the bundler's.
    if (position === undefined) return { frame, generated: map !== undefined };
    const file = plainPath(position.file);
    if (!isWorthShowing(compiled, file)) return { frame, generated: false };
    return {
      frame: {
        function: site.prefix + ((map && originalName(site, map)) ?? site.name),
        // In a path with spaces or accents, tsx's map calls an .mts or .cts file .ts.
        file: file === compiled.replace(/\.[cm]ts$/, '.ts') ? compiled : file,
        line: position.line,
        column: position.column,
      },
      generated: Boolean(position.ignored) || /^(?:web|turbo|rs)pack:/.test(file),
    };
  } catch {
    return { frame, generated: false };
  }
}
