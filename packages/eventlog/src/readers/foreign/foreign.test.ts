import { Writable } from 'node:stream';
import { configure, defaultTextFormatter, getLogger, jsonLinesFormatter, reset } from '@logtape/logtape';
import bunyan from 'bunyan';
import pino from 'pino';
import { describe, expect, test } from 'vitest';
import winston from 'winston';
import { readText } from '../fixtures/read-all.ts';

/** What `write` sends to a stream, read back. Each entry must have a time from while it ran. */
async function readBack(write: (stream: Writable) => unknown) {
  let text = '';
  const start = Date.now();
  await write(
    new Writable({
      write(chunk, _, done) {
        text += chunk;
        done();
      },
    }),
  );
  await new Promise(setImmediate);
  const warnings: string[] = [];
  const { entries, bad } = await readText(text, { onWarning: (message) => warnings.push(message) });
  expect({ bad, warnings }).toEqual({ bad: [], warnings: [] });
  for (const { time } of entries) expect(time > start - 1000 && time < Date.now() + 1000).toBe(true);
  return { entries, levels: entries.map(({ level }) => level).join(' ') };
}

const NUMBERED = ['trace', 'debug', 'info', 'warn', 'error', 'fatal'] as const;
const OURS = 'debug debug info warning error critical';

test.each([
  ['as it comes', {}],
  ['with ISO times', { timestamp: pino.stdTimeFunctions.isoTime }],
  [
    'with seconds and named levels',
    { timestamp: pino.stdTimeFunctions.unixTime, formatters: { level: (level: string) => ({ level }) } },
  ],
])('pino, %s', async (_, options) => {
  const { entries, levels } = await readBack((stream) => {
    const logger = pino({ level: 'trace', ...options }, stream);
    for (const level of NUMBERED) logger[level]({ user: 25 }, 'C:\\new');
    logger.error({ code: 5 });
  });
  expect(levels).toBe(`${OURS} error`);
  expect(entries[2]).toMatchObject({ message: 'C:\\new', attributes: { user: 25, pid: process.pid } });
  expect(entries[6]).toMatchObject({ message: '', attributes: { code: 5 } });
});

const ecsTime = (): string => `,"@timestamp":"${new Date().toISOString()}"`;
const levelAs = (level: (label: string, number: number) => object) => ({ formatters: { level } });
test.each<[string, pino.LoggerOptions, object?]>([
  ['messageKey', { messageKey: 'message' }],
  [
    'a rarer messageKey',
    { messageKey: 'text', timestamp: pino.stdTimeFunctions.isoTime, ...levelAs((level) => ({ level })) },
  ],
  [
    "Google's severity",
    { messageKey: 'message', ...levelAs((label, level) => ({ severity: label, level })) },
    { severity: 'info' },
  ],
  [
    "Elastic's nested level",
    { messageKey: 'message', timestamp: ecsTime, ...levelAs((level) => ({ log: { level } })) },
  ],
  ['a nested number', levelAs((_, level) => ({ log: { level, logger: 'pay' } })), { log: { logger: 'pay' } }],
  ['a level with parts', levelAs((label, value) => ({ level: { label, value } })), { level: { value: 30 } }],
  ['another key for the level', levelAs((lvl) => ({ lvl }))],
])('pino with %s', async (_, options, attributes = {}) => {
  const { entries, levels } = await readBack((stream) => {
    const logger = pino({ level: 'trace', base: null, ...options }, stream);
    for (const level of NUMBERED) logger[level]({ user: 25 }, 'payment failed');
  });
  expect(levels).toBe(OURS);
  expect([entries[2].message, entries[2].attributes]).toEqual(['payment failed', { user: 25, ...attributes }]);
});

test('any other messageKey is an attribute, until the option names it', async () => {
  let text = '';
  pino({ messageKey: 'event', base: null }, { write: (line: string) => (text = line) }).error({ text: 'a' }, 'paid');
  expect((await readText(text)).entries).toMatchObject([{ message: '', attributes: { event: 'paid', text: 'a' } }]);
  expect((await readText(text, { messageKey: 'event' })).messages).toEqual(['paid']);
});

test('bunyan', async () => {
  const { entries, levels } = await readBack((stream) => {
    const logger = bunyan.createLogger({ name: 'shop', level: 'trace', stream });
    for (const level of NUMBERED) logger[level]({ user: 25 }, 'hello');
  });
  expect(levels).toBe(OURS);
  expect(entries[2]).toMatchObject({ source: 'shop', message: 'hello', attributes: { user: 25 } });
});

const { combine, timestamp, label, json, printf, colorize } = winston.format;
test.each([
  ['as JSON', json()],
  ['as text', printf((info) => `${info.timestamp} [${info.label}] ${info.level}: ${info.message}`)],
  [
    'in colour',
    combine(
      colorize(),
      printf((info) => `${info.timestamp} [${info.label}] ${info.level}: ${info.message}`),
    ),
  ],
])('winston, %s', async (_, format) => {
  const { entries, levels } = await readBack((stream) => {
    const transports = new winston.transports.Stream({ stream });
    const logger = winston.createLogger({
      level: 'silly',
      transports,
      format: combine(timestamp(), label({ label: 'my-api' }), format),
    });
    for (const level of ['silly', 'verbose', 'http', 'info', 'warn', 'error']) logger.log(level, 'C:\\new (a: b)');
  });
  expect(levels).toBe('debug debug info info warning error');
  expect(entries[5]).toMatchObject({ source: 'my-api', message: 'C:\\new (a: b)' });
});

