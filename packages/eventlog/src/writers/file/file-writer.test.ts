import fs from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { fakeOurTimers } from '@splitwatch/test-support/fake-timers';
import { tempDir } from '@splitwatch/test-support/temp';
import { describe, expect, onTestFinished, test, vi } from 'vitest';
import { entry } from '../../formats/fixtures/entries.ts';
import { readAll } from '../../readers/fixtures/read-all.ts';
import { EventLog } from '../../registry/event-log.ts';
import type { FileWriterOptions } from './file-options.ts';
import { FileWriter } from './file-writer.ts';

/** A writer of bare messages, in a new folder. */
function setUp(options: Partial<FileWriterOptions> = {}, folder = tempDir()) {
  const path = join(folder, 'app.log');
  const writer = new FileWriter({ path, format: ({ message }) => message, ...options });
  onTestFinished(() => writer.close());
  return {
    folder,
    path,
    writer,
    write: (message: string, time?: string) =>
      writer.write(entry({ message, ...(time && { time: Date.parse(time) }) })),
    text: () => fs.readFileSync(path, 'utf8'),
    files: () =>
      Object.fromEntries(fs.readdirSync(folder).map((name) => [name, fs.readFileSync(join(folder, name), 'utf8')])),
  };
}

function spyOnFs<Name extends 'writeSync' | 'fsyncSync'>(name: Name) {
  const spy = vi.spyOn(fs, name as 'writeSync');
  onTestFinished(() => spy.mockRestore());
  return spy;
}

test('makes folders, and files that only the owner can read', async () => {
  const path = join(tempDir(), 'a', 'b', 'app.log');
  await new FileWriter({ path: pathToFileURL(path) }).close();
  expect(fs.statSync(path).mode & 0o777).toBe(0o600);
  const shared = setUp({ mode: 0o664, maxSize: 2, buffered: false });
  for (const message of 'ab') shared.write(message);
  expect(fs.statSync(shared.path).mode & 0o777).toBe(0o664);
});

test.each<[object, RegExp]>([
  [{ path: undefined }, /"path" accepts/],
  [{ format: 'csv' }, /"format" accepts .*'xlog'/],
  [{ maxSize: 'big' }, /"maxSize" accepts/],
  [{ maxFiles: 3 }, /"maxFiles" needs "maxSize"/],
  [{ maxSize: '2MB', maxTotalSize: '1MB' }, /no more than "maxTotalSize"/],
  [{ mode: 644 }, /"mode" accepts .*0o640/],
  [{ stylesheet: 'a.xsl' }, /"stylesheet" is only for the format 'xlog'/],
  [{ size: 1 }, /unknown option "size"/],
])('%j throws at once', (options, message) => expect(() => setUp(options)).toThrow(message));

test('a path that cannot be written throws at once', () => {
  const { folder, path } = setUp();
  expect(() => new FileWriter({ path: folder })).toThrow(`Cannot write the log file ${folder}: EISDIR`);
  expect(() => new FileWriter({ path: join(path, 'x'), maxSize: 9 })).toThrow(/ENOTDIR/);
});

describe('the buffer is written', () => {
  test('within 100 ms', () => {
    fakeOurTimers();
    const { write, text } = setUp();
    write('a');
    expect(text()).toBe('');
    vi.advanceTimersByTime(100);
    expect(text()).toBe('a\n');
  });

  test('by the time of later entries, while the event loop is busy', () => {
    const { write, text } = setUp();
    write('a', '2026-03-17T00:00:00.000Z');
    write('b', '2026-03-17T00:00:00.100Z');
    expect(text()).toBe('a\nb\n');
  });

  test('by size', () => {
    const { write, text } = setUp();
    for (let n = 0; n < 256; n++) write('x'.repeat(1023));
    expect(text()).toHaveLength(256 * 1024);
  });

  test('at once from level error up', () => {
    const { writer, text } = setUp();
    writer.write(entry({ message: 'a', level: 'warning', rank: 25 }));
    expect(text()).toBe('');
    writer.write(entry({ message: 'b', level: 'error', rank: 10 }));
    expect(text()).toBe('a\nb\n');
  });

  test('on close, after which entries are refused', async () => {
    const { writer, write, text } = setUp();
    write('a');
    await writer.close();
    expect(text()).toBe('a\n');
    expect(() => write('b')).toThrow('is closed');
  });

  test('and synced for each entry, with fsync', () => {
    const { write, text } = setUp({ fsync: true });
    write('a');
    const fsync = spyOnFs('fsyncSync');
    write('b');
    expect([text(), fsync.mock.calls.length]).toEqual(['a\nb\n', 1]);
  });
});

test('short writes count bytes, not characters', async () => {
  const { writer, write, files } = setUp({ maxSize: 28 });
  const real = fs.writeSync;
  spyOnFs('writeSync').mockImplementation(((fd: number, bytes: Buffer, start: number, length: number, at: null) =>
    real(fd, bytes, start, Math.min(length, 5), at)) as never);
  for (let n = 0; n < 3; n++) write('日本語😀');
  await writer.flush();
  expect(files()).toEqual({ 'app.log.1': '日本語😀\n日本語😀\n', 'app.log': '日本語😀\n' });
});

test('a torn last line stays apart from the next', async () => {
  const { path, writer, write, text } = setUp();
  fs.appendFileSync(path, 'tor');
  write('a');
  await writer.flush();
  expect(text()).toBe('tor\na\n');
});

