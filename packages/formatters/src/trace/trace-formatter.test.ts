import { type Browser, chromiumPath, INSTALL_CHROMIUM, launchBrowser } from '@splitwatch/test-support/browser';
import { describeWith } from '@splitwatch/test-support/describe-with';
import fc from 'fast-check';
import { afterAll, beforeAll, expect, test } from 'vitest';
import { anySpans } from '../fixtures/arbitraries.ts';
import { benchmarkProfile, fullProfile, message, profile, span } from '../fixtures/profiles.ts';
import { bigSampledProfile, sampledProfile, signInProfile } from '../fixtures/sampled.ts';
import { inDevTools, inSpeedscope } from '../fixtures/viewers.ts';
import type { Profile } from '../profile.ts';
import { TraceFormatter } from './trace-formatter.ts';
import { layOnTracks } from './tracks.ts';

const trace = new TraceFormatter();

test('spans that overlap on a track are ancestor and descendant', () => {
  fc.assert(
    fc.property(anySpans, (spans) => {
      const slices = layOnTracks(spans);
      expect(slices).toHaveLength(spans.length);
      for (const [index, inner] of slices.entries()) {
        const ancestors = new Set<number>();
        for (let id = inner.span.parent; id !== null; id = spans[id - 1]!.parent) ancestors.add(id);
        const around = slices.slice(0, index).filter(({ track, end }) => track === inner.track && end > inner.start);
        expect(around.filter((outer) => outer.end < inner.end || !ancestors.has(outer.span.id))).toEqual([]);
      }
    }),
  );
});

test('a free track is used again, the lowest first', () => {
  const spans = [
    span(1, null, 0, 5),
    span(2, null, 1, 2),
    span(3, null, 1, 1),
    span(4, null, 4, 1),
    span(5, null, 6, 1),
  ];
  expect(layOnTracks(spans).map(({ track }) => track)).toEqual([1, 2, 3, 2, 1]);
});

test('times are microseconds, and all that is not a span is an instant', () => {
  const { traceEvents, otherData } = JSON.parse(trace.generateOutput(fullProfile()));
  expect(traceEvents).toContainEqual({
    ph: 'X',
    name: 'authorize',
    cat: 'default',
    pid: 1,
    tid: 1,
    ts: 1000,
    dur: 125,
  });
  expect(traceEvents).toContainEqual({ ph: 'i', name: 'header', cat: 'split', pid: 1, tid: 1, ts: 96_000, s: 't' });
  const instants = traceEvents.filter(({ ph }: any) => ph === 'i').map(({ cat }: any) => cat);
  expect([...new Set(instants)]).toEqual(['finding', 'message', 'problem', 'dropped', 'split']);
  expect(otherData.dropped.spans).toBe(1200);
});

describeWith('in speedscope', chromiumPath, INSTALL_CHROMIUM, () => {
  let browser: Browser;
  beforeAll(async () => {
    browser = await launchBrowser();
  });
  afterAll(() => browser.close());

  const load = (data: Profile): Promise<string[]> => inSpeedscope(browser, 'trace.json', trace.generateOutput(data));

  test('nested spans share a track, and overlapping ones have their own', async () => {
    const spans = [
      span(1, null, 0, 10),
      span(2, 1, 1, 4),
      span(3, 1, 2, 5),
      span(4, 3, 3, 1),
      span(5, 1, 5, 5),
      span(6, 5, 9, 3),
    ];
    expect(await load(profile({ spans }))).toEqual([
      'span 1[0 span 2[1000 5000] span 5[5000 10000] 10000]',
      // speedscope counts each track's time from its first span.
      'span 3[0 span 4[1000 2000] 5000] span 6[7000 10000]',
    ]);
  });

  test('a full profile, a benchmark and an empty profile open', async () => {
    expect((await load(fullProfile())).join(' ').match(/\[/g)).toHaveLength(12);
    expect(await load(benchmarkProfile(100, 2))).toEqual(['(iteration)[0 parse[0 2000] render[2000 4000] 5000]']);
    expect(await load(profile())).toEqual(['job[0 100000]']);
  });

  test('samples are a flame chart on a track of their own', async () => {
    const data = sampledProfile([
      ['a b', 2],
      ['a', 1],
      ['a @a:2 (waiting)', 4],
      ['c', 1],
    ]);
    expect(await load({ ...data, spans: [span(1, null, 0, 8)] })).toEqual([
      'span 1[0 8000]',
      'a[0 b[0 2000] await in a[3000 (waiting)[3000 7000] 7000] 7000] c[7000 8000]',
    ]);
  });
});

test.each([
  ['nothing', profile(), 100_000],
  ['no time', profile({ duration: 0 }), 1],
  ['only a message', profile({ messages: [message('hello', { time: 0 })] }), 100_000],
  ['a first span that holds the others', profile({ spans: [span(1, null, 0, 50), span(2, 1, 10, 5)] }), 50_000],
  ['a benchmark', benchmarkProfile(100, 2), 5000],
  ['samples', signInProfile(), 1_000_000],
])(
  "DevTools' engine finds the bounds and slices of a trace with %s",
  async (_, data, end) => {
    const { traceEvents } = JSON.parse(trace.generateOutput(data));
    const { Meta, Renderer } = await inDevTools({ traceEvents });
    expect(Meta.traceBounds).toMatchObject({ min: 0.125, max: end });
    const entries = [...Renderer.processes.get(1).threads.values()].flatMap((thread: any) => thread.entries);
    const slices = (events: any[]): number => events.filter(({ ph }) => ph === 'X').length;
    expect(slices(entries)).toBe(slices(traceEvents));
  },
  240_000,
);

test('a flame chart that would be too large is cut, and says so', () => {
  const { traceEvents } = JSON.parse(trace.generateOutput(bigSampledProfile(5000, 'deep')));
  expect(traceEvents.length).toBeLessThan(300_000);
  expect(traceEvents.find(({ cat }: any) => cat === 'dropped').name).toMatch(/^Samples after .* are left out/);
});
