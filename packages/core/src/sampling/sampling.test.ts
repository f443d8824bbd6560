import { pbkdf2Sync } from 'node:crypto';
import { EventEmitter, once } from 'node:events';
import { readFile } from 'node:fs';
import { connect, createServer } from 'node:net';
import { Readable, Writable } from 'node:stream';
import { pipeline } from 'node:stream/promises';
import { setTimeout as sleep, setImmediate as turn } from 'node:timers/promises';
import { JsonFormatter, parseProfile, TextFormatter } from '@splitwatch/formatters';
import { describe, expect, onTestFinished, test, vi } from 'vitest';
import { Debug } from '../debug.ts';
import { coreOf, MergedProfile } from '../internal.ts';
import { checked, profileOf, sampling, spin, thisLine, totalOf } from './fixtures/helpers.ts';

const kinds = (profile) => profile.findings.map(({ kind }) => kind);

describe('a scope', () => {
  test('gets its own samples through promises, timers, callbacks, streams and bound listeners', async () => {
    const debug = sampling();
    const emitter = new EventEmitter();
    const ways = {
      promise: (work) => turn().then(work),
      timer: (work) => new Promise((resolve) => setTimeout(() => resolve(work()), 1)),
      callback: (work) => new Promise((resolve) => readFile(import.meta.filename, () => resolve(work()))),
      stream: (work) =>
        pipeline(Readable.from(['x']), new Writable({ write: (_chunk, _encoding, done) => done(void work()) })),
      listener: (work) =>
        new Promise((resolve) => {
          emitter.once(
            'go',
            debug.bind(() => resolve(work())),
          );
        }),
    };
    const ticking = setInterval(() => emitter.emit('go'), 1);
    onTestFinished(() => clearInterval(ticking));
    const truth = {};
    const profiles = await Promise.all(
      Object.entries(ways).map(([name, way]) => {
        const work = new Function('spin', `return function ${name}Work() { return spin(16); }`)(spin);
        truth[name] = 0;
        return profileOf(debug, name, async () => {
          for (let round = 0; round < 5; round++) await way(() => (truth[name] += work()));
        });
      }),
    );
    for (const profile of profiles) {
      const planted = profile.sampled.functions.map((row) => row.function).filter((name) => name.endsWith('Work'));
      expect(planted).toEqual([`${profile.name}Work`]);
      const { running, gc, overhead } = profile.sampled.time;
      expect(running + gc + overhead).toBeGreaterThan(truth[profile.name]);
      expect(totalOf(profile, planted[0])).toBeGreaterThan(truth[profile.name] / 2);
    }
  });

  test('that only sleeps is waiting, not blocked or running', async () => {
    const { sampled, findings } = await profileOf(sampling(), 'sleeper', () => sleep(400));
    expect(sampled.time.waiting).toBeGreaterThan(250);
    expect(findings).toEqual([]);
  });

  test('has source-mapped functions with their packages, and none of ours', async () => {
    const debug = sampling();
    const line = thisLine() + 1;
    function hashing() {
      for (let round = 0; round < 20; round++) debug.measure('hash', () => pbkdf2Sync('a', 'b', 10_000, 32, 'sha256'));
    }
    const { sampled } = await profileOf(debug, 'job', hashing);
    const find = (name) => sampled.functions.find((row) => row.function === name);
    expect(find('hashing')).toEqual({
      function: 'hashing',
      file: import.meta.filename,
      line,
      self: expect.any(Number),
      total: expect.any(Number),
    });
    expect(find('pbkdf2Sync').package).toBe('node');
    expect(sampled.tree.frames.filter(({ file }) => /packages\/\w+\/src\/(?!.*(test|helpers)\.ts)/.test(file))).toEqual(
      [],
    );
  });

  test('has the samples so far in mid-run, also the await that is still pending, and they survive saving', async () => {
    const debug = sampling();
    await debug.scope('job', async () => {
      const pending = (async function background() {
        await sleep(50);
      })();
      spin(80);
      const first = checked(parseProfile(debug.generateOutput(new JsonFormatter())));
      expect(totalOf(first, 'spin')).toBeGreaterThan(10);
      expect(first.sampled.waits).toMatchObject([{ function: 'background', count: 1 }]);
      spin(80);
      expect(totalOf(checked(debug.getProfile()), 'spin')).toBeGreaterThan(totalOf(first, 'spin') + 10);
      await pending;
    });
  });

  test('leaves a nested scope its samples, and does not blame it', async () => {
    const debug = sampling();
    let inner: any;
    const outer = await profileOf(debug, 'outer', async () => {
      inner = await profileOf(debug, 'inner', () => spin(120));
    });
    expect(totalOf(inner, 'spin')).toBeGreaterThan(35);
    expect(totalOf(outer, 'spin')).toBe(0);
    expect(outer.sampled.blockedStretches).toContainEqual(expect.objectContaining({ by: 'inner' }));
    expect(kinds(outer)).not.toContain('blocked');
  });

  test('starts afresh at reset()', async () => {
    const debug = sampling();
    const profile = await profileOf(debug, 'job', () => {
      spin(80);
      debug.reset();
      (function later() {
        spin(80);
      })();
    });
    expect(totalOf(profile, 'later')).toBeGreaterThan(10);
    expect(totalOf(profile, 'spin')).toBeLessThan(totalOf(profile, 'later') + 0.01);
  });
});

