import { readFileSync, writeFileSync } from 'node:fs';
import { cpus, type } from 'node:os';
import { drawChart } from './chart.ts';
import { figureTable, type NodeRun, targetTable } from './tables.ts';

const page = new URL('../docs/performance.md', import.meta.url);

/** Replaces the marked parts of the performance page, and its chart. */
export function writeDocs(runs: NodeRun[]): void {
  const first = runs[0] as NodeRun;
  const machine = `Measured on ${cpus().length} cores of an ${cpus()[0]?.model.trim()}, under ${type()}.`;
  const parts: Record<string, string> = {
    targets: `${machine}\n\n${targetTable(runs)}`,
    figures: Object.keys(first.results)
      .map((name) => figureTable(name, runs))
      .join('\n\n'),
  };
  const text = readFileSync(page, 'utf8').replace(
    /(<!-- bench:(\w+) -->\n)[\s\S]*?(<!-- \/bench -->)/g,
    (_, start: string, name: string, end: string) => `${start}${parts[name]}\n${end}`,
  );
  writeFileSync(page, text);
  writeFileSync(new URL('../docs/images/performance.svg', import.meta.url), drawChart(first));
}
