import { describe, expect, test } from 'vitest';
import { message, profile, row, span } from '../fixtures/profiles.ts';
import { type Stay, sampledFrom } from '../fixtures/sampled.ts';
import { HtmlFormatter } from '../html/html-formatter.ts';
import { MarkdownFormatter } from '../markdown/markdown-formatter.ts';
import type { Finding, Profile, RouteCause, RouteRow } from '../profile.ts';
import { shortReport, TextFormatter } from '../text/text-formatter.ts';
import { CauseTotals } from './cause-totals.ts';
import { causesOf } from './causes.ts';
import { leadOf } from './lead.ts';

const FILE = '/srv/shop/src/app.js';
const at = (line: number, name = 'load') => ({ function: name, file: FILE, line, column: 1 });
const sampled = (stays: Stay[], parts: Partial<Profile> = {}): Profile =>
  profile({ sampled: sampledFrom(stays), ...parts });
const brief = (causes: { kind: string; duration?: number }[]) => causes.map(({ kind, duration }) => [kind, duration]);
const finding = (kind: string, parts: Partial<Finding>): Finding => ({
  kind,
  message: '',
  subject: 'q',
  spans: [],
  ...parts,
});
const thrown = {
  $type: 'Error',
  name: 'TypeError',
  message: 'no user',
  stack: `TypeError: no user\n    at load (${FILE}:9:3)`,
};

