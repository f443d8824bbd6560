import { freePort } from '@splitwatch/test-support/programs';
import { expect, test } from 'vitest';
import { CLI, describeOnWindows } from './support/windows-app.ts';
import { NODES } from './support/wine-settings.ts';

const SERVER = `import http from 'node:http';
function spin() { for (const end = Date.now() + 300; Date.now() < end; ) for (let n = 0; n < 1e5; n++); }
http.createServer((request, response) => {
  spin();
  response.setHeader('content-type', 'text/html').end('<!doctype html><html><body>Hello</body></html>');
}).listen(process.env.PORT, '127.0.0.1');`;

describeOnWindows(NODES, (app) => {
  async function serve(...command: string[]) {
    const port = await freePort();
    const running = app.start([CLI, 'dev', ...command], { PORT: String(port) });
    await running.printed(`profiles are at http://localhost:${port}/_splitwatch/`);
    return { ...running, get: (path: string) => fetch(`http://127.0.0.1:${port}${path}`) };
  }

  test('dev gives a page its toolbar, and the viewer has its profile, also after a restart', async () => {
    app.write('server.js', SERVER);
    app.write('package.json', JSON.stringify({ type: 'module', scripts: { dev: 'node server.js' } }));
    const first = await serve('npm', 'run', 'dev');
    const page = await first.get('/work');
    expect(await page.text()).toMatch(/<script[^>]+_splitwatch.*Hello/);
    const address = `/_splitwatch/profiles/${page.headers.get('x-splitwatch-id')}`;
    const link = `vscode://file/${encodeURI(app.path('server.js').replaceAll('\\', '/'))}:2:`;
    expect(await (await first.get(address)).text()).toContain(link);
    expect(await (await first.get('/_splitwatch/')).text()).toContain('/work');
    first.pressCtrlC();
    expect((await first.ended()).output).not.toContain('memory only');

    const second = await serve('server.js');
    expect(await (await second.get('/_splitwatch/')).text()).toContain('/work');
    expect(await (await second.get(address)).text()).toContain(link);
  });
});
