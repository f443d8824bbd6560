import type { Profile } from '@splitwatch/formatters';
import { shared, unmetered } from '@splitwatch/runtime';
import { AfterEnd, type FollowUps } from './after-end.ts';
import type { CoreApi, EndedScope, Ending, ScopeSettings } from './core-api.ts';
import { CORE_VERSION } from './other-versions.ts';
import { SampledQueue } from './sampled-queue.ts';
import type { Scope } from './scope.ts';

/** A scope may never end, so only so many open ones are held. The others still count when they do end. */
const MAX_OPEN = 10_000;

/** A Debug's core. */
type Owner = Pick<CoreApi, 'report'>;

interface Listener {
  readonly owner: Owner;
  readonly hear: (ended: EndedScope) => void;
  readonly only: 'jobs' | undefined;
  /** The open scopes that it will hear of. */
  readonly open: Map<Scope, ScopeSettings>;
}

/** A few commands to a cache, as from a listener that keeps an index of a queue's jobs. */
function isBookkeeping({ timers, findings, errors = [] }: Profile): boolean {
  return findings.length + errors.length === 0 && timers.every(({ group }) => group === 'cache');
}

class LazyEnd implements EndedScope {
  readonly isRequest: boolean;
  readonly origin: number;
  readonly #make: () => Profile;
  #profile: Profile | undefined;

  constructor(make: () => Profile, isRequest: boolean, origin: number) {
    this.#make = make;
    this.isRequest = isRequest;
    this.origin = origin;
  }

  get profile(): Profile {
    this.#profile ??= this.#make();
    return this.#profile;
  }
}

/** The one event for the end of a scope, be it a request or a job. Its owner and every listener hear it from here. */
export class ScopeEnds {
  readonly #listeners = new Set<Listener>();
  readonly #queue = new SampledQueue();
  readonly #followUps: FollowUps = new Set();

  /** Copies of splitwatch that share a Debug share this too. */
  static ofProcess(): ScopeEnds {
    return shared(`scope ends ${CORE_VERSION}`, () => new ScopeEnds());
  }

  get hasListeners(): boolean {
    return this.#listeners.size > 0;
  }

  listen(owner: Owner, hear: Listener['hear'], only?: 'jobs'): () => void {
    const listener: Listener = { owner, hear, only, open: new Map() };
    this.#listeners.add(listener);
    return () => {
      this.flush();
      for (const followUp of this.#followUps) followUp.announce();
      this.#listeners.delete(listener);
      for (const [scope, { attributesIfCutOff }] of listener.open) {
        const profile = scope.profile();
        profile.attributes = attributesIfCutOff?.() ?? profile.attributes;
        hear({ profile, isRequest: scope.isRequest, origin: scope.realOrigin });
      }
      listener.open.clear();
    };
  }

  /** Has the listeners hear of a new scope even if it is still open when they stop. */
  opened(owner: Owner, scope: Scope, settings: ScopeSettings): void {
    const listeners = this.#listenersOf(owner, scope);
    if (listeners.length === 0) return;
    for (const { open } of listeners) if (open.size < MAX_OPEN) open.set(scope, settings);
    scope.onStopped = () => {
      for (const { open } of listeners) open.delete(scope);
    };
  }

  announce(owner: Owner, scope: Scope, ending: Ending): void {
    const { isRequest, realOrigin } = scope;
    const { attributes, unlisted, onEnd, wanted = 'now', onFollowUp } = ending;
    const safely = (action: () => void): void => {
      try {
        action();
      } catch (thrown) {
        owner.report(thrown);
      }
    };
    scope.end();
    if (scope.memory !== undefined) safely(() => scope.memory?.ended(ending.label?.() ?? scope.name, isRequest));
    const afterEnd = new AfterEnd(scope, attributes, this.#followUps, (profile, origin, isNotable) =>
      safely(() => {
        const isMinor = !isNotable || (unlisted && isBookkeeping(profile));
        for (const { hear } of this.#listenersOf(owner, scope)) hear({ profile, isRequest, origin, isMinor });
        if (isNotable) onFollowUp?.(profile);
      }),
    );
    const listeners = unlisted ? [] : this.#listenersOf(owner, scope);
    if (onEnd === undefined && listeners.length === 0) return;
    const profile = afterEnd.lastProfile();
    const tell = (): void =>
      safely(() => {
        for (const { hear } of listeners) unmetered(() => hear(new LazyEnd(profile, isRequest, realOrigin)));
        onEnd?.(profile);
      });
    const isReadSoon = wanted === 'soon' || (listeners.length > 0 && (wanted === 'lazily' || onEnd === undefined));
    if (scope.isSampled && isReadSoon) this.#queue.add(tell);
    else tell();
  }

  flush(): void {
    this.#queue.flush();
  }

  /** A Debug that a test or a library makes keeps its jobs to itself, but a request belongs to the process. */
  #listenersOf(owner: Owner, { isRequest }: Scope): Listener[] {
    if (this.#listeners.size === 0) return [];
    return [...this.#listeners].filter((listener) =>
      isRequest ? listener.only === undefined : listener.owner === owner,
    );
  }
}
