import type { Profile } from '@splitwatch/core';
import { errorCode } from '@splitwatch/runtime';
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
  readonly #onTrouble: (cause: unknown, folder?: string) => void;
  readonly #waiting = new Backlog<() => void>({
    limit: DEFAULT_MAX_PROFILES,
    handle: (write) => write(),
    quietMs: QUIET_MS,
  });
  /** For the profiles that the folder does not take. */
  readonly #memory = new MemoryStore();
  #folder: { path: string; store: DirectoryStore } | undefined;
  #opened = false;

  /** The folder is made at first use. If that or a write fails, `onTrouble` is told, and memory serves instead. */
  constructor(findFolder: () => string, onTrouble: (cause: unknown, folder?: string) => void) {
    this.#findFolder = findFolder;
    this.#onTrouble = onTrouble;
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
    return this.#memory.get(id) ?? this.#open()?.store.get(id);
  }

  async list(): Promise<ProfileSummary[]> {
    this.#waiting.flush();
    const inMemory = this.#memory.list();
    if (inMemory.length === 0) return this.#open()?.store.list() ?? [];
    // A folder that cannot be written may not be readable either, and that has been told.
    const onDisk = await this.#folder?.store.list().catch(() => undefined);
    return [...inMemory, ...(onDisk ?? [])].sort((a, b) => Date.parse(b.startedAt) - Date.parse(a.startedAt));
  }

  async clear(): Promise<void> {
    this.#waiting.flush();
    this.#memory.clear();
    await this.#open()?.store.clear();
  }

  #write(profile: Profile): void {
    const folder = this.#open();
    try {
      if (folder === undefined) this.#memory.save(profile);
      else folder.store.saveSync(profile);
    } catch (cause) {
      // Without a code, the fault is the profile's and not the folder's.
      if (errorCode(cause) === '') throw cause;
      this.#onTrouble(cause, folder?.path);
      this.#memory.save(profile);
    }
  }

  #open(): { path: string; store: DirectoryStore } | undefined {
    if (this.#opened) return this.#folder;
    this.#opened = true;
    try {
      const path = this.#findFolder();
      this.#folder = { path, store: new DirectoryStore({ path }) };
      process.on('exit', () => this.#waiting.flush());
    } catch (cause) {
      this.#onTrouble(cause);
    }
    return this.#folder;
  }
}
