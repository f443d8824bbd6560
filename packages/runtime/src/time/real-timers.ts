import { performance } from 'node:perf_hooks';
import nodeTimers from 'node:timers';

type NodeTimers = Pick<typeof nodeTimers, 'setTimeout' | 'clearTimeout' | 'setImmediate' | 'clearImmediate'>;

/** Node's own `setTimeout` has a getter for `util.promisify`, which no fake copies. */
function takeIfReal(): NodeTimers | undefined {
  const { setTimeout, clearTimeout, setImmediate, clearImmediate } = nodeTimers;
  const custom = Object.getOwnPropertyDescriptor(setTimeout, Symbol.for('nodejs.util.promisify.custom'));
  return custom?.get === undefined ? undefined : { setTimeout, clearTimeout, setImmediate, clearImmediate };
}

let taken = /* @__PURE__ */ takeIfReal();

/** Where fakes were installed before this file was loaded, they have to serve until they are removed. */
function timers(): NodeTimers {
  taken ??= takeIfReal();
  return taken ?? nodeTimers;
}

let isStarting = false;

/** For a hook that hears of each new timer. */
export function isStartingOwnTimer(): boolean {
  return isStarting;
}

function startTimer(work: () => void, delay: number): NodeJS.Timeout {
  isStarting = true;
  try {
    return timers().setTimeout(work, delay);
  } finally {
    isStarting = false;
  }
}

/**
 * All our timers come from here. An app's tests may fake the global ones and those of `node:timers`. A fake timer of
 * ours would then move the app's clock, or never fire.
 */
export const realTimers = {
  setTimeout: startTimer as (work: () => void, delay: number) => NodeJS.Timeout,
  clearTimeout: (timer: NodeJS.Timeout | undefined): void => timers().clearTimeout(timer),
  setImmediate: (work: () => void): NodeJS.Immediate => timers().setImmediate(work),
  clearImmediate: (immediate: NodeJS.Immediate): void => timers().clearImmediate(immediate),
  /** Milliseconds, for deadlines. */
  now: (): number => performance.now(),
  /** Changes when the fakes that had to serve are removed. Their timers will never fire. */
  source: (): unknown => timers().setTimeout,
};

/** Resolves after a real wait, which keeps the process alive only with `keepAlive`. */
export function sleep(milliseconds: number, { keepAlive }: { keepAlive: boolean }): Promise<void> {
  return new Promise((resolve) => {
    const timer = realTimers.setTimeout(resolve, milliseconds);
    if (!keepAlive) timer.unref();
  });
}
