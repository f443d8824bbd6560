import assert from 'node:assert/strict';
import { setTimeout as sleep } from 'node:timers/promises';
import type { Profile, Sampled } from 'splitwatch';
import { seededRandom } from '../../random.ts';
import type { Suite, Work } from '../../suite.ts';

const SCOPES = 20;
const STEPS = 6;

/** What a scope's own clock readings say of it, and what sampling says. */
interface Outcome {
  name: string;
  cpu: number;
  waited: number;
  sampled: Sampled;
}

/** Each scope gets a function with a name of its own, so that a sample in the wrong scope shows. */
function planted(name: string): (milliseconds: number) => number {
  const body = `const start = performance.now();
    let sum = 0;
    while (performance.now() - start < milliseconds) for (let index = 0; index < 2000; index++) sum += Math.sqrt(index);
    globalThis.sink = sum;
    return performance.now() - start;`;
  return new Function(`return function ${name}(milliseconds) { ${body} }`)();
}

async function measuring(figure: (outcomes: Outcome[]) => number): Promise<Work> {
  const debug = new (await import('splitwatch')).Debug({ sampling: true });
  const random = seededRandom(1);
  const jobs = Array.from({ length: SCOPES }, (_, index) => ({ name: `work${index}`, work: planted(`work${index}`) }));
  let samples = 0;

  async function job({ name, work }: (typeof jobs)[number]): Promise<Outcome> {
    let [cpu, waited] = [0, 0];
    for (let step = 0; step < STEPS; step++) {
      const start = performance.now();
      await sleep(5 + random() * 200);
      waited += performance.now() - start;
      cpu += work(2 + random() * 10);
    }
    const sampled = (debug.getProfile() as Profile).sampled as Sampled;
    samples += sampled.samples;
    return { name, cpu, waited, sampled };
  }

  const run = async (): Promise<object> => {
    const outcomes = await Promise.all(jobs.map((each) => debug.scope(each.name, () => job(each))));
    return { overriddenDuration: 100 * figure(outcomes) };
  };
  return { operations: 1, run, warmUpCalls: 0, check: (calls) => assert(samples > calls * SCOPES * STEPS) };
}

const sum = (values: number[]): number => values.reduce((all, one) => all + one, 0);
const totalOf = (rows: { function: string; total: number }[], test: (name: string) => boolean): number =>
  sum(rows.filter((row) => test(row.function)).map((row) => row.total));

function cpuError({ name, cpu, sampled }: Outcome): number {
  return Math.abs((totalOf(sampled.functions, (found) => found === name) + sampled.time.gc) / cpu - 1);
}

function waitError({ waited, sampled }: Outcome): number {
  return Math.abs(totalOf(sampled.waits, (found) => found === 'job') / waited - 1);
}

function misplaced(outcomes: Outcome[]): number {
  const wrong = outcomes.map(({ name, sampled }) =>
    totalOf(sampled.functions, (found) => /^work\d/.test(found) && found !== name),
  );
  return sum(wrong) / sum(outcomes.map(({ cpu }) => cpu));
}

const CPU = "Worst error in a function's time";
const WAIT = "Worst error in an await's time";
const WRONG = 'Sampled time in the wrong scope';

export const samplingAccuracy: Suite = {
  title: 'Planted CPU and waits in 20 concurrent scopes',
  unit: '%',
  rounds: 9,
  slices: 1,
  contenders: {
    [CPU]: () => measuring((outcomes) => Math.max(...outcomes.map(cpuError))),
    [WAIT]: () => measuring((outcomes) => Math.max(...outcomes.map(waitError))),
    [WRONG]: () => measuring(misplaced),
  },
  targets: [
    { label: 'Sampled CPU time, worst error in %', of: CPU, atMost: 10 },
    { label: 'Sampled await, worst error in %', of: WAIT, atMost: 10 },
    { label: 'Samples in the wrong scope, in %', of: WRONG, atMost: 2 },
  ],
};
