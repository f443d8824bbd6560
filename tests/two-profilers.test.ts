import { cpSync } from 'node:fs';
import { join } from 'node:path';
import { hasRelease, releasedPackage } from '@splitwatch/test-support/built';
import { describeWith } from '@splitwatch/test-support/describe-with';
import { createProject, type Project } from '@splitwatch/test-support/installed';
import { runIn } from '@splitwatch/test-support/run-command';
import { tempDir } from '@splitwatch/test-support/temp';
import { afterAll, beforeAll, expect, test } from 'vitest';

const RELEASE = 'cf772e7';

let project: Project;
const { script, record } = runIn(() => project);

/** An app that mounts the profiler of one copy, and prints how many toolbars its page got and whether its viewer has it. */
const appWith = (copy: string) =>
  script(`import express from 'express'; import { profiler } from '${copy}/http';
    const server = express().use(profiler({ access: 'local' }))
      .get('/page/:id', (_, response) => response.send('<html><body>page</body></html>'))
      .listen(0, '127.0.0.1', async () => {
        const get = (path) => fetch('http://127.0.0.1:' + server.address().port + path, { headers: { accept: 'text/html' } });
        const page = await get('/page/one');
        const toolbars = (await page.text()).match(/toolbar\\.js/g).length;
        const stored = await get('/_splitwatch/profiles/' + page.headers.get('x-splitwatch-id') + '.json');
        console.log(toolbars, stored.status);
        server.close(); server.closeAllConnections();
      });`);

describeWith(`the HTTP profiler beside that of ${RELEASE}`, hasRelease(RELEASE), 'git fetch --unshallow', () => {
  beforeAll(async () => {
    const [created, released] = await Promise.all([createProject(), releasedPackage(RELEASE)]);
    project = created;
    cpSync(released, join(project.folder, 'node_modules/released'), { recursive: true });
    project.link(['express']);
  });
  afterAll(() => project?.remove());

  test.each([
    ['splitwatch', 'released'],
    ['released', 'splitwatch'],
  ])("%s's register gives way to the app's own profiler from %s", async (front, own) => {
    const env = { SPLITWATCH_DIR: tempDir() };
    const { stdout } = await project.node(['--import', `${front}/register`, appWith(own)], { env });
    expect(stdout).toBe('1 200\n');
  });

  test('run counts the requests of an app that has the older profiler', async () => {
    const { stdout, profile } = await record(appWith('released'));
    expect(stdout).toBe('1 200\n');
    expect(profile.routes).toContainEqual(expect.objectContaining({ route: 'GET /page/:id', count: 1 }));
  });
});
