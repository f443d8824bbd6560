import type { Profile } from '@splitwatch/core';
import { aWholeNumber, checkOptions, reportToStderr, toError } from '@splitwatch/runtime';
import { Backlog } from './backlog.ts';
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

/** Keeps the newest profiles in this process. It is the default store. */
export class MemoryStore implements ProfileStore {
  readonly #maxProfiles: number;
  readonly #maxBytes: number;
  /** Oldest first. */
  readonly #kept = new Map<string, Kept>();
  /** Of those that are kept, and of those that wait and are built. */
  #bytes = 0;
  /** Newer than all that are kept. One that is built waits behind those that are not, so as to keep the order. */
  readonly #waiting: Backlog<Kept | (() => Profile)>;

  constructor(options: MemoryStoreOptions = {}) {
    checkOptions('MemoryStore', options, { maxProfiles: aWholeNumber(1), maxBytes: aWholeNumber(1) });
    this.#maxProfiles = options.maxProfiles ?? 200;
    this.#maxBytes = options.maxBytes ?? 32 * 1024 * 1024;
    this.#waiting = new Backlog({
      limit: this.#maxProfiles,
      handle: (entry) => this.#build(entry),
      onDropped: (entry) => {
        if (typeof entry === 'object') this.#bytes -= entry.bytes;
      },
    });
  }

  save(profile: Profile, summary: ProfileSummary = summarize(profile)): void {
    this.#waiting.add(this.#pack(profile, summary));
    if (this.#waiting.size === 1 || this.#bytes > this.#maxBytes) this.#waiting.flush();
  }

  /** @internal */
  saveLater(build: () => Profile): void {
    this.#waiting.add(build);
  }

  get(id: string): Profile | undefined {
    this.#waiting.flush();
    const kept = this.#kept.get(id);
    return kept === undefined ? undefined : JSON.parse(kept.json);
  }

  list(): ProfileSummary[] {
    this.#waiting.flush();
    return Array.from(this.#kept.values(), ({ summary }) => ({ ...summary })).reverse();
  }

  clear(): void {
    this.#waiting.flush();
    this.#kept.clear();
    this.#bytes = 0;
  }

  #build(entry: Kept | (() => Profile)): void {
    try {
      this.#add(typeof entry === 'object' ? entry : this.#pack(entry()));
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
