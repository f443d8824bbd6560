import type { Suite, Work } from '../suite.ts';
import { type Mode, startApp } from './express-app.ts';

const REQUESTS = 5000;

async function serve(mode: Mode): Promise<Work> {
  const app = await startApp(mode);
  const run = async (): Promise<object> => {
    const before = process.cpuUsage();
    await app.load(REQUESTS);
    const { user, system } = process.cpuUsage(before);
    return { overriddenDuration: (user + system) / 1000 };
  };
  return { operations: REQUESTS, run, calls: { warmup: 3, measured: 5 }, check: app.stop };
}

const empty = 'Express with an empty AsyncLocalStorage scope';

export const requests: Suite = {
  title: 'Server CPU for an Express request',
  unit: 'µs',
  rounds: 9,
  contenders: {
    'Express alone': () => serve('bare'),
    [empty]: () => serve('empty scope'),
    'splitwatch, not recording': () => serve('not recording'),
    'splitwatch, recording 10 timers and 5 messages': () => serve('recording'),
  },
  targets: [
    { label: 'Request, not recording ÷ an empty scope', of: 'splitwatch, not recording', to: empty, atMost: 1.05 },
    {
      label: 'Request, recording ÷ an empty scope',
      of: 'splitwatch, recording 10 timers and 5 messages',
      to: empty,
      atMost: 1.25,
    },
  ],
};
