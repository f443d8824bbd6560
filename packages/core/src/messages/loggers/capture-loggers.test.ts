import { createRequire } from 'node:module';
import { join } from 'node:path';
import { Writable } from 'node:stream';
import { MemoryWriter } from '@splitwatch/eventlog';
import { runFile, runScript } from '@splitwatch/test-support/child';
import { tempDir } from '@splitwatch/test-support/temp';
import { buildSync } from 'esbuild';
import Fastify from 'fastify';
import pino10 from 'pino';
import pino8 from 'pino-8';
import { describe, expect, onTestFinished, test, vi } from 'vitest';
import winston from 'winston';
import { scripted, turn } from '../../fixtures/scripted.ts';

const { createLogger, format, transports } = winston;
const debugSource = JSON.stringify(new URL('../../debug.ts', import.meta.url));

function capturing(logger?: object, options = {}) {
  const { debug } = scripted({ onError: (error) => expect.unreachable(error.message), ...options });
  const undo = debug.captureLoggers(logger);
  onTestFinished(undo);
  const messages = () => debug.getProfile().messages;
  return { debug, undo, messages, texts: () => messages().map(({ message }) => message) };
}

function sink() {
  const lines: string[] = [];
  return { lines, write: (line: string) => void lines.push(line) };
}

function silenceConsole() {
  const print = vi.spyOn(console, 'log').mockImplementation(() => {});
  onTestFinished(() => print.mockRestore());
  return print;
}

describe.each([
  ['pino 10', pino10],
  ['pino 8', pino8 as unknown as typeof pino10],
])('%s', (_, pino) => {
  test('entries of earlier and later loggers show with their level and attributes, and are written as before', () => {
    const speak = (log: any) => {
      log.child({ order: 7 }).warn({ id: 2n ** 63n + 1n }, 'only %d left', 3);
      log.debug('below the level');
      log.fatal(Object.assign(new RangeError('far'), { code: 'E1' }));
    };
    const [plain, captured] = [sink(), sink()];
    speak(pino({ timestamp: false }, plain));
    const before = pino({ timestamp: false }, captured);
    const { messages } = capturing();
    speak(before);
    pino({ messageKey: 'text', customLevels: { audit: 35 } }, sink()).audit({ category: 'cart' }, 'later');

    const stackless = (line: string) => line.replace(/"stack":".*?"/, '');
    expect(captured.lines.map(stackless)).toEqual(plain.lines.map(stackless));
    expect(Object.getOwnPropertyDescriptor(captured, 'write')?.value.name).toBe('write');
    expect(messages()[0]?.attributes).toEqual({ order: 7, id: '9223372036854775809' });
    expect(messages()).toMatchObject([
      { level: 'warning', source: 'pino', message: 'only 3 left' },
      { level: 'critical', message: 'far', attributes: { err: { $type: 'Error', name: 'RangeError', code: 'E1' } } },
      { level: 'info', category: 'cart', message: 'later', attributes: { levelName: 'audit' } },
    ]);
  });

  test('its own redaction and serializers hold, and so does ours', () => {
    const { messages } = capturing();
    const options = { redact: ['card.number', 'iban'], serializers: { user: (user: any) => user.name } };
    pino(options, sink())
      .child({ iban: 'NO93' })
      .info({ card: { number: '4111' }, user: { name: 'ada', ssn: 1 }, password: 'pw' }, 'paid');
    expect(messages()[0]?.attributes).toEqual({
      ...{ iban: '[Redacted]', card: { number: '[Redacted]' } },
      ...{ user: 'ada', password: '[redacted]' },
    });
  });

  test('a given logger stands for itself and its children; calls add up, and each is undone alone', () => {
    const [log, other] = [pino({}, sink()), pino({}, sink())];
    const { debug, undo, texts } = capturing(log);
    other.info('unseen');
    const undoAll = debug.captureLoggers();
    log.child({}).info('once');
    other.info('other');
    undoAll();
    other.info('unseen');
    log.info('still');
    undo();
    log.info('unseen');
    expect(texts()).toEqual(['once', 'other', 'still']);
  });

  test('nothing shows twice, whichever way a message is passed on', () => {
    const print = silenceConsole();
    const { debug, texts } = capturing();
    const quiet = pino({}, sink());
    vi.spyOn(console, 'warn').mockImplementationOnce((text) => quiet.warn(text));
    onTestFinished(debug.captureConsole());
    const memory = new MemoryWriter();
    debug.getEventLog().addRule({ writer: memory });
    debug.getEventLog().addRule({ writer: { write: (entry) => quiet.info(entry.message) } });
    pino({}, { write: (line) => console.log(line) }).info('to the console');
    console.warn('to pino');
    debug.log('through a writer');
    expect(texts()).toEqual(['to the console', 'to pino', 'through a writer']);
    expect(memory.entries.map(({ message }) => message)).toEqual(['to pino', 'through a writer']);
    expect(print).toHaveBeenCalledOnce();
  });

  test("the call site is the app's", () => {
    const { messages } = capturing(undefined, { location: true });
    (function checkout() {
      pino({}, sink()).info('here');
    })();
    expect(messages()[0]?.location).toMatchObject({ function: 'checkout' });
  });
});

test("what pino's streamWrite hook hides stays hidden, and the hook runs once", () => {
  const { texts } = capturing();
  const streamWrite = vi.fn((line: string) => line.replace('4111', '****'));
  pino10({ hooks: { streamWrite } }, sink()).info('card 4111');
  expect([texts(), streamWrite.mock.calls.length]).toEqual([['card ****'], 1]);
});

