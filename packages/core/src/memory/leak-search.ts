import type { StackFrame } from '../sampling/stack-frame.ts';
import type { Account } from './allocation-meter.ts';
import { CallerProbe } from './caller-probe.ts';
import { isBeyondWarmUp, isEnough } from './enough.ts';
import {
  type Growth,
  growthOfBuffers,
  hasLevelledOff,
  isTurnover,
  keptAt,
  type Reading,
  spansOf,
  steadyGrowth,
} from './growth.ts';
import type { AllocationSite } from './heap-profile.ts';
import { innerOf, type Keeper, keepersOf, startOf, together } from './keepers.ts';
import type { SampleClock } from './sample-clock.ts';

/** Memory that keeps growing. */
export interface Leak {
  growth: Growth;
  /** Undefined for Buffers. */
  frame: StackFrame | undefined;
  filedUnder: StackFrame[];
  /** The function inside a package that allocated most of it for `frame`. */
  inner: StackFrame | undefined;
  /** No one function grew enough, and `frame` is only the largest of many. */
  isSpread: boolean;
  /** The route or job for which it grows. Null means work outside any scope. */
  label: string | null | undefined;
}

const MOST_LEAKS = 3;
const MOST_SUSPECTS = 10;
const MOST_READINGS = 12;
/** A probe holds a large app up for some tenths of a second, so a server's suspect must be a fifth of the way to a finding. */
const PROBE_AHEAD = 5;

/** Compares each reading with the earlier ones, and keeps the list of what is growing. */
export class LeakSearch {
  leaks: Leak[] = [];
  /** So many of the latest readings showed no steady growth, not even too little for a finding. */
  calmReadings = 0;
  readonly clock: SampleClock;
  #readings: Reading[] = [];
  #mayProbe = true;
  readonly #probes = new Map<StackFrame, CallerProbe>();
  readonly #before: Map<StackFrame, number> | undefined;
  readonly #runningAccount: () => Account | undefined;

  /** `before` has the bytes that each function had allocated by now, if those were sampled. */
  constructor(
    clock: SampleClock,
    runningAccount: () => Account | undefined,
    before: Map<StackFrame, number> | undefined,
  ) {
    this.clock = clock;
    this.#before = before;
    this.#runningAccount = runningAccount;
  }

  get hasSuspects(): boolean {
    return this.calmReadings === 0;
  }

