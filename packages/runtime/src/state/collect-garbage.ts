type Collect = (options?: { type: 'minor' }) => void;

let collect: Collect | undefined;

/** Only contexts that are made while the flag is set get the function, so the app never sees it. */
function borrowCollector(): Collect {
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

/** Runs a garbage collection: a full one, or one of the young objects only. */
export function collectGarbage(which: 'all' | 'young' = 'all'): void {
  collect ??= borrowCollector();
  if (which === 'all') collect();
  else collect({ type: 'minor' });
}
