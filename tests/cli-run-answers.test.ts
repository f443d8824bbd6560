// What the report of `splitwatch run` leads with: errors, causes, and their lines of source.
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { createProject, type Project, tsc } from '@splitwatch/test-support/installed';
import { tempDir } from '@splitwatch/test-support/temp';
import { type Profile, parseProfile } from 'splitwatch/formatters';
import { afterAll, beforeAll, describe, expect, test } from 'vitest';

const CLI = 'node_modules/splitwatch/dist/cli.js';

let project: Project;
beforeAll(async () => {
  project = await createProject();
  project.link(['tsx', 'express']);
});
afterAll(() => project?.remove());

async function record(...args: string[]): Promise<{ profile: Profile; json: string; report: string; lead: string }> {
  const output = join(tempDir(), 'profile.json');
  await project.node([CLI, 'run', '-o', output, ...args]);
  const json = readFileSync(output, 'utf8');
  const { stdout: report } = await project.node([CLI, 'report', output]);
  return {
    profile: parseProfile(json),
    json,
    report,
    lead: /^What to fix first .*?\n(.*?)\n\n/ms.exec(report)?.[1] ?? '',
  };
}

describe('a program that waits and then crashes', () => {
  const crashing = () =>
    project.write(
      'crash.js',
      `const sleep = (ms) => new Promise((done) => setTimeout(done, ms));
      async function main() {
        await sleep(800, { password: 'hunter2' });
        JSON.parse('{').shown;
      }
      main();`,
    );

  test('has its error first and then its await, each with its line, redacted', async () => {
    const { lead, json } = await record(crashing());
    expect(lead).toMatch(
      /^✗ {2}SyntaxError.*at main crash\.js:4\n +│ JSON\.parse\('\{'\)\.shown;\n1\. Waiting at an await in main/s,
    );
    expect(lead).toContain("│ await sleep(800, { password: '[redacted]' });");
    expect(json).not.toContain('hunter2');
  });

  test('has no source with --no-source-lines', async () => {
    const { lead, json } = await record('--no-source-lines', crashing());
    expect(lead).toContain('at main crash.js:4');
    expect(json).not.toMatch(/"text"|shown|sleep\(/);
  });
});

test("a server's report leads with the line that took most of all requests' time, though it is no finding", async () => {
  const { lead, profile } = await record(
    project.write(
      'server.js',
      `import express from 'express';
      const app = express();
      app.get('/slow', async (request, response) => {
        await new Promise((done) => setTimeout(done, 700));
        response.end();
      });
      app.get('/block', (request, response) => {
        for (const end = Date.now() + 250; Date.now() < end; );
        response.end();
      });
      app.get('/users/:id', (request) => { throw new Error('No user ' + request.params.id); });
      app.get('/missing', () => { throw Object.assign(new Error('Not here'), { status: 404 }); });
      const server = app.listen(0, '127.0.0.1', async () => {
        for (const path of ['slow', 'slow', 'block', 'users/ada', 'users/bob', 'missing']) {
          await (await fetch('http://127.0.0.1:' + server.address().port + '/' + path)).text();
        }
        process.exit();
      });`,
    ),
  );
  expect(lead).toMatch(
    /^✗ {2}Error: No user ada · thrown\n +In 2 requests to GET \/users\/:id\n +at server\.js:11\n.*\n1\. Waiting at an await.*\n +In 2 requests to GET \/slow\n +at server\.js:4\n +│ await new/,
  );
  expect(profile.routes!.find(({ route }) => route === 'GET /block')!.findings).toHaveLength(1);
});

test("a worker's slow function and a child's crash lead their parent's report", async () => {
  project.write('work.js', 'function spin() { for (const end = Date.now() + 900; Date.now() < end; ); }\nspin();');
  project.write('fail.js', "\nthrow new RangeError('Too far');");
  const { lead } = await record(
    project.write(
      'parent.js',
      `import { fork } from 'node:child_process';
      import { Worker } from 'node:worker_threads';
      new Worker('./work.js');
      fork('fail.js');`,
    ),
  );
  expect(lead).toMatch(
    /^✗ {2}RangeError: Too far.*\n +In process fail\.js .*\n +at fail\.js:2\n.*\n1\. Running in spin.*\n(.*\n)? +In worker work\.js/,
  );
});

test('the report of a long import is about two screens, and --max-rows all gives the rest', async () => {
  const job = project.write(
    'import.js',
    `import { Debug } from 'splitwatch';
    const debug = Debug.getInstance();
    for (let row = 0; row < 300; row++) {
      await debug.scope('file ' + (row % 40), () => debug.measure('step ' + row, async () => debug.log('row', 1, { row })));
    }`,
  );
  const { stderr } = await project.node([CLI, 'run', job]);
  expect(stderr.split('\n').length).toBeLessThanOrEqual(103);
  expect(stderr).toMatch(/add --max-rows all.*\n$/);
  expect((await project.node([CLI, 'run', '--max-rows', 'all', job])).stderr.match(/^ +row: \d+/gm)).toHaveLength(300);
});

describe('--lines', () => {
  const hot = (
    type: string,
  ) => `${type && 'interface Unused {\n  gone: true;\n}\n'}const mix = (sum${type}) => (sum * 31 + 7) % 1000003;
    function work(n${type}) {
      let sum = 1;
      for (let round = 0; round < 100; round++) {
        for (let i = 0; i < n; i++) sum = (sum * 31 + i) % 1000003;
        for (let i = 0; i < 3 * n; i++) sum = (sum * 31 + i) % 1000003;
        for (let i = 0; i < 6 * n; i++) sum = (sum * 31 + i) % 1000003;
        for (let i = 0; i < n; i++) sum = mix(sum);
      }
      return sum;
    }
    console.log(work(100000));`;
  const workOf = ({ sampled }: Profile) => sampled!.functions.find((row) => row.function === 'work')!;

  test("divides a function's own time among its lines, and leaves a callee's to it", async () => {
    const { profile, lead, report } = await record('--lines', project.write('hot.js', hot('')));
    const { lines, self } = workOf(profile);
    expect(lines!.slice(0, 2).map(({ line }) => line)).toEqual([7, 6]);
    expect(lines!.filter(({ line }) => line < 2 || line > 11)).toEqual([]);
    expect(lines!.reduce((sum, line) => sum + line.self, 0)).toBeCloseTo(self, 1);
    expect(lead).toMatch(/at work hot\.js:7\n +│ for \(let i = 0; i < 6 \* n/);
    expect(report).toMatch(/Hottest lines.*ran at another speed/s);
  });

  test('gives the lines of TypeScript that tsc compiled, and says why it cannot under tsx', async () => {
    const source = project.write('typed.ts', hot(': number'));
    await project.node([tsc, source, '--sourceMap', '--outDir', 'out', '--noCheck', '--target', 'es2022']);
    expect(workOf((await record('--lines', 'out/typed.js')).profile).lines![0]).toMatchObject({
      line: 10,
      text: expect.stringContaining('6 * n'),
    });
    const { profile } = await record('--lines', '--import', 'tsx', source);
    expect(workOf(profile).lines).toBeUndefined();
    expect(profile.problems).toMatchObject([{ kind: 'no-lines' }]);
  });

  test('needs samples', async () => {
    const { code, stderr } = await project.node([CLI, 'run', '--lines', '--no-sampling', project.write('a.js', '')]);
    expect([code, stderr]).toEqual([2, expect.stringContaining('--lines needs samples')]);
  });
});
