// What the command's watchdog uses to say who filled the heap. It needs no option to be on.

import type { Finding } from '@splitwatch/formatters';
import { formatBytes, formatPercent, realTimers, unmetered } from '@splitwatch/runtime';
import { stopInlining } from '../sampling/cpu/inlining.ts';
import { later } from '../sampling/thread/own-timers.ts';
import { CallerProbe } from './caller-probe.ts';
import { findingAbout, throughPackage } from './growth-finding.ts';
import { oldBytes } from './heap-watch.ts';
import { innerOf, type Keeper, keepersOf, startOf } from './keepers.ts';
import { ThreadMemory } from './thread-memory.ts';

const TICK_MS = 100;
const MOST_FUNCTIONS = 3;
/** A function that holds less of the heap is not named. */
const LEAST_SHARE = 0.03;
/** A full heap gives about so many samples. */
const SAMPLES = 4000;
/** A function that holds this share of the limit is run without inlining for a moment, so that its callees get samples. */
const UNINLINED = { share: 0.15, ms: 300 };
/** From this share of the limit on, no debugger of ours is attached: V8 would raise the limit for it, and pause. */
const NO_DEBUGGER_FROM = 0.3;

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
  #inlineAgain: (() => void) | undefined;
  #inlineAgainAt: number | undefined;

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
      if (used >= this.#limit * NO_DEBUGGER_FROM) this.#thread.watch.search?.stop();
      this.#undoInlining(keepers[0]);
      return {
        used,
        findings: keepers.slice(0, MOST_FUNCTIONS).map((keeper) => filledHeap(keeper, used, this.#limit)),
      };
    });
  }

  get mayInlineAgain(): boolean {
    return this.#inlineAgain !== undefined && realTimers.now() >= (this.#inlineAgainAt as number);
  }

  inlineAgain(): void {
    this.#inlineAgain?.();
    this.#inlineAgain = undefined;
  }

  #undoInlining(largest: Keeper | undefined): void {
    const start = largest && startOf(largest);
    if (this.#inlineAgainAt !== undefined || !start || largest.bytes < this.#limit * UNINLINED.share) return;
    // Setting a breakpoint drops a function's optimised code.
    const optimiseAnew = (): void => new CallerProbe(start, () => undefined).stop();
    const allowInlining = stopInlining();
    optimiseAnew();
    this.#inlineAgainAt = realTimers.now() + UNINLINED.ms;
    this.#inlineAgain = () => {
      allowInlining();
      if (oldBytes() < this.#limit / 2) optimiseAnew();
    };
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
