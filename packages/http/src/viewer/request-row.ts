import { hasFailed } from '@splitwatch/core/internal';
import { formatDuration } from '@splitwatch/runtime';
import type { ProfileSummary } from '../stores/profile-store.ts';
import type { RequestRow, Tone } from '../toolbar/browser/protocol.ts';

/** A summary as the list and the toolbar show it. */
export function requestRow(summary: ProfileSummary): RequestRow {
  const { id, method = '', operation, queries, messages, findings } = summary;
  const url = summary.url === undefined ? summary.name : summary.url + (operation ? ` (${operation})` : '');
  const status = summary.aborted ? 'aborted' : String(summary.status ?? (summary.follows ? 'after' : '–'));
  const [time, queryTime] = [formatDuration(summary.duration), formatDuration(summary.queryTime)];
  return { id, method, url, status, tone: toneOf(summary), time, queries, queryTime, messages, findings };
}

function toneOf({ status = 0, aborted, threw }: ProfileSummary): Tone {
  if (hasFailed(status, threw === true)) return 'bad';
  if (status >= 400 || aborted) return 'warn';
  return status >= 200 && status < 300 ? 'good' : 'plain';
}
