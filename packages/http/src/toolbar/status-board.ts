import type { Status } from '@splitwatch/runtime';
import { realTimers } from '@splitwatch/runtime';
import type { Activity, RunningRequest } from './browser/protocol.ts';

const MAX_REQUESTS = 50;
const MAX_LINES = 5;
/** Short, since a waiting poll holds up `server.close()` and one of the browser's few connections. */
const WAIT_MS = 1500;

interface Posted extends Omit<RunningRequest, 'age'> {
  startedAt: number;
}

/**
 * The latest `debug.status()` lines of the running requests. A response that has sent nothing cannot carry them without
 * giving up its own status and headers, so the toolbar of the page still on the screen waits for them here.
 */
export class StatusBoard {
  readonly #running = new Map<string, Posted>();
  readonly #waiting = new Set<() => void>();
  #version = 0;

  post(id: string, name: string, elapsed: number, status: Status): void {
    let posted = this.#running.get(id);
    if (posted === undefined) {
      if (this.#running.size >= MAX_REQUESTS) this.#running.delete(this.#running.keys().next().value as string);
      posted = { id, name, startedAt: realTimers.now() - elapsed, lines: [] };
      this.#running.set(id, posted);
    }
    const { lines } = posted;
    const last = lines.at(-1);
    if (last !== undefined && continues(last, status)) lines.pop();
    if (lines.push(status) > MAX_LINES) lines.shift();
    this.#changed();
  }

  remove(id: string): void {
    if (this.#running.delete(id)) this.#changed();
  }

  /** Answers as soon as the board differs from the version that the caller has seen, or after a short wait. */
  async read(seen: number): Promise<Activity> {
    if (seen === this.#version) {
      await new Promise<void>((resolve) => {
        const wake = (): void => {
          realTimers.clearTimeout(timer);
          this.#waiting.delete(wake);
          resolve();
        };
        const timer = realTimers.setTimeout(wake, WAIT_MS);
        this.#waiting.add(wake);
      });
    }
    const now = realTimers.now();
    const running = Array.from(this.#running.values(), ({ startedAt, ...rest }) => ({ ...rest, age: now - startedAt }));
    return { version: this.#version, running };
  }

  #changed(): void {
    this.#version++;
    for (const wake of this.#waiting) wake();
  }
}

/** A count that moves on is redrawn in place, as on a terminal. */
function continues(last: Status, next: Status): boolean {
  if (last.message === next.message) return true;
  return last.done !== undefined && next.done !== undefined && last.total === next.total && next.done >= last.done;
}
