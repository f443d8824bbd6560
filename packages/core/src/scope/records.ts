import type { Profile } from '@splitwatch/formatters';
import { type Attributes, copyValue } from '@splitwatch/runtime';
import { costliest } from '../findings/findings.ts';
import type { TimersSnapshot } from '../timers/tally.ts';
import type { CallLog } from './call-log.ts';
import type { Messages } from './message-list.ts';
import type { Problems } from './problems.ts';
import { isoTime } from './stamps.ts';

/** What a scope, or the work that follows one, has recorded. */
interface Records {
  id: string;
  name: string;
  /** In Unix milliseconds. */
  startedAt: number;
  /** The start again, on the clock of the records. */
  origin: number;
  duration: number;
  attributes?: Attributes | undefined;
  timers: TimersSnapshot;
  droppedSplits?: number;
  droppedOpenRuns?: number;
  calls: CallLog | undefined;
  messages: Messages | undefined;
  problems: Problems | undefined;
}

/** A copy that shares nothing with the records. */
export function toProfile(records: Records): Profile {
  const { duration, timers, calls, messages, problems } = records;
  const profile: Profile = {
    version: 1,
    id: records.id,
    name: records.name,
    startedAt: isoTime(records.startedAt),
    duration,
    attributes: copyValue(records.attributes) ?? {},
    messages: messages?.list(records.origin) ?? [],
    timers: timers.timers,
    spans: timers.spans,
    findings: calls === undefined ? [] : costliest(calls.findings(timers.spans), duration),
    problems: problems?.list() ?? [],
    dropped: {
      spans: timers.droppedSpans,
      names: timers.droppedNames,
      splits: records.droppedSplits ?? 0,
      openRuns: records.droppedOpenRuns ?? 0,
      messages: messages?.dropped ?? 0,
      problems: problems?.dropped ?? 0,
    },
  };
  if (calls?.unchecked) profile.dropped.uncheckedCalls = calls.unchecked;
  if (timers.calls !== undefined) profile.calls = timers.calls;
  return profile;
}
