// pnpm bench [suite...] [--rounds N] [--node PATH]... [--write]
// Each contender runs in a process of its own, on the built package, and the contenders of a suite take turns.
import { execFile } from 'node:child_process';
import { existsSync, mkdirSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { parseArgs, promisify } from 'node:util';
import { INSTALL_POSTGRES, postgresPath, startPostgres } from '@splitwatch/test-support/postgres';
import { build } from 'esbuild';
import { runRound } from './round.ts';
import type { Results, Suite } from './suite.ts';
import { suites } from './suites/index.ts';
import { figureTable, type NodeRun, targetTable } from './tables.ts';
import { writeDocs } from './write-docs.ts';

const execute = promisify(execFile);
const built = join(import.meta.dirname, '.build');

const { values, positionals } = parseArgs({
  allowPositionals: true,
  options: { rounds: { type: 'string' }, node: { type: 'string', multiple: true }, write: { type: 'boolean' } },
});
const names = positionals.length > 0 ? positionals : Object.keys(suites);
const unknown = names.find((name) => !Object.hasOwn(suites, name));
if (unknown !== undefined) throw new Error(`No suite "${unknown}". The suites are ${Object.keys(suites).join(', ')}.`);
if (values.write && positionals.length > 0) throw new Error('--write needs all suites.');

// Compiled first, since running under tsx would slow every contender, each by another amount.
await build({
  entryPoints: ['measure.ts', 'http-load.ts'].map((file) => join(import.meta.dirname, file)),
  outdir: built,
  bundle: true,
  packages: 'external',
  tsconfigRaw: {},
  platform: 'node',
  format: 'esm',
  sourcemap: true,
});

// There, `splitwatch` is the built package, as for a user.
const link = join(built, 'node_modules/splitwatch');
mkdirSync(join(built, 'node_modules'), { recursive: true });
if (!existsSync(link)) symlinkSync(join(import.meta.dirname, '..'), link, 'junction');

async function runSuite(node: string, name: string, env: NodeJS.ProcessEnv): Promise<Results[string]> {
  const suite = suites[name] as Suite;
  const contenders = Object.keys(suite.contenders);
  const figures: Results[string] = Object.fromEntries(contenders.map((contender) => [contender, []]));
  for (let round = 0; round < Number(values.rounds ?? suite.rounds ?? 5); round++) {
    const means = await runRound(join(built, 'measure.js'), name, node, { ...process.env, ...env });
    for (const [index, contender] of contenders.entries()) figures[contender]?.push(means[index] as number);
  }
  return figures;
}

const runs: NodeRun[] = [];
for (const node of [process.execPath, ...(values.node ?? [])]) {
  const run: NodeRun = { version: (await execute(node, ['--version'])).stdout.trim().slice(1), results: {} };
  runs.push(run);
  for (const name of names) {
    if (name === 'postgres' && !postgresPath) {
      console.log(`Skipped the suite "postgres". To run it: ${INSTALL_POSTGRES}\n`);
      continue;
    }
    const server = name === 'postgres' ? await startPostgres() : undefined;
    try {
      run.results[name] = await runSuite(node, name, { BENCH_POSTGRES: server?.url });
    } finally {
      await server?.stop();
    }
    console.log(`${figureTable(name, [run])}\n`);
  }
}
console.log(targetTable(runs));
if (values.write) writeDocs(runs);
