import type { Profile } from '@splitwatch/core';
import { backgroundFlow, callThrough, toError, within } from '@splitwatch/runtime';
import { FindingIndex } from './finding-index.ts';
import { MemoryStore } from './memory-store.ts';
import type { ProfileStore, ProfileSummary } from './profile-store.ts';
import { summarize } from './summary.ts';

const MAX_SAVING = 500;
const TIMEOUT_MS = 5000;

/** Stands between requests and a store that may be slow or broken. */
export class Archive {
  readonly findings: FindingIndex = new FindingIndex((id) => this.get(id));
  readonly #store: ProfileStore;
  readonly #report: (error: unknown) => void;
  readonly #onEnd: ((profile: Profile) => unknown) | undefined;
  /** Those on their way to the store, which a browser may ask for before they arrive. */
  readonly #saving = new Map<string, Profile>();

  constructor(store: ProfileStore, report: (error: unknown) => void, onEnd?: (profile: Profile) => unknown) {
    this.#onEnd = onEnd;
    this.#store = store;
    this.#report = report;
  }

  /** Neither waits nor throws. */
  save(profile: Profile): void {
    const onEnd = this.#onEnd;
    if (onEnd !== undefined) callThrough(undefined, async () => onEnd(profile)).catch(this.#report);
    const failed = (cause: unknown): void =>
      this.#report(new Error(`A profile was not stored: ${toError(cause).message}`, { cause }));
    if (this.#saving.size >= MAX_SAVING) {
      failed(`${MAX_SAVING} are waiting for the store already`);
      return;
    }
    this.#saving.set(profile.id, profile);
    this.#ask((store) => store.save(profile, summarize(profile)))
      .catch(failed)
      .finally(() => this.#saving.delete(profile.id));
  }

  /** Whether `saveLater` puts the work off. A subclass of the store may count on its own `save`. */
  get isLazy(): boolean {
    return this.#onEnd === undefined && this.#store.save === MemoryStore.prototype.save;
  }

  /** Like `save`, but the profile is made only when the store needs it. */
  saveLater(build: () => Profile): void {
    if (this.isLazy) (this.#store as MemoryStore).saveLater(build);
    else this.save(build());
  }

  async get(id: string): Promise<Profile | undefined> {
    return this.#saving.get(id) ?? (await this.#ask((store) => store.get(id))) ?? undefined;
  }

  async list(): Promise<ProfileSummary[]> {
    const saving = Array.from(this.#saving.values(), summarize).reverse();
    const ids = new Set(saving.map(({ id }) => id));
    return [...saving, ...(await this.#ask((store) => store.list())).filter(({ id }) => !ids.has(id))];
  }

  /** Outside the request's flow, which a connection opened now would otherwise keep for good. */
  async #ask<T>(question: (store: ProfileStore) => T | Promise<T>): Promise<T> {
    const reply = callThrough(backgroundFlow(), () => question(this.#store));
    if (typeof (reply as Promise<T> | undefined)?.then !== 'function') return reply;
    return within(TIMEOUT_MS, reply, () => {
      throw new Error(`the store gave no reply within ${TIMEOUT_MS} ms`);
    });
  }
}