  /** With `isLast`, the program may have let go of everything on its way out, which does not disprove a leak. */
  add(now: Reading, sites: AllocationSite[], isLast: boolean): void {
    // A breakpoint slows its function down. With no route to learn, it only serves to undo inlining until the next reading.
    if (now.scopes === 0) for (const probe of this.#probes.values()) probe.stop();
    // Start-up is no part of the growth that comes with requests or jobs.
    if (now.scopes > 0) this.#readings = this.#readings.filter(({ scopes }) => scopes > 0);
    const earlier = this.#readings;
    const keepers = keepersOf(sites);
    const suspects: Leak[] = [];
    const fullCaches: StackFrame[] = [];
    const growthOf = (keeper: Keeper, functions: StackFrame[]): Growth | undefined => {
      const spans = spansOf(keeper, earlier, now);
      const growth = steadyGrowth(keeper, spans, this.clock);
      if (growth === undefined || !isTurnover(growth, spans, this.#allocatedBefore(keeper, functions))) return growth;
      fullCaches.push(keeper.frame);
      return undefined;
    };
    for (const keeper of keepers.slice(0, MOST_SUSPECTS)) {
      // Not the callers that it was inlined into, whose garbage would pass for the filling of a cache.
      const growth = growthOf(keeper, [keeper.frame]);
      if (growth === undefined || (isVague(keeper) && !isBeyondWarmUp(growth))) continue;
      const isWorthProbing = now.scopes > 0 ? isEnough(growth, PROBE_AHEAD) : this.hasSuspects || isEnough(growth);
      suspects.push(this.#leakOf(keeper, growth, isLast || !isWorthProbing));
    }
    const all = suspects.length + fullCaches.length === 0 && keepers.length > 1 ? together(keepers) : undefined;
    const ofAll = all && growthOf(all, all.filedUnder);
    if (all && ofAll && isBeyondWarmUp(ofAll)) suspects.push({ ...this.#leakOf(all, ofAll, true), isSpread: true });
    const growth = growthOfBuffers(earlier, now);
    const nobody = { frame: undefined, filedUnder: [], inner: undefined, isSpread: false };
    if (growth !== undefined) suspects.push({ ...nobody, growth, label: onlyLabel(growth) });

    const found = suspects.filter((leak) => isEnough(leak.growth));
    const isFoundAgain = (old: Leak): boolean =>
      found.some(
        ({ frame, filedUnder }) => frame === old.frame || filedUnder.some((one) => old.filedUnder.includes(one)),
      );
    const lasting = this.leaks.filter(
      (old) =>
        !isFoundAgain(old) &&
        (isLast || !fullCaches.some((frame) => frame === old.frame)) &&
        !this.#isDisproved(old, now, keepers, isLast),
    );
    this.leaks = [...found, ...lasting].sort((a, b) => b.growth.bytes - a.growth.bytes).slice(0, MOST_LEAKS);
    this.calmReadings = suspects.length + fullCaches.length + this.leaks.length > 0 ? 0 : this.calmReadings + 1;
    // The first reading stays, as the longest base line.
    if (earlier.push(now) > MOST_READINGS) earlier.splice(1, 1);
  }

  /** The route or job for which a leak grows, as far as that is known by now. */
  labelOf({ frame, label, isSpread }: Leak): Leak['label'] {
    const probed = frame && !isSpread ? this.#probes.get(frame)?.label : undefined;
    return probed === undefined ? label : probed;
  }

  /** A scope has ended, or some time has passed. */
  betweenScopes(): void {
    for (const probe of this.#probes.values()) probe.next();
  }

  /** Removes its breakpoints, and sets no more. */
  stop(): void {
    this.#mayProbe = false;
    for (const probe of this.#probes.values()) probe.stop();
  }

  /** What some of a keeper's functions, and those that allocate for them, had allocated before the search. */
  #allocatedBefore({ sites }: Keeper, functions: StackFrame[]): number {
    if (this.#before === undefined) return Infinity;
    const own = sites.filter(({ culprit }) => functions.includes(culprit));
    const frames = new Set([...functions, ...own.map(({ frames }) => frames[0] as StackFrame)]);
    return [...frames].reduce((sum, frame) => sum + (this.#before?.get(frame) ?? 0), 0);
  }

  #leakOf(keeper: Keeper, growth: Growth, isUnprobed: boolean): Leak {
    const { frame, filedUnder } = keeper;
    const start = startOf(keeper);
    // Where V8 turns out to have inlined the function, the probe on its caller serves it too.
    const probe = filedUnder.map((one) => this.#probes.get(one)).find((one) => one !== undefined);
    if (probe !== undefined) this.#probes.set(frame, probe);
    else if (this.#mayProbe && !isUnprobed && start !== undefined && this.#probes.size < MOST_SUSPECTS)
      this.#probes.set(frame, new CallerProbe(start, this.#runningAccount));
    return { growth, frame, filedUnder, inner: innerOf(keeper), isSpread: false, label: onlyLabel(growth) };
  }

  #isDisproved(leak: Leak, now: Reading, keepers: Keeper[], isLast: boolean): boolean {
    const { growth, frame } = leak;
    // V8 may have inlined the function since, and filed the latest growth under its caller.
    const filedUnder = [
      ...new Set([...leak.filedUnder, ...(keepers.find((one) => one.frame === frame)?.filedUnder ?? [])]),
    ];
    const kept = (reading: Reading): number => (frame === undefined ? reading.buffers : keptAt(reading, filedUnder));
    const added = kept(now) - kept(growth.to);
    if (added < -growth.bytes / 2) return !isLast;
    return hasLevelledOff(growth, now, added, this.labelOf(leak) ?? undefined);
  }
}

function isVague({ sites, bytes }: Keeper): boolean {
  return sites.reduce((sum, site) => sum + (site.isVague ? site.bytes : 0), 0) > bytes / 2;
}

/** The label of all scopes that ended during some growth, if they had just one. */
function onlyLabel({ from, to }: Growth): string | undefined {
  const ran = [...to.byLabel].filter(([label, count]) => count > (from.byLabel.get(label) ?? 0));
  return ran.length === 1 ? ran[0]?.[0] : undefined;
}
