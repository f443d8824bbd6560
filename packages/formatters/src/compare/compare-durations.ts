import { coveredTime } from '@splitwatch/runtime';
import { saneTime } from '../call-tree/call-tree.ts';
import type { Profile } from '../profile.ts';
import { PARTLY_EXPOSED } from './compare-functions.ts';
import type { Change, PartChange } from './comparison.ts';
import type { Context, Suspect } from './context.ts';
import { judge, type Reading } from './noise.ts';
import { align, mapSides, mean, type Run, sum } from './runs.ts';

/** A thread's duration, less what it and the children that it waited for lost to the machine's load. */
function durationReading(run: Run, profile: Profile): Required<Reading> {
  const { cpu, sampled, calls = [], children = [] } = profile;
  const value = saneTime(profile.duration);
  if (!run.isLoadKnown) return { run, value, corrected: value, exposed: saneTime(sampled?.time.running) };
  const waited = Math.min(value, saneTime(cpu?.waited));
  const asleep = Math.max(0, value - waited - saneTime(cpu?.used));
  // Children that ran side by side delayed it only once, and only while it had nothing else to do.
  const covered = coveredTime(children.map(({ start, profile: { duration } }) => ({ start, duration })));
  const lived = sum(children, (child) => child.profile.duration);
  const ofChildren = (part: 'used' | 'waited' | 'waitedOutside'): number =>
    lived > 0 ? (sum(children, (child) => child.profile.cpu?.[part]) / lived) * covered : 0;
  const [childrenUsed, childrenWaited] = [ofChildren('used'), ofChildren('waited') + ofChildren('waitedOutside')];
  const inChildren = Math.min(asleep, childrenUsed + childrenWaited);
  const lost = inChildren > 0 ? (inChildren * childrenWaited) / (childrenUsed + childrenWaited) : 0;
  // A database on the same machine waits for processors too, and nobody tells us how long.
  const inCalls = Math.min(
    asleep - inChildren,
    sum([...calls, ...children.flatMap((child) => child.profile.calls ?? [])], ({ time }) => time),
  );
  const exposed = inCalls + (asleep - inChildren - inCalls) * PARTLY_EXPOSED;
  return { run, value, corrected: value - waited - lost, exposed };
}

export function compareDurations({ sides, threshold }: Context): Change {
  return judge(
    mapSides(sides, (runs) => runs.map((run) => durationReading(run, run.profile))),
    { threshold },
  );
}

/** Workers and child processes, by the summed durations of those with one name. */
export function compareChildren({ sides, threshold }: Context): { children: PartChange[]; suspects: Suspect[] } {
  const aligned = align(
    sides,
    ({ profile }) => profile.children ?? [],
    ({ kind, profile }) => `${kind} ${profile.name}`,
  );
  const suspects: Suspect[] = [];
  const children = aligned.map(({ row: { kind, profile }, rows, isIn }): PartChange => {
    const readings = mapSides(rows, (side) =>
      side.map(({ run, rows }) => {
        const each = rows.map((child) => durationReading(run, child.profile));
        const total = (field: 'value' | 'corrected' | 'exposed'): number => sum(each, (reading) => reading[field]);
        return { run, value: total('value'), corrected: total('corrected'), exposed: total('exposed') };
      }),
    );
    const change = judge(readings, { threshold, among: aligned.length });
    const [before, after] = mapSides(rows, (side) => mean(side, (each) => each.rows.length));
    const several = Math.max(before, after) > 1 ? ', summed over its runs,' : '';
    suspects.push({ kind: 'child', label: `the ${kind} ${profile.name}${several}`, change });
    const status = !isIn[0] ? 'added' : !isIn[1] ? 'removed' : change.status;
    return { kind, name: profile.name, ...change, status, counts: { before, after } };
  });
  return { children, suspects };
}
