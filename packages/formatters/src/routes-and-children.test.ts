import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { fullProfile, message, profile } from './fixtures/profiles.ts';
import { signInProfile } from './fixtures/sampled.ts';
import {
  HtmlFormatter,
  MarkdownFormatter,
  type Profile,
  parseProfile,
  TextFormatter,
  TraceFormatter,
} from './index.ts';
import { viewChildren } from './view/children.ts';

const location = { function: 'list', file: '/shop/orders.js', line: 12, column: 3 };
const route = (name: string) => ({
  route: name,
  count: 40,
  failed: 2,
  total: 1234,
  p50: 21.5,
  p95: 87.5,
  max: 99,
  queries: 440,
  queryTime: 611,
  findings: [{ kind: 'n-plus-one', requests: 38, saving: 520, location }],
});
const worker = (threadId: number, own: Profile) => ({ kind: 'worker', pid: 7, threadId, start: 5, profile: own });
const saying = (text: string, duration = 10) => profile({ name: 'job.js', duration, messages: [message(text)] });

const run = profile({
  routes: [route('GET /orders/:id')],
  jobs: [route('send invoice')],
  children: [
    worker(1, { ...signInProfile(), name: 'resize.js' }),
    { kind: 'process', pid: 4711, start: 9, profile: { ...saying('built'), attributes: { exitCode: 3 } } },
  ],
});

const withoutAssets = (output: string) => output.replace(/<(style|script)\b.*?<\/\1>/gs, '');

// A file outside the working folder would be cut to its last two parts.
const nestedFile = join('one', 'two', 'three.js');
const inWorkingFolder: Profile = JSON.parse(
  JSON.stringify({ ...signInProfile(), routes: run.routes }, (key, value) =>
    key === 'file' && value !== '' ? join(process.cwd(), nestedFile) : value,
  ),
);

test('a report that has no room for any child says so in plain words', () => {
  expect(viewChildren([worker(1, saying('x'))], 5, 0).notes).toEqual(['Their own reports are left out here.']);
});

describe.each([
  ['text', new TextFormatter({ width: 160 })],
  ['markdown', new MarkdownFormatter()],
  ['html', new HtmlFormatter({ standalone: true })],
])('%s', (_, formatter) => {
  test('has the routes, with each finding once', () => {
    const output = formatter.generateOutput(run);
    expect(output).toMatch(/GET \/orders\/:id\D.*40\D.*1\.23 s.*21\.5 ms.*87\.5 ms.*440\D.*611 ms/);
    expect(output).toContain('N+1 at /shop/orders.js:12, in 38 of 40 requests, could save 520 ms in all.');
    expect(output).not.toContain('No timers or messages');
  });

  test('has the jobs after the routes, in words that are not about HTTP', () => {
    const jobs = [{ ...route('send invoice'), running: 77 }];
    const output = withoutAssets(formatter.generateOutput(profile({ jobs })));
    expect(output).toMatch(/Jobs.*Job\b.*Failed.*send invoice\D.*40\D.*1\.23 s.*77\.0 ms.*440\D.*611 ms/s);
    expect(output).toContain('at /shop/orders.js:12, in 38 of 40 jobs, could save 520 ms in all.');
    expect(output).not.toMatch(/request|route|status|No timers or messages/i);
    expect(withoutAssets(formatter.generateOutput({ ...run, jobs }))).toMatch(/Routes.*Jobs.*Processes and workers/s);
  });

  test('leaves out the sections of empty lists', () => {
    const output = formatter.generateOutput(profile({ routes: [], jobs: [], children: [] }));
    expect(withoutAssets(output)).not.toMatch(/Routes|Jobs|Processes/);
  });

  test('says how many jobs it left out', () => {
    const jobs = Array.from({ length: 2001 }, (_, n) => ({ ...route(`job ${n}`), findings: [] }));
    expect(formatter.generateOutput(profile({ jobs }))).toMatch(/\d more job names? (is|are) not shown/);
  });

  test('names files by their path from the working folder', () => {
    const output = formatter.generateOutput(inWorkingFolder);
    expect(output).toContain(` at ${nestedFile}:12,`);
    expect(output.replace(/(href|title)="[^"]*"/g, '')).not.toMatch(/(?<!one.)two.three\.js/);
    expect(output.split(nestedFile).length).toBeGreaterThan(3);
  });

  test('has a row and a report for each child, under its label', () => {
    const output = formatter.generateOutput(run);
    expect(output.split(/(?<!In )worker resize\.js \(thread 1\)/)).toHaveLength(3);
    expect(output).toMatch(/process job\.js \(pid 4711\).*exit code 3.*process job\.js \(pid 4711\).*built/s);
    expect(output).toContain(signInProfile().sampled!.functions[0]!.function);
  });

  test('of many children, reports the busiest and says so', () => {
    const children = Array.from({ length: 30 }, (_, n) => worker(n + 1, saying(`said ${n}.`, n)));
    const output = formatter.generateOutput(profile({ children }));
    expect(output).toContain('said 29.');
    expect(output).not.toContain('said 0.');
    expect(output).toContain('The JSON holds all.');
  });

  test('keeps names as text', () => {
    const name = '<img src=x>\u001b[2J';
    const output = formatter.generateOutput(
      profile({
        routes: [route(name)],
        jobs: [route(name)],
        children: [{ ...worker(1, { ...saying('x'), name }), kind: name }],
      }),
    );
    expect(output).not.toContain('\u001b');
    if (!(formatter instanceof TextFormatter)) expect(output).not.toMatch(/(?<!\\)<img/);
  });
});

test('in HTML, the spans of a child have ids of their own', () => {
  const html = new HtmlFormatter().generateOutput({ ...fullProfile(), children: [worker(1, fullProfile())] });
  const ids = html.match(/ id="[^"]+"/g)!;
  expect(new Set(ids).size).toBe(ids.length);
});

test('a trace has a process for each child, from its start', () => {
  const { traceEvents } = JSON.parse(new TraceFormatter().generateOutput(run));
  expect(traceEvents).toContainEqual(expect.objectContaining({ pid: 3, args: { name: 'process job.js (pid 4711)' } }));
  expect(traceEvents).toContainEqual(expect.objectContaining({ pid: 3, ph: 'X', ts: 9000 }));
});

test('a trace names files by their path from the working folder', () => {
  const { traceEvents } = JSON.parse(new TraceFormatter().generateOutput(inWorkingFolder));
  const files = traceEvents.flatMap((event: any) => event.args?.at?.replace(/:\d+$/, '') ?? []);
  expect(new Set(files)).toEqual(new Set([nestedFile]));
});

test("parseProfile reads them, and checks a child's profile too", () => {
  expect(parseProfile(JSON.stringify(run))).toEqual(run);
  const broken = profile({ children: [worker(1, { ...profile(), duration: 'long' as any })] });
  expect(() => parseProfile(JSON.stringify(broken))).toThrow('children[0].profile.duration');
});
