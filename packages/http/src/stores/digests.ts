import type { Finding, Profile } from '@splitwatch/core';
import { type Cause, causesOf, findingKey, withShortQuery } from '@splitwatch/formatters/internal';
import type { ProfileSummary } from './profile-store.ts';

/** Only the newest so many profiles are read. */
const MAX_PROFILES = 1000;
const PARALLEL_READS = 8;

export interface DigestFinding
  extends Pick<Finding, 'kind' | 'message' | 'detail' | 'bytes' | 'saving' | 'duration' | 'location'> {
  key: string;
  profileId: string;
}

/** What the page by route needs of a profile, beyond its summary. */
export interface Digest {
  findings: DigestFinding[];
  causes: Cause[];
}

function digestOf(profile: Profile): Digest {
  const findings = profile.findings.map((finding) => {
    const { kind, detail, bytes, saving, duration, location } = finding;
    const message = withShortQuery(finding.message, finding);
    return {
      key: findingKey(finding, profile),
      profileId: profile.id,
      kind,
      message,
      detail,
      bytes,
      saving,
      duration,
      location,
    };
  });
  return { findings, causes: causesOf(profile) };
}

/** A store may be anyone's, and lists only summaries. So each profile is read, once, when a page first needs it. */
export class Digests {
  readonly #load: (id: string) => Promise<Profile | undefined>;
  readonly #known = new Map<string, Digest>();

  constructor(load: (id: string) => Promise<Profile | undefined>) {
    this.#load = load;
  }

  /** By profile id. A profile that cannot be read is left out. What is not `stored` any more is forgotten. */
  async read(wanted: ProfileSummary[], stored: ProfileSummary[]): Promise<ReadonlyMap<string, Digest>> {
    const ids = new Set(stored.map(({ id }) => id));
    for (const id of this.#known.keys()) if (!ids.has(id)) this.#known.delete(id);
    const queue = wanted.slice(0, MAX_PROFILES).values();
    const work = async (): Promise<void> => {
      for (const { id } of queue) if (!this.#known.has(id)) await this.#add(id).catch(() => {});
    };
    await Promise.all(Array.from({ length: PARALLEL_READS }, work));
    return this.#known;
  }

  async #add(id: string): Promise<void> {
    const profile = await this.#load(id);
    if (profile !== undefined) this.#known.set(id, digestOf(profile));
  }
}
