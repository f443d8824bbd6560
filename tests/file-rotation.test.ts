import fs from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { messagesIn, numbers, startLogger, validateXlog } from './fixtures/file-logs.ts';
import { describeWith } from './support/describe-with.ts';
import { findProgram } from './support/programs.ts';
import { tempDir } from './support/temp.ts';

const pathsIn = (folder: string): string[] => fs.readdirSync(folder).map((name) => join(folder, name));
const numbersOf = (name: string, messages: string[]): string[] =>
  messages.filter((message) => message.startsWith(`${name} `)).map((message) => message.slice(name.length + 1));

/** Starts one process for each name, and lets them all begin together. */
async function race(names: string[], options: Parameters<typeof startLogger>[0], body: string) {
  const loggers = names.map((name) =>
    startLogger(options, `const name = '${name}'; say('ready'); await told(); ${body}`),
  );
  for (const logger of loggers) await logger.said('ready');
  for (const logger of loggers) logger.tell();
  return loggers;
}

describeWith('several processes on one path', findProgram('xmllint'), 'apt-get install libxml2-utils', () => {
  const names = [...'abcd'];

  test.each([
    { maxSize: '10KB' },
    { maxSize: '10KB', format: 'xlog' },
    { maxSize: '10KB', rotate: 'daily' },
    {},
  ] as const)('each line is there exactly once, in order: %j', async (options) => {
    const folder = tempDir();
    const path = join(folder, 'app.log');
    const body = "for (let n = 0; n < 1000; n++) log.log(name + ' ' + n, n % (n < 300 ? 2 : 70) ? 'info' : 'error');";
    for (const { finished } of await race(names, { path, ...options }, body)) {
      expect(await finished).toMatchObject({ code: 0, stderr: '' });
    }
    const messages = await messagesIn(path);
    for (const name of names) expect(numbersOf(name, messages)).toEqual(numbers(1000));
    for (const file of pathsIn(folder)) {
      expect(fs.readFileSync(file, 'utf8')).not.toContain('\n\n');
      if ('maxSize' in options) expect(fs.statSync(file).size).toBeLessThanOrEqual(10_240);
    }
    if ('format' in options) validateXlog(pathsIn(folder));
  });

  test.each(['json', 'xlog'] as const)('%s: killed ones lose no written line and block nobody', async (format) => {
    const folder = tempDir();
    const path = join(folder, 'app.log');
    // Each kills itself inside the lock: in a write, between two renames, or with its claim just made.
    const body = `
      const call = { a: 'writeSync', b: 'renameSync', c: 'readdirSync' }[name];
      const real = fs[call];
      let n = 0;
      if (call) fs[call] = (...args) => {
        if (n < 300) return real(...args);
        if (call === 'writeSync') real(args[0], args[1], 0, 60, args[4]); else real(...args);
        process.stderr.write(String(n));
        process.kill(process.pid, 'SIGKILL');
      };
      for (; call || n < 1000; n++) log.info(name + ' ' + n);`;
    const loggers = await race(names, { path, format, maxSize: '10KB', buffered: false }, body);
    const ends = await Promise.all(loggers.map(({ finished }) => finished));
    expect(ends.map(({ signal }) => signal)).toEqual(['SIGKILL', 'SIGKILL', 'SIGKILL', null]);
    expect(await startLogger({ path, format, maxSize: '10KB' }, '').finished).toMatchObject({ code: 0, stderr: '' });

    const torn: unknown[] = [];
    const messages = await messagesIn(path, torn);
    for (const [index, name] of names.entries()) {
      expect(numbersOf(name, messages)).toEqual(numbers(Number(ends[index]!.stderr || 1000)));
    }
    expect(torn).toHaveLength(format === 'json' ? 1 : 0);
    expect(fs.existsSync(join(folder, '.app.log.lock'))).toBe(false);
    if (format === 'xlog') validateXlog(pathsIn(folder));
  });
});

test('keeping 3 files over 5 restarts leaves 3, and files that are not ours', async () => {
  const folder = tempDir();
  const path = join(folder, 'app.log');
  const others = ['app.log.01', 'app.log.1.gz', 'app.log.2024', 'app.log.bak', 'other.log.1'];
  for (const name of others) fs.writeFileSync(join(folder, name), '');
  for (let run = 0; run < 5; run++) {
    await startLogger({ path, maxSize: 300, maxFiles: 3 }, "for (let n = 0; n < 5; n++) log.info('x');").finished;
  }
  expect(fs.readdirSync(folder).sort()).toEqual([...others, 'app.log', 'app.log.1', 'app.log.2'].sort());
});

test('a day of 25 hours gets one file', async () => {
  const folder = tempDir();
  const body =
    "for (let hour = -1; hour <= 25; hour++) { now = Date.parse('2025-10-25T22:00Z') + hour * 36e5; log.info('x'); }";
  await startLogger({ path: join(folder, 'app.log'), rotate: 'daily', timeZone: 'Europe/Oslo' }, body).finished;
  const lines = (name: string): number => fs.readFileSync(join(folder, name), 'utf8').split('\n').length - 1;
  expect(fs.readdirSync(folder).map((name) => [name, lines(name)])).toEqual([
    ['app.log', 1],
    ['app.log.2025-10-25', 1],
    ['app.log.2025-10-26', 25],
  ]);
});

test.each<[string, (path: string) => void]>([
  ['deleted', (path) => fs.rmSync(path)],
  ['deleted with its folder', (path) => fs.rmSync(join(path, '..'), { recursive: true })],
  ['moved', (path) => fs.renameSync(path, `${path}-old`)],
  ['emptied', (path) => fs.truncateSync(path)],
])('a live file that is %s gives way to a new one', async (_, act) => {
  const folder = tempDir();
  const paths = ['plain', 'locked'].map((name) => join(folder, name, 'app.log'));
  const second = `log.addRule({ writer: new FileWriter({ path: ${JSON.stringify(paths[1])}, format: 'xlog' }) });`;
  const logger = startLogger(
    { path: paths[0]! },
    `${second} log.error('old'); say('ready'); await told(); log.info('new'); await told();`,
  );
  await logger.said('ready');
  paths.forEach(act);
  logger.tell();
  for (const path of paths) await expect.poll(() => messagesIn(path), { timeout: 30_000 }).toEqual(['new']);
});
