import { DEBUG } from '@splitwatch/test-support/run-command';
import type { Profile } from 'splitwatch/formatters';
import { beforeAll, expect, test, vi } from 'vitest';
import { CTRL_C_EXIT, describeOnWindows } from './support/windows-app.ts';

const STAY = `${DEBUG} debug.log('up'); setInterval(() => {}, 1000);`;
const SPAWN = "import { spawn } from 'node:child_process'; import { once } from 'node:events';";
const UP = { messages: [{ message: 'up' }] };
const childOf = ({ children }: Profile) => children?.[0]?.profile;

describeOnWindows([20], (app) => {
  beforeAll(() => {
    // It is ready once it waits for events.
    app.write('stay.js', `${STAY} setTimeout(() => console.log('ready'), 200);`);
  });

  async function interrupt(...args: string[]) {
    const running = app.startRecording(['--no-sampling', ...args]);
    await running.printed('ready');
    running.pressCtrlC();
    return running.ended();
  }

  test('Ctrl-C gives the report, and the exit code that Windows would', async () => {
    const code = `${STAY} process.on('exit', () => console.log('exit listener')); console.log('ready');`;
    const { profile, ...ended } = await interrupt(app.script(code));
    expect(profile).toMatchObject(UP);
    expect(profile.attributes).toEqual({ signal: 'SIGINT' });
    expect(profile.hung?.handles).toMatchObject([{ kind: 'interval' }]);
    expect(ended).toEqual({ code: CTRL_C_EXIT, output: expect.stringMatching(/^ready\nsplitwatch: saved.*\n$/) });
  });

  test("Ctrl-C is left to the program's own listener", async () => {
    const code = `${STAY} process.on('SIGINT', () => process.exit(7)); console.log('ready');`;
    expect(await interrupt(app.script(code))).toMatchObject({ code: 7, profile: { attributes: { exitCode: 7 } } });
  });

  test('Ctrl-C gives the profile of a child too', async () => {
    const { profile } = await interrupt(app.script(`${SPAWN} spawn('node', ['stay.js'], { stdio: 'inherit' });`));
    expect(childOf(profile)).toMatchObject({ ...UP, attributes: { signal: 'SIGINT' } });
  });

  test('Ctrl-C ends a program that is stuck, and its report says where', async () => {
    const { profile, ...ended } = await interrupt(
      app.script("console.log('ready'); (function spin() { for (;;); })();"),
    );
    expect(profile).toMatchObject({ attributes: { signal: 'SIGINT' }, stuck: { location: { function: 'spin' } } });
    expect(ended).toEqual({ code: CTRL_C_EXIT, output: expect.stringMatching(/^ready\nsplitwatch: saved.*\n$/) });
  });

  // Wine cannot send these two, so the program emits them as Node would.
  test.each(['SIGBREAK', 'SIGHUP'])("the console's %s gives the report", async (signal) => {
    const ended = await app.record('--no-sampling', app.script(`${STAY} process.emit('${signal}', '${signal}');`));
    expect(ended).toMatchObject({ code: CTRL_C_EXIT, profile: { ...UP, attributes: { signal } } });
  });

  test('a program that kills itself is recorded, though it has a listener that Windows never calls', async () => {
    const code = `${STAY} process.on('SIGTERM', () => {}); process.kill(process.pid);`;
    const { profile, code: exitCode } = await app.record('--no-sampling', app.script(code));
    expect([exitCode, profile.attributes]).toEqual([1, { signal: 'SIGTERM' }]);
  });

  // A child has only a moment to answer, which a stall of the machine can use up.
  const STALLS = { retry: 2 };

  test('a child that is killed is recorded, even a stuck one, and both die of that signal', STALLS, async () => {
    const busy = app.script("(await import('node:fs')).writeSync(1, 'ready'); for (;;);");
    const { profile, output } = await app.record(
      '--no-sampling',
      app.script(`${SPAWN}
        for (const file of ['stay.js', '${busy}']) {
          const child = spawn('node', [file]);
          await once(child.stdout, 'data');
          console.log(child.kill(), ...(await once(child, 'exit')));
        }`),
    );
    expect(output).toContain('true null SIGTERM\ntrue null SIGTERM\n');
    expect(profile.children).toMatchObject([
      { profile: { ...UP, attributes: { signal: 'SIGTERM' } } },
      { profile: { stuck: { location: { line: 1 } }, attributes: { signal: 'SIGTERM' } } },
    ]);
  });

  test('a child that Windows ends with its parent is recorded', STALLS, async () => {
    const code = `${SPAWN} await once(spawn('node', ['stay.js']).stdout, 'data'); process.exit();`;
    const { profile } = await app.record('--no-sampling', app.script(code));
    expect(childOf(profile)).toMatchObject({ ...UP, attributes: { signal: 'SIGKILL' } });
  });

  test('a child that outlives the command is recorded so far, and runs on', async () => {
    const daemon = app.script(`${DEBUG} import fs from 'node:fs';
      debug.log('up');
      debug.scope('job', () => {});
      setInterval(() => fs.existsSync('stop') && process.exit(fs.writeFileSync('stopped', 'yes')), 20);
      console.log('ready');`);
    const { profile, code } = await app.record(
      '--no-sampling',
      app.script(
        `${SPAWN} await once(spawn('node', ['${daemon}'], { detached: true }).stdout, 'data'); process.exit();`,
      ),
    );
    expect([code, childOf(profile)]).toMatchObject([0, { ...UP, attributes: { stillRunning: true } }]);
    app.write('stop', '');
    await vi.waitUntil(() => app.read('stopped'), 30_000);
  });
});
