import { sharedValues } from '../state/shared-state.ts';
import { wrapShortLived } from './wrap.ts';

/** Shows `see` each shared value, those there now and those that any copy adds later. It must not throw. */
export function watchShared(see: (name: string, value: unknown) => void): void {
  const values = sharedValues();
  // The oldest copies announce nothing, so their `set` is the only sign of them. No code of the app runs beneath it.
  wrapShortLived(values, 'set', (set, _values, [name, value]) => {
    set.call(values, name, value);
    see(name as string, value);
    return values;
  });
  for (const [name, value] of values) see(name, value);
}
