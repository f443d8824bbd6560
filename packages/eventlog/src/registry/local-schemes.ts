import { aBoolean, aSize, aString, aWholeNumber, oneOf } from '@splitwatch/runtime';
import { formatCheck, formatChecks } from '../formats/line-format.ts';
import type { Writer } from '../log/entry.ts';
import type { ConnectionString } from '../writers/connection-string.ts';
import { ConsoleWriter, type ConsoleWriterOptions } from '../writers/console/console-writer.ts';
import type { FileWriterOptions } from '../writers/file/file-options.ts';
import { FileWriter } from '../writers/file/file-writer.ts';
import { MemoryWriter, type MemoryWriterOptions } from '../writers/memory-writer.ts';

export function fileFromUrl(url: ConnectionString): Writer {
  const { mode, ...options } = url.options<Omit<FileWriterOptions, 'mode'> & { mode: string }>({
    format: formatCheck('xlog'),
    maxSize: aSize,
    maxFiles: aWholeNumber(1),
    maxTotalSize: aSize,
    rotate: oneOf('daily'),
    mode: {
      accepts: 'permissions in octal, such as 0640',
      test: (value) => typeof value === 'string' && /^(0o?)?[0-7]{3}$/.test(value),
    },
    buffered: aBoolean,
    fsync: aBoolean,
    ...formatChecks,
    src: aString,
    stylesheet: aString,
  });
  return new FileWriter({
    ...options,
    path: url.path(),
    mode: mode === undefined ? undefined : parseInt(mode.slice(-3), 8),
  });
}

export function consoleFromUrl(url: ConnectionString): Writer {
  const stream = url.word() || undefined;
  if (stream !== undefined && stream !== 'stdout' && stream !== 'stderr') {
    throw url.error('the path can only be stdout or stderr');
  }
  const options = url.options<ConsoleWriterOptions>({
    stream: oneOf('stdout', 'stderr'),
    format: formatCheck('pretty'),
    color: aBoolean,
    maxQueueSize: aSize,
    ...formatChecks,
  });
  return new ConsoleWriter({ stream, ...options });
}

export function memoryFromUrl(url: ConnectionString): Writer {
  return new MemoryWriter(url.options<MemoryWriterOptions>({ maxEntries: aWholeNumber(1) }));
}
