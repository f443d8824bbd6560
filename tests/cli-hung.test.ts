import { createProject, type Project } from '@splitwatch/test-support/installed';
import { expectRulesToHold } from '@splitwatch/test-support/profile-rules';
import { runIn } from '@splitwatch/test-support/run-command';
import { HtmlFormatter, MarkdownFormatter, type Profile, TextFormatter } from 'splitwatch/formatters';
import { afterAll, beforeAll, describe, expect, test } from 'vitest';

// Programs that wait for ever, under `splitwatch run`. stacks/orms has those with real clients.

/** It is printed from a later turn of the event loop, by when Node's own work for the start is over. */
const READY = "setTimeout(() => console.log('ready'), 300);";
const IMPORTS =
  "import net from 'node:net'; import { once } from 'node:events'; import { spawn } from 'node:child_process';";

let project: Project;
beforeAll(async () => {
  project = await createProject();
});
afterAll(() => project?.remove());
const { script, record, startRecording } = runIn(() => project);

async function interrupt(code: string, ...flags: string[]): Promise<Profile> {
  const running = startRecording(...flags, script(`${IMPORTS} ${code}`));
  await running.printed(/ready/);
  process.kill(running.pid, 'SIGTERM');
  await running.closed;
  expectRulesToHold([running.profile()]);
  return running.profile();
}

const handlesOf = ({ hung }: Profile): string[] =>
  (hung?.handles ?? []).map(({ kind, count, location }) => `${count} ${kind} ${location?.line ?? ''}`.trim()).sort();
const textOf = (profile: Profile): string => new TextFormatter({ width: 200 }).generateOutput(profile);

