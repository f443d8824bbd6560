import { formatCount, formatDuration, formatPercent, plural } from '@splitwatch/runtime';
import { clip, heaviest, notShown } from '../view/bounds.ts';
import { type Fact, startOf } from '../view/summary.ts';
import {
  byGroup,
  type Cell,
  type Column,
  countCell,
  type Row,
  type Table,
  timeCell,
  withoutIdleColumns,
} from '../view/table.ts';
import type { ComparedProfile, Comparison, TimerChange } from './comparison.ts';
import { functionTable } from './function-table.ts';

const WEIGHTS = { slower: 4, faster: 3, added: 2, removed: 1, unchanged: 0 } as const;
const MAX_FAILURES = 100;
const NOTHING: Cell = { text: '–' };

/** What every format says about a comparison. */
export interface ComparisonView {
  title: string;
  sides: string[];
  facts: Fact[];
  warnings: string[];
  /** Those that have rows, by title. */
  tables: [title: string, table: Table][];
  notes: string[];
}

export function viewComparison(comparison: Comparison, most: number): ComparisonView {
  const { before, after, timers, basis, threshold, failedCases, regressions, sampled, warnings = [] } = comparison;
  const functions = sampled && functionTable(sampled, most);
  const shown = heaviest(timers, most, ({ status }) => WEIGHTS[status]);
  const rows = [...byGroup(shown)].flatMap(([group, changes]): Row[] => [
    { kind: 'group', cells: [{ text: group }] },
    ...changes.map(changeRow),
  ]);
  const columns: Column[] = [
    { title: 'Timer' },
    { title: 'Before' },
    { title: 'After' },
    { title: 'Change' },
    { title: 'Noise', hint: 'The largest change that chance would explain' },
    { title: 'Result', words: true },
    { title: basis === 'total' ? 'Count' : 'Calls', words: true, breaks: true },
  ];

  const facts: Fact[] = [
    regressions > 0 ? { text: plural(regressions, 'regression'), tone: 'bad' } : { text: 'No regressions' },
  ];
  const changes = [...timers, ...(sampled?.functions ?? [])];
  for (const status of ['faster', 'added', 'removed', 'unchanged'] as const) {
    const count = changes.filter((change) => change.status === status).length;
    if (count > 0) facts.push({ text: `${formatCount(count)} ${status}` });
  }

  const side = (label: string, profile: ComparedProfile): string =>
    `${label} ${clip(profile.name, 200)} · ${startOf(profile)}${basis === 'total' ? ` · ${formatDuration(profile.duration)}` : ''}`;
  const meaning = `Times ${sampled ? 'of timers ' : ''}are ${basis === 'total' ? 'totals' : 'per iteration'}. `;
  const tables: ComparisonView['tables'] = rows.length > 0 ? [['Timers', withoutIdleColumns({ columns, rows })]] : [];
  if (functions) tables.push(['Functions', functions.table]);
  const notes = [
    ...failedCases
      .slice(0, MAX_FAILURES)
      .map((name) => `The case ${clip(name, 200)} failed, which counts as a regression.`),
    timers.length > shown.length && notShown(timers.length - shown.length, 'timer'),
    ...(functions?.notes ?? []),
    timers.length === 0 && !sampled
      ? 'Neither profile has a timer.'
      : `${timers.length > 0 ? meaning : ''}A change counts when it passes the noise${threshold > 0 ? ` and ${threshold}%` : ''}.`,
    shown.some((change) => 'noise' in change && change.noiseAssumed) &&
      '~ marks noise that is assumed, since the timer ran only once.',
  ];
  return {
    title:
      before.name === after.name
        ? `Comparison of ${clip(after.name, 200)}`
        : `Comparison of ${clip(before.name, 200)} and ${clip(after.name, 200)}`,
    sides: [side('Before:', before), side('After: ', after)],
    facts,
    warnings,
    tables,
    notes: notes.filter((line) => line !== false),
  };
}

function changeRow(change: TimerChange): Row {
  const name = { text: change.name };
  const blank = { text: '' };
  if (change.status === 'added')
    return { cells: [name, NOTHING, timeCell(change.after.time), blank, blank, { text: 'added' }] };
  if (change.status === 'removed')
    return { cells: [name, timeCell(change.before.time), NOTHING, blank, blank, { text: 'removed' }] };

  const { before, after, difference, percent, noise, noiseAssumed, status } = change;
  const amount = percent === null ? formatDuration(difference) : formatPercent(percent);
  const margin = percent === null ? formatDuration(noise) : formatPercent((noise / before.time) * 100);
  const [from, to] = [countCell(before.count).text, countCell(after.count).text];
  return {
    tone: status === 'slower' ? 'bad' : status === 'faster' ? 'good' : undefined,
    cells: [
      name,
      timeCell(before.time),
      timeCell(after.time),
      { text: (difference > 0 ? '+' : '') + amount, value: percent ?? undefined },
      { text: (noiseAssumed ? '~' : '±') + margin, value: noise / before.time },
      { text: status },
      { text: from === to ? to : `${from} → ${to}`, value: after.count, faint: from === to },
    ],
  };
}
