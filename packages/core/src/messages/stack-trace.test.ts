import { readFileSync } from 'node:fs';
import { runScript } from '@splitwatch/test-support/child';
import { describe, expect, test } from 'vitest';
import { scripted, turn } from '../fixtures/scripted.ts';
import type { Debug, Frame } from '../index.ts';

const lines = readFileSync(import.meta.filename, 'utf8').split('\n');
const codeAt = (frame: Frame | undefined) => lines[frame!.line - 1]!.slice(frame!.column - 1);
const lastTrace = (debug: Debug) => debug.getProfile().messages.at(-1)!.stackTrace!;
const names = (debug: Debug) => lastTrace(debug).map((frame) => frame.function);

test('a trace starts at the caller, in the TypeScript source, for one message or for all', () => {
  const { debug } = scripted();
  class Basket {
    add(): void {
      debug.log('here', 1, {}, true);
    }
  }
  new Basket().add();
  const [first] = lastTrace(debug);
  expect(first).toMatchObject({ function: 'Basket.add', file: import.meta.filename });
  expect(codeAt(first)).toMatch(/^log\('here'/);
  debug.log('plain');
  expect(lastTrace(debug)).toBeUndefined();
  debug.options.stackTrace = true;
  debug.dump('traced', 1);
  expect(codeAt(lastTrace(debug)[0])).toMatch(/^dump\('traced'/);
});

test('stackTraceDepth bounds it, 0 gives all, and callDepth skips frames', () => {
  const { debug } = scripted();
  const descend = (left: number, callDepth = 0): void =>
    left ? descend(left - 1, callDepth) : debug.trace('t', { callDepth });
  descend(30);
  expect(names(debug)).toEqual(Array(5).fill('descend'));
  debug.options.stackTraceDepth = 0;
  descend(30, 10);
  expect(names(debug).filter((name) => name === 'descend')).toHaveLength(21);
});

test('our own frames never show, and do not use up the depth', () => {
  const { debug } = scripted({ stackTraceDepth: 6 });
  const inner = () => debug.trace();
  const wrapped = debug.wrap(inner, { log: false });
  const bound = () => wrapped();
  const inContext = () => debug.bind(bound)();
  const measured = () => debug.getEventLog().withContext({}, inContext);
  const scoped = () => debug.measure('m', measured);
  const outer = () => debug.scope('s', scoped, { onEnd: (profile) => seen.push(...profile.messages[0]!.stackTrace!) });
  const seen: Frame[] = [];
  outer();
  expect(seen.map((frame) => frame.function)).toEqual(['inner', 'bound', 'inContext', 'measured', 'scoped', 'outer']);
  expect(new Set(seen.map((frame) => frame.file))).toEqual(new Set([import.meta.filename]));
});

test('async callers show, through measure too', async () => {
  const { debug } = scripted();
  async function inner() {
    await turn();
    debug.trace();
  }
  async function outer() {
    await debug.measure('m', inner);
  }
  await outer();
  expect(names(debug).slice(0, 2)).toEqual(['inner', 'outer']);
});

test('location gives the call site alone', () => {
  const { debug } = scripted({ location: true });
  const query = () => debug.log('select', 1, { callDepth: 1 });
  query();
  const [message] = debug.getProfile().messages;
  expect([codeAt(message?.location), message?.stackTrace]).toEqual(['query();', undefined]);
});

test("Error's hook and limit are left as found, and mapping waits for the snapshot", () => {
  const { debug } = scripted();
  const found = { prepareStackTrace: Error.prepareStackTrace, stackTraceLimit: Error.stackTraceLimit };
  let calls = 0;
  const mine = { prepareStackTrace: () => String(++calls), stackTraceLimit: 0 };
  Object.assign(Error, mine);
  try {
    debug.trace();
    expect(calls).toBe(0);
    expect(lastTrace(debug)).toHaveLength(5);
    expect([Error.prepareStackTrace, Error.stackTraceLimit]).toEqual(Object.values(mine));
  } finally {
    Object.assign(Error, found);
  }
});

describe('variables', () => {
  const program = (options: string, body: string) => `
    import { Debug } from 'splitwatch';
    const debug = new Debug({ stackTraceVariables: true, ${options} });
    ${body}
    const { messages, problems } = debug.getProfile();
    process.stdout.write(JSON.stringify({ frames: messages.at(-1).stackTrace, problems }));`;

  test("show each frame's arguments, as they were at the call", async () => {
    const body = `
      function bar(foo) { debug.trace(); foo = 0; }
      function foo(foobar) { debug.measure('m', () => bar(foobar * 2)); }
      function foobar(num) { foo(num); debugger; }
      foobar(1);
      foobar(2);`;
    const { stdout, stderr, code } = await runScript(program('', body));
    const { frames, problems } = JSON.parse(stdout);
    expect([code, stderr, problems]).toEqual([0, '', []]);
    expect(frames.slice(0, 4).map((frame: Frame) => frame.variables)).toEqual([
      { foo: '4' },
      undefined,
      { foobar: '2' },
      { num: '2' },
    ]);
  });

  test('obey the bounds and redaction, run no getter, and are not kept alive', async () => {
    const body = `
      function login(password, user, text, extra) { debug.trace(); }
      let user = { token: 't', get name() { throw new Error('run'); } };
      const ref = new WeakRef(user);
      login('hunter2', user, 'x'.repeat(999), 1);
      user = undefined;
      await new Promise((resolve) => setTimeout(resolve));
      gc();
      if (ref.deref()) throw new Error('still alive');`;
    const { stdout, stderr } = await runScript(program('stackTraceMaxData: 50, stackTraceMaxChildren: 3', body), {
      env: { NODE_OPTIONS: '--expose-gc' },
    });
    expect(stderr).toBe('');
    expect(JSON.parse(stdout).frames[0].variables).toEqual({
      password: '[redacted]',
      user: "{ token: '[redacted]', name: [getter] }",
      text: `'${'x'.repeat(50)}'… 949 more characters`,
      '…': '1 more',
    });
  });

  test.each([
    ['a debugger may attach', `(await import('node:inspector')).open(0, '127.0.0.1');`, 'debugger'],
    [
      'there is no inspector',
      `Object.defineProperty(process.features, 'inspector', { value: false });`,
      'no inspector',
    ],
  ])('fall back to plain frames where %s', async (_, setUp, reason) => {
    const { stdout } = await runScript(program('', `${setUp} (function work(a) { debug.trace(); })(1);`));
    const { frames, problems } = JSON.parse(stdout);
    expect([frames[0].function, frames[0].variables]).toEqual(['work', undefined]);
    expect(problems).toMatchObject([{ kind: 'no-variables', message: expect.stringContaining(reason) }]);
  });
});
