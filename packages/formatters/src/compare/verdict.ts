import { clamp, formatCount, formatDuration, formatPercent } from '@splitwatch/runtime';
import { at, callNoun, countWords, gainOf, mainCause, spreadCause, timeWords } from './cause.ts';
import type { ComparedScope } from './compare-scopes.ts';
import type { TimerSuspect } from './compare-timers.ts';
import type { Change, Comparison, CountChange, FindingChange, PartChange } from './comparison.ts';
import { type Context, placeOf, type Suspect } from './context.ts';
import { passes } from './noise.ts';
import { allCrashed } from './runs.ts';

/** A change in the number of calls is not the cause of one in time if the calls' own time accounts for less. */
const LEAST_SHARE_OF_CALLS = 0.1;
/** Measured noise above this percentage, and above twice the threshold, could hide a change that matters. */
const MOST_NOISE = 25;
/** A correction goes untold if it is less than half of the change, within these shares of the time. */
const UNTOLD = [0.03, 0.15] as const;

type Direction = 'slower' | 'faster';
type Time = Omit<Change, 'status'>;
type Verdict = Pick<Comparison, 'verdict' | 'summary'>;

/** What a verdict is drawn from. It holds only what can be compared fairly. */
export interface Evidence {
  context: Context;
  duration: Change | undefined;
  scopes: ComparedScope[];
  /** The timers, children and sums whose own change is enough for a verdict. */
  parts: { label: string; change: Time & { status: string } }[];
  running: Change | undefined;
  counts: CountChange[];
  findings: FindingChange[];
  newLoops: FindingChange[];
  failedCases: string[];
  suspects: Suspect[];
  calls: TimerSuspect[];
}

function figuresOf(change: Time): [number, number] {
  const { before, after } = change.corrected ?? change;
  return [before, after];
}

/** The times as they were measured, unless the corrections make them tell another story. */
function toTell(label: string, change: Time): [label: string, times: { before: number; after: number }] {
  const { before, after, corrected = change } = change;
  const [plain, adjusted] = [Math.log(after / before), Math.log(corrected.after / corrected.before)];
  const differs = Math.abs(plain - adjusted) > clamp(Math.abs(adjusted) / 2, ...UNTOLD);
  return differs ? [`${label}, once corrected,`, corrected] : [label, change];
}

/** `7.5 times slower`. */
function timesWords(change: Time, direction: Direction): string {
  const [, { before, after }] = toTell('', change);
  const times = direction === 'slower' ? after / before : before / after;
  if (!Number.isFinite(times)) return `much ${direction}`;
  const shown = times < 10 ? Number(times.toFixed(times < 1.1 ? 2 : 1)) : formatCount(times);
  return `${shown} times ${direction}`;
}

/** `1 query became 30, at orders.ts:12`. */
function countCause({ context, findings, calls }: Evidence, count: CountChange, scope?: ComparedScope): string {
  const isMore = count.status === 'more';
  const loop = findings.find(
    ({ status, finding }) =>
      status === (isMore ? 'new' : 'gone') && finding.kind === 'n-plus-one' && finding.call === count.call,
  );
  const [call] = calls
    .filter((each) => each.call === count.call)
    .sort((a, b) => (b.addedRuns - a.addedRuns) * (isMore ? 1 : -1));
  return (
    countWords(count) + at(scope?.loops[isMore ? 1 : 0] ?? placeOf(context, loop?.finding.location) ?? call?.place)
  );
}

/** Why a time changed: that of the whole, of a part, or of one request to a route. */
function causeOf(evidence: Evidence, change: Time, scope?: ComparedScope): string | undefined {
  const { suspects, running } = evidence;
  const gain = gainOf(change);
  const counts = scope ? [scope.change.queries ?? []].flat() : evidence.counts;
  const shareOf = ({ time }: CountChange): number => (time.after - time.before) / gain;
  const [count] = counts
    .filter(({ status }) => status === (gain > 0 ? 'more' : 'fewer'))
    .sort((a, b) => shareOf(b) - shareOf(a));
  const inAll = gain * (scope?.change.counts.after ?? 1);
  const main = mainCause(suspects, inAll);
  if (count && (main === undefined || shareOf(count) >= LEAST_SHARE_OF_CALLS))
    return countCause(evidence, count, scope);
  const found = main ?? spreadCause(suspects, inAll);
  if (found !== undefined) return found;
  const slowCalls = counts.find((each) => shareOf(each) >= 0.5);
  if (slowCalls) return timeWords(`the time in ${callNoun(slowCalls.call, 2)}`, slowCalls.time);
  return running && gainOf(running) / inAll >= 0.5
    ? `${timeWords(...toTell('the running time', running))}, in no one function`
    : undefined;
}

function largest<T>(
  items: T[],
  direction: Direction,
  changeOf: (item: T) => Time & { status: string; counts?: PartChange['counts'] },
): T | undefined {
  const size = (item: T): number => Math.abs(gainOf(changeOf(item))) * (changeOf(item).counts?.after ?? 1);
  return items.filter((item) => changeOf(item).status === direction).sort((a, b) => size(b) - size(a))[0];
}

