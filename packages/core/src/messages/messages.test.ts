import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { runScript } from '@splitwatch/test-support/child';
import { tempDir } from '@splitwatch/test-support/temp';
import { transformSync } from 'esbuild';
import fc from 'fast-check';
import { describe, expect, onTestFinished, test, vi } from 'vitest';
import { scripted, turn } from '../fixtures/scripted.ts';
import { readPrefix } from './capture-console.ts';

test('dumps with one label do not overwrite each other, and take extra', () => {
  const { debug } = scripted();
  debug.dump('v', undefined);
  debug.dump('v', new Set([1n]), { level: 'notice', step: 2 });
  expect(debug.getProfile().messages).toMatchObject([
    { kind: 'dump', message: 'v', attributes: { value: { $type: 'undefined' } } },
    { level: 'notice', attributes: { step: 2, value: { $type: 'Set', values: [{ $type: 'bigint', value: '1' }] } } },
  ]);
});

test('a dump with no label still shows its value', () => {
  const { debug } = scripted();
  (debug as any).dump({ a: 1 });
  expect(debug.getProfile().messages.map(({ attributes }) => attributes)).toEqual([{ value: { a: 1 } }]);
});

test('the three Max options bound attributes and dumps', () => {
  const { debug } = scripted();
  debug.configure({ stackTraceMaxData: 2, stackTraceMaxChildren: 1, stackTraceMaxDepth: 1 });
  debug.log('a', 1, { text: 'abc' });
  debug.dump('b', [[1], 2]);
  expect(debug.getProfile().messages.map((message) => message.attributes)).toEqual([
    { text: { $type: 'string', value: 'ab', length: 3 } },
    {
      value: [
        { $type: 'cut', reason: 'depth', class: 'Array' },
        { $type: 'cut', reason: 'children', omitted: 1 },
      ],
    },
  ]);
});

test('codes shows each character, and marks where it stops', () => {
  const { debug } = scripted({ stackTraceMaxChildren: 4 });
  debug.codes('name', 'a\u200b😀\ud800more');
  expect(debug.getProfile().messages[0]?.attributes.codes).toEqual([
    { position: 0, char: 'a', codePoint: 'U+0061', bytes: '61' },
    { position: 1, char: '\u200b', codePoint: 'U+200B', bytes: 'e2 80 8b' },
    { position: 2, char: '😀', codePoint: 'U+1F600', bytes: 'f0 9f 98 80' },
    { position: 4, char: '\ud800', codePoint: 'U+D800', bytes: '' },
    { $type: 'cut', reason: 'children', omitted: 4 },
  ]);
});

test("bench gives the time since the scope's previous and first checkpoints", () => {
  const { debug, at } = scripted();
  const times = [at(5).bench('a'), at(8).bench('b'), at(18).bench('c')];
  expect(times.map(Object.values)).toEqual([
    [0, 0],
    [3, 3],
    [10, 13],
  ]);
  expect(debug.getProfile().messages.map((message) => message.attributes)).toEqual(times);
  expect(debug.scope('other', () => debug.bench('d'))).toEqual(times[0]);
});

