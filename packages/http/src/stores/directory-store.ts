import fs from 'node:fs';
import { join, resolve } from 'node:path';
import type { Profile } from '@splitwatch/core';
import { parseProfile } from '@splitwatch/formatters';
import { aWholeNumber, checkOptions, realTimers, toError } from '@splitwatch/runtime';
import { checkProfileId } from './ids.ts';
import type { ProfileStore, ProfileSummary } from './profile-store.ts';
import { summarize } from './summary.ts';

export interface DirectoryStoreOptions {
  /** The folder, which is made if need be. */
  path: string;
  /** Default: 500. */
  maxProfiles?: number;
}

export const DEFAULT_MAX_PROFILES = 500;

/** `<Unix ms of the save>-<id>.profile.json`, so that names sort by age. Other files are left alone. */
const FILE_NAME = /^\d{13}-([\w-]{1,64})\.profile\.json$/;
const FOLDER = { recursive: true, mode: 0o700 } as const;
const NEW_FILE = { mode: 0o600, flag: 'wx' } as const;
/** `saveSync` looks this often for the files of other processes. */
const LIST_EVERY_MS = 1000;

/** Taken now, since the app may replace them with mocks. */
const { existsSync, mkdirSync, readdirSync, renameSync, rmSync, unlinkSync, writeFileSync } = fs;

/** Keeps each profile as a JSON file, so that they outlast a restart and processes on one machine share them. */
export class DirectoryStore implements ProfileStore {
  readonly #files = process.getBuiltinModule('node:fs').promises;
  readonly #path: string;
  readonly #maxProfiles: number;
  /** By file name. A file never changes once it has its name. */
  #summaries = new Map<string, ProfileSummary>();
  #lastStamp = 0;
  /** The latest removal of old files, and the next one while that has not begun. */
  #pruning: Promise<unknown> = Promise.resolve();
  #nextPruning: Promise<void> | undefined;
  /** What `saveSync` knows of the folder, newest first. */
  #listing: { names: string[]; at: number } | undefined;

  constructor(options: DirectoryStoreOptions) {
    const path = { accepts: "a folder's path", test: (value: unknown) => typeof value === 'string' && value !== '' };
    checkOptions('DirectoryStore', options, { path, maxProfiles: aWholeNumber(1) }, ['path']);
    this.#path = resolve(options.path);
    this.#maxProfiles = options.maxProfiles ?? DEFAULT_MAX_PROFILES;
    try {
      mkdirSync(this.#path, FOLDER);
    } catch (cause) {
      throw new Error(`DirectoryStore: option "path" must name a folder: ${toError(cause).message}`, { cause });
    }
  }

  async save(profile: Profile): Promise<void> {
    const { file, partial, json } = this.#prepare(profile);
    await this.#files.mkdir(this.#path, FOLDER);
    try {
      // Renamed into place, so that another process never reads half of one.
      await this.#files.writeFile(partial, json, NEW_FILE);
      await this.#files.rename(partial, file);
    } catch (error) {
      await this.#files.rm(partial, { force: true });
      throw error;
    }
    await this.#prune();
  }

  /**
   * Like `save`, at a fraction of its CPU time. It works while the process exits, but holds the thread up on a slow disk.
   *
   * @internal
   */
  saveSync(profile: Profile): void {
    const { name, file, partial, json } = this.#prepare(profile);
    if (this.#listing === undefined || realTimers.now() - this.#listing.at > LIST_EVERY_MS || !existsSync(this.#path)) {
      mkdirSync(this.#path, FOLDER);
      this.#listing = { names: newestFirst(readdirSync(this.#path)), at: realTimers.now() };
    }
    try {
      writeFileSync(partial, json, NEW_FILE);
      renameSync(partial, file);
    } catch (error) {
      rmSync(partial, { force: true });
      throw error;
    }
    const { names } = this.#listing;
    names.unshift(name);
    for (const old of names.splice(this.#maxProfiles)) {
      try {
        unlinkSync(join(this.#path, old));
      } catch (error) {
        unlessMissing(error as NodeJS.ErrnoException);
      }
    }
  }

  async get(id: string): Promise<Profile | undefined> {
    const name = (await this.#names()).find((candidate) => FILE_NAME.exec(candidate)?.[1] === id);
    return name === undefined ? undefined : this.#read(name);
  }

  async list(): Promise<ProfileSummary[]> {
    const summaries = new Map<string, ProfileSummary>();
    for (const name of (await this.#names()).slice(0, this.#maxProfiles)) {
      const summary = this.#summaries.get(name) ?? (await this.#summarize(name));
      if (summary !== undefined) summaries.set(name, summary);
    }
    this.#summaries = summaries;
    return Array.from(summaries.values(), (summary) => ({ ...summary }));
  }

  /** Removes the profiles, and leaves other files alone. */
  async clear(): Promise<void> {
    this.#listing = undefined;
    await this.#remove(await this.#names());
  }

  #prepare(profile: Profile): Record<'name' | 'file' | 'partial' | 'json', string> {
    checkProfileId('DirectoryStore', profile.id);
    this.#lastStamp = Math.max(Date.now(), this.#lastStamp + 1);
    const name = `${String(this.#lastStamp).padStart(13, '0')}-${profile.id}.profile.json`;
    const file = join(this.#path, name);
    return { name, file, partial: `${file}.tmp`, json: `${JSON.stringify(profile)}\n` };
  }

  /** Removes the oldest files past the limit. The saves that end while it is at work share its next round. */
  #prune(): Promise<void> {
    this.#nextPruning ??= this.#pruning.then(async () => {
      this.#nextPruning = undefined;
      await this.#remove((await this.#names()).slice(this.#maxProfiles));
    });
    this.#pruning = this.#nextPruning.catch(() => {});
    return this.#nextPruning;
  }

  async #remove(names: string[]): Promise<void> {
    await Promise.all(names.map((name) => this.#files.unlink(join(this.#path, name)).catch(unlessMissing)));
  }

  async #names(): Promise<string[]> {
    return newestFirst((await this.#files.readdir(this.#path).catch(unlessMissing)) ?? []);
  }

  async #read(name: string): Promise<Profile | undefined> {
    const bytes = await this.#files.readFile(join(this.#path, name)).catch(unlessMissing);
    return bytes === undefined ? undefined : parseProfile(bytes);
  }

  /** One damaged file must not take the list with it. Asking for it by id tells what is wrong. */
  async #summarize(name: string): Promise<ProfileSummary | undefined> {
    const profile = await this.#read(name).catch(() => undefined);
    return profile === undefined ? undefined : summarize(profile);
  }
}

function newestFirst(names: string[]): string[] {
  return names
    .filter((name) => FILE_NAME.test(name))
    .sort()
    .reverse();
}

/** Another process may remove a file at any time. */
function unlessMissing(error: NodeJS.ErrnoException): undefined {
  if (error.code !== 'ENOENT') throw error;
  return undefined;
}
