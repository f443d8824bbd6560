import { EventLog, MemoryWriter } from '@splitwatch/eventlog';
import { runScript } from '@splitwatch/test-support/child';
import { describe, expect, test } from 'vitest';
import { scripted } from './fixtures/scripted.ts';
import { Debug, JsonFormatter } from './index.ts';

const texts = (debug: Debug) => debug.getProfile().messages.map((message) => message.message);

describe('messages', () => {
  test('have defaults, and take the reserved keys from extra', () => {
    const { debug, at } = scripted();
    at(2).log('plain');
    const location = { file: '/app/a.ts', line: 3 };
    at(5).log('full', 3, Object.freeze({ source: 'shop', category: 'cart', level: 'WARN', location, user: 25 }));
    const base = { kind: 'log', source: 'default', category: 'default' };
    expect(debug.getProfile().messages).toEqual([
      { ...base, time: 2, message: 'plain', verbosity: 1, level: 'debug', attributes: {} },
      {
        ...{ kind: 'log', time: 5, message: 'full', verbosity: 3, level: 'warning', source: 'shop', category: 'cart' },
        attributes: { user: 25 },
        location: { function: '', file: '/app/a.ts', line: 3, column: 0 },
      },
    ]);
  });

  test('verbosity and level have a threshold each', () => {
    const { debug } = scripted({ verbosity: 2, minLevel: 'info' });
    debug.log('too fine', 3, { level: 'error' });
    debug.log('too mild', 1);
    debug.log('kept', 2, { level: 'info' });
    expect(texts(debug)).toEqual(['kept']);
    expect([debug.isEnabled(), debug.isEnabled(3), debug.isEnabled(1, 'debug')]).toEqual([true, false, false]);
  });

  test('go to the event log as they happen, and its entries show in the profile', () => {
    const { debug } = scripted({ levels: { sql: 90 } });
    const writer = new MemoryWriter();
    const log = debug.getEventLog();
    expect([log instanceof EventLog, log instanceof class extends EventLog {}]).toEqual([true, false]);
    log.addRule({ writer, minLevel: 'sql', final: true });
    log.addAttributes({ levels: ['sql'] }, { pool: 'main' });
    debug.log('fine');
    debug.log('select', 1, { level: 'sql' });
    log.error('direct');
    log.level = 'error';
    debug.log('profile only', 1, { level: 'info' });
    expect(writer.entries).toMatchObject([{ message: 'select', rank: 90, attributes: { pool: 'main' } }, { rank: 10 }]);
    expect(texts(debug)).toEqual(['fine', 'select', 'direct', 'profile only']);
    expect(debug.getProfile().messages[1]).toMatchObject({ level: 'sql', rank: 90 });
  });

  test('from info up, still reach the event log in a scope that is not recorded', () => {
    const { debug } = scripted();
    const writer = new MemoryWriter();
    debug.getEventLog().addRule({ writer });
    const body = () => ['debug', 'info', 'error'].map((level) => debug.log(level, 1, { level }));
    debug.scope('quiet', body, { enabled: false });
    expect(writer.entries.map((entry) => entry.message)).toEqual(['info', 'error']);
  });

  test('wrong arguments lose nothing, and are listed as problems', () => {
    const { debug } = scripted();
    debug.log('slip', { user: 1 } as any);
    debug.log('game', 1, { level: 'boss', location: 'Berlin' });
    const { messages, problems } = debug.getProfile();
    expect(messages.map((message) => message.attributes)).toEqual([{ user: 1 }, { level: 'boss', location: 'Berlin' }]);
    expect(problems.map((problem) => problem.message)).toEqual([
      expect.stringContaining('verbosity'),
      expect.stringContaining('Unknown level "boss"'),
    ]);
  });

  test('hostile values never throw, as the message or as extra', () => {
    const { debug } = scripted({ onError: (error) => expect.unreachable(error.message) });
    const revoked = Proxy.revocable({}, {});
    revoked.revoke();
    for (const value of [revoked.proxy, Symbol('s'), 1n, null, undefined, Object.create(null), new Error('e')]) {
      debug.log(value, 1, value as any);
    }
    expect(texts(debug)).toEqual(['[unreadable]', 'Symbol(s)', '1n', 'null', 'undefined', '{}', 'Error: e']);
  });

  test('the newest are kept, by count and by bytes', () => {
    const { debug } = scripted();
    for (let index = 0; index < 25_000; index++) debug.log(`m${index}`);
    const { messages, dropped } = debug.getProfile();
    expect([messages.length, messages[0]?.message, dropped.messages]).toEqual([10_000, 'm15000', 15_000]);
    debug.options.maxBytes = 25_000;
    for (const letter of 'abc') debug.log(letter.repeat(10_000));
    expect(texts(debug).filter((text) => text.length > 10)).toEqual(['b'.repeat(10_000), 'c'.repeat(10_000)]);
  });
});

