import type { Finding } from '../profile.ts';

interface FindingKind {
  title: string;
  /** For a finding about outgoing calls, where `title` speaks of queries. */
  httpTitle?: string;
  /** Rules find it among a scope's calls, as opposed to its samples. */
  fromCalls?: true;
  /** The cause lies in other work. The finding's spans only suffered from it, and its time is an upper bound. */
  isVictim?: true;
  /** It costs memory and not time, so it leads a report whatever else was found. */
  ofMemory?: true;
}

/** Every kind of finding that this release makes. A profile may hold others, from a later one. */
export const FINDING_KINDS = {
  'n-plus-one': { title: 'N+1 queries', httpTitle: 'N+1 calls', fromCalls: true },
  'duplicate-query': { title: 'Duplicate query', fromCalls: true },
  'sequential-calls': { title: 'Sequential calls', fromCalls: true },
  'pool-wait': { title: 'Waits for a connection', isVictim: true },
  'blocks-event-loop': { title: 'Blocks the event loop' },
  blocked: { title: 'Blocked by other work', isVictim: true },
  'memory-growth': { title: 'Memory grows', ofMemory: true },
  'filled-heap': { title: 'Filled the heap', ofMemory: true },
} satisfies Record<string, FindingKind>;

export type KnownFindingKind = keyof typeof FINDING_KINDS;

/** A kind that is unknown has its own name for a title. */
export function kindOf({ kind }: Pick<Finding, 'kind'>): FindingKind {
  return Object.hasOwn(FINDING_KINDS, kind) ? FINDING_KINDS[kind as KnownFindingKind] : { title: kind };
}
