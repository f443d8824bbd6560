import { plural } from '@splitwatch/runtime';
import type { ChildProfile, Profile } from '../profile.ts';
import { clip, heaviest } from './bounds.ts';
import { type Column, countCell, type TableWithNotes, timeCell, withoutIdleColumns } from './table.ts';

const COLUMNS: Column[] = [
  { title: 'Name' },
  { title: 'Start' },
  { title: 'Duration' },
  { title: 'Running', hint: 'The time in which its code ran' },
  { title: 'Findings' },
  { title: 'Ending', words: true },
];
const BLANK = { text: '' };

/** `worker resize.js (thread 2)`, or `process build.js (pid 4711)`. */
export function childLabel({ kind, pid, threadId, profile }: ChildProfile): string {
  return `${clip(kind, 20)} ${clip(profile.name, 500)} (${threadId === undefined ? `pid ${pid}` : `thread ${threadId}`})`;
}

function runningOf({ sampled }: Profile): number | undefined {
  return sampled?.time.running;
}

function endingOf({ attributes: { exitCode, signal, terminated, replaced, stillRunning } }: Profile): string {
  if (typeof signal === 'string') return clip(signal, 20);
  if (terminated === true) return 'terminated';
  if (replaced === true) return 'replaced by execve';
  if (stillRunning === true) return 'still running';
  return typeof exitCode === 'number' && exitCode !== 0 ? `exit code ${exitCode}` : '';
}

export interface ChildrenView extends TableWithNotes {
  /** The profiles of the children that get a report of their own. Each is renamed to its child's label. */
  reports: Profile[];
}

/** A row for each of the `mostRows` busiest children, and a report for each of the `mostReports` busiest. */
export function viewChildren(children: ChildProfile[], mostRows: number, mostReports: number): ChildrenView {
  const weigh = ({ profile }: ChildProfile): number =>
    profile.attributes.error === undefined ? (runningOf(profile) ?? profile.duration) : Number.MAX_VALUE;
  const rows = heaviest(children, mostRows, weigh).map((child) => {
    const { profile } = child;
    const running = runningOf(profile);
    const cells = [
      { text: childLabel(child) },
      timeCell(child.start),
      timeCell(profile.duration),
      running === undefined ? BLANK : timeCell(running),
      profile.findings.length > 0 ? countCell(profile.findings.length) : BLANK,
      { text: endingOf(profile) },
    ];
    return { cells, ...(endingOf(profile).startsWith('exit') && { tone: 'bad' as const }) };
  });
  const withContent = children.filter(({ profile: { sampled, timers, spans, messages, problems, attributes } }) => {
    return (
      sampled || attributes.error !== undefined || timers.length + spans.length + messages.length + problems.length > 0
    );
  });
  // splitwatch never gives a child children of its own. They are dropped, so that no file can nest reports without end.
  const reports = heaviest(withContent, mostReports, weigh).map((child) => ({
    ...child.profile,
    name: childLabel(child),
    children: undefined,
  }));
  const notes: string[] = [];
  if (rows.length < children.length) notes.push(`The table has the ${rows.length} busiest of ${children.length}.`);
  if (reports.length < withContent.length) {
    const some = `Only the busiest ${plural(reports.length, 'has a report', 'have reports')} below. The JSON holds all.`;
    notes.push(reports.length > 0 ? some : 'Their own reports are left out here.');
  }
  return { table: withoutIdleColumns({ columns: COLUMNS, rows }), notes, reports };
}
