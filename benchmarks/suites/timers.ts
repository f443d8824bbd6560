import assert from 'node:assert/strict';
import { createRequire } from 'node:module';
import { performance } from 'node:perf_hooks';
import type { Debug, Profile } from 'splitwatch';
import type { Suite, Work } from '../suite.ts';
import { timerRequests } from './timer-work.ts';

interface Contender {
  start(name: string, group: string): unknown;
  /** Gives the duration, unless the contender counts its runs in another way. */
  stop(name: string): number | undefined;
  /** Puts the calls in what the contender has for a request. It may give the number of runs that it saw. */
  request?(calls: () => void): unknown;
}

/** Plays the requests. The check is that each pair gave a duration, or was counted at the end of its request. */
function play({ start, stop, request = (calls) => calls() }: Contender): Work {
  const requests = timerRequests();
  const operations = requests.flat().length / 2;
  let runs = 0;
  const bodies = requests.map((calls) => (): void => {
    for (const call of calls) {
      if (call.start) start(call.name, call.group);
      else if ((stop(call.name) as number) >= 0) runs++;
    }
  });
  const run = (): void => {
    for (const body of bodies) {
      const counted = request(body);
      if (typeof counted === 'number') runs += counted;
    }
  };
  return { operations, run, check: (calls) => assert.equal(runs, calls * operations) };
}

async function ours(): Promise<Contender & { debug: Debug }> {
  const debug = (await import('splitwatch')).Debug.getInstance();
  return { debug, start: (name, group) => debug.startTimer(name, group), stop: (name) => debug.stopTimer(name) };
}

const runsIn = (profile: Profile): number => profile.timers.reduce((sum, row) => sum + row.count, 0);

const reads = 'two performance.now() calls';
const long = 'splitwatch, one long scope';
const fresh = 'splitwatch, a scope for each request';
const profiled = 'splitwatch, the same with its Profile';
const hono = 'hono/timing, with its header built';

const contenders: Suite['contenders'] = {
  [reads]: () => {
    const starts = new Float64Array(8);
    let depth = 0;
    const start = (): void => {
      starts[depth++] = performance.now();
    };
    return play({ start, stop: () => performance.now() - (starts[--depth] as number) });
  },

  [long]: async () => {
    const { debug, start, stop } = await ours();
    const work = play({ start, stop });
    return {
      ...work,
      around: (measure) => debug.scope('long', measure),
      check: (calls) => assert.equal(runsIn(debug.getProfile()), calls * work.operations),
    };
  },

  [fresh]: async () => {
    const { debug, start, stop } = await ours();
    return play({ start, stop, request: (calls) => debug.scope('request', calls) });
  },

  [profiled]: async () => {
    const { debug, start } = await ours();
    let runs = 0;
    const onEnd = (profile: Profile): void => {
      runs = runsIn(profile);
    };
    const request = (calls: () => void): number => {
      debug.scope('request', calls, { onEnd });
      return runs;
    };
    return play({ start, stop: (name) => void debug.stopTimer(name), request });
  },

  // What its middleware does, less the promise and the Headers object, which are Hono's costs and not the timers'.
  [hono]: async () => {
    const { startTime, endTime } = await import('hono/timing');
    const { Context } = await import('hono');
    const context = new Context(new Request('http://localhost/'));
    const request = (calls: () => void): number => {
      const headers: string[] = [];
      context.set('metric', { headers, timers: new Map() });
      startTime(context, 'total', 'Total Response Time');
      calls();
      endTime(context, 'total');
      return headers.join(',').endsWith('"') ? headers.length - 1 : 0;
    };
    return play({ start: (name) => startTime(context, name), stop: (name) => void endTime(context, name), request });
  },

  'performance.mark and measure': () =>
    play({
      start: (name) => performance.mark(name),
      stop: (name) => performance.measure(name, name).duration,
      request(calls) {
        calls();
        performance.clearMarks();
        performance.clearMeasures();
      },
    }),

  marky: () => {
    const marky = createRequire(import.meta.url)('marky');
    const request = (calls: () => void): void => {
      calls();
      marky.clear();
    };
    return play({ start: (name) => marky.mark(name), stop: (name) => marky.stop(name).duration, request });
  },

  'OpenTelemetry span': async () => {
    const { BasicTracerProvider } = await import('@opentelemetry/sdk-trace-base');
    const done = async (): Promise<void> => {};
    let duration: number | undefined;
    const onEnd = (span: { duration: [number, number] }): void => {
      duration = span.duration[1];
    };
    const processor = { onStart() {}, onEnd, forceFlush: done, shutdown: done };
    const tracer = new BasicTracerProvider({ spanProcessors: [processor] }).getTracer('bench');
    const open: { end(): void }[] = [];
    const stop = (): number | undefined => {
      duration = undefined;
      open.pop()?.end();
      return duration;
    };
    return play({ start: (name) => open.push(tracer.startSpan(name)), stop });
  },
};

export const timers: Suite = {
  title: 'Start and stop a timer by name',
  unit: 'ns',
  chart: true,
  contenders,
  targets: [
    { label: 'Timer pair in a long scope ÷ two clock reads', of: long, to: reads, atMost: 2 },
    { label: 'Timer pair in fresh scopes ÷ two clock reads', of: fresh, to: reads, atMost: 2 },
    { label: 'Timer pair with the Profile ÷ hono/timing with its header', of: profiled, to: hono, atMost: 1 },
  ],
};
