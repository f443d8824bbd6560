import { cpSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { DEBUG } from '@splitwatch/test-support/run-command';
import type { Profile } from 'splitwatch/formatters';
import { beforeAll, expect, test } from 'vitest';
import { CLI, describeOnWindows } from './support/windows-app.ts';

const said = ({ messages, children = [] }: Profile): string[] => [
  ...messages.map(({ message }) => message),
  ...children.flatMap(({ profile }) => said(profile)),
];

/** As pnpm and Yarn write them. npm's own end in a jump to a missing label, which Wine's cmd.exe cannot follow. */
const shim = (script: string): string => `@node "%~dp0\\..\\${script}" %*\r\n`;

describeOnWindows([20], (app) => {
  const record = (...args: string[]) => app.record('--no-sampling', ...args);

  beforeAll(() => {
    const modules = join(import.meta.dirname, 'node_modules');
    const { packages } = JSON.parse(readFileSync(join(import.meta.dirname, 'package-lock.json'), 'utf8'));
    for (const name of Object.keys(packages).flatMap(
      (path) => /^node_modules\/(?!npm|node-)(.+)/.exec(path)?.[1] ?? [],
    )) {
      cpSync(join(modules, name), join(app.project.folder, 'node_modules', name), { recursive: true });
    }
    app.write('node_modules/.bin/cross-env.cmd', shim('cross-env\\src\\bin\\cross-env.js'));
    app.write('say.js', `${DEBUG} debug.log(process.argv.slice(2).join('|')); process.exitCode = process.env.CODE;`);
    app.write('options.js', `${DEBUG} debug.log('[' + process.env.NODE_OPTIONS + ']');`);
    app.write('build.cmd', '@node say.js first\r\n@node say.js second\r\n');
    const scripts = {
      set: 'set NODE_OPTIONS=--no-deprecation && node options.js && build.cmd',
      cross: 'cross-env NODE_OPTIONS=--no-deprecation node options.js',
    };
    app.write('package.json', JSON.stringify({ type: 'module', scripts }));
  });

  test('a program in node_modules/.bin gets its arguments as they are, and gives its exit code', async () => {
    app.write('node_modules/.bin/tool.cmd', shim('..\\say.js'));
    app.write('node_modules/.bin/tool', '#!/bin/sh\n');
    app.write('tool.json', '{}');
    const args = ['a b', 'x&y', 'say "hi" & echo no', 'C:\\a b\\', 'é'];
    const { profile, code } = await app.startRecording(['--no-sampling', 'tool', ...args], { CODE: '5' }).ended();
    expect([code, ...said(profile)]).toEqual([5, args.join('|')]);
  });

  test.each(['build.cmd', '.\\build'])('%s runs the batch file', async (word) => {
    expect(said((await record(word)).profile)).toEqual(['first', 'second']);
  });

  test('an argument with a line break, which would end the command, is refused', async () => {
    const { code, output } = await app.start([CLI, 'run', 'build.cmd', 'a\nb']).ended();
    expect([code, output]).toEqual([2, expect.stringMatching(/^splitwatch: .* with a line break\n$/)]);
  });

  test('a .exe file is started as it is', async () => {
    expect(said((await record('C:\\Program Files\\node 20\\node.exe', 'say.js', 'exe')).profile)).toEqual(['exe']);
  });

  test('a .ps1 file goes to PowerShell', async () => {
    // Wine has no PowerShell, so this one only says what it was given.
    app.write('node_modules/.bin/pwsh.cmd', shim('..\\say.js'));
    const { profile } = await record(app.write('job.ps1', 'node say.js'), 'now');
    expect(said(profile)).toEqual([`-NoProfile|-File|${app.path('job.ps1')}|now`]);
  });

  test('an npm script is followed past `set NODE_OPTIONS`, and sees the value that it set', async () => {
    const { profile } = await record('npm', 'run', 'set');
    expect(profile.attributes).toEqual({ command: 'npm run set', exitCode: 0 });
    expect(said(profile)).toEqual(['[--no-deprecation ]', 'first', 'second']);
  });

  test('an npm script is followed through cross-env, which is left out like npm', async () => {
    const { profile } = await record('npm', 'run', 'cross');
    expect([profile.name, ...said(profile)]).toEqual(['options.js', '[--no-deprecation]']);
  });

  test("a program's own commands are followed however they set NODE_OPTIONS", async () => {
    const { profile } = await record(
      app.script(`import { exec, execSync, spawnSync } from 'node:child_process'; import { once } from 'node:events';
        execSync('set "NODE_OPTIONS=--no-warnings" && node options.js');
        await once(exec('set NODE_OPTIONS=&& node options.js'), 'exit');
        spawnSync('node', ['options.js'], { env: { ...process.env, node_options: '--no-deprecation' } });`),
    );
    expect(said(profile)).toEqual(['[--no-warnings]', '[undefined]', '[--no-deprecation]']);
  });
});
