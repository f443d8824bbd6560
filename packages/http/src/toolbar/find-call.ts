import type { Archive } from '../stores/archive.ts';
import type { ProfileSummary } from '../stores/profile-store.ts';
import type { CallMatch, CallQuery } from './browser/protocol.ts';

/** The ages in a query have crossed a network. */
const SLACK_MS = 250;
const MAX_CANDIDATES = 20;
/** As in browsers. */
const MAX_HOPS = 20;

const startOf = ({ startedAt }: ProfileSummary): number => Date.parse(startedAt);
const isRedirect = ({ status = 0 }: ProfileSummary): boolean => status > 300 && status <= 308 && status !== 304;

/**
 * A page cannot read the id of a call that failed or was redirected, and a header of ours on the request could break the
 * call. So its profile is looked up by address and time. Gives the requests that may be the call, the likeliest first.
 * If another tab makes the same call at that moment, that one may be found instead.
 */
export async function findCall(archive: Archive, query: CallQuery): Promise<CallMatch[]> {
  const now = Date.now();
  const sent = now - query.age;
  const recent = (await archive.list())
    .filter((summary) => summary.follows === undefined && startOf(summary) >= sent - SLACK_MS)
    .sort((a, b) => startOf(a) - startOf(b));
  const candidates = recent
    .filter((summary) => summary.method === query.method && summary.url === query.url)
    .filter((summary) => startOf(summary) <= now - query.leastAge + SLACK_MS && (query.failed || isRedirect(summary)))
    .sort((a, b) => Math.abs(startOf(a) - sent) - Math.abs(startOf(b) - sent))
    .slice(0, MAX_CANDIDATES);
  return Promise.all(candidates.map((first) => follow(first, query, recent, archive)));
}

async function follow(
  first: ProfileSummary,
  { failed }: CallQuery,
  recent: ProfileSummary[],
  archive: Archive,
): Promise<CallMatch> {
  const ids = [first.id];
  let hop = first;
  while (isRedirect(hop) && ids.length <= MAX_HOPS) {
    const location = (await archive.get(hop.id))?.attributes.location;
    const base = `http://app${hop.url}`;
    if (typeof location !== 'string' || !URL.canParse(location, base)) break;
    const { pathname, search } = new URL(location, base);
    const since = startOf(hop);
    const next = recent.find(
      (other) => other.url === pathname + search && startOf(other) >= since && !ids.includes(other.id),
    );
    // The page has read the id of the request that answered it.
    if (next === undefined || !(isRedirect(next) || failed)) break;
    ids.push(next.id);
    hop = next;
  }
  return { ids, isWhole: !(failed && isRedirect(hop)) };
}
