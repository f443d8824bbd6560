import { appendFileSync, readdirSync, rmSync, truncateSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { gzipSync } from 'node:zlib';
import { tempDir } from '@splitwatch/test-support/temp';
import { expect, onTestFinished, test } from 'vitest';
import { entry } from '../formats/fixtures/entries.ts';
import { lineFormat } from '../formats/line-format.ts';
import { FileWriter } from '../writers/file/file-writer.ts';
import { readAll } from './fixtures/read-all.ts';
import { type LogInput, readLog } from './read-log.ts';

const json = (message: string): string => `${lineFormat('json')(entry({ message }))}\n`;

/** Gives a function that waits for the next messages. */
function follow(input: LogInput): (count: number) => Promise<string[]> {
  const log = readLog(input, { follow: true, onBadLine: ({ reason }) => expect.fail(reason) });
  onTestFinished(async () => void (await log.return()));
  return async (count) => {
    const messages = [];
    while (messages.length < count) messages.push((await log.next()).value!.message);
    return messages;
  };
}

test.each([
  [['.10.gz', '.9', '.2.gz', '.1', '']],
  [['.2026-03-09.gz', '.2026-03-17', '.2026-03-17.2', '.2026-03-17.10', '']],
])('rotated files are read oldest first: %j', async (endings) => {
  const folder = tempDir();
  const path = join(folder, 'app.log');
  for (const end of endings) writeFileSync(path + end, end.endsWith('.gz') ? gzipSync(json(end)) : json(end));
  expect((await readAll(readdirSync(folder).map((name) => join(folder, name)))).messages).toEqual(endings);
  writeFileSync(`${path}.bak`, json('not ours'));
  expect((await readAll(path, { rotated: true })).messages).toEqual(endings);
  expect((await readAll(path)).messages).toEqual(['']);
});

test.each(['json', 'xlog'] as const)('follows %s across many rotations between two looks', async (format) => {
  const path = join(tempDir(), 'app.log');
  const writer = new FileWriter({ path, format, maxSize: 1000, buffered: false });
  onTestFinished(() => writer.close());
  const next = follow(path);
  for (const count of [1, 1, 40, 1, 25]) {
    const messages = Array.from({ length: count }, (_, n) => `${n} of ${count}`);
    for (const message of messages) writer.write(entry({ message }));
    expect(await next(count)).toEqual(messages);
  }
});

test('follows through a half line, truncation and deletion', async () => {
  const path = join(tempDir(), 'app.log');
  writeFileSync(path, json('one') + json('two').slice(0, 30));
  const next = follow(path);
  expect(await next(1)).toEqual(['one']);
  appendFileSync(path, json('two').slice(30));
  expect(await next(1)).toEqual(['two']);
  truncateSync(path);
  appendFileSync(path, json('three'));
  expect(await next(1)).toEqual(['three']);
  appendFileSync(path, json('four'));
  rmSync(path);
  writeFileSync(path, json('five'));
  expect(await next(2)).toEqual(['four', 'five']);
});

test('follows several files at once, until an abort', async () => {
  const paths = ['a.log', 'b.log'].map((name) => join(tempDir(), name));
  for (const path of paths) writeFileSync(path, json('first'));
  const controller = new AbortController();
  const messages = [];
  for await (const { message } of readLog(paths, { follow: true, signal: controller.signal })) {
    if (messages.push(message) === 2) appendFileSync(paths[0]!, json('later'));
    if (message === 'later') setImmediate(() => controller.abort());
  }
  expect(messages).toEqual(['first', 'first', 'later']);
});
