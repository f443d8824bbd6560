import { cpSync, mkdirSync, readdirSync, readFileSync } from 'node:fs';
import { basename, join, relative } from 'node:path';
import { hasRelease, releasedPackage } from '@splitwatch/test-support/built';
import { repoRoot } from '@splitwatch/test-support/child';
import { describeWith } from '@splitwatch/test-support/describe-with';
import { codeBlocks, createProject, type Project, tsc } from '@splitwatch/test-support/installed';
import { transformSync } from 'esbuild';
import { afterAll, beforeAll, describe, expect, test } from 'vitest';

let project: Project;
let released: string;

/** Runs `body` with both copies, of which `first` is loaded and used first. It prints JSON. */
async function withBoth(first: string, body: string) {
  const code = `
    const load = async (name) => ({
      ...(await import(name)), ...(await import(name + '/eventlog')), ...(await import(name + '/http')), ...(await import(name + '/bench')),
    });
    const copies = {};
    for (const name of ${JSON.stringify(first === 'old' ? ['old', 'now'] : ['now', 'old'])}) {
      copies[name] = await load(name === 'old' ? 'released' : 'splitwatch');
      copies[name].debug = copies[name].Debug.getInstance();
    }
    const { old, now } = copies, [first, second] = Object.values(copies);
    const print = (value) => console.log(JSON.stringify(value));
    ${body}`;
  const { stdout, stderr } = await project.node([project.write(`${crypto.randomUUID()}.js`, code)]);
  expect(stderr).toBe('');
  return JSON.parse(stdout);
}

