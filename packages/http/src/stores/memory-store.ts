import type { Profile } from '@splitwatch/core';
import { aWholeNumber, checkOptions, reportToStderr, toError } from '@splitwatch/runtime';
import type { ProfileStore, ProfileSummary } from './profile-store.ts';
import { summarize } from './summary.ts';

export interface MemoryStoreOptions {
  /** Default: 200. */
  maxProfiles?: number;
  /** Of all profiles together, as JSON. The newest stays whatever its size. Default: 32 MiB. */
  maxBytes?: number;
}

interface Kept {
  id: string;
  json: string;
  bytes: number;
  summary: ProfileSummary;
}

const BUILD_DELAY_MS = 1000;
const BUILD_SLICE_MS = 2;

/** Keeps the newest profiles in this process. It is the default store. */
export class MemoryStore implements ProfileStore {
  readonly #maxProfiles: number;
  readonly #maxBytes: number;
  /** Oldest first. */
  readonly #kept = new Map<string, Kept>();
  /** Of those that are kept, and of those that wait and are built. */
  #bytes = 0;
  /** Newer than all that are kept. One that is built waits behind those that are not, so as to keep the order. */
  readonly #waiting: (Kept | (() => Profile))[] = [];
  #timer: NodeJS.Timeout | undefined;

  constructor(options: MemoryStoreOptions = {}) {
    checkOptions('MemoryStore', options, { maxProfiles: aWholeNumber(1), maxBytes: aWholeNumber(1) });
    this.#maxProfiles = options.maxProfiles ?? 200;
    this.#maxBytes = options.maxBytes ?? 32 * 1024 * 1024;
  }

  save(profile: Profile, summary: ProfileSummary = summarize(profile)): void {
    this.#enqueue(this.#pack(profile, summary));
    if (this.#waiting.length === 1 || this.#bytes > this.#maxBytes) this.#build();
  }

  /**
   * Takes a profile that is made when someone looks, or within a second. On a busy server most are pushed out by
   * newer ones before then, and are never made.
   *
   * @internal
   */
  saveLater(build: () => Profile): void {
    this.#enqueue(build);
    this.#timer ??= setTimeout(() => this.#buildSome(this.#waiting.length), BUILD_DELAY_MS).unref();
  }

  get(id: string): Profile | undefined {
    this.#build();
    const kept = this.#kept.get(id);
    return kept === undefined ? undefined : JSON.parse(kept.json);
  }

  list(): ProfileSummary[] {
    this.#build();
    return Array.from(this.#kept.values(), ({ summary }) => ({ ...summary })).reverse();
  }

  #enqueue(entry: Kept | (() => Profile)): void {
    if (this.#waiting.push(entry) <= this.#maxProfiles) return;
    const oldest = this.#waiting.shift();
    if (typeof oldest === 'object') this.#bytes -= oldest.bytes;
  }

  #build(): void {
    clearTimeout(this.#timer);
    this.#timer = undefined;
    while (this.#waiting.length > 0) this.#buildOldest();
  }

  /** Builds so many in short slices, so that requests get a turn in between. */
  #buildSome(count: number): void {
    const until = performance.now() + BUILD_SLICE_MS;
    let left = Math.min(count, this.#waiting.length);
    for (; left > 0 && performance.now() < until; left--) this.#buildOldest();
    const next = (): void => this.#buildSome(left || this.#waiting.length);
    this.#timer = this.#waiting.length === 0 ? undefined : setTimeout(next, left > 0 ? 1 : BUILD_DELAY_MS).unref();
  }

  #buildOldest(): void {
    try {
      const oldest = this.#waiting.shift() as Kept | (() => Profile);
      this.#add(typeof oldest === 'object' ? oldest : this.#pack(oldest()));
    } catch (thrown) {
      reportToStderr(toError(thrown));
    }
  }

  #pack(profile: Profile, summary: ProfileSummary = summarize(profile)): Kept {
    const json = JSON.stringify(profile);
    const bytes = Buffer.byteLength(json);
    this.#bytes += bytes;
    return { id: profile.id, json, bytes, summary };
  }

  #add(kept: Kept): void {
    this.#remove(kept.id);
    this.#kept.set(kept.id, kept);
    while (this.#kept.size > this.#maxProfiles || (this.#bytes > this.#maxBytes && this.#kept.size > 1)) {
      this.#remove(this.#kept.keys().next().value as string);
    }
  }

  #remove(id: string): void {
    this.#bytes -= this.#kept.get(id)?.bytes ?? 0;
    this.#kept.delete(id);
  }
}