describe('options', () => {
  test.each([
    [(debug: any) => Reflect.set(debug.options, 'stackTrace', 'yes'), /"stackTrace" accepts true or false; got "yes"/],
    [(debug: any) => Reflect.set(debug.options, 'stacktrace', true), /unknown option "stacktrace".*stackTrace/],
    [(debug: any) => Reflect.deleteProperty(debug.options, 'enabled'), /"enabled" accepts/],
    [(debug: any) => debug.configure({ stackTraceDepth: -1 }), /"stackTraceDepth" accepts a whole number from 0/],
    [(debug: any) => debug.configure({ stackTraceMaxData: true }), /whole number from 0, or false/],
    [() => new Debug({ minLevel: 'loud' }), /"minLevel" accepts a level \(debug, info/],
    [() => (Debug as any).getInstance({ verbosity: 1 }), /takes no options.*configure/],
    [(debug: any) => new JsonFormatter().generateOutput(debug), /accepts a Profile, such as debug.getProfile/],
    [() => new Debug({ clock: 5 as any }), /"clock" accepts a function/],
    [(debug: any) => debug.setOutputFormatter({}), /generateOutput\(profile\)/],
  ])('a mistake throws at once (%#)', (mistake, message) => {
    expect(() => mistake(new Debug())).toThrow(message);
  });

  test('configure changes all or nothing', () => {
    const debug = new Debug();
    expect(() => debug.configure({ stackTrace: true, verbosity: -1 })).toThrow(TypeError);
    expect({ ...debug.options }).toMatchObject({
      stackTrace: false,
      stackTraceDepth: 5,
      stackTraceMaxData: 512,
      stackTraceMaxChildren: 128,
      stackTraceMaxDepth: 3,
    });
  });

  test('switched off, messages of level info and up still reach the writers', () => {
    const { debug } = scripted({ enabled: false });
    const written: string[] = [];
    debug.getEventLog().addRule({ writer: { write: ({ message }) => written.push(message) } });
    debug.log('plain');
    for (const level of ['debug', 'info', 'error']) debug.log(level, 1, { level });
    debug.dump('dump', 1, { level: 'warning' });
    expect(written).toEqual(['info', 'error', 'dump']);
    debug.options.enabled = true;
    expect(debug.getProfile().messages).toEqual([]);
  });

  test("the verbosity threshold applies to the event log's own entries", () => {
    const { debug } = scripted({ verbosity: 0 });
    debug.getEventLog().info('a');
    expect(debug.getProfile().messages).toEqual([]);
  });

  test("a context's attributes count towards maxBytes", () => {
    const { debug } = scripted({ maxBytes: 20_000 });
    const rows = Array(20).fill('x'.repeat(400));
    for (let index = 0; index < 10; index++) debug.getEventLog().withContext({ rows }, () => debug.log('a'));
    expect(debug.getProfile().dropped.messages).toBe(8);
  });

  test('switched off, nothing is recorded and callbacks still run', () => {
    const { debug } = scripted({ enabled: false });
    debug.log('a');
    debug.dump('a', 1);
    const timer = debug.startTimer('a');
    expect([timer.switch('b'), timer.stop(), debug.stopTimer(), debug.switchTimer('b')]).toEqual([
      false,
      undefined,
      undefined,
      false,
    ]);
    expect([debug.measure('m', () => 1), debug.scope('s', () => 2), debug.wrap(() => 3)()]).toEqual([1, 2, 3]);
    expect(debug.generateOutput()).toBe('');
    debug.options.enabled = true;
    expect(debug.getProfile()).toMatchObject({ messages: [], spans: [], problems: [] });
  });

  test.each([
    ['0', 'false true'],
    ['', 'true true'],
  ])('SPLITWATCH=%s', async (value, printed) => {
    const code = `import { Debug } from 'splitwatch';
      console.log(Debug.getInstance().isEnabled() + ' ' + (Debug.getInstance() === Debug.getInstance()));`;
    expect((await runScript(code, { env: { SPLITWATCH: value } })).stdout.trim()).toBe(printed);
  });
});

test('the default clock keeps the time of performance.now()', () => {
  const debug = new Debug();
  const before = performance.now();
  debug.startTimer('a');
  const started = performance.now();
  while (performance.now() < started + 2);
  const elapsed = debug.stopTimer('a')!;
  expect([elapsed >= 1.999, elapsed <= performance.now() - before + 0.001]).toEqual([true, true]);
});

test('generateOutput gives HTML, or what the set or the given formatter makes', () => {
  const { debug } = scripted();
  debug.log('<hello>');
  expect(debug.generateOutput()).toContain('&lt;hello&gt;');
  debug.setOutputFormatter({ generateOutput: (profile) => `${profile.messages.length} message` });
  expect(debug.generateOutput()).toBe('1 message');
  expect(JSON.parse(debug.generateOutput(new JsonFormatter()))).toEqual(debug.getProfile());
});
