import { hasFailed } from '../facts/has-failed.ts';
import type { Profile } from '../profile.ts';
import { allCrashed, mean, type Run, type Sides, wasStopped } from './runs.ts';

const SIDES = ['earlier', 'later'];
/** With more load than this, even the time on a processor grows, as programs push each other out of its caches. */
const OVERLOAD = 2 / 3;

export function isSampled(runs: Run[]): boolean {
  return runs.every(({ threads }) => threads.some(({ sampled }) => sampled !== undefined));
}

function hasFailure({ attributes, routes = [], jobs = [] }: Profile): boolean {
  if ([...routes, ...jobs].some(({ failed }) => failed > 0)) return true;
  return hasFailed(attributes) || Boolean(attributes.exitCode);
}

/** Why the comparison may mislead. */
export function warningsOf(sides: Sides<Run[]>, isSameWork: boolean): string[] {
  const onlyOn = (test: (runs: Run[]) => boolean): string | undefined =>
    test(sides[0]) === test(sides[1]) ? undefined : SIDES[sides.findIndex(test)];
  const sampled = onlyOn(isSampled);
  const failed = onlyOn((runs) => runs.some(({ profile }) => hasFailure(profile)));
  const haveBothThrown = sides.every(allCrashed);
  const stopped = onlyOn((runs) => runs.some(({ profile }) => wasStopped(profile)));
  const isOverloaded = sides.some((runs) => mean(runs, ({ load, isLoadKnown }) => (isLoadKnown ? load : 0)) > OVERLOAD);
  return [
    isOverloaded &&
      'The machine was so busy that the program mostly waited for a processor. Trust only a large change in time.',
    stopped && `A signal ended the program on the ${stopped} side only, so it may not have finished its work.`,
    sampled &&
      `Only the ${sampled} profile was sampled. Sampling slows a program, so its timers may look slower, and functions cannot be compared.`,
    failed && `A run, request or job failed on the ${failed} side only, which may therefore have done less work.`,
    haveBothThrown && 'The program crashed on both sides, so it may not have done the work that you meant to compare.',
    !isSameWork &&
      'The two sides did not get the same requests or jobs. The verdict therefore rests on routes, jobs and findings, and not on totals.',
  ].filter((warning) => typeof warning === 'string');
}
