import { formatBytes, formatDuration, formatPercent } from '@splitwatch/runtime';
import { codeOf, nameAndPlace } from '../call-tree/code.ts';
import type { CodePlace } from '../sampled.ts';
import { notShown } from '../view/bounds.ts';
import {
  byGroup,
  bytesCell,
  type Cell,
  type Column,
  countCell,
  type Row,
  type Table,
  timeCell,
  withoutIdleColumns,
} from '../view/table.ts';
import { callNoun } from './cause.ts';
import type { Change, Comparison, CountChange, MemoryChange, PartChange, TimerChange } from './comparison.ts';

/** A table is filled up to this many rows with unchanged ones, to show how near they came. */
const LEAST_ROWS = 5;
/** A correction that moves a change by fewer percentage points or milliseconds is not worth a column. */
const LEAST_CORRECTION = 3;
const WEIGHTS = { slower: 3, faster: 2, added: 1, removed: 1, unchanged: 0 } as const;
const TONES: Record<string, Row['tone']> = { slower: 'bad', more: 'bad', faster: 'good', fewer: 'good', less: 'good' };
const BLANK: Cell = { text: '' };
const NOTHING: Cell = { text: '–' };

type Shown = Omit<PartChange, 'kind' | 'counts'> &
  Partial<Pick<PartChange, 'counts'>> & {
    group?: string;
    /** Its change is shown as a time, since a few samples make a wild percentage. */
    inTime?: boolean;
  };

export interface TitledTable {
  title: string;
  table: Table;
  notes: string[];
}

/** How many rows a table may have, and up to how many it is filled with unchanged ones. */
export interface RowLimits {
  most: number;
  filled?: number | undefined;
}

function changeCell({ before, after }: Pick<Change, 'before' | 'after'>, inTime = false): Cell {
  const percent = ((after - before) / before) * 100;
  const amount = before > 0 && !inTime ? formatPercent(percent) : formatDuration(after - before);
  return { text: (after > before ? '+' : '') + amount, value: inTime ? after - before : percent };
}

function countsCell(counts: { before: number; after: number } | undefined): Cell {
  if (counts === undefined) return BLANK;
  const [from, to] = [countCell(counts.before).text, countCell(counts.after).text];
  return { text: from === to ? to : `${from} → ${to}`, value: counts.after, faint: from === to };
}

function changeRow(change: Shown): Row {
  const { name, status, before, after, noise, noiseAssumed, inTime, corrected = change } = change;
  const last = [{ text: status }, countsCell(change.counts), countsCell(change.queries)];
  if (status === 'added') return { cells: [{ text: name }, NOTHING, timeCell(after), BLANK, BLANK, BLANK, ...last] };
  if (status === 'removed') return { cells: [{ text: name }, timeCell(before), NOTHING, BLANK, BLANK, BLANK, ...last] };
  const [plain, adjusted] = [changeCell(change, inTime), changeCell(corrected, inTime)];
  const margin =
    corrected.before > 0 && !inTime ? formatPercent((noise / corrected.before) * 100) : formatDuration(noise);
  const cells = [
    { text: name },
    timeCell(before),
    timeCell(after),
    plain,
    { ...adjusted, faint: !(Math.abs(Number(plain.value) - Number(adjusted.value)) >= LEAST_CORRECTION) },
    { text: (noiseAssumed ? '~' : '±') + margin, value: noise / corrected.before },
    ...last,
  ];
  return { tone: change.queries?.status === 'more' ? 'bad' : TONES[status], cells };
}

function tableOf(title: string, rows: Row[], counted = 'Count'): Table {
  const columns: Column[] = [
    ...[title, 'Before', 'After', 'Change'].map((heading) => ({ title: heading })),
    { title: 'Corrected', hint: "The change, less what the machine's load or a different mix of URLs explains" },
    { title: 'Noise', hint: 'The largest change that chance would explain' },
    { title: 'Result', words: true },
    { title: counted, words: true, breaks: true },
    { title: 'Queries each', words: true },
  ];
  return withoutIdleColumns({ columns, rows });
}

/** The changes that matter most, first. */
function changeTable(
  title: string,
  noun: string,
  changes: Shown[],
  limits: RowLimits,
  counted?: string,
): TitledTable[] {
  const weightOf = ({ status, queries }: Shown): number =>
    Math.max(WEIGHTS[status], queries?.status === 'more' ? 3 : 0);
  const sorted = changes.toSorted(
    (a, b) => weightOf(b) - weightOf(a) || Math.abs(b.difference) - Math.abs(a.difference),
  );
  const changed = sorted.filter((change) => weightOf(change) > 0).length;
  const shown = sorted.slice(0, Math.min(limits.most, Math.max(changed, limits.filled ?? LEAST_ROWS)));
  if (shown.length === 0) return [];
  const rows = [...byGroup(shown.map((change) => ({ group: '', ...change })))].flatMap(([group, members]): Row[] => [
    ...('group' in (shown[0] as Shown) ? [{ kind: 'group' as const, cells: [{ text: group }] }] : []),
    ...members.map(changeRow),
  ]);
  const left = changes.length - shown.length;
  const notes =
    left > 0 ? [notShown(left, changed > shown.length ? noun.toLowerCase() : `unchanged ${noun.toLowerCase()}`)] : [];
  return [{ title, table: tableOf(noun, rows, counted), notes }];
}

