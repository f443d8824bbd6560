import fs from 'node:fs';
import { basename, dirname, join } from 'node:path';
import { errorCode, isDead, pause, processHost, realTimers, tolerating } from '@splitwatch/runtime';

/** A claim lasts for one write. One that is this old belongs to a process that has died where we cannot see it. */
const STALE_MS = 5000;
const GIVE_UP_MS = 2 * STALE_MS;
/** Windows gives these while a file or folder is being deleted, or is open in a program such as a virus scanner. */
const IN_USE = ['EPERM', 'EBUSY'];
const MAX_REFUSALS = 20;

/**
 * A lock between processes, which Node has no call for. Each contender puts a claim with a name of its own in a
 * folder, and holds the lock if it then sees no other. A dead process's claim is removed by that name, so that,
 * unlike with a single lock file, two processes that both clear it away cannot remove a living one by mistake.
 */
export class FileLock {
  readonly #folder: string;
  readonly #shared: boolean;
  readonly #name = `${processHost()}-${process.pid}-${Math.random().toString(36).slice(2)}`;
  #turn = 0;
  #claim = '';
  /** The tries that the system has refused since the lock was last held. A lasting refusal is waited for only once. */
  #refusals = 0;

  /** `mode` is that of the file: users who may write it must be able to lock it. */
  constructor(path: string, mode: number) {
    this.#folder = join(dirname(path), `.${basename(path)}.lock`);
    this.#shared = (mode & 0o022) !== 0;
  }

  /** If the system refuses to make the lock's files, `otherwise` gets that error and runs in place of `work`. */
  hold(work: () => void, otherwise?: (refusal: unknown) => void): void {
    try {
      this.#acquire();
    } catch (thrown) {
      if (otherwise === undefined || ![...IN_USE, 'EACCES'].includes(errorCode(thrown))) throw thrown;
      otherwise(thrown);
      return;
    }
    try {
      work();
    } finally {
      this.#release();
    }
  }

  /** Throws if this process stood still for so long that another took the lock from it. */
  confirm(): void {
    if (!fs.existsSync(this.#claim)) throw new Error(`the lock ${this.#folder} was taken over`);
  }

  #acquire(): void {
    const start = realTimers.now();
    for (let tries = 1; !this.#try(); tries++) {
      if (realTimers.now() - start > GIVE_UP_MS) throw new Error(`the lock ${this.#folder} stays taken`);
      pause(Math.random() * Math.min(tries / 4, 3));
    }
    this.#refusals = 0;
  }

  #try(): boolean {
    try {
      return (this.#makeFolder() || this.#clear(this.#claims())) && this.#putClaim();
    } catch (thrown) {
      if (IN_USE.includes(errorCode(thrown)) && this.#refusals++ < MAX_REFUSALS) return false;
      throw thrown;
    }
  }

  /** Leaves a claim in the folder only if it is alone there. */
  #putClaim(): boolean {
    const name = `${this.#name}-${this.#turn++}`;
    this.#claim = join(this.#folder, name);
    // The last holder may have removed the folder just now, and another user's may not be opened to us yet.
    const fd = tolerating(this.#shared ? ['ENOENT', 'EACCES'] : ['ENOENT'], () => fs.openSync(this.#claim, 'wx'));
    if (fd === undefined) return false;
    let alone = false;
    try {
      fs.closeSync(fd);
      const claims = this.#claims();
      alone = claims.includes(name) && this.#clear(claims.filter((other) => other !== name));
    } finally {
      if (!alone) this.#release();
    }
    return alone;
  }

  /** False if it was there already. */
  #makeFolder(): boolean {
    try {
      fs.mkdirSync(this.#folder);
    } catch (thrown) {
      if (errorCode(thrown) === 'ENOENT') fs.mkdirSync(dirname(this.#folder), { recursive: true });
      else if (errorCode(thrown) !== 'EEXIST') throw thrown;
      return false;
    }
    if (this.#shared) tolerating(['ENOENT', 'EPERM'], () => fs.chmodSync(this.#folder, 0o777));
    return true;
  }

  #claims(): string[] {
    return (tolerating(['ENOENT'], () => fs.readdirSync(this.#folder)) ?? []).filter((name) => /^\w*-\d+-/.test(name));
  }

  /** Removes the claims that nobody holds any more, or passes over them if it cannot. True if all were such. */
  #clear(claims: string[]): boolean {
    return claims.every((name) => {
      const claim = join(this.#folder, name);
      const made = fs.statSync(claim, { throwIfNoEntry: false })?.mtimeMs;
      if (made === undefined) return true;
      const [where, pid] = name.split('-');
      const isOld = Math.abs(Date.now() - made) > STALE_MS;
      const stale = isOld || name.startsWith(`${this.#name}-`) || (where === processHost() && isDead(Number(pid)));
      if (stale) tolerating(['ENOENT', ...IN_USE], () => fs.unlinkSync(claim));
      return stale;
    });
  }

  #release(): void {
    try {
      try {
        fs.unlinkSync(this.#claim);
      } catch {
        // A claim that cannot be removed is made old, so that nobody waits for it.
        fs.utimesSync(this.#claim, 0, 0);
      }
      fs.rmdirSync(this.#folder);
    } catch {
      // Another contender's claim is in the folder, and the last to leave removes it.
    }
  }
}
