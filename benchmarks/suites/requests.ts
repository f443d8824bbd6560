import type { Suite, Work } from '../suite.ts';
import { type Mode, startApp } from './express-app.ts';

const REQUESTS = 1500;

async function serve(mode: Mode): Promise<Work> {
  const app = await startApp(mode);
  const run = async (): Promise<object> => {
    const before = process.cpuUsage();
    await app.load(REQUESTS);
    const { user, system } = process.cpuUsage(before);
    return { overriddenDuration: (user + system) / 1000 };
  };
  return { operations: REQUESTS, run, warmUpCalls: 10, check: app.stop };
}

const empty = 'Express with an empty AsyncLocalStorage scope';

export const requests: Suite = {
  title: 'Server CPU for an Express request',
  unit: 'µs',
  contenders: {
    'Express alone': () => serve('bare'),
    [empty]: () => serve('empty scope'),
    'The same, with the request and response as hash tables': () => serve('hash tables'),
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
