import type { Entry } from '../../log/entry.ts';
import { type LineContext, newEntry } from '../parts/entry-parts.ts';
import { usualLevel } from './levels.ts';

const TIME = String.raw`\d{4}-\d\d-\d\d[T ][\d:.,]{5,20}(?: ?(?:Z|[+-]\d\d:?\d\d))?`;
const LEVELS = [String.raw`\[(?<level>\w+)\]:?`, String.raw`(?<level>\w+):`, '(?<level>[A-Z]+) {0,8}'];
/** LogTape's `TIME [LVL] text`, and winston's usual `TIME level: text`, `[TIME] LEVEL text` and `TIME [label] level: text`. */
const LINES = /* @__PURE__ */ ['', String.raw`\[(?<label>[^\]]{1,80})\] `].flatMap((label) =>
  LEVELS.map((level) => new RegExp(`^\\[?(?<time>${TIME})\\]? (?:- )?${label}${level}(?: (?<message>.*))?$`)),
);
/** Ours write a level as `[Warning]`. */
const OUR_LEVEL = /^[^[]* \[[A-Z][a-z\d ]*\]/;

/** winston's guides spread the pattern `HH:mm:ss:ms`, whose `ms` gives the minute and second again. */
export function readForeignTime(text: string, { times }: LineContext): number {
  return times.read(text.replace(/(?<= \d\d:\d\d:\d\d):\d{2,4}$/, ''));
}

/** A text line of another logger, or undefined if it is none. Nothing in it is an escape. */
export function readForeignText(text: string, context: LineContext): Entry | undefined {
  const line = text.includes('\x1b') ? process.getBuiltinModule('node:util').stripVTControlCharacters(text) : text;
  if (OUR_LEVEL.test(line)) return undefined;
  for (const pattern of LINES) {
    const { time = '', label, level = '', message = '' } = pattern.exec(line)?.groups ?? {};
    const found = usualLevel(level, context.levels);
    if (found !== undefined) return newEntry(readForeignTime(time, context), found, message, label);
  }
  return undefined;
}