describe('wrap', () => {
  test('times each call, and logs its entry and its exit', async () => {
    const { debug, at, row } = scripted();
    const login = debug.wrap(async function signIn(this: unknown, user: string, password: string) {
      at(4);
      if (password === '') throw new Error('empty');
      return [this, user];
    });
    expect([login.name, login.length]).toEqual(['signIn', 2]);
    expect(await login.call('self', 'ada', 'hunter2')).toEqual(['self', 'ada']);
    await expect(login('kim', '')).rejects.toThrow('empty');
    expect(row('signIn')).toMatchObject({ count: 2, total: 4 });
    expect(debug.getProfile().messages).toMatchObject([
      { kind: 'enter', message: 'signIn', attributes: { arguments: ['ada', '[redacted]'] } },
      { kind: 'exit', level: 'debug', attributes: { duration: 4, result: ['self', 'ada'] } },
      { kind: 'enter' },
      { kind: 'exit', level: 'error', attributes: { error: { message: 'empty' } } },
    ]);
  });

  test.each([
    'function (a = String(1), password) {}',
    'function ({ x: { y } = {}, z }, password) {}',
    `(a = ',)', /* b, c */ password = "x") => {}`,
    '(a = [1, 2], // b)\n password) => {}',
    '(a, ...tokens) => {}',
    'class { find(a, b) {} constructor(a, password) {} }',
  ])('redacts the second argument of %s, through another wrapper too', (source) => {
    const { debug } = scripted();
    const wrapped = debug.wrap(debug.wrap(new Function(`return ${source}`)()));
    if (source.startsWith('class')) new wrapped('shown', 'hidden');
    else wrapped('shown', 'hidden');
    const entries = debug.getProfile().messages.filter(({ kind }) => kind === 'enter');
    expect(entries.map(({ attributes }) => attributes.arguments)).toEqual(Array(2).fill(['shown', '[redacted]']));
  });

  test('redacts all of a rest parameter', () => {
    const { debug } = scripted();
    debug.wrap((...tokens: string[]) => tokens.length)('a', 'b');
    expect(debug.getProfile().messages[0]?.attributes.arguments).toEqual(['[redacted]', '[redacted]']);
  });

  test('keeps the static members that a class inherits', () => {
    class Bytes extends Uint8Array {}
    expect(scripted().debug.wrap(Bytes as any).BYTES_PER_ELEMENT).toBe(1);
  });

  test('can leave out the values or the messages', () => {
    const { debug } = scripted();
    debug.wrap((a: number) => a, { name: 'quiet', group: 'g', log: false })(1);
    debug.wrap((a: number) => a, { values: false })(1);
    const { messages, timers } = debug.getProfile();
    expect(messages.map((message) => message.attributes)).toEqual([{}, { duration: 0 }]);
    expect(timers).toMatchObject([{ group: 'g', name: 'quiet' }, { name: 'anonymous' }]);
    expect(() => debug.wrap(() => {}, { level: 'loud' })).toThrow('"level" accepts');
  });

  test('leaves a class a class, and a query builder unstarted', () => {
    const { debug } = scripted();
    class Point {
      static origin = 0;
      x = 1;
    }
    const Wrapped: any = debug.wrap(Point as any);
    expect([new Wrapped() instanceof Point, new Wrapped().x, Wrapped.origin]).toEqual([true, 1, 0]);
    const then = vi.fn();
    expect(debug.wrap(() => ({ then }))().then).toBe(then);
    expect(then).not.toHaveBeenCalled();
  });

  test.each([false, true])('is a method decorator (experimentalDecorators: %s)', (experimentalDecorators) => {
    const { debug } = scripted();
    const source =
      'class Cart { n = 2; @debug.timed({ group: "m" }) total(x) { return this.n * x; } }; globalResult(new Cart().total(3));';
    const tsconfigRaw = { compilerOptions: { experimentalDecorators } };
    const done = vi.fn();
    new Function('debug', 'globalResult', transformSync(source, { loader: 'ts', target: 'es2022', tsconfigRaw }).code)(
      debug,
      done,
    );
    expect(done).toHaveBeenCalledWith(6);
    expect(debug.getProfile().timers).toMatchObject([{ group: 'm', name: 'Cart.total', count: 1 }]);
  });
});

describe('die', () => {
  const script = (path: string, body: string) => `
    import { readFileSync } from 'node:fs';
    import { Debug } from 'splitwatch';
    import { FileWriter } from 'splitwatch/eventlog';
    const path = ${JSON.stringify(path)};
    const debug = Debug.getInstance();
    debug.getEventLog().addRule({ writer: new FileWriter({ path }) });
    ${body}
    console.log('went on');`;

  test('prints the values and the report, flushes the logs and exits', async () => {
    const path = join(tempDir(), 'app.log');
    const { code, stdout, stderr } = await runScript(
      script(path, `debug.log('earlier'); debug.measure('work', () => debug.die({ cart: 42 }, 'second'));`),
    );
    expect([code, stdout]).toEqual([1, '']);
    for (const part of ['earlier', '42', 'second']) expect(stderr).toContain(part);
    expect(readFileSync(path, 'utf8').trim().split('\n')).toHaveLength(3);
  });

  test('shows the values whatever the thresholds', async () => {
    const body = `debug.options.verbosity = 0; debug.die('last words');`;
    const { code, stderr } = await runScript(script(join(tempDir(), 'app.log'), body));
    expect([code, stderr]).toEqual([1, expect.stringContaining("die('last words')")]);
  });

  test.each(['1', '0'])('ends only its scope (SPLITWATCH=%s)', async (SPLITWATCH) => {
    const body = `try { debug.scope('job', () => { debug.getEventLog().info('held'); debug.die('last words'); }); }
      catch (error) { console.log(error.code, readFileSync(path, 'utf8').includes('held')); }`;
    const { code, stdout, stderr } = await runScript(script(join(tempDir(), 'app.log'), body), {
      env: { SPLITWATCH, NO_COLOR: '1' },
    });
    expect([code, stdout, stderr]).toEqual([
      0,
      'SPLITWATCH_DIE true\nwent on\n',
      expect.stringContaining('last words'),
    ]);
  });
});

