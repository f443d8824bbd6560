import type { Finding } from '@splitwatch/formatters';
import { type Frame, shortPath } from '@splitwatch/runtime';

const MAX_SOURCE_BYTES = 1024 * 1024;
/** A longer line is minified, and says nothing about what encloses a call. */
const MAX_LINE_LENGTH = 500;
const LOOP_STATEMENT = /\b(?:for(?: await)?|while)\s*\(|\bdo\s*\{/;
/** A query builder's `.from(table)` is no loop. */
const LOOP_METHOD = /(?:\.(?:map|flatMap|forEach|reduce|filter|some|every)|Array\.from(?:Async)?)\s*\(/;
const RETRIES = /^(?!.* of ).*(?:attempt|retr(?:y|ies)|\btries)/i;
/** A loop around a function's definition does not repeat its calls. */
const NAMED_FUNCTION = /\bfunction\s+\w|\s=\s(?:async\s*)?(?:function\b|\([^)]*\)[^=]*=>|\w+ =>)/;
const MAX_CACHED_ANSWERS = 200;

const answers = new Map<string, boolean>();

export function placeName({ file, line }: Frame): string {
  return `${shortPath(file)}:${line}`;
}

/** A finding's words, with ` at src/cart.ts:43` between them. A single place is left out of the `detail`. */
export function withPlaces(
  before: string,
  places: Iterable<string>,
  after: string,
): Pick<Finding, 'message' | 'detail'> {
  const names = [...new Set(places)];
  if (names.length === 0) return { message: before + after };
  const more = names.length > 3 ? ` and ${names.length - 3} more places` : '';
  const message = `${before} at ${names.slice(0, 3).join(', ')}${more}${after}`;
  return names.length === 1 ? { message, detail: before + after } : { message };
}

function sourceLines(file: string): string[] {
  const fs = process.getBuiltinModule('node:fs');
  try {
    const stats = fs.statSync(file);
    return stats.isFile() && stats.size <= MAX_SOURCE_BYTES ? fs.readFileSync(file, 'utf8').split('\n') : [];
  } catch {
    return [];
  }
}

/** What a line leaves open, without the brackets that it closes. */
function stillOpen(code: string): string {
  const shorter = code.replace(/\([^()]*\)/g, ' _ ');
  return shorter === code ? code : stillOpen(shorter);
}

/** The line up to the call, and then the lines that enclose it, going by indentation. */
function* enclosingCode({ file, line, column }: Frame): Generator<string> {
  const lines = sourceLines(file);
  let indent = Infinity;
  for (let index = line - 1; index >= 0 && indent > 0; index--) {
    const text = lines[index];
    if (text === undefined || text.length > MAX_LINE_LENGTH) return;
    const depth = text.search(/\S/);
    if (depth < 0 || depth >= indent || /^\s*\/[/*]/.test(text)) continue;
    // A line such as `} of rows) {` ends a head that began further up.
    indent = /^\s*[)}\]]/.test(text) ? depth + 1 : depth;
    // With the called name, which is the loop in `ids.map(load)`.
    const called = /^\w*\(?/.exec(text.slice(column - 1))?.[0];
    yield index === line - 1 ? text.slice(0, column - 1) + called : text;
  }
}

/** A loop that tries again, or that the call returns from, is a helper's and runs once for each of its callers. */
function readsAsLoop(frame: Frame): boolean {
  let returns: boolean | undefined;
  for (const code of enclosingCode(frame)) {
    returns = (returns ?? /^\s*return\b/.test(code)) && !/=>|\bfunction\b/.test(code);
    if (LOOP_METHOD.test(stillOpen(code))) return true;
    if (LOOP_STATEMENT.test(code) && !returns && !RETRIES.test(code)) return true;
    if (NAMED_FUNCTION.test(code)) return false;
  }
  return false;
}

export function isInLoop(frame: Frame): boolean {
  const key = `${frame.file}:${frame.line}:${frame.column}`;
  const answer = answers.get(key) ?? readsAsLoop(frame);
  if (answers.size >= MAX_CACHED_ANSWERS) answers.clear();
  answers.set(key, answer);
  return answer;
}

/**
 * Of a repeated call's frames, nearest first, the one that is inside a loop, or else the first. The stack is the same
 * in each round, so only the source can tell a loop from the `query()` helper that it calls.
 */
export function loopFrame(frames: Frame[]): Frame | undefined {
  return frames.length < 2 ? frames[0] : (frames.find(isInLoop) ?? frames[0]);
}
