import { aWholeNumber, type Check, checkOptions, reportToStderr, shared, toError, within } from '@splitwatch/runtime';

/** A writer's part in the end of the process. */
export interface ShutdownHooks {
  /** The process ends now: write what can be written synchronously, and report what cannot. */
  atExit(): void;
  /** The event loop has run empty: send what is queued. It is called again after that, and must then start nothing. */
  drain?(): void;
  /** A signal came, and the process may live until the promise settles or a deadline passes. */
  flush?(): Promise<void>;
}

interface Shutdown {
  readonly hooks: Set<ShutdownHooks>;
  exiting: boolean;
}

function each(hooks: Iterable<ShutdownHooks>, act: (hook: ShutdownHooks) => void): void {
  for (const hook of [...hooks]) {
    try {
      act(hook);
    } catch (thrown) {
      reportToStderr(toError(thrown));
    }
  }
}

function finish(state: Shutdown): void {
  state.exiting = true;
  each(state.hooks, (hook) => hook.atExit());
}

let cached: Shutdown | undefined;

/** One listener for each event serves all writers, of all copies of splitwatch. */
function shutdown(): Shutdown {
  cached ??= shared('shutdown', () => {
    const state: Shutdown = { hooks: new Set(), exiting: false };
    process.on('exit', () => finish(state));
    process.on('beforeExit', () => each(state.hooks, (hook) => hook.drain?.()));
    return state;
  });
  return cached;
}

/** Returns a function that takes the hooks out again. */
export function onShutdown(hooks: ShutdownHooks): () => void {
  const state = shutdown();
  state.hooks.add(hooks);
  return () => void state.hooks.delete(hooks);
}

/** True when no timer or callback will run any more, so that a writer must write at once. */
export function isExiting(): boolean {
  // A listener added from inside another `exit` listener is never called; Node's own flag covers that case.
  return shutdown().exiting || (process as { _exiting?: boolean })._exiting === true;
}

/** Flushes every writer of the process. Files are written before it returns. */
export async function flushAll(): Promise<void> {
  await Promise.allSettled([...shutdown().hooks].map(async (hook) => hook.flush?.()));
}

export interface SignalOptions {
  /** Default: SIGTERM and SIGINT. */
  signals?: readonly NodeJS.Signals[];
  /** Milliseconds that network writers get. Default: 2000. */
  deadline?: number;
}

const signalList: Check = {
  accepts: "an array of signals that can be caught, such as ['SIGTERM']",
  test: (value) => {
    const { signals } = process.getBuiltinModule('node:os').constants;
    return Array.isArray(value) && value.every((name) => name in signals && !/^SIG(KILL|STOP)$/.test(name));
  },
};

/**
 * On a signal, flushes every writer within a deadline, and then lets the signal act: the process dies of it, unless
 * the app listens for it too. Returns a function that undoes this.
 */
export function flushOnSignals(options: SignalOptions = {}): () => void {
  checkOptions('flushOnSignals', options, { signals: signalList, deadline: aWholeNumber(0) });
  const { signals = ['SIGTERM', 'SIGINT'], deadline = 2000 } = options;
  const state = shutdown();
  const ours = shared('signal listeners', () => new WeakSet<object>());
  const undo = (): void => {
    for (const signal of signals) process.off(signal, listener);
  };
  const listener = async (signal: NodeJS.Signals): Promise<void> => {
    // Ours is the first listener, so an app's `once` listener is still there to be counted.
    const appListens = process.listeners(signal).some((other) => !ours.has(other));
    // With ours gone, a second signal acts at once.
    if (!appListens) undo();
    await within(deadline, flushAll(), () => {}, { keepAlive: true });
    if (appListens) return;
    finish(state);
    process.kill(process.pid, signal);
  };
  ours.add(listener);
  for (const signal of signals) process.prependListener(signal, listener);
  return undo;
}
