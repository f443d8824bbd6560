import { readdirSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { CLI, describeOnWindows } from './support/windows-app.ts';

const numbers = (count: number): string[] => Array.from({ length: count }, (_, n) => String(n));

/** A program with a `log` that rotates, and `write(from, to)`, which logs those numbers. */
const logger = (path: string, body: string): string => `import { EventLog, FileWriter } from 'splitwatch/eventlog';
  import fs from 'node:fs'; import { spawn } from 'node:child_process'; import { once } from 'node:events';
  const path = ${JSON.stringify(path)};
  const log = new EventLog();
  log.addRule({ writer: new FileWriter({ path, maxSize: '2KB', buffered: false }) });
  const write = (from, to) => { for (let n = from; n < to; n++) log.info(String(n), { pid: process.pid }); };
  ${body}`;

describeOnWindows([20], (app) => {
  const filesIn = (folder: string): string[] => readdirSync(join(app.project.folder, folder));

  async function run(script: string): Promise<string> {
    const { code, output } = await app.start([script]).ended();
    expect(code, output).toBe(0);
    return output;
  }

  /** The entries of a log and its rotated files, as `splitwatch logs` reads them. */
  async function read(path: string) {
    const { code, output } = await app.start([CLI, 'logs', '--rotated', '--format', 'json', path]).ended();
    expect(code, output).toBe(0);
    return output
      .trim()
      .split('\n')
      .map((line) => JSON.parse(line));
  }

  test('two processes rotate one log, and each line is there once, in order', async () => {
    const path = app.path('shared logs\\app.log');
    const script = app.script(logger(path, 'write(0, 100);'));
    expect(await Promise.all([run(script), run(script)])).toEqual(['', '']);
    const entries = await read(path);
    const pids = [...new Set(entries.map((entry) => entry.pid))];
    const linesOf = (pid: number) => entries.filter((entry) => entry.pid === pid).map(({ msg }) => msg);
    expect(pids.map(linesOf)).toEqual([numbers(100), numbers(100)]);
    expect(filesIn('shared logs').length).toBeGreaterThan(5);
  });

  test('no entry is lost while another program holds the file, so that it cannot be renamed', async () => {
    // Node itself lets others rename its files. Its SQLite opens them as most Windows programs do, and does not.
    const holder = app.script(`import { DatabaseSync } from 'node:sqlite';
      const held = new DatabaseSync('held/app.log', { readOnly: true });
      process.stdin.on('end', () => held.close()).resume();
      console.log('holding');`);
    const body = `write(0, 1);
      const holder = spawn('C:/Program Files/node 22/node.exe', ['${holder}']);
      await once(holder.stdout, 'data');
      write(1, 100);
      console.log('while held:', fs.readdirSync('held').join());
      holder.stdin.end();
      await once(holder, 'exit');
      write(100, 110);`;
    const output = await run(app.script(logger('held\\app.log', body)));
    expect(output).toContain('while held: app.log\n');
    expect(filesIn('held')).toEqual(['app.log', 'app.log.1']);
    expect((await read('held\\app.log')).map(({ msg }) => msg)).toEqual(numbers(110));
  });
});