describe('captureConsole', () => {
  test('records calls, still prints them, and can be undone', () => {
    const { debug } = scripted({ location: true });
    const warn = vi.spyOn(console, 'warn').mockImplementation(() => {});
    onTestFinished(() => warn.mockRestore());
    debug.getEventLog().addRule({ writer: { write: (entry) => console.warn(`writer: ${entry.level}`) } });
    const undo = debug.captureConsole();
    console.warn('[shop, cart] 3: %d items for', 2, { user: 'ada', token: 't' });
    undo();
    expect(console.warn).toBe(warn);
    expect(warn.mock.calls.map(([first]) => first)).toEqual(['writer: warning', '[shop, cart] 3: %d items for']);
    expect(debug.getProfile().messages).toMatchObject([
      {
        ...{ kind: 'console', level: 'warning', source: 'shop', category: 'cart', verbosity: 3 },
        message: "2 items for { user: 'ada', token: '[redacted]' }",
        location: { file: import.meta.filename },
      },
    ]);
  });

  test('prints what a threshold keeps out of the report, and formats as the console does', () => {
    const printed = vi.spyOn(console, 'info').mockImplementation(() => {});
    const { debug } = scripted({ verbosity: 1 });
    const undo = debug.captureConsole({ print: false });
    console.info('%d found', true);
    console.info('2: detail');
    undo();
    expect(printed.mock.calls).toEqual([['2: detail']]);
    printed.mockRestore();
    expect(debug.getProfile().messages).toMatchObject([{ message: '1 found' }]);
  });

  test('records a process warning once, in the scope that made it', async () => {
    const { debug } = scripted();
    onTestFinished(debug.captureConsole({ print: false }));
    const profile = await debug.scope('job', async () => {
      process.emitWarning('[db] 2: a test warning', 'SlowWarning');
      await turn();
      return debug.getProfile();
    });
    expect(profile.messages).toMatchObject([
      { kind: 'warning', message: 'a test warning', category: 'db', verbosity: 2 },
    ]);
  });

  test.each(['404: not found', '12:30 lunch', '[ 1, 2 ] list', '[only]', '[a, b, c] three'])(
    'leaves "%s" whole',
    (text) => {
      expect(readPrefix(text)).toMatchObject({ rest: text, verbosity: 1 });
    },
  );

  test('reads back any prefix', () => {
    const label = fc.stringMatching(/^\w[\w .-]{0,12}$/);
    fc.assert(
      fc.property(label, label, fc.nat(99), fc.string({ minLength: 1 }), (source, category, verbosity, rest) => {
        expect(readPrefix(`[${source}, ${category}] ${verbosity}: ${rest}`)).toEqual({
          source,
          category,
          verbosity,
          rest,
        });
      }),
    );
  });
});

test.each([
  ['a pipe', '', '^Reading .+\n░{24}   0%  0/1,000  Importing\n█{24} 100%  1,000/1,000  Importing\n'],
  [
    'a terminal',
    'process.stderr.isTTY = true;',
    '\n░{24}   0%  0/1,000  Importing\r.\\[K[^\n]*█{24} 100%  1,000/1,000  Importing\n$',
  ],
])('status draws on %s', async (_, setUp, pattern) => {
  const { stderr } = await runScript(
    `import { Debug } from 'splitwatch';
    ${setUp}
    const debug = Debug.getInstance();
    debug.status('Reading \\x1b[2J');
    for (let done = 0; done <= 1000; done++) debug.status('Importing', { done, total: 1000 });`,
    { env: { TERM: 'xterm' } },
  );
  expect(stderr).toMatch(new RegExp(pattern));
  expect(stderr).not.toContain('\x1b[2J');
});

test('measure hands back an object whose `then` only throws', () => {
  const { debug, row } = scripted();
  // biome-ignore lint/suspicious/noThenProperty: mysql2's query objects are like this.
  const query = { then: () => expect.unreachable('Not a promise') };
  expect(debug.measure('query', () => query)).toBe(query);
  expect(row('query').count).toBe(1);
});

test('a trace from onEnd has no frame of ours', async () => {
  const { debug } = scripted({ stackTraceDepth: 0 });
  for (const work of [() => 1, turn]) await debug.scope('job', work as () => unknown, { onEnd: () => debug.trace() });
  const files = debug.getProfile().messages.flatMap(({ stackTrace }) => stackTrace!.map(({ file }) => file));
  expect([...new Set(files.filter((file) => file.startsWith(import.meta.dirname)))]).toEqual([import.meta.filename]);
});
