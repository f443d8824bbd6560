import { JSON_KEYS } from '../formats/json-fields.ts';
import type { Entry } from '../log/entry.ts';
import { complain } from './complaints.ts';
import { addFields, type LineContext, newEntry, readLevel, readObject } from './entry-parts.ts';

export function readJsonLine(line: string, { times, levels }: LineContext): Entry {
  let fields = readObject(line);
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
    readLevel(text('level', level), levels),
    text('msg', msg),
    text('source', source),
    text('category', category),
  );
  return addFields(entry, rest, JSON_KEYS);
}
