import { isHotUpdate, mapOfEvaluated } from './evaluated-scripts.ts';
import { mapOnDisk } from './linked-map.ts';
import { mapLoadedByNode } from './loaded-map.ts';
import type { SourcePosition } from './source-map.ts';
import { sourcePath, toPath } from './source-path.ts';

const MAX_CACHED_LINES = 5000;
const MAX_TRACE_LENGTHS = 200;
const MAX_TRACES_OF_A_LENGTH = 4;
const MAX_TRACE_LENGTH = 8000;
const MAX_LINE_LENGTH = 1000;
/** A development server may rebuild a file under the same name. */
const CACHE_MS = 2000;
const FRAME_LINE = /^ {4}at .*/gm;
const FRAME =
  /^( {4}at (?:async )?(?:.*? \()??)((?:\/|[A-Za-z]:\\|file:|webpack(?:-internal)?:|turbopack:).*):(\d+):(\d+)(\)?)$/;

const cache = new Map<string, string>();
/**
 * An error that is logged often has the same frames each time. They are found by their length, since hashing them
 * takes longer than the rest of a log line.
 */
const traces = new Map<number, [frames: string, mapped: string | undefined][]>();
let cachedAt = 0;

/**
 * An error's `stack`, with the app's frames moved from compiled code to its source. A frame that Node or a hook has
 * mapped already names a source file, which links no map, and so stays as it is.
 */
export function mapStackText(stack: string): string {
  const now = Date.now();
  if (Math.abs(now - cachedAt) > CACHE_MS || cache.size >= MAX_CACHED_LINES) {
    cache.clear();
    traces.clear();
    cachedAt = now;
  }
  const start = stack.startsWith('    at ') ? 0 : stack.indexOf('\n    at ');
  if (start < 0) return stack;
  const mapped = mapTrace(stack.slice(start));
  return mapped === undefined ? stack : stack.slice(0, start) + mapped;
}

/** Undefined where no frame moves. */
function mapTrace(frames: string): string | undefined {
  const known = traces.get(frames.length) ?? [];
  for (const trace of known) if (trace[0] === frames) return trace[1];
  const text = frames.replace(FRAME_LINE, (line) => (mayHaveMap(line) ? mapLine(line) : line));
  const mapped = text === frames ? undefined : text;
  if (frames.length <= MAX_TRACE_LENGTH) {
    if (traces.size >= MAX_TRACE_LENGTHS) traces.clear();
    const older = known.slice(0, MAX_TRACES_OF_A_LENGTH - 1);
    traces.set(frames.length, [[unsliced(frames), mapped && unsliced(mapped)], ...older]);
  }
  return mapped;
}

/** A slice would keep the whole stack alive, with its message. */
function unsliced(text: string): string {
  return Buffer.from(text).toString();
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
  return /\.[cm]?js$/.test(path) ? mapOnDisk(path)?.(line, column) : undefined;
}