function byDuration(evidence: Evidence, direction: Direction): string | undefined {
  const { duration } = evidence;
  if (duration?.status !== direction) return undefined;
  const cause =
    causeOf(evidence, duration) ??
    `${timeWords(...toTell('the duration', duration))}, and no recorded part explains it`;
  return `${timesWords(duration, direction)}: ${cause}`;
}

function byScope(evidence: Evidence, direction: Direction): string | undefined {
  const scope = largest(evidence.scopes, direction, ({ change }) => change);
  if (scope === undefined) return undefined;
  const { change } = scope;
  const cause =
    causeOf(evidence, change, scope) ?? timeWords(change.kind === 'job' ? 'one job' : 'one request', change);
  return `${change.name} is ${timesWords(change, direction)}: ${cause}`;
}

/** A route that accounts for most of the whole's change says more than the whole does. */
function byClock(evidence: Evidence, direction: Direction): string | undefined {
  const { duration, scopes } = evidence;
  const top = largest(scopes, direction, ({ change }) => change)?.change;
  const isScopeMost = top && duration && (gainOf(top) * top.counts.after) / gainOf(duration) >= 0.5;
  return (isScopeMost ? undefined : byDuration(evidence, direction)) ?? byScope(evidence, direction);
}

function byPart(evidence: Evidence, direction: Direction): string | undefined {
  const part = largest(evidence.parts, direction, ({ change }) => change);
  if (part === undefined) return undefined;
  const cause = causeOf(evidence, part.change) ?? timeWords(part.label, part.change);
  return `${direction === 'slower' ? 'Slower' : 'Faster'} in one part: ${cause}`;
}

function byCount(evidence: Evidence, status: 'more' | 'fewer'): string | undefined {
  const scope = evidence.scopes.find(({ change }) => change.queries?.status === status);
  if (scope) return `in ${scope.change.name}, ${countCause(evidence, scope.change.queries as CountChange, scope)}`;
  const count = evidence.counts.find((each) => each.status === status && each.call !== 'http');
  return count && countCause(evidence, count);
}

function byLoop({ newLoops: [loop], context }: Evidence): string | undefined {
  if (loop === undefined) return undefined;
  const { count, call = 'query', location } = loop.finding;
  return `a new N+1${count ? ` of ${formatCount(count)} ${callNoun(call, count)}` : ''}${at(placeOf(context, location))}`;
}

/** A program that crashes early would otherwise pass as faster. */
function byCrash({ context: { sides } }: Evidence): string | undefined {
  return allCrashed(sides[1]) && !allCrashed(sides[0]) ? 'Counts as slower: the program now crashes' : undefined;
}

/** Says why, if a time seems to have changed but the noise is as large, or if the noise could hide a large change. */
function doubt({ duration, scopes, context: { threshold } }: Evidence): string | undefined {
  // A route that takes little of the time always looks noisy, so only the one that takes most is asked.
  const [top] = scopes
    .map(({ change }) => change)
    .filter(({ status }) => status === 'unchanged')
    .sort((a, b) => b.after * b.counts.after - a.after * a.counts.after);
  const [label, change] = duration ? ['the duration', duration] : [top?.name, top];
  if (label === undefined || change === undefined) return undefined;
  const [before] = figuresOf(change);
  const isWide = !change.noiseAssumed && change.noise * 100 > before * Math.max(MOST_NOISE, 2 * threshold);
  if (!isWide && !passes(figuresOf(change), threshold)) return undefined;
  const noise = before > 0 ? formatPercent((change.noise / before) * 100) : formatDuration(change.noise);
  return `${timeWords(...toTell(label, change))}, and ${change.noiseAssumed ? 'the assumed noise is' : 'the noise is'} ${noise}`;
}

/** The one verdict, and the sentence that gives its cause. */
export function verdictOf(evidence: Evidence): Verdict {
  const { failedCases, duration } = evidence;
  const more = byCount(evidence, 'more') ?? byLoop(evidence);
  const faster = byClock(evidence, 'faster');
  const slower =
    byCrash(evidence) ??
    (failedCases.length > 0 ? `Counts as slower: the case "${failedCases[0]}" failed` : undefined) ??
    byClock(evidence, 'slower') ??
    (more && `Counts as slower, whatever the clock says: ${more}`) ??
    // A part may well take longer in a whole that has become faster.
    (duration?.status === 'faster' ? undefined : byPart(evidence, 'slower'));
  if (slower !== undefined) return { verdict: 'slower', summary: slower };
  const [noisy, fewer] = [doubt(evidence), byCount(evidence, 'fewer')];
  // A faster part is no gain if the whole may have become slower.
  const better = faster ?? (noisy && duration && gainOf(duration) > 0 ? undefined : byPart(evidence, 'faster'));
  if (better !== undefined) return { verdict: 'faster', summary: better };
  if (noisy) return { verdict: 'too noisy', summary: `Too noisy to tell: ${noisy}${fewer ? `; but ${fewer}` : ''}` };
  const times = duration && duration.before > 0 ? `: ${timeWords(...toTell('the duration', duration))}` : '';
  return { verdict: 'no change', summary: fewer ? `No change in time, but ${fewer}` : `No change${times}` };
}
