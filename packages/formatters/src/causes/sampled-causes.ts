import { formatPercent, type Interval } from '@splitwatch/runtime';
import { type Calls, saneTime } from '../call-tree/call-tree.ts';
import { blames, type Charge, mostlyCalling, TimeByKey, waitingByLine } from '../call-tree/callers.ts';
import type { Cause, Profile } from '../profile.ts';
import type { Sampled, Timeline } from '../sampled.ts';

/** Only so many of each kind can be among the largest causes. */
const MOST = 5;
/** A function stands out with this share of the time of all the app's functions. */
const STANDS_OUT = 0.1;
/** Every request waits a little for its socket. */
const UNPLACED = { ms: 10, share: 0.25 };

/** The app's functions, each with the packages that it called; and the packages that ran by themselves. */
function runningCauses(charges: Charge[]): Cause[] {
  return blames(charges, MOST).map(({ who, time: duration, mostlyIn }): Cause => {
    if (typeof who !== 'string') {
      const detail = mostlyIn && mostlyCalling(mostlyIn);
      return { kind: 'function', subject: who.name, duration, location: who.location, detail };
    }
    const detail = mostlyIn && `mostly in ${mostlyIn.name}`;
    return { kind: 'package', subject: who, duration, location: mostlyIn?.location, detail };
  });
}

/** In a large program no one function may stand out, although the app's code as a whole takes most of the time. */
function spreadCause(charges: Charge[], running: Cause[]): Cause[] {
  const files = new TimeByKey<string>();
  for (const { caller, node } of charges) if (caller) files.add(caller.place.replace(/:\d+$/, ''), node.self);
  const ranked = files.ranked();
  const duration = ranked.reduce((sum, { time }) => sum + time, 0);
  const greatest = running.find(({ kind }) => kind === 'function')?.duration ?? 0;
  if (greatest >= duration * STANDS_OUT) return [];
  const busiest = ranked.slice(0, 3).map(({ key, time }) => `${key} (${formatPercent((time / duration) * 100)})`);
  return [{ kind: 'spread', subject: '', duration, detail: `most of all in ${busiest.join(', ')}` }];
}

/** For each node of the tree, the share of its time during which none of the `calls` was open. */
function sharesOutside(calls: readonly Interval[], { node, start, duration }: Timeline): Map<number, number> {
  const sorted = calls.toSorted((a, b) => a.start - b.start);
  const [all, outside] = [new Map<number, number>(), new Map<number, number>()];
  let next = 0;
  let coveredUntil = 0;
  for (const [index, at] of node.entries()) {
    const [from = 0, length = 0] = [start[index], duration[index]];
    const end = from + length;
    let free = 0;
    for (let call = sorted[next]; call !== undefined && call.start < end; call = sorted[++next]) {
      free += Math.max(0, call.start - Math.max(from, coveredUntil));
      coveredUntil = Math.max(coveredUntil, call.start + call.duration);
    }
    free += Math.max(0, end - Math.max(from, coveredUntil));
    all.set(at, (all.get(at) ?? 0) + length);
    outside.set(at, (outside.get(at) ?? 0) + free);
  }
  return new Map(Array.from(all, ([at, time]) => [at, (outside.get(at) ?? 0) / time || 0]));
}

/** The lines at which the scope waited for something other than its calls, which are causes of their own. */
function waitingCauses({ waits, timeline }: Sampled, tree: Calls, calls: readonly Interval[]): Cause[] {
  const shares = calls.length > 0 ? sharesOutside(calls, timeline) : undefined;
  return waitingByLine(tree, ({ index }) => (shares === undefined ? 1 : (shares.get(index) ?? 0)))
    .ranked()
    .slice(0, MOST)
    .map(({ key: { location }, time: duration }) => {
      const { count, text } = waits.find(({ file, line }) => file === location?.file && line === location.line) ?? {};
      return {
        kind: 'await',
        subject: location?.function ?? '',
        duration,
        count,
        location: location && { ...location, text },
      };
    });
}

/**
 * A request's waiting that neither a span nor an await explains. Without it, a report would lead with something small.
 * Other scopes may be idle by design, as the root scope of a server is.
 */
export function unplacedWaiting(
  { sampled, attributes, spans, findings, dropped, duration: whole }: Profile,
  tree: Calls,
): Cause[] {
  const isRequest = typeof attributes.method === 'string' && attributes.stream !== true;
  // An ORM's wait for a connection is in no span.
  if (!isRequest || !sampled || dropped.spans > 0 || findings.some(({ kind }) => kind === 'pool-wait')) return [];
  const least = Math.max(UNPLACED.ms, whole * UNPLACED.share);
  const waits = tree.root.children.filter(({ code }) => code.kind === 'waiting');
  // This spares most requests a walk along their timeline.
  if (waits.reduce((sum, { self }) => sum + self, 0) < least) return [];
  const shares = sharesOutside(spans, sampled.timeline);
  const duration = waits.reduce((sum, { self, index }) => sum + self * (shares.get(index) ?? 0), 0);
  return duration >= least ? [{ kind: 'waiting', subject: '', duration }] : [];
}

/** What a scope's samples blame. `charges` is the running time that is still to be explained, and `calls` are its queries and outgoing calls. */
export function sampledCauses(sampled: Sampled, tree: Calls, charges: Charge[], calls: readonly Interval[]): Cause[] {
  const collection: Cause = { kind: 'gc', subject: '', duration: saneTime(sampled.time.gc) };
  const running = runningCauses(charges);
  return [...running, ...spreadCause(charges, running), ...waitingCauses(sampled, tree, calls), collection];
}
