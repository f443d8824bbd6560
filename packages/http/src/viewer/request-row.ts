import { formatDuration } from '@splitwatch/runtime';
import type { ProfileSummary } from '../stores/profile-store.ts';
import { isFailure, isJob } from '../stores/summary.ts';
import type { RequestRow, Tone } from '../toolbar/browser/protocol.ts';

/** A summary as the list and the toolbar show it. */
export function requestRow(summary: ProfileSummary): RequestRow {
  const { id, method = '', operation, queries, messages, findings } = summary;
  const url =
    summary.url === undefined ? summary.name : readableUrl(summary.url) + (operation ? ` (${operation})` : '');
  const status = statusOf(summary);
  const [time, queryTime] = [formatDuration(summary.duration), formatDuration(summary.queryTime)];
  return { id, method, url, status, tone: toneOf(summary), time, queries, queryTime, messages, findings };
}

/** With letters such as é in place of their escapes. Escapes of ASCII stay, since `%2F` does not mean `/`. */
export function readableUrl(url: string): string {
  return url.replace(/(?:%[89a-f][\da-f])+/gi, (escapes) => {
    const letters = Buffer.from(escapes.replaceAll('%', ''), 'hex').toString();
    return /^[\p{L}\p{M}\p{N}\p{Emoji_Presentation}]+$/u.test(letters) ? letters : escapes;
  });
}

function statusOf(summary: ProfileSummary): string {
  const { status, aborted, crashed, stream, threw, follows, graphqlErrors } = summary;
  if (crashed) return 'crashed';
  if ((threw && (aborted || isJob(summary))) || (graphqlErrors && status === 200)) return 'failed';
  if (stream) return 'stream';
  return aborted ? 'aborted' : String(status ?? (follows ? 'after' : isJob(summary) ? 'job' : '–'));
}

function toneOf(summary: ProfileSummary): Tone {
  const { status = 0, aborted, stream } = summary;
  if (isFailure(summary)) return 'bad';
  if (stream) return 'plain';
  if (status >= 400 || aborted) return 'warn';
  return status >= 200 && status < 300 ? 'good' : 'plain';
}
