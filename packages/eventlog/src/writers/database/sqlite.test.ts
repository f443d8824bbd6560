import { mkdtempSync, readFileSync, rmSync, statSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { runScript } from '@splitwatch/test-support/child';
import { describeWith } from '@splitwatch/test-support/describe-with';
import { tempDir } from '@splitwatch/test-support/temp';
import { afterAll, beforeAll, expect, onTestFinished, test } from 'vitest';
import { DatabaseWriter } from '../../index.ts';
import { logTo, numbered, TIME } from '../queue/fixtures/logging.ts';
import { testEveryDatabase } from './fixtures/every-database.ts';

function findDriver(): any {
  try {
    return (
      (process.getBuiltinModule('node:sqlite') as any)?.DatabaseSync ?? createRequire(import.meta.url)('better-sqlite3')
    );
  } catch {
    return undefined;
  }
}

const Driver = findDriver();

function open(path: string): any {
  const database = new Driver(path);
  onTestFinished(() => void database.close());
  return database;
}

function messagesAt(path: string): string[] {
  return open(path)
    .prepare('SELECT message FROM logdata ORDER BY id')
    .all()
    .map((row: any) => row.message);
}

describeWith('SQLite', Driver, 'npm install better-sqlite3@12', () => {
  let folder: string;
  let client: any;
  beforeAll(() => {
    folder = mkdtempSync(join(tmpdir(), 'splitwatch-'));
    client = new Driver(join(folder, 'log.db'));
  });
  afterAll(() => {
    client.close();
    rmSync(folder, { recursive: true });
  });

  testEveryDatabase({
    url: () => `sqlite://${join(folder, 'log.db')}`,
    client: () => client,
    query: async (sql) => (sql.startsWith('SELECT') ? client.prepare(sql).all() : client.exec(sql)),
    quote: (name) => `"${name.replaceAll('"', '""')}"`,
    logdate: 'logdate',
  });

  test('a new file is private, its folders are made, and a bad path throws at once', async () => {
    const path = join(tempDir(), 'a', 'b', 'log.db');
    await logTo(new DatabaseWriter({ url: `sqlite:${path}` })).log.ready();
    expect(statSync(path).mode & 0o777).toBe(0o600);
    expect(() => new DatabaseWriter({ url: `sqlite:${path}/x.db` })).toThrow(`The path "${path}/x.db" cannot hold`);
    expect(() => new DatabaseWriter({ url: `sqlite:${folder}` })).toThrow('it is a folder');
  });

  test('a file that is no database rejects ready, and is left as it was', async () => {
    const path = join(tempDir(), 'notes.txt');
    writeFileSync(path, 'some notes\n'.repeat(50));
    await expect(logTo(new DatabaseWriter({ url: `sqlite:${path}` })).log.ready()).rejects.toThrow('not a database');
    expect(readFileSync(path, 'utf8')).toBe('some notes\n'.repeat(50));
  });

  test('a table of version 1 gets rows of the same shape', async () => {
    const path = join(tempDir(), 'log.db');
    const old = open(path);
    old.exec(readFileSync(new URL('./fixtures/table-v1.sql', import.meta.url), 'utf8'));
    const { log } = logTo(new DatabaseWriter({ url: `sqlite:${path}` }), { clock: () => TIME });
    log.info('added', { source: 'shop', category: 'cart', user: 25 });
    await log.close();
    const [first, second] = old.prepare('SELECT * FROM logdata').all();
    expect(second).toEqual({ ...first, id: 2 });
  });

  test("another connection's lock is waited out, while the app runs on", async () => {
    const path = join(tempDir(), 'log.db');
    const writer = new DatabaseWriter({ url: `sqlite:${path}` });
    const { log, errors } = logTo(writer);
    await log.ready();
    const other = open(path);
    other.exec('BEGIN EXCLUSIVE');
    log.info('waited');
    const flushed = log.flush();
    await sleep(30);
    expect(writer.stats.queued).toBe(1);
    other.exec('COMMIT');
    await flushed;
    expect([messagesAt(path), errors]).toEqual([['waited'], []]);
  });

  test('two processes share one new file', async () => {
    const path = join(tempDir(), 'log.db');
    const start = Date.now() + 1500;
    const script = (name: string): string => `
      import { EventLog } from 'splitwatch/eventlog';
      await new Promise((resolve) => setTimeout(resolve, ${start} - Date.now()));
      const log = EventLog.register('db', 'sqlite:${path}', { onError: console.log });
      for (let index = 0; index < 1000; index++) {
        log.info('${name} ' + index);
        if (index % 10 === 0) await log.flush();
      }`;
    const finished = await Promise.all(['a', 'b'].map((name) => runScript(script(name))));
    expect(finished).toMatchObject([
      { code: 0, stdout: '' },
      { code: 0, stdout: '' },
    ]);
    expect(messagesAt(path).sort()).toEqual([...numbered(1000, 'a'), ...numbered(1000, 'b')].sort());
  });

  test.each([
    ['process.exit(3)', 3],
    ["throw new Error('crash')", 1],
  ])('after %s all entries are in, and one from an exit listener', async (end, code) => {
    const path = join(tempDir(), 'log.db');
    const finished = await runScript(`
      import { EventLog } from 'splitwatch/eventlog';
      const log = EventLog.register('db', 'sqlite:${path}');
      process.on('exit', () => log.info('last'));
      for (let index = 0; index < 2500; index++) log.info('entry ' + index);
      ${end};`);
    expect(finished.code).toBe(code);
    expect(messagesAt(path)).toEqual([...numbered(2500), 'last']);
  });
});
