// Each stored profile names the process that served it. That is all it takes to tell where the restarts were.
import type { Cluster } from 'node:cluster';
import type { ServerProcess } from '@splitwatch/formatters/internal';
import { isDead, processHost } from '@splitwatch/runtime';
import type { ProfileSummary } from './profile-store.ts';

/** The stored requests from between two restarts. */
export interface Period {
  /** When its newest process started, in ISO 8601. */
  startedAt: string;
  /** Newest first. */
  summaries: ProfileSummary[];
}

/** A process, and when its oldest and newest stored requests began. Times in ISO 8601 compare as text. */
interface Served extends ServerProcess {
  first: string;
  last: string;
}

let own: ServerProcess | undefined;

export function thisProcess(): ServerProcess {
  if (own !== undefined) return own;
  const cluster = process.getBuiltinModule('node:cluster') as unknown as Cluster;
  own = {
    host: processHost(),
    pid: process.pid,
    startedAt: new Date(process.getBuiltinModule('node:perf_hooks').performance.timeOrigin).toISOString(),
    script: process.argv[1] ?? '',
    ...(cluster.isWorker && { primary: process.ppid }),
  };
  return own;
}

/**
 * Divides a store's list at the restarts, the latest period first. That one is always there, though it may be empty. A
 * process is from before a restart once it has ended, and another has started since its last request. So a server that
 * still runs keeps its requests when its neighbour restarts.
 */
export function byRestart(summaries: ProfileSummary[], viewer: ServerProcess = thisProcess()): [Period, ...Period[]] {
  const byKey = processesOf(summaries, viewer);
  const all = [...byKey.values()].sort((a, b) => Date.parse(b.startedAt) - Date.parse(a.startedAt));
  const ended = new Set(all.filter((one) => hasEnded(one, all, viewer)));
  // A cluster that replaces one of its workers has not restarted.
  const running = all.filter((one) => !ended.has(one));
  const isOver = (one: Served): boolean => ended.has(one) && !running.some((other) => workedBeside(one, other));
  const periods: Period[] = [];
  const periodOf = new Map<Served | undefined, Period>();
  for (let left = all; left.length > 0; ) {
    const { startedAt } = left[0] as Served;
    const period = { startedAt, summaries: [] };
    periods.push(period);
    for (const one of left) periodOf.set(one, period);
    left = left.filter((one) => one.last < startedAt && isOver(one));
  }
  // A profile of 0.1.0, or one that the app has saved itself, names no process. It goes with the requests around it.
  const namesAny = summaries.some((summary) => summary.process);
  const oldest: Period = { startedAt: '', summaries: [] };
  const periodAt = (time: string): Period | undefined =>
    namesAny ? periodOf.get(all.find(({ startedAt }) => startedAt <= time)) : periods[0];
  for (const summary of summaries) {
    const period = summary.process ? periodOf.get(byKey.get(keyOf(summary.process))) : periodAt(summary.startedAt);
    (period ?? oldest).summaries.push(summary);
  }
  if (oldest.summaries.length > 0) periods.push(oldest);
  return periods as [Period, ...Period[]];
}

/** Whether servers of different names have run at one time. A server whose script was renamed is still only one. */
export function hasSeveralServers(summaries: ProfileSummary[]): boolean {
  const isMixed = (some: ProfileSummary[]): boolean => new Set(some.flatMap(({ server }) => server ?? [])).size > 1;
  if (!isMixed(summaries)) return false;
  if (byRestart(summaries).some((period) => isMixed(period.summaries))) return true;
  // One may have restarted while the other ran on, which parts their requests.
  const named = summaries.filter(({ server }) => server !== undefined);
  return named.some((later, index) => {
    const earlier = named[index + 1];
    return earlier && earlier.server !== later.server && (later.process?.startedAt ?? '') < earlier.startedAt;
  });
}

/** Later than any time. */
const NEVER = '~';

function keyOf({ host, pid, startedAt }: ServerProcess): string {
  return `${host} ${pid} ${startedAt}`;
}

/** The viewer's own process is among them, since a restart counts before its first request. */
function processesOf(summaries: ProfileSummary[], viewer: ServerProcess): Map<string, Served> {
  const byKey = new Map<string, Served>([[keyOf(viewer), { ...viewer, first: NEVER, last: NEVER }]]);
  for (const { process: server, startedAt } of summaries) {
    if (!server) continue;
    const served = byKey.get(keyOf(server)) ?? { ...server, first: NEVER, last: server.startedAt };
    if (startedAt < served.first) served.first = startedAt;
    if (startedAt > served.last) served.last = startedAt;
    byKey.set(keyOf(server), served);
  }
  return byKey;
}

function hasEnded(one: Served, all: Served[], viewer: ServerProcess): boolean {
  const later = all.filter(({ startedAt }) => startedAt > one.last);
  // On another host, the only sign is that it has served nothing since the same program started anew.
  if (one.host !== viewer.host) return later.some(({ script }) => script === one.script);
  // In a container, each start may get the same pid.
  return later.some(({ host, pid }) => host === one.host && pid === one.pid) || isDead(one.pid);
}

function workedBeside(one: Served, other: Served): boolean {
  const isSameCluster = one.primary !== undefined && one.primary === other.primary && one.host === other.host;
  return isSameCluster && one.script === other.script && other.startedAt < one.first;
}
