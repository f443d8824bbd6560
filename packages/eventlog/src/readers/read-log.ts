import { resolve } from 'node:path';
import { fileURLToPath } from 'node:url';
import { describeWrong, sleep } from '@splitwatch/runtime';
import type { Entry } from '../log/entry.ts';
import { oldestFirst, parseArchive } from '../writers/file/archives.ts';
import { LogParser } from './log-parser.ts';
import { parseBytes } from './parse-bytes.ts';
import { type ReadLogOptions, type ReadSettings, readSettings } from './parts/read-options.ts';
import { TimeReader } from './parts/time-reader.ts';
import { LogFiles, type Progress } from './read-files.ts';

/** One path, several, or a stream such as `process.stdin`. */
export type LogInput = string | URL | readonly (string | URL)[] | AsyncIterable<Uint8Array | string>;

const POLL_MS = 100;

/**
 * Reads log files in any of the formats json, tsv, unix, trace and xlog, in flat memory. A line that cannot be read
 * goes to `onBadLine`, and the rest is read.
 *
 * @example for await (const entry of readLog('app.log', { rotated: true })) console.log(entry.message);
 */
export function readLog(input: LogInput, options: ReadLogOptions = {}): AsyncGenerator<Entry, void> {
  const settings = readSettings(options);
  if (typeof input === 'object' && input !== null && Symbol.asyncIterator in input) {
    const parser = new LogParser(settings.name ?? '(stream)', settings, new TimeReader(settings));
    return entries([parseBytes(streamBytes(input, settings.signal), parser)], settings);
  }
  const logs = byLog([input].flat().map(toPath)).map((paths) => new LogFiles(settings).read(paths));
  return entries(logs, settings);
}

function toPath(path: unknown): string {
  if (path instanceof URL) return fileURLToPath(path);
  if (typeof path === 'string' && path !== '') return path;
  throw new TypeError(`readLog: give a path, an array of paths or a stream; got ${describeWrong(path)}.`);
}

/** Groups the files of each log, oldest first: a shell gives `app.log*` in another order. */
function byLog(paths: string[]): string[][] {
  const logs = new Map<string, string[]>();
  for (const path of new Set(paths)) {
    const live = resolve(parseArchive(path)?.live ?? path);
    logs.set(live, [...(logs.get(live) ?? []), path]);
  }
  return [...logs.values()].map((files) => [
    ...files
      .flatMap((path) => parseArchive(path) ?? [])
      .sort(oldestFirst)
      .map(({ path }) => path),
    ...files.filter((path) => parseArchive(path) === undefined).slice(0, 1),
  ]);
}

/** An abort ends a wait for a silent stream too. */
async function* streamBytes(stream: AsyncIterable<Uint8Array | string>, signal?: AbortSignal): AsyncGenerator<Buffer> {
  const stop = (): void => void (stream as { destroy?(): void }).destroy?.();
  signal?.addEventListener('abort', stop);
  try {
    for await (const chunk of stream) {
      yield typeof chunk === 'string' ? Buffer.from(chunk) : Buffer.from(chunk.buffer, chunk.byteOffset, chunk.length);
    }
  } finally {
    signal?.removeEventListener('abort', stop);
  }
}

/** Reads each log as far as it goes, in turn, and again after a pause while any is followed. */
async function* entries(logs: Progress[], { signal, onBadLine }: ReadSettings): AsyncGenerator<Entry, void> {
  const open = new Set(logs);
  try {
    while (open.size > 0 && !signal?.aborted) {
      for (const log of open) {
        let step = await log.next();
        for (; step.value !== undefined && !signal?.aborted; step = await log.next()) {
          for (const item of step.value) {
            if ('reason' in item) onBadLine(item);
            else yield item;
            if (signal?.aborted) return;
          }
        }
        if (step.done) open.delete(log);
      }
      if (open.size > 0) await sleep(POLL_MS, { keepAlive: true });
    }
  } catch (thrown) {
    if (!signal?.aborted) throw thrown;
  } finally {
    for (const log of open) await log.return();
  }
}
