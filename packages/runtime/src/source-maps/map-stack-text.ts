import { isHotUpdate, mapOfEvaluated } from './evaluated-scripts.ts';
import { mapOnDisk } from './linked-map.ts';
import { mapLoadedByNode } from './loaded-map.ts';
import type { SourcePosition } from './source-map.ts';
import { sourcePath, toPath } from './source-path.ts';
import { withoutVirtualFolder } from './yarn-paths.ts';

const MAX_CACHED_LINES = 5000;
const MAX_TRACE_LENGTHS = 200;
const MAX_TRACES_OF_A_LENGTH = 4;
const MAX_TRACE_LENGTH = 8000;
const MAX_LINE_LENGTH = 1000;
/** A development server may rebuild a file under the same name. */
const CACHE_MS = 2000;
const FRAME_LINE = /^ {4}at .*/gm;
/** What comes before a frame's file; its file, line and column; and what comes after. A function's name may start with `/` too. */
export const FRAME =
  /^( {4}at (?:async )?(?:(?!.*\)$)|.*? \())((?:\/|[A-Za-z]:\\|file:|webpack(?:-internal)?:|turbopack:).*):(\d+):(\d+)(\)?)$/;

/** The end of a stack from its first frame on, as it was given and as it is in the source. */
export interface Trace {
  readonly frames: string;
  readonly mapped: string;
}

const cache = new Map<string, string>();
/**
 * An error that is logged often has the same frames each time. They are found by their length, since hashing them
 * takes longer than the rest of a log line.
 */
const traces = new Map<number, Trace[]>();
let cachedAt = 0;

/**
 * An error's `stack`, with the app's frames moved from compiled code to its source. A frame that Node or a hook has
 * mapped already names a source file, which links no map, and so stays as it is.
 */
export function mapStackText(stack: string): string {
  const trace = traceOf(stack);
  if (trace === undefined || trace.mapped === trace.frames) return stack;
  return stack.slice(0, stack.length - trace.frames.length) + trace.mapped;
}

/** Undefined for a stack without frames. Frames that come again soon give the same object. */
export function traceOf(stack: string): Trace | undefined {
  const start = stack.startsWith('    at ') ? 0 : stack.indexOf('\n    at ');
  if (start < 0) return undefined;
  const frames = stack.slice(start);
  const stale = Math.abs(Date.now() - cachedAt) > CACHE_MS;
  const known = stale ? undefined : traces.get(frames.length)?.find((trace) => trace.frames === frames);
  return known ?? mapTrace(frames, stale);
}

function mapTrace(given: string, stale: boolean): Trace {
  if (stale || cache.size >= MAX_CACHED_LINES) {
    cache.clear();
    traces.clear();
    cachedAt = Date.now();
  }
  const text = given.replace(FRAME_LINE, (line) => (mayHaveMap(line) ? mapLine(line) : line));
  if (given.length > MAX_TRACE_LENGTH) return { frames: given, mapped: text };
  const frames = unsliced(given);
  const trace = { frames, mapped: text === given ? frames : unsliced(text) };
  if (traces.size >= MAX_TRACE_LENGTHS) traces.clear();
  const older = traces.get(frames.length)?.slice(0, MAX_TRACES_OF_A_LENGTH - 1) ?? [];
  traces.set(frames.length, [trace, ...older]);
  return trace;
}

/** A slice would keep the whole stack alive, with its message. */
function unsliced(text: string): string {
  return Buffer.from(text, 'utf16le').toString('utf16le');
}

function mayHaveMap(line: string): boolean {
  return line.length <= MAX_LINE_LENGTH && !line.includes('node:') && !line.includes('node_modules');
}

function mapLine(text: string): string {
  let result = cache.get(text);
  if (result === undefined) {
    const [, lead, file = '', line, column, tail] = FRAME.exec(text) ?? [];
    const found = file === '' ? undefined : sourceOf(file, Number(line), Number(column));
    result = found ? `${lead}${found.file}:${found.line}:${found.column}${tail}` : text;
    cache.set(unsliced(text), unsliced(result));
  }
  return result;
}

function sourceOf(file: string, line: number, column: number): SourcePosition | undefined {
  // Node maps a frame to the bundler's URL, which no editor opens.
  if (/^(?:webpack|turbopack):/.test(file)) return { file: sourcePath('', file, ''), line, column };
  if (file.startsWith('webpack-internal:') || isHotUpdate(file)) {
    return (mapLoadedByNode(file) ?? mapOfEvaluated({ file }))?.(line, column);
  }
  const path = toPath(file.replace(/(?<=\.[cm]?js)\?.*/, ''));
  const real = withoutVirtualFolder(path);
  const mapped = /\.[cm]?js$/.test(real) ? mapOnDisk(real)?.(line, column) : undefined;
  return mapped ?? (real === path ? undefined : { file: real, line, column });
}
