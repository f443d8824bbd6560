import { judge, median, type Results, type Suite } from './suite.ts';
import { suites } from './suites/index.ts';

export interface NodeRun {
  version: string;
  results: Results;
}

export function figure(value: number): string {
  return value.toLocaleString('en-US', { maximumSignificantDigits: 3 });
}

/** Markdown that reads well in a terminal too. */
function table(rows: string[][]): string {
  const widths = (rows[0] as string[]).map((_, column) => Math.max(...rows.map((row) => row[column]?.length ?? 0)));
  const line = (cells: string[]): string =>
    `| ${cells.map((cell, column) => cell[column === 0 ? 'padEnd' : 'padStart'](widths[column] as number)).join(' | ')} |`;
  const rule = widths.map((width, column) => '-'.repeat(width - 1) + (column === 0 ? '-' : ':'));
  return [rows[0] as string[], rule, ...rows.slice(1)].map(line).join('\n');
}

const heading = (run: NodeRun): string => `Node ${run.version}`;

/** Each contender's median, and its range over the rounds. */
export function figureTable(name: string, runs: NodeRun[]): string {
  const { title, unit, contenders } = suites[name] as Suite;
  const cell = (rounds: number[] = []): string => {
    const range = rounds.length > 1 ? ` (${figure(Math.min(...rounds))}–${figure(Math.max(...rounds))})` : '';
    return `${figure(median(rounds))}${range}`;
  };
  return table([
    [`${title}, ${unit}`, ...runs.map(heading)],
    ...Object.keys(contenders).map((contender) => [
      contender,
      ...runs.map((run) => cell(run.results[name]?.[contender])),
    ]),
  ]);
}

export function targetTable(runs: NodeRun[]): string {
  const rows = Object.keys(runs[0]?.results ?? {}).flatMap((name) =>
    (suites[name] as Suite).targets.map((target) => [
      target.label,
      target.atMost === undefined ? `≥ ${target.atLeast}` : `≤ ${target.atMost}`,
      ...runs.map((run) => {
        const { value, met } = judge(target, run.results[name] as Results[string]);
        return `${met ? '' : '**missed** '}${value.toFixed(2)}`;
      }),
    ]),
  );
  return table([['Figure', 'Target', ...runs.map(heading)], ...rows]);
}
