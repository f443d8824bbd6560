import { type Figures, figureNames, judge, median, type Suite } from './suite.ts';

/** What one suite gave on one version of Node. */
export interface NodeRun {
  version: string;
  figures: Figures;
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
export function figureTable(suite: Suite, runs: NodeRun[]): string {
  const cell = (rounds: number[] = []): string => {
    const range = rounds.length > 1 ? ` (${figure(Math.min(...rounds))}–${figure(Math.max(...rounds))})` : '';
    return `${figure(median(rounds))}${range}`;
  };
  return table([
    [`${suite.title}, ${suite.unit}`, ...runs.map(heading)],
    ...figureNames(suite).map((name) => [name, ...runs.map((run) => cell(run.figures[name]))]),
  ]);
}

/** It is '' for a suite with no targets. */
export function targetTable({ targets }: Suite, runs: NodeRun[]): string {
  const rows = targets.map((target) => [
    target.label,
    target.atMost !== undefined ? `≤ ${target.atMost}` : target.atLeast !== undefined ? `≥ ${target.atLeast}` : '',
    ...runs.map((run) => {
      const { value, met } = judge(target, run.figures);
      return `${met ? '' : '**missed** '}${value.toFixed(2)}`;
    }),
  ]);
  return rows.length === 0 ? '' : table([['Figure', 'Target', ...runs.map(heading)], ...rows]);
}
