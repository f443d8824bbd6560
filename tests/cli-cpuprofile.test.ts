import { readFileSync } from 'node:fs';
import type { Profiler } from 'node:inspector';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { chromiumPath, INSTALL_CHROMIUM, launchBrowser } from '@splitwatch/test-support/browser';
import { describeWith } from '@splitwatch/test-support/describe-with';
import { createProject, type Project } from '@splitwatch/test-support/installed';
import { sum } from '@splitwatch/test-support/profile-rules';
import { type Profile, parseProfile } from 'splitwatch/formatters';
import { afterAll, beforeAll, expect, onTestFinished, test } from 'vitest';

const spin = (name: string): string =>
  `function ${name}(ms) { for (const end = Date.now() + ms; Date.now() < end; ) for (let i = 0; i < 1e5; i++); }`;

let project: Project;
beforeAll(async () => {
  project = await createProject();
  project.write('node_modules/zipper/index.js', `exports.zip = ${spin('zip')}`);
  project.write(
    'my app.mjs',
    `import { zip } from 'zipper';
    ${spin('hash')}
    async function rest() { await new Promise((done) => setTimeout(done, 200)); }
    hash(Number(process.env.HASH ?? 150));
    zip(100);
    await rest();`,
  );
  project.write(
    'inspect.mjs',
    `import { writeFileSync } from 'node:fs';
    import { Session } from 'node:inspector/promises';
    const session = new Session();
    session.connect();
    await session.post('Profiler.enable');
    await session.post('Profiler.start');
    await import('./my app.mjs');
    writeFileSync('cpu.json', JSON.stringify((await session.post('Profiler.stop')).profile));`,
  );
});
afterAll(() => project?.remove());

const cli = (...args: string[]) => project.node(['node_modules/splitwatch/dist/cli.js', ...args]);
const read = (name: string): string => readFileSync(join(project.folder, name), 'utf8');
const opened = async (name: string): Promise<Profile> =>
  parseProfile((await cli('report', name, '--format', 'json')).stdout);
const rowOf = ({ sampled }: Profile, name: string) => sampled!.functions.find((row) => row.function === name)!;

/** The self time of the nodes with this name, summed straight from the file. */
function timeIn(file: string, name: string): number {
  const { nodes, samples = [], timeDeltas = [], startTime, endTime }: Profiler.Profile = JSON.parse(read(file));
  const ids = nodes.filter(({ callFrame }) => callFrame.functionName === name).map(({ id }) => id);
  const ticks = samples.map((id, index) => ({ id, at: startTime + sum(timeDeltas.slice(0, index + 1)) }));
  ticks.sort((a, b) => a.at - b.at);
  const lengths = ticks.map(({ at }, index) => (ticks[index + 1]?.at ?? Math.max(at, endTime)) - at);
  return sum(lengths.filter((_, index) => ids.includes(ticks[index].id))) / 1000;
}

test.each([
  ['--cpu-prof', ['--cpu-prof', '--cpu-prof-name=cpu.json', 'my app.mjs']],
  ['the inspector', ['inspect.mjs']],
])('report opens the file of %s, with the times of its samples', async (_, args) => {
  await project.node(args);
  const profile = await opened('cpu.json');
  expect(sum(Object.values(profile.sampled!.time))).toBeCloseTo(profile.duration, 3);
  expect(rowOf(profile, 'hash')).toEqual({
    function: 'hash',
    file: join(project.folder, 'my app.mjs'),
    line: 2,
    self: expect.closeTo(timeIn('cpu.json', 'hash'), 3),
    total: expect.any(Number),
  });
  expect(rowOf(profile, 'zip')).toMatchObject({
    package: 'zipper',
    self: expect.closeTo(timeIn('cpu.json', 'zip'), 3),
  });
  expect(profile.sampled!.time).toMatchObject({ blocked: 0, waiting: expect.closeTo(timeIn('cpu.json', '(idle)'), 3) });
  expect(profile.sampled!.time.waiting).toBeGreaterThan(100);
  expect((await cli('report', 'cpu.json')).stdout).toMatch(/hash +my app\.mjs:2/);
});

test('diff compares two of them', async () => {
  for (const HASH of ['100', '2000']) {
    await project.node(['--cpu-prof', `--cpu-prof-name=${HASH}.cpuprofile`, 'my app.mjs'], { env: { HASH } });
  }
  const { code, stdout } = await cli('diff', '100.cpuprofile', '2000.cpuprofile', '--fail-over', '25%');
  expect([code, stdout]).toEqual([1, expect.stringMatching(/hash.*slower/)]);
});

test("splitwatch's own export keeps its times, and the await at which it waited", async () => {
  await cli('run', '-o', 'own.json', 'my app.mjs');
  await cli('report', 'own.json', '-o', 'own.cpuprofile');
  const [own, again] = [parseProfile(read('own.json')), await opened('own.cpuprofile')];
  // The export joins the shortest steps to their neighbours.
  for (const [kind, time] of Object.entries(again.sampled!.time)) {
    expect(Math.abs(time - own.sampled!.time[kind as 'gc']), kind).toBeLessThan(5);
  }
  expect(rowOf(again, 'hash').self).toBeCloseTo(rowOf(own, 'hash').self, -1);
  expect(again.sampled!.functions.map((row) => row.function).join()).not.toMatch(/await in|\(waiting|\(not sampled/);
  expect((await cli('report', 'own.cpuprofile')).stdout).toMatch(/Waiting .* at the await in rest/);
});

test('a broken one fails the command, which names the file and the fault', async () => {
  project.write('bad.cpuprofile', '{"nodes":[],"startTime":0,"endTime":1,"samples":[]}');
  expect(await cli('report', 'bad.cpuprofile')).toMatchObject({
    code: 2,
    stderr: expect.stringMatching(/bad\.cpuprofile.*timeDeltas is missing/),
  });
});

describeWith('Chromium', chromiumPath, INSTALL_CHROMIUM, () => {
  test("report opens a page's profile, and its flame graph draws", async () => {
    const browser = await launchBrowser();
    onTestFinished(() => browser.close());
    const page = await browser.newPage();
    await page.goto(pathToFileURL(project.write('shop.html', `<script>\n${spin('layOut')}</script>`)).href);
    const devTools = await page.context().newCDPSession(page);
    await devTools.send('Profiler.enable');
    await devTools.send('Profiler.start');
    await page.evaluate('layOut(200)');
    project.write('page.cpuprofile', JSON.stringify((await devTools.send('Profiler.stop')).profile));

    expect(rowOf(await opened('page.cpuprofile'), 'layOut')).toMatchObject({
      file: join(project.folder, 'shop.html'),
      line: 2,
      self: expect.closeTo(timeIn('page.cpuprofile', 'layOut'), 3),
    });
    await cli('report', 'page.cpuprofile', '-o', 'page.html');
    await page.goto(pathToFileURL(join(project.folder, 'page.html')).href);
    await page.locator('.sw-flame').getByText('layOut').first().waitFor();
  });
});
