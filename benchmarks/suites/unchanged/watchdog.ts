import { cpuOf, type Suite, type Work } from '../../suite.ts';
import { DEV, program, RUN } from './launchers.ts';
import { newFolder, running, startChildren } from './programs.ts';
import { underLoad } from './servers.ts';

const CHILDREN = 30;
const [JOB, CHILD, REQUEST] = ['a job under `run`', `one of ${CHILDREN} children`, 'a request under `dev`'] as const;

const WORKLOADS: Record<string, () => Work | Promise<Work>> = {
  [JOB]: () => running(RUN, newFolder(), [program('timers-and-sockets.cjs')], /all steps done/, /Hottest functions/),
  [CHILD]: () => startChildren(RUN, CHILDREN),
  [REQUEST]: () => underLoad(DEV),
};

const without = (name: string): string => `${name}, without`;

/** Each contender has a process of its own, whose environment its programs inherit. */
function withWatchdog(isOn: boolean, start: () => Work | Promise<Work>): typeof start {
  return () => {
    process.env.SPLITWATCH_WATCHDOG = isOn ? '1' : '0';
    return start();
  };
}

export const watchdog: Suite = {
  title: 'What the watchdog and the lines of handles add',
  unit: 'ms',
  rounds: 2,
  slices: 3,
  withCpu: true,
  contenders: Object.fromEntries(
    Object.entries(WORKLOADS).flatMap(([name, start]) => [
      [name, withWatchdog(true, start)],
      [without(name), withWatchdog(false, start)],
    ]),
  ),
  targets: [
    { label: `${JOB}: time`, of: JOB, to: without(JOB), atMost: 1.03 },
    { label: `${JOB}: CPU`, of: cpuOf(JOB), to: cpuOf(without(JOB)) },
    { label: `${CHILD}: CPU added, ms`, of: cpuOf(CHILD), over: cpuOf(without(CHILD)) },
    { label: `${REQUEST}: CPU`, of: cpuOf(REQUEST), to: cpuOf(without(REQUEST)) },
  ],
};
