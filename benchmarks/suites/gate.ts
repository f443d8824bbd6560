import { execFile } from 'node:child_process';
import { mkdtempSync, readFileSync, rmSync } from 'node:fs';
import { availableParallelism, tmpdir } from 'node:os';
import { join } from 'node:path';
import { promisify } from 'node:util';
import { Worker } from 'node:worker_threads';
import type { Profile } from 'splitwatch/formatters';
import { figureOf, median, type Suite, type Work } from '../suite.ts';
import { LAUNCHERS, program, RUN } from './unchanged/launchers.ts';

const PROGRAMS = ['prettier', 'typescript', 'worker', 'postgres', 'express'];

/** A program's runs: 20 unchanged, and 5 each at 1.2 and at 1.5 times as slow. */
type Runs = Record<'unchanged' | 'slightly' | 'clearly', Profile[]>;
type Pair = [before: Profile[], after: Profile[]];

const fiveFrom = (profiles: Profile[], start: number): Profile[] => profiles.slice(start, start + 5);
const each = (count: number, pair: (index: number) => Pair): Pair[] =>
  Array.from({ length: count }, (_, index) => pair(index));

/** Each figure is the share of its pairs that fail the gate. */
const CHECKS: Record<string, { threshold: number; shouldFail: boolean; pairs(runs: Runs): Pair[] }> = {
  'one a side at 25%, unchanged': {
    threshold: 25,
    shouldFail: false,
    pairs: ({ unchanged }) =>
      each(10, (at) => [unchanged.slice(2 * at, 2 * at + 1), unchanged.slice(2 * at + 1, 2 * at + 2)]),
  },
  'one a side at 25%, 1.5 times slower': {
    threshold: 25,
    shouldFail: true,
    pairs: ({ unchanged, clearly }) => each(5, (at) => [unchanged.slice(15 + at, 16 + at), clearly.slice(at, at + 1)]),
  },
  'five a side at 10%, unchanged': {
    threshold: 10,
    shouldFail: false,
    pairs: ({ unchanged }) => each(10, (at) => [fiveFrom(unchanged, at), fiveFrom(unchanged, at + 5)]),
  },
  'five a side at 10%, 1.2 times slower': {
    threshold: 10,
    shouldFail: true,
    pairs: ({ unchanged, slightly }) => each(4, (at) => [fiveFrom(unchanged, 5 * at), slightly]),
  },
};

const SPREAD = 'standard deviation of unchanged runs';

/** How much the same work varies on this machine, in percent. No gate can see a change that is not well above it. */
function spreadOf({ unchanged }: Runs): number {
  const mean = (values: number[]): number => values.reduce((sum, value) => sum + value, 0) / values.length;
  const durations = unchanged.map(({ duration }) => duration);
  return 100 * Math.sqrt(mean(durations.map((duration) => (duration / mean(durations) - 1) ** 2)));
}

/** Keeps a core busy for three quarters of the time, in bursts of up to three seconds. */
const BURSTS = `for (;;) {
  for (const end = Date.now() + Math.random() * 3000; Date.now() < end; );
  Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, Math.random() * 1000);
}`;

async function record(name: string, folder: string): Promise<Runs> {
  const repeat = async (count: number, slowdown: number): Promise<Profile[]> => {
    const args = [...LAUNCHERS[RUN](), '--repeat', String(count), '-o', folder, program(`gate/${name}.cjs`)];
    await promisify(execFile)(process.execPath, args, { env: { ...process.env, SLOWDOWN: String(slowdown) } });
    return Array.from({ length: count }, (_, at) =>
      JSON.parse(readFileSync(join(folder, `run-${at + 1}.profile.json`), 'utf8')),
    );
  };
  const [first, slightly, second] = [await repeat(10, 1), await repeat(5, 1.2), await repeat(10, 1)];
  return { unchanged: [...first, ...second], slightly, clearly: await repeat(5, 1.5) };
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
