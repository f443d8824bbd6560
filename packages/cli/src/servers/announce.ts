import fs from 'node:fs';
import type { AddressInfo, Server } from 'node:net';
import { join } from 'node:path';
import { errorCode, realTimers } from '@splitwatch/runtime';
import { tell } from '../command-line/mistakes.ts';

/** Vite's and LiveReload's own sockets, where no app answers. */
const TOOLING_PORTS = [24_678, 35_729];
/** A server that closes within this time was only looking for a free port. */
const SETTLE_MS = 30;
/** Tests start servers by the hundred. So only the first is announced at once, and others if they last this long. */
const LASTING_MS = 2000;
const SET_SECRET = 'set SPLITWATCH_SECRET to 16 or more characters';

function isInContainer(): boolean {
  const { container, KUBERNETES_SERVICE_HOST } = process.env;
  return Boolean(container || KUBERNETES_SERVICE_HOST) || ['/.dockerenv', '/run/.containerenv'].some(fs.existsSync);
}

/** What to say of a server at this address. A string is the path of a socket. */
export function announcement(address: AddressInfo | string, secure: boolean, hasSecret: boolean): string[] {
  if (!hasSecret && process.env.NODE_ENV === 'production') {
    return [`access will be refused, since NODE_ENV is production. To see profiles, ${SET_SECRET}`];
  }
  if (typeof address === 'string') {
    if (hasSecret) return [`log in at /_splitwatch/login, through the proxy in front of ${address}`];
    return [`access will be refused, since ${address} is a socket behind a proxy. To see profiles, ${SET_SECRET}`];
  }
  const isLocal = /^(::1?|0\.0\.0\.0|127\.0\.0\.1)$/.test(address.address);
  const host = isLocal ? 'localhost' : address.address.includes(':') ? `[${address.address}]` : address.address;
  const viewer = `${secure ? 'https' : 'http'}://${host}:${address.port}/_splitwatch/`;
  if (hasSecret) return [`log in at ${viewer}login to see profiles`];
  if (!isLocal && !address.address.startsWith('127.')) {
    return [`access will be refused, since ${host} is not a loopback address. To see profiles, ${SET_SECRET}`];
  }
  const note = `this is a container, so access will be refused to a browser outside it. For that, ${SET_SECRET}`;
  return [`profiles are at ${viewer}`, ...(isInContainer() ? [note] : [])];
}

const said = new Set<string>();

/** A name for the file by which processes tell each other about `subject`. */
export function markerName(subject: string): string {
  return process.getBuiltinModule('node:crypto').createHash('sha256').update(subject).digest('hex');
}

/** True for the first to ask, among all processes of a `dev` command and their restarts. */
function isFirst(line: string, sessionFolder: string | undefined): boolean {
  if (said.has(line)) return false;
  said.add(line);
  if (sessionFolder === undefined) {
    const { worker } = process.getBuiltinModule('node:cluster') as { worker?: { id: number } };
    return (worker?.id ?? 1) === 1;
  }
  try {
    fs.writeFileSync(join(sessionFolder, `${markerName(line)}.said`), '', { flag: 'wx' });
    return true;
  } catch (thrown) {
    return errorCode(thrown) !== 'EEXIST';
  }
}

/** Whether any process of a `dev` command has printed a line, as each does when a server of its own listens. */
export function hasAnnounced(sessionFolder: string): boolean {
  return !fs.existsSync(sessionFolder) || fs.readdirSync(sessionFolder).some((name) => name.endsWith('.said'));
}

export function tellOnce(line: string, sessionFolder: string | undefined): void {
  if (isFirst(line, sessionFolder)) tell(line);
}

/** A test runner or a pool starts many such, and without a `dev` command none knows what the others have printed. */
export function isOneOfMany(): boolean {
  const { isMainThread } = process.getBuiltinModule('node:worker_threads');
  return !isMainThread || process.send !== undefined || process.env.NODE_TEST_CONTEXT !== undefined;
}

type UseAddress = (address: AddressInfo | string) => void;

/** Gives the address of a server that has begun to listen, unless it is short-lived or part of a tool's workings. */
export function whenSettled(server: Server, use: UseAddress, delay: number = SETTLE_MS): void {
  const look = (): void => {
    const address = server.address();
    if (address !== null && (typeof address === 'string' || !TOOLING_PORTS.includes(address.port))) use(address);
  };
  realTimers.setTimeout(look, delay).unref();
}

/** Like `whenSettled`, but any server after the first has to last longer. */
export function whenWorthAnnouncing(server: Server, sessionFolder: string | undefined, use: UseAddress): void {
  whenSettled(server, (address) => {
    if ((sessionFolder !== undefined || !isOneOfMany()) && isFirst('a server listens', sessionFolder)) use(address);
    else whenSettled(server, use, LASTING_MS);
  });
}
