import { formatCount, formatDuration, formatPercent, plural, shortSql } from '@splitwatch/runtime';
import { kindOf } from '../facts/finding-kinds.ts';
import { clip } from '../view/bounds.ts';
import { findingTitle } from '../view/summary.ts';
import { isFinding } from './cause-key.ts';
import type { LeadCause } from './lead.ts';

const MAX_LABELS = 3;
const MAX_SUBJECT = 200;
const UNPLACED_WAITING =
  'No call was open, and no await of yours was seen. A callback or a .then() may have waited for a timer, a file, a hash or the client';
const CALLS = new Map([
  ['query', 'Query'],
  ['http', 'Outgoing call'],
]);
const SEEN = new Map([
  ['crash', 'ended the program'],
  ['thrown', 'thrown'],
  ['logged', 'logged'],
  ['span', 'thrown in a span'],
]);

/** A cause as every format words it. The texts are not escaped yet, and may be empty. */
export interface CauseWords {
  title: string;
  /** Its time and share, or how an error came to be known. */
  cost: string;
  /** The query, or what a function mostly did. */
  detail: string;
}

function titleOf(cause: LeadCause): string {
  const { kind, call = '' } = cause;
  const subject = clip(cause.subject, kind === 'error' ? 400 : MAX_SUBJECT);
  if (isFinding(cause)) return findingTitle({ ...cause, message: '', spans: [] });
  if (kind === 'call') return CALLS.get(call) ?? 'Command';
  if (kind === 'await') return `Waiting at an await${subject && ` in ${subject}`}`;
  if (kind === 'waiting') return 'Waiting, at no known line';
  if (kind === 'timer') return `Timer ${subject}`;
  if (kind === 'spread') return 'Running, spread over many functions';
  if (kind === 'package' && subject === 'node') return "Running in Node's own code";
  if (kind === 'stuck') return `Stuck${subject && ` in ${subject}`}`;
  if (kind === 'handle') return `Kept alive by ${subject}`;
  if (kind === 'pending') return `Still at an await${subject && ` in ${subject}`}`;
  if (kind === 'loading') return 'Loading modules';
  if (kind === 'gc') return 'Garbage collection';
  return kind === 'error' ? subject : `Running in ${subject}`;
}

function costOf(cause: LeadCause): string {
  const { kind, seen = '', count = 1, duration = 0, share, summed } = cause;
  if (kind === 'error')
    return [SEEN.get(seen), count > (summed?.scopes ?? 1) && `${formatCount(count)} times`].filter(Boolean).join(' ');
  if (kindOf(cause).ofMemory) return '';
  if (kind === 'stuck') return `the event loop had not turned for ${formatDuration(duration)}`;
  if (kind === 'handle' || (kind === 'pending' && cause.duration === undefined)) return '';
  if (kind === 'pending')
    return `${count > 1 ? `${formatCount(count)} of them, up to` : 'for'} ${formatDuration(duration)}`;
  const time = `${kindOf(cause).isVictim ? 'up to ' : ''}${formatDuration(duration)}`;
  const percent = formatPercent(share * 100);
  return summed ? `${time} in all, ${percent} of all ${summed.unit}s' time` : `${time}, ${percent} of the time`;
}

/** It is marked as a failure, rather than ranked by its time. */
export function isFailure({ kind }: LeadCause): boolean {
  return kind === 'error' || kind === 'stuck';
}

export function causeWords(cause: LeadCause): CauseWords {
  const { kind, count = 1, detail = kind === 'waiting' ? UNPLACED_WAITING : undefined } = cause;
  const times = count > 1 && cause.call !== undefined ? `${formatCount(count)} × ` : '';
  const subject =
    (kind === 'call' || (isFinding(cause) && cause.subject !== cause.location?.function)) &&
    times + clip(shortSql(cause.subject), MAX_SUBJECT);
  return {
    title: titleOf(cause),
    cost: costOf(cause),
    detail: [subject, detail && clip(detail, 400)].filter(Boolean).join(' · '),
  };
}

/** `In 12 requests to GET /a, GET /b`. `label` may turn a label into a link. It is empty for the profile's own cause. */
export function whereWords(
  { labels, summed }: Pick<LeadCause, 'labels' | 'summed'>,
  label: (text: string) => string = (text) => clip(text, 200),
): string {
  if (labels.length === 0) return '';
  const others = labels.length > MAX_LABELS ? ` and ${formatCount(labels.length - MAX_LABELS)} more` : '';
  const scopes = summed ? `${plural(summed.scopes, summed.unit)} ${summed.unit === 'job' ? 'named' : 'to'} ` : '';
  return `In ${scopes}${labels
    .slice(0, MAX_LABELS)
    .map((text) => label(text))
    .join(', ')}${others}`;
}
