import type { Profile } from '@splitwatch/core';
import { Backlog } from './backlog.ts';
import { DEFAULT_MAX_PROFILES, DirectoryStore } from './directory-store.ts';
import { MemoryStore } from './memory-store.ts';
import type { ProfileStore, ProfileSummary } from './profile-store.ts';

/** Requests that are further apart than this are each written at once. */
const QUIET_MS = 50;

/**
 * The store of `splitwatch dev`: a folder that an app's processes share. While requests come thick and fast, their
 * profiles wait for a pause, a reader, or the end of the process.
 */
export class SharedStore implements ProfileStore {
  readonly #findFolder: () => string;
  readonly #onNoFolder: (cause: unknown) => void;
  readonly #waiting = new Backlog<() => void>({
    limit: DEFAULT_MAX_PROFILES,
    handle: (write) => write(),
    quietMs: QUIET_MS,
  });
  #store: DirectoryStore | MemoryStore | undefined;

  /** The folder is made at first use. If that fails, `onNoFolder` is told, and profiles are kept in memory. */
  constructor(findFolder: () => string, onNoFolder: (cause: unknown) => void) {
    this.#findFolder = findFolder;
    this.#onNoFolder = onNoFolder;
  }

  save(profile: Profile): void {
    this.#waiting.flush();
    this.#write(profile);
  }

  saveLater(build: () => Profile, onError: (cause: unknown) => void): void {
    this.#open();
    this.#waiting.add(() => {
      try {
        this.#write(build());
      } catch (cause) {
        onError(cause);
      }
    });
  }

  get(id: string): ReturnType<ProfileStore['get']> {
    this.#waiting.flush();
    return this.#open().get(id);
  }

  list(): ProfileSummary[] | Promise<ProfileSummary[]> {
    this.#waiting.flush();
    return this.#open().list();
  }

  #write(profile: Profile): void {
    const store = this.#open();
    if (store instanceof DirectoryStore) store.saveSync(profile);
    else store.save(profile);
  }

  #open(): DirectoryStore | MemoryStore {
    if (this.#store !== undefined) return this.#store;
    try {
      this.#store = new DirectoryStore({ path: this.#findFolder() });
      process.on('exit', () => this.#waiting.flush());
    } catch (cause) {
      this.#onNoFolder(cause);
      this.#store = new MemoryStore();
    }
    return this.#store;
  }
}