test.each([
  ['directly', (next) => next()],
  ['through a built-in', (next) => [0].forEach(next)],
])('a recursion 300 deep, %s, is marked as cut in the tree and the report', async (_, call) => {
  const walk = (depth) => (depth === 0 ? spin(100) : call(() => walk(depth - 1)));
  const profile = await profileOf(sampling(), 'job', () => walk(300));
  expect(totalOf(profile, '(callers cut off)')).toBeGreaterThanOrEqual(totalOf(profile, 'spin') - 0.01);
  expect(profile.sampled.dropped.stacks).toBeGreaterThan(0);
  expect(new TextFormatter().generateOutput(profile)).toMatch(/samples? were too deep/);
});

describe('findings', () => {
  test('blame nobody for the work of a socket that an ended scope, or none, opened', async () => {
    const debug = sampling();
    const server = createServer((socket) => socket.pipe(socket)).listen(0, '127.0.0.1');
    onTestFinished(() => void server.close());
    await once(server, 'listening');
    const open = async () => {
      const socket = connect(server.address().port, '127.0.0.1').on('data', () => spin(80));
      await once(socket, 'connect');
      return socket;
    };
    for (const socket of [await debug.scope('opener', open, { onEnd() {} }), await open()]) {
      const { sampled, findings } = await profileOf(
        debug,
        'user',
        async () => void (await once(socket.end('x'), 'data')),
      );
      expect(sampled.blockedStretches.filter(({ duration }) => duration > 40)).not.toEqual([]);
      expect([findings, sampled.blockedStretches.filter(({ by }) => by)]).toEqual([[], []]);
    }
  });

  test('name the function that blocks, and in the victim the scope, with the span that it stretched', async () => {
    const debug = sampling();
    const line = thisLine() + 1;
    function makeReport() {
      pbkdf2Sync('a', 'b', 1_000_000, 32, 'sha256');
    }
    const [victim, hog] = await Promise.all([
      profileOf(debug, 'victim', () => debug.measure('query', () => sleep(5))),
      profileOf(debug, 'hog', makeReport),
    ]);
    expect(hog.findings).toMatchObject([{ kind: 'blocks-event-loop', location: { function: 'makeReport', line } }]);
    expect(hog.findings[0].message).toMatch(
      /^makeReport at .*sampling.test.ts:\d+ held .* mostly in pbkdf2Sync \(node\)/,
    );
    expect(victim.findings).toContainEqual(
      expect.objectContaining({ kind: 'blocked', spans: [1], message: expect.stringContaining('"hog" held') }),
    );
    expect(victim.spans[0].blocked).toBeGreaterThan(hog.sampled.time.running * 0.9);
  });

  test('spare a scope whose own wait outlasted the block, work that yields, and a plain script', async () => {
    const debug = sampling();
    let wake: any;
    const patient = profileOf(debug, 'patient', () => new Promise((resolve) => (wake = resolve)));
    const hog = await profileOf(debug, 'hog', () => spin(120));
    setTimeout(wake, hog.duration + 50);
    expect((await patient).sampled.time.blocked).toBeGreaterThan(59);
    expect((await patient).findings.filter(({ message }) => message.includes('"hog"'))).toEqual([]);

    const polite = await profileOf(debug, 'polite', async () => {
      for (let slice = 0; slice < 100; slice++) await turn(spin(1));
    });
    expect(kinds(polite)).not.toContain('blocks-event-loop');

    spin(120);
    expect(checked(debug.getProfile()).findings).toEqual([]);
  });
});

