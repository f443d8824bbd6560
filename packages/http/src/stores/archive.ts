import type { Profile } from '@splitwatch/core';
import type { Ending } from '@splitwatch/core/internal';
import { backgroundFlow, callThrough, errorCode, realTimers, toError, within } from '@splitwatch/runtime';
import { Digests } from './digests.ts';
import { DirectoryStore } from './directory-store.ts';
import { MemoryStore } from './memory-store.ts';
import type { ProfileStore, ProfileSummary } from './profile-store.ts';
import { thisProcess } from './restarts.ts';
import { SharedStore } from './shared-store.ts';
import { summarize } from './summary.ts';

/** A store of ours that makes a profile when someone looks, or when the process has time. */
interface LazyStore extends ProfileStore {
  saveLater(build: () => Profile, onError: (cause: unknown) => void): void;
}

const MAX_SAVING = 500;
const TIMEOUT_MS = 5000;
/** A store that takes some profiles and refuses others, as a nearly full disk does, has not recovered. */
const RECOVERED_MS = 10_000;

/** Stands between requests and a store that may be slow or broken. */
export class Archive {
  readonly digests: Digests = new Digests((id) => this.get(id));
  /** The latest failure to save, until a save succeeds. */
  failure: { message: string; at: string } | undefined;
  readonly #store: ProfileStore;
  readonly #report: (error: unknown) => void;
  readonly #onEnd: ((profile: Profile) => unknown) | undefined;
  /** Those on their way to the store, which a browser may ask for before they arrive. */
  readonly #saving = new Map<string, Profile>();
  /** The causes of failure that were reported since the store last worked. */
  readonly #reported = new Set<string>();
  #failedAt = 0;
  #isClosed = false;
  /** The ids of those that were cleared, which a store without `clear` still holds. */
  #cleared = new Set<string>();

  constructor(store: ProfileStore, report: (error: unknown) => void, onEnd?: (profile: Profile) => unknown) {
    this.#onEnd = onEnd;
    this.#store = store;
    this.#report = report;
  }

  /** What to do at the end of a request that is kept. With `mayWait`, a lazy store makes the profile later. */
  receiver(mayWait: boolean): Ending {
    const store = this.#store;
    const onEnd = this.#onEnd;
    const onFollowUp = (profile: Profile): void => this.save(profile);
    const lazy = mayWait && !this.#isClosed && isLazy(store) ? store : undefined;
    if (lazy !== undefined && onEnd === undefined) {
      return { wanted: 'lazily', onEnd: (make) => lazy.saveLater(() => withProcess(make()), this.#failed), onFollowUp };
    }
    const save = (make: () => Profile): void => {
      const profile = withProcess(make());
      if (onEnd !== undefined) callThrough(undefined, async () => onEnd(profile)).catch(this.#report);
      // Turning it into JSON costs three times as much as making it.
      if (lazy !== undefined) lazy.saveLater(() => profile, this.#failed);
      else this.save(profile);
    };
    return { wanted: this.#isClosed ? 'now' : 'soon', onEnd: save, onFollowUp };
  }

  /** Neither waits nor throws. */
  save(given: Profile): void {
    const profile = withProcess(given);
    if (this.#isClosed && this.#writeNow(profile)) return;
    if (this.#saving.size >= MAX_SAVING) {
      this.#failed(`${MAX_SAVING} are waiting for the store already`);
      return;
    }
    this.#saving.set(profile.id, profile);
    this.#ask((store) => store.save(profile, summarize(profile)))
      .then(this.#saved, this.#failed)
      .finally(() => this.#saving.delete(profile.id));
  }

  /** The process is exiting, so nothing can wait any more. */
  close(): void {
    this.#isClosed = true;
    for (const profile of this.#saving.values()) this.#writeNow(profile);
  }

  async get(id: string): Promise<Profile | undefined> {
    if (this.#cleared.has(id)) return undefined;
    return this.#saving.get(id) ?? (await this.#ask((store) => store.get(id))) ?? undefined;
  }

  async list(): Promise<ProfileSummary[]> {
    return (await this.#listAll()).filter(({ id }) => !this.#cleared.has(id));
  }

  /** Whether `clear` removes profiles, rather than hiding them. */
  get canRemove(): boolean {
    return typeof this.#store.clear === 'function';
  }

  async clear(): Promise<void> {
    const ids = (await this.#listAll()).map(({ id }) => id);
    if (this.canRemove) await this.#ask((store) => store.clear?.());
    this.#cleared = new Set(ids);
  }

  async #listAll(): Promise<ProfileSummary[]> {
    const saving = Array.from(this.#saving.values(), summarize).reverse();
    const all = [...saving, ...(await this.#ask((store) => store.list()))];
    // One that was on its way at an exit may have been written twice.
    return [...new Map(all.map((summary) => [summary.id, summary])).values()];
  }

  /** False unless the store is a folder. The other stores of ours, and the app's own, do what they can in `save`. */
  #writeNow(profile: Profile): boolean {
    const store = this.#store;
    // A subclass may count on its own `save`.
    if (!(store instanceof DirectoryStore) || store.save !== DirectoryStore.prototype.save) return false;
    try {
      store.saveSync(profile);
    } catch (cause) {
      this.#failed(cause);
    }
    return true;
  }

  readonly #saved = (): void => {
    this.failure = undefined;
    if (this.#reported.size > 0 && realTimers.now() - this.#failedAt >= RECOVERED_MS) this.#reported.clear();
  };

  readonly #failed = (cause: unknown): void => {
    this.#failedAt = realTimers.now();
    const { message } = toError(cause);
    this.failure = { message, at: new Date().toISOString() };
    // The message may name the profile or its file.
    const key = errorCode(cause) || message.replace(/[\w-]+/g, (word) => (/\d/.test(word) ? '' : word));
    if (this.#reported.has(key)) return;
    this.#reported.add(key);
    const text = `A profile was not stored: ${message}. Later ones that fail alike are not reported`;
    this.#report(new Error(text, { cause }));
  };

  /** Outside the request's flow, which a connection opened now would otherwise keep for good. */
  async #ask<T>(question: (store: ProfileStore) => T | Promise<T>): Promise<T> {
    const reply = callThrough(backgroundFlow(), () => question(this.#store));
    if (typeof (reply as Promise<T> | undefined)?.then !== 'function') return reply;
    return within(TIMEOUT_MS, reply, () => {
      throw new Error(`the store gave no reply within ${TIMEOUT_MS} ms`);
    });
  }
}

function withProcess(profile: Profile): Profile {
  // On Node 20, a spread with a new key after it makes a new hidden class each time.
  return Object.assign({}, profile, { process: thisProcess() });
}

function isLazy(store: ProfileStore): store is LazyStore {
  // A subclass of MemoryStore may count on its own `save`.
  return store instanceof MemoryStore ? store.save === MemoryStore.prototype.save : store instanceof SharedStore;
}
