import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { repoRoot } from '@splitwatch/test-support/child';
import { createProject, type Project } from '@splitwatch/test-support/installed';
import { installStack } from '@splitwatch/test-support/stack';
import { afterAll, beforeAll, expect, test } from 'vitest';

const entries = Object.keys(JSON.parse(readFileSync(join(repoRoot, 'tests/fixtures/exports.json'), 'utf8')));

// Babel prints this anew, so no call stays on its line.
const CART = `const { Debug } = require('splitwatch');
const debug = new Debug({ location: true }); function add() { debug.trace('added'); }
module.exports = { debug, add, checkout: async () => { await null; debug.measure('pay', add); } };
`;

const SUITE = `
const fs = require('node:fs');
const { Debug, TextFormatter } = require('splitwatch');
const { EventLog, MemoryWriter } = require('splitwatch/eventlog');
const { matchers } = require('splitwatch/vitest');
expect.extend(matchers);

test('every entry point loads, and they share their classes', () => {
  for (const name of ${JSON.stringify(entries)}) expect(Object.keys(require(name))).not.toEqual([]);
  expect(require('splitwatch/formatters').TextFormatter).toBe(TextFormatter);
  expect(Debug.getInstance().getEventLog()).toBeInstanceOf(EventLog);
});

test('call sites', async () => {
  const { debug, checkout } = require('./cart');
  await checkout();
  const file = require.resolve('./cart');
  expect(debug.getProfile().messages[0].stackTrace.slice(0, 2)).toMatchObject([
    { function: 'add', file, line: 2, column: ${CART.split('\n')[1]!.indexOf('trace') + 1} },
    { function: 'checkout', file, line: 3 },
  ]);
});

test('values from inside and outside the sandbox look the same', () => {
  const make = "({ list: [1, { a: 2 }], date: new Date(0), map: new Map([[1, 2]]), set: new Set([1]), pattern: /a/g, bytes: new Uint8Array(2), password: 'x' })";
  const debug = new Debug();
  for (const value of [eval(make), require('node:vm').runInThisContext(make)]) debug.log('value', 1, value);
  const [inside, outside] = debug.getProfile().messages.map((message) => message.attributes);
  expect(outside).toEqual(inside);
  expect(inside).toMatchObject({ list: [1, { a: 2 }], date: { $type: 'Date' }, map: { $type: 'Map' }, password: '[redacted]' });
});

test("Node's errors and promises are known for what they are", async () => {
  const debug = new Debug();
  const error = await debug.measure('read', () => fs.promises.readFile('/no/such/file')).catch((thrown) => thrown);
  const failures = [];
  const log = new EventLog({ onError: (failure) => failures.push(failure.code) });
  const writer = new MemoryWriter();
  log.addRule({ writer });
  const failed = fs.promises.readFile('/no/such/file');
  log.addRule({ writer: { write: () => failed } });
  log.error('failed', error);
  await failed.catch(() => {});
  expect(writer.entries[0].attributes.error).toMatchObject({ $type: 'Error', code: 'ENOENT' });
  expect(failures).toEqual(['ENOENT']);
  expect(debug.getProfile().spans[0].error).toMatchObject({ code: 'ENOENT' });
});

test('a file log, and a report', async () => {
  const path = require('node:path').join(__dirname, process.pid + '.log');
  const log = EventLog.register('file', 'file://' + path);
  log.info('written');
  await log.close();
  expect(fs.readFileSync(path, 'utf8')).toContain('written');
  const debug = new Debug();
  debug.measure('work', () => debug.dump('value', { a: 1 }));
  expect(debug.generateOutput(new TextFormatter())).toContain('work');
  expect(debug.generateOutput()).toContain('<style');
});

test('fake timers get no timer of ours', () => {
  jest.useFakeTimers();
  const debug = new Debug({ location: true });
  debug.measure('work', () => debug.log('here'));
  expect(jest.getTimerCount()).toBe(0);
  jest.useRealTimers();
});

test('sampling, under fake timers', async () => {
  const { setTimeout: sleep } = require('node:timers/promises');
  const debug = new Debug({ sampling: true });
  async function load() {
    jest.useFakeTimers();
    for (let round = 0; round < 2000; round++) await null;
    await sleep(300);
    require('node:crypto').pbkdf2Sync('a', 'b', 200000, 32, 'sha256');
    return debug.getProfile();
  }
  const { sampled, duration } = await debug.scope('job', load);
  expect(jest.getTimerCount()).toBe(0);
  jest.useRealTimers();
  debug.configure({ sampling: false });
  expect(Object.values(sampled.time).reduce((a, b) => a + b)).toBeCloseTo(duration, 2);
  expect(sampled.waits.find(({ count }) => count === 1)).toMatchObject({ function: 'load', file: __filename });
  expect(sampled.functions).toContainEqual(expect.objectContaining({ function: 'load', file: __filename }));
});

test('the matchers', () => {
  const debug = new Debug();
  debug.measure('users', () => {}, 'db');
  const profile = debug.getProfile();
  expect(profile).toHaveTimerCount({ group: 'db' }, 1);
  expect(profile).toHaveNoFindings();
  expect(profile).not.toMeetBudget(-1);
  expect(() => expect(profile).toHaveTimerCount('users', 2)).toThrow(/to have run 2 times, but counted 1/);
});
`;

