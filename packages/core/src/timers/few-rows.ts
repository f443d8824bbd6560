import type { Split, TimerRow } from '@splitwatch/formatters';
import type { Run } from './run.ts';

/** The most runs that `rowsOfFew` takes. Its searches and sorts are the plain kind, which is quickest for so few. */
export const FEW_RUNS = 128;

/** For each run, the index of the next run of its row, or 0. For each row, the indexes of its first and last run. */
const nextOfRow = /* @__PURE__ */ new Uint8Array(FEW_RUNS);
const firstOfRow = /* @__PURE__ */ new Uint8Array(FEW_RUNS);
const lastOfRow = /* @__PURE__ */ new Uint8Array(FEW_RUNS);
/** For each row, the first row of its group. For that row, the group's total. */
const groupOfRow = /* @__PURE__ */ new Uint8Array(FEW_RUNS);
const groupTotals = /* @__PURE__ */ new Float64Array(FEW_RUNS);
const sorted = /* @__PURE__ */ new Float64Array(FEW_RUNS);

/**
 * The rows of a few finished runs, given in the order of their starts and of their ends. It gives what a `RowTable`
 * would, without building the sums that let a long scope go on for ever. Most scopes are this short.
 */
export function rowsOfFew(runs: readonly Run[], byEnd: readonly Run[]): TimerRow[] {
  const count = linkRows(runs);
  const rows = new Array<TimerRow>(count);
  for (let index = 0; index < count; index++) {
    const row = rowFrom(runs, byEnd, firstOfRow[index] as number);
    rows[index] = row;
    let leader = 0;
    while ((rows[leader] as TimerRow).group !== row.group) leader++;
    groupOfRow[index] = leader;
    groupTotals[leader] = (leader === index ? 0 : (groupTotals[leader] as number)) + row.total;
  }
  for (let index = 0; index < count; index++) {
    const row = rows[index] as TimerRow;
    if (row.total > 0) row.percent = (row.total / (groupTotals[groupOfRow[index] as number] as number)) * 100;
  }
  return rows;
}

/** Links the runs of each row, and gives the number of rows. */
function linkRows(runs: readonly Run[]): number {
  let count = 0;
  for (let index = 0; index < runs.length; index++) {
    const { name, group } = runs[index] as Run;
    let row = 0;
    for (; row < count; row++) {
      const first = runs[firstOfRow[row] as number] as Run;
      if (first.name === name && first.group === group) break;
    }
    if (row === count) firstOfRow[count++] = index;
    else nextOfRow[lastOfRow[row] as number] = index;
    lastOfRow[row] = index;
    nextOfRow[index] = 0;
  }
  return count;
}

function rowFrom(runs: readonly Run[], byEnd: readonly Run[], first: number): TimerRow {
  let latest = runs[first] as Run;
  let count = 0;
  let total = 0;
  let wall = 0;
  let self = 0;
  let reached = -Infinity;
  let index = first;
  do {
    const run = runs[index] as Run;
    const { start, end } = run;
    const duration = end - start;
    total += duration;
    self += run.selfTime(end);
    if (end > reached || (end === reached && byEnd.indexOf(run) > byEnd.indexOf(latest))) {
      wall += end - Math.max(start, reached);
      reached = end;
      latest = run;
    }
    let place = count++;
    for (; place > 0 && (sorted[place - 1] as number) > duration; place--) sorted[place] = sorted[place - 1] as number;
    sorted[place] = duration;
    index = nextOfRow[index] as number;
  } while (index !== 0);

  const average = total / count;
  let squares = 0;
  for (let place = 0; place < count; place++) squares += ((sorted[place] as number) - average) ** 2;
  const row: TimerRow = {
    group: latest.group,
    name: latest.name,
    count,
    total,
    average,
    percent: 0,
    min: sorted[0] as number,
    max: sorted[count - 1] as number,
    stddev: Math.sqrt(squares / count),
    p50: percentile(50, count),
    p95: percentile(95, count),
    p99: percentile(99, count),
    wall: Math.min(wall, total),
    self,
    switches: latest.detail?.switches?.map((split): Split => ({ ...split })) ?? [],
  };
  const call = (runs[first] as Run).detail?.call;
  if (call !== undefined) row.call = call;
  return row;
}

function percentile(percent: number, count: number): number {
  return sorted[(((percent * count + 99) / 100) | 0) - 1] as number;
}
