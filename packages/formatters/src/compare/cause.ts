import { formatCount, formatDuration } from '@splitwatch/runtime';
import { countCell } from '../view/table.ts';
import type { Change, CountChange } from './comparison.ts';
import type { Suspect } from './context.ts';
import { sum } from './runs.ts';

/** A suspect is the cause if it accounts for this share of a change. */
const MOST = 0.5;
/** The more exactly a kind says what to change, the earlier it is here. */
const KINDS: Suspect['kind'][] = ['call', 'timer', 'child', 'function', 'await', 'library'];
const SEVERAL = { call: 'calls', timer: 'timers', await: 'awaits', child: 'children' } as const;
const CALL_NOUNS = new Map([
  ['query', ['query', 'queries']],
  ['command', ['command', 'commands']],
]);

/** The later time less the earlier, after corrections. */
export function gainOf({ corrected, difference }: Pick<Change, 'corrected' | 'difference'>): number {
  return corrected ? corrected.after - corrected.before : difference;
}

export function at(place: string | undefined): string {
  return place ? `, at ${place}` : '';
}

export function callNoun(call: string, count: number): string {
  return (CALL_NOUNS.get(call) ?? ['HTTP call', 'HTTP calls'])[count === 1 ? 0 : 1] as string;
}

/** `1 query became 30`. */
export function countWords({ call, before, after }: CountChange): string {
  return `${countCell(before).text} ${callNoun(call, before)} became ${countCell(after).text}`;
}

export function timeWords(label: string, { before, after }: Pick<Change, 'before' | 'after'>): string {
  if (before === 0) return `${label} is new, and takes ${formatDuration(after)}`;
  if (after === 0) return `${label} took ${formatDuration(before)}, and is gone`;
  return `${label} went from ${formatDuration(before)} to ${formatDuration(after)}`;
}

/** The suspects that changed as the whole did. One that only took another's place, as after a renaming, is left out. */
function movedWith(suspects: Suspect[], gain: number): Suspect[] {
  const isOneSided = ({ change }: Suspect): boolean => change.before === 0 || change.after === 0;
  const net = new Map<Suspect['kind'], number>();
  for (const { kind, change } of suspects.filter(isOneSided)) net.set(kind, (net.get(kind) ?? 0) + gainOf(change));
  return suspects
    .filter(({ change }) => change.status === (gain > 0 ? 'slower' : 'faster'))
    .filter((suspect) => !isOneSided(suspect) || (net.get(suspect.kind) ?? 0) / gain >= MOST);
}

/** The one suspect that accounts for most of a `gain` in time, which may be negative, if there is one. */
export function mainCause(suspects: Suspect[], gain: number): string | undefined {
  const large = movedWith(suspects, gain).filter(({ change }) => gainOf(change) / gain >= MOST);
  const best = (kind: Suspect['kind']): Suspect | undefined => {
    // The times of functions and children hold those of others, so the innermost is the one with the least.
    const isNested = kind === 'function' || kind === 'child';
    const rank = ({ change }: Suspect): number => (isNested ? change.before + change.after : -Math.abs(gainOf(change)));
    // Of two with the same time, the caller has less time of its own, and so comes later.
    return large.filter((suspect) => suspect.kind === kind).sort((a, b) => rank(a) - rank(b))[0];
  };
  const cause = KINDS.map(best).find((suspect) => suspect !== undefined);
  if (cause === undefined) return undefined;
  const child = cause.kind === 'child' ? undefined : best('child');
  const place = cause.kind === 'call' ? cause.place : (cause.place ?? (best('function') ?? best('await'))?.place);
  return (
    timeWords(cause.label, cause.change) + (child ? `, in ${child.label.replace(/, summed.*/, '')}` : '') + at(place)
  );
}

/** For a change with no main cause: the kind of suspect that accounts for most of it together. */
export function spreadCause(suspects: Suspect[], gain: number): string | undefined {
  const moved = movedWith(suspects, gain).sort((a, b) => Math.abs(gainOf(b.change)) - Math.abs(gainOf(a.change)));
  for (const [kind, several] of Object.entries(SEVERAL)) {
    const ofKind = moved.filter((suspect) => suspect.kind === kind);
    const [first] = ofKind;
    if (first === undefined || sum(ofKind, ({ change }) => gainOf(change) / gain) < MOST) continue;
    return `${formatCount(ofKind.length)} ${several} changed; most of all, ${timeWords(first.label, first.change)}${at(first.place)}`;
  }
  return undefined;
}
