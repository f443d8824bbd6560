import { once } from 'node:events';
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { fromSource, runScript, start, startScript } from '@splitwatch/test-support/child';
import { describeWith } from '@splitwatch/test-support/describe-with';
import { findProgram } from '@splitwatch/test-support/programs';
import { tempDir } from '@splitwatch/test-support/temp';
import { expect, test } from 'vitest';
import { TIME } from '../../formats/fixtures/entries.ts';
import { ConsoleWriter } from './console-writer.ts';

const env = { NO_COLOR: undefined, FORCE_COLOR: undefined, TERM: 'xterm' };
const BARE = 'format: (entry) => entry.message';
const program = (options: string, body: string): string => `
  import { ConsoleWriter, EventLog } from ${JSON.stringify(new URL('../../index.ts', import.meta.url))};
  const log = new EventLog({ source: 'shop', clock: () => ${TIME} });
  log.addRule({ writer: new ConsoleWriter({ ${options} }) });
  ${body}`;

/** A shell command that runs the program. */
function command(code: string): string {
  const file = join(tempDir(), 'app.mjs');
  writeFileSync(file, code);
  return [process.execPath, ...fromSource, file].map((word) => `'${word}'`).join(' ');
}

test('a pipe gets plain unix lines, in order with console.log', async () => {
  const { stdout } = await runScript(program('', "console.log(1); log.error('a\\n\\x1b[2J'); console.log(2);"), {
    env,
  });
  expect(stdout).toBe('1\nMar 17 03:58:42 [Error] [shop] [default] a\\n\\u001b[2J\n2\n');
});

test('stderr, and colour on request', async () => {
  const { stdout, stderr } = await runScript(program(`stream: 'stderr', color: true, ${BARE}`, "log.error('a')"));
  expect([stdout, stderr]).toEqual(['', '\x1b[31ma\x1b[0m\n']);
});

test('code that replaces stdout.write gets the lines', async () => {
  const body = "process.stdout.write = (text) => process.stderr.write(text.toUpperCase()); log.info('a')";
  expect(await runScript(program(BARE, body), { env })).toMatchObject({ stdout: '', stderr: 'A\n' });
});

test('a mistake names the option', () => {
  expect(() => new ConsoleWriter({ format: 'xlog' as never })).toThrow(/"format" accepts .*'pretty'/);
});

describeWith('on a terminal', process.platform === 'linux' && findProgram('script'), 'apt-get install bsdutils', () => {
  const body = "log.error('failed', { user: 25, error: new Error('boom', { cause: new Error('deep') }) })";
  const onTerminal = async (more = {}): Promise<string> => {
    const args = ['-qec', command(program('', body)), '/dev/null'];
    return (await start('script', args, { env: { ...env, ...more } }).finished).stdout;
  };

  test('the level is coloured', async () => expect(await onTerminal()).toContain('\x1b[31mERROR  \x1b[0m'));

  test('NO_COLOR is respected, and stacks stand below the entry', async () => {
    const output = await onTerminal({ NO_COLOR: '1' });
    expect(output).not.toContain('\x1b');
    expect(output).toMatch(
      /^03:58:42.120 ERROR {3}\[shop\] failed user=25 error=\[Error: boom\].*\r\n {4}at .*app.mjs/,
    );
    expect(output).toContain('\n    caused by Error: deep');
  });
});

test('piped to head -1, the app lives on and is told once', async () => {
  const body = "for (let n = 0; n < 200_000; n++) log.info('line ' + n); await log.flush(); console.error('alive');";
  const line = `{ ${command(program(BARE, body))}; echo "exit $?" >&2; } | head -1`;
  const { stdout, stderr } = await start('sh', ['-c', line], { env }).finished;
  expect(stdout).toBe('line 0\n');
  expect(stderr).toMatch(/^splitwatch: stdout has been closed.*EPIPE.*\nalive\nexit 0\n$/);
});

test('all of a burst arrives, though the process exits at once', async () => {
  const body =
    "for (let n = 0; n < 20_000; n++) log.info('日本語😀'.repeat(9)); log.info('é'.repeat(4e5)); process.exit(3);";
  const { stdout, code } = await runScript(program(BARE, body), { env });
  expect(code).toBe(3);
  expect(stdout === `${`${'日本語😀'.repeat(9)}\n`.repeat(20_000)}${'é'.repeat(4e5)}\n`).toBe(true);
});

function stalled(then: string) {
  const body = `for (let n = 0; n < 20_000; n++) log.info(String(n).padEnd(99)); console.error('logged'); ${then}`;
  const started = startScript(program(`${BARE}, maxQueueSize: '100KB'`, body), { env });
  started.child.stdout.pause();
  return started;
}

test('a reader that stalls blocks nothing, and what passes the cap is counted', async () => {
  const { child, finished } = stalled("for await (const _ of process.stdin); await log.flush(); log.info('last');");
  let told = '';
  child.stderr.on('data', (text) => {
    told += text;
  });
  await expect.poll(() => told, { timeout: 30_000 }).toContain('logged');
  child.stdout.resume();
  child.stdin.end();
  const { stdout, stderr } = await finished;
  const lines = stdout.trimEnd().split('\n');
  const [notice, last] = lines.splice(-2);
  expect(lines.map(Number)).toEqual(lines.map((_, n) => n));
  expect(lines.length).toBeLessThan(10_000);
  expect([notice, last]).toEqual([`${20_000 - lines.length} entries were lost: stdout was not being read`, 'last']);
  expect(stderr).toMatch(/^splitwatch: Entries are being dropped.*\nlogged\nsplitwatch: \d+ entries were lost.*\n$/);
});

test('a reader that never reads does not keep the process alive', async () => {
  const { child, finished } = stalled('');
  await once(child, 'exit');
  child.stdout.resume();
  const { stdout, stderr, code } = await finished;
  expect(code).toBe(0);
  expect(stderr).toContain(`${20_000 - stdout.length / 100} entries were lost`);
});

test.each(['', 'process.exit()'])("on a slow pipe, long lines and the app's own stay whole (%s)", async (end) => {
  // The pause lets the reader make room in the middle of a line of ours.
  const body = `
    log.addRule({ writer: new ConsoleWriter({ stream: 'stderr', ${BARE} }) });
    for (let n = 0; n < 20; n++) {
      log.info('x'.repeat(20_000));
      if (n > 3) await new Promise((resolve) => setTimeout(resolve, 1));
      console.log('out');
      console.error('err');
    }
    ${end}`;
  const reader = `process.stdin.on('data', (chunk) => { fs.writeSync(1, chunk); Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 20) })`;
  const line = `${command(program(BARE, body))} 2>&1 | '${process.execPath}' -e "${reader}" > "$0"; cat "$0"`;
  const { stdout } = await start('sh', ['-c', line, join(tempDir(), 'out')], { env }).finished;
  const lines = stdout.trimEnd().split('\n');
  const count = (text: string) => lines.filter((other) => other === text).length;
  expect([count('x'.repeat(20_000)), count('out') + count('err')]).toEqual([40, lines.length - 40]);
  if (end === '') expect(lines).toHaveLength(80);
});
