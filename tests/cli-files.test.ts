import fs from 'node:fs';
import { join } from 'node:path';
import { gzipSync } from 'node:zlib';
import { chromiumPath, INSTALL_CHROMIUM, launchBrowser } from '@splitwatch/test-support/browser';
import { type ChildOptions, type Finished, repoRoot, start } from '@splitwatch/test-support/child';
import { describeWith } from '@splitwatch/test-support/describe-with';
import { createProject, type Project } from '@splitwatch/test-support/installed';
import { Debug } from 'splitwatch';
import { afterAll, beforeAll, describe, expect, onTestFinished, test, vi } from 'vitest';
import { sampledProfile } from '../packages/formatters/src/fixtures/sampled.ts';

const CLI = 'node_modules/splitwatch/dist/cli.js';

function profileText(milliseconds: number, name = 'load'): string {
  let now = 0;
  const debug = new Debug({ clock: () => now });
  for (let run = 0; run < 5; run++) debug.measure(name, () => (now += milliseconds));
  return JSON.stringify(debug.getProfile());
}

const line = (msg: string, parts: object = {}): string =>
  `${JSON.stringify({ time: '2026-03-17T10:00:00.000Z', level: 'info', source: 'shop', category: 'cart', msg, ...parts })}\n`;
const LOG = [
  line('added', { user: { name: 'Ada' } }),
  line('slow', { time: '2026-03-17T11:00:00.000Z', level: 'warning', category: 'db' }),
  line('<b>failed</b>', { time: '2026-03-18T00:00:00.000Z', level: 'error', source: 'mail' }),
].join('');

let project: Project;
beforeAll(async () => {
  project = await createProject();
  project.write('before.json', profileText(100));
  project.write('after.json', profileText(120));
  project.write('quick.json', JSON.stringify(sampledProfile([['render', 100]])));
  project.write('slow.json', JSON.stringify(sampledProfile([['render', 400]])));
  project.write('app.log', LOG);
  project.write('php.log', '03/04/04 23:59:01\tLOGGER_INFO\tstarted\tboot\r\n');
});
afterAll(() => project?.remove());

const cli = (args: string, options?: ChildOptions): Promise<Finished> =>
  project.node([CLI, ...args.split(' ').filter(Boolean)], options);
const at = (name: string): string => join(project.folder, name);
const read = (name: string): string => fs.readFileSync(at(name), 'utf8');
const messages = (json: string): string[] => (json.match(/.+/g) ?? []).map((text) => JSON.parse(text).msg);

function launch(args: string): ReturnType<typeof start> {
  const started = start(process.execPath, [CLI, ...args.split(' ')], { cwd: project.folder });
  onTestFinished(() => void started.child.kill('SIGKILL'));
  return started;
}

describe('the command', () => {
  test('gives its version', async () => {
    expect(await cli('--version')).toMatchObject({
      code: 0,
      stdout: `${JSON.parse(read('node_modules/splitwatch/package.json')).version}\n`,
    });
  });

  test.each(['run', 'report', 'diff', 'logs'])('has help for %s, and the manual has each option', async (name) => {
    expect((await cli('--help')).stdout).toContain(`\n  ${name} `);
    const { code, stdout } = await cli(`${name} --help`);
    expect([code, stdout.split(' [')[0]]).toEqual([0, `Usage: splitwatch ${name}`]);
    const manual = fs.readFileSync(join(repoRoot, 'docs/command-line.md'), 'utf8');
    expect(stdout.match(/(?<=^ {2}.{4})--[\w-]+/gm)!.filter((flag) => !manual.includes(flag))).toEqual([]);
  });

  test.each([
    ['', 'Usage: splitwatch COMMAND'],
    ['repot', 'unknown command "repot"'],
    ['report before.json --fromat html', 'unknown option --fromat'],
    ['report before.json --format pdf', '--format accepts text, html, json, markdown, trace, cpuprofile; got "pdf"'],
    ['report before.json -o before.cpuprofile', 'recorded without sampling'],
    ['report before.json -o --format', '--output needs a value'],
    ['report before.json after.json', 'takes one profile'],
    ['report missing.json', 'missing.json: no such file or directory'],
    ['report node_modules', 'node_modules: it is a folder'],
    ['report app.log', 'app.log: Not a valid profile'],
    ['diff before.json', 'takes two profiles'],
    ['diff - -', 'only once'],
    ['diff before.json after.json --fail-over lots', '--fail-over accepts a percentage'],
    ['logs app.log missing.log', 'missing.log: no such file or directory'],
    ['logs node_modules', 'is a folder'],
    ['logs package.json --format html', 'package.json is not a log'],
    ['logs php.log', 'Set --date-order to'],
    ['logs app.log --level loud', '--level accepts a level (debug, '],
    ['logs app.log --since 2026-02-30', '--since accepts a time'],
    ['logs app.log --since 1h --until 2h', 'must be earlier'],
    ['logs app.log --time-zone Mars', "--time-zone accepts 'UTC'"],
    ['logs app.log --define-level info=3', '--define-level: "info" must be a new name'],
    ['logs app.log --strict=no', 'takes no value'],
    ['logs app.log -r -o app.log.1', 'names a rotated file'],
  ])('refuses "%s" in plain words', async (args, words) => {
    const { code, stdout, stderr } = await cli(args, { input: '' });
    expect({ code, stdout, stderr }).toEqual({ code: 2, stdout: '', stderr: expect.stringContaining(words) });
    expect(stderr).not.toMatch(/^\s+at /m);
  });

  test('never overwrites an input, under any name', async () => {
    fs.linkSync(at('app.log'), at('hard.log'));
    const shell = (args: string) =>
      start('sh', ['-c', `"$0" ${CLI} ${args}`, process.execPath], { cwd: project.folder });
    for (const args of [
      'logs app.log -o hard.log',
      'logs app.log >> app.log',
      'logs - -o app.log < app.log',
      'report before.json -o ./before.json',
      'diff before.json after.json -o after.json',
    ]) {
      expect(await shell(args).finished).toMatchObject({ code: 2, stderr: expect.stringContaining('would overwrite') });
    }
    expect(read('app.log')).toBe(LOG);
  });

  test('leaves an older output alone when the input is bad', async () => {
    project.write('kept.html', 'older');
    expect((await cli('logs package.json -o kept.html')).code).toBe(2);
    expect((await cli('report app.log -o kept.html')).code).toBe(2);
    expect(read('kept.html')).toBe('older');
  });

  test('ends quietly when its reader has gone', async () => {
    project.write('long.log', LOG.repeat(20_000));
    const { child, finished } = launch('logs long.log --follow');
    child.stdout.once('data', () => child.stdout.destroy());
    expect(await finished).toMatchObject({ code: 0, stderr: '' });
  });

  test.runIf(fs.existsSync('/dev/full'))('reports a full disk', async () => {
    const stderr = 'splitwatch: cannot write /dev/full: no space left on device\n';
    expect(await cli('logs app.log -o /dev/full')).toMatchObject({ code: 2, stderr });
  });
});

