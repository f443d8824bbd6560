import type { Profile } from '@splitwatch/formatters';
import type { AllocatingFunction } from '@splitwatch/formatters/internal';
import type { StackFrame } from '../sampling/stack-frame.ts';
import type { Account } from './allocation-meter.ts';
import type { ThreadMemory } from './thread-memory.ts';

const MAX_FUNCTIONS = 50;

/** What a scope holds of the recording of memory. */
export interface ScopeMemory {
  readonly account: Account | undefined;
  /** For a scope that has been emptied. */
  restart(): void;
  /** Its figure stays as it is from here on. */
  stop(): void;
  /** Its end is being announced. `label` is its route, or its name. */
  ended(label: string, isRequest: boolean): void;
  addTo(profile: Profile): void;
}

function noteFailure({ watch: { failure } }: ThreadMemory, { problems }: Profile): void {
  if (failure === undefined) return;
  const message = `Leaks and bytes by function need V8's heap profiler, which is not available: ${failure}`;
  problems.push({ kind: 'heap-not-sampled', message, count: 1 });
}

/** The memory of a request or a job. */
export class OwnMemory implements ScopeMemory {
  readonly account: Account = { bytes: 0, label: undefined };
  readonly #thread: ThreadMemory;
  readonly #getsLeaks: boolean;
  #allocated: number | undefined;

  /** With `getsLeaks`, its profile has the findings on growth that may be its doing. */
  constructor(thread: ThreadMemory, getsLeaks: boolean) {
    this.#thread = thread;
    this.#getsLeaks = getsLeaks;
  }

  restart(): void {
    this.#thread.meter.total();
    this.account.bytes = 0;
    this.#allocated = undefined;
  }

  stop(): void {
    this.#allocated = this.#soFar();
  }

  ended(label: string, isRequest: boolean): void {
    this.account.label = label;
    this.#thread.scopeEnded(label, isRequest);
  }

  addTo(profile: Profile): void {
    profile.memory = { allocated: this.#allocated ?? this.#soFar() };
    noteFailure(this.#thread, profile);
    const { label } = this.account;
    if (!this.#getsLeaks || label === undefined) return;
    profile.findings.push(...this.#thread.findings().filter(({ route = label }) => route === label));
  }

  #soFar(): number {
    this.#thread.meter.total();
    return this.account.bytes;
  }
}

/** The memory of a root scope, which stands for the whole thread. Its profile costs a full garbage collection. */
export class RootMemory implements ScopeMemory {
  readonly account = undefined;
  readonly #thread: ThreadMemory;
  #totalBefore = 0;
  #functionsBefore: Map<StackFrame, number> | undefined;

  constructor(thread: ThreadMemory) {
    this.#thread = thread;
    if (thread.meter.total() > 0) this.restart();
  }

  restart(): void {
    const { meter, watch } = this.#thread;
    meter.pause();
    this.#functionsBefore = watch.allocated();
    this.#totalBefore = meter.total();
    meter.resume();
  }

  stop(): void {}

  ended(): void {}

  addTo(profile: Profile): void {
    const { meter, watch } = this.#thread;
    const allocated = meter.total() - this.#totalBefore;
    const sums = watch.allocated();
    profile.memory = { allocated };
    if (sums !== undefined) profile.memory.functions = this.#largest(sums, allocated);
    if (watch.missedGarbage) profile.memory.partial = true;
    profile.findings.push(...this.#thread.findings());
    noteFailure(this.#thread, profile);
  }

  #largest(sums: Map<StackFrame, number>, allocated: number): AllocatingFunction[] {
    const rows = Array.from(sums, ([frame, bytes]) => ({
      frame,
      bytes: bytes - (this.#functionsBefore?.get(frame) ?? 0),
    }))
      .filter(({ bytes }) => bytes > 0)
      .sort((a, b) => b.bytes - a.bytes);
    // Samples are estimates, and must not add up to more than was measured.
    const scale = Math.min(1, allocated / rows.reduce((sum, { bytes }) => sum + bytes, 0));
    return rows
      .slice(0, MAX_FUNCTIONS)
      .map(({ frame, bytes }) => ({ ...frame.source, bytes: Math.floor(bytes * scale) }));
  }
}
