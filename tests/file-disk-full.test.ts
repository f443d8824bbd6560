import { execFileSync } from 'node:child_process';
import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { messagesIn, numbers, startLogger } from './fixtures/file-logs.ts';
import { describeWith } from './support/describe-with.ts';
import { findProgram } from './support/programs.ts';
import { tempDir } from './support/temp.ts';

/** A file size limit makes the system cut one write short and refuse the next, as a full disk does. */
const limit = (pid: number | undefined, bytes: number | 'unlimited') =>
  execFileSync('prlimit', [`--pid=${pid}`, `--fsize=${bytes}:`]);

async function fill(format: 'json' | 'xlog', count: number, then: string) {
  const path = join(tempDir(), 'app.log');
  const logger = startLogger(
    { path, format },
    `say('ready'); await told();
    log.error('before');
    for (let n = 0; n < ${count}; n++) log.info(String(n), { text: '日本語😀'.repeat(20) });
    await log.flush(); say('logged'); ${then}`,
  );
  await logger.said('ready');
  limit(logger.child.pid, 5000);
  logger.tell();
  await logger.said('logged');
  return { ...logger, path };
}

describeWith('a full disk', findProgram('prlimit'), 'apt-get install util-linux', () => {
  test.each(['json', 'xlog'] as const)('%s: is reported once, and writing resumes by itself', async (format) => {
    const { child, path, tell, finished } = await fill(format, 1000, 'await told();');
    limit(child.pid, 'unlimited');
    await expect.poll(() => messagesIn(path, []), { timeout: 30_000 }).toHaveLength(1001);
    tell();
    const { code, stderr } = await finished;
    expect(await messagesIn(path)).toEqual(['before', ...numbers(1000)]);
    expect(code).toBe(0);
    expect(stderr).toMatch(/^splitwatch: Cannot write the log file .*app.log: EFBIG.*\n$/);
  });

  test('what could not be held is counted in the log, at the gap', async () => {
    const { child, path, tell, finished } = await fill(
      'json',
      40_000,
      "await told(); await log.flush(); log.info('after');",
    );
    limit(child.pid, 'unlimited');
    tell();
    const { stderr } = await finished;
    const messages = (await messagesIn(path)).slice(1);
    const [notice, last] = messages.splice(-2);
    expect(messages).toEqual(numbers(messages.length));
    expect([notice, last]).toEqual([
      expect.stringMatching(`^${40_000 - messages.length} entries were lost: EFBIG`),
      'after',
    ]);
    expect(stderr).toContain(`${40_000 - messages.length} entries were lost`);
  });

  test.each(['json', 'xlog'] as const)('%s: at exit, the file is whole and the loss is reported', async (format) => {
    const { path, finished } = await fill(format, 1000, '');
    const { code, stderr } = await finished;
    expect(code).toBe(0);
    expect(stderr).toContain(`${1001 - (await messagesIn(path)).length} entries were lost`);
  });
});

describeWith('a device with no space', existsSync('/dev/full'), 'Linux', () => {
  test('the app lives', async () => {
    const { stdout, stderr } = await startLogger({ path: '/dev/full' }, "log.error('a'); log.error('b'); say('alive');")
      .finished;
    expect(stdout).toBe('alive\n');
    expect(stderr).toMatch(/^splitwatch: Cannot write .*ENOSPC.*\nsplitwatch: 2 entries were lost.*\n$/);
  });
});
