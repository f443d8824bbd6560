// A process in which this version and 0.1.0 both sample.
import { cpSync } from 'node:fs';
import { join } from 'node:path';
import { hasRelease, releasedPackage } from '@splitwatch/test-support/built';
import { describeWith } from '@splitwatch/test-support/describe-with';
import { createProject, type Project } from '@splitwatch/test-support/installed';
import { afterAll, beforeAll, describe, expect, test } from 'vitest';

let project: Project;

/** `first` and `second` are Debugs of the two copies. Each job gives the planted functions in its two nested scopes. */
async function run(order: string[], body: string) {
  const code = `
    const debugs = [];
    for (const name of ${JSON.stringify(order)}) debugs.push(new (await import(name)).Debug({ sampling: true }));
    const [first, second] = debugs;
    const spin = () => { for (let worked = 0, last = performance.now(); worked < 60; ) {
      for (let step = 0; step < 2000; step++) Math.sqrt(step);
      const now = performance.now();
      worked += Math.min(now - last, 0.5);
      last = now;
    } };
    const outerWork = () => spin(), innerWork = () => spin();
    const planted = (debug) => {
      const { sampled, problems } = debug.getProfile();
      const names = new Set([...sampled.functions, ...sampled.waits].map((row) => row.function));
      return [...names].filter((name) => /Work$/.test(name)).sort().concat(problems);
    };
    async function awaitWork() { await new Promise((resolve) => setTimeout(resolve, 20)); }
    const job = (debug) => debug.scope('outer', async () => {
      outerWork();
      const inner = debug.scope('inner', () => (innerWork(), planted(debug)));
      await awaitWork();
      return [planted(debug), inner];
    });
    console.log(JSON.stringify(await (async () => { ${body} })()));`;
  const { stdout, stderr } = await project.node([project.write(`${crypto.randomUUID()}.js`, code)]);
  expect(stderr).toBe('');
  return JSON.parse(stdout);
}

const RIGHT = [['awaitWork', 'outerWork'], ['innerWork']];

describeWith('beside the sampler of 0.1.0', hasRelease('cf772e7'), 'git fetch --unshallow', () => {
  beforeAll(async () => {
    project = await createProject();
    const old = join(project.folder, 'node_modules/old');
    cpSync(await releasedPackage('cf772e7'), join(old, 'node_modules/splitwatch'), { recursive: true });
    project.write('node_modules/old/package.json', '{ "type": "module", "main": "index.js" }');
    project.write('node_modules/old/index.js', "export * from 'splitwatch';");
  });
  afterAll(() => project?.remove());

  describe.each([
    ['old', 'splitwatch'],
    ['splitwatch', 'old'],
  ])('loaded in the order %s, %s', (...order) => {
    test('each divides its own scopes', async () => {
      expect(await run(order, 'return Promise.all([job(first), job(second)]);')).toEqual([RIGHT, RIGHT]);
    });

    test('either goes on when the other is switched off, and can be switched on again', async () => {
      const body = `
        const results = [];
        for (const [stops, stays] of [[first, second], [second, first]]) {
          stops.configure({ sampling: false });
          results.push(await job(stays));
          stops.configure({ sampling: true });
        }
        return results;`;
      expect(await run(order, body)).toEqual([RIGHT, RIGHT]);
    });
  });
});
