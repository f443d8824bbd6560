import type { ProfileSummary } from '../../stores/profile-store.ts';
import { labellerFor } from '../../stores/route-label.ts';
import { isFailure, isJob } from '../../stores/summary.ts';

export const STATUS_WORDS: ReadonlyMap<string, (summary: ProfileSummary) => boolean> = new Map([
  ['failed', isFailure],
  ['aborted', ({ aborted, stream }) => aborted === true && !stream],
  ['crashed', ({ crashed }) => crashed === true],
  ['stream', ({ stream }) => stream === true],
  ['job', isJob],
]);

/** The list's filters as they were typed. An empty one lets everything through. */
export interface Filters {
  route: string;
  status: string;
  minDuration: string;
  /** One row of the page by route. */
  label: string;
}

export function readFilters(query: URLSearchParams): Filters {
  const read = (name: string): string => query.get(name)?.trim() ?? '';
  return {
    route: read('route'),
    status: read('status'),
    minDuration: read('minDuration'),
    label: query.get('label') ?? '',
  };
}

/** What is wrong with them, if anything. */
export function filterFault({ status, minDuration }: Filters): string | undefined {
  if (!/^(?:[1-9][\dx]{2}|)$/i.test(status) && !STATUS_WORDS.has(status.toLowerCase())) {
    return `Status accepts a code such as 404, a class such as 5xx, or one of: ${[...STATUS_WORDS.keys()].join(', ')}.`;
  }
  return Number(minDuration) >= 0 ? undefined : 'The least duration must be a number of milliseconds, from 0.';
}

/** For filters that have no fault. */
export function applyFilters(summaries: ProfileSummary[], filters: Filters): ProfileSummary[] {
  // An address may be pasted whole.
  const route = plain(filters.route.replace(/(?<=^|^\w+ +)https?:\/\/[^/]*/, ''));
  const status = filters.status.toLowerCase();
  const code = new RegExp(`^${status.replaceAll('x', '\\d')}`);
  const hasStatus = STATUS_WORDS.get(status) ?? ((summary) => code.test(String(summary.status)));
  const labelOf = labellerFor(summaries);
  return summaries.filter((summary) => {
    const { name, method = '', url = '', duration } = summary;
    const label = labelOf(summary);
    return (
      [name, label, `${method} ${url}`].some((text) => plain(text).includes(route)) &&
      hasStatus(summary) &&
      (filters.label === '' || filters.label === label) &&
      duration >= Number(filters.minDuration)
    );
  });
}

/** One form for all the ways to write a URL: escaped or not, in any case, and with `+` for a space. */
function plain(text: string): string {
  const unescaped = process.getBuiltinModule('node:querystring').unescape;
  return text
    .replace(/(?:%[\da-f]{2})+/gi, (escapes) => unescaped(escapes))
    .replace(/[+\s]+/g, ' ')
    .normalize()
    .toLowerCase();
}
