import { cpuOf, type Suite, type Work } from '../../suite.ts';
import { DEV, DEV_MEMORY, type Launcher, program, RUN, RUN_MEMORY } from './launchers.ts';
import { checkSource, newFolder, running } from './programs.ts';
import { listProducts, underLoad } from './servers.ts';

function importRows(launcher: Launcher): Work {
  return running(launcher, newFolder(), [program('import-rows.cjs')], /imported \d+ rows/, /Hottest functions/);
}

const WORKLOADS: [name: string, start: (launcher: Launcher) => Work | Promise<Work>, off: Launcher, on: Launcher][] = [
  ['prettier under `run`', checkSource, RUN, RUN_MEMORY],
  ['an import under `run`', importRows, RUN, RUN_MEMORY],
  ['Vendure under `dev`', listProducts, DEV, DEV_MEMORY],
  ['a small route under `dev`', underLoad, DEV, DEV_MEMORY],
];

const without = (name: string): string => `${name}, without`;

export const recordingMemory: Suite = {
  title: 'What --memory adds',
  unit: 'ms',
  slices: 3,
  postgres: true,
  app: 'vendure',
  stacks: ['programs'],
  withCpu: true,
  contenders: Object.fromEntries(
    WORKLOADS.flatMap(([name, start, off, on]) => [
      [name, () => start(on)],
      [without(name), () => start(off)],
    ]),
  ),
  targets: WORKLOADS.flatMap(([name]) => [
    { label: `${name}: time`, of: name, to: without(name), atMost: 1.25 },
    { label: `${name}: CPU`, of: cpuOf(name), to: cpuOf(without(name)) },
  ]),
};
