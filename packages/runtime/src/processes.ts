import fs from 'node:fs';
import { errorCode, tolerating } from './errors/error-code.ts';
import { platform } from './platform.ts';

let ownHost: string | undefined;

/** Names the set of processes whose ids mean the same as ours: a machine, or a container on it. */
export function processHost(): string {
  if (ownHost === undefined) {
    const unreadable = ['ENOENT', 'EACCES', 'EPERM', 'ERR_ACCESS_DENIED'];
    const namespace = tolerating(unreadable, () => fs.readlinkSync('/proc/self/ns/pid'));
    ownHost = `${process.getBuiltinModule('node:os').hostname()}${namespace ?? ''}`.replace(/\W/g, '').slice(-100);
  }
  return ownHost;
}

/** For a process of this `processHost`. */
export function isDead(pid: number): boolean {
  try {
    process.kill(pid, 0);
    // A killed process still answers until its parent has collected it.
    return platform.listsZombies && /\) Z [^)]*$/.test(fs.readFileSync(`/proc/${pid}/stat`, 'latin1'));
  } catch (thrown) {
    return errorCode(thrown) === 'ESRCH';
  }
}
