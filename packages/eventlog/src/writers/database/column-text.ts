import { type Attributes, cutToBytes, unicodeEscape } from '@splitwatch/runtime';
import type { Column } from './dialect.ts';

/** No column is given NUL, which PostgreSQL refuses and SQLite's tools stop at, or half a surrogate pair. */
const UNFIT: Record<Column['repertoire'], RegExp> = {
  unicode: /[\0\p{Cs}]/gu,
  bmp: /[\0\ud800-\udfff]/g,
  latin1: /[\0\x80-\x9f\u0100-\uffff]/g,
  ascii: /[\0\x80-\uffff]/g,
};
const CUT_MARK = '...';

function cut(text: string, { maxCharacters = Infinity, maxBytes = Infinity }: Column, spare: number): string {
  const start = maxBytes === Infinity ? text : cutToBytes(text, Math.max(0, maxBytes - spare));
  const room = Math.max(0, maxCharacters - spare);
  return start.length <= room ? start : [...start.slice(0, room * 2)].slice(0, room).join('');
}

/** Text that the column is sure to take: other characters become `\uXXXX`, and what is too long is cut. */
export function fitText(text: string, column: Column): string {
  const escaped = text.replace(UNFIT[column.repertoire], unicodeEscape);
  if (cut(escaped, column, 0).length === escaped.length) return escaped;
  return cut(cut(escaped, column, CUT_MARK.length) + CUT_MARK, column, 0);
}

/** Like `fitText`, but the result is always valid JSON: the attributes that do not fit are left out, and counted. */
export function fitJson(attributes: Attributes, column: Column): string {
  const whole = toJson(attributes, column);
  if (cut(whole, column, 0).length === whole.length) return whole;
  const pairs = Object.entries(attributes).map(([key, value]) => toJson({ [key]: value }, column).slice(1, -1));
  const mark = (omitted: number): string => `"$cut":{"$type":"cut","reason":"size","omitted":${omitted}}`;
  let room = Math.min(column.maxCharacters ?? Infinity, column.maxBytes ?? Infinity) - mark(pairs.length).length - 2;
  if (room < 0) return '{}';
  const kept = pairs.filter((pair) => {
    const size = Buffer.byteLength(pair) + 1;
    if (size > room) return false;
    room -= size;
    return true;
  });
  return `{${[...kept, mark(pairs.length - kept.length)].join(',')}}`;
}

function toJson(attributes: Attributes, column: Column): string {
  // jsonb refuses NUL and lone surrogates even when they are escaped, so the escape itself becomes the text.
  const json = JSON.stringify(attributes).replace(/\\(?:\\|u0000|ud[89a-f])/g, (found) =>
    found === '\\\\' ? found : `\\${found}`,
  );
  // It also decodes the other escapes, into characters that the database's encoding may lack.
  return json.replace(
    UNFIT[column.repertoire],
    (unit) => `${column.type === 'jsonb' ? '\\' : ''}${unicodeEscape(unit)}`,
  );
}
