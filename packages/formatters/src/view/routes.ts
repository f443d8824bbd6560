import { formatCount, formatDuration, pathFrom, plural } from '@splitwatch/runtime';
import type { RouteRow } from '../profile.ts';
import { clip, notShown } from './bounds.ts';
import { findingTitle } from './summary.ts';
import { bytesCell, type Column, countCell, type TableWithNotes, timeCell, withoutIdleColumns } from './table.ts';

/** The words in which the table of routes and the table of jobs differ. */
interface Words {
  /** The title of the first column. */
  title: string;
  /** What one row stands for. */
  row: string;
  /** What a row counts. */
  unit: string;
  /** What counts as a failure. */
  failed: string;
}

export const ROUTE_WORDS: Words = {
  title: 'Route',
  row: 'route',
  unit: 'request',
  failed: 'Requests that threw, or got a status from 500 or GraphQL errors',
};
export const STREAM_WORDS: Words = { ...ROUTE_WORDS, unit: 'stream' };
export const JOB_WORDS: Words = { title: 'Job', row: 'job name', unit: 'job', failed: 'Jobs that threw' };

const columnsFor = ({ title, unit, failed }: Words): Column[] => [
  { title },
  { title: 'Count' },
  { title: 'Failed', hint: failed },
  { title: 'Total' },
  { title: 'p50' },
  { title: 'p95' },
  { title: 'Max', breaks: true },
  { title: 'Running', hint: `The part of the total in which the ${unit}s' own code ran` },
  { title: 'Bytes each', hint: `The mean bytes that one ${unit} allocated on the heap, kept or not` },
  { title: 'Queries' },
  { title: 'In queries', hint: `The time in which the database worked for each ${unit}, added up` },
];
const BLANK = { text: '' };

/** Requests by route or jobs by name, and sentences on their findings, the greatest saving first. */
export function viewRoutes(routes: RouteRow[], most: number, words: Words, folder?: string): TableWithNotes {
  const rows = routes.slice(0, most).map((row) => ({
    cells: [
      { text: row.route },
      countCell(row.count),
      row.failed > 0 ? countCell(row.failed) : BLANK,
      ...[row.total, row.p50, row.p95, row.max].map((time) => timeCell(time)),
      row.running === undefined ? BLANK : timeCell(row.running),
      row.allocated === undefined ? BLANK : bytesCell(row.allocated / row.count),
      ...(row.queries > 0 ? [countCell(row.queries), timeCell(row.queryTime)] : []),
    ],
    ...(row.failed > 0 && { tone: 'bad' as const }),
  }));
  const findings = routes
    .flatMap((row) => row.findings.map((finding) => ({ ...finding, row })))
    .sort((a, b) => b.saving - a.saving);
  const notes = findings
    .slice(0, Math.min(most, 1000))
    .map(({ kind, call, subject, location, requests, saving, row }) => {
      const place = location ? ` at ${clip(pathFrom(folder, location.file), 1000)}:${location.line}` : '';
      const gain = saving > 0 ? `, could save ${formatDuration(saving)} in all` : '';
      // Older profiles do not say whether an N+1 is of queries or of calls.
      const title =
        call === undefined && kind === 'n-plus-one'
          ? 'N+1'
          : findingTitle({ kind, call, subject, message: '', spans: [] });
      return `${clip(row.route, 200)}: ${title}${place}, in ${formatCount(requests)} of ${plural(row.count, words.unit)}${gain}.`;
    });
  if (findings.length > notes.length) notes.push(notShown(findings.length - notes.length, 'finding'));
  if (routes.length > most) notes.unshift(notShown(routes.length - most, words.row));
  return { table: withoutIdleColumns({ columns: columnsFor(words), rows }), notes };
}
