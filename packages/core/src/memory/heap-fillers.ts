// What the command's watchdog uses to say who filled the heap. It needs no option to be on.

import type { Finding } from '@splitwatch/formatters';
import { formatBytes, formatPercent, realTimers, unmetered } from '@splitwatch/runtime';
import { later } from '../sampling/thread/own-timers.ts';
import { CallerProbe } from './caller-probe.ts';
import { findingAbout, throughPackage } from './growth-finding.ts';
import { innerOf, type Keeper, keepersOf, startOf } from './keepers.ts';
import { ThreadMemory } from './thread-memory.ts';

const TICK_MS = 100;
const MOST_FUNCTIONS = 3;
/** A function that holds less of the heap is not named. */
const LEAST_SHARE = 0.03;
/** A full heap gives about so many samples. */
const SAMPLES = 4000;
/** A function that holds this share of the limit is run without inlining for a moment, so that its callees get samples. */
const PROBE = { share: 0.15, ms: 300 };

function filledHeap(keeper: Keeper, used: number, limit: number): Finding {
  const bytes = Math.min(keeper.bytes, used);
  const name = keeper.frame.source.function || 'An anonymous function';
  const before = `${name} allocated ${formatBytes(bytes)}${throughPackage(innerOf(keeper))} that was still held`;
  const after = `. That is ${formatPercent((bytes / used) * 100)} of the ${formatBytes(used)} on the heap at the last look before the process ended. Its limit was ${formatBytes(limit)}.`;
  return { kind: 'filled-heap', ...findingAbout(keeper.frame, before, after), bytes, spans: [] };
}

/** Samples what is kept from now on, in a heap that may grow to `limit` bytes. */
export class HeapFillers {
  readonly #thread = ThreadMemory.ofThread();
  readonly #limit: number;
  #probe: CallerProbe | undefined;
  #probeUntil: number | undefined;

  constructor(limit: number) {
    this.#limit = limit;
    this.#tick();
  }

  /** Runs a full garbage collection. Gives the bytes that are left, and a finding for each function that holds much. */
  read(): { used: number; findings: Finding[] } | undefined {
    return unmetered(() => {
      const read = this.#thread.watch.kept();
      if (read === undefined) return undefined;
      const { profile, used } = read;
      const keepers = keepersOf(profile.sites).filter(({ bytes }) => bytes >= used * LEAST_SHARE);
      this.#undoInlining(keepers[0]);
      return {
        used,
        findings: keepers.slice(0, MOST_FUNCTIONS).map((keeper) => filledHeap(keeper, used, this.#limit)),
      };
    });
  }

  get isProbeOver(): boolean {
    return this.#probe !== undefined && realTimers.now() >= (this.#probeUntil as number);
  }

  /** Lets V8 optimise the largest function again. */
  endProbe(): void {
    this.#probe?.stop();
    this.#probe = undefined;
  }

  #undoInlining(largest: Keeper | undefined): void {
    const start = largest && startOf(largest);
    if (this.#probeUntil !== undefined || !start || largest.bytes < this.#limit * PROBE.share) return;
    this.#probe = new CallerProbe(start, () => undefined);
    this.#probeUntil = realTimers.now() + PROBE.ms;
  }

  #tick(): void {
    later(TICK_MS, () => this.#tick());
    unmetered(() => {
      // The watch is a new one after the option `memory` has been switched off.
      this.#thread.watch.holdToKept(Math.round(this.#limit / SAMPLES));
      this.#thread.watch.forgetConsoleCalls();
    });
  }
}

/** With the option `memory`, reads the heap if that is due. It is for code that never lets a timer fire. */
export function checkForLeaks(): void {
  ThreadMemory.ofThread().check();
}
