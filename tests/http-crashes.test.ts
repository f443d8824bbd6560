import { createProject, type Project } from '@splitwatch/test-support/installed';
import { tempDir } from '@splitwatch/test-support/temp';
import { DirectoryStore } from 'splitwatch/http';
import { afterAll, beforeAll, describe, expect, test } from 'vitest';

/** The path of the request is the argument. With MOUNT set, the app has a profiler of its own. */
const SERVER = `import http from 'node:http';
import { setTimeout as sleep } from 'node:timers/promises';
import { DirectoryStore, profiler } from 'splitwatch/http';
const fail = () => { throw new Error('boom'); };
const handlers = {
  '/fine': (_, response) => response.end(),
  '/at-once': fail,
  '/async': async () => { await sleep(1); fail(); },
  '/timer': () => { setTimeout(fail, 1); },
  '/body': (request) => { request.on('end', fail).resume(); },
  '/forgotten': () => { sleep(1).then(fail); },
  '/own-handler': () => { setTimeout(fail, 1); },
  '/own-rejection-handler': () => { sleep(1).then(fail); },
  '/after': (_, response) => { response.end().on('close', () => setTimeout(fail, 1)); },
};
const path = process.argv[2];
if (path === '/own-handler') process.on('uncaughtException', () => setTimeout(() => process.exit(3), 10));
if (path === '/own-rejection-handler') process.on('unhandledRejection', () => process.exit(4));
const { MOUNT } = process.env;
const profile = MOUNT ? profiler({ access: 'local', sampling: true, store: new DirectoryStore({ path: MOUNT }) }) : (_, __, next) => next();
const server = http.createServer((request, response) => profile(request, response, () => handlers[request.url](request, response)));
server.listen(0, '127.0.0.1', async () => {
  for (const each of ['/fine', path]) await fetch('http://127.0.0.1:' + server.address().port + each);
});`;
const PATHS = [...SERVER.matchAll(/^ {2}'(.+)':/gm)].map(([, path]) => path as string).slice(1);

let project: Project;
beforeAll(async () => {
  project = await createProject();
  project.write('server.mjs', SERVER);
});
afterAll(() => project?.remove());

/** The line that threw and the message, without the stack, which a mounted profiler is part of. */
const firstLines = (stderr: string): string => stderr.replace(/^splitwatch: .*\n/gm, '').split(/^ +at /m)[0] as string;

describe.each([
  ['under register', ['--import', 'splitwatch/register'], 'SPLITWATCH_DIR'],
  ['behind a mounted profiler', [], 'MOUNT'],
])('%s', (_, flags, variable) => {
  test.each(PATHS)('a crash in %s is stored, and ends the process as it would have', async (path) => {
    const folder = tempDir();
    const plain = await project.node(['server.mjs', path]);
    const recorded = await project.node([...flags, 'server.mjs', path], { env: { [variable]: folder } });
    expect(plain.code).toBeGreaterThan(0);
    expect(recorded.code).toBe(plain.code);
    // Middleware catches and throws again what `next` throws, and Node quotes the last `throw`.
    if (variable === 'MOUNT' && path === '/at-once') expect(recorded.stderr).toMatch(/^Error: boom\n +at .*fail/m);
    else expect(firstLines(recorded.stderr)).toBe(firstLines(plain.stderr));

    const store = new DirectoryStore({ path: folder });
    const summaries = await store.list();
    const crashes = summaries.filter(({ crashed }) => crashed);
    expect(crashes).toMatchObject([{ url: path }]);
    expect((await store.get(crashes[0]!.id))?.attributes.error).toMatchObject({ message: 'boom' });
    expect(summaries).toContainEqual(expect.objectContaining({ url: '/fine', status: 200 }));
    expect(summaries.some(({ id }) => id === crashes[0]!.follows)).toBe(path === '/after');
  });
});
