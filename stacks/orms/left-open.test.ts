import { createProject, type Project } from '@splitwatch/test-support/installed';
import { runIn } from '@splitwatch/test-support/run-command';
import { afterAll, beforeAll, expect, test } from 'vitest';
import { urls } from './support/profiles.ts';

// A script that forgets to close its client never ends. Under `splitwatch run`, Ctrl-C says which client that is.

const [postgresql, mysql, redis] = [urls.postgresql, urls.mysql, urls.redis].map((url) => JSON.stringify(url));

let project: Project;
beforeAll(async () => {
  project = await createProject();
  project.link(['pg', 'mysql2', 'ioredis', 'ioredis-oldest', 'redis'], import.meta.dirname);
});
afterAll(() => project?.remove());
const { script, startRecording } = runIn(() => project);

test.each([
  ['pg', 'pg', `await new library.Client(${postgresql}).connect();`],
  ['pg', 'pg', `await new library.Pool({ connectionString: ${postgresql}, idleTimeoutMillis: 0 }).query('SELECT 1');`],
  ['mysql2/promise', 'mysql2', `await library.createPool(${mysql}).query('SELECT 1');`],
  ['ioredis', 'ioredis', `await new library(${redis}).ping();`],
  ['ioredis-oldest', 'ioredis-oldest', `await new library(${redis}).ping();`],
  ['redis', '@redis/client', `await library.createClient({ url: ${redis} }).connect();`],
])('%s is named with the line that opened it (%#)', async (name, maker, code) => {
  const running = startRecording(script(`import library from '${name}';\n${code}\nconsole.log('ready');`));
  await running.printed(/ready/);
  process.kill(-running.pid, 'SIGINT');
  await running.closed;
  const { hung } = running.profile();
  expect(hung?.handles[0]).toMatchObject({ kind: 'socket', count: 1, package: maker, location: { line: 2 } });
  expect(JSON.stringify(hung)).not.toContain('redis-password');
});
