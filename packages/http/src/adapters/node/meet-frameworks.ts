import type { Server } from 'node:net';
import { type ExpressMessage, hookExpressApp } from '../../frameworks/express.ts';
import { hookLoadedFrameworks } from '../../frameworks/loaded-frameworks.ts';
import { whenNextIsReady } from '../../frameworks/next.ts';
import { noteError } from '../../frameworks/notes.ts';
import type { Profiler } from '../../recording/profiler.ts';

/** How many requests each server has had. */
const counts = new WeakMap<object, { requests: number }>();
const LAST_LOOK = 64;

/**
 * Hooks the frameworks behind a server at its first request. An app may load one later,
 * so it looks again at the 2nd, 4th, 8th and so on. Never throws.
 */
export function meetFrameworks(profiler: Profiler, message: ExpressMessage): void {
  const server = (message.socket as { server?: Server } | undefined)?.server;
  const key = server ?? profiler;
  const count = counts.get(key) ?? { requests: 0 };
  if (count.requests === 0) counts.set(key, count);
  if (count.requests >= LAST_LOOK || !Number.isInteger(Math.log2(++count.requests))) return;
  const look = (): void => {
    try {
      // A bundled Express is in no cache of modules.
      for (const app of [message.app, ...(server?.listeners('request') ?? [])]) hookExpressApp(app);
      hookLoadedFrameworks(noteCurrentError.bind(undefined, profiler));
    } catch (thrown) {
      profiler.report(thrown);
    }
  };
  look();
  if (process.title.startsWith('next-server')) whenNextIsReady(message, look);
}

function noteCurrentError(profiler: Profiler, error: unknown): void {
  noteError(profiler.current()?.request.message, error);
}
