// Measures one contender of one suite in this process, checks its output, and prints its figure.
import { Bench } from 'tinybench';
import type { Suite } from './suite.ts';
import { suites } from './suites/index.ts';

const PER_MILLISECOND = { ns: 1e6, µs: 1e3, ms: 1, MB: 1 };

const suite = suites[process.argv[2] as string] as Suite;
const work = await (suite.contenders[process.argv[3] as string] as Suite['contenders'][string])();
const { warmup, measured } = work.calls ?? {};
const bench = new Bench({
  throws: true,
  ...(work.calls
    ? { time: 0, iterations: measured, warmup: warmup !== 0, warmupTime: 0, warmupIterations: warmup }
    : { time: 1000, iterations: 5, warmupTime: 400, warmupIterations: 2 }),
});

let calls = 0;
const run = (): unknown => {
  calls++;
  return work.run();
};
const measure = async (): Promise<void> => {
  // A call lasts long enough for the `await` around it not to matter.
  await bench.add('work', run, { async: true }).run();
  await work.check(calls);
};
await (work.around?.(measure) ?? measure());

const result = bench.tasks[0]?.result;
if (result?.state !== 'completed') throw new Error(`The measurement ended as "${result?.state}"`);
// The mean, not the median, so that garbage collection counts.
process.stdout.write(String((result.latency.mean / work.operations) * PER_MILLISECOND[suite.unit]));
