import assert from 'node:assert/strict';
import { once } from 'node:events';
import { createReadStream, createWriteStream, mkdtempSync, openSync, rmSync, writeSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { createInterface } from 'node:readline';
import type { Suite, Work } from '../suite.ts';

const ENTRIES = 20_000;
const MESSAGES = ['Item added to cart', 'Item removed from cart', 'Cart checked out', 'Coupon applied'];
const PATHS = Array.from({ length: ENTRIES }, (_, id) => ['/items', id].join('/'));
const FILED = { source: 'shop', category: 'cart' };

interface Logger {
  info(message: string, attributes: { user: number; path: string; total: number }): void;
  flush(): unknown;
}

function toFile(open: (path: string) => Promise<Logger>): () => Promise<Work> {
  return async () => {
    const folder = mkdtempSync(join(tmpdir(), 'splitwatch-bench-'));
    const path = join(folder, 'app.log');
    const logger = await open(path);
    return {
      operations: ENTRIES,
      async run(): Promise<void> {
        for (let user = 0; user < ENTRIES; user++) {
          logger.info(MESSAGES[user & 3] as string, { user, path: PATHS[user] as string, total: (user % 400) / 4 });
        }
        await logger.flush();
      },
      async check(calls): Promise<void> {
        let lines = 0;
        for await (const line of createInterface(createReadStream(path))) {
          const user = lines++ % ENTRIES;
          if (user % 997 !== 0) continue;
          const entry = JSON.parse(line);
          assert.deepEqual([entry.msg ?? entry.message, entry.user, entry.source], [MESSAGES[user & 3], user, 'shop']);
        }
        rmSync(folder, { recursive: true });
        assert.equal(lines, calls * ENTRIES);
      },
    };
  };
}

/** pino keeps its own quickest time stamp, a number, and gets no pid or host name to write. */
async function pinoTo(stream: { write(line: string): void }, flush: () => unknown): Promise<Logger> {
  const log = (await import('pino')).pino({ base: FILED }, stream);
  return { info: (message, attributes) => log.info(attributes, message), flush };
}

function destination(sync: boolean, minLength: number): () => Promise<Work> {
  return toFile(async (dest) => {
    const stream = (await import('pino')).destination({ dest, sync, minLength });
    if (!sync) await once(stream, 'ready');
    const flush = async (): Promise<void> => {
      // Neither of its flushes waits for a write that is under way, and the asynchronous one adds an fsync.
      if (Reflect.get(stream, '_writing')) await once(stream, 'drain');
      stream.flushSync();
    };
    return pinoTo(stream, flush);
  });
}

const destinations = {
  'pino.destination, sync': destination(true, 0),
  'pino.destination, sync, 4 KB': destination(true, 4096),
  'pino.destination, sync, 2 KB': destination(true, 2048),
  'pino.destination, sync, 8 KB': destination(true, 8192),
  'pino.destination, async, 4 KB': destination(false, 4096),
};
const buffer = 'pino into a plain 32 KB buffer';

export const fileLog: Suite = {
  title: 'A JSON line with three attributes to a file, flush included',
  unit: 'ns',
  chart: true,
  contenders: {
    splitwatch: toFile(async (path) => {
      const { EventLog, FileWriter } = await import('splitwatch/eventlog');
      const log = new EventLog(FILED);
      log.addRule({ writer: new FileWriter({ path }) });
      return { info: (message, attributes) => log.info(message, attributes), flush: () => log.flush() };
    }),
    [buffer]: toFile((path) => {
      const file = openSync(path, 'a');
      let held = '';
      const flush = (): void => {
        writeSync(file, held);
        held = '';
      };
      const write = (line: string): void => {
        held += line;
        if (held.length >= 32_768) flush();
      };
      return pinoTo({ write }, flush);
    }),
    ...destinations,
    winston: toFile(async (path) => {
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
      return { info: (message, attributes) => log.info(message, attributes), flush };
    }),
  },
  targets: [
    {
      label: 'JSON line to a file, times as fast as the best `pino.destination`',
      ...{ of: 'splitwatch', to: Object.keys(destinations), faster: true, atLeast: 3 },
    },
    {
      label: 'JSON line to a file, times as fast as pino into a buffer',
      of: 'splitwatch',
      to: buffer,
      faster: true,
      atLeast: 1.3,
    },
  ],
};
