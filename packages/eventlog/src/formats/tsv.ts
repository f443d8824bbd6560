import type { Entry } from '../log/entry.ts';
import { escapeText, toJson } from './escapes.ts';
import { attributeLabel, rankField, rareFields, TSV_KEYS } from './json-fields.ts';
import { ISO_TIME, type TimeOptions, timeFormatter } from './time-format.ts';

/** A spreadsheet takes a cell that starts with one of these for a formula, or for a quoted run of cells. */
function cell(text: string): string {
  return escapeText(text).replace(/^( *)([=+@"-])/, '$1\\$2');
}

export function tsvFormat(options: TimeOptions): (entry: Entry) => string {
  const showTime = timeFormatter(ISO_TIME, options);
  return (entry) => {
    const fields = Object.entries(entry.attributes).map(
      ([key, value]) => attributeLabel(key, TSV_KEYS) + toJson(value),
    );
    const rest = fields.join('') + rankField(entry) + rareFields(entry);
    const cells = `${cell(entry.level)}\t${cell(entry.message)}\t${cell(entry.source)}\t${cell(entry.category)}`;
    return `${showTime(entry.time)}\t${cells}\t${rest && `{${rest.slice(1)}}`}`;
  };
}
