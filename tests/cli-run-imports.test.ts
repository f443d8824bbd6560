import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { HtmlFormatter, MarkdownFormatter, parseProfile } from 'splitwatch/formatters';
import { afterEach, beforeEach, expect, test } from 'vitest';
import { createProject, type Project } from './support/installed.ts';
import { expectRulesToHold, reportOf } from './support/profile-rules.ts';

let project: Project;
beforeEach(async () => {
  project = await createProject();
});
afterEach(() => project.remove());

/** Code that keeps the thread busy for at least so long, however slow the machine is. */
const busy = (ms: number) => `for (const end = performance.now() + ${ms}; performance.now() < end; );`;

function install(name: string, type: string, files: Record<string, string>): void {
  project.write(`node_modules/${name}/package.json`, JSON.stringify({ name, type, main: 'index.js' }));
  for (const [file, text] of Object.entries(files)) project.write(`node_modules/${name}/${file}`, text);
}

async function run(...args: string[]) {
  const command = ['node_modules/splitwatch/dist/cli.js', 'run', '-o', 'profile.json', ...args];
  expect(await project.node(command)).toMatchObject({ code: 0 });
  const profile = parseProfile(readFileSync(join(project.folder, 'profile.json'), 'utf8'));
  expectRulesToHold([profile]);
  const { imports = [], duration } = profile;
  expect(imports.reduce((sum, { self }) => sum + self, 0)).toBeLessThan(duration);
  const rows = Object.fromEntries(
    imports.map((row) => [row.package ?? row.file?.slice(project.folder.length + 1), row]),
  );
  return { profile, rows };
}

test.each([
  ['app.cjs', "require('./config.cjs');", []],
  ['app.mjs', "import './config.cjs';", []],
  ['app.cjs', "require('./config.cjs');", ['--no-sampling']],
])('CommonJS is timed by package, and the app by file: %s, %s %j', async (main, code, flags) => {
  install('@shop/slow', 'commonjs', {
    'index.js': "require('./more.js');",
    'more.js': `${busy(600)} require('small');`,
  });
  install('small', 'commonjs', {
    'index.js': `try { require('./broken.js'); } catch {} ${busy(20)}`,
    'broken.js': 'throw 1;',
  });
  project.write('config.cjs', "require('@shop/slow');");
  project.write(main, code);
  const { profile, rows } = await run(...flags, main);
  const [slow, small, config] = [rows['@shop/slow']!, rows.small!, rows['config.cjs']!];
  expect(rows[main]).toBeUndefined();
  expect(slow.self).toBeGreaterThanOrEqual(600);
  expect(small.self).toBeGreaterThanOrEqual(20);
  expect(slow.total).toBeCloseTo(slow.self + small.total, 1);
  expect(config.total).toBeCloseTo(config.self + slow.total, 1);

  const report = reportOf(profile);
  expect(report).toMatch(/\d\. Loading modules · .* most of all @shop\/slow \d/);
  expect(report).not.toContain('Running in @shop/slow');
  for (const text of [
    report,
    ...[new MarkdownFormatter(), new HtmlFormatter()].map((each) => each.generateOutput(profile)),
  ]) {
    expect(text).toMatch(/Slowest imports.*shop\/slow/s);
  }
});

test('a slow start is named although the program then waits for long, as a server does', async () => {
  install('slow', 'commonjs', { 'index.js': busy(300) });
  project.write('app.cjs', "require('slow'); setTimeout(() => {}, 2500);");
  const { profile } = await run('app.cjs');
  expect(reportOf(profile)).toMatch(/1\. Loading modules · .* most of all slow \d.*Slowest imports/s);
});

test('the samples name the ES module that is slow to run', async () => {
  install('slow', 'module', { 'index.js': `${busy(600)} export default 1;` });
  project.write('app.js', "import 'slow';");
  const { profile } = await run('app.js');
  expect(reportOf(profile)).toMatch(/Loading modules · .* most of all slow \d/);
});

test.each(["import 'large';", "await import('large');"])(
  'compiling is named where Node has a sound hook, and said to be unnamed elsewhere: %s',
  async (code) => {
    const functions = Array.from({ length: 200_000 }, (_, n) => `function f${n}(a) { return [a, ${n}].map(String); }`);
    install('large', 'module', { 'index.js': `export default [${functions.join(',\n')}].length;` });
    project.write('app.js', code);
    const report = reportOf((await run('app.js')).profile);
    const hasHook = process.versions.node.localeCompare('24.12', 'en', { numeric: true }) >= 0;
    expect(report).toMatch(hasHook ? /most of all large \d/ : /compiling ES modules, which samples cannot name/);
  },
);

test("a program's own work is not called loading, even if it runs while its package loads", async () => {
  install('tool', 'commonjs', {
    'index.js': "require('./work.js');",
    'work.js': `(function compile() { ${busy(400)} })();`,
  });
  const { profile } = await run('node_modules/tool/index.js');
  expect(reportOf(profile)).not.toContain('Loading modules ·');
  expect(reportOf(profile)).toMatch(/\d\. Running in compile/);
});
