import { formatCount, formatDuration, plural, shortPath } from '@splitwatch/runtime';
import type { RouteRow } from '../profile.ts';
import { clip, notShown } from './bounds.ts';
import { findingTitle } from './summary.ts';
import { type Column, countCell, type Table, timeCell, withoutIdleColumns } from './table.ts';

const COLUMNS: Column[] = [
  { title: 'Route' },
  { title: 'Count' },
  { title: 'Failed', hint: 'Requests that threw, or got a status from 500' },
  { title: 'Total' },
  { title: 'p50' },
  { title: 'p95' },
  { title: 'Max', breaks: true },
  { title: 'Running', hint: "The part of the total in which the requests' own code ran" },
  { title: 'Queries' },
  { title: 'In queries', hint: "The sum of the queries' times" },
];
const BLANK = { text: '' };

/** A server's requests by route, and sentences on their findings, the greatest saving first. */
export function viewRoutes(routes: RouteRow[], most: number): { table: Table; notes: string[] } {
  const rows = routes.slice(0, most).map((row) => ({
    cells: [
      { text: row.route },
      countCell(row.count),
      row.failed > 0 ? countCell(row.failed) : BLANK,
      ...[row.total, row.p50, row.p95, row.max].map((time) => timeCell(time)),
      row.running === undefined ? BLANK : timeCell(row.running),
      ...(row.queries > 0 ? [countCell(row.queries), timeCell(row.queryTime)] : []),
    ],
    ...(row.failed > 0 && { tone: 'bad' as const }),
  }));
  const findings = routes
    .flatMap((row) => row.findings.map((finding) => ({ ...finding, row })))
    .sort((a, b) => b.saving - a.saving);
  const notes = findings.slice(0, Math.min(most, 1000)).map(({ kind, location, requests, saving, row }) => {
    const place = location ? ` at ${clip(shortPath(location.file), 1000)}:${location.line}` : '';
    const gain = saving > 0 ? `, could save ${formatDuration(saving)} in all` : '';
    // A route's finding has no message to say whether it is of queries or of calls.
    const title = kind === 'n-plus-one' ? 'N+1' : findingTitle({ kind, message: '', spans: [] });
    return `${clip(row.route, 200)}: ${title}${place}, in ${formatCount(requests)} of ${plural(row.count, 'request')}${gain}.`;
  });
  if (findings.length > notes.length) notes.push(notShown(findings.length - notes.length, 'finding'));
  if (routes.length > most) notes.unshift(notShown(routes.length - most, 'route'));
  return { table: withoutIdleColumns({ columns: COLUMNS, rows }), notes };
}