function timerChange(timer: TimerChange): Shown {
  const none = { time: 0, count: 0 };
  const [before, after] = ['before' in timer ? timer.before : none, 'after' in timer ? timer.after : none];
  const figures = { difference: after.time - before.time, percent: null, noise: 0, noiseAssumed: false };
  const counts = 'difference' in timer ? { before: before.count, after: after.count } : undefined;
  return { ...figures, ...timer, before: before.time, after: after.time, counts };
}

/** A table has room for a file's name, and its package, but not for its folders. */
function labelOf(place: CodePlace): string {
  const code = codeOf(place);
  return nameAndPlace({ ...code, place: [code.owner, code.place.split(/[\\/]/).at(-1)].filter(Boolean).join(' ') });
}

function countRows({ call, before, after, status, time }: CountChange): Row[] {
  const noun = callNoun(call, 2);
  const name = { text: noun.replace(/^./, (letter) => letter.toUpperCase()) };
  const change = { text: (after > before ? '+' : '') + countCell(after - before).text };
  return [
    { tone: TONES[status], cells: [name, countCell(before), countCell(after), change, BLANK, BLANK, { text: status }] },
    { cells: [{ text: `Time in ${noun}` }, timeCell(time.before), timeCell(time.after), changeCell(time)] },
  ];
}

/** The duration, the running time and the numbers of calls. */
export function totalsTable({ duration, sampled, counts }: Comparison): TitledTable[] {
  const rows = [
    ...(duration ? [changeRow({ ...duration, name: 'Duration' })] : []),
    ...(sampled ? [changeRow({ ...sampled.running, name: 'Running time' })] : []),
    ...counts.flatMap(countRows),
  ];
  return rows.length > 0 ? [{ title: 'In all', table: tableOf('In all', rows), notes: [] }] : [];
}

/** The bytes allocated: the whole first, and then what changed most. */
function memoryTable({ memory = [] }: Comparison, { most }: RowLimits): TitledTable[] {
  const weightOf = ({ kind, status }: MemoryChange): number => (kind === 'all' ? 2 : Number(status !== 'unchanged'));
  const rows = memory
    .toSorted((a, b) => weightOf(b) - weightOf(a) || Math.abs(b.after - b.before) - Math.abs(a.after - a.before))
    .filter((change, index) => index < most && (weightOf(change) > 0 || index < LEAST_ROWS))
    .map(({ kind, name, before, after, status }): Row => {
      const label = { text: kind === 'route' || kind === 'job' ? `${name}, each` : name };
      const change = { text: (after > before ? '+' : '') + formatBytes(after - before), value: after - before };
      return {
        tone: TONES[status],
        cells: [label, bytesCell(before), bytesCell(after), change, BLANK, BLANK, { text: status }],
      };
    });
  const notes = memory.length > rows.length ? [notShown(memory.length - rows.length, 'row')] : [];
  return rows.length > 0 ? [{ title: 'Memory', table: tableOf('Allocated', rows), notes }] : [];
}

/** A table for each kind of part that the profiles have. `timerLimits` are for the timers, and `limits` for the others. */
export function partTables(comparison: Comparison, limits: RowLimits, timerLimits: RowLimits): TitledTable[] {
  const { parts, timers, sampled, awaits, basis } = comparison;
  const ofKind = (kind: string): PartChange[] => parts.filter((part) => part.kind === kind);
  const children = parts.filter(({ kind }) => kind !== 'route' && kind !== 'job');
  const named = (changes: (CodePlace & Change)[]): Shown[] =>
    changes.map((change) => ({ ...change, name: labelOf(change), inTime: true }));
  // There are always functions and awaits, and those that did not change say nothing.
  const onlyChanged = { ...limits, filled: limits.filled ?? 0 };
  return [
    ...changeTable('Routes', 'Route', ofKind('route'), limits),
    ...changeTable('Jobs', 'Job', ofKind('job'), limits),
    ...changeTable(
      'Workers and children',
      'Program',
      children.map((child) => ({ ...child, name: `${child.kind} ${child.name}` })),
      limits,
    ),
    ...changeTable('Functions', 'Function', named(sampled?.functions ?? []), onlyChanged),
    ...changeTable('Awaits', 'Await', named(awaits), onlyChanged),
    ...memoryTable(comparison, limits),
    ...changeTable('Timers', 'Timer', timers.map(timerChange), timerLimits, basis === 'total' ? 'Count' : 'Calls'),
  ];
}