describe('the option', () => {
  test.each([0, 'yes', { interval: 0 }, { interval: '1' }, { rate: 1 }, []])('refuses %j', (value) => {
    expect(() => new Debug({ sampling: value })).toThrow(/option "sampling" accepts true, false, or \{ interval \}/);
  });

  test('is off by default, and while debugging is off', () => {
    expect(new Debug().getProfile()).not.toHaveProperty('sampled');
    expect(sampling({ enabled: false }).getProfile()).not.toHaveProperty('sampled');
  });

  test('can be switched on late, off, and on again with another interval', async () => {
    const debug = sampling({ sampling: false });
    await sleep(30);
    debug.options.sampling = true;
    spin(80);
    debug.options.sampling = false;
    const off = totalOf(checked(debug.getProfile()), 'spin');
    expect(off).toBeGreaterThan(10);
    spin(80);
    expect(debug.scope('unsampled', () => debug.getProfile())).not.toHaveProperty('sampled');
    debug.options.sampling = { interval: 2 };
    expect(totalOf(checked(debug.getProfile()), 'spin')).toBe(off);
    expect((await profileOf(debug, 'job', () => spin(10))).sampled.interval).toBe(2);
  });

  test('switched off in the middle of a scope, it leaves that without figures that would be wrong', () => {
    const debug = sampling();
    const profile = debug.scope('job', () => {
      debug.configure({ sampling: false });
      spin(200);
      return debug.getProfile();
    });
    expect(profile).not.toHaveProperty('sampled');
    expect(profile.problems).toMatchObject([{ kind: 'not-sampled', message: expect.stringContaining('stopped') }]);
  });

  test('of one Debug leaves another sampling', async () => {
    const [first, second] = [sampling(), sampling()];
    const profile = await profileOf(first, 'outer', async () => {
      expect(totalOf(await profileOf(second, 'inner', () => spin(80)), 'spin')).toBeGreaterThan(10);
      second.configure({ sampling: false });
      await turn();
      spin(80);
    });
    expect(totalOf(profile, 'spin')).toBeGreaterThan(90);
  });
});

describe('clocks', () => {
  test('an injected one gets samples only if it keeps real time', async () => {
    const real = await profileOf(sampling({ clock: () => performance.now() + 1e6 }), 'job', () => spin(300));
    expect(totalOf(real, 'spin')).toBeGreaterThan(150);
    let now = 0;
    const debug = sampling({ clock: () => now });
    now = 60_000;
    const fake = debug.getProfile();
    expect(fake).not.toHaveProperty('sampled');
    expect(fake.problems).toMatchObject([{ kind: 'not-sampled', message: expect.stringContaining('clock') }]);
  });

  test('fake timers get no timer of ours, and do not stop the sampling', async () => {
    vi.useFakeTimers();
    onTestFinished(() => void vi.useRealTimers());
    const profile = await profileOf(sampling(), 'job', async () => {
      for (let round = 0; round < 2000; round++) await null;
      vi.advanceTimersByTime(60_000);
      pbkdf2Sync('a', 'b', 200_000, 32, 'sha256');
    });
    expect(vi.getTimerCount()).toBe(0);
    expect(totalOf(profile, 'pbkdf2Sync')).toBeGreaterThan(5);
  });
});

describe('merging', () => {
  test('the whole thread holds the time of each scope once, with their findings', async () => {
    const debug = sampling();
    const core = coreOf(debug);
    const root = core.context().scope;
    const scopes = [];
    const stop = core.onScopeEnd((ended) => scopes.push(ended));
    core.sampleWholeThread();
    await Promise.all(
      ['a', 'b'].map((name) =>
        debug.scope(name, async function job() {
          await sleep(30);
          debug.scope('nested', () => spin(120));
        }),
      ),
    );
    stop();
    const merged = new MergedProfile(core.options);
    for (const { profile, origin } of scopes) merged.add(profile, origin - root.realOrigin);
    const whole = checked(merged.finish(root.profile()));
    const parts = scopes.map(({ profile }) => totalOf(profile, 'spin')).filter((time) => time > 0);
    expect(parts).toHaveLength(2);
    expect(totalOf(whole, 'spin')).toBeCloseTo(parts[0] + parts[1], 3);
    expect(whole.sampled.time.blocked).toBeLessThan(0.01);
    expect(whole.sampled.waits).toContainEqual(expect.objectContaining({ function: 'job', count: 2 }));
    const blocks = whole.findings.filter(({ kind }) => kind === 'blocks-event-loop');
    expect(blocks).toMatchObject([{ message: expect.stringMatching(/^In "nested": spin at/) }]);
  });
});
