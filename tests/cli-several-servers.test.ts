import { chromiumPath, INSTALL_CHROMIUM, launchBrowser } from '@splitwatch/test-support/browser';
import { describeWith } from '@splitwatch/test-support/describe-with';
import { createProject, type Project } from '@splitwatch/test-support/installed';
import { runIn } from '@splitwatch/test-support/run-command';
import { startRunning } from '@splitwatch/test-support/running';
import { tempDir } from '@splitwatch/test-support/temp';
import { afterAll, beforeAll, expect, onTestFinished, test } from 'vitest';

const API = `import http from 'node:http';
import { Debug } from 'splitwatch';
const api = http.createServer((request, response) => {
  if (request.url === '/graphql') return response.setHeader('content-type', 'application/json').end('{"errors":[{"message":"No shop"}]}');
  Debug.getInstance().setAttributes({ route: '/:shelf' });
  response.setHeader('content-type', 'text/html').end('<!doctype html><html><body>Books</body></html>');
}).listen(0, '127.0.0.1', () => process.send?.(api.address().port));
process.on('message', () => process.exit());
export default api;`;

/** Its argument says where the API runs. With a second one, it sends two requests and ends. */
const PROXY = `import { fork } from 'node:child_process';
import cluster from 'node:cluster';
import { once } from 'node:events';
import http from 'node:http';
const [where, selfTest] = process.argv.slice(2);
const children = [];
const started = async (child) => children.push(child) && (await once(child, 'message'))[0];
const starts = {
  here: async () => { const api = (await import('./api.js')).default; if (!api.listening) await once(api, 'listening'); return api.address().port; },
  child: () => started(fork('api.js')),
  self: () => started(fork('proxy.js', ['api'])),
  cluster: async () => { cluster.setupPrimary({ exec: 'api.js' }); return (await Promise.all([started(cluster.fork()), started(cluster.fork())]))[0]; },
};
if (where === 'api') await import('./api.js');
else {
  const api = 'http://127.0.0.1:' + await starts[where]();
  const proxy = http.createServer(async (request, response) => {
    if (request.url === '/fetched') return response.end(await (await fetch(api + '/books')).text());
    const options = { method: request.method, agent: false };
    request.pipe(http.request(api + request.url, options, (answer) => answer.pipe(response.writeHead(answer.statusCode, answer.headers))));
  }).listen(0, '127.0.0.1', async () => {
    const origin = 'http://127.0.0.1:' + proxy.address().port;
    if (!selfTest) return console.log('proxy at ' + origin + ';');
    for (const _ of [1, 2]) await (await fetch(origin + '/books')).text();
    await (await fetch(origin + '/graphql', { method: 'POST', body: '{"query":"{ shop }"}' })).text();
    await Promise.all(children.map((child) => (child.send('exit'), once(child, 'exit'))));
    process.exit();
  });
}`;

let project: Project;
const { record } = runIn(() => project);
beforeAll(async () => {
  project = await createProject();
  project.write('package.json', '{"type":"module"}');
  project.write('api.js', API);
  project.write('proxy.js', PROXY);
});
afterAll(() => project?.remove());

test.each([
  ['here', 'proxy.js', 'proxy.js #2'],
  ['self', 'proxy.js', 'proxy.js #2'],
  ['child', 'api.js', 'proxy.js'],
  ['cluster', 'api.js', 'proxy.js'],
])('run gives a proxy and its API rows of their own: %s', async (where, ...servers) => {
  const { profile } = await record('proxy.js', where, 'self-test');
  const rows = profile.routes.map(({ route, count, failed }: any) => [route, [count, failed]]);
  expect(Object.fromEntries(rows)).toEqual(
    Object.fromEntries(
      servers.flatMap((server) => [
        [`GET /:shelf [${server}]`, [2, 0]],
        [`POST /graphql (query { shop }) [${server}]`, [1, 1]],
      ]),
    ),
  );
});

test("one server's rows have no name, and a callee's header is kept only if it is an id", async () => {
  project.write(
    'one.js',
    `import { once } from 'node:events';
    import http from 'node:http';
    const server = http.createServer((request, response) => response.setHeader('X-Splitwatch-Id', request.headers.id).end());
    for (const id of ['an-id', '"><b>../clear']) {
      const url = 'http://127.0.0.1:' + (await once(server.listen(0, '127.0.0.1'), 'listening'), server.address().port);
      await (await fetch(url, { headers: { id } })).text();
      await once((await once(http.get(url, { headers: { id }, agent: false }), 'response'))[0].resume(), 'end');
      await once(server.close(), 'close');
    }`,
  );
  const { profile } = await record('one.js');
  expect(profile.routes).toMatchObject([{ route: 'GET /', count: 4 }]);
  const ids = profile.spans
    .filter(({ call }: any) => call === 'http')
    .map(({ attributes }: any) => attributes.profileId);
  expect(ids).toEqual(['an-id', 'an-id', undefined, undefined]);
});

describeWith('dev', chromiumPath, INSTALL_CHROMIUM, () => {
  async function startProxy(folder: string) {
    const args = ['node_modules/splitwatch/dist/cli.js', 'dev', 'proxy.js', 'child'];
    const running = startRunning(args, project.folder, { SPLITWATCH_DIR: folder });
    onTestFinished(running.stop);
    await running.printed(/proxy at .*;/);
    const origin = /proxy at (.*);/.exec(running.output())![1]!;
    const get = async (path: string) => (await fetch(origin + path)).text();
    const shows = (path: string, text: string) => expect.poll(() => get(path), { timeout: 30_000 }).toContain(text);
    return { origin, get, shows, stop: running.stop };
  }

  test('rows keep their names over a restart, though the ports change', async () => {
    const folder = tempDir();
    for (const isRestarted of [false, true]) {
      const { get, shows, stop } = await startProxy(folder);
      await get('/books');
      for (const server of ['api.js', 'proxy.js']) {
        await shows('/_splitwatch/routes', `>GET /:shelf [${server}]</a></td><td class="number">1<`);
        if (isRestarted) await shows('/_splitwatch/restart', `>GET /:shelf [${server}]<`);
      }
      await shows(
        `/_splitwatch/?label=${encodeURIComponent('GET /:shelf [api.js]')}`,
        isRestarted ? '2 of 4 requests' : '1 of 2 requests',
      );
      await stop();
    }
  });

  test("a call of node:http or fetch links to the callee's profile, also in the toolbar", async () => {
    const { origin, shows } = await startProxy(tempDir());
    const browser = await launchBrowser();
    onTestFinished(() => browser.close());
    const page = await browser.newPage();
    await page.goto(`${origin}/books`);
    await shows('/_splitwatch/', '[api.js]');
    await page.getByRole('button', { name: /^200 / }).click();
    const report = page.frameLocator('iframe[src*=_splitwatch]');
    await report.getByRole('link', { name: 'Called GET /books [api.js]' }).click();
    await report.locator('.sw-attributes').getByText('api.js').waitFor();

    const id = (await fetch(`${origin}/fetched`)).headers.get('x-splitwatch-id');
    await shows(`/_splitwatch/profiles/${id}`, 'Called GET /books');
    await page.goto(`${origin}/_splitwatch/profiles/${id}`);
    await page.getByRole('link', { name: 'profile', exact: true }).click();
    await page.locator('.sw-attributes').getByText('api.js').waitFor();
  });
});
