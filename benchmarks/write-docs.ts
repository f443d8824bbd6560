import { readFileSync, writeFileSync } from 'node:fs';
import { cpus, type } from 'node:os';
import { drawChart } from './chart.ts';
import type { Suite } from './suite.ts';
import { figureTable, type NodeRun, targetTable } from './tables.ts';

const page = new URL('../docs/performance.md', import.meta.url);

/** Puts a suite's results between its marks on the performance page, and draws its chart. Other suites' stay. */
export function writeDocs(name: string, suite: Suite, runs: NodeRun[], inCpuTime: boolean): void {
  const parts = [targetTable(suite, runs)];
  if (suite.listsContenders) parts.push(figureTable(suite, runs));
  if (suite.chart) {
    const image = `images/performance-${name}.svg`;
    writeFileSync(new URL(image, page), drawChart(suite, runs[0] as NodeRun));
    parts.push(`![Each contender's median](${image})`);
  }
  if (inCpuTime) parts.push('Measured in CPU time.');
  const machine = `Measured on ${cpus().length} cores of an ${cpus()[0]?.model.trim()}, under ${type()}.`;
  const text = withResults(readFileSync(page, 'utf8'), 'machine', 'Machine', machine);
  writeFileSync(page, withResults(text, name, suite.title, parts.filter(Boolean).join('\n\n')));
}

/** A suite that has no marks yet gets a section of its own, at the end. */
export function withResults(text: string, name: string, title: string, results: string): string {
  const [open, close] = [`<!-- bench:${name} -->`, '<!-- /bench -->'];
  const start = text.indexOf(open);
  if (start === -1) return `${text}\n## ${title}\n\n${open}\n${results}\n${close}\n`;
  const end = text.indexOf(close, start);
  if (end === -1) throw new Error(`docs/performance.md has ${open} with no ${close} after it.`);
  return `${text.slice(0, start)}${open}\n${results}\n${text.slice(end)}`;
}
