// A server is named after its script and not its port, which may be another at each start.
import type { Cluster } from 'node:cluster';
import fs from 'node:fs';
import type { Server } from 'node:net';
import { join, relative, sep } from 'node:path';
import { serverNames } from '@splitwatch/http/internal';
import { errorCode, isDead, pause } from '@splitwatch/runtime';
import type { Session } from '../session/session.ts';
import { markerName } from './announce.ts';

/** Tests start one app many times, in any order and in any of their processes, so their servers get no names. */
const TEST_SCRIPT =
  /\/node_modules\/(?:\.bin\/)?(?:vitest|tinypool|jest(?:-worker)?|_?mocha|ava)(?:\/|$)|\.(?:test|spec)\.\w+$/;

type Command = Pick<Session, 'folder' | 'startFolder'>;

const holders = new Map<string, WeakRef<Server>>();

const withSlashes = (path: string): string => path.replaceAll(sep, '/');

/** Such as `apps/api/server.js`, or `apps/web/vite` for an installed program that was started in `apps/web`. */
function scriptName(script: string, startFolder: string): string {
  const program = /.*\/node_modules\/(?:\.bin\/)?((?:@[^/]+\/)?[^/]+)/.exec(script)?.[1];
  return withSlashes(relative(startFolder, program ?? (script || 'node'))) || '.';
}

/** False if another running process of the command has this name. The workers of a cluster share theirs. */
function claim(name: string, { folder }: Command): boolean {
  const { isWorker } = process.getBuiltinModule('node:cluster') as unknown as Cluster;
  const owner = isWorker ? process.ppid : process.pid;
  // No file is ever replaced, so two processes cannot both take over from one that has ended.
  for (let turn = 0; ; turn++) {
    const file = join(folder, `${markerName(name)}-${turn}.server`);
    try {
      fs.writeFileSync(file, String(owner), { flag: 'wx' });
      return true;
    } catch (thrown) {
      if (errorCode(thrown) !== 'EEXIST') return true;
    }
    const holder = readHolder(file);
    if (holder === owner) return true;
    if (holder === 0 || !isDead(holder)) return false;
  }
}

/** A file is empty for a moment after it is made. Gives 0 if it stays so. */
function readHolder(file: string): number {
  for (let tries = 0; tries < 200; tries++) {
    const holder = Number(fs.readFileSync(file, 'latin1'));
    if (holder > 0) return holder;
    pause(5);
  }
  return 0;
}

/** Names a server that has begun to listen. While one of that name listens, the next is `server.js #2`, and so on. */
export function nameServer(server: Server, command: Command | undefined): void {
  const script = withSlashes(process.argv[1] ?? '');
  if (serverNames().has(server) || TEST_SCRIPT.test(script)) return;
  const base = scriptName(script, command?.startFolder ?? '');
  for (let number = 1; ; number++) {
    const name = number === 1 ? base : `${base} #${number}`;
    if (holders.get(name)?.deref()?.listening || (command !== undefined && !claim(name, command))) continue;
    holders.set(name, new WeakRef(server));
    serverNames().set(server, name);
    return;
  }
}
