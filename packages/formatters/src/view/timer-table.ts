import { formatDuration, formatPercent, plural, shortSql } from '@splitwatch/runtime';
import type { Profile, Split, TimerRow } from '../profile.ts';
import { type Benchmark, ITERATION } from './benchmark.ts';
import { heaviest } from './bounds.ts';
import { textOf } from './span-tree.ts';
import {
  byGroup,
  type Cell,
  type Column,
  countCell,
  percentCell,
  type Row,
  type Table,
  timeCell,
  withoutIdleColumns,
} from './table.ts';
import { preview } from './value-node.ts';

const SELF: Column = { title: 'Self', hint: 'The time not spent in nested timers', breaks: true };
const WALL: Column = { title: 'Wall', hint: 'The time during which at least one run was open', breaks: true };
const SPREAD = ['min', 'p50', 'p95', 'p99', 'max'] as const;
const SPREAD_COLUMNS: Column[] = [
  { title: 'Min', hint: 'The shortest run', breaks: true },
  { title: 'p50', hint: 'Half of the runs took no longer' },
  { title: 'p95', hint: '95% of the runs took no longer' },
  { title: 'p99', hint: '99% of the runs took no longer' },
  { title: 'Max', hint: 'The longest run' },
];

const NO_TIMERS =
  'No timer ran inside a case. If the cases have timers, debugging is switched off (SPLITWATCH=0, or enabled: false), ' +
  'or they use another Debug than the benchmark was given.';

/** A time that matters only where it differs from the one that it is usually equal to. */
function besides(value: number, usual: number): Cell {
  return timeCell(value, formatDuration(value) === formatDuration(usual));
}

function spreadCells(row: TimerRow): Cell[] {
  return SPREAD.map((name) => (row.count > 1 ? besides(row[name], row.average) : { text: '' }));
}

/** `parsed (+1.20 ms)`: a split's name, with the time since the split before it. */
export function splitLabel(splits: readonly Split[], index: number): string {
  const { name, at } = splits[index] as Split;
  return index === 0 ? name : `${name} (+${formatDuration(at - (splits[index - 1] as Split).at)})`;
}

function splitRows({ switches }: TimerRow, most: number): Row[] {
  const rows: Row[] = switches.slice(0, most).map(({ at }, index) => ({
    kind: 'split',
    cells: [{ text: splitLabel(switches, index) }, timeCell(at)],
  }));
  if (switches.length > most)
    rows.push({ kind: 'split', cells: [{ text: `… ${plural(switches.length - most, 'more split')}` }] });
  return rows;
}

/** Whether the table shows a time that is longer than the whole profile. */
export function hasLongSum({ timers, duration }: Profile): boolean {
  return [...byGroup(timers).values()].some((rows) => rows.reduce((sum, { total }) => sum + total, 0) > duration);
}

