// What kept an interrupted program alive, and what it was waiting for.
import { formatCount, formatDuration } from '@splitwatch/runtime';
import type { Cause, Profile } from '../profile.ts';
import type { OpenHandle } from '../stuck.ts';
import { clip } from '../view/bounds.ts';
import { placeOf } from '../view/message-view.ts';

/** Node's exit code where a top-level `await` is pending, and nothing is left that could settle it. */
export const UNSETTLED_AWAIT = 13;
const NEVER_SETTLES = 'Nothing was left that could settle it, so Node exited with code 13';
const MOST = { handles: 5, named: 6, awaits: 3 };
/** An await that has lasted this long, or this part of the whole time, is no step of work that is going on. */
const LONG_WAIT = { milliseconds: 1000, share: 0.25 };

/** The words for one, for several and before the subject, and how to let the program end. */
const KINDS = new Map<string, [one: string, several: string, before?: string, advice?: string]>([
  ['interval', ['an interval', 'intervals', 'set to', 'Call clearInterval() or unref()']],
  ['timeout', ['a timeout', 'timeouts', 'set to', 'Call clearTimeout() or unref()']],
  ['server', ['a server', 'servers', 'on', 'Call close()']],
  ['connection', ['a connection to its server', 'connections to its server', 'on']],
  ['socket', ['a socket', 'sockets', 'to', 'Call end() or destroy()']],
  ['udp-socket', ['a UDP socket', 'UDP sockets', '', 'Call close()']],
  ['child', ['a child process', 'child processes', 'running', 'Call kill() or unref()']],
  ['pipe', ['a pipe of a child that has ended', 'pipes of a child that has ended', 'and was']],
  ['channel', ['the channel to its parent', 'channels', '', 'Call process.disconnect()']],
  ['worker', ['a worker', 'workers', '', 'Call terminate() or unref()']],
  ['message-port', ['a MessagePort', 'MessagePorts', '', 'Call close()']],
  ['watcher', ['a file watcher', 'file watchers', '', 'Call close()']],
  ['stdin', ['stdin, which it was reading', '']],
]);

/** A package's socket or timer is out of the app's reach, unlike the server or child that a package hands over. */
function adviceFor(kind: string, maker: string | undefined): string | undefined {
  if (maker && kind === 'socket') return 'Close the client or pool when the work is done';
  if (maker && (kind === 'interval' || kind === 'timeout')) return 'Stop or close that when the work is done';
  return KINDS.get(kind)?.[3];
}

function handleCause({ kind, count, subject, delay, package: maker, location }: OpenHandle, isFault: boolean): Cause {
  const [one, several, before = 'named'] = KINDS.get(kind) ?? ['a task of Node', 'tasks of Node'];
  const which = delay === undefined ? subject : formatDuration(delay);
  const words = [count > 1 ? `${formatCount(count)} ${several}` : one, which && `${before} ${which}`];
  const detail = [maker && `Made by ${clip(maker, 200)}`, isFault && adviceFor(kind, maker)].filter(Boolean).join('. ');
  return { kind: 'handle', subject: words.filter(Boolean).join(' '), detail, location };
}

function inBrief(handle: OpenHandle): string {
  const { subject, location } = handleCause(handle, false);
  const where = location ? placeOf({ ...location, column: 0 }).replace(/.*[\\/]/, '') : handle.package;
  return where ? `${subject} (${where})` : subject;
}

/** Handles past `mostHandles` share one entry. */
export function hungCauses(profile: Profile, mostHandles: number = MOST.handles): Cause[] {
  const { hung, attributes, duration: whole } = profile;
  if (hung === undefined) return [];
  const isFault = seemsHung(profile);
  const handles = hung.handles.slice(0, mostHandles).map((handle) => handleCause(handle, isFault));
  const rest = hung.handles.slice(mostHandles);
  const more = rest.reduce((sum, { count }) => sum + count, hung.moreHandles ?? 0);
  const detail = rest.slice(0, MOST.named).map(inBrief).join(', ');
  if (more > 0) handles.push({ kind: 'handle', subject: `${formatCount(more)} more`, detail });
  const awaits = hung.awaits.slice(0, MOST.awaits).map(({ location, count, duration }) => {
    const wait =
      attributes.exitCode === UNSETTLED_AWAIT ? { detail: NEVER_SETTLES } : { duration: Math.min(duration, whole) };
    return { kind: 'pending', subject: location.function, count, ...wait, location };
  });
  return [...awaits, ...handles];
}

/** False for a server or a queue's worker, which stays alive by design, and for a program that was stopped in the middle of its work. */
export function seemsHung({ hung, routes = [], streams = [], attributes, duration }: Profile): boolean {
  if (hung !== undefined && attributes.exitCode === UNSETTLED_AWAIT) return true;
  if (hung === undefined || hung.waitsForJobs || routes.length + streams.length > 0) return false;
  // Node's own tasks, such as reading a file, end by themselves.
  if (hung.awaits.length === 0) return hung.handles.every(({ kind }) => kind !== 'other');
  const longWait = Math.min(LONG_WAIT.milliseconds, duration * LONG_WAIT.share);
  return hung.awaits.every((pending) => pending.duration >= longWait);
}
