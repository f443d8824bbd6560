import { groupBy } from '@splitwatch/runtime';
import type { StackFrame } from '../sampling/stack-frame.ts';
import type { AllocationSite, HeapSample } from './heap-profile.ts';

/** A function whose allocations are still alive. */
export interface Keeper {
  frame: StackFrame;
  /** The frames under which V8 has filed them: its own, and those of callers that it was inlined into. */
  filedUnder: StackFrame[];
  sites: AllocationSite[];
  bytes: number;
  /** Oldest first. */
  samples: HeapSample[];
}

/** Only the largest so many are searched for inlining, and only from so many samples on. */
const MOST_KEEPERS = 20;
const LEAST_SAMPLES = 5;
/** This share of a callee's samples must be allocated as its caller's are. A warm-up's are spread over many functions. */
const LEAST_ALIKE = 1 / 3;
/** Inlining comes and goes a few times at most. Two separate leaks would alternate by chance, far more often. */
const MOST_TURNS = { count: 4, ofChance: 0.4 };
/** The pace of samples may change so many times over, since optimised code makes less garbage between them. */
const MOST_PACE = 4;

function keeperOf(filedUnder: StackFrame[], sites: AllocationSite[]): Keeper {
  const samples = sites.flatMap((site) => site.samples).sort((a, b) => a.ordinal - b.ordinal);
  const bytes = sites.reduce((sum, site) => sum + site.bytes, 0);
  return { frame: filedUnder[0] as StackFrame, filedUnder, sites, bytes, samples };
}

/** Several functions as one, which is named after the first. */
export function together(keepers: Keeper[]): Keeper {
  return keeperOf(
    keepers.flatMap(({ filedUnder }) => filedUnder),
    keepers.flatMap(({ sites }) => sites),
  );
}

/** The function that allocated most for a keeper, if that is not the keeper itself. */
export function innerOf({ frame, sites }: Keeper): StackFrame | undefined {
  const { frames, culprit } = sites.reduce((most, site) => (site.bytes > most.bytes ? site : most));
  return frames[0] === culprit || frames[0] === frame ? undefined : frames[0];
}

/** Where a keeper's function starts, in the code as V8 has it. */
export function startOf({ frame, sites }: Keeper): AllocationSite['start'] {
  return sites.find(({ culprit }) => culprit === frame)?.start;
}

function medianGap({ samples }: Keeper): number {
  const gaps = samples.slice(1).map(({ ordinal }, index) => ordinal - (samples[index] as HeapSample).ordinal);
  return gaps.sort((a, b) => a - b)[gaps.length >> 1] as number;
}

/** The median of n random gaps is off by a share of about 1.44 / √n, so twice that error is allowed for. */
function haveOnePace(one: Keeper, other: Keeper): boolean {
  const error = 1.44 * Math.sqrt(1 / one.samples.length + 1 / other.samples.length);
  return Math.abs(Math.log(medianGap(one) / medianGap(other))) < Math.log(MOST_PACE) + 2 * error;
}

/** The sites that allocate as one of `others` does: by themselves, or through the same function. */
function allocatedAlike(sites: AllocationSite[], others: AllocationSite[]): AllocationSite[] {
  const wayOf = ({ frames, isDirect }: AllocationSite): unknown => isDirect || frames[0];
  const ways = new Set(others.map(wayOf));
  return sites.filter((site) => ways.has(wayOf(site)));
}

/**
 * Once V8 has inlined a function, it files that function's allocations under the caller. That shows as one series of
 * samples, at one pace, which passes from the function to its caller.
 */
function isInlinedInto(callee: Keeper, { filedUnder, sites }: Keeper): boolean {
  if (!callee.sites.some(({ frames }) => filedUnder.some((frame) => frames.indexOf(frame) > 0))) return false;
  const caller = keeperOf(filedUnder, allocatedAlike(sites, callee.sites));
  const ofCallee = allocatedAlike(callee.sites, sites).flatMap(({ samples }) => samples);
  if (caller.samples.length < LEAST_SAMPLES || ofCallee.length < callee.samples.length * LEAST_ALIKE) return false;
  const own = new Set(callee.samples);
  const { samples } = together([callee, caller]);
  const turns = samples.filter((sample, index) => own.has(sample) !== own.has(samples[index - 1] ?? sample)).length;
  const byChance = (2 * own.size * caller.samples.length) / samples.length;
  return turns <= Math.max(MOST_TURNS.count, byChance * MOST_TURNS.ofChance) && haveOnePace(callee, caller);
}

/** The functions whose allocations are alive, the largest first. */
export function keepersOf(sites: AllocationSite[]): Keeper[] {
  const byBytes = (a: Keeper, b: Keeper): number => b.bytes - a.bytes;
  const groups = groupBy(sites, ({ culprit }) => culprit);
  const all = Array.from(groups, ([frame, own]) => keeperOf([frame], own)).sort(byBytes);
  const large = all.slice(0, MOST_KEEPERS).filter(({ samples }) => samples.length >= LEAST_SAMPLES);
  const merged = new Set<Keeper>();
  for (const caller of large) {
    const callee = large.find((one) => one !== caller && !merged.has(one) && isInlinedInto(one, caller));
    if (callee === undefined) continue;
    Object.assign(callee, together([callee, caller]));
    merged.add(caller);
  }
  return all.filter((keeper) => !merged.has(keeper)).sort(byBytes);
}
