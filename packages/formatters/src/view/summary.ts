import { formatBytes, formatCount, formatDuration, plural, shortSql } from '@splitwatch/runtime';
import { callTotal } from '../facts/call-totals.ts';
import { kindOf } from '../facts/finding-kinds.ts';
import { withFacts } from '../facts/older-profiles.ts';
import type { Finding, Profile, RouteRow } from '../profile.ts';
import { readBenchmark } from './benchmark.ts';
import { clip } from './bounds.ts';
import { severityOf } from './message-view.ts';
import { type Property, propertiesOf } from './tagged.ts';

/** One figure of the summary line. */
export interface Fact {
  text: string;
  tone?: 'bad' | 'warn';
}

/** The summary line, after the name and the duration. What there is none of is left out. */
export function factsOf(profile: Profile): Fact[] {
  const facts: Fact[] = [];
  const add = (count: number, noun: string, tone?: Fact['tone']): void => {
    if (count > 0) facts.push({ text: plural(count, noun), tone });
  };
  const benchmark = readBenchmark(profile);
  const { routes = [], jobs = [], children = [], dropped } = profile;
  const counted = (rows: RouteRow[]): number => rows.reduce((sum, { count }) => sum + count, 0);
  const workers = children.filter(({ kind }) => kind === 'worker').length;
  const processes = children.length - workers + (dropped.processes ?? 0);
  if (profile.follows !== undefined) facts.push({ text: 'work after the response' });
  add(counted(routes), 'request');
  add(counted(profile.streams ?? []), 'stream');
  add(counted(jobs), 'job');
  if (processes > 0) facts.push({ text: plural(processes, 'child process', 'child processes') });
  add(workers + (dropped.workers ?? 0), 'worker');
  add(profile.findings.length, 'finding', 'warn');
  add(profile.messages.filter((message) => severityOf(message) === 'error').length, 'error', 'bad');
  add(profile.spans.filter((span) => span.error !== undefined).length, 'failed span', 'bad');
  add(benchmark?.cases.filter(({ error }) => error !== undefined).length ?? 0, 'failed case', 'bad');
  add(profile.problems.length, 'problem', 'warn');
  if (benchmark) {
    add(benchmark.cases.length, 'case');
  } else {
    for (const [call, one, many] of [
      ['query', 'query', 'queries'],
      ['http', 'HTTP call', 'HTTP calls'],
    ] as const) {
      const { count, time } = callTotal(profile, call);
      if (count > 0) facts.push({ text: `${plural(count, one, many)} in ${formatDuration(time)}` });
    }
    add(profile.timers.length, 'timer');
  }
  if (profile.memory !== undefined) facts.push({ text: `${formatBytes(profile.memory.allocated)} allocated` });
  add(profile.spans.length, 'span');
  add(profile.spans.filter((span) => span.unfinished).length, 'unfinished span', 'warn');
  add(profile.messages.length, 'message');
  add(profile.sampled?.samples ?? 0, 'sample');
  return facts;
}

/** The `startedAt` of a profile whose file did not say when it was recorded. */
export const UNKNOWN_START = '0000-01-01T00:00:00.000Z';

/** `2026-03-17 03:58:42 UTC`. */
export function startOf({ startedAt }: Pick<Profile, 'startedAt'>): string {
  if (startedAt === UNKNOWN_START) return 'date unknown';
  return clip(startedAt, 60)
    .replace('T', ' ')
    .replace(/(\.\d+)?Z$/, ' UTC');
}

/** Whether there is nothing to report but the profile's name and attributes. */
export function isEmpty(profile: Profile): boolean {
  return (
    profile.sampled === undefined && (profile.stuck ?? profile.hung) === undefined && factsOf(profile).length === 0
  );
}

export const EMPTY =
  'No timers or messages were recorded. Turn on sampling to see where the time goes, or time code with debug.measure() and queries with debug.recordQueries().';

const DROPPED: Record<string, [noun: string, consequence: string]> = {
  spans: ['span', ' (still counted in the timers)'],
  messages: ['older message', ''],
  names: ['run', ' with too many different names'],
  splits: ['split', ''],
  openRuns: ['run', ' never stopped'],
  problems: ['problem', ''],
  uncheckedCalls: ['call', ' not searched for findings'],
};

/** A sentence on what was left out while recording, if anything was. */
export function droppedNote(profile: Profile): string | undefined {
  // A problem tells of the children that were left out.
  const { processes: _, workers: __, ...dropped } = profile.dropped;
  // In one order, whatever that of the file's keys, with those of later releases last.
  const counts = { ...Object.fromEntries(Object.keys(DROPPED).map((key) => [key, 0])), ...dropped };
  const parts = Object.entries(counts)
    .filter(([, count]) => typeof count === 'number' && count > 0)
    .slice(0, 20)
    .map(([key, count]) => {
      const known = Object.hasOwn(DROPPED, key) ? DROPPED[key] : undefined;
      return known ? plural(count, known[0]) + known[1] : `${formatCount(count)} ${clip(key, 40)}`;
    });
  return parts.length > 0 ? `Dropped to keep memory bounded: ${parts.join(', ')}.` : undefined;
}

/** The profile's own attributes under a fitting title, less the benchmark result, which has its own table. */
export function attributesOf(profile: Profile): { title: string; properties: Property[] } {
  const { method, url } = profile.attributes;
  const shownElsewhere = readBenchmark(profile) ? 'benchmark' : null;
  return {
    title: method !== undefined && url !== undefined ? 'Request' : 'Attributes',
    properties: propertiesOf(profile.attributes).filter(([key]) => key !== shownElsewhere),
  };
}

export function findingTitle(finding: Finding): string {
  const { title, httpTitle = title } = kindOf(finding);
  return clip(withFacts(finding).call === 'http' ? httpTitle : title, 60);
}

/** A finding's message, less what a report shows beside it: its title, and its place if it has only the one. */
export function findingText(finding: Finding): string {
  return withShortQuery(withFacts(finding).detail ?? finding.message, finding);
}

/** A finding's words, in which a long query lacks its columns and joins. */
export function withShortQuery(words: string, { subject = '' }: Finding): string {
  return words.replace(subject, () => shortSql(subject));
}

/** `48.0 ms, could save 36.0 ms`. */
export function findingCost({ kind, duration, saving }: Finding): string {
  const bound = kindOf({ kind }).isVictim ? 'up to ' : '';
  const parts = [
    duration === undefined ? '' : bound + formatDuration(duration),
    saving && !bound ? `could save ${formatDuration(saving)}` : '',
  ];
  return parts.filter(Boolean).join(', ');
}

/** `spans 3–12, 15`. */
export function spanList(ids: readonly number[]): string {
  const ranges: [first: number, last: number][] = [];
  for (const id of ids) {
    const range = ranges.at(-1);
    if (range && id === range[1] + 1) range[1] = id;
    else ranges.push([id, id]);
  }
  const shown = ranges.slice(0, 8).map(([first, last]) => (first === last ? first : `${first}–${last}`));
  if (ids.length === 0) return '';
  return `${ids.length === 1 ? 'span' : 'spans'} ${shown.join(', ')}${ranges.length > 8 ? `, … (${formatCount(ids.length)} in all)` : ''}`;
}
