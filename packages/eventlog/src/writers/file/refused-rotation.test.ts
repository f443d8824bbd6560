// Windows refuses to rename or delete what another program has open. Here chosen calls on real files fail in that way.
import fs from 'node:fs';
import { basename, join } from 'node:path';
import { gzipSync } from 'node:zlib';
import { tempDir } from '@splitwatch/test-support/temp';
import { describe, expect, onTestFinished, test, vi } from 'vitest';
import { readLog } from '../../readers/read-log.ts';
import { logTo, numbered } from '../queue/fixtures/logging.ts';
import type { FileWriterOptions } from './file-options.ts';
import { FileWriter } from './file-writer.ts';

type Call = `${'rename' | 'unlink' | 'mkdir' | 'rmdir' | 'open' | 'readdir' | 'stat' | 'utimes'}Sync`;
const DAY = 86_400_000;
const LOCK = /\.lock/;

/** Makes the calls fail for the paths that match, as long as `lasts` says. Gives a function that ends this. */
function refuse(calls: Call[], paths: RegExp, code: string, lasts = () => true): () => void {
  const spies = calls.map((call) => {
    const real = fs[call] as (...args: unknown[]) => never;
    return vi.spyOn(fs, call).mockImplementation((...args: unknown[]) => {
      if (paths.test(String(args[0])) && lasts()) throw Object.assign(new Error(`${code}: in use`), { code });
      return real(...args);
    });
  });
  const end = () => {
    for (const spy of spies) spy.mockRestore();
  };
  onTestFinished(end);
  return end;
}
const holdOpen = (paths: RegExp) => refuse(['renameSync', 'unlinkSync'], paths, 'EBUSY');

function setUp(options: Partial<FileWriterOptions>, path = join(tempDir(), 'app.log')) {
  let now = Date.parse('2025-03-01T12:00Z');
  let written = 0;
  const writer = new FileWriter({ path, timeZone: 'UTC', buffered: false, ...options });
  const { log, errors } = logTo(writer, { clock: () => now });
  return {
    path,
    log,
    errors,
    write(count: number, daysLater = 0) {
      now += daysLater * DAY;
      for (let left = count; left > 0; left--) log.info(`entry ${written++}`);
    },
    names: () => fs.readdirSync(join(path, '..')).sort(),
    async messages(file?: string) {
      const found = [];
      const onBadLine = () => expect.fail('a bad line');
      for await (const entry of readLog(file ?? path, { rotated: !file, onBadLine })) found.push(entry.message);
      return found;
    },
  };
}

describe.each(['json', 'xlog'] as const)('%s', (format) => {
  test.each([
    ['the live file', /app\.log$/],
    ['the newest archive', /\.1$/],
    ['an older archive', /\.2$/],
  ])('while %s is held, all is written, and it is said once each time', async (_, held) => {
    const { path, write, errors, messages } = setUp({ format, maxSize: '2KB' });
    write(100);
    for (const round of [1, 2]) {
      const release = holdOpen(held);
      write(100);
      expect(fs.statSync(path).size).toBeGreaterThan(2048);
      expect(errors).toEqual(Array(round).fill(expect.stringMatching(/^Cannot rotate .*app\.log.*EBUSY/)));
      release();
      write(1);
      expect(await messages(path)).toHaveLength(1);
    }
    expect(await messages()).toEqual(numbered(302));
  });

  test('a day that cannot be rotated keeps its name, and is rotated later', async () => {
    const { path, write, errors, names, messages } = setUp({ format, rotate: 'daily' });
    write(1);
    const release = holdOpen(/app\.log$/);
    write(2, 1);
    release();
    write(1);
    expect(names()).toEqual(['app.log', 'app.log.2025-03-01']);
    expect([await messages(`${path}.2025-03-01`), await messages(path)]).toEqual([numbered(3), ['entry 3']]);
    expect(errors).toHaveLength(1);
  });

  test.each<Call>(['mkdirSync', 'openSync', 'readdirSync'])("the lock's %s may fail for a moment", async (call) => {
    const { write, errors, messages } = setUp({ format, maxSize: '2KB' });
    let calls = 0;
    refuse([call], LOCK, 'EPERM', () => ++calls % 3 !== 0);
    write(60);
    expect([await messages(), errors]).toEqual([numbered(60), []]);
  });

  test.each<[Call[]]>([[['rmdirSync']], [['unlinkSync']], [['unlinkSync', 'utimesSync']]])(
    'what %j leaves of the lock is cleared later',
    async (calls) => {
      const { write, errors, names, messages } = setUp({ format, maxSize: '2KB' });
      const release = refuse(calls, LOCK, 'EBUSY');
      write(30);
      release();
      write(1);
      expect([await messages(), errors]).toEqual([numbered(31), []]);
      expect(names()).not.toContain('.app.log.lock');
    },
  );
});

