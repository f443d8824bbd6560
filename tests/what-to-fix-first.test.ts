import { type Browser, chromiumPath, INSTALL_CHROMIUM, launchBrowser } from '@splitwatch/test-support/browser';
import { describeWith } from '@splitwatch/test-support/describe-with';
import { createProject, type Project } from '@splitwatch/test-support/installed';
import { startRunning } from '@splitwatch/test-support/running';
import { tempDir } from '@splitwatch/test-support/temp';
import { afterAll, beforeAll, expect, onTestFinished, test } from 'vitest';

const SERVER = `import http from 'node:http';
import { setTimeout as sleep } from 'node:timers/promises';
const waiting = [];
function crunch(ms) { for (const end = Date.now() + ms; Date.now() < end; ) for (let n = 0; n < 1e5; n++); }
const handlers = {
  async '/await'() {
    await sleep(2000, '<b>');
  },
  async '/call'() {
    await fetch(origin + '/upstream.css');
  },
  '/upstream.css': () => sleep(2000),
  '/crunch': () => crunch(200),
  async '/victim'() {
    await new Promise((resolve) => { if (waiting.push(resolve) === 4) allWait(); });
  },
  '/blocker'() {
    crunch(1000);
    for (const resolve of waiting) resolve();
  },
  async '/events'(response) {
    response.writeHead(200, { 'Content-Type': 'text/event-stream' }).write('data: 1\\n\\n');
    await sleep(1500);
  },
  '/crash'() {
    throw new TypeError('no <cart>');
  },
};
let origin, allWait;
new Promise((resolve) => { allWait = resolve; }).then(() => http.get(origin + '/blocker').end());
const server = http.createServer(async (request, response) => {
  await handlers[request.url](response);
  response.end();
}).listen(0, '127.0.0.1', () => console.log(origin = 'http://127.0.0.1:' + server.address().port));`;

describeWith('"What to fix first" in Chromium', chromiumPath, INSTALL_CHROMIUM, () => {
  let browser: Browser;
  let project: Project;
  beforeAll(async () => {
    [browser, project] = await Promise.all([launchBrowser(), createProject()]);
    project.write('server.mjs', SERVER);
  });
  afterAll(() => Promise.all([browser.close(), project.remove()]));

  async function serve(SPLITWATCH_DIR = tempDir()) {
    const running = startRunning(['--import', 'splitwatch/register', 'server.mjs'], project.folder, { SPLITWATCH_DIR });
    onTestFinished(running.stop);
    const [origin] = await running.printed(/http:\/\/127[\d.:]+/);
    const get = async (path: string) => (await fetch(origin + path)).text();
    async function look(requests: RegExp, query = '') {
      const page = await browser.newPage();
      onTestFinished(() => page.close());
      await page.goto(`${origin}/_splitwatch/routes${query}`);
      await page.getByText(requests).waitFor();
      return { page, causes: await page.locator('.sw-cause').allTextContents() };
    }
    return { ...running, get, look };
  }

  test.each([
    ['/await', /^Waiting at an await.*server\.mjs:7await sleep\(2000, '<b>'\);$/s],
    ['/call', /^Outgoing call.*server\.mjs:10await fetch\(origin/s],
  ])('%s leads, with its line, though only a smaller cause is a finding', async (path, cause) => {
    const app = await serve();
    for (const each of ['/crunch', path]) await app.get(each);
    const { page, causes } = await app.look(/^2 requests/);
    expect(causes[0]).toMatch(cause);
    expect(await page.locator('.findings').textContent()).toContain('crunch');
    await page.getByRole('link', { name: 'Open it' }).first().click();
    await page.getByRole('heading', { name: `GET ${path}` }).waitFor();
  });

  test('a request that blocks four others leads, and they do not', async () => {
    const app = await serve();
    await Promise.all([1, 2, 3, 4].map(() => app.get('/victim')));
    const { page, causes } = await app.look(/^5 requests/);
    expect(causes[0]).toMatch(/^Blocks the event loop.*GET \/blocker.*function crunch/s);
    expect(causes.join()).not.toContain('Blocked by');
    expect(await page.locator('.findings > li').first().textContent()).toContain('blocks-event-loop');
  });

  test('a stream is apart, and never leads', async () => {
    const app = await serve();
    for (const path of ['/events', '/crunch']) await app.get(path);
    const { page, causes } = await app.look(/^1 request to 1 route/);
    expect(causes[0]).toContain('GET /crunch');
    expect(causes.join()).not.toContain('/events');
    expect(await page.locator('h2, td.request').allTextContents()).toEqual([
      'Routes',
      'GET /crunch',
      'Findings',
      'Streams',
      'GET /events',
    ]);
  });

  test('an error comes first, and a crash is still named after the restart', async () => {
    const folder = tempDir();
    const first = await serve(folder);
    await first.get('/crunch');
    await expect(first.get('/crash')).rejects.toThrow();
    await first.closed;
    const second = await serve(folder);
    expect((await second.look(/Before the restart, GET \/crash crashed the process/)).causes).toEqual([]);
    const { causes } = await second.look(/^2 requests/, '?all');
    expect(causes[0]).toMatch(/^TypeError: no <cart> ended the program.*server\.mjs:26throw new TypeError/s);
    expect(causes[1]).toContain('crunch');
  });
});
