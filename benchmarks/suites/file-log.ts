import assert from 'node:assert/strict';
import { createReadStream, createWriteStream, mkdtempSync, openSync, rmSync, writeSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import type { Logger as Pino } from 'pino';
import type { Ratio, Suite, Work } from '../suite.ts';
import { KINDS, type Logger, renewed, samples } from './log-lines.ts';

const SAMPLES = 1000;
const FILED = { source: 'shop', category: 'cart' };
/** That of `FileWriter`. */
const BUFFER_SIZE = 256 * 1024;

type Open = (path: string) => Promise<{ log: Logger; flush(): unknown }>;

const splitwatch: Open = async (path) => {
  const { EventLog, FileWriter } = await import('splitwatch/eventlog');
  const root = new EventLog(FILED);
  root.addRule({ writer: new FileWriter({ path }) });
  // The same indirection as pino's.
  const adapt = (log: typeof root): Logger => ({
    info: (message, attributes) => (attributes ? log.info(message, attributes) : log.info(message)),
    warn: (message, attributes) => log.warn(message, attributes),
    error: (message, attributes) => log.error(message, attributes),
    child: (attributes) => adapt(log.child(attributes)),
  });
  return { log: adapt(root), flush: () => root.flush() };
};

/** pino keeps its quickest time stamp, a number, and writes no pid or host name. Like us, it holds no error back. */
function pino(redact?: string[]): Open {
  return async (path) => {
    const file = openSync(path, 'a');
    let held = '';
    const flush = (): void => {
      writeSync(file, held);
      held = '';
    };
    const write = (line: string): void => {
      held += line;
      if (held.length >= BUFFER_SIZE) flush();
    };
    const adapt = (log: Pino): Logger => ({
      info: (message, attributes) => (attributes ? log.info(attributes, message) : log.info(message)),
      warn: (message, attributes) => log.warn(attributes, message),
      error: (message, attributes) => {
        log.error(attributes, message);
        flush();
      },
      child: (attributes) => adapt(log.child(attributes)),
    });
    return { log: adapt((await import('pino')).pino({ base: FILED, redact }, { write })), flush };
  };
}

const winston: Open = async (path) => {
  const { createLogger, format, transports } = (await import('winston')).default;
  const stream = createWriteStream(path);
  const log = createLogger({
    defaultMeta: FILED,
    format: format.combine(format.timestamp(), format.json()),
    transports: [new transports.Stream({ stream })],
  });
  const flush = async (): Promise<void> => {
    do await new Promise((resolve) => stream.write('', resolve));
    while (log.writableLength > 0 || log.readableLength > 0 || stream.writableLength > 0);
  };
  return { log, flush };
};

/** Counts the lines, and parses the last of each chunk. */
async function checkLines(path: string, expected: number): Promise<void> {
  let count = 0;
  for await (const chunk of createReadStream(path, { highWaterMark: 1 << 20 }) as AsyncIterable<Buffer>) {
    for (let at = chunk.indexOf(10); at >= 0; at = chunk.indexOf(10, at + 1)) count++;
    const lines = chunk.subarray(-20_000).toString().split('\n');
    if (lines.length < 3) continue;
    const { source, message, msg = message } = JSON.parse(lines.at(-2) as string);
    assert.deepEqual([source, typeof msg], ['shop', 'string']);
  }
  assert.equal(count, expected);
}

function contender(kind: string, open: Open): () => Promise<Work> {
  return async () => {
    const folder = mkdtempSync(join(tmpdir(), 'splitwatch-bench-'));
    const path = join(folder, 'app.log');
    const { log, flush } = await open(path);
    const all = samples(SAMPLES);
    // An app logs every kind, so V8 must not get to compile a logger for just one.
    const kinds = Object.values(KINDS);
    for (const sample of all.slice(0, 500)) for (const [, write] of kinds) write(log, sample);
    const before = 500 * kinds.reduce((sum, [lines]) => sum + lines, 0);
    const [lines, write] = KINDS[kind] as (typeof kinds)[number];
    return {
      operations: SAMPLES * lines,
      // With fewer, V8 is still compiling the rarer paths, such as the write to the file, in the first slice.
      warmUpCalls: 100,
      async run(): Promise<void> {
        for (const sample of all) write(log, renewed(sample));
        await flush();
      },
      check: (calls) =>
        checkLines(path, before + calls * SAMPLES * lines).finally(() => rmSync(folder, { recursive: true })),
    };
  };
}

const names = Object.keys(KINDS);
const against = (kind: string): Ratio => ({ of: `${kind}: splitwatch`, to: `${kind}: pino` });

export const fileLog: Suite = {
  title: 'A JSON line to a file, flush included',
  unit: 'ns',
  chart: true,
  rounds: 2,
  slices: 6,
  contenders: Object.fromEntries(
    names.flatMap((kind) => [
      [`${kind}: splitwatch`, contender(kind, splitwatch)],
      [`${kind}: pino`, contender(kind, pino())],
      ...(kind === 'flat' ? [[`${kind}: winston`, contender(kind, winston)]] : []),
      ...(kind === 'nested'
        ? [[`${kind}: pino with redact`, contender(kind, pino(['req.headers.authorization']))]]
        : []),
    ]),
  ),
  targets: [
    ...names.map((kind) => ({
      label: `Times as fast as pino: ${kind}`,
      ...against(kind),
      faster: true as const,
      atLeast: 1,
    })),
    {
      label: 'Times as fast as pino: geometric mean of the buffered kinds',
      geometricMean: names.filter((kind) => !kind.endsWith('at once')).map(against),
      faster: true,
      atLeast: 1.4,
    },
  ],
};
