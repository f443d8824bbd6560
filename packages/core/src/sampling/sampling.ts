import type { PendingAwait } from '@splitwatch/formatters/internal';
import { type CapturedStack, type Flow, type Frame, shared, sourceOf } from '@splitwatch/runtime';
import { intervalOf, type SamplingOption } from '../options/sampling-option.ts';
import { LineTicks } from './cpu/line-ticks.ts';
import type { Ledger } from './ledger/ledger.ts';
import { ScopeSampling } from './scope-sampling.ts';
import type { SamplerClient } from './thread/clients.ts';
import { Sampler } from './thread/sampler.ts';
import { threadClock } from './thread-clock.ts';
import type { ScopeIdentity } from './totals.ts';

/** What sampling needs of a scope. */
export interface SampledScope {
  readonly name: string;
  /** When it started, on the system clock. */
  readonly realOrigin: number;
  /** How long the event loop had been idle by then. A root scope and a request have it. */
  readonly idleAtOrigin: number | undefined;
  sampling: ScopeSampling | undefined;
}

interface CallSite {
  callSite(count: number): Frame[];
}

/** Copies of splitwatch with the same number share a sampler. Raise it when a release changes this folder's classes. */
const SAMPLER_VERSION = 2;
/** A scope is never blamed for blocking the scopes that enclose it, up to this many levels out. */
const MAX_NESTING = 8;

/** One Debug's use of the sampler. It is made when sampling is first asked for. */
export class Sampling implements SamplerClient {
  /** The root scope's samples are those of the whole thread, whatever the scope. */
  #wholeThread = false;
  readonly #sampler = shared(`sampler ${SAMPLER_VERSION}`, () => new Sampler(threadClock));
  readonly #root: SampledScope;
  readonly #scopeOf: (flow: Flow | undefined) => SampledScope | undefined;
  #configured: number | undefined;
  /** How many open requests want each interval. */
  readonly #requests = new Map<number, number>();

  constructor(root: SampledScope, scopeOf: (flow: Flow | undefined) => SampledScope | undefined) {
    this.#root = root;
    this.#scopeOf = scopeOf;
  }

  get interval(): number | undefined {
    return this.#configured ?? (this.#requests.size === 0 ? undefined : Math.min(...this.#requests.keys()));
  }

  addLedgers(flow: Flow | undefined, ledgers: Ledger[]): void {
    const scope = this.#scopeOf(flow);
    const root = this.#configured === undefined ? undefined : this.#root.sampling?.ledger;
    const own = scope === this.#root ? root : scope?.sampling?.ledger;
    if (own !== undefined) ledgers.push(own);
    if (this.#wholeThread && root !== undefined && root !== own) ledgers.push(root);
  }

  configure(option: SamplingOption): void {
    const interval = intervalOf(option);
    if (interval !== this.#configured) this.#switchTo(interval);
    this.#sampler.isEarly = false;
  }

  #switchTo(interval: number | undefined): void {
    const root = this.#root;
    if (interval !== undefined && root.sampling?.ledger === undefined) {
      root.sampling = new ScopeSampling(this.#sampler, undefined);
      root.sampling.startEarlier(root.realOrigin, root.idleAtOrigin ?? 0, interval);
    }
    if (interval === undefined) root.sampling?.ledger?.awaits.interrupt(this.#sampler.clock.now());
    this.#configured = interval;
    this.#sampler.update(this);
    this.#sampler.refresh();
  }

  countAsOverhead(milliseconds: number): void {
    const sampler = this.#sampler;
    if (sampler.interval !== undefined) sampler.ownWork(sampler.clock.now() - milliseconds, () => {});
  }

  pendingAwaits(): PendingAwait[] {
    return this.#root.sampling?.ledger?.awaits.listPending(this.#sampler.clock.now()) ?? [];
  }

  sampleWholeThread(byLine: boolean): void {
    if (byLine) this.#sampler.lineTicks ??= new LineTicks();
    this.#wholeThread = true;
    this.#sampler.isEarly = this.#sampler.interval === undefined;
    this.#sampler.refresh();
  }

  /**
   * Makes a scope with `create`, and samples it if the Debug, the scope round it or `option` says so. The sampler starts
   * first, so that this is not in the scope's time.
   */
  open<Scope extends SampledScope>(
    create: () => Scope,
    outer: SampledScope | undefined,
    option?: SamplingOption,
  ): Scope {
    const sampler = this.#sampler;
    const interval = intervalOf(option);
    const parent = outer?.sampling?.ledger;
    const inherits = parent?.identity !== undefined && parent.ended === undefined && sampler.interval !== undefined;
    if (interval === undefined && this.#configured === undefined && !inherits) return create();
    const release = interval === undefined ? undefined : this.#addRequest(interval);
    const scope = create();
    const within =
      parent?.identity === undefined ? [] : [parent.identity.id, ...parent.identity.within].slice(0, MAX_NESTING);
    const identity: ScopeIdentity = { id: ++sampler.lastId, name: scope.name, within };
    scope.sampling = new ScopeSampling(sampler, identity, release);
    scope.sampling.start(scope.realOrigin);
    return scope;
  }

  /** Where `stack` has no frame of the app's, gives the frames of the await that the running library code works for. */
  awaitSite(stack: Pick<CapturedStack, 'hasAppFrame' | 'callSite'> | undefined): CallSite | undefined {
    const { promises } = this.#sampler;
    if (!promises.mayHaveOrigin || stack?.hasAppFrame) return undefined;
    const origin = promises.origin();
    return {
      callSite(count) {
        const frames = origin.lines.slice(0, count).map(({ site }) => ({ ...sourceOf(site).frame }));
        return frames.length > 0 ? frames : (stack?.callSite(count) ?? []);
      },
    };
  }

  /** Keeps the sampler running for a request, until the returned function is called. */
  #addRequest(interval: number): () => void {
    const requests = this.#requests;
    requests.set(interval, (requests.get(interval) ?? 0) + 1);
    this.#sampler.request(this, interval);
    return () => {
      const left = (requests.get(interval) as number) - 1;
      if (left > 0) requests.set(interval, left);
      else requests.delete(interval);
    };
  }
}
