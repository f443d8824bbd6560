import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { oddProfile, oddSampled } from './fixtures/arbitraries.ts';
import { benchmarkProfile, bigProfile, fullProfile, message, profile, span } from './fixtures/profiles.ts';
import { bigSampledProfile, sampledProfile, signInProfile } from './fixtures/sampled.ts';
import {
  CpuProfileFormatter,
  compareProfiles,
  formatComparison,
  HtmlFormatter,
  JsonFormatter,
  MarkdownFormatter,
  type Profile,
  parseProfile,
  TextFormatter,
  TraceFormatter,
} from './index.ts';

const readable = {
  html: new HtmlFormatter(),
  page: new HtmlFormatter({ standalone: true }),
  text: new TextFormatter(),
  markdown: new MarkdownFormatter(),
};
const all = { ...readable, json: new JsonFormatter(), trace: new TraceFormatter() };

function deepFreeze<T>(value: T): T {
  if (typeof value === 'object' && value !== null) Object.values(Object.freeze(value)).forEach(deepFreeze);
  return value;
}

describe.each(Object.entries(all))('%s', (_, formatter) => {
  test('changes nothing, and gives the same text each time', () => {
    for (const data of [fullProfile(), benchmarkProfile(10, 2), profile(), signInProfile()].map(deepFreeze)) {
      expect(formatter.generateOutput(data)).toBe(formatter.generateOutput(data));
    }
  });

  test.each(['deep', 'parallel'] as const)('takes 10,000 %s spans', (shape) => {
    expect(formatter.generateOutput(bigProfile(10_000, shape))).toContain('message 10000');
  });

  test.each(['deep', 'bushy'] as const)('takes a %s call tree of 30,000 nodes', (shape) => {
    expect(formatter.generateOutput(bigSampledProfile(30_000, shape))).toContain('step');
  });

  test('takes the deepest values that parseProfile accepts', () => {
    let list: any = 'core';
    let map: any = 'core';
    for (let level = 0; level < 250; level++) list = [list];
    for (let level = 0; level < 83; level++)
      map = { $type: 'Map', size: 1, entries: [level % 2 ? [map, 1] : [1, map]] };
    const messages = [list, map].map((value) => message('nested', { kind: 'dump', attributes: { value } }));
    expect(formatter.generateOutput(parseProfile(JSON.stringify(profile({ messages }))))).toContain('nested');
  });
});

