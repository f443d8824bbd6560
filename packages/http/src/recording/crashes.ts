// Stores the request that crashes the process. It only listens, so the process ends as it would have.
import { callThrough, type Flow, onUncaught, ownFrame, realTimers } from '@splitwatch/runtime';
import type { Incoming } from '../exchange/exchange.ts';

/** What this file needs of a Visit. None of its methods throws. */
interface Culprit {
  readonly profiler: object;
  readonly request: Incoming;
  readonly flow: Flow | undefined;
  readonly abandoned: boolean;
  noteUncaught(error: unknown, isFatal: boolean): void;
  endInCrash(): void;
}

interface Watched {
  readonly archive: { close(): void };
  readonly core: { flushEnds(): void };
  current(): Culprit | undefined;
}

/** Held weakly, since tests and hot reloading make one profiler after another. */
const watched = new Set<WeakRef<Watched>>();
/** The open requests that had an uncaught error. The app's own handler may exit only some time later. */
const culprits = new Set<Culprit>();
/** The request out of whose flow an error is on its way. */
let escaping: Culprit | undefined;
let isListening = false;

export function watchCrashes(profiler: Watched): void {
  watched.add(new WeakRef(profiler));
  if (isListening) return;
  isListening = true;
  onUncaught(blame);
  process.on('exit', atExit);
}

/** An error that is thrown straight out of a request's flow arrives as uncaught without that flow. */
export function noteEscape(visit: Culprit): void {
  if (visit.abandoned) return;
  escaping = visit;
  realTimers.setImmediate(() => {
    escaping = undefined;
  });
}

/** Runs the app's code in a request's flow. It catches nothing, since a crash shows the line of the last `throw`. */
export const callInVisit = ownFrame((visit: Culprit, work: () => unknown): unknown => {
  let threw = true;
  try {
    const result = callThrough(visit.flow, work);
    threw = false;
    return result;
  } finally {
    if (threw) noteEscape(visit);
  }
});

export function forgetCulprit(visit: Culprit): void {
  culprits.delete(visit);
}

function profilers(): Watched[] {
  for (const reference of watched) if (reference.deref() === undefined) watched.delete(reference);
  return [...watched].flatMap((reference) => reference.deref() ?? []);
}

/** The request of the current async flow, whichever profiler has it. */
export function currentVisit(): Culprit | undefined {
  // Profilers that share a Debug see each other's visits.
  return profilers()
    .find((profiler) => profiler.current()?.profiler === profiler)
    ?.current();
}

function blame(error: unknown, isFatal: boolean): void {
  const visit = currentVisit() ?? escaping;
  if (visit === undefined || visit.abandoned) return;
  culprits.add(visit);
  visit.noteUncaught(error, isFatal);
}

function atExit(code: number): void {
  for (const { archive, core } of profilers()) {
    archive.close();
    core.flushEnds();
  }
  // A handler may also call `process.exit(1)` itself.
  if (code !== 0) currentVisit()?.endInCrash();
  for (const visit of culprits) visit.endInCrash();
}
