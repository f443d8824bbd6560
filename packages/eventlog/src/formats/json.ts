import type { Entry } from '../entry.ts';
import { attributeFields, JSON_KEYS, quote, rankField, rareFields } from './json-fields.ts';
import { ISO_TIME, type TimeOptions, timeFormatter } from './time-format.ts';

export function jsonFormat(options: TimeOptions): (entry: Entry) => string {
  const showTime = timeFormatter(ISO_TIME, options);
  const fields = attributeFields(JSON_KEYS);
  return (entry) =>
    `{"time":${quote(showTime(entry.time))},"level":${quote(entry.level)}${rankField(entry)},"source":${quote(entry.source)},"category":${quote(entry.category)},"msg":${quote(entry.message)}${fields(entry.attributes)}${rareFields(entry)}}`;
}
