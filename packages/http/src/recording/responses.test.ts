import { brotliCompressSync, deflateSync, gzipSync } from 'node:zlib';
import { describe, expect, test } from 'vitest';
import { cookieOf, gate, open, type Sending } from '../fixtures/client.ts';
import { eventually, FRAMEWORKS, type Reply, startApp } from '../fixtures/frameworks.ts';
import { HTML, PAGE, TAG } from '../fixtures/pages.ts';

const CACHED = { ETag: '"v1"', 'Cache-Control': 'max-age=60' };
const CACHED_HTML = { ...HTML, ...CACHED };
const FRAGMENT = '<li>日本語</li></body>';

const UNTOUCHED: Record<string, [Reply, Sending?]> = {
  'an image': [{ headers: { ...CACHED, 'Content-Type': 'image/png' }, body: Buffer.from([137, 80, 0, 255]) }],
  HEAD: [{ headers: CACHED_HTML, body: PAGE }, { method: 'HEAD' }],
  'a 204': [{ status: 204, headers: CACHED_HTML }],
  'a 304': [{ status: 304, headers: CACHED_HTML }],
  'a Range request': [
    { status: 206, headers: { ...CACHED_HTML, 'Content-Range': 'bytes 0-59/999' }, body: PAGE.slice(0, 60) },
    { headers: { Range: 'bytes=0-59' } },
  ],
  'a download': [{ headers: { ...CACHED_HTML, 'Content-Disposition': 'attachment; filename=a.html' }, body: PAGE }],
  'JSON that holds a page': [
    { headers: { ...CACHED, 'Content-Type': 'application/json' }, body: JSON.stringify(PAGE) },
  ],
  'a script that holds </body>': [{ headers: { ...CACHED, 'Content-Type': 'text/javascript' }, body: 'x="</body>"' }],
  'an HTML fragment': [{ headers: CACHED_HTML, body: FRAGMENT }],
  'a packed fragment': [{ headers: { ...CACHED_HTML, 'Content-Encoding': 'gzip' }, body: gzipSync(FRAGMENT) }],
  'empty HTML': [{ headers: CACHED_HTML, body: '' }],
  'a page in UTF-16': [{ headers: CACHED_HTML, body: Buffer.from(`\ufeff${PAGE}`, 'utf16le') }],
  'a page in an unknown encoding': [{ headers: { ...CACHED_HTML, 'Content-Encoding': 'constructor' }, body: PAGE }],
  'a page that is not the gzip it claims': [{ headers: { ...CACHED_HTML, 'Content-Encoding': 'gzip' }, body: PAGE }],
  'a page that allows no script': [
    { headers: { ...CACHED_HTML, 'Content-Security-Policy': "default-src 'none'" }, body: PAGE },
  ],
  "a page for a script's fetch": [{ headers: CACHED_HTML, body: PAGE }, { headers: { 'Sec-Fetch-Dest': 'empty' } }],
};

