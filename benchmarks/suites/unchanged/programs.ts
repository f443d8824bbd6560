import assert from 'node:assert/strict';
import { spawnSync } from 'node:child_process';
import { cpSync, mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { cpuOf, type Suite, type Work } from '../../suite.ts';
import { CPU_PROF, LAUNCHERS, type Launcher, PLAIN, program, RUN, RUN_MEMORY, stack, TRACER } from './launchers.ts';

const CHILDREN = 200;

/** The shell's `times` ends with the CPU time of all the processes that it waited for, such as `0m1.25s 0m0.30s`. */
function cpuFromTimes(output: string): number {
  const times = [...output.matchAll(/(\d+)m([\d.]+)s/g)].slice(-2);
  assert.equal(times.length, 2, output);
  return times.reduce((sum, [, minutes, seconds]) => sum + Number(minutes) * 60_000 + Number(seconds) * 1000, 0);
}

/** Runs a whole program in a folder of its own. Under `run`, its report must match `reported`. */
export function running(
  launcher: Launcher,
  folder: string,
  command: string[],
  printed: RegExp,
  reported: RegExp,
): Work {
  let cpu = 0;
  const run = (): void => {
    const args = ['-c', '"$@"; times', 'sh', process.execPath, ...LAUNCHERS[launcher](folder), ...command];
    const { stdout, stderr } = spawnSync('sh', args, { cwd: folder, encoding: 'utf8', maxBuffer: 2 ** 26 });
    assert.match(stdout + stderr, printed);
    if (launcher === RUN) assert.match(stderr, reported);
    if (launcher === RUN_MEMORY) assert.match(stderr, /B\sallocated/);
    cpu += cpuFromTimes(stdout);
  };
  return { operations: 1, run, warmUpCalls: 0, cpu: () => cpu, check: () => rmSync(folder, { recursive: true }) };
}

export const newFolder = (): string => mkdtempSync(join(tmpdir(), 'splitwatch-bench-'));

/** prettier checks a copy of some of this repository's source. */
export function checkSource(launcher: Launcher): Work {
  const folder = newFolder();
  cpSync(join(import.meta.dirname, '../../packages/eventlog/src'), folder, { recursive: true });
  const command = [stack('programs/node_modules/prettier/bin/prettier.cjs'), '--check', '**/*.ts'];
  return running(launcher, folder, command, /Code style issues found in \d+ files/, /Hottest functions/);
}

export function startChildren(launcher: Launcher, count: number = CHILDREN): Work {
  const command = [program('many-children.cjs'), String(count)];
  return { ...running(launcher, newFolder(), command, /./, RegExp(`${count} child proc`)), operations: count };
}

function under(launchers: Launcher[], start: (launcher: Launcher) => Work): Suite['contenders'] {
  return Object.fromEntries(launchers.map((launcher) => [launcher, () => start(launcher)]));
}

export const prettier: Suite = {
  title: 'prettier on some hundred files',
  unit: 'ms',
  slices: 2,
  stacks: ['programs', 'tracer'],
  contenders: under([PLAIN, RUN, CPU_PROF, TRACER], checkSource),
  targets: [
    ...[RUN, CPU_PROF, TRACER].map((launcher) => ({ label: `${launcher}: time`, of: launcher, to: PLAIN })),
    { label: `${RUN} ÷ ${CPU_PROF}`, of: RUN, to: CPU_PROF, atMost: 1.15 },
  ],
};

export const children: Suite = {
  title: `One of ${CHILDREN} short child processes`,
  unit: 'ms',
  rounds: 1,
  slices: 2,
  stacks: ['tracer'],
  withCpu: true,
  contenders: under([PLAIN, RUN, CPU_PROF, TRACER], startChildren),
  targets: [RUN, CPU_PROF, TRACER].map((launcher) => ({
    label: `${launcher}: CPU added, ms`,
    of: cpuOf(launcher),
    over: cpuOf(PLAIN),
    atMost: launcher === RUN ? 70 : undefined,
  })),
};
