import assert from 'node:assert/strict';
import type { Debug } from 'splitwatch';
import type { Suite, Work } from '../suite.ts';

const CALLS = 100_000;

/**
 * In a plain loop V8 inlines such a call and then removes it, leaving only the loop to measure. So the call sits in one
 * of several functions that take turns, as it would in an app, and the figure includes calling that function.
 */
function calls(sites: ((index: number) => unknown)[], check: Work['check']): Work {
  const run = (): void => {
    for (let index = 0; index < CALLS; index++) (sites[index & 1] as (index: number) => unknown)(index);
  };
  return { operations: CALLS, run, check };
}

async function ours(sites: (debug: Debug) => ((index: number) => unknown)[]): Promise<Work> {
  const debug = (await import('splitwatch')).Debug.getInstance();
  debug.options.enabled = false;
  return calls(sites(debug), () => {
    const { messages, spans } = debug.getProfile();
    assert.deepEqual([messages, spans], [[], []]);
  });
}

export const switchedOff: Suite = {
  title: 'A call that is switched off',
  unit: 'ns',
  rounds: 7,
  slices: 6,
  contenders: {
    'splitwatch, log': () =>
      ours((debug) => [(user) => debug.log('added', 1, { user }), (user) => debug.log('removed', 1, { user })]),
    'splitwatch, startTimer or stopTimer': () =>
      ours((debug) => [() => debug.startTimer('query'), () => debug.stopTimer('query')]),
    'pino, below its level': async () => {
      const log = (await import('pino')).pino({ level: 'info' }, { write: () => assert.fail('pino wrote a line') });
      const sites = [(user: number) => log.debug({ user }, 'added'), (user: number) => log.debug({ user }, 'removed')];
      return calls(sites, () => assert(!log.isLevelEnabled('debug')));
    },
  },
  targets: [
    {
      label: 'Switched-off log call ÷ pino below its level',
      of: 'splitwatch, log',
      to: 'pino, below its level',
      atMost: 1,
    },
    {
      label: 'Switched-off timer call ÷ pino below its level',
      of: 'splitwatch, startTimer or stopTimer',
      to: 'pino, below its level',
      atMost: 1,
    },
  ],
};