test.each([
  ['as JSON', jsonLinesFormatter, { source: 'app', message: 'hello 25', attributes: { user: 25 } }],
  ['as text', defaultTextFormatter, { message: 'app: hello 25' }],
])('LogTape, %s', async (_, format, expected) => {
  const { entries, levels } = await readBack(async (stream) => {
    await configure({
      sinks: { out: (record) => void stream.write(format(record)) },
      loggers: [
        { category: 'app', sinks: ['out'], lowestLevel: 'trace' },
        { category: ['logtape', 'meta'], sinks: [] },
      ],
    });
    for (const level of NUMBERED) getLogger('app')[level]('hello {user}', { user: 25 });
    await reset();
  });
  expect(levels).toBe(OURS);
  expect(entries[2]).toMatchObject(expected);
});

describe('JSON behind', () => {
  const TIME = '2026-03-17T03:58:42.120Z';
  const docker = (log: string, stream = 'stdout') => JSON.stringify({ log, stream, time: TIME });
  test.each<[string, (line: string) => string]>([
    ['Docker', (line) => docker(`${line}\n`)],
    [
      'Docker, in pieces',
      (line) => [docker(line.slice(0, 9)), docker('\n', 'stderr'), docker(`${line.slice(9)}\n`)].join('\n'),
    ],
    ['Compose', (line) => `\x1b[36mweb-1  | \x1b[0m${TIME} ${line}`],
    ['kubectl', (line) => `[pod/web-5d9/app] ${TIME} ${line}`],
    ['containerd', (line) => `${TIME} stdout P ${line.slice(0, 9)}\n${TIME} stdout F ${line.slice(9)}`],
    ['PM2', (line) => `0|app      | 2026-03-17T03:58:42.120: ${line}`],
    ['PM2, as JSON', (line) => JSON.stringify({ message: `${line}\n`, timestamp: TIME, type: 'out', process_id: 0 })],
    ['journald', (line) => `Mar 17 03:58:42.120000 web1 node[812]: ${line}`],
    ['journald, with ISO times', (line) => `2026-03-17T04:58:42.120+0100 web1 node[812]: ${line}`],
    ['journald, as JSON', (line) => JSON.stringify({ __REALTIME_TIMESTAMP: `${Date.parse(TIME)}000`, MESSAGE: line })],
  ])('%s', async (_, wrap) => {
    const lines = [
      '{"time":"2020-01-01T00:00:00Z","level":"error","msg":"ours"}',
      '{"level":"warn","message":"undated"}',
    ];
    expect(await readText(lines.map(wrap).join('\n'), { year: 2026 })).toMatchObject({
      bad: [],
      entries: [
        { time: Date.UTC(2020, 0), level: 'error', message: 'ours' },
        { time: Date.parse(TIME), level: 'warning', message: 'undated' },
      ],
    });
  });
});

test('an unknown level, and a missing time, each warn once', async () => {
  const warnings: string[] = [];
  await readText('{"level":"loud","message":"a"}\n'.repeat(3), { onWarning: (message) => warnings.push(message) });
  expect(warnings).toEqual([expect.stringContaining('no time'), expect.stringContaining('"loud" is unknown')]);
});

test('text that something else wrote into our file stays as it is', async () => {
  const strays = [
    'wrote C:\\new\\temp\\report.txt',
    '\\\\server\\share\\new',
    'web | {"level":30,"msg":"a"}',
    '{"level":"info","message":"a"}',
  ];
  const { messages } = await readText(['Mar 17 03:58:42 [Info] [shop] added', 'ours\\nsecond', ...strays].join('\n'));
  expect(messages).toEqual(['added', 'ours\nsecond', ...strays]);
});

test('plain text among JSON lines is called that', async () => {
  const { bad } = await readText('{"level":30,"time":1797738723984}\nServer listening on 3000');
  expect(bad).toMatchObject([{ line: 2, reason: '"Server listening on 3000" is plain text among JSON lines' }]);
});

test.each(['web | {"a":1}', '{"log":"x","stream":"stdout"}'])('a file of ours may start with %s', async (first) => {
  const { messages } = await readText(`${first}\nMar 17 03:58:42 [Info] [shop] added`);
  expect(messages).toEqual([first, 'added']);
});

test.each([
  '{"level":"error","time":"2026-01-02T03:04:05.000Z","pid":1,"err":{}}',
  '{"level":"error","timestamp":"2026-01-02T03:04:05.000Z","code":5}',
  '{"level":"error","timestamp":"2026-01-02 03:04:05:45","message":"a"}',
  '{"severity":"ERROR","time":"2026-01-02T03:04:05.000Z","message":"a"}',
  '{"@timestamp":"2026-01-02T03:04:05.000Z","log.level":"error","message":"a"}',
  '[2026-01-02T03:04:05.000Z] ERROR: a',
  '[2026-01-02T03:04:05.000] [ERROR] a',
  '2026-01-02 03:04:05 ERROR a',
  '2026-01-02 03:04:05:45 error: a',
])('%s is an error, with its time', async (line) => {
  const entries = [{ level: 'error', time: Date.UTC(2026, 0, 2, 3, 4, 5) }];
  expect(await readText(line)).toMatchObject({ bad: [], entries });
});
