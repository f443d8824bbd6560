// V8 cannot hide a function's frames, but it asks `Error.prepareStackTrace` to format each stack. While a method is
// wrapped, that property is an accessor, which hands whatever hook is set a list without our frames.

import { isOwnFrame, isStorageFrame } from '../stack/own-frames.ts';
import { shared } from '../state/shared-state.ts';
import { join, type Subscription } from './subscriptions.ts';

type Hook = (error: Error, sites: NodeJS.CallSite[]) => unknown;

const KEY = 'prepareStackTrace';

/** AsyncLocalStorage's frames go too where we called it, which the next frame further out tells. */
function withoutOwnFrames(sites: NodeJS.CallSite[]): NodeJS.CallSite[] {
  const isOurs = (index: number): boolean => {
    const site = sites[index];
    return site !== undefined && (isOwnFrame(site, sites[index - 1]) || (isStorageFrame(site) && isOurs(index + 1)));
  };
  try {
    return sites.filter((_, index) => !isOurs(index));
  } catch {
    // A library has called the hook with something of its own.
    return sites;
  }
}

const FILTERING: ProxyHandler<Hook> = {
  apply: (hook, self, [error, sites]) => hook.call(self, error, withoutOwnFrames(sites)),
};

function install(): Subscription {
  const plain = { writable: true, configurable: true };
  const found = Object.getOwnPropertyDescriptor(Error, KEY);
  // The property moves here, as it is. It may be another tool's accessor.
  const holder: { [KEY]?: Hook } = Object.defineProperty({}, KEY, found ?? plain);
  const filters = new WeakMap<Hook, Hook>();
  const hooks = new WeakMap<Hook, Hook>();

  function get(): Hook | undefined {
    const hook = holder[KEY];
    if (typeof hook !== 'function') return hook;
    if (!filters.has(hook)) {
      const filter = new Proxy(hook, FILTERING);
      filters.set(hook, filter);
      hooks.set(filter, hook);
    }
    return filters.get(hook);
  }

  function set(this: object, value: Hook): void {
    if (this === Error) Reflect.set(holder, KEY, hooks.get(value) ?? value);
    else Reflect.defineProperty(this, KEY, { ...plain, value, enumerable: true });
  }

  function stop(): void {
    if (Object.getOwnPropertyDescriptor(Error, KEY)?.get !== get) return;
    if (found === undefined && holder[KEY] === undefined) Reflect.deleteProperty(Error, KEY);
    else Reflect.defineProperty(Error, KEY, Object.getOwnPropertyDescriptor(holder, KEY) as PropertyDescriptor);
  }

  Reflect.defineProperty(Error, KEY, { get, set, configurable: true });
  return { users: 0, stop };
}

/** Keeps our frames out of the stack traces that the app and its libraries read. Gives a function that undoes this. */
export function hideOwnFrames(): () => void {
  const state = shared<{ filter?: Subscription }>('stack filter 1', () => ({}));
  if (!state.filter?.users) state.filter = install();
  return join(state.filter);
}
