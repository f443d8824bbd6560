import { statSync } from 'node:fs';
import { Debug, type Problem, type Profile } from '@splitwatch/core';
import { MergedRows } from '@splitwatch/core/internal';
import { formatCount } from '@splitwatch/runtime';
import type { Mailbox, Thread } from '../session/mailbox.ts';
import type { Session } from '../session/session.ts';
import { resultOf } from './result-of.ts';
import { scopeTables } from './scope-tables.ts';

type ChildProfile = NonNullable<Profile['children']>[number];

/** With these limits, the saved profile stays within what `report` and `diff` read. */
const MAX_CHILDREN = 100;
const MAX_CHILD_BYTES = 48 * 2 ** 20;
const MAX_PROBLEMS = 20;

/** The command as a whole. */
export interface Run {
  name: string;
  /** That of the command's own child. */
  pid: number | undefined;
  /** Unix milliseconds. */
  startedAt: number;
  duration: number;
  options: Session['options'];
}

const workOf = ({ sampled, duration }: Profile): number => sampled?.time.running ?? duration;

function describe({ threadId, label }: Thread): string {
  return `${threadId === 0 ? 'process' : 'worker'} ${label}`;
}

/** The thread that the others come from, if there is just one such. After `execve`, it is the last of its pid. */
function mainThread(threads: Thread[], pid: number | undefined): Thread | undefined {
  const tops = threads.filter(({ parent }) => parent === undefined);
  return tops.findLast((thread) => thread.pid === pid || tops.every((other) => other.pid === thread.pid));
}

/** One problem for each of the first different messages, with its count. */
function asProblems(kind: string, messages: string[]): Problem[] {
  const counts = new Map<string, number>();
  for (const message of messages) counts.set(message, (counts.get(message) ?? 0) + 1);
  return [...counts].slice(0, MAX_PROBLEMS).map(([message, count]) => ({ kind, message, count }));
}

interface Children {
  /** The busiest ones, as many as fit, in the order in which they started. */
  kept: ChildProfile[];
  /** The timers and calls of all of them. */
  sums: MergedRows;
  leftOut: Pick<Profile['dropped'], 'processes' | 'workers'>;
  problems: Problem[];
}

function readChildren(mailbox: Mailbox, threads: Thread[], run: Run, origin: number, maxNames: number): Children {
  const sums = new MergedRows(maxNames);
  const kept: (ChildProfile & { bytes: number })[] = [];
  const missing: string[] = [];
  const leftOut: Children['leftOut'] = {};
  for (const thread of threads) {
    const profile = resultOf(mailbox, thread, run.options)?.profile;
    if (profile === undefined) {
      missing.push(`The ${describe(thread)} was killed, or too busy, to save its profile`);
      continue;
    }
    const { id, pid, threadId } = thread;
    const start = Math.max(0, Date.parse(profile.startedAt) - origin);
    sums.add(profile, start);
    kept.push({
      ...(threadId === 0 ? { kind: 'process', pid } : { kind: 'worker', pid, threadId }),
      start,
      profile,
      bytes: statSync(mailbox.path(id, 'result'), { throwIfNoEntry: false })?.size ?? 0,
    });
    kept.sort((a, b) => workOf(b.profile) - workOf(a.profile));
    const size = (): number => kept.reduce((sum, { bytes }) => sum + bytes, 0);
    while (kept.length > MAX_CHILDREN || (kept.length > 1 && size() > MAX_CHILD_BYTES)) {
      const kind = kept.pop()?.kind === 'worker' ? 'workers' : 'processes';
      leftOut[kind] = (leftOut[kind] ?? 0) + 1;
    }
  }
  const unrecorded = mailbox.senders('unrecorded').flatMap((id) => mailbox.get(id, 'unrecorded') ?? []);
  const problems = [...asProblems('child-not-saved', missing), ...asProblems('child-not-recorded', unrecorded)];
  const more = (leftOut.processes ?? 0) + (leftOut.workers ?? 0);
  if (more > 0) {
    const message = `Only the ${formatCount(kept.length)} busiest processes and workers have a section in this report; ${formatCount(more)} more were left out, but count in its totals`;
    problems.push({ kind: 'children-left-out', message, count: 1 });
  }
  const byStart = kept.map(({ bytes: _, ...child }) => child).sort((a, b) => a.start - b.start);
  return { kept: byStart, sums, leftOut, problems };
}

/** For a command with several programs side by side. It has the sum of their timers, so that `diff` can compare runs. */
function commandProfile({ name, startedAt, duration }: Run, sums: MergedRows): Profile {
  return {
    ...new Debug({ enabled: false }).getProfile(),
    name,
    startedAt: new Date(startedAt).toISOString(),
    duration,
    ...sums.list(duration),
    dropped: { spans: 0, messages: 0, names: sums.droppedNames },
  };
}

/** One profile of all that the command's threads left in the mailbox. Undefined where none left any. */
export async function wholeProfile(
  mailbox: Mailbox,
  run: Run,
): Promise<{ profile: Profile; enabled: boolean } | undefined> {
  const threads = mailbox.threads();
  const main = mainThread(threads, run.pid);
  const result = main && resultOf(mailbox, main, run.options);
  const others = threads.filter((thread) => result === undefined || thread !== main);
  const origin = result === undefined ? run.startedAt : Date.parse(result.profile.startedAt);
  const { options } = new Debug();
  const { kept, sums, leftOut, problems } = readChildren(mailbox, others, run, origin, options.maxNames);
  if (result === undefined && kept.length === 0) return undefined;

  const profile = result?.profile ?? commandProfile(run, sums);
  Object.assign(profile, await scopeTables(mailbox));
  profile.problems = [...profile.problems, ...problems];
  profile.dropped = { ...profile.dropped, ...leftOut };
  if (kept.length > 0) profile.children = kept;
  return { profile, enabled: result?.enabled ?? options.enabled };
}
