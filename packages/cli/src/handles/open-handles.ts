// What keeps the process alive just now.
import type { ChildProcess } from 'node:child_process';
import type { AddressInfo, Server, Socket } from 'node:net';
import { basename } from 'node:path';
import type { Hung, OpenHandle } from '@splitwatch/formatters/internal';
import { groupBy } from '@splitwatch/runtime';
import type { HandleOrigins, Timer } from './handle-origins.ts';
import { describeOrigin, type Origin } from './origin.ts';

const MOST_GROUPS = 20;
const KINDS = new Map([
  ['FSWatcher', 'watcher'],
  ['StatWatcher', 'watcher'],
  ['MessagePort', 'message-port'],
  ['Pipe', 'channel'],
]);

type Found = Omit<OpenHandle, 'count'>;
/** A connection that a server has accepted has `server`. */
type NodeSocket = Socket & { server?: Server; fd?: number; _host?: string | null };

const isA = (name: string, handle: object): boolean => handle.constructor?.name === name;
const isTimer = (handle: object): handle is Timer => isA('Timeout', handle);
const isChild = (handle: object): handle is ChildProcess => isA('ChildProcess', handle);
const hiddenParts = (owner: object): unknown[] =>
  Object.getOwnPropertySymbols(owner).map((key) => Reflect.get(owner, key));

function addressOf(host: string | undefined | null, port: number | undefined): string | undefined {
  return host ? `${host.includes(':') ? `[${host}]` : host}${port ? `:${port}` : ''}` : undefined;
}

function listeningAt(server: Server): string | undefined {
  const address = server.address() as AddressInfo | string | null;
  return typeof address === 'string' ? address : addressOf(address?.address, address?.port);
}

/** `owners` has the child, worker or client that a handle is part of. */
function describe(handle: object, owners: Map<unknown, object>): { found: Found; madeWith: object } {
  const net = process.getBuiltinModule('node:net');
  const owner = owners.get(handle);
  const as = (found: Found, madeWith = owner ?? handle) => ({ found, madeWith });
  if (isTimer(handle)) return as({ kind: handle._repeat ? 'interval' : 'timeout', delay: handle._idleTimeout });
  if (handle instanceof net.Server) return as({ kind: 'server', subject: listeningAt(handle) });
  // Its arguments may hold a password.
  if (isChild(handle)) return as({ kind: 'child', subject: basename(handle.spawnfile) });
  if ('threadId' in handle) return as({ kind: 'worker' });
  if ('addMembership' in handle) return as({ kind: 'udp-socket' });
  if (!(handle instanceof net.Socket)) {
    const name = handle.constructor?.name;
    return as(KINDS.has(name) ? { kind: KINDS.get(name) as string } : { kind: 'other', subject: name });
  }
  const { server, fd, _host, remoteAddress, remotePort } = handle as NodeSocket;
  if (fd === 0) return as({ kind: 'stdin' });
  if (owner !== undefined && isChild(owner)) return as({ kind: 'pipe', subject: basename(owner.spawnfile) });
  if (server) return as({ kind: 'connection', subject: listeningAt(server) }, server);
  return as({ kind: 'socket', subject: addressOf(_host ?? remoteAddress, remotePort) });
}

function isRunning(listed: object): boolean {
  if (isTimer(listed)) return !listed._destroyed && listed.hasRef();
  const thread = hiddenParts(listed).find((part) => isA('Worker', Object(part))) as { hasRef?(): boolean } | undefined;
  return thread?.hasRef?.() === true;
}

function partsOf(listed: object): unknown[] {
  if (isChild(listed)) return [...(listed.stdio ?? []), ...hiddenParts(listed)];
  return 'threadId' in listed ? hiddenParts(listed) : isTimer(listed) ? [] : [Reflect.get(listed, 'stream')];
}

/** Those at a line of the app's come first. A timeout ends by itself, so it comes after the others. */
const rank = ({ kind, location }: Found): number => (location ? 0 : 2) + Number(/^(timeout|connection)$/.test(kind));

export function openHandles(origins: HandleOrigins): Pick<Hung, 'handles' | 'moreHandles'> {
  const listed = origins.listed();
  const owners = new Map(listed.flatMap((owner) => partsOf(owner).map((part) => [part, owner] as const)));
  const ofNode: object[] = Reflect.get(process, '_getActiveHandles')?.call(process) ?? [];
  const open = new Set([...listed.filter(isRunning), ...ofNode]);
  const all: Found[] = [];
  for (const handle of open) {
    // Node lists stdout and stderr, though they keep nothing alive.
    if (Reflect.get(handle, '_isStdio') || open.has(owners.get(handle) as object)) continue;
    const { found, madeWith } = describe(handle, owners);
    const [own, inherited] = [origins.of(handle), origins.of(madeWith)];
    const origin: Origin | undefined = inherited && { ...inherited, package: inherited.package ?? own?.package };
    if (!origin?.isOwn) all.push({ ...found, ...describeOrigin(origin ?? own) });
  }
  const resources = process.getActiveResourcesInfo();
  const timers = resources.filter((name) => name === 'Timeout').length;
  const missed = origins.missedTimers ? timers - [...open].filter(isTimer).length : 0;
  for (let left = missed; left > 0; left--) all.push({ kind: 'timeout' });
  for (const name of resources)
    if (/^(Immediate|FSReq|Get\w+ReqWrap)/.test(name)) all.push({ kind: 'other', subject: name });

  // Reading stdin is worth telling only if nothing else explains the wait.
  const telling = all.some(({ kind }) => kind !== 'stdin') ? all.filter(({ kind }) => kind !== 'stdin') : all;
  const alike = groupBy(telling, (found) =>
    JSON.stringify([found.kind, found.package, found.location ?? found.subject]),
  );
  const handles = Array.from(alike.values(), (group): OpenHandle => {
    const { subject, delay, ...first } = group[0] as Found;
    const isShared = (key: 'subject' | 'delay', value: unknown): boolean =>
      value !== undefined && group.every((found) => found[key] === value);
    return {
      ...first,
      count: group.length,
      ...(isShared('subject', subject) && { subject }),
      ...(isShared('delay', delay) && { delay }),
    };
  }).sort((a, b) => rank(a) - rank(b));
  const more = handles.slice(MOST_GROUPS).reduce((sum, { count }) => sum + count, 0);
  return { handles: handles.slice(0, MOST_GROUPS), ...(more > 0 && { moreHandles: more }) };
}
