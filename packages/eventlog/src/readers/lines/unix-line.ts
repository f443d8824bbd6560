import { type Attributes, setOwn } from '@splitwatch/runtime';
import { unescapeText } from '../../formats/escapes.ts';
import { ATTRIBUTES_START, JSON_SCALAR } from '../../formats/unix.ts';
import type { Entry } from '../../log/entry.ts';
import { complain } from '../parts/complaints.ts';
import { type LineContext, newEntry, readJson, readLevel } from '../parts/entry-parts.ts';

export function readUnixLine(line: string, { times, levels }: LineContext): Entry {
  const [head, time = '', level = ''] =
    /^([^[]{1,80}) \[([\w ]+)\]/.exec(line) ?? complain('it has no time and [level]');
  let rest = line.slice(head.length);
  const labels: string[] = [];
  while (labels.length < 2 && rest.startsWith(' [')) {
    const end = closing(rest, 2, ']');
    if (end >= rest.length) complain('it is cut short inside [brackets]');
    labels.push(unescapeText(rest.slice(2, end)));
    rest = rest.slice(end + 1);
  }
  const start = rest.search(ATTRIBUTES_START);
  const message = unescapeText(rest.slice(1, start < 0 ? undefined : start));
  const entry = newEntry(times.read(time), readLevel(level, levels), message, labels[0] ?? '', labels[1] ?? '');
  if (start >= 0) entry.attributes = readPairs(rest.slice(start + 2).trimEnd());
  return entry;
}

/** The index of the first `mark` from `start` on that has no backslash before it. */
function closing(text: string, start: number, mark: string): number {
  let at = start;
  while (at < text.length && text[at] !== mark) at += text[at] === '\\' ? 2 : 1;
  return at;
}

/** The index of the `,` or `)` that follows a value. */
function valueEnd(text: string, start: number, json: boolean): number {
  let depth = 0;
  for (let at = start; at < text.length; at++) {
    const character = text.charAt(at);
    if (depth === 0 && ',)'.includes(character)) return at;
    if (!json) continue;
    if (character === '"') at = closing(text, at + 1, '"');
    else if ('[{'.includes(character)) depth++;
    else if (']}'.includes(character)) depth--;
  }
  return text.length;
}

/** Reads `user: 25, name: ada)`. */
function readPairs(text: string): Attributes {
  const attributes: Attributes = {};
  for (let at = 0; ; ) {
    const start = text.indexOf(': ', at) + 2;
    const json = /["[{]/.test(text.charAt(start));
    const end = valueEnd(text, start, json);
    const last = text.slice(end) === ')';
    if (start < 2 || !(last || text.startsWith(', ', end))) complain('its attributes are broken or cut short');
    const value = text.slice(start, end);
    setOwn(
      attributes,
      unescapeText(text.slice(at, start - 2)),
      json || JSON_SCALAR.test(value) ? readJson(value) : value,
    );
    if (last) return attributes;
    at = end + 2;
  }
}