describe.each(FRAMEWORKS)('%s', (framework) => {
  test('non-ASCII HTML with a Content-Length arrives whole, without its ETag and with no-store', async () => {
    const headers = { ...CACHED_HTML, 'Content-Length': String(Buffer.byteLength(PAGE)) };
    const app = await startApp(framework, { '/': () => ({ headers, body: PAGE }) });
    const page = await app.send('/');
    expect(page.text).toContain(`data-profile="${page.headers['x-splitwatch-id']}"`);
    expect(page.text.replace(TAG, '')).toBe(PAGE);
    expect(page.headers).toMatchObject({ 'content-length': String(page.bytes.length), 'cache-control': 'no-store' });
    expect(page.headers).not.toHaveProperty('etag');
    expect((await app.profile(page)).attributes).not.toHaveProperty('aborted');
  });

  test.each(['before', 'after'] as const)('compression middleware %s ours gives a whole page', async (compress) => {
    const body = PAGE.replace('</p>', `${'é'.repeat(200_000)}</p>`);
    const routes = { '/': () => ({ headers: HTML, body }), '/part': () => ({ headers: HTML, body: FRAGMENT }) };
    const app = await startApp(framework, routes, { compress });
    // Hono's middleware has no Brotli.
    for (const encoding of framework === 'Hono' ? ['gzip', 'deflate'] : ['gzip', 'br']) {
      const headers = { 'Accept-Encoding': encoding };
      const page = await app.send('/', { headers });
      expect(page.text).toMatch(TAG);
      expect(page.text.replace(TAG, '')).toBe(body);
      const part = await app.send('/part', { headers });
      expect([part.text, part.headers['content-encoding']]).toEqual([FRAGMENT, encoding]);
    }
  });

  test.each([
    ['gzip', gzipSync],
    ['deflate', deflateSync],
    ['br', brotliCompressSync],
  ])('a page packed beforehand with %s gets the toolbar', async (encoding, pack) => {
    const body = pack(PAGE);
    const headers = { ...HTML, 'Content-Encoding': encoding, 'Content-Length': String(body.length) };
    const { text } = await (await startApp(framework, { '/': () => ({ headers, body }) })).send('/');
    expect(text).toMatch(TAG);
    expect(text.replace(TAG, '')).toBe(PAGE);
  });

  test.each(Object.entries(UNTOUCHED))(
    '%s is as a stranger gets it, but for our two headers',
    async (_, [reply, sending]) => {
      const app = await startApp(framework, { '/': () => reply });
      const ours = await app.send('/', sending);
      const plain = await app.send('/', { ...sending, headers: { ...sending?.headers, Via: 'proxy' } });
      expect([ours.status, ours.bytes]).toEqual([plain.status, plain.bytes]);
      const { 'x-splitwatch-id': id, 'server-timing': timing, date: _ours, ...headers } = ours.headers;
      expect({ ...headers, date: plain.headers.date }).toEqual(plain.headers);
      expect([id, timing, headers.etag]).toEqual([expect.any(String), expect.stringMatching(/^total;dur=/), '"v1"']);
      expect(app.errors).toEqual([]);
    },
  );

  test("a </body> in a page's script stays as it is", async () => {
    const body = '<!DOCTYPE html><html><head></head><body><script>x="</body></html>"</script>';
    const { text } = await (await startApp(framework, { '/': () => ({ headers: HTML, body }) })).send('/');
    expect(text.split(TAG)).toEqual([
      '<!DOCTYPE html><html><head>',
      '</head><body><script>x="</body></html>"</script>',
    ]);
  });

  test.each([
    ['server-sent events', 'text/event-stream', ['data: <html></body>\n\n', 'data: 2\n\n', 'data: 3\n\n'], false],
    ['chunked HTML', 'text/html', ['<!doctype html>', '<html><body><p>one</p></bo', 'dy></html>'], true],
    ['a chunked fragment', 'text/html', ['<li>one', '<li>two', '</body>'], false],
  ])('%s: each chunk goes out at once', async (_, type, chunks, changed) => {
    const gates = chunks.map(gate);
    async function* body(): AsyncIterable<string> {
      for (const [index, chunk] of chunks.entries()) {
        yield chunk;
        await gates[index]!.passed;
      }
    }
    const app = await startApp(framework, { '/': () => ({ headers: { 'Content-Type': type }, body: body() }) });
    let text = '';
    const response = (await open(app.origin)).on('data', (chunk) => {
      text += chunk;
    });
    for (const [index, next] of gates.entries()) {
      await eventually(() => expect(text.replace(TAG, '')).toBe(chunks.slice(0, index + 1).join('')));
      next.open();
    }
    await eventually(() => expect(response.complete).toBe(true));
    expect(TAG.test(text)).toBe(changed);
  });

  test.each([undefined, 'before', 'after'] as const)(
    'a large piped page arrives whole (compression: %s)',
    async (compress) => {
      const chunks = [PAGE, ...Array.from({ length: 100 }, (_, n) => `<p>${n}é</p>`.repeat(4000))];
      async function* body(): AsyncIterable<string> {
        yield* chunks;
      }
      const app = await startApp(framework, { '/': () => ({ headers: HTML, body: body() }) }, { compress });
      const { text } = await app.send('/', { headers: { 'Accept-Encoding': 'gzip' } });
      expect([TAG.test(text), text.replace(TAG, '') === chunks.join('')]).toEqual([true, true]);
    },
  );

  test("Server-Timing is appended to the app's, within 2 KB for 500 timers", async () => {
    const app = await startApp(framework, {
      '/': ({ debug }) => {
        for (let n = 0; n < 500; n++) debug.measure(`db:read "😀"\n${n}`, () => {});
        return { headers: { 'Server-Timing': 'cache;desc=hit' } };
      },
    });
    const timing = (await app.send('/')).headers['server-timing']!;
    expect(timing).toMatch(/^cache;desc=hit, total;dur=[\d.]+, db_read_\d+;dur=/);
    expect(timing).toMatch(/, omitted;desc="4\d\d more timers"$/);
    expect(timing.length).toBeLessThanOrEqual(2048);
  });

  test('a chain of redirects is carried to the next page, and shown once', async () => {
    const app = await startApp(framework, {
      '/a': () => ({ status: 303, headers: { Location: '/b' } }),
      '/b': () => ({ status: 302, headers: { ...HTML, Location: '/', 'Set-Cookie': 'flash=1' }, body: PAGE }),
      '/part': () => ({ headers: HTML, body: FRAGMENT }),
      '/': () => ({ headers: HTML, body: PAGE }),
    });
    const a = await app.send('/a', { method: 'POST', headers: { Accept: 'text/html' } });
    const b = await app.send('/b', { headers: { Accept: 'text/html', Cookie: cookieOf(a) } });
    expect([b.text, cookieOf(b)]).toEqual([PAGE, 'flash=1']);
    const headers = { Cookie: b.headers['set-cookie']![1]!.replace(/;.*/, '."><b>') };
    expect((await app.send('/part', { headers })).headers).not.toHaveProperty('set-cookie');
    const page = await app.send('/', { headers });
    expect(page.text).toContain(`data-redirects="${a.headers['x-splitwatch-id']} ${b.headers['x-splitwatch-id']}"`);
    expect(page.headers['set-cookie']![0]).toMatch(/^splitwatch_redirects=; Max-Age=0; Path=\//);
  });

  test.each([
    ['a tab', true, { 'Sec-Fetch-Dest': 'document', 'Sec-Fetch-Mode': 'navigate' }],
    ['a frame', true, { 'Sec-Fetch-Dest': 'iframe', 'Sec-Fetch-Mode': 'navigate' }],
    ['Turbo', true, { 'Sec-Fetch-Dest': 'empty', 'X-Turbo-Request-Id': '1' }],
    ["Turbo's prefetch", false, { 'Sec-Fetch-Dest': 'empty', 'X-Turbo-Request-Id': '1', 'X-Sec-Purpose': 'prefetch' }],
    ["a page's fetch of HTML", false, { 'Sec-Fetch-Dest': 'empty', 'Sec-Fetch-Mode': 'cors', Accept: 'text/html' }],
    ['an image', false, { 'Sec-Fetch-Dest': 'image' }],
    ["Node's fetch", false, { 'Sec-Fetch-Mode': 'cors', Accept: '*/*' }],
    ['node:http', false, {}],
  ])('a redirect of %s gets our cookie: %s', async (_, wanted, headers) => {
    const app = await startApp(framework, { '/a': () => ({ status: 302, headers: { Location: '/' } }) });
    expect('set-cookie' in (await app.send('/a', { headers })).headers).toBe(wanted);
  });

  test('toolbar: false leaves pages alone', async () => {
    const app = await startApp(framework, { '/': () => ({ headers: HTML, body: PAGE }) }, { toolbar: false });
    expect(await app.send('/')).toMatchObject({ text: PAGE, headers: { 'server-timing': expect.any(String) } });
  });
});
