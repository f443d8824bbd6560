import { clamp, displayWidth, padEnd, padStart, truncate, wrapText } from '@splitwatch/runtime';
import { informs, type Row, type Table } from '../view/table.ts';
import { type Ink, oneLine, type Terminal } from './terminal.ts';

const GAP = 2;
const BAR = 10;
/** Names keep this many columns before figures move to a second table. */
const NAME_ROOM = 26;

/** A share from 0 to 100 as a bar, to an eighth of a column. */
function shareBar(share: number, width: number): string {
  const eighths = Math.ceil((clamp(share, 0, 100) / 100) * width * 8 - 1e-9);
  return ('█'.repeat(eighths >> 3) + ' ▏▎▍▌▋▊▉'.charAt(eighths & 7).trim()).padEnd(width);
}

/** Aligned lines. Columns that don't fit go to further tables, with only the rows that they say something about. */
export function textTable(table: Table, terminal: Terminal, indent = 0): string[] {
  const { columns, rows } = table;
  const grouped = rows.some((row) => row.kind === 'group');
  const lead = (row: Row): string => (row.kind === 'split' ? '    ↳ ' : grouped && row.kind !== 'group' ? '  ' : '');
  const widths = columns.map(({ title }, index) =>
    rows.reduce(
      (width, row) => {
        if (row.kind === 'group') return width;
        return Math.max(
          width,
          displayWidth(oneLine(row.cells[index]?.text ?? '')) + (index === 0 ? lead(row).length : 0),
        );
      },
      columns[index]?.bar ? 0 : title.length,
    ),
  );
  const room = terminal.width - indent;
  const bar = room < 60 ? 5 : BAR;
  const span = (index: number): number =>
    columns[index]?.bar
      ? Math.max((widths[index] as number) + 1 + bar, columns[index].title.length)
      : (widths[index] as number);
  const spanOf = (indexes: number[]): number => indexes.reduce((sum, index) => sum + GAP + span(index), 0);

  const draw = (indexes: number[], shown: Row[]): string[] => {
    const nameWidth = Math.max(
      Math.min(widths[0] as number, room - spanOf(indexes)),
      Math.min(widths[0] as number, 10),
    );
    const align = (text: string, index: number): string =>
      (columns[index]?.words ? padEnd : padStart)(text, span(index));
    const header = [
      padEnd(columns[0]?.title ?? '', nameWidth),
      ...indexes.map((index) => align(columns[index]?.title ?? '', index)),
    ];
    const lines = [terminal.paint('dim', header.join('  ').trimEnd())];
    for (const row of shown) {
      const name = oneLine(row.cells[0]?.text ?? '');
      if (row.kind === 'group') {
        lines.push(terminal.paint('bold', truncate(name, room)));
        continue;
      }
      const ink: Ink | undefined = row.tone ?? (row.kind === 'split' ? 'dim' : row.kind && 'bold');
      const nameRoom = Math.max(4, nameWidth - lead(row).length);
      const [first = '', ...more] = nameLines(name, nameRoom, shown === rows ? 3 : 2);
      const cells = indexes.map((index) => {
        const { text = '', value, faint } = row.cells[index] ?? {};
        if (!columns[index]?.bar || value === undefined)
          return terminal.paint(faint ? 'dim' : ink, align(oneLine(text), index));
        return `${terminal.paint('bar', shareBar(value, bar))}${padStart(text, span(index) - bar)}`;
      });
      lines.push([terminal.paint(ink, padEnd(lead(row) + first, nameWidth)), ...cells].join('  '));
      for (const line of more) lines.push(' '.repeat(lead(row).length + 1) + terminal.paint(ink, line));
    }
    return lines;
  };

  const blocks: string[][] = [];
  let rest = columns.map((_, index) => index).slice(1);
  do {
    const nameRoom = Math.min(widths[0] as number, blocks.length === 0 ? NAME_ROOM : 14, room / 3);
    let count = rest.length;
    while (count > 1 && spanOf(rest.slice(0, count)) + nameRoom > room) count--;
    const fold = rest.findIndex((index) => columns[index]?.breaks);
    if (count < rest.length && fold > 0) count = Math.min(count, fold);
    const indexes = rest.slice(0, count);
    const shown = blocks.length === 0 ? rows : informing(rows, indexes);
    if (blocks.length === 0 || shown.length > 0) blocks.push(draw(indexes, shown));
    rest = rest.slice(count);
  } while (rest.length > 0);
  return blocks.flatMap((lines, index) => [
    ...(index > 0 ? [''] : []),
    ...lines.map((line) => ' '.repeat(indent) + line),
  ]);
}

function nameLines(name: string, width: number, most: number): string[] {
  const lines = wrapText(name, width);
  return lines.length <= most ? lines : [...lines.slice(0, most - 1), truncate(lines.slice(most - 1).join(' '), width)];
}

/** The rows that inform in these columns, under their groups. */
function informing(rows: Row[], indexes: number[]): Row[] {
  return rows
    .filter((row) => row.kind === 'group' || indexes.some((index) => informs(row.cells[index])))
    .filter((row, at, kept) => row.kind !== 'group' || (kept[at + 1] !== undefined && kept[at + 1]?.kind !== 'group'));
}