/** The timers by group, cut to the `most` slowest. A benchmark's groups are its cases, and times are per iteration. */
export function timerTable(
  profile: Profile,
  benchmark: Benchmark | undefined,
  most: number,
  mostSplits: number,
): Table {
  const groups = byGroup(profile.timers);
  const rows: Row[] = [];
  for (const [group, shown] of byGroup(heaviest(profile.timers, most, (row) => row.total))) {
    const all = groups.get(group) as TimerRow[];
    const iterations = benchmark?.iterations.get(group);
    const runs = iterations?.count ?? 1;
    rows.push({ kind: 'group', group, cells: [{ text: group }] });
    if (iterations) shown.sort((a, b) => Number(b.name === ITERATION) - Number(a.name === ITERATION));
    for (const row of shown) {
      const share = iterations ? (row.total / iterations.total) * 100 : row.percent;
      // The timers of a case are not recorded as children of its iteration, so that row's own self time says nothing.
      const self = iterations && row.name === ITERATION ? { text: '' } : besides(row.self / runs, row.total / runs);
      const cells = [
        { text: shortSql(row.name) },
        timeCell(row.total / runs),
        percentCell(share),
        countCell(row.count / runs),
        timeCell(row.average),
      ];
      rows.push({ group, cells: [...cells, self, besides(row.wall / runs, row.total / runs), ...spreadCells(row)] });
      for (const split of splitRows(row, mostSplits)) rows.push(split);
    }
    if (!iterations && all.length > 1) {
      const sum = (name: 'total' | 'count'): number => all.reduce((total, row) => total + row[name], 0);
      rows.push({
        kind: 'total',
        cells: [{ text: 'Total' }, timeCell(sum('total')), { text: '' }, countCell(sum('count'))],
      });
    }
  }
  const columns: Column[] = benchmark
    ? [
        { title: 'Per iter.', hint: 'The time in one iteration' },
        { title: 'Of iteration', hint: 'The share of the whole iteration', bar: true },
        { title: 'Calls', hint: 'Runs in one iteration' },
      ]
    : [
        { title: 'Elapsed', hint: 'All runs added up; for a split, the time since its timer started' },
        { title: 'Percent', hint: "The share of the group's total", bar: true },
        { title: 'Count', hint: 'Finished runs' },
      ];
  return withoutIdleColumns({
    columns: [{ title: 'Timer' }, ...columns, { title: 'Average' }, SELF, WALL, ...SPREAD_COLUMNS],
    rows,
  });
}

/** One row for each of a benchmark's first `most` cases. */
export function caseTable({ cases }: Benchmark, most: number): Table {
  const fastest = cases.reduce(
    (least, { mean, error }) => (error === undefined && mean > 0 ? Math.min(least, mean) : least),
    Infinity,
  );
  const rows = cases.slice(0, most).map(({ name, mean, rme, opsPerSecond, p50, p99, samples, error }): Row => {
    if (error !== undefined) return { tone: 'bad', cells: [{ text: name }, { text: 'failed' }] };
    const ratio = mean / fastest;
    const relative = cases.length > 1 && ratio > 0 ? `${ratio < 100 ? ratio.toFixed(2) : countCell(ratio).text}×` : '';
    return {
      cells: [
        { text: name },
        timeCell(mean),
        { text: `±${formatPercent(rme)}`, value: rme },
        countCell(opsPerSecond),
        { text: relative, value: ratio },
        timeCell(p50),
        timeCell(p99),
        countCell(samples),
      ],
    };
  });
  const columns: Column[] = [
    { title: 'Case' },
    { title: 'Mean', hint: 'The time of one iteration' },
    { title: 'Margin', hint: 'The margin of error of the mean' },
    { title: 'Ops/s', hint: 'Iterations a second' },
    { title: 'Relative', hint: 'The mean, as a multiple of the fastest case' },
    { title: 'p50', breaks: true },
    { title: 'p99' },
    { title: 'Samples' },
  ];
  return withoutIdleColumns({ columns, rows });
}

/** Why cases failed, why they may show no timers, and what the timers themselves cost. */
export function caseNotes({ cases, timerCost }: Benchmark, most: number): string[] {
  const notes = cases
    .filter(({ error }) => error !== undefined)
    .slice(0, most)
    .map(({ name, error }) => `${name} failed: ${textOf(error) || preview(error, 500)}`);
  const timed = cases.filter(({ error, timerPairs, mean }) => error === undefined && timerPairs > 0 && mean > 0);
  if (timed.length === 0 && cases.some(({ error, timerPairs }) => error === undefined && timerPairs === 0)) {
    notes.push(NO_TIMERS);
  }
  if (timerCost >= 0) {
    const share = timed.reduce(
      (largest, { timerPairs, mean }) => Math.max(largest, (timerPairs * timerCost) / mean),
      0,
    );
    const part =
      timed.length > 0
        ? ` That is included above, and is at most ${formatPercent(Math.ceil(share * 1000) / 10)} of an iteration.`
        : '';
    notes.push(`Starting and stopping a timer costs ${formatDuration(timerCost)}.${part}`);
  }
  return notes;
}
