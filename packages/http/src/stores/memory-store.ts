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
  #bytes = 0;
  readonly #unbuilt: (() => Profile)[] = [];
  #timer: NodeJS.Timeout | undefined;

  constructor(options: MemoryStoreOptions = {}) {
    checkOptions('MemoryStore', options, { maxProfiles: aWholeNumber(1), maxBytes: aWholeNumber(1) });
    this.#maxProfiles = options.maxProfiles ?? 200;
    this.#maxBytes = options.maxBytes ?? 32 * 1024 * 1024;
  }

  save(profile: Profile, summary: ProfileSummary = summarize(profile)): void {
    this.#build();
    this.#add(profile, summary);
  }

  /**
   * Takes a profile that is made when someone looks, or within a second. On a busy server most are pushed out by
   * newer ones before then, and are never made.
   *
   * @internal
   */
  saveLater(build: () => Profile): void {
    if (this.#unbuilt.push(build) > this.#maxProfiles) this.#unbuilt.shift();
    this.#timer ??= setTimeout(() => this.#buildSome(this.#unbuilt.length), BUILD_DELAY_MS).unref();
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

  #build(): void {
    clearTimeout(this.#timer);
    this.#timer = undefined;
    while (this.#unbuilt.length > 0) this.#buildOldest();
  }

  /** Builds so many in short slices, so that requests get a turn in between. */
  #buildSome(count: number): void {
    const until = performance.now() + BUILD_SLICE_MS;
    let left = Math.min(count, this.#unbuilt.length);
    for (; left > 0 && performance.now() < until; left--) this.#buildOldest();
    const next = (): void => this.#buildSome(left || this.#unbuilt.length);
    this.#timer = this.#unbuilt.length === 0 ? undefined : setTimeout(next, left > 0 ? 1 : BUILD_DELAY_MS).unref();
  }

  #buildOldest(): void {
    try {
      const profile = (this.#unbuilt.shift() as () => Profile)();
      this.#add(profile, summarize(profile));
    } catch (thrown) {
      reportToStderr(toError(thrown));
    }
  }

  #add(profile: Profile, summary: ProfileSummary): void {
    const json = JSON.stringify(profile);
    const bytes = Buffer.byteLength(json);
    this.#remove(profile.id);
    this.#kept.set(profile.id, { json, bytes, summary });
    this.#bytes += bytes;
    while (this.#kept.size > this.#maxProfiles || (this.#bytes > this.#maxBytes && this.#kept.size > 1)) {
      this.#remove(this.#kept.keys().next().value as string);
    }
  }

  #remove(id: string): void {
    this.#bytes -= this.#kept.get(id)?.bytes ?? 0;
    this.#kept.delete(id);
  }
}