describe.each(Object.entries(readable))('%s', (_, formatter) => {
  test('shows every part of a profile, findings first', () => {
    const output = formatter.generateOutput(fullProfile());
    const parts = [
      'N+1 queries',
      'could save 28.0 ms',
      'no timer of that name',
      '1,200 spans',
      'older messages',
      '5 splits',
      '164 ms',
      '71.5%',
      '商品一覧',
      'FROM products',
      'https://rates.example/eur',
      '503',
      'unfinished',
      'rates unavailable',
      '9007199254740993n',
      'U+200B',
      'e2 80 8b',
      'fresh: true',
      'after 28.0 ms',
      '22.5 ms since the previous',
      'view.ts:8:3',
      'cart.html',
      'checkout.ts:22:9',
      'Zürich',
      '[redacted]',
    ];
    for (const part of parts) expect(output).toContain(part);
    expect(output.indexOf('Findings')).toBeLessThan(output.indexOf('Problems'));
    expect(output.indexOf('Problems')).toBeLessThan(output.indexOf('Timers'));
  });

  test("shows a benchmark's cases, and each timer's share of the iteration", () => {
    const output = formatter.generateOutput(benchmarkProfile(1000, 5, [{ name: 'broken', error: 'out of paper' }]));
    for (const part of ['Ops/s', '8.00 ms', '62.5%', '25.0%', 'broken failed: out of paper', '100 ns'])
      expect(output).toContain(part);
    expect(output).not.toContain('Total');
  });

  test.each([
    ['n-plus-one', 'N+1: 7 queries of one shape at my app/cart.ts:43 took 2.0 ms.', '7 queries of one shape took 2.0'],
    ['duplicate-query', 'It ran 2 times at my app/cart.ts:43. Keep it.', 'It ran 2 times. Keep it.'],
    ['sequential-calls', '2 calls ran at my app/cart.ts:43, taking 9 ms.', '2 calls ran, taking 9 ms.'],
    ['duplicate-query', 'It ran at cart.ts:43, other.ts:43. Keep it.', 'other.ts'],
  ])('names a finding and its only place once: %s', (kind, text, shown) => {
    const location = { function: 'add', file: '/srv/my app/cart.ts', line: 43, column: 7 };
    const output = formatter.generateOutput(profile({ findings: [{ kind, message: text, spans: [], location }] }));
    expect(output).toContain(shown);
    expect(output).toContain('cart.ts:43:7');
    expect(output).not.toContain('N+1:');
  });

  test('names a trace without a label once', () => {
    const output = formatter.generateOutput(profile({ messages: [message('trace', { kind: 'trace' })] }));
    expect(output.replace(/<(style|script)[\s\S]*?<\/\1>/g, '').match(/trace/g)).toHaveLength(1);
  });

  test('lists what was dropped in one order', () => {
    const dropped = { later: 4, splits: 3, messages: 2, spans: 1 };
    expect(formatter.generateOutput(profile({ dropped })).replace(/\s+/g, ' ')).toMatch(
      /1 span .*, 2 older messages, 3 splits, 4 later\./,
    );
  });

  test('says why a benchmark may have no timers', () => {
    const benchmark = { cases: [{ name: 'page', samples: 9, mean: 1, timerPairs: 0 }] };
    expect(formatter.generateOutput(profile({ attributes: { benchmark } }))).toContain('No timer ran inside a case');
    expect(formatter.generateOutput(benchmarkProfile(10, 2))).not.toContain('No timer ran');
  });

  const wordsOf = (data: Profile): string =>
    formatter
      .generateOutput(data)
      .replace(/<(style|script|title)[\s\S]*?<\/\1>|<[^>]*>/g, '')
      .replace(/\s+/g, ' ');

  test('leads a sampled profile with the causes, then its functions and awaits', () => {
    const words = wordsOf({ ...signInProfile(), findings: [{ kind: 'blocked', message: '', spans: [], duration: 9 }] });
    const parts = [
      /Running 570 ms 57.0% 400 ms in hashPassword \(?src\/app.js:30\)?, mostly calling pbkdf2Sync in node/,
      /Waiting 200 ms 20.0% 150 ms at the await in loadUser \(?src\/app.js:42/,
      /Blocked up to 200 ms 20.0% GET \/report held the event loop for 200 ms/,
      /GC 30.0 ms 3.0%/,
      /Blocked by other work.{0,6}up to 9.00 ms/,
      /Hottest functions.*100 ms 10.0% 150 ms render src\/app.js:50/,
      /Slowest awaits.*350 ms 35.0% 350 ms.* await in loadUser/,
      /other code ran while the await was pending/,
      /SELECT users.*blocked (by other work for )?up to 200 ms/,
    ];
    for (const part of parts) expect(words).toMatch(part);
    const places = parts.map((part) => words.search(part));
    expect(places).toEqual(places.toSorted((a, b) => a - b));
    expect(words).not.toMatch(/Too few|No timers/);
  });

  test('says when samples are too few, and what the recorder dropped', () => {
    const words = wordsOf(sampledProfile([['main', 7]], { dropped: { awaits: 1200, nodes: 3, timeline: 5 } }));
    expect(words).toMatch(/Too few samples \(7\).*1,200 awaits.*3 samples were counted in a caller.*last 5 steps/);
    expect(wordsOf(sampledProfile([['main', 0.2]]))).toContain('too briefly to be sampled');
    expect(wordsOf(sampledProfile([['main', 60]], { samples: 0 }))).toContain('too busy to run the sampler');
  });

  test('does not ask for more samples where nearly all the time is waiting', () => {
    expect(
      wordsOf(
        sampledProfile([
          ['main', 7],
          ['(waiting)', 300],
        ]),
      ),
    ).not.toContain('Too few');
  });

  test.each(['N+1', 'Possible N+1'])('does not call outgoing calls queries: %s', (lead) => {
    const findings = [{ kind: 'n-plus-one', message: `${lead}: 1,200 calls to one endpoint took 9 ms.`, spans: [] }];
    expect(wordsOf(profile({ findings })).replaceAll('\\', '')).toContain('N+1 calls');
  });

  test('gives the time that no span covers in a request that was not sampled', () => {
    const spans = [span(1, null, 10, 20), span(2, null, 20, 20), span(3, null, 90, 50)];
    expect(wordsOf(profile({ spans, loopBusy: 55 }))).toMatch(
      /60.0 ms \(60.0%\) is in no span. The event loop was busy for 55.0 ms.*sampling: true/,
    );
    expect(wordsOf(profile({ spans }))).not.toContain('no span');
  });

  test('says when there is nothing to show', () => {
    expect(formatter.generateOutput(profile())).toContain('No timers or messages were recorded.');
  });

  test('cuts huge texts and values, and says so', () => {
    const huge = '"'.repeat(5_000_000);
    const dump = message(huge, { kind: 'dump', attributes: { value: Array(200_000).fill({ a: 'b' }) } });
    const output = formatter.generateOutput(
      profile({ name: huge, messages: [dump], spans: [span(1, null, 0, 1, { name: huge })] }),
    );
    expect(output.length).toBeLessThan(10_000_000);
    expect(output).toMatch(/more\s+characters/);
  });
});

test('whatever parseProfile accepts is rendered, and stays text', () => {
  fc.assert(
    fc.property(oddProfile, oddSampled, (odd, sampled) => {
      const data = parseProfile(JSON.stringify(odd));
      const other = { ...data, sampled, timers: data.timers.map((row) => ({ ...row, total: 1 })) };
      const comparison = compareProfiles(data, other);
      const outputs = (format: 'html' | 'text' | 'markdown'): string =>
        all[format].generateOutput(data) + formatComparison(comparison, format);
      const html = outputs('html') + all.page.generateOutput(data);
      const json = [
        all.json.generateOutput(data),
        all.trace.generateOutput(data),
        new CpuProfileFormatter().generateOutput(other),
      ];
      expect(html).not.toMatch(/<x-evil|"'>|<!--|="[^"]*NaN/);
      expect(
        outputs('markdown')
          .replace(/^(`{3,})text\n[\s\S]*?\n\1$/gm, '')
          .replace(/\\.|(`+).*?(?<!`)\1(?!`)/g, ''),
      ).not.toContain('<x-evil');
      expect([html, outputs('text'), outputs('markdown'), ...json].join('')).not.toMatch(
        /[^\P{Cc}\n\t]|[\p{Cs}\u202e]/u,
      );
      for (const text of json) expect(JSON.parse(text)).toBeTypeOf('object');
    }),
  );
});

test.each([
  [
    () => new TextFormatter({ colour: true } as any),
    'TextFormatter: unknown option "colour". The options are color, width, maxRows.',
  ],
  [() => new TextFormatter({ width: '80' } as any), 'option "width" accepts a whole number of columns; got "80"'],
  [() => new MarkdownFormatter({ maxRows: 0 }), 'option "maxRows" accepts a whole number from 1, or Infinity'],
  [() => new JsonFormatter(null as any), 'the options must be an object; got null'],
  [() => new HtmlFormatter({ nonce: '"><b>' }), 'option "nonce"'],
  [() => new HtmlFormatter({ verbosityColors: { 1: 'red}body{display:none' } }), 'option "verbosityColors"'],
  [() => new HtmlFormatter({ editor: 'JavaScript:open({file})' }), 'option "editor"'],
  [() => new HtmlFormatter({ editor: '{file}' }), 'option "editor"'],
])('a mistake in the options throws at once (%#)', (make, words) => {
  expect(make).toThrow(words);
});
