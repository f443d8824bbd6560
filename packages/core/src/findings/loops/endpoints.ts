import { groupBy, VERSION_OR_FILE, withoutIds } from '@splitwatch/runtime';
import type { Tally } from './tally.ts';

/** Fewer different words in one place of a path are as likely separate endpoints. */
const SLUGS_FROM = 3;
/** Longer paths are not searched for slugs. */
const MAX_SEGMENTS = 16;
/** What follows one of these names an endpoint, not a record. */
const NO_COLLECTION = /^(?::id|api|apis|rest|rpc|admin|internal|public|me|v\d\w*)$/i;

/**
 * Groups the outgoing calls of one site by endpoint, such as `GET shop/products/:id`. No single path shows that
 * `red-shoe` is an id, but several that differ only there do.
 */
export function byEndpoint(tallies: Tally[], isRepeated: boolean): Map<string, Tally[]> {
  let endpoints = groupBy(tallies, ({ name }) => withoutIds(name, 'likely'));
  const length = tallies[0]?.name.split('/').length ?? 0;
  // An id may take two segments, as in `/repos/OWNER/NAME`.
  for (const width of length > MAX_SEGMENTS ? [] : [1, 2]) {
    for (let at = length - width; at > 0; at--) endpoints = joinSlugs(endpoints, at, width, isRepeated);
  }
  return endpoints;
}

function joinSlugs(
  endpoints: Map<string, Tally[]>,
  at: number,
  width: number,
  isRepeated: boolean,
): Map<string, Tally[]> {
  const ids = Array<string>(width).fill(':id');
  const patterns = groupBy(endpoints, ([name]) =>
    name
      .split('/')
      .toSpliced(at, width, ...ids)
      .join('/'),
  );
  const joined = new Map<string, Tally[]>();
  for (const [pattern, group] of patterns) {
    const tallies = group.flatMap(([, each]) => each);
    const words = new Set(tallies.map(({ name }) => name.split('/')[at] ?? ''));
    const before = at > 1 ? pattern.split('/')[at - 1] : undefined;
    if (group.length > 1 && areSlugs([...words], before, isRepeated)) joined.set(pattern, tallies);
    else for (const [name, each] of group) joined.set(name, each);
  }
  return joined;
}

/** Each sign alone also fits a fixed list of endpoints, so it takes two. */
function areSlugs(words: string[], before: string | undefined, isRepeated: boolean): boolean {
  if (words.length < SLUGS_FROM || words.some((word) => VERSION_OR_FILE.test(word))) return false;
  const followsName = before !== undefined && !NO_COLLECTION.test(before);
  const followsPlural = followsName && before.endsWith('s');
  const haveHyphens = words.filter((word) => /[-%\d]/.test(word)).length > words.length / 2;
  return [isRepeated, followsName, followsPlural, haveHyphens].filter(Boolean).length >= 2;
}
