/** A function of ours that the user called. The trace starts at its caller. */
export type Boundary = (...args: never[]) => unknown;

const KEY = 'prepareStackTrace';

const keepCallSites = (_: Error, sites: NodeJS.CallSite[]): NodeJS.CallSite[] => sites;

/**
 * Redefining a property of `Error` costs as much as reading several frames. So our own accessor for
 * `Error.prepareStackTrace` puts its getter here, and gives out `hook` while that is set.
 */
export const ownAccessor: { getter: unknown; hook: typeof keepCallSites | undefined } = {
  getter: undefined,
  hook: undefined,
};

/**
 * Takes so many frames above `boundary`, for `readCallSites` to read at once. V8 also unpacks each frame on the way
 * there, and optimised ones cost the most, so on a hot path `boundary` calls this itself.
 */
export function captureFrames(boundary: Boundary, frames: number): object {
  const holder = {};
  const limit = Error.stackTraceLimit;
  setStackTraceLimit(frames);
  Error.captureStackTrace(holder, boundary);
  setStackTraceLimit(limit);
  return holder;
}

function setStackTraceLimit(limit: number): void {
  try {
    Error.stackTraceLimit = limit;
  } catch {
    // Under --frozen-intrinsics, no frames can be read.
  }
}

/** V8 formats a stack on its first read, so the hook is ours for just that moment. */
export function readCallSites(holder: { stack?: unknown }): NodeJS.CallSite[] {
  const found = Object.getOwnPropertyDescriptor(Error, KEY);
  const isOurs = found?.get !== undefined && found.get === ownAccessor.getter;
  if (isOurs) ownAccessor.hook = keepCallSites;
  else if (!Reflect.defineProperty(Error, KEY, { value: keepCallSites, configurable: true })) return [];
  try {
    const sites = holder.stack;
    return Array.isArray(sites) ? sites : [];
  } finally {
    if (isOurs) ownAccessor.hook = undefined;
    else if (found === undefined) Reflect.deleteProperty(Error, KEY);
    else Object.defineProperty(Error, KEY, found);
  }
}