const SERVER_SUITE = `
const http = require('node:http');
const { Debug } = require('splitwatch');
const { profiler } = require('splitwatch/http');

test('the middleware profiles a request, and its outgoing call has its line', async () => {
  const debug = new Debug();
  const stop = debug.recordOutgoing();
  let ended;
  const profile = new Promise((resolve) => { ended = resolve; });
  const middleware = profiler({ access: 'local', debug, onEnd: ended });
  const server = http.createServer((request, response) => request.url === '/api' ? response.end('{}') : middleware(request, response, async () => {
    await (await fetch(origin + '/api')).text();
    response.setHeader('Content-Type', 'text/html');
    response.end(Buffer.from('<html><body>page</body></html>'));
  })).listen(0, '127.0.0.1');
  await new Promise((resolve) => server.on('listening', resolve));
  const origin = 'http://127.0.0.1:' + server.address().port;
  expect(await (await fetch(origin)).text()).toContain('<script');
  expect((await profile).spans).toMatchObject([{ location: { file: __filename, line: 13 } }]);
  stop();
  server.close();
  server.closeAllConnections();
});

test('sampling names a function at its line in the source', async () => {
  const debug = new Debug({ sampling: true });
  const profile = await debug.scope('job', async () => {
    await require('node:fs').promises.stat('.');
    require('./busy').spin();
    return debug.getProfile();
  });
  debug.configure({ sampling: false });
  expect(profile.sampled.functions).toContainEqual(expect.objectContaining({ function: 'spin', file: require.resolve('./busy'), line: 1 }));
});

test('a peer is the copy that the test has', () => {
  jest.doMock('@opentelemetry/api', () => { throw new Error('the mock'); });
  expect(() => require('splitwatch/otel').replayProfile(new Debug().getProfile(), { startSpan() {} })).toThrow('the mock');
});
`;

const typedSuite = (imports: string) => `${imports}
import { Debug } from 'splitwatch';
import { matchers } from 'splitwatch/vitest';
interface Item {
  price: number;
}
expect.extend(matchers);
test('types, and call sites in TypeScript', () => {
  const debug: Debug = new Debug({ location: true });
  debug.measure<Item>('work', () => (debug.log('here'), { price: 1 }));
  expect(debug.getProfile().messages[0]?.location).toMatchObject({ file: __filename, line: 10 });
  expect(debug.getProfile()).toHaveTimerCount('work', 1);
  // @ts-expect-error
  expect(() => expect(debug.getProfile()).toHaveTimerCount('work', 'once')).toThrow();
});
`;

let project: Project;
let stack: string;
beforeAll(async () => {
  [project, stack] = await Promise.all([createProject(), installStack('toolchains')]);
  project.write('package.json', '{}');
  project.link(['@types/node', '@opentelemetry/api']);
  project.link(['ts-jest', 'typescript', '@types/jest', '@jest/globals', 'expect', 'jest-environment-jsdom'], stack);
  project.write('cart.js', CART);
  project.write(
    'busy.js',
    'const a = 1; const b = 2; function spin() { for (const end = Date.now() + 200; Date.now() < end; ); }\nexports.spin = spin;',
  );
  project.write('app.test.js', SUITE);
  project.write('server.test.js', SERVER_SUITE);
}, 300_000);
afterAll(() => project?.remove());

const testsIn = (suite: string) => suite.match(/^test\(/gm)!.length;

async function runJest(name: string, ...args: string[]) {
  const jest = join(stack, 'node_modules', name, 'bin/jest.js');
  const { code, stderr } = await project.node([jest, '--runInBand', '--cacheDirectory=.cache', ...args]);
  expect(code, stderr).toBe(0);
  expect(stderr).not.toMatch(/did not exit|torn down|Warning/);
  return Number(/Tests: +(\d+) passed/.exec(stderr)?.[1]);
}

test.each(['jest', 'jest29'])('%s, with no configuration', async (name) => {
  expect(await runJest(name, 'test.js')).toBe(testsIn(SUITE + SERVER_SUITE));
});

test('with coverage, in the jsdom environment', async () => {
  expect(await runJest('jest', '--env=jsdom', '--coverage', 'app.test.js')).toBe(testsIn(SUITE));
});

test('ts-jest, with global types and with those of @jest/globals', async () => {
  const compilerOptions = { module: 'commonjs', target: 'es2021', strict: true, esModuleInterop: true };
  project.write('tsconfig.json', JSON.stringify({ compilerOptions }));
  project.write('global.test.ts', typedSuite(''));
  project.write('imported.test.ts', typedSuite("import { expect, test } from '@jest/globals';"));
  expect(await runJest('jest', '--preset=ts-jest', 'test.ts')).toBe(2);
});
