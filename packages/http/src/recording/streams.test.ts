import { expect, test } from 'vitest';
import { gate, open } from '../fixtures/client.ts';
import { eventually, FRAMEWORKS, type Routes, startApp } from '../fixtures/frameworks.ts';

async function* endless() {
  yield 'data: 1\n\n';
  await gate().passed;
}

const routes: Routes = {
  '/open': ({ query }) => ({ headers: { 'Content-Type': query.get('type')! }, body: endless() }),
  '/whole': ({ query }) => ({
    status: Number(query.get('status') ?? 200),
    headers: { 'Content-Type': query.get('type') ?? 'text/plain' },
    body: 'done',
  }),
  '/told': ({ debug, query }) => {
    debug.setAttributes({ stream: query.has('yes') });
    return { headers: { 'Content-Type': query.has('yes') ? 'application/json' : 'text/event-stream' }, body: '1' };
  },
};

test.each(FRAMEWORKS)('%s: responses that stay open by design are streams', async (framework) => {
  const app = await startApp(framework, routes);
  const streams = [
    '/open?type=text/event-stream',
    '/open?type=text/plain',
    '/whole?type=application/x-ndjson',
    '/whole?EIO=4&transport=polling',
    '/told?yes',
  ];
  const others = ['/open?type=text/csv', '/whole', '/whole?type=text/event-stream&status=401', '/told'];
  for (const path of [...streams, ...others]) {
    const response = await open(app.origin + path);
    if (path.startsWith('/open')) response.destroy();
    else response.resume();
  }
  await eventually(async () => expect(await app.store.list()).toHaveLength(streams.length + others.length));
  const found = (await app.store.list()).filter(({ stream }) => stream).map(({ url }) => url);
  expect(found.sort()).toEqual(streams.sort());
});
