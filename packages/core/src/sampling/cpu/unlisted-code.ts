let collect: (() => void) | undefined;

/**
 * When its profiler starts, V8 lists the compiled code, but not what it optimised in the middle of a long loop. Samples
 * in such code would go to its caller. V8 holds that code weakly, so a full collection has it compiled, and listed, again.
 */
export function dropUnlistedCode(): void {
  try {
    collect ??= borrowCollector();
    collect();
  } catch {
    // The next collection that V8 makes by itself has the same effect.
  }
}

/** Only contexts that are made while the flag is set get the function, so the app never sees it. */
function borrowCollector(): () => void {
  const { runInNewContext } = process.getBuiltinModule('node:vm');
  const exposed = runInNewContext('globalThis.gc');
  if (exposed !== undefined) return exposed;
  const { setFlagsFromString } = process.getBuiltinModule('node:v8');
  setFlagsFromString('--expose-gc');
  try {
    return runInNewContext('gc');
  } finally {
    setFlagsFromString('--no-expose-gc');
  }
}
