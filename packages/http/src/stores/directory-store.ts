import { mkdirSync } from 'node:fs';
import { join, resolve } from 'node:path';
import type { Profile } from '@splitwatch/core';
import { parseProfile } from '@splitwatch/formatters';
import { aWholeNumber, checkOptions, toError } from '@splitwatch/runtime';
import { checkProfileId } from './ids.ts';
import type { ProfileStore, ProfileSummary } from './profile-store.ts';
import { summarize } from './summary.ts';

export interface DirectoryStoreOptions {
  /** The folder, which is made if need be. */
  path: string;
  /** Default: 500. */
  maxProfiles?: number;
}

/** `<Unix ms of the save>-<id>.profile.json`, so that names sort by age. Other files are left alone. */
const FILE_NAME = /^\d{13}-([\w-]{1,64})\.profile\.json$/;
const FOLDER = { recursive: true, mode: 0o700 } as const;

/** Keeps each profile as a JSON file, so that they outlast a restart and processes on one machine share them. */
export class DirectoryStore implements ProfileStore {
  readonly #files = process.getBuiltinModule('node:fs').promises;
  readonly #path: string;
  readonly #maxProfiles: number;
  /** By file name. A file never changes once it has its name. */
  #summaries = new Map<string, ProfileSummary>();
  #lastStamp = 0;

  constructor(options: DirectoryStoreOptions) {
    const path = { accepts: "a folder's path", test: (value: unknown) => typeof value === 'string' && value !== '' };
    checkOptions('DirectoryStore', options, { path, maxProfiles: aWholeNumber(1) }, ['path']);
    this.#path = resolve(options.path);
    this.#maxProfiles = options.maxProfiles ?? 500;
    try {
      mkdirSync(this.#path, FOLDER);
    } catch (cause) {
      throw new Error(`DirectoryStore: option "path" must name a folder: ${toError(cause).message}`, { cause });
    }
  }

  async save(profile: Profile): Promise<void> {
    checkProfileId('DirectoryStore', profile.id);
    this.#lastStamp = Math.max(Date.now(), this.#lastStamp + 1);
    const file = join(this.#path, `${String(this.#lastStamp).padStart(13, '0')}-${profile.id}.profile.json`);
    const partial = `${file}.tmp`;
    const json = `${JSON.stringify(profile)}\n`;
    await this.#files.mkdir(this.#path, FOLDER);
    try {
      // Renamed into place, so that another process never reads half of one.
      await this.#files.writeFile(partial, json, { mode: 0o600, flag: 'wx' });
      await this.#files.rename(partial, file);
    } catch (error) {
      await this.#files.rm(partial, { force: true });
      throw error;
    }
    for (const name of (await this.#names()).slice(this.#maxProfiles)) {
      await this.#files.unlink(join(this.#path, name)).catch(unlessMissing);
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

  /** Newest first. */
  async #names(): Promise<string[]> {
    const names = (await this.#files.readdir(this.#path).catch(unlessMissing)) ?? [];
    return names
      .filter((name) => FILE_NAME.test(name))
      .sort()
      .reverse();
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

/** Another process may remove a file at any time. */
function unlessMissing(error: NodeJS.ErrnoException): undefined {
  if (error.code !== 'ENOENT') throw error;
  return undefined;
}
