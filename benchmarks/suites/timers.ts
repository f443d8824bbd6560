import assert from 'node:assert/strict';
import { createRequire } from 'node:module';
import { performance } from 'node:perf_hooks';
import type { Debug, Profile } from 'splitwatch';
import type { Suite, Work } from '../suite.ts';

const PAIRS = 100;
const BATCHES = 20;
const NAMES = ['parse', 'query', 'render', 'send'];

/** Batches of 100 pairs, over four names. `enclose` puts each batch in what the contender has for a request. */
function pairs(
  pair: (name: string) => void,
  check: Work['check'],
  enclose = (batch: () => void): void => batch(),
): Work {
  const batch = (): void => {
    for (let index = 0; index < PAIRS; index++) pair(NAMES[index & 3] as string);
  };
  const run = (): void => {
    for (let count = 0; count < BATCHES; count++) enclose(batch);
  };
  return { operations: PAIRS * BATCHES, run, check };
}

/** For a peer whose every pair gives a duration. */
function counting(make: (seen: (duration: number) => void) => Pick<Work, 'run' | 'operations'>): Work {
  let count = 0;
  const work = make((duration) => {
    if (duration >= 0) count++;
  });
  return { ...work, check: (calls) => assert.equal(count, calls * work.operations) };
}

async function ours(): Promise<{ debug: Debug; pair: (name: string) => void }> {
  const debug = (await import('splitwatch')).Debug.getInstance();
  const pair = (name: string): void => {
    debug.startTimer(name);
    debug.stopTimer(name);
  };
  return { debug, pair };
}

const runsIn = (profile: Profile): number => profile.timers.reduce((sum, row) => sum + row.count, 0);
const noCheck = (): void => {};

const contenders: Suite['contenders'] = {
  'two performance.now() calls': () =>
    counting((seen) =>
      pairs(() => {
        const start = performance.now();
        seen(performance.now() - start);
      }, noCheck),
    ),

  'splitwatch, one long scope': async () => {
    const { debug, pair } = await ours();
    const work = pairs(pair, (calls) => assert.equal(runsIn(debug.getProfile()), calls * work.operations));
    return { ...work, around: (measure) => debug.scope('long', measure) };
  },

  'splitwatch, fresh scopes of 100 pairs': async () => {
    const { debug, pair } = await ours();
    let batchOf = noCheck;
    const check = (): void => debug.scope('last', () => assert.equal(runsIn(afterBatch()), PAIRS));
    const afterBatch = (): Profile => {
      batchOf();
      return debug.getProfile();
    };
    return pairs(pair, check, (batch) => {
      batchOf = batch;
      debug.scope('request', batch);
    });
  },

  'splitwatch, fresh scopes, each with its Profile': async () => {
    const { debug, pair } = await ours();
    let runs = 0;
    const onEnd = (profile: Profile): void => {
      runs += runsIn(profile);
    };
    const check = (calls: number): void => assert.equal(runs, calls * PAIRS * BATCHES);
    return pairs(pair, check, (batch) => debug.scope('request', batch, { onEnd }));
  },

  'hono/timing': async () => {
    const { startTime, endTime } = await import('hono/timing');
    const { Context } = await import('hono');
    const context = new Context(new Request('http://localhost/'));
    let metric = { headers: [] as string[], timers: new Map() };
    const pair = (name: string): void => {
      startTime(context, name);
      endTime(context, name);
    };
    const check = (): void => assert.equal(metric.headers.length, PAIRS);
    return pairs(pair, check, (batch) => {
      metric = { headers: [], timers: new Map() };
      context.set('metric', metric);
      batch();
    });
  },

  'performance.mark and measure': () =>
    counting((seen) => {
      const pair = (name: string): void => {
        performance.mark(name);
        seen(performance.measure(name, name).duration);
      };
      return pairs(pair, noCheck, (batch) => {
        batch();
        performance.clearMarks();
        performance.clearMeasures();
      });
    }),

  marky: () =>
    counting((seen) => {
      const marky = createRequire(import.meta.url)('marky');
      const pair = (name: string): void => {
        marky.mark(name);
        seen(marky.stop(name).duration);
      };
      return pairs(pair, noCheck, (batch) => {
        batch();
        marky.clear();
      });
    }),

  'OpenTelemetry span': async () => {
    const { BasicTracerProvider } = await import('@opentelemetry/sdk-trace-base');
    return counting((seen) => {
      const done = async (): Promise<void> => {};
      const tracer = new BasicTracerProvider({
        spanProcessors: [
          { onStart: noCheck, onEnd: (span) => seen(span.duration[1]), forceFlush: done, shutdown: done },
        ],
      }).getTracer('bench');
      return pairs((name) => tracer.startSpan(name).end(), noCheck);
    });
  },
};

const reads = 'two performance.now() calls';
const peers = ['hono/timing', 'performance.mark and measure', 'marky', 'OpenTelemetry span'];
const long = 'splitwatch, one long scope';
const fresh = 'splitwatch, fresh scopes of 100 pairs';

export const timers: Suite = {
  title: 'Start and stop a timer by name',
  unit: 'ns',
  chart: true,
  contenders,
  targets: [
    { label: 'Timer pair in a long scope ÷ two clock reads', of: long, to: reads, atMost: 2 },
    { label: 'Timer pair in fresh scopes ÷ two clock reads', of: fresh, to: reads, atMost: 2 },
    {
      label: 'Timer pair in a long scope, times as fast as the best peer',
      of: long,
      to: peers,
      faster: true,
      atLeast: 2,
    },
    {
      label: 'Timer pair in fresh scopes, times as fast as the best peer',
      of: fresh,
      to: peers,
      faster: true,
      atLeast: 2,
    },
  ],
};
