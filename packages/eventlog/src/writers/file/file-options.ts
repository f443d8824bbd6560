import { resolve } from 'node:path';
import { fileURLToPath } from 'node:url';
import {
  aBoolean,
  aSize,
  aString,
  aWholeNumber,
  type Check,
  checkOptions,
  oneOf,
  parseSize,
} from '@splitwatch/runtime';
import { type FormatOptions, formatCheck, formatChecks, type LineFormat } from '../../formats/line-format.ts';
import type { RotationLimits } from './rotation.ts';

export interface FileWriterOptions extends FormatOptions {
  /** Missing folders are made. */
  path: string | URL;
  /** Default: `'json'`. */
  format?: LineFormat | 'xlog' | undefined;
  /** Rotates before the file would outgrow this: bytes, or a size such as `'10MB'`. */
  maxSize?: number | string | undefined;
  /** How many files are kept, the live one included. Default: all. */
  maxFiles?: number | undefined;
  /** Caps all the files together. Alone, it means two files of half the size. */
  maxTotalSize?: number | string | undefined;
  /** Starts a new file each day, by `timeZone`. */
  rotate?: 'daily' | undefined;
  /** The permissions of new files. Default: `0o600`. */
  mode?: number | undefined;
  /** False writes each entry before the logging call returns. Default: true, unless `fsync` is set. */
  buffered?: boolean | undefined;
  /** Waits for the disk after each write. */
  fsync?: boolean | undefined;
  /** For xlog: each report's `src`. Default: the file that made the writer. */
  src?: string | undefined;
  /** For xlog: the address of an XSLT stylesheet to link. */
  stylesheet?: string | undefined;
}

/** The options that concern the disk, checked and with their defaults. */
export interface FileSettings {
  readonly path: string;
  readonly mode: number;
  readonly buffered: boolean;
  readonly fsync: boolean;
  readonly timeZone: string | undefined;
  readonly limits: RotationLimits;
}

const aPath: Check = {
  accepts: 'the path of a file, as a string or a file: URL object',
  test: (value) =>
    value instanceof URL
      ? value.protocol === 'file:' && !value.pathname.endsWith('/')
      : typeof value === 'string' && !/^$|\0|[\\/]$|^[a-z]{2,}:\/\//i.test(value),
};

const aMode: Check = {
  accepts: 'permissions in octal that let the owner write, such as 0o640',
  test: (value) => aWholeNumber(0).test(value) && (value as number) <= 0o777 && ((value as number) & 0o200) !== 0,
};

function refuse(complaint: string): never {
  throw new TypeError(`FileWriter: option ${complaint}.`);
}

export function fileSettings(options: FileWriterOptions): FileSettings {
  const checks = {
    path: aPath,
    format: formatCheck('xlog'),
    maxSize: aSize,
    maxFiles: aWholeNumber(1),
    maxTotalSize: aSize,
    rotate: oneOf('daily'),
    mode: aMode,
    buffered: aBoolean,
    fsync: aBoolean,
    ...formatChecks,
    src: aString,
    stylesheet: aString,
  };
  checkOptions('FileWriter', options, checks, ['path']);
  const { path, format, mode = 0o600, fsync = false, buffered = !fsync, timeZone } = options;
  for (const name of format === 'xlog' ? (['timeFormat'] as const) : (['src', 'stylesheet'] as const)) {
    if (options[name] !== undefined) refuse(`"${name}" is ${format === 'xlog' ? 'not' : 'only'} for the format 'xlog'`);
  }
  const absolute = resolve(path instanceof URL ? fileURLToPath(path) : path);
  return { path: absolute, mode, buffered, fsync, timeZone, limits: rotationLimits(options) };
}

function rotationLimits(options: FileWriterOptions): RotationLimits {
  const daily = options.rotate === 'daily';
  const maxTotalSize = options.maxTotalSize === undefined ? Infinity : parseSize(options.maxTotalSize);
  let maxSize = options.maxSize === undefined ? Infinity : parseSize(options.maxSize);
  let maxFiles = options.maxFiles ?? Infinity;
  if (maxTotalSize < Infinity) {
    if (maxSize === Infinity) maxSize = Math.max(1, Math.floor(maxTotalSize / (options.maxFiles ?? 2)));
    if (maxSize > maxTotalSize) refuse('"maxSize" accepts no more than "maxTotalSize"');
    // A day's file may be far from full, so those are counted by their real sizes.
    if (!daily) maxFiles = Math.min(maxFiles, Math.floor(maxTotalSize / maxSize));
  }
  if (maxFiles < Infinity && maxSize === Infinity && !daily) {
    refuse('"maxFiles" needs "maxSize", "maxTotalSize" or "rotate" to say when a new file starts');
  }
  return { maxSize, maxFiles, maxTotalSize, daily };
}