describeWith('beside the earlier build of 0.1.0', hasRelease(), 'git fetch --unshallow', () => {
  beforeAll(async () => {
    [project, released] = await Promise.all([createProject(), releasedPackage()]);
    cpSync(released, join(project.folder, 'node_modules/released'), { recursive: true });
    project.link(['tinybench']);
  });
  afterAll(() => project?.remove());

  describe.each(['old', 'new'])('with the %s copy first', (first) => {
    test('each Debug records alone, in scopes that nest, and every profile says so', async () => {
      const body = `
        const summary = ({ debug }) => (({ timers, problems }) => [timers.map((row) => row.name), problems.map((it) => it.kind)])(debug.getProfile());
        const scoped = await first.debug.scope('outer', () => second.debug.scope('inner', async () => {
          await old.debug.measure('old work', () => now.debug.measure('new work', async () => {}));
          return [summary(old), summary(now)];
        }));
        now.debug.reset();
        print([...scoped, summary(old), summary(now)]);`;
      expect(await withBoth(first, body)).toEqual([
        [['old work'], ['two-versions']],
        [['new work'], ['two-versions']],
        [[], ['two-versions']],
        [[], ['two-versions']],
      ]);
    });

    test('named logs, their context, writers and the exit listener are shared', async () => {
      const body = `
        const listeners = process.listenerCount('exit');
        const early = second.EventLog.getInstance();
        const log = first.EventLog.register('default', 'file:${first}-a.log');
        second.EventLog.register('b', new first.FileWriter({ path: '${first}-b.log' }));
        log.withContext({ user: 'ada' }, () => {
          early.info('early');
          second.EventLog.getInstance().info('found', new Error('with an error'));
          first.EventLog.getInstance('b').info('crossed');
        });
        print([second.EventLog.getInstance() === log, process.listenerCount('exit') - listeners]);
        process.exit();`;
      expect(await withBoth(first, body)).toEqual([true, 1]);
      const text = (name: string) => readFileSync(join(project.folder, `${first}-${name}.log`), 'utf8');
      expect(text('a')).toMatch(/early.*ada.*\n.*found.*with an error/);
      expect(text('b')).toMatch(/crossed.*ada/);
    });
  });

  test('one copy alone reports no such problem', async () => {
    const code = "import { Debug } from 'splitwatch'; console.log(Debug.getInstance().getProfile().problems.length);";
    expect((await project.node([project.write('alone.js', code)])).stdout).toBe('0\n');
  });

  test("the release's middleware and benchmarks work with a new Debug", async () => {
    const body = `
      const { createServer } = await import('node:http');
      const middleware = old.profiler({ access: 'local', debug: now.debug });
      const server = createServer((request, response) => middleware(request, response, () => {
        now.debug.measure('render', () => now.debug.log('hello'));
        response.setHeader('Content-Type', 'text/html');
        response.end('<html><body>page</body></html>');
      })).listen(0, '127.0.0.1');
      await new Promise((resolve) => server.on('listening', resolve));
      const origin = 'http://127.0.0.1:' + server.address().port;
      const page = await fetch(origin + '/?a=1');
      const html = await page.text();
      const profile = await (await fetch(origin + '/_splitwatch/profiles/' + page.headers.get('x-splitwatch-id') + '.json')).json();
      server.close();
      server.closeAllConnections();
      const bench = await old.runBench({ one: () => now.debug.measure('step', () => {}) }, { debug: now.debug, time: 5, warmupTime: 1 });
      print({ timing: page.headers.get('server-timing'), html, profile, rows: bench.timers.map((row) => row.name) });`;
    expect(await withBoth('old', body)).toMatchObject({
      timing: expect.stringContaining('render'),
      html: expect.stringContaining('<script'),
      profile: { timers: [{ name: 'render' }], messages: [{ message: 'hello' }], attributes: { status: 200 } },
      rows: expect.arrayContaining([expect.stringContaining('step')]),
    });
  });

  test("new middleware refuses the release's Debug at once, and says why", async () => {
    const body = "try { now.profiler({ access: 'local', debug: old.debug }); } catch (error) { print(error.message); }";
    expect(await withBoth('new', body)).toMatch(/another version of splitwatch.*npm ls splitwatch/);
  });

  test("the snippets of the release's docs compile and run unchanged", { timeout: 240_000 }, async () => {
    const pages = ['README.md', ...readdirSync(join(released, 'docs')).map((name) => `docs/${name}`)];
    const snippets = pages
      .filter((page) => page.endsWith('.md'))
      .flatMap((page) =>
        codeBlocks(relative(repoRoot, join(released, page)))
          .filter(({ info }) => /^ts\b/.test(info))
          .map((block) => ({ ...block, name: `${basename(page, '.md')}-${block.line}` })),
      );
    const imports = snippets.flatMap(({ code }) => [...code.matchAll(/from '((?:@[^/']+\/)?[\w-]+)[/']/g)]);
    const peers = new Set(['@opentelemetry/api', 'better-sqlite3', ...imports.map((match) => match[1]!)]);
    for (const name of ['splitwatch', 'tinybench']) peers.delete(name);
    project.link([...peers, '@types/node', ...[...peers].map((name) => `@types/${name}`)]);

    for (const { name, code } of snippets) project.write(`snippets/${name}.ts`, code);
    const compilerOptions = {
      strict: true,
      exactOptionalPropertyTypes: true,
      module: 'nodenext',
      noEmit: true,
      skipLibCheck: true,
      types: ['node'],
    };
    project.write('tsconfig.json', JSON.stringify({ compilerOptions, include: ['snippets'] }));
    expect(await project.node([tsc])).toMatchObject({ code: 0, stdout: '' });

    const runnable = snippets.filter(({ info, code }) => !info.includes('no-run') && !/^declare /m.test(code));
    expect(runnable.length).toBeGreaterThan(30);
    for (const { name, code } of runnable) {
      const file = project.write(`run/${name}.js`, transformSync(code, { loader: 'ts', target: 'node20' }).code);
      const cwd = join(project.folder, 'run', name);
      mkdirSync(cwd);
      const { code: exitCode, stderr } = await project.node([file], { cwd });
      expect(exitCode, `${name}: ${stderr}`).toBe(0);
    }
  });
});
