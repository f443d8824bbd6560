import { once } from 'node:events';
import { createServer } from 'node:http';
import { createRequire } from 'node:module';
import type { AddressInfo } from 'node:net';
import { createProject } from '@splitwatch/test-support/installed';
import axios from 'axios';
import got from 'got';
import { Debug } from 'splitwatch';
import { Agent, request, WebSocket } from 'undici';
import { afterAll, beforeAll, expect, onTestFinished, test } from 'vitest';
import { WebSocketServer, WebSocket as Ws } from 'ws';
import { debug, marked, outline, profileOf } from './support/profiles.ts';

const server = createServer((_, response) => setTimeout(() => response.end('{}'), 20));
const sockets = new WebSocketServer({ server });
let host: string;
beforeAll(async () => {
  await once(server.listen(0, '127.0.0.1'), 'listening');
  host = `127.0.0.1:${(server.address() as AddressInfo).port}`;
});
afterAll(() => {
  sockets.close();
  server.close().closeAllConnections();
});

test.each([
  ['axios', false, (url: string) => axios.get(url, { proxy: false })],
  ['undici', false, async (url: string) => (await request(url)).body.json()],
  ['got', true, (url: string) => got(url).json()],
])("%s's calls have their time and the app's line (with sampling: %s)", async (_, sampling, call) => {
  const using = new Debug({ sampling });
  onTestFinished(using.recordOutgoing());
  onTestFinished(() => void using.configure({ sampling: false }));
  const { spans } = await profileOf(async () => {
    for (const id of [1, 2]) await call(`http://${host}/users/${id}`); // call
  }, using);
  expect(spans).toMatchObject(Array(2).fill({ name: `GET ${host}/users/:id`, attributes: { status: 200 } }));
  for (const { duration, location, callers = [] } of spans) {
    expect(duration).toBeGreaterThan(18);
    expect([location, ...callers]).toContainEqual(expect.objectContaining(marked(import.meta.filename, 'call')));
  }
});

test.each([['ws', Ws], ['undici', WebSocket], ...(globalThis.WebSocket ? [['Node', globalThis.WebSocket]] : [])] as [
  string,
  any,
][])("the span of %s's WebSocket is its handshake", async (_, Socket) => {
  onTestFinished(debug.recordOutgoing());
  const profile = await profileOf(async () => {
    const socket = new Socket(`ws://${host}/feed`);
    onTestFinished(() => socket.close());
    await once(socket, 'open');
  });
  expect([outline(profile), profile.spans[0]!.attributes!.status]).toEqual([[`GET ${host}/feed`], 101]);
});

test("calls that wait in undici's pool land in their own scopes", async () => {
  onTestFinished(debug.recordOutgoing());
  const dispatcher = new Agent({ connections: 1 });
  onTestFinished(() => dispatcher.close());
  const paths = [...'abcd'];
  const profiles = await Promise.all(
    paths.map((path) => profileOf(async () => (await request(`http://${host}/${path}`, { dispatcher })).body.json())),
  );
  expect(profiles.map(outline)).toEqual(paths.map((path) => [`GET ${host}/${path}`]));
});

test('undici prints its NODE_DEBUG lines while its calls are recorded', async () => {
  const project = await createProject();
  onTestFinished(() => project.remove());
  const program = `
    const debug = new (require('splitwatch').Debug)();
    debug.recordOutgoing();
    require(${JSON.stringify(createRequire(import.meta.url).resolve('undici'))})
      .request('http://${host}/a')
      .then(({ body }) => body.json())
      .then(() => console.log(debug.getProfile().spans[0].attributes.status));`;
  const { stdout, stderr } = await project.node(['-e', program], { env: { NODE_DEBUG: 'undici' } });
  expect(stdout).toBe('200\n');
  expect(stderr).toMatch(/connecting to.*sending request.*received response/s);
});
