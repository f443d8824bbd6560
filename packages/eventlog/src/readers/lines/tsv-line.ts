import { unescapeText } from '../../formats/escapes.ts';
import { TSV_KEYS } from '../../formats/json-fields.ts';
import type { Entry } from '../../log/entry.ts';
import { complain } from '../parts/complaints.ts';
import { addFields, type LineContext, newEntry, readLevel, readObject } from '../parts/entry-parts.ts';

/** Takes off the quotes that a spreadsheet adds. Our own cells never start with one. */
function unquote(cell: string): string {
  if (cell.length < 2 || !cell.startsWith('"') || !cell.endsWith('"')) return cell;
  const inner = cell.slice(1, -1);
  return inner.replaceAll('""', '').includes('"') ? cell : inner.replaceAll('""', '"');
}

/** A row of ours that was torn after four cells has none of these marks. */
function isOldRow(line: string, cells: string[], { hasOldRows }: LineContext): boolean {
  if (/^\W*logger_/i.test(cells[1] ?? '')) return true;
  if (cells.length === 4 && /^\W*\d\d?[-/.]/.test(line)) return true;
  return hasOldRows === true && cells.length < 5 && !/^\W*\d{4}-\d\d-\d\dT/.test(line);
}

export function readTsvLine(line: string, context: LineContext): Entry {
  const cells = line.split('\t');
  if (isOldRow(line, cells, context)) return readOldRow(cells, context);
  // An editor may have trimmed the last tab, and a spreadsheet may have added some.
  while (cells.length > 6 && cells.at(-1) === '') cells.pop();
  if (cells.length < 5 || cells.length > 6) complain(`a tsv line has 6 columns, and this has ${cells.length}`);
  const [time = '', level = '', message = '', source = '', category = '', rest = ''] = cells.map(unquote);
  const entry = newEntry(
    context.times.read(time),
    readLevel(level, context.levels),
    unescapeText(message),
    unescapeText(source),
    unescapeText(category),
  );
  return rest.trim() === '' ? entry : addFields(entry, readObject(rest), TSV_KEYS);
}

/** Time, level, message and module, from a PHP logger that escaped nothing: the message may hold tabs. */
function readOldRow(given: string[], context: LineContext): Entry {
  const { times, levels } = context;
  const cells = given.map((cell) => (given[0]?.startsWith('"') || cell.includes('""') ? unquote(cell) : cell));
  while (cells.length > 4 && cells.at(-1) === '') cells.pop();
  // More cells are tabs in the message only where other rows show that the file has no more columns.
  if (cells.length < 3 || (cells.length > 4 && !context.hasOldRows)) {
    complain(`a line of an old PHP log has 4 columns, and this has ${cells.length}`);
  }
  if (cells.length === 4) context.hasOldRows = true;
  const [time = '', level = '', ...rest] = cells;
  const source = rest.length > 1 ? rest.pop()?.trim() : '';
  return newEntry(times.read(time), readLevel(level, levels), rest.join('\t'), source || 'default');
}
