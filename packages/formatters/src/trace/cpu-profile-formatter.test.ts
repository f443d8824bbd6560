import { chromiumPath, INSTALL_CHROMIUM, launchBrowser } from '@splitwatch/test-support/browser';
import { describeWith } from '@splitwatch/test-support/describe-with';
import { expect, onTestFinished, test } from 'vitest';
import { profile } from '../fixtures/profiles.ts';
import { bigSampledProfile, sampledProfile, signInProfile } from '../fixtures/sampled.ts';
import { inDevTools, inSpeedscope } from '../fixtures/viewers.ts';
import type { Profile } from '../profile.ts';
import { CpuProfileFormatter } from './cpu-profile-formatter.ts';

const formatter = new CpuProfileFormatter();
const INSTALLING = 240_000;

/** The calls that DevTools draws, and their milliseconds. */
async function callsInDevTools(data: Profile): Promise<[name: string, time: number, frame: any][]> {
  const { Samples, Meta } = await inDevTools(JSON.parse(formatter.generateOutput(data)));
  expect(Meta.traceBounds.range).toBe(data.duration * 1000);
  return Samples.profilesInProcess
    .get(1)
    .get(1)
    .profileCalls.map(({ callFrame, dur }: any) => [callFrame.functionName, dur / 1000, callFrame])
    .filter(([name]: string[]) => name !== '(idle)');
}

test(
  'DevTools gives each call its time, file and line',
  async () => {
    const calls = await callsInDevTools(signInProfile());
    const call = (wanted: string) => calls.find(([name]) => name === wanted);
    expect(call('hashPassword')).toMatchObject([
      'hashPassword',
      400,
      { url: 'file:///srv/shop/src/app.js', lineNumber: 29 },
    ]);
    expect(call('pbkdf2Sync')?.[2].url).toBe('node:crypto');
    expect(
      ['await in loadUser', '(blocked by other work)', '(garbage collection)'].map((name) => call(name)?.[1]),
    ).toEqual([350, 200, 30]);
  },
  INSTALLING,
);

test(
  'time that the timeline lacks comes last, under a frame that says so',
  async () => {
    const timeline = { node: [1], start: [0], duration: [5] };
    const data = sampledProfile(
      [
        ['a b', 5],
        ['a c', 20],
      ],
      { timeline, dropped: { timeline: 1 } },
    );
    const calls = await callsInDevTools(data);
    expect(calls.map(([name, time]) => `${name} ${time}`)).toEqual([
      'a 5',
      'b 5',
      '(order not recorded) 20',
      'a 20',
      'c 20',
    ]);
  },
  INSTALLING,
);

test(
  'a profile in which nothing was sampled opens',
  async () => {
    expect(await callsInDevTools(sampledProfile([]))).toEqual([]);
  },
  INSTALLING,
);

test('an hour of waiting, or a very deep tree, gives a file of bounded size', () => {
  for (const data of [sampledProfile([['(waiting)', 3_600_000]]), bigSampledProfile(30_000, 'deep')]) {
    const { samples, startTime, endTime } = JSON.parse(formatter.generateOutput(data));
    expect(samples.length).toBeLessThan(250_000);
    expect(endTime - startTime).toBe(data.duration * 1000);
  }
});

test('a tree whose frames would outgrow a string is refused', () => {
  const data = bigSampledProfile(30_000, 'bushy');
  for (const frame of data.sampled!.tree.frames) frame.file = `/${'商'.repeat(999)}`;
  expect(() => formatter.generateOutput(data)).toThrow('too large for a .cpuprofile');
});

test('a Windows path becomes a file URL', () => {
  const data = sampledProfile([['a', 1]]);
  data.sampled!.tree.frames[0]!.file = 'C:\\my app\\#1.js';
  expect(formatter.generateOutput(data)).toContain('"file:///C:/my%20app/%231.js"');
});

test('a profile without samples is refused', () => {
  expect(() => formatter.generateOutput(profile())).toThrow('recorded without sampling');
});

describeWith('in speedscope', chromiumPath, INSTALL_CHROMIUM, () => {
  test('calls, awaits and collections are in their places', async () => {
    const browser = await launchBrowser();
    onTestFinished(() => browser.close());
    const data = sampledProfile([
      ['a b', 2],
      ['a (gc)', 1],
      ['a @a:2 (waiting)', 4],
      ['c', 1],
    ]);
    expect(await inSpeedscope(browser, 'job.cpuprofile', formatter.generateOutput(data))).toEqual([
      'a[0 b[0 2000] (garbage collection)[2000 3000] await in a[3000 (waiting)[3000 7000] 7000] 7000] c[7000 8000]',
    ]);
  });
});