describe.skipIf(process.platform === 'win32')('an interrupted program', () => {
  test('names each open handle with its line, and groups those that are alike', async () => {
    const profile = await interrupt(`
      const server = net.createServer().listen(0, '127.0.0.1'); await once(server, 'listening');
      for (let n = 0; n < 3; n++) { net.connect(server.address().port, '127.0.0.1'); await once(server, 'connection'); }
      setInterval(() => {}, 5000);
      (await import('node:timers/promises')).setTimeout(1e7);
      spawn('cat', ['-', 'password']);
      (await import('node:fs')).watch('.');
      (await import('node:dgram')).createSocket('udp4').bind(0, '127.0.0.1');
      new (await import('node:worker_threads')).Worker('setInterval(() => {}, 1e3)', { eval: true }).on('message', () => {});
      ${READY}`);
    expect(handlesOf(profile)).toEqual([
      ...['1 child 6', '1 interval 4', '1 server 2', '1 timeout 5', '1 udp-socket 8', '1 watcher 7', '1 worker 9'],
      ...['3 connection 2', '3 socket 3'],
    ]);
    expect(textOf(profile)).toMatch(/Kept alive by 6 more\n.*\(app-\d+\.js:\d\)/);
    expect(profile.hung?.handles.find(({ kind }) => kind === 'child')?.subject).toBe('cat');
  });

  test('leaves out what keeps nothing alive, and leads every format with the rest', async () => {
    const code = `setInterval(() => {}, 10).unref(); clearTimeout(setTimeout(() => {}, 1e6)); process.stdin.resume();
      net.createServer().listen(0, '127.0.0.1').unref(); net.createServer().listen(0, '127.0.0.1').close(); ${READY}
      setInterval(() => '<i>', 5000);`;
    const profile = await interrupt(code, '--no-sampling');
    expect(handlesOf(profile)).toEqual(['1 interval 3']);
    const title = 'Kept alive by an interval set to 5.00 s';
    expect(textOf(profile)).toMatch(RegExp(`fix first.*\\n1\\. ${title}\\n.*\\n.*:3\\n.*│ setInterval`));
    expect(new MarkdownFormatter().generateOutput(profile)).toContain(`1. **${title}**`);
    expect(new HtmlFormatter().generateOutput(profile)).toMatch(RegExp(`<b>${title}</b>.*setInterval.*&lt;i&gt;`));
  });

  test('names stdin where nothing else is open', async () => {
    expect(handlesOf(await interrupt(`process.stdin.resume(); ${READY}`))).toEqual(['1 stdin']);
  });

  test('names its innermost pending awaits, and not those that have resumed', async () => {
    const profile = await interrupt(`setInterval(() => {}, 5000); const never = new Promise(() => {});
      async function load() {
        await new Promise((resolve) => setTimeout(resolve, 1)); ${READY}
        await never;
      }
      await Promise.all([load(), load()]);`);
    expect(profile.hung?.awaits).toMatchObject([{ count: 2, location: { line: 4, text: 'await never;' } }]);
    expect(textOf(profile)).toContain('Still at an await in load · 2 of them');
  });

  test("names a package that made a handle, and the app's line that called it", async () => {
    project.write('node_modules/poller/index.js', 'exports.start = () => setInterval(() => {}, 1000);');
    const profile = await interrupt(`import { start } from 'poller'; ${READY}\nstart();`);
    expect(profile.hung?.handles).toMatchObject([{ kind: 'interval', package: 'poller', location: { line: 2 } }]);
  });

  test('finds the line of an interval and of a timer that sets itself again, amid a flood of timers', async () => {
    const profile = await interrupt(`function poll() { setTimeout(poll, 1); } poll();
      for (let n = 0; n < 5000; n++) setTimeout(() => {}, 1e6);
      setInterval(() => {}, 5000); ${READY}`);
    expect(handlesOf(profile)).toEqual(expect.arrayContaining(['1 interval 3', '1 timeout 1']));
    expect(profile.hung?.handles.reduce((sum, { count }) => sum + count, 0)).toBe(5002);
  });

  test('is described as it was before its own handler closed everything', async () => {
    const profile = await interrupt(`const server = net.createServer().listen(0, '127.0.0.1'); ${READY}
      process.on('SIGTERM', () => server.close());`);
    expect([profile.attributes, handlesOf(profile)]).toEqual([{ exitCode: 0 }, ['1 server 1']]);
  });

  test('that is still at work is not led by what it has open', async () => {
    const profile = await interrupt(`(function work() { setImmediate(work); })(); ${READY}`);
    expect(
      textOf(profile)
        .split('When it was interrupted')
        .map((part) => part.includes('Kept alive')),
    ).toEqual([false, true]);
  });

  test('that has served requests is not led by its server', async () => {
    const profile = await interrupt(`import http from 'node:http';
      const server = http.createServer((_, response) => response.end()).listen(0, '127.0.0.1');
      await once(server, 'listening'); await fetch('http://127.0.0.1:' + server.address().port); ${READY}`);
    expect(
      textOf(profile)
        .split('When it was interrupted')
        .map((part) => part.includes('Kept alive')),
    ).toEqual([false, true]);
  });
});

test('a program that ends by itself has no list of handles', async () => {
  expect((await record(script('setInterval(() => {}, 1000); process.exit();'))).profile.hung).toBeUndefined();
});

test('a program that Node ends at an await that can never settle is told of that await', async () => {
  const load = 'async function load() {\n await new Promise(() => {});\n}';
  const { profile } = await record(script(`${load} await load();`));
  expect(textOf(profile)).toMatch(/fix first.*\n1\. Still at an await in load\n.*exited with code 13\n.*:2\n/);

  const byChoice = await record(script(`${load} setInterval(() => process.exit(13), 10); await load();`));
  expect(byChoice.profile.hung).toBeUndefined();
});

test("the start of the watchdog's thread is not the program's time", async () => {
  const { profile } = await record(script('await new Promise((resolve) => setTimeout(resolve, 50));'));
  expect(profile.sampled?.functions.filter((hot) => /^(Worker|startThread)$/.test(hot.function))).toEqual([]);
});