describe('report', () => {
  test('writes a .cpuprofile, by its extension', async () => {
    expect(await cli('report quick.json -o quick.cpuprofile')).toMatchObject({ code: 0, stderr: '' });
    expect(JSON.parse(read('quick.cpuprofile')).nodes.at(-1)).toMatchObject({
      callFrame: { functionName: 'render' },
      hitCount: 100,
    });
  });

  test.each([
    ['text', 'a.txt', /load +500 ms/],
    ['html', 'a.HTML', /^<!doctype html>/],
    ['json', 'a.json', /"total": 500/],
    ['markdown', 'a.md', /^## root/],
    ['trace', 'a.trace.json', /"traceEvents"/],
  ])('gives %s, by --format or for the name %s', async (format, name, expected) => {
    const { stdout } = await cli(`report - --format ${format}`, { input: read('before.json') });
    expect(stdout).toMatch(expected);
    expect(await cli(`report before.json -o ${name}`)).toMatchObject({ code: 0, stdout: '' });
    expect(read(name)).toBe(stdout);
  });

  test('refuses a file past the limit', async () => {
    fs.truncateSync(project.write('huge.json', '{'), 300 * 2 ** 20);
    expect((await cli('report huge.json')).stderr).toContain('the limit is 256 MiB');
  });
});

describe('diff', () => {
  test('fails over a slower function, and warns when only one side was sampled', async () => {
    expect(await cli('diff quick.json slow.json --fail-over 10%')).toMatchObject({
      code: 1,
      stdout: expect.stringMatching(/render.*slower/),
    });
    expect((await cli('diff before.json slow.json -o diff.md')).stderr).toContain('Only the later profile was sampled');
  });

  test.each([
    ['before.json after.json', 0],
    ['before.json after.json --fail-over 10%', 1],
    ['before.json after.json --fail-over 0 --format markdown', 1],
    ['before.json after.json --fail-over 20%', 0],
    ['after.json - --fail-over 10%', 0],
  ])('%s exits with %i', async (args, code) => {
    const finished = await cli(`diff ${args}`, { input: read('before.json') });
    expect(finished).toMatchObject({ code, stdout: expect.stringContaining('load') });
  });

  test('says when there was nothing to check', async () => {
    const { stdout, stderr } = await cli('diff before.json - --fail-over 5 -f json', {
      input: profileText(1, 'other'),
    });
    expect(JSON.parse(stdout).timers).toMatchObject([{ status: 'added' }, { status: 'removed' }]);
    expect(stderr).toContain('no timer in common');
  });
});

describe('logs', () => {
  test('prints text, in colour only on request', async () => {
    expect((await cli('logs app.log --time-zone Europe/Oslo')).stdout).toContain(
      "2026-03-17 11:00:00.000+01:00 INFO    [shop/cart] added user={ name: 'Ada' }\n",
    );
    expect((await cli('logs app.log', { env: { NO_COLOR: undefined, FORCE_COLOR: '1' } })).stdout).toContain(
      '\x1b[31m',
    );
  });

  test.each([
    ['--level WARN', ['slow', '<b>failed</b>']],
    ['--only-level info --only-level err', ['added', '<b>failed</b>']],
    ['--source shop --category db', ['slow']],
    ['--since 2026-03-17T11:00 --until 2026-03-18', ['slow']],
    ['--until 2026-03-17T11:30 --time-zone Europe/Oslo', ['added']],
    ['--grep ada --grep SLOW', ['added', 'slow']],
    ['--grep .*', []],
  ])('%s', async (args, expected) => {
    expect(messages((await cli(`logs app.log -f json ${args}`)).stdout)).toEqual(expected);
  });

  test('--since takes an age', async () => {
    const input = [90, 30].map((age) => line(`${age}`, { time: new Date(Date.now() - age * 60_000) })).join('');
    expect(messages((await cli('logs -f json --since 1h', { input })).stdout)).toEqual(['30']);
  });

  test.each(['json', 'tsv', 'unix', 'trace', 'xlog'])('reads back its own %s', async (format) => {
    const { stdout: input } = await cli(`logs app.log -f ${format}`);
    expect(messages((await cli('logs -f json', { input })).stdout)).toEqual(messages(LOG));
  });

  test('reads rotated and packed files in order, with stdin in its place', async () => {
    project.write('r.log', line('3'));
    project.write('r.log.2', line('2'));
    fs.writeFileSync(at('r.log.10.gz'), gzipSync(line('1')));
    expect(messages((await cli('logs r.log --rotated -f json')).stdout)).toEqual(['1', '2', '3']);
    const { stdout } = await cli('logs r.log r.log.10.gz r.log.2 - -f json', { input: line('4') });
    expect(messages(stdout)).toEqual(['1', '2', '3', '4']);
  });

  test('reads an old PHP log once it has the date order', async () => {
    expect((await cli('logs php.log --date-order dmy')).stdout).toBe(
      '2004-04-03 23:59:01.000Z INFO    [boot] started\n',
    );
  });

  test('reports a torn line by number and reads on', async () => {
    const input = `${line('a')}{"time":"20\n${line('b')}`;
    const { code, stdout, stderr } = await cli('logs - -f json', { input });
    expect([code, messages(stdout)]).toEqual([0, ['a', 'b']]);
    expect(stderr).toMatch(/^splitwatch: \(stdin\):2: /);
    expect((await cli('logs - --strict', { input })).code).toBe(1);
  });

  test('says what a filter hid that is no entry, and which level it does not know', async () => {
    const input = 'Mar 17 03:58:42 [Loud] [shop] added\nTypeError: no x\n    at server.js:10:9\n';
    const { code, stdout, stderr } = await cli('logs -l error', { input });
    expect([code, stdout]).toEqual([0, '']);
    expect(stderr).toMatch(/"loud" is unknown.* --define-level\n.*the filter hid 2 lines of plain text/);
  });

  test.each(['text', 'html', 'trace'])("shows another program's $type as %s", async (format) => {
    const finished = await cli(`logs -f ${format}`, { input: line('odd', { user: { $type: 'Map' } }) });
    expect(finished).toMatchObject({ code: 0, stdout: expect.stringContaining('Map') });
  });

  test('finishes the document when a later file is bad', async () => {
    const finished = await cli('logs app.log package.json -f xlog');
    expect(finished).toMatchObject({ code: 2, stdout: expect.stringMatching(/added.*<\/xlog:logs>\n$/s) });
  });

  test('saves CSV with a byte-order mark', async () => {
    await cli('logs -o out.csv', { input: line('=1+1, "x"') });
    expect(read('out.csv')).toBe(
      `\ufefftime,level,source,category,message,attributes,location\r\n2026-03-17T10:00:00.000Z,info,shop,cart,"'=1+1, ""x""",,\r\n`,
    );
  });

  test('follows across rotation, and Ctrl-C leaves a whole document', async () => {
    project.write('live.log', line('first'));
    const { child, finished } = launch('logs live.log --follow -o live.xml');
    const shows = (text: string) =>
      vi.waitUntil(() => fs.existsSync(at('live.xml')) && read('live.xml').includes(text), { timeout: 30_000 });
    await shows('first');
    fs.renameSync(at('live.log'), at('live.log.1'));
    project.write('live.log', line('second'));
    await shows('second');
    child.kill('SIGINT');
    expect(await finished).toMatchObject({ signal: 'SIGINT', stderr: '' });
    expect(read('live.xml')).toMatch(/<\/xlog:logs>\n$/);
  });
});

describeWith('the HTML table of logs', chromiumPath, INSTALL_CHROMIUM, () => {
  test('highlights errors, keeps text as text, and filters', async () => {
    const browser = await launchBrowser();
    onTestFinished(() => browser.close());
    const page = await browser.newPage();
    await page.setContent((await cli('logs app.log -f html')).stdout);
    const rows = page.locator('tbody tr:visible');
    const background = (row: number) => rows.nth(row).evaluate((tr) => getComputedStyle(tr).backgroundColor);
    expect(await background(2)).not.toBe(await background(0));
    expect(await rows.nth(2).innerText()).toContain('<b>failed</b>');
    await page.getByLabel('Only errors and warnings').check();
    expect(await rows.count()).toBe(2);
  });
});
