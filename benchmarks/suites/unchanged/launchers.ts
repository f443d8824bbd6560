import { join } from 'node:path';

// These paths hold in the compiled benchmarks, which lie in benchmarks/.build.
export const stack = (...path: string[]): string => join(import.meta.dirname, '../../stacks', ...path);
export const program = (name: string): string => join(import.meta.dirname, '../programs', name);
const splitwatchCommand = (): string => join(import.meta.dirname, 'node_modules/splitwatch/dist/cli.js');

export const PLAIN = 'plain Node';
export const CPU_PROF = '`node --cpu-prof`';
export const TRACER = 'OpenTelemetry';
export const DEV = '`splitwatch dev`';
export const RUN = '`splitwatch run`';
export const DEV_MEMORY = '`splitwatch dev --memory`';
export const RUN_MEMORY = '`splitwatch run --memory`';

/** For each way to start a program, what comes between `node` and the script. `folder` takes what it writes. */
export const LAUNCHERS = {
  [PLAIN]: () => [],
  [CPU_PROF]: (folder) => ['--cpu-prof', `--cpu-prof-dir=${folder}`],
  [TRACER]: () => ['--require', stack('tracer/trace.cjs')],
  [DEV]: () => [splitwatchCommand(), 'dev'],
  [RUN]: () => [splitwatchCommand(), 'run'],
  [DEV_MEMORY]: () => [splitwatchCommand(), 'dev', '--memory'],
  [RUN_MEMORY]: () => [splitwatchCommand(), 'run', '--memory'],
} satisfies Record<string, (folder: string) => string[]>;

export type Launcher = keyof typeof LAUNCHERS;

export const isDev = (launcher: Launcher): boolean => launcher === DEV || launcher === DEV_MEMORY;
