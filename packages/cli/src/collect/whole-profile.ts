import { statSync } from 'node:fs';
import { Debug, type Problem, type Profile } from '@splitwatch/core';
import { MergedProfile } from '@splitwatch/core/internal';
import { formatCount } from '@splitwatch/runtime';
import type { Mailbox, Thread } from '../session/mailbox.ts';
import { routeTable } from './route-table.ts';

type ChildProfile = NonNullable<Profile['children']>[number];

/** With these limits, the saved profile stays within what `report` and `diff` read. */
const MAX_CHILDREN = 100;
const MAX_CHILD_BYTES = 48 * 2 ** 20;

/** The command as a whole. */
export interface Run {
  name: string;
  /** That of the command's own child. */
  pid: number | undefined;
  /** Unix milliseconds. */
  startedAt: number;
  duration: number;
}

const workOf = ({ sampled, duration }: Profile): number => sampled?.time.running ?? duration;

function describe({ threadId, label }: Thread): string {
  return `${threadId === 0 ? 'process' : 'worker'} ${label}`;
}

/** The thread that the others come from, if there is just one such. */
function mainThread(threads: Thread[], pid: number | undefined): Thread | undefined {
  const tops = threads.filter(({ parent }) => parent === undefined);
  return tops.length === 1 ? tops[0] : tops.find((thread) => thread.pid === pid);
}

/** The busiest ones, as many as fit, in the order in which they started. */
function readChildren(mailbox: Mailbox, threads: Thread[], origin: number, problems: Problem[]): ChildProfile[] {
  const kept: (ChildProfile & { bytes: number })[] = [];
  const missing = new Map<string, number>();
  let leftOut = 0;
  for (const thread of threads) {
    const profile = mailbox.get(thread.id, 'result')?.profile;
    if (profile === undefined) {
      missing.set(describe(thread), (missing.get(describe(thread)) ?? 0) + 1);
      continue;
    }
    const { id, pid, threadId } = thread;
    kept.push({
      ...(threadId === 0 ? { kind: 'process', pid } : { kind: 'worker', pid, threadId }),
      start: Math.max(0, Date.parse(profile.startedAt) - origin),
      profile,
      bytes: statSync(mailbox.path(id, 'result')).size,
    });
    kept.sort((a, b) => workOf(b.profile) - workOf(a.profile));
    const size = (): number => kept.reduce((sum, { bytes }) => sum + bytes, 0);
    for (; kept.length > MAX_CHILDREN || (kept.length > 1 && size() > MAX_CHILD_BYTES); leftOut++) kept.pop();
  }
  for (const [name, count] of [...missing].slice(0, 20)) {
    problems.push({
      kind: 'child-not-saved',
      message: `The ${name} was killed, or too busy, to save its profile`,
      count,
    });
  }
  if (leftOut > 0) {
    const message = `Only the ${formatCount(kept.length)} busiest processes and workers are in this report; ${formatCount(leftOut)} more were left out`;
    problems.push({ kind: 'children-left-out', message, count: 1 });
  }
  return kept.map(({ bytes: _, ...child }) => child).sort((a, b) => a.start - b.start);
}

/** For a command with several programs side by side. It has the sum of their timers, so that `diff` can compare runs. */
function commandProfile({ name, startedAt, duration }: Run, children: ChildProfile[]): Profile {
  const debug = new Debug({ enabled: false });
  const empty = { ...debug.getProfile(), name, startedAt: new Date(startedAt).toISOString(), duration };
  const merged = new MergedProfile({ ...empty, spans: [] }, debug.options);
  for (const { profile, start } of children) {
    merged.add({ ...empty, duration: 0, timers: profile.timers, spans: profile.spans }, start);
  }
  return { ...empty, timers: merged.finish().timers, spans: [], dropped: { spans: 0, messages: 0 } };
}

/** One profile of all that the command's threads left in the mailbox. Undefined where none left any. */
export async function wholeProfile(
  mailbox: Mailbox,
  run: Run,
): Promise<{ profile: Profile; enabled: boolean } | undefined> {
  const threads = mailbox.threads();
  const main = mainThread(threads, run.pid);
  const result = main && mailbox.get(main.id, 'result');
  const problems: Problem[] = [];
  const others = threads.filter((thread) => result === undefined || thread !== main);
  const origin = result === undefined ? run.startedAt : Date.parse(result.profile.startedAt);
  const children = readChildren(mailbox, others, origin, problems);
  if (result === undefined && children.length === 0) return undefined;

  const profile = result?.profile ?? commandProfile(run, children);
  const routes = await routeTable(mailbox);
  profile.problems = [...profile.problems, ...problems];
  if (routes.length > 0) profile.routes = routes;
  if (children.length > 0) profile.children = children;
  return { profile, enabled: result?.enabled ?? new Debug().options.enabled };
}
