import { writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { type Browser, chromiumPath, INSTALL_CHROMIUM, launchBrowser } from '@splitwatch/test-support/browser';
import { describeWith } from '@splitwatch/test-support/describe-with';
import { tempDir } from '@splitwatch/test-support/temp';
import fc from 'fast-check';
import { afterAll, beforeAll, expect, test } from 'vitest';
import { anySpans } from '../fixtures/arbitraries.ts';
import { benchmarkProfile, fullProfile, profile, span } from '../fixtures/profiles.ts';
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

  /** Loads the trace, and reads back what speedscope made of it through its own export: the calls on each track. */
  async function load(data: Profile): Promise<string[]> {
    const file = join(tempDir(), 'trace.json');
    writeFileSync(file, trace.generateOutput(data));
    const page = await browser.newPage();
    const complaints: string[] = [];
    page.on(
      'console',
      (line) => void (/tried to end|frames? .*open|failed to load/i.test(line.text()) && complaints.push(line.text())),
    );
    await page.goto(pathToFileURL(createRequire(import.meta.url).resolve('speedscope/dist/release/index.html')).href);
    await page.setInputFiles('input[type=file]', file);
    const [download] = await Promise.all([page.waitForEvent('download'), page.getByText('Export').click()]);
    const { shared, profiles } = JSON.parse(
      Buffer.concat(await (await download.createReadStream()).toArray()).toString(),
    );
    await page.close();
    expect(complaints).toEqual([]);
    return profiles.map(({ events }: any) =>
      events
        .map(({ type, frame, at }: any) =>
          type === 'O' ? `${shared.frames[frame].name.replace(/ \{.*/, '')}[${at}` : `${at}]`,
        )
        .join(' '),
    );
  }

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
});