describe('the causes of one scope', () => {
  test('an await outranks a smaller finding', () => {
    const findings = [finding('n-plus-one', { duration: 10, saving: 9 })];
    const causes = causesOf(
      sampled(
        [
          ['@load:4 (waiting)', 82],
          ['render:7', 18],
        ],
        { findings },
      ),
    );
    expect(brief(causes)).toEqual([
      ['await', 82],
      ['function', 18],
      ['n-plus-one', 10],
    ]);
    expect(causes[0]!.location).toMatchObject({ file: FILE, line: 4 });
  });

  test("a call's time is not counted again at the await that waited for it", () => {
    const spans = [span(1, null, 0, 70, { call: 'http', name: 'GET rates.test/eur', location: at(4) })];
    expect(brief(causesOf(sampled([['@load:4 (waiting)', 100]], { spans })))).toEqual([
      ['call', 70],
      ['await', 30],
    ]);
  });

  test("a request's waiting that has no line is a cause, apart from what its spans cover", () => {
    const stays: Stay[] = [
      ['(waiting)', 90],
      ['render:7', 10],
    ];
    const spans = [span(1, null, 0, 20, { call: 'query' })];
    const of = (parts: Partial<Profile>) => brief(causesOf(sampled(stays, { spans, ...parts })));
    expect(of({ attributes: { method: 'GET' } })[0]).toEqual(['waiting', 70]);
    for (const attributes of [{}, { method: 'GET', stream: true }]) expect(of({ attributes })[0]).toEqual(['call', 20]);
    expect(of({ attributes: { method: 'GET' }, spans: [span(1, null, 0, 85)] })).toEqual([['function', 10]]);
  });

  describe('an N+1', () => {
    const query = (id: number, start: number, duration: number) => span(id, null, start, duration, { call: 'query' });
    const findings = [finding('n-plus-one', { call: 'query', duration: 20, saving: 15, spans: [1, 2, 3, 4] })];
    const spans = [0, 1, 2, 3].map((turn) => query(turn + 1, turn * 20, 5));
    const turns = (running: string): Stay[] =>
      spans.flatMap((): Stay[] => [
        ['(waiting)', 5],
        [running, 15],
      ]);

    test('gets what the driver and the ORM ran between its first query and its last', () => {
      const causes = causesOf(sampled(turns('typeorm/find pg/query node/writev'), { spans, findings }));
      expect(brief(causes)).toEqual([
        ['n-plus-one', 65],
        ['package', 15],
      ]);
      expect(causes[0]!.detail).toBe('with their running time in pg');
    });

    test("gets nothing of the app's own code, or of other packages", () => {
      for (const running of ['typeorm/find onRow:4', 'marked/parse']) {
        expect(causesOf(sampled(turns(running), { spans, findings })).map(({ duration }) => duration)).toEqual([
          60, 20,
        ]);
      }
    });

    test('gets only its share beside a large query', () => {
      const causes = causesOf(sampled(turns('pg/parse'), { spans: [...spans, query(5, 0, 80)], findings }));
      expect(brief(causes)).toEqual([
        ['call', 80],
        ['package', 51],
        ['n-plus-one', 29],
      ]);
    });

    test("does not count a synchronous driver's time twice", () => {
      const stays = spans.flatMap((): Stay[] => [
        ['better-sqlite3/all', 5],
        ['(waiting)', 15],
      ]);
      expect(brief(causesOf(sampled(stays, { spans, findings })))).toEqual([['n-plus-one', 20]]);
    });
  });

  test('time in which other work held the loop is no cause at its await', () => {
    const stays: Stay[] = [
      ['@load:4 (blocked)', 95],
      ['@load:4 (waiting)', 5],
    ];
    expect(brief(causesOf(sampled(stays)))).toEqual([['await', 5]]);
  });

  test('a finding takes the place of its function or its calls, unless a fix would save little of that time', () => {
    const blocks = finding('blocks-event-loop', { duration: 100, location: at(7, 'render') });
    expect(brief(causesOf(sampled([['render:7', 100]], { findings: [blocks] })))).toEqual([['blocks-event-loop', 100]]);
    const spans = [span(1, null, 0, 90, { call: 'query' }), span(2, null, 90, 10, { call: 'query' })];
    const saving = (saving: number) => [
      finding('sequential-calls', { call: 'query', spans: [1, 2], duration: 100, saving }),
    ];
    expect(brief(causesOf(profile({ spans, findings: saving(50) })))).toEqual([['sequential-calls', 100]]);
    expect(brief(causesOf(profile({ spans, findings: saving(10) })))).toEqual([
      ['call', 90],
      ['call', 10],
    ]);
  });

  test('an error that is thrown through a span, logged and answered with a 500 is one error', () => {
    const causes = causesOf(
      profile({
        attributes: { status: 500, error: thrown },
        spans: [span(1, null, 0, 1, { error: thrown })],
        messages: [message('failed', { level: 'error', attributes: { error: thrown } })],
      }),
    );
    expect(causes).toEqual([
      { kind: 'error', subject: 'TypeError: no user', seen: 'thrown', count: 1, location: { ...at(9), column: 3 } },
    ]);
  });

  test("where no function stands out, the app's code as a whole leads, and not the garbage collector", () => {
    const stays = Array.from({ length: 30 }, (_, n): Stay => [`step${n}:${n + 1}`, 3]);
    expect(brief(causesOf(sampled([...stays, ['(gc)', 10]]))).slice(0, 2)).toEqual([
      ['spread', 90],
      ['gc', 10],
    ]);
  });

  test('a 500 without an error is one too', () => {
    expect(causesOf(profile({ attributes: { status: 503 } }))[0]!.subject).toBe('The response has status 503');
  });
});

