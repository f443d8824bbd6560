import { once } from 'node:events';
import { Agent, createServer, get, request as httpRequest } from 'node:http';
import { setTimeout as sleep } from 'node:timers/promises';
import { freePort } from '@splitwatch/test-support/programs';
import { afterAll, beforeAll, expect, onTestFinished, test } from 'vitest';
import { turn } from '../../fixtures/scripted.ts';
import { Debug } from '../../index.ts';

const server = createServer((request, response) => {
  if (request.url === '/cut') return void response.write('half', () => setTimeout(() => response.destroy(), 20));
  if (request.url === '/upload') return void request.resume().on('end', () => response.end());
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
    get(url, { agent }, (response) => response.resume().on('end', resolve).on('error', reject)).on('error', reject),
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

test.each([viaFetch, viaHttp])('a body that is cut off gives an error (%o)', async (call) => {
  const { spans } = await recording().profileOf(() => expect(call(`http://${host}/cut`)).rejects.toThrow());
  expect(spans).toMatchObject([
    { attributes: { status: 200 }, error: { message: expect.stringMatching(/aborted|closed/) } },
  ]);
});

test("each fetch of a loop has its site and its caller's, on a new connection or a kept one", async () => {
  const { spans } = await recording().profileOf(async () => {
    for (const id of [1, 2, 3]) await viaFetch(`http://${host}/users/${id}`);
  });
  const here = { file: import.meta.filename };
  expect(spans.map((span) => [span.location, span.callers?.[0]])).toMatchObject(Array(3).fill([here, here]));
});

test('an upload is timed from its start, and has its site', async () => {
  const { spans } = await recording().profileOf(async () => {
    const upload = httpRequest(`http://${host}/upload`, { method: 'POST' });
    upload.write('first');
    await sleep(100);
    await once(upload.end('last'), 'response');
  });
  expect(spans).toMatchObject([{ name: `POST ${host}/upload`, location: { file: import.meta.filename } }]);
  expect(spans[0]!.duration).toBeGreaterThan(95);
});

test('a request that is refused before its end has its error', async () => {
  const url = `http://127.0.0.1:${await freePort()}/`;
  const { spans } = await recording().profileOf(() => once(httpRequest(url, { method: 'POST' }), 'error'));
  expect(spans).toMatchObject([{ error: { code: 'ECONNREFUSED' } }]);
});

test('a call ends when its body has arrived, even if nobody reads it', async () => {
  const { spans } = await recording().profileOf(async () => {
    const [response] = await once(get(`http://${host}/unread`), 'response');
    onTestFinished(() => response.destroy());
  });
  expect(spans.map((span) => [span.attributes?.status, span.unfinished])).toEqual([[200, undefined]]);
});

test("a presigned URL's signature is hidden", async () => {
  const { spans } = await recording().profileOf(() => viaFetch(`http://${host}/f?X-Amz-Signature=abc&sig=abc`));
  expect(spans[0]!.attributes!.url).toBe(`http://${host}/f?X-Amz-Signature=[redacted]&sig=[redacted]`);
});

test('undoing leaves node:http as it was', () => {
  const { addRequest } = Agent.prototype as any;
  recording().undo();
  expect((Agent.prototype as any).addRequest).toBe(addRequest);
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
