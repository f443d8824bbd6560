import type { ProfileSummary } from '../../stores/profile-store.ts';
import { labelOf } from '../../stores/route-label.ts';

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
  if (!/^(?:[1-9][\dx]{2}|aborted|)$/i.test(status)) {
    return 'Status accepts a code such as 404, a class such as 5xx, or "aborted".';
  }
  return Number(minDuration) >= 0 ? undefined : 'The least duration must be a number of milliseconds, from 0.';
}

/** For filters that have no fault. */
export function applyFilters(summaries: ProfileSummary[], filters: Filters): ProfileSummary[] {
  const route = filters.route.toLowerCase();
  const status = new RegExp(`^${filters.status.toLowerCase().replaceAll('x', '\\d')}`);
  return summaries.filter(
    (summary) =>
      [summary.name, summary.route, summary.url].some((text) => text?.toLowerCase().includes(route)) &&
      (status.test(String(summary.status)) || (summary.aborted === true && status.test('aborted'))) &&
      (filters.label === '' || filters.label === labelOf(summary.name, summary)) &&
      summary.duration >= Number(filters.minDuration),
  );
}
