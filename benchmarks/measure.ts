// One contender of one suite, in a process of its own. It answers each step that the runner asks for.
import { on } from 'node:events';
import { Bench } from 'tinybench';
import type { Step, Suite } from './suite.ts';
import { suites } from './suites/index.ts';

const PER_MILLISECOND = { ns: 1e6, µs: 1e3, ms: 1, MB: 1, '%': 1 };
const WARM_UP_MS = 300;
const SLICE_MS = 50;

// So that `exit` listeners stop the servers of a round that has failed.
process.on('SIGTERM', () => process.exit(1));

const steps = on(process, 'message');
const suite = suites[process.argv[2] as string] as Suite;
const work = await (suite.contenders[process.argv[3] as string] as Suite['contenders'][string])();

let calls = 0;
function run(): unknown {
  calls++;
  return process.env.BENCH_CPU === undefined ? work.run() : inCpuTime();
}

/** On a loaded machine, CPU time is steadier than wall time. It leaves out waiting, and counts V8's own threads. */
async function inCpuTime(): Promise<unknown> {
  const before = process.cpuUsage();
  const result = (await work.run()) as { overriddenDuration?: number } | undefined;
  const { user, system } = process.cpuUsage(before);
  return { overriddenDuration: result?.overriddenDuration ?? (user + system) / 1000 };
}

async function measure(time: number, iterations: number): Promise<number> {
  // A call lasts long enough for the `await` around it not to matter.
  const [task] = await new Bench({ time, iterations, warmup: false, throws: true })
    .add('work', run, { async: true })
    .run();
  if (task?.result.state !== 'completed') throw new Error(`The measurement ended as "${task?.result.state}"`);
  // The mean, not the median, so that garbage collection counts.
  return (task.result.latency.mean / work.operations) * PER_MILLISECOND[suite.unit];
}

async function slice(): Promise<number[]> {
  const before = { calls, cpu: work.cpu?.() ?? 0 };
  const figure = await measure(work.warmUpCalls === 0 ? 0 : SLICE_MS, 1);
  if (work.figures) return work.figures();
  if (!suite.withCpu) return [figure];
  const cpu = (work.cpu?.() ?? 0) - before.cpu;
  return [figure, (cpu / (calls - before.calls) / work.operations) * PER_MILLISECOND[suite.unit]];
}

/** `warm up` answers with the number of warm-up slices that it wants. */
const actions: Record<Step, () => Promise<number[]>> = {
  async 'warm up'() {
    if (work.warmUpCalls !== 0) await measure(WARM_UP_MS, work.warmUpCalls ?? 2);
    return [work.warmUpSlices ?? 0];
  },
  slice,
  async check() {
    await work.check(calls);
    return [];
  },
};

async function serve(): Promise<void> {
  for await (const [step] of steps) {
    const answer = await actions[step as Step]();
    process.send?.(answer);
    if (step === 'check') break;
  }
}

await (work.around?.(serve) ?? serve());
process.disconnect();
