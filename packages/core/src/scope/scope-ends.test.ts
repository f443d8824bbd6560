import { setTimeout as sleep } from 'node:timers/promises';
import { type Profile, parseProfile } from '@splitwatch/formatters';
import { callThrough } from '@splitwatch/runtime';
import fc from 'fast-check';
import { describe, expect, onTestFinished, test, vi } from 'vitest';
import { Debug } from '../debug.ts';
import { systemClock } from '../timers/clock.ts';
import { coreOf } from './core-of.ts';

function listening(debug = new Debug()) {
  const heard: Profile[] = [];
  const stop = coreOf(debug).onScopeEnd(({ profile }) => heard.push(parseProfile(JSON.stringify(profile))));
  onTestFinished(stop);
  return { debug, heard, stop };
}

function openRequest(debug: Debug) {
  const core = coreOf(debug);
  const { scope, flow } = core.open('POST /hook', { record: true, client: undefined, request: {} });
  const followUps: Profile[] = [];
  let make: () => Profile;
  const end = () =>
    core.announceEnd(scope, {
      attributes: () => ({ method: 'POST', url: '/hook', status: 202 }),
      wanted: 'lazily',
      onEnd: (profile) => (make = profile),
      onFollowUp: (profile) => followUps.push(profile),
    });
  return { within: (work) => callThrough(flow, work), end, followUps, profile: () => make() };
}

const names = ({ timers }: Profile) => timers.map(({ name }) => name);

test("a listener and a job's own onEnd hear of the same end, once", async () => {
  const { debug, heard, stop } = listening();
  const own: Profile[] = [];
  const failing = debug.scope('job', () => Promise.reject(new Error('no')), { onEnd: (profile) => own.push(profile) });
  await expect(failing).rejects.toThrow('no');
  stop();
  expect(heard).toMatchObject([{ id: own[0].id, duration: own[0].duration, attributes: { error: { message: 'no' } } }]);
});

test("a listener hears another Debug's requests, but not its jobs", () => {
  const { heard } = listening();
  const other = new Debug();
  other.scope('job', () => {});
  openRequest(other).end();
  expect(heard.map(({ name }) => name)).toEqual(['POST /hook']);
});

test('a listener that stops hears of the scopes that are still open, and of no later ones', () => {
  const { debug, heard, stop } = listening();
  debug.scope('hung', () => new Promise(() => debug.log('waiting')));
  stop();
  debug.scope('later', () => {});
  expect(heard).toMatchObject([{ name: 'hung', messages: [{ message: 'waiting' }] }]);
});

test('each run counts once, in the profile of the end or in a follow-up', () => {
  const steps = fc.array(fc.constantFrom('start', 'stop', 'many'));
  fc.assert(
    fc.property(steps, steps, (before, after) => {
      const { debug, heard, stop } = listening();
      const request = openRequest(debug);
      const open = [];
      let finished = 0;
      const play = (step: string) =>
        request.within(() => {
          if (step === 'start') open.push(debug.startTimer('t'));
          else if (step === 'many') for (let n = 0; n < 150; n++, finished++) debug.startTimer('t').stop();
          else if (open.pop()?.stop() !== undefined) finished++;
        });
      before.forEach(play);
      const atEnd = finished;
      request.end();
      after.forEach(play);
      stop();
      const counts = heard.map(({ timers }) => timers[0]?.count ?? 0);
      expect([counts[0], counts[1] ?? 0]).toEqual([atEnd, finished - atEnd]);
    }),
  );
});

describe('work after the end of a request', () => {
  test('becomes a profile of its own once it has gone quiet, and leaves the first one as it was', async () => {
    const debug = new Debug();
    const request = openRequest(debug);
    request.within(() => debug.measure('answer', () => {}));
    request.end();
    await request.within(() => debug.measure('send mail', () => sleep(20)));
    await vi.waitFor(() => expect(request.followUps).toHaveLength(1), 10_000);
    const [followUp] = request.followUps;
    expect([names(request.profile()), names(followUp)]).toEqual([['answer'], ['send mail']]);
    expect(followUp).toMatchObject({ follows: request.profile().id, duration: followUp.spans[0].duration });
    expect(followUp.attributes).toEqual({ method: 'POST', url: '/hook' });
    expect(names(request.within(() => debug.getProfile()))).toEqual(['answer', 'send mail']);
  });

  test.each([
    ['info', 0],
    ['error', 1],
  ])('that is one %s message is kept in %d profiles, and heard by a listener', (level, kept) => {
    const { debug, heard, stop } = listening();
    const request = openRequest(debug);
    request.end();
    request.within(() => debug.log('late', 1, { level }));
    stop();
    expect(request.followUps).toHaveLength(kept);
    expect(heard[1].messages).toMatchObject([{ message: 'late' }]);
  });

  test('is followed for half a minute, says so, and then counts as work outside any request', () => {
    const { debug, heard, stop } = listening();
    const request = openRequest(debug);
    request.end();
    request.within(() => debug.measure('first tick', () => {}));
    const { now } = systemClock;
    const later = vi.spyOn(systemClock, 'now').mockImplementation(() => now() + 31_000);
    onTestFinished(() => later.mockRestore());
    request.within(() => debug.measure('endless tick', () => {}));
    stop();
    expect(names(heard[1])).toEqual(['first tick']);
    expect(heard[1].problems).toMatchObject([{ kind: 'not-followed' }]);
    request.within(() => debug.reset());
    expect(names(debug.getProfile())).toEqual(['endless tick']);
  });
});
