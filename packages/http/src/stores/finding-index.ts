import type { Finding, Profile } from '@splitwatch/core';
import { findingKey } from '@splitwatch/formatters/internal';
import type { ProfileSummary } from './profile-store.ts';

/** The newest so many profiles with findings are read. */
const MAX_PROFILES = 1000;
const PARALLEL_READS = 8;

export interface IndexedFinding extends Pick<Finding, 'kind' | 'message' | 'saving' | 'duration' | 'location'> {
  key: string;
  profileId: string;
}

/**
 * The findings of stored profiles. A summary only counts them, and a store may be anyone's, so each profile is read,
 * once, when a page first needs it.
 */
export class FindingIndex {
  readonly #load: (id: string) => Promise<Profile | undefined>;
  #known = new Map<string, IndexedFinding[]>();

  constructor(load: (id: string) => Promise<Profile | undefined>) {
    this.#load = load;
  }

  /** By profile id. A profile that cannot be read is left out. `summaries` are all that the store holds. */
  async read(summaries: ProfileSummary[]): Promise<Map<string, IndexedFinding[]>> {
    const wanted = summaries.filter(({ findings }) => findings > 0).slice(0, MAX_PROFILES);
    const found = new Map<string, IndexedFinding[]>();
    const queue = wanted.values();
    const work = async (): Promise<void> => {
      for (const { id } of queue) {
        const findings = this.#known.get(id) ?? (await this.#findingsOf(id).catch(() => undefined));
        if (findings !== undefined) found.set(id, findings);
      }
    };
    await Promise.all(Array.from({ length: PARALLEL_READS }, work));
    this.#known = found;
    return found;
  }

  async #findingsOf(id: string): Promise<IndexedFinding[] | undefined> {
    const profile = await this.#load(id);
    return profile?.findings.map((finding) => {
      const { kind, message, saving, duration, location } = finding;
      return { key: findingKey(finding, profile), profileId: id, kind, message, saving, duration, location };
    });
  }
}
