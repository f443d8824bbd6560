import { expect, test } from 'vitest';
import { HtmlFormatter, MarkdownFormatter, type Profile, TextFormatter } from '../index.ts';

const NAME = 'select a from t where id = ?';
const span = (id: number, more: object) => ({
  ...{ id, parent: null, group: 'db', name: NAME, call: 'query', start: 0, duration: 90, self: 90, switches: [] },
  ...more,
});
const row = { group: 'db', name: NAME, count: 2, total: 180, wall: 90, self: 180, percent: 100, switches: [] };
const spread = { average: 90, min: 90, max: 90, stddev: 0, p50: 90, p95: 90, p99: 90 };
const profile = (waits: object) =>
  ({
    ...{ version: 1, id: 'a', name: 'job', startedAt: '2026-01-01T00:00:00Z', duration: 100, attributes: {} },
    ...{ messages: [], findings: [], problems: [], dropped: { spans: 0, messages: 0 } },
    timers: [{ ...row, ...spread }],
    spans: [span(1, waits), span(2, waits)],
    calls: [{ call: 'query', count: 2, time: 10, ...waits }],
  }) as Profile;

test.each([new TextFormatter({ color: false, width: 200 }), new MarkdownFormatter(), new HtmlFormatter()])(
  'a report tells the time at the server from the two waits, and says which times are sums (%#)',
  (formatter) => {
    const report = formatter.generateOutput(profile({ queued: 30, late: 50 }));
    expect(report).toContain('2 queries in 10.0 ms');
    expect(report).toMatch(/At the server.*Queued.*Answer unread.*10\.0 ms.*30\.0 ms.*up to 50\.0 ms/s);
    expect(report).toContain('answer unread up to 50.0 ms');
    expect(report).toContain('are sums over runs that overlap');
    expect(formatter.generateOutput(profile({ queued: 0.5 }))).not.toContain('At the server');
  },
);

test('spans that share a line of the waterfall count their overlap once', () => {
  const report = new TextFormatter({ color: false, maxRows: 1 }).generateOutput(profile({}));
  expect(report).toMatch(/×2 +90\.0 ms/);
});
