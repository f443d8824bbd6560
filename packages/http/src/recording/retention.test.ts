import { runScript } from '@splitwatch/test-support/child';
import { expect, test } from 'vitest';

test('a profile that waits in the store keeps no request alive through its messages', async () => {
  const code = `
    import { once } from 'node:events';
    import { createServer, get } from 'node:http';
    import { Debug } from 'splitwatch';
    import { MemoryStore, profiler } from 'splitwatch/http';
    const waiting = [];
    const store = Object.assign(new MemoryStore(), { saveLater: (build) => waiting.push(build) });
    const debug = new Debug({ clock: () => 0 });
    const middleware = profiler({ access: 'local', debug, store });
    const refs = [];
    const server = createServer((request, response) =>
      middleware(request, response, () => {
        refs.push(new WeakRef(request));
        debug.log('priced', 1, { item: refs.length });
        response.end();
      }),
    ).listen(0, '127.0.0.1');
    await once(server, 'listening');
    for (let count = 0; count < 10; count++) {
      const [response] = await once(get({ host: '127.0.0.1', port: server.address().port, agent: false }), 'response');
      await once(response.resume(), 'end');
    }
    await once(server.close(), 'close');
    await new Promise((resolve) => setTimeout(resolve, 10));
    gc();
    const alive = refs.filter((ref) => ref.deref()).length;
    console.log(JSON.stringify([alive, waiting.map((build) => build().messages[0].attributes.item)]));`;
  const { stdout, stderr } = await runScript(code, { env: { NODE_OPTIONS: '--expose-gc' } });
  expect(stderr).toBe('');
  const [alive, items] = JSON.parse(stdout);
  expect(items).toEqual([1, 2, 3, 4, 5, 6, 7, 8, 9, 10]);
  expect(alive).toBeLessThan(3);
});
