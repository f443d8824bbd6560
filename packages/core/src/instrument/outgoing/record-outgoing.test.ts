import { once } from 'node:events';
import { Agent, createServer, get } from 'node:http';
import { freePort } from '@splitwatch/test-support/programs';
import { afterAll, beforeAll, expect, onTestFinished, test } from 'vitest';
import { turn } from '../../fixtures/scripted.ts';
import { Debug } from '../../index.ts';

const server = createServer((request, response) => {
  if (request.url === '/moved') response.writeHead(302, { location: '/slow' });
  if (request.url === '/missing') response.statusCode = 404;
  setTimeout(() => response.end('ok'), /slow|moved/.test(request.url!) ? 200 : 0);
});
let host: string;
beforeAll(async () => {
  await once(server.listen(0, '127.0.0.1'), 'listening');
  host = `127.0.0.1:${(server.address() as any).port}`;
});
afterAll(() => void server.close());

const viaFetch = async (url: string) => (await fetch(url)).text();
const viaHttp = (url: string, agent?: Agent) =>
  new Promise((resolve, reject) =>
    get(url, { agent }, (response) => response.resume().on('end', resolve)).on('error', reject),
  );

function recording() {
  const debug = new Debug();
  const undo = debug.recordOutgoing();
  onTestFinished(undo);
  const profileOf = (work: () => Promise<unknown>) =>
    debug.scope('job', async () => {
      await work();
      await turn();
      return debug.getProfile();
    });
  return { debug, undo, profileOf };
}

test.each([viaFetch, viaHttp])('a call is a span with its URL and status, until undone (%o)', async (call) => {
  const { debug, undo, profileOf } = recording();
  const again = debug.recordOutgoing();
  const { spans } = await profileOf(async () => {
    await debug.measure('load', () => call(`http://${host}/users/17?token=abc&page=2`));
    again();
    await call(`http://${host}/missing`);
    undo();
    await call(`http://${host}/unseen`);
  });
  expect(spans).toMatchObject([
    { name: 'load' },
    {
      ...{ parent: 1, group: 'http', name: `GET ${host}/users/:id` },
      attributes: { method: 'GET', url: `http://${host}/users/17?token=[redacted]&page=2`, status: 200 },
    },
    { parent: null, attributes: { status: 404 } },
  ]);
  expect(spans.filter((span) => span.unfinished || span.error)).toEqual([]);
});

test.each([viaFetch, viaHttp])('a refused call has its error, and still fails (%o)', async (call) => {
  const url = `http://127.0.0.1:${await freePort()}/`;
  const { spans } = await recording().profileOf(() => expect(call(url)).rejects.toThrow());
  expect(spans).toMatchObject([{ error: { code: 'ECONNREFUSED' } }]);
});

test('calls that queue for one socket land in their own scopes', async () => {
  const { profileOf } = recording();
  const agent = new Agent({ keepAlive: true, maxSockets: 1 });
  onTestFinished(() => agent.destroy());
  const paths = ['a', 'b', 'c'];
  const profiles = await Promise.all(paths.map((path) => profileOf(() => viaHttp(`http://${host}/${path}`, agent))));
  expect(profiles.map(({ spans }) => spans.map((span) => span.name))).toEqual(
    paths.map((path) => [`GET ${host}/${path}`]),
  );
});

test('calls in a row are a finding that names their place; together, or by a redirect, they are not', async () => {
  const { profileOf } = recording();
  const slow = () => viaFetch(`http://${host}/slow`);
  await slow();
  expect((await profileOf(() => slow().then(slow))).findings).toMatchObject([
    { kind: 'sequential-calls', location: { file: import.meta.filename } },
  ]);
  expect((await profileOf(() => Promise.all([slow(), slow()]))).findings).toEqual([]);
  expect(await profileOf(() => viaFetch(`http://${host}/moved`))).toMatchObject({ spans: { length: 2 }, findings: [] });
});