describe('across routes', () => {
  const route = (name: string, total: number, ...causes: Partial<RouteCause>[]): RouteRow => ({
    ...{ route: name, count: 4, failed: 0, total, p50: 1, p95: 1, max: 1, queries: 0, queryTime: 0, findings: [] },
    causes: causes.map((cause) => ({ kind: 'await', subject: 'load', requests: 4, ...cause })),
  });

  test('errors lead, one line in two routes is one cause, and victims and start-up do not lead', () => {
    const routes = [
      route('GET /victim', 900, { kind: 'blocked', duration: 880 }),
      route('GET /a', 200, { duration: 150, location: at(4) }),
      route('GET /b', 200, { duration: 160, location: at(4) }),
      route('GET /block', 300, { kind: 'blocks-event-loop', duration: 290, location: at(7) }, { kind: 'error' }),
    ];
    const lead = leadOf(sampled([['boot:1', 5000]], { duration: 9000, routes }), undefined, '/srv/shop');
    expect(brief(lead)).toEqual([
      ['error', undefined],
      ['await', 310],
      ['blocks-event-loop', 290],
      ['function', 5000],
    ]);
    expect(lead[1]).toMatchObject({
      labels: ['GET /b', 'GET /a'],
      share: 310 / 1600,
      place: 'src/app.js:4',
      summed: { scopes: 8 },
    });
  });

  test("a queue's jobs go before the process's own work too, unless they took next to no time", () => {
    const hung = { handles: [], awaits: [], waitsForJobs: true as const };
    const lead = (duration: number) => {
      const jobs = [route('mail', duration, { duration, location: at(4) })];
      return leadOf(sampled([['boot:1', 5000]], { duration: 9000, jobs, hung }), undefined, '/srv/shop')[0]?.kind;
    };
    expect([lead(200), lead(2)]).toEqual(['await', 'function']);
  });

  test('a large cause that comes after thousands of small ones is kept', () => {
    const totals = new CauseTotals();
    for (let n = 0; n < 5000; n++)
      totals.add({ kind: 'call', subject: `q${n}`, duration: n === 4000 ? 99 : 1, requests: 1 });
    expect(totals.list(1)).toMatchObject([{ subject: 'q4000' }]);
    expect(totals.list(Infinity).length).toBeLessThanOrEqual(100);
  });
});

describe.each([new TextFormatter({ width: 200 }), new MarkdownFormatter(), new HtmlFormatter()])('%o', (formatter) => {
  const report = (data: Profile): string => formatter.generateOutput(data).replace(/<(style|script).*?<\/\1>/gs, '');

  test('an error that was caught and logged comes first, with its line, and then the largest cause', () => {
    const messages = [message('failed', { level: 'error', attributes: { error: thrown } })];
    const output = report(sampled([['@load:4 (waiting)', 100]], { messages }));
    expect(output).toMatch(
      /What to fix first.*?TypeError: no user.*?app\.js:9.*?Waiting at an await.*?app\.js:4.*Slowest awaits/s,
    );
  });

  test("a long query shows its table and its condition, beside its finding's line of source", () => {
    const name = `SELECT ${Array.from({ length: 30 }, (_, n) => `col${n}`).join(', ')} FROM product WHERE id = ?`;
    const location = { ...at(4), text: 'await load(id);' };
    const output = report(
      profile({
        timers: [row(name, 1, 90, { call: 'query' })],
        spans: [span(1, null, 0, 90, { name, call: 'query', attributes: { sql: name } })],
        findings: [
          finding('n-plus-one', {
            subject: name,
            detail: `One would do: ${name}`,
            call: 'query',
            spans: [1],
            duration: 90,
            location,
          }),
        ],
      }),
    );
    expect(output.match(/SELECT (…|&#8230;) FROM product WHERE id = \?/g)).toHaveLength(4);
    expect(output.match(/await load\(id\);/g)).toHaveLength(2);
    // A span opens to show the whole.
    expect(output.includes('col29')).toBe(formatter instanceof HtmlFormatter);
  });
});

test('a short report is whole where it fits, and else says how to get the rest', () => {
  const dump = Object.fromEntries(Array.from({ length: 150 }, (_, n) => [`key${n}`, 'x'.repeat(60)]));
  const long = profile({ attributes: dump, messages: [message('row', { attributes: dump })] });
  const lines = shortReport(long, {}, 100, 'Ask for more.').split('\n');
  expect(lines.length).toBeLessThanOrEqual(103);
  expect(lines.at(-2)).toBe('Ask for more.');
  const short = profile({ messages: [message('row')] });
  expect(shortReport(short, {}, 100, 'Ask for more.')).toBe(new TextFormatter().generateOutput(short));
});

test('a short report leaves out whole findings, and counts them', () => {
  const findings = Array.from({ length: 9 }, () => finding('slow', { message: `${'word '.repeat(200)}END` }));
  const report = shortReport(profile({ findings }), {}, 10, 'Ask for more.');
  expect(report.match(/END/g)).toHaveLength(1);
  expect(report).toMatch(/END\n8 more findings/);
});
