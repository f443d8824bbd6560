import { formatBytes, formatCount, formatDuration, formatPercent, groupBy } from '@splitwatch/runtime';

/** A table that the text, Markdown and HTML reports each draw in their own way. Its texts are not escaped yet. */
export interface Table {
  columns: Column[];
  rows: Row[];
}

/** A table, and the sentences that go below it. */
export interface TableWithNotes {
  table: Table;
  notes: string[];
}

export interface Column {
  title: string;
  /** What the figure means. */
  hint?: string;
  /** It holds words, so it is aligned left. The first column always does. */
  words?: boolean;
  /** Its values are shares from 0 to 100, drawn with a bar. */
  bar?: boolean;
  /** Where the table is too wide, this column and those after it go to a second table. */
  breaks?: boolean;
}

export interface Row {
  /** A group's heading has one cell. A split belongs to the row above it. */
  kind?: 'group' | 'split' | 'total';
  /** Cells left out at the end are empty. */
  cells: Cell[];
  tone?: 'bad' | 'good';
  group?: string;
}

export interface Cell {
  text: string;
  /** The number that the text stands for. */
  value?: number;
  /** It only repeats another cell of the row. */
  faint?: boolean;
}

export function timeCell(value: number, faint = false): Cell {
  return { text: formatDuration(value), value, faint };
}

export function bytesCell(value: number): Cell {
  return { text: formatBytes(value), value };
}

/** A count, which has a fraction when it is per iteration. */
export function countCell(value: number): Cell {
  return {
    text:
      Number.isInteger(value) || !(Math.abs(value) < 100) ? formatCount(value) : String(Number(value.toPrecision(3))),
    value,
  };
}

export function percentCell(value: number): Cell {
  return { text: formatPercent(value), value };
}

/** Whether a cell tells the reader something new. */
export function informs(cell: Cell | undefined): boolean {
  return cell !== undefined && cell.text !== '' && !cell.faint;
}

/** The table without the columns in which no cell informs. */
export function withoutIdleColumns({ columns, rows }: Table): Table {
  const used = columns.map((_, index) => index === 0 || rows.some((row) => informs(row.cells[index])));
  return {
    columns: columns.filter((_, index) => used[index]),
    rows: rows.map((row) => ({ ...row, cells: row.cells.filter((_, index) => used[index]) })),
  };
}

/** The items by group, with the groups in order of first appearance. */
export function byGroup<T extends { group: string }>(items: readonly T[]): Map<string, T[]> {
  return groupBy(items, ({ group }) => group);
}
