import { mapOfEvaluated } from './evaluated-scripts.ts';
import { mapOnDisk } from './linked-map.ts';
import { packageOf } from './package-of.ts';
import { toPath } from './source-path.ts';

const MAX_CACHED_LINES = 5000;
const MAX_LINE_LENGTH = 1000;
/** A development server may rebuild a file under the same name. */
const CACHE_MS = 2000;
const FRAME = /^( {4}at (?:async )?(?:.*? \()??)((?:\/|[A-Za-z]:\\|file:|webpack-internal:).*):(\d+):(\d+)(\)?)$/;

const cache = new Map<string, string>();
let cachedAt = 0;

/**
 * An error's `stack`, with the app's frames moved from compiled code to its source. A frame that Node or a hook has
 * mapped already names a source file, which links no map, and so stays as it is.
 */
export function mapStackText(stack: string): string {
  const now = Date.now();
  if (Math.abs(now - cachedAt) > CACHE_MS || cache.size >= MAX_CACHED_LINES) {
    cache.clear();
    cachedAt = now;
  }
  let mapped = stack;
  // From the end, as the message above the frames is not ours to change.
  for (let end = stack.length; end > 0; ) {
    const start = stack.lastIndexOf('\n', end - 1) + 1;
    if (start === 0 || !stack.startsWith('    at ', start)) break;
    const line = stack.slice(start, end);
    const source = mayHaveMap(line) ? mapLine(line) : line;
    if (source !== line) mapped = stack.slice(0, start) + source + mapped.slice(end);
    end = start - 1;
  }
  return mapped;
}

function mayHaveMap(line: string): boolean {
  return line.length <= MAX_LINE_LENGTH && !line.includes('node:') && !line.includes('node_modules');
}

function mapLine(text: string): string {
  let result = cache.get(text);
  if (result === undefined) {
    const [, lead, file = '', line, column, tail] = FRAME.exec(text) ?? [];
    const path = toPath(file.replace(/(?<=\.[cm]?js)\?.*/, ''));
    const evaluated = file.startsWith('webpack-internal:');
    const onDisk = /\.[cm]?js$/.test(path) && packageOf(path) === undefined;
    const map = evaluated ? mapOfEvaluated({ path: file }) : onDisk ? mapOnDisk(path) : undefined;
    const found = map?.(Number(line), Number(column));
    result = found ? `${lead}${found.file}:${found.line}:${found.column}${tail}` : text;
    // A slice would keep the whole stack alive, with its message.
    cache.set(Buffer.from(text).toString(), Buffer.from(result).toString());
  }
  return result;
}
