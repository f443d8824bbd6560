import { JSON_KEYS } from '../../formats/json-fields.ts';
import type { Entry } from '../../log/entry.ts';
import { isForeignEntry, readForeignEntry } from '../foreign/json-entry.ts';
import { usualLevel } from '../foreign/levels.ts';
import { complain, excerpt } from '../parts/complaints.ts';
import { addFields, type LineContext, newEntry, readLevel, readObject } from '../parts/entry-parts.ts';

export function readJsonLine(line: string, context: LineContext, mayBeForeign = true): Entry {
  const { times, levels } = context;
  if (!line.startsWith('{')) complain(`${excerpt(line)} is plain text among JSON lines`);
  let fields = readObject(line);
  if (mayBeForeign && isForeignEntry(fields, context)) return readForeignEntry(fields, context);
  // Only where the line lacks `time`: beside it, `Time` is an attribute.
  if (fields.time === undefined) {
    const lower = (key: string): string => (JSON_KEYS.test(key.toLowerCase()) ? key.toLowerCase() : key);
    fields = Object.fromEntries(Object.entries(fields).map(([key, value]) => [lower(key), value]));
  }
  const { time, level, source = 'default', category = 'default', msg, ...rest } = fields;
  const text = (name: string, value: unknown): string =>
    typeof value === 'string' ? value : complain(`"${name}" is ${value === undefined ? 'missing' : 'not a string'}`);
  const entry = newEntry(
    times.read(text('time', time)),
    // Ours give the rank of any level that is not built in.
    (rest.levelRank === undefined && usualLevel(text('level', level), levels)) ||
      readLevel(text('level', level), levels),
    text('msg', msg),
    text('source', source),
    text('category', category),
  );
  return addFields(entry, rest, JSON_KEYS);
}