test('reopen() makes a new file at once', () => {
  const { path, writer, write, files } = setUp({ buffered: false });
  write('a');
  fs.renameSync(path, `${path}.old`);
  writer.reopen();
  expect(files()).toEqual({ 'app.log': '', 'app.log.old': 'a\n' });
});

test('an onError that logs to the failing file is called once, and loses nothing', async () => {
  const { path, writer, text } = setUp();
  const log = new EventLog({ onError: () => log.error('trouble') });
  log.addRule({ writer });
  fs.rmSync(path);
  fs.mkdirSync(path);
  log.error('a');
  await expect(log.ready()).rejects.toThrow('EISDIR');
  fs.rmdirSync(path);
  await log.flush();
  expect(text()).toBe('a\ntrouble\n');
});

test('the trace format gets call sites from the log', async () => {
  const { path, writer } = setUp({ format: 'trace' });
  const log = new EventLog();
  log.addRule({ writer });
  (function addItem() {
    log.withContext({ user: 'ada' }, function inner() {
      log.error('added');
    });
  })();
  expect((await readAll(path)).entries).toMatchObject([
    {
      attributes: { user: 'ada' },
      location: { function: 'inner', file: expect.stringMatching(/file-writer.test.ts$/) },
    },
  ]);
});

describe('rotation', () => {
  const after = async (options: Partial<FileWriterOptions>, lines: (string | [string, string])[], folder?: string) => {
    const { writer, write, files } = setUp(options, folder);
    for (const line of lines) write(...([line].flat() as [string]));
    await writer.close();
    return files();
  };

  test('maxFiles counts the live file', async () => {
    expect(await after({ maxSize: 4, maxFiles: 3 }, [...'abcdefg'])).toEqual({
      'app.log.2': 'c\nd\n',
      'app.log.1': 'e\nf\n',
      'app.log': 'g\n',
    });
    expect(await after({ maxSize: 4, maxFiles: 1 }, [...'abc'])).toEqual({ 'app.log': 'c\n' });
  });

  test('maxTotalSize alone means two halves', async () => {
    expect(await after({ maxTotalSize: 8 }, [...'abcdef'])).toEqual({ 'app.log.1': 'c\nd\n', 'app.log': 'e\nf\n' });
  });

  test('an entry over the limit is written whole, in a file of its own', async () => {
    const big = 'x'.repeat(2048);
    expect(await after({ maxSize: '1KB' }, ['a', big, 'b'])).toEqual({
      'app.log.2': 'a\n',
      'app.log.1': `${big}\n`,
      'app.log': 'b\n',
    });
  });

  test('the gap of a rotation that was cut short is filled', async () => {
    const folder = tempDir();
    for (const [end, text] of Object.entries({ '': 'c\n', '.1': 'b\n', '.3': 'a\n' })) {
      fs.writeFileSync(join(folder, `app.log${end}`), text);
    }
    const files = await after({ maxSize: 2, maxFiles: 4 }, ['d'], folder);
    expect(Object.values(files)).toEqual(['d\n', 'c\n', 'b\n', 'a\n']);
  });

  test('by day, across restarts, with parts, stragglers and a limit', async () => {
    const folder = tempDir();
    const options = { rotate: 'daily', maxSize: 4, maxFiles: 4 } as const;
    const on = (day: number, message: string): [string, string] => [message, `2020-03-${day}T23:59:59.999Z`];
    await after(options, [on(15, 'a'), on(16, 'b'), on(16, 'c')], folder);
    expect(await after(options, [on(16, 'd'), on(17, 'e'), on(16, 'f'), on(19, 'g')], folder)).toEqual({
      'app.log.2020-03-16': 'b\nc\n',
      'app.log.2020-03-16.2': 'd\n',
      'app.log.2020-03-17': 'e\nf\n',
      'app.log': 'g\n',
    });
  });

  test('by day, within maxTotalSize', async () => {
    const days = [...'abcde'].map((message, n): [string, string] => [message, `2020-03-1${n}T12:00Z`]);
    expect(Object.values(await after({ rotate: 'daily', maxTotalSize: 8 }, days))).toEqual(['e\n', 'c\n', 'd\n']);
  });

  test('moves the file that a link points to', async () => {
    const [folder, elsewhere] = [tempDir(), tempDir()];
    fs.writeFileSync(join(elsewhere, 'real'), '');
    fs.symlinkSync(join(elsewhere, 'real'), join(folder, 'app.log'));
    expect(await after({ maxSize: 2 }, [...'ab'], folder)).toEqual({ 'app.log': 'b\n' });
    expect(fs.readdirSync(elsewhere)).toEqual(['real', 'real.1']);
  });

  test('an old claim on the lock, from a host that cannot be asked, is cleared', async () => {
    const folder = tempDir();
    const claim = join(folder, '.app.log.lock', 'otherhost-1-abc-0');
    fs.mkdirSync(join(claim, '..'));
    fs.writeFileSync(claim, '');
    fs.utimesSync(claim, Date.now() / 1000 - 6, Date.now() / 1000 - 6);
    expect(await after({ maxSize: 9 }, ['a'], folder)).toEqual({ 'app.log': 'a\n' });
  });
});

test('entries that were buffered under fake timers are written under real ones', async () => {
  const path = join(tempDir(), 'app.log');
  const writer = new FileWriter({ path, format: 'history' });
  vi.useFakeTimers();
  writer.write(entry({ message: 'faked' }));
  vi.useRealTimers();
  writer.write(entry({ message: 'real' }));
  await expect.poll(() => fs.readFileSync(path, 'utf8'), { timeout: 10_000 }).toMatch(/faked\n.*real\n$/);
  await writer.close();
});
