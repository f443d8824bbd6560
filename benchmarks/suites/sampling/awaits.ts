import assert from 'node:assert/strict';
import { AsyncLocalStorage, createHook } from 'node:async_hooks';
import type { Suite, Work } from '../../suite.ts';

/** Each call is a fifth of the million, so that the contenders take turns often. */
const AWAITS = 200_000;

const double = async (value: number): Promise<number> => value * 2;

/** Half await a plain value, and half an async function. */
function awaiting(check: () => void = () => {}, around?: Work['around']): Work {
  let sum = 0;
  const run = async (): Promise<void> => {
    for (let index = 0; index < AWAITS / 2; index++) sum += (await 1) + (await double(1));
  };
  return {
    operations: AWAITS,
    run,
    around,
    check(calls): void {
      assert.equal(sum, calls * AWAITS * 1.5);
      check();
    },
  };
}

async function inScope(sampling: 'on' | 'off' | 'off again'): Promise<Work> {
  const debug = (await import('splitwatch')).Debug.getInstance();
  if (sampling !== 'off') debug.configure({ sampling: true });
  if (sampling === 'off again') {
    await debug.scope('sampled', () => double(1));
    debug.configure({ sampling: false });
  }
  const check = (): void => assert.equal((debug.getProfile().sampled?.dropped.awaits ?? 0) > AWAITS, sampling === 'on');
  return awaiting(check, (measure) => debug.scope('awaits', measure));
}

const HOOK = 'An empty async hook';

export const samplingAwaits: Suite = {
  title: 'An await that never waits',
  unit: 'ns',
  slices: 5,
  contenders: {
    'No hooks': () => awaiting(),
    [HOOK]: () => {
      createHook({ init() {}, before() {}, after() {} }).enable();
      return awaiting();
    },
    'splitwatch, sampling': () => inScope('on'),
  },
  targets: [
    { label: 'Sampled await ÷ one under an empty async hook', of: 'splitwatch, sampling', to: HOOK, atMost: 3 },
  ],
};

const STORAGE = 'In an AsyncLocalStorage';
const NEVER = 'In a scope, never sampled';
const AGAIN = 'In a scope, after sampling was switched off';

export const samplingOff: Suite = {
  title: 'An await with sampling off',
  unit: 'ns',
  slices: 5,
  contenders: {
    [STORAGE]: () => awaiting(undefined, (measure) => new AsyncLocalStorage().run({}, measure)),
    [NEVER]: () => inScope('off'),
    [AGAIN]: () => inScope('off again'),
  },
  targets: [
    { label: 'Await in a scope, sampling off ÷ in an AsyncLocalStorage', of: NEVER, to: STORAGE, atMost: 1.05 },
    { label: 'Await in a scope, after sampling ÷ never sampled', of: AGAIN, to: NEVER, atMost: 1.05 },
  ],
};
