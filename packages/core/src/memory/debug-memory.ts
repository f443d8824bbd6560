import type { Flow } from '@splitwatch/runtime';
import type { Account } from './allocation-meter.ts';
import { OwnMemory, RootMemory, type ScopeMemory } from './scope-memory.ts';
import { type MemoryClient, ThreadMemory } from './thread-memory.ts';

/** What the recording of memory needs of a scope. */
interface MeteredScope {
  memory: ScopeMemory | undefined;
}

/** What it needs of a Debug. */
interface Owner {
  readonly root: MeteredScope;
  scopeOf(flow: Flow | undefined): MeteredScope | undefined;
  countAsOverhead(milliseconds: number): void;
}

/** One Debug's use of the thread's meter. It is made when memory is first asked for. */
export class DebugMemory implements MemoryClient {
  /** The Debug's own option is on. */
  hasRoot = false;
  /** Given once every scope records memory, though the root may not. */
  onGrowth: MemoryClient['onGrowth'];
  readonly #owner: Owner;
  readonly #thread = ThreadMemory.ofThread();
  /** A profiler or `dev` has asked for it. That holds for good, since a leak shows only over many requests. */
  #isKeptOn = false;

  constructor(owner: Owner) {
    this.#owner = owner;
  }

  accountOf(flow: Flow | undefined): Account | undefined {
    return this.#owner.scopeOf(flow)?.memory?.account;
  }

  countAsOverhead(milliseconds: number): void {
    this.#owner.countAsOverhead(milliseconds);
  }

  meterScopes(onGrowth: MemoryClient['onGrowth']): void {
    this.onGrowth = onGrowth;
    this.#keepOn();
  }

  configure(isOn: boolean): void {
    if (isOn === this.hasRoot) return;
    this.hasRoot = isOn;
    this.#thread.update(this, isOn || this.#isKeptOn);
    this.#owner.root.memory = isOn ? new RootMemory(this.#thread) : undefined;
  }

  /**
   * The memory of a new scope, if the Debug, the scope round it or `isAsked` says that it has any. `isMerged` says that
   * its profile will become part of the root's, which has the last word on leaks.
   */
  open(outer: MeteredScope | undefined, isAsked: boolean, isMerged: boolean): ScopeMemory | undefined {
    if (isAsked) this.#keepOn();
    const isInherited = this.#isKeptOn && outer?.memory !== undefined;
    if (!isAsked && !isInherited && !this.hasRoot && this.onGrowth === undefined) return undefined;
    return new OwnMemory(this.#thread, !(isMerged && this.hasRoot));
  }

  #keepOn(): void {
    if (!this.#isKeptOn) this.#thread.update(this, true);
    this.#isKeptOn = true;
  }
}
