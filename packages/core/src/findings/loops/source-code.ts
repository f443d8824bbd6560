// A stack is the same in each round of a loop, so only the source can tell a loop from the `query()` helper that it
// calls. This file reads the source by its indentation, which needs no parser and works for any syntax.
import { type Frame, MAX_SOURCE_LINE, readSourceLines } from '@splitwatch/runtime';
import { frameKey } from '../call.ts';

const LOOP_STATEMENT = /\b(?:for(?: await)?|while)\s*\(|\bdo\s*\{/;
/** A query builder's `.from(table)` is no loop. */
const LOOP_METHOD = /(?:\.(?:map|flatMap|forEach|reduce|filter|some|every)|Array\.from(?:Async)?)\s*\(/;
const RETRIES = /^(?!.* of ).*(?:attempt|retr(?:y|ies)|\btries)/i;
/** A loop around a function's definition does not repeat its calls. */
const NAMED_FUNCTION = /\bfunction\s+\w|\s=\s(?:async\s*)?(?:function\b|\([^)]*\)[^=]*=>|\w+ =>)/;
const MAX_CACHED_FRAMES = 1000;

interface SourceLine {
  number: number;
  code: string;
}

const cache = new Map<string, SourceLine[]>();

/** What a line leaves open, without the brackets that it closes. */
function stillOpen(code: string): string {
  const shorter = code.replace(/\([^()]*\)/g, ' _ ');
  return shorter === code ? code : stillOpen(shorter);
}

function* readEnclosingLines({ file, line, column }: Frame): Generator<SourceLine> {
  const lines = readSourceLines(file);
  let indent = Infinity;
  for (let index = line - 1; index >= 0 && indent > 0; index--) {
    const text = lines[index];
    if (text === undefined || text.length > MAX_SOURCE_LINE) return;
    const depth = text.search(/\S/);
    if (depth < 0 || depth >= indent || /^\s*\/[/*]/.test(text)) continue;
    // A line such as `} of rows) {` ends a head that began further up.
    indent = /^\s*[)}\]]/.test(text) ? depth + 1 : depth;
    // With the called name, which is the loop in `ids.map(load)`.
    const called = /^\w*\(?/.exec(text.slice(column - 1))?.[0];
    const code = index === line - 1 ? text.slice(0, column - 1) + called : text;
    // A slice would keep the whole file's text in the cache.
    yield { number: index + 1, code: structuredClone(code) };
  }
}

/** The frame's line up to its call, and then the lines that enclose it. Empty where the source cannot be read. */
export function enclosingLines(frame: Frame): SourceLine[] {
  const key = frameKey(frame);
  const lines = cache.get(key) ?? [...readEnclosingLines(frame)];
  if (cache.size >= MAX_CACHED_FRAMES) cache.clear();
  cache.set(key, lines);
  return lines;
}

/** A loop that tries again, or that the call returns from, does not count: it runs once for each of its callers. */
export function isInLoop(frame: Frame): boolean {
  let returns: boolean | undefined;
  for (const { code } of enclosingLines(frame)) {
    returns = (returns ?? /^\s*return\b/.test(code)) && !/=>|\bfunction\b/.test(code);
    if (LOOP_METHOD.test(stillOpen(code))) return true;
    if (LOOP_STATEMENT.test(code) && !returns && !RETRIES.test(code)) return true;
    if (NAMED_FUNCTION.test(code)) return false;
  }
  return false;
}

/** The line that gives the frame's function its name, as `function walk(`, `walk(id) {` and `walk = ` do. */
export function definingLine(frame: Frame): number | undefined {
  const name = /[\w$]+$/.exec(frame.function)?.[0].replaceAll('$', '\\$');
  if (name === undefined) return undefined;
  const naming = new RegExp(`(?<![\\w$.])${name}\\s*[(<]|(?<![\\w$])${name}\\s*[=:]`);
  // The outermost, since an inner one may be a call.
  return enclosingLines(frame).findLast(({ code }) => naming.test(code))?.number;
}