test('a buffered writer loses nothing when it is closed while the file is held', async () => {
  const { log, write, errors, messages } = setUp({ maxSize: '2KB', buffered: true });
  holdOpen(/app\.log$/);
  write(300);
  await log.close();
  expect(await messages()).toEqual(numbered(300));
  expect(errors).toHaveLength(1);
});

test.each([
  [1, /app\.log$/],
  [4, /app\.log$/],
  [4, /\.1$/],
  [4, /\.3$/],
])('with maxFiles %i and %s held, the tries cost no more files than one rotation', async (maxFiles, held) => {
  const { write, names, messages } = setUp({ maxSize: '1KB', maxFiles });
  write(100);
  const release = holdOpen(held);
  write(100);
  expect((await messages()).slice(-90)).toEqual(numbered(200).slice(-90));
  release();
  write(1);
  expect(names()).toEqual(['app.log', 'app.log.1', 'app.log.2', 'app.log.3'].slice(0, maxFiles));
});

test('an old day that is held stays until the next rotation, and keeps no other', () => {
  const { path, write, errors, names } = setUp({ rotate: 'daily', maxFiles: 2 });
  for (const day of ['02-26', '02-27']) fs.writeFileSync(`${path}.2025-${day}`, '');
  write(1);
  const release = holdOpen(/02-27$/);
  write(2, 1);
  expect(names()).toEqual(['app.log', 'app.log.2025-02-27', 'app.log.2025-03-01']);
  release();
  write(1, 1);
  expect(names()).toEqual(['app.log', 'app.log.2025-03-02']);
  expect(errors).toHaveLength(1);
});

test('an archive may be held while it is gzipped, and its packed copy stays', async () => {
  const { path, write, messages } = setUp({ rotate: 'daily', maxSize: '1KB', maxFiles: 20 });
  write(30);
  const archive = `${path}.2025-03-01`;
  const release = holdOpen(new RegExp(`${basename(archive)}(\\.gz)?$|app\\.log$`));
  fs.writeFileSync(`${archive}.gz`, gzipSync(fs.readFileSync(archive)));
  write(30);
  release();
  fs.unlinkSync(archive);
  write(30);
  expect(await messages()).toEqual(numbered(90));
});

test.each(['EPERM', 'EACCES'])('lines are written, unrotated, while the lock is refused with %s', async (code) => {
  const { write, errors, names, messages } = setUp({ maxSize: '1KB' });
  const release = refuse(['mkdirSync'], LOCK, code);
  write(50);
  expect([await messages(), names()]).toEqual([numbered(50), ['app.log']]);
  expect(errors).toEqual([expect.stringMatching(`^Cannot rotate .*${code}`)]);
  release();
  write(1);
  expect(names()).toEqual(['app.log', 'app.log.1']);
});

test("an xlog file's entries wait for a lock that is refused", async () => {
  const { write, errors, messages } = setUp({ format: 'xlog' });
  const release = refuse(['mkdirSync'], LOCK, 'EPERM');
  write(5);
  expect(await messages()).toEqual([]);
  release();
  write(1);
  expect([await messages(), errors.length]).toEqual([numbered(6), 1]);
});

test('a claim that cannot be removed is made old, so that other writers need not wait for it', () => {
  const { path, write } = setUp({ maxSize: '1KB' });
  holdOpen(LOCK);
  write(1);
  const folder = join(path, '../.app.log.lock');
  expect(fs.readdirSync(folder).map((name) => fs.statSync(join(folder, name)).mtimeMs)).toEqual([0]);
  const other = setUp({ maxSize: '1KB' }, path);
  other.write(1);
  expect(other.errors).toEqual([]);
});

test('a deleted live file whose name is refused until it is closed gives way to a new one', async () => {
  const { path, write, errors, messages } = setUp({});
  write(1);
  fs.unlinkSync(path);
  const close = vi.spyOn(fs, 'closeSync');
  onTestFinished(() => close.mockRestore());
  refuse(['statSync'], /app\.log$/, 'EPERM', () => close.mock.calls.length === 0);
  write(1);
  expect([await messages(), errors]).toEqual([['entry 1'], []]);
});
