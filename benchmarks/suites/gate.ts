import { execFile } from 'node:child_process';
import { mkdirSync, mkdtempSync, readFileSync, rmSync } from 'node:fs';
import { availableParallelism, tmpdir } from 'node:os';
import { join } from 'node:path';
import { promisify } from 'node:util';
import { Worker } from 'node:worker_threads';
import type { Profile } from 'splitwatch/formatters';
import { figureOf, median, type Suite, type Work } from '../suite.ts';
import { LAUNCHERS, program, RUN } from './unchanged/launchers.ts';

const PROGRAMS = ['prettier', 'typescript', 'worker', 'postgres', 'express'];

type Pair = [before: Profile[], after: Profile[]];
/** A program's runs, in turns with those of itself, of one 1.2 times as slow, and of one 1.5 times as slow. */
type Runs = Record<'unchanged' | 'slightly' | 'clearly', Pair>;

const each = (count: number, pair: (index: number) => Pair): Pair[] =>
  Array.from({ length: count }, (_, index) => pair(index));

/** `count` pairs with `size` runs a side that took turns. Each pair starts one run later than the last. */
const inTurns = ([before, after]: Pair, count: number, size: number): Pair[] =>
  each(count, (at) => [before.slice(at, at + size), after.slice(at, at + size)]);

const byStart = (runs: Pair): Profile[] => runs.flat().sort((a, b) => a.startedAt.localeCompare(b.startedAt));
const fiveFrom = (profiles: Profile[], start: number): Profile[] => profiles.slice(start, start + 5);

/** Each figure is the share of its pairs that fail the gate. */
const CHECKS: Record<string, { threshold: number; shouldFail: boolean; pairs(runs: Runs): Pair[] }> = {
  'one a side at 25%, unchanged': { threshold: 25, shouldFail: false, pairs: (runs) => inTurns(runs.unchanged, 10, 1) },
  'one a side at 25%, 1.5 times slower': {
    threshold: 25,
    shouldFail: true,
    pairs: (runs) => inTurns(runs.clearly, 5, 1),
  },
  'five in turns at 10%, unchanged': {
    threshold: 10,
    shouldFail: false,
    pairs: (runs) => inTurns(runs.unchanged, 10, 5),
  },
  'five in turns at 10%, 1.2 times slower': {
    threshold: 10,
    shouldFail: true,
    pairs: (runs) => inTurns(runs.slightly, 4, 5),
  },
  'five after five at 10%, unchanged': {
    threshold: 10,
    shouldFail: false,
    pairs: ({ unchanged }) =>
      each(10, (at) => [fiveFrom(byStart(unchanged), 2 * at), fiveFrom(byStart(unchanged), 2 * at + 5)]),
  },
  'five after five at 10%, 1.2 times slower': {
    threshold: 10,
    shouldFail: true,
    pairs: ({ unchanged, slightly }) =>
      each(4, (at) => [fiveFrom(byStart(unchanged), 20 + at), fiveFrom(slightly[1], at)]),
  },
};

const SPREAD = 'standard deviation of unchanged runs';

/** How much the same work varies on this machine, in percent. No gate can see a change that is not well above it. */
function spreadOf({ unchanged }: Runs): number {
  const mean = (values: number[]): number => values.reduce((sum, value) => sum + value, 0) / values.length;
  const durations = unchanged.flat().map(({ duration }) => duration);
  return 100 * Math.sqrt(mean(durations.map((duration) => (duration / mean(durations) - 1) ** 2)));
}

/** Keeps a core busy for three quarters of the time, in bursts of up to three seconds. */
const BURSTS = `for (;;) {
  for (const end = Date.now() + Math.random() * 3000; Date.now() < end; );
  Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, Math.random() * 1000);
}`;

async function record(name: string, folder: string): Promise<Runs> {
  const repeat = async (count: number, slowdown: number): Promise<Pair> => {
    // The programs take their slowdown from the name of the folder that they run in.
    const cwd = join(folder, String(slowdown));
    mkdirSync(cwd, { recursive: true });
    const options = ['--repeat', String(count), '--against', folder, '-o', folder];
    await promisify(execFile)(process.execPath, [...LAUNCHERS[RUN](), ...options, program(`gate/${name}.cjs`)], {
      cwd,
    });
    const read = (side: string): Profile[] =>
      Array.from({ length: count }, (_, at) =>
        JSON.parse(readFileSync(join(folder, side, `run-${at + 1}.profile.json`), 'utf8')),
      );
    return [read('before'), read('after')];
  };
  return { unchanged: await repeat(14, 1), slightly: await repeat(8, 1.2), clearly: await repeat(5, 1.5) };
}

async function gating(busyCores: number): Promise<Work> {
  const { compareProfiles } = await import('splitwatch/formatters');
  const folder = mkdtempSync(join(tmpdir(), 'splitwatch-bench-'));
  const recorded = new Map<string, Runs>();
  const run = async (): Promise<void> => {
    const load = Array.from({ length: busyCores }, () => new Worker(BURSTS, { eval: true }));
    for (const name of PROGRAMS) recorded.set(name, await record(name, folder));
    await Promise.all(load.map((worker) => worker.terminate()));
  };
  const failing = (): number[] =>
    Object.entries(CHECKS).map(([check, { threshold, shouldFail, pairs }]) => {
      const failures = [...recorded].flatMap(([name, runs]) =>
        pairs(runs).map((pair) => {
          const { regressions, summary } = compareProfiles(...pair, { threshold });
          if (regressions > 0 !== shouldFail) console.error(`Wrong for ${name}, ${check}: ${summary}`);
          return regressions > 0;
        }),
      );
      return (100 * failures.filter(Boolean).length) / failures.length;
    });
  const figures = (): number[] => [...failing(), median([...recorded.values()].map(spreadOf))];
  return { operations: 1, warmUpCalls: 0, run, figures, check: () => rmSync(folder, { recursive: true }) };
}

export const gate: Suite = {
  title: 'Comparisons that fail `diff --fail-over`',
  unit: '%',
  rounds: 1,
  slices: 1,
  postgres: true,
  stacks: ['programs'],
  figures: [...Object.keys(CHECKS), SPREAD],
  contenders: { Idle: () => gating(0), Loaded: () => gating(availableParallelism()) },
  targets: ['Idle', 'Loaded'].flatMap((machine) => [
    ...Object.entries(CHECKS).map(([check, { shouldFail }]) => ({
      label: `${figureOf(machine, check)}: % that fail`,
      of: figureOf(machine, check),
      ...(shouldFail ? { atLeast: 100 } : { atMost: 2 }),
    })),
    { label: `${figureOf(machine, SPREAD)}, %`, of: figureOf(machine, SPREAD) },
  ]),
};
