// pnpm bench [suite...] [--rounds N] [--node PATH]... [--write] [--only REGEXP] [--cpu] [--package DIR]
// Each contender runs in a process of its own, on the built package, and the contenders of a suite take turns.
//   --rounds   how often each suite is repeated, in new processes; 3 for most
//   --only     runs only the contenders that match
//   --cpu      measures CPU time, which is steadier on a loaded machine, but leaves out waiting
//   --package  measures another build of splitwatch
import { execFile } from 'node:child_process';
import { mkdirSync, rmSync, symlinkSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { parseArgs, promisify } from 'node:util';
import { INSTALL_POSTGRES, postgresPath, startPostgres } from '@splitwatch/test-support/postgres';
import { installStack } from '@splitwatch/test-support/stack';
import { build } from 'esbuild';
import { runRound } from './round.ts';
import { type Figures, figureNames, narrowed, type Suite } from './suite.ts';
import { suites } from './suites/index.ts';
import { figureTable, type NodeRun, targetTable } from './tables.ts';
import { writeDocs } from './write-docs.ts';

const execute = promisify(execFile);
const built = join(import.meta.dirname, '.build');

const { values, positionals } = parseArgs({
  allowPositionals: true,
  options: {
    rounds: { type: 'string' },
    node: { type: 'string', multiple: true },
    write: { type: 'boolean' },
    only: { type: 'string' },
    cpu: { type: 'boolean' },
    package: { type: 'string' },
  },
});
const names = positionals.length > 0 ? positionals : Object.keys(suites);
const unknown = names.find((name) => !Object.hasOwn(suites, name));
if (unknown !== undefined) throw new Error(`No suite "${unknown}". The suites are ${Object.keys(suites).join(', ')}.`);
if (values.write && (values.only ?? values.package) !== undefined) {
  throw new Error('--write cannot go with --only or --package: the page holds whole suites, on this build.');
}
if (values.rounds !== undefined && !/^[1-9]\d*$/.test(values.rounds)) {
  throw new Error(`--rounds accepts a whole number from 1; got "${values.rounds}".`);
}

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
rmSync(link, { force: true });
symlinkSync(resolve(values.package ?? join(import.meta.dirname, '..')), link, 'junction');

async function runOn(node: string, name: string, suite: Suite, env: NodeJS.ProcessEnv): Promise<NodeRun> {
  const figures: Figures = Object.fromEntries(figureNames(suite).map((figure) => [figure, []]));
  for (let round = 0; round < Number(values.rounds ?? suite.rounds ?? 3); round++) {
    const means = await runRound(join(built, 'measure.js'), name, suite, node, env);
    for (const [index, rounds] of Object.values(figures).entries()) rounds.push(means[index] as number);
  }
  return { version: (await execute(node, ['--version'])).stdout.trim().slice(1), figures };
}

async function runSuite(name: string, suite: Suite): Promise<void> {
  for (const stack of suite.stacks ?? []) await installStack(stack);
  const app = suite.app && (await installStack(`large-apps/${suite.app}`));
  const began = performance.now();
  const server = suite.postgres ? await startPostgres() : undefined;
  const env = {
    ...process.env,
    BENCH_POSTGRES: server?.url,
    BENCH_CPU: values.cpu ? '1' : undefined,
  };
  const runs: NodeRun[] = [];
  try {
    if (app) await execute('npm', ['run', 'seed'], { cwd: app, env: { ...env, DATABASE_URL: server?.url, PORT: '0' } });
    for (const node of [process.execPath, ...(values.node ?? [])]) runs.push(await runOn(node, name, suite, env));
  } finally {
    await server?.stop();
  }
  const took = `The suite "${name}" took ${Math.round((performance.now() - began) / 1000)} s.\n`;
  console.log([figureTable(suite, runs), targetTable(suite, runs), took].filter(Boolean).join('\n\n'));
  if (values.write) writeDocs(name, suite, runs, values.cpu === true);
}

for (const name of names) {
  const suite = narrowed(suites[name] as Suite, new RegExp(values.only ?? ''));
  if (suite.postgres && !postgresPath) console.log(`Skipped the suite "${name}". To run it: ${INSTALL_POSTGRES}\n`);
  else if (Object.keys(suite.contenders).length === 0) console.log(`No contender of "${name}" matches --only.\n`);
  else await runSuite(name, suite);
}
