import { formatDuration } from '@splitwatch/runtime';
import type { CallTotal, Profile, Span } from '../profile.ts';
import { clip } from './bounds.ts';
import { type Column, countCell, type TableWithNotes, timeCell, withoutIdleColumns } from './table.ts';

const COLUMNS: Column[] = [
  { title: 'Kind' },
  { title: 'Count' },
  { title: 'At the server', hint: 'The time during which a server was working on at least one of them' },
  { title: 'Queued', hint: 'The time during which at least one was waiting for a connection' },
  { title: 'Answer unread', hint: 'At most for so long, an answer had arrived and the event loop was busy' },
];
const KINDS = new Map([
  ['query', 'Queries'],
  ['command', 'Commands'],
  ['http', 'HTTP calls'],
]);
const MAX_KINDS = 10;

/** `part`, or 0 if it is too little of `whole` to explain anything. */
export function notablePart(part: number | undefined = 0, whole: number): number {
  return part >= 1 && part >= whole / 10 ? part : 0;
}

/** Where a call's time went besides the server, in a few words each. */
export function waitsOf({ queued, late, duration }: Pick<Span, 'queued' | 'late' | 'duration'>): string[] {
  return [
    notablePart(queued, duration) > 0 && `queued ${formatDuration(queued ?? 0)}`,
    notablePart(late, duration) > 0 && `answer unread up to ${formatDuration(late ?? 0)}`,
  ].filter((words) => words !== false);
}

/** The three parts of the calls' time. Undefined where nearly all of it was at the servers, as the summary says. */
export function viewCalls({ calls = [], duration }: Profile): TableWithNotes | undefined {
  const has = (part: 'queued' | 'late'): boolean => calls.some((total) => notablePart(total[part], duration) > 0);
  if (!has('queued') && !has('late')) return undefined;
  const cells = ({ call, count, time, queued, late }: CallTotal) => [
    { text: KINDS.get(call) ?? clip(call, 40) },
    countCell(count),
    timeCell(time),
    queued ? timeCell(queued) : { text: '' },
    late ? { text: `up to ${formatDuration(late)}`, value: late } : { text: '' },
  ];
  const rows = calls.slice(0, MAX_KINDS).map((total) => ({ cells: cells(total) }));
  const notes = [
    has('late') && 'Answers lay unread while the event loop was busy. That time went on code, not on the server.',
    has('queued') && 'Queued is the wait for a connection, or behind other calls on one.',
  ].filter((note) => note !== false);
  return { table: withoutIdleColumns({ columns: COLUMNS, rows }), notes };
}
