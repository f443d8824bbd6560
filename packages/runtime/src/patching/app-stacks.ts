// V8 cannot hide a function's frames, but it asks `Error.prepareStackTrace` to format each stack. While a method is
// wrapped, that property is an accessor. The app reads back the hook that it set, whereas Node gets a filter in front of
// that hook, which leaves our frames out.

import { packageOf } from '../source-maps/package-of.ts';
import { isOwnFrame, isStorageFrame, ownFrame } from '../stack/own-frames.ts';
import { fileOf } from '../stack/site.ts';
import { ownAccessor, readCallSites } from '../stack/v8-frames.ts';
import { shared } from '../state/shared-state.ts';
import { join, type Subscription } from './subscriptions.ts';

type Hook = (error: Error, sites: NodeJS.CallSite[]) => unknown;

const KEY = 'prepareStackTrace';
/** More than the frames of ours that any ten of the app's have between them. */
const SPARE_FRAMES = 100;

/**
 * Leaves out the frames that are marked as ours, and what they call on the way to other code: AsyncLocalStorage, and the
 * rest of our package. An error of our own keeps the frames in which it was made.
 */
function withoutOwnFrames(sites: NodeJS.CallSite[]): NodeJS.CallSite[] {
  const inPackage = (site: NodeJS.CallSite): boolean => packageOf(fileOf(site)) === 'splitwatch';
  const isOurs = (index: number): boolean => {
    const site = sites[index];
    if (site === undefined) return false;
    if (isOwnFrame(site, sites[index - 1])) return true;
    return (isStorageFrame(site) || (inPackage(site) && !sites.slice(0, index).every(inPackage))) && isOurs(index + 1);
  };
  try {
    return sites.filter((_, index) => !isOurs(index));
  } catch {
    // A library has called the hook with something of its own.
    return sites;
  }
}

let probe: { reached: boolean } | undefined;

/** Whether V8 is formatting a stack just now. It then formats any other by itself, without asking for the hook. */
function isFormatting(): boolean {
  const limit = Error.stackTraceLimit;
  const current = { reached: false };
  probe = current;
  try {
    Reflect.set(Error, 'stackTraceLimit', 0);
    void new Error().stack;
    return !current.reached;
  } finally {
    Reflect.set(Error, 'stackTraceLimit', limit);
    probe = undefined;
  }
}

function install(): Subscription {
  const plain = { writable: true, configurable: true };
  const found = Object.getOwnPropertyDescriptor(Error, KEY);
  // The property moves here, as it is. It may be another tool's accessor.
  const holder: { [KEY]?: Hook } = Object.defineProperty({}, KEY, found ?? plain);
  const hooks = new WeakMap<Hook, Hook>();

  function get(): Hook | undefined {
    if (ownAccessor.hook !== undefined) return ownAccessor.hook;
    if (probe !== undefined) {
      probe.reached = true;
      return () => '';
    }
    const hook = holder[KEY];
    if (typeof hook !== 'function' || !isFormatting()) return hook;
    const filter: Hook = (error, sites) => hook.call(Error, error, withoutOwnFrames(sites));
    hooks.set(filter, hook);
    return filter;
  }

  function set(this: object, value: Hook): void {
    // A hook that saves and restores this property while it runs gives us back a filter.
    if (this === Error) Reflect.set(holder, KEY, hooks.get(value) ?? value);
    else Reflect.defineProperty(this, KEY, { ...plain, value, enumerable: true });
  }

  function stop(): void {
    if (Object.getOwnPropertyDescriptor(Error, KEY)?.get !== get) return;
    if (found === undefined && holder[KEY] === undefined) Reflect.deleteProperty(Error, KEY);
    else Reflect.defineProperty(Error, KEY, Object.getOwnPropertyDescriptor(holder, KEY) as PropertyDescriptor);
  }

  Reflect.defineProperty(Error, KEY, { get, set, configurable: true });
  ownAccessor.getter = get;
  return { users: 0, stop };
}

/** Keeps our frames out of the stack traces that the app and its libraries read. Gives a function that undoes this. */
export function hideOwnFrames(): () => void {
  const state = shared<{ filter?: Subscription }>('stack filter 1', () => ({}));
  if (!state.filter?.users) state.filter = install();
  return join(state.filter);
}

/**
 * Our frames count towards `Error.stackTraceLimit` before they are left out. This raises the limit while `print` runs,
 * so that a stack which it captures is as long as it would be without us.
 */
export const withWholeStack: (print: () => unknown) => unknown = ownFrame((print: () => unknown): unknown => {
  const limit = Error.stackTraceLimit;
  const holder = {};
  try {
    Reflect.set(Error, 'stackTraceLimit', limit + SPARE_FRAMES);
    Error.captureStackTrace(holder);
    const sites = readCallSites(holder);
    const firstTooMany = withoutOwnFrames(sites)[limit];
    if (firstTooMany !== undefined) Reflect.set(Error, 'stackTraceLimit', sites.indexOf(firstTooMany));
    return print();
  } finally {
    Reflect.set(Error, 'stackTraceLimit', limit);
  }
});