test("each of Fastify's parallel requests gets its own entries", async () => {
  const { debug } = capturing();
  const app = Fastify({ logger: { stream: sink(), redact: ['pin'] } });
  onTestFinished(() => app.close());
  app.get('/:name', ({ log, params }: any) =>
    debug.scope('request', async () => {
      await turn();
      log.info({ pin: 1 }, params.name);
      await turn();
      return debug.getProfile().messages;
    }),
  );
  const origin = await app.listen({ host: '127.0.0.1', port: 0 });
  const answers = await Promise.all(['a', 'b'].map(async (name) => (await fetch(`${origin}/${name}`)).json()));
  const attributes = { reqId: expect.stringMatching(/^req-/), pin: '[Redacted]' };
  expect(answers).toMatchObject([[{ message: 'a', attributes }], [{ message: 'b', attributes }]]);
});

describe('winston', () => {
  function open(options: winston.LoggerOptions = {}) {
    const { lines, write } = sink();
    const stream = new Writable({ write: (chunk, _, done) => done(write(String(chunk))) });
    return { lines, log: createLogger({ transports: [new transports.Stream({ stream })], ...options }) };
  }

  test('entries show as its format leaves them, and are written as before', async () => {
    const hide = format((info) => !info.private && { ...info, iban: info.iban && '***' });
    const options = { level: 'http', format: format.combine(hide(), format.colorize({ all: true }), format.simple()) };
    const speak = (log: winston.Logger) => {
      log.child({ order: 7 }).warn('low', { iban: 'NO93', password: 'pw' });
      log.info('dropped', { private: true });
      log.debug('below the level');
      log.http('GET /');
    };
    const [plain, captured] = [open(options), open(options)];
    speak(plain.log);
    const { messages } = capturing();
    speak(captured.log);
    await turn();
    expect([captured.lines, plain.lines.length]).toEqual([plain.lines, 2]);
    expect(messages()).toMatchObject([
      { level: 'warning', source: 'winston', message: 'low', attributes: { order: 7, iban: '***' } },
      { level: 'info', message: 'GET /', attributes: { levelName: 'http' } },
    ]);
    expect(messages()[0]?.attributes.password).toBe('[redacted]');
  });

  test('errors keep their stack, and syslog and own levels their severity', () => {
    const { log } = open({ levels: { emerg: 0, crit: 2, outage: 2.5, error: 3, info: 6 } });
    const { messages } = capturing(log.child({}), { location: true });
    log.error(new TypeError('bad'));
    log.error('failed:', new RangeError('far'));
    for (const level of ['emerg', 'crit', 'outage']) log.log(level, 'x');
    const stack = expect.stringContaining('capture-loggers.test.ts');
    expect(messages()).toMatchObject([
      { message: 'bad', attributes: { error: { name: 'TypeError', stack } }, location: { file: stack } },
      { message: 'failed: far', attributes: { error: { name: 'RangeError', stack } } },
      ...['emergency', 'critical', 'error'].map((level) => ({ level })),
    ]);
  });

  test('behind a slow transport, entries still go to the scope that logged them', async () => {
    const { debug } = capturing();
    let sent = 0;
    const slow = new (winston as any).Transport({
      log: (_: unknown, done: any) => setImmediate(() => done(void sent++)),
    });
    const log = createLogger({ transports: [slow] });
    const job = (name: string) =>
      debug.scope(name, async () => {
        for (let n = 0; n < 60; n++) log.info(name);
        while (sent < 120) await turn();
        return debug.getProfile().messages.map(({ message }) => message);
      });
    expect(await Promise.all([job('a'), job('b')])).toEqual([Array(60).fill('a'), Array(60).fill('b')]);
  });

  test('a transport that prints through the console does not show twice', async () => {
    const print = silenceConsole();
    const { debug, texts } = capturing();
    onTestFinished(debug.captureConsole());
    createLogger({ transports: [new transports.Console({ forceConsole: true })] }).info('once');
    await turn();
    expect([texts(), print.mock.calls.length]).toEqual([['once'], 1]);
  });

  test('undoing leaves its prototype as it was', () => {
    const { prototype } = createRequire(import.meta.url)('winston').Logger;
    const before = Object.getOwnPropertyDescriptors(prototype);
    capturing().undo();
    expect(Object.getOwnPropertyDescriptors(prototype)).toEqual(before);
  });
});

test('packages that are loaded later are found', async () => {
  const { stdout } = await runScript(
    `import { Debug } from ${debugSource};
    const debug = new Debug();
    debug.captureLoggers();
    (await import('pino-8')).default({}, { write() {} }).info('a');
    const { default: winston } = await import('winston');
    winston.add(new winston.Transport({ log: (info, done) => done() })).info('b');
    console.log(debug.getProfile().messages.map(({ message }) => message).join());`,
    { cwd: import.meta.dirname },
  );
  expect(stdout).toBe('a,b\n');
});

test('a bundled pino is found', async () => {
  const outfile = join(tempDir(), 'app.cjs');
  const contents = `import(${debugSource}).then(({ Debug }) => {
    const debug = new Debug();
    debug.captureLoggers();
    require('pino')({}, { write() {} }).info('bundled');
    console.log(debug.getProfile().messages[0].message);
  })`;
  const stdin = { contents, resolveDir: import.meta.dirname };
  buildSync({ stdin, outfile, bundle: true, platform: 'node', external: ['file:*'] });
  expect((await runFile([outfile])).stdout).toBe('bundled\n');
});

test('anything but a logger is refused', () => {
  for (const wrong of [console, null, 'pino']) {
    expect(() => scripted().debug.captureLoggers(wrong as never)).toThrow(/accepts a pino or winston 3 logger/);
  }
});
