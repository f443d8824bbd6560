import { createGzip } from 'node:zlib';
import { Debug } from '@splitwatch/core';
import compression from 'compression';
import express from 'express';
import { describe, expect, test } from 'vitest';
import { send } from '../fixtures/client.ts';
import { FRAMEWORKS, listen, startApp, storedProfile } from '../fixtures/frameworks.ts';
import { HTML, PAGE, TAG } from '../fixtures/pages.ts';
import { MemoryStore, profiler } from '../index.ts';

const BROWSER = { Accept: 'text/html,*/*', 'Accept-Encoding': 'gzip' };

async function serve(...handlers: any[]) {
  const store = new MemoryStore();
  const origin = await listen(express().use(profiler({ access: 'local', store, debug: new Debug() }), ...handlers));
  return { origin, store };
}

test.each(FRAMEWORKS)('%s: a page that the browser has cached is sent whole, and only to us', async (framework) => {
  const app = await startApp(framework, {
    '/': ({ message: { headers } }) =>
      headers['if-none-match'] || headers['if-modified-since'] ? { status: 304 } : { headers: HTML, body: PAGE },
  });
  const cached = { 'If-None-Match': '"v1"', 'If-Modified-Since': 'Mon, 01 Jan 2024 00:00:00 GMT' };
  expect((await app.send('/', { headers: { ...BROWSER, ...cached } })).text).toMatch(TAG);
  for (const other of [{ ...BROWSER, Via: 'proxy' }, { 'Sec-Fetch-Dest': 'image' }, { Accept: 'application/json' }]) {
    expect((await app.send('/', { headers: { ...other, ...cached } as any })).status).toBe(304);
  }
});

describe.each([
  ['a page', PAGE, true],
  ['a fragment', '<li>part', false],
])('%s whose head is flushed', (_, body, isPage) => {
  test('under compression, as in Next.js, arrives whole', async () => {
    const { origin } = await serve(compression({ threshold: 0 }), (_request: any, response: any) => {
      response.set({ ...HTML, ETag: '"v1"' }).flushHeaders();
      response.write(body.slice(0, 5));
      response.flush();
      setImmediate(() => response.end(body.slice(5)));
    });
    const { text } = await send(origin, { headers: BROWSER });
    expect([TAG.test(text), text.replace(TAG, '')]).toEqual([isPage, body]);
  });

  test('and which the app packs itself arrives whole', async () => {
    const { origin } = await serve((_request: any, response: any) => {
      response.writeHead(200, { ...HTML, 'Content-Encoding': 'gzip' }).flushHeaders();
      createGzip().end(body).pipe(response);
    });
    const { text } = await send(origin);
    expect([TAG.test(text), text.replace(TAG, '')]).toEqual([isPage, body]);
  });
});

const POLICY = 'Content-Security-Policy';
const REPORT_ONLY = `${POLICY}-Report-Only`;

test.each([
  [{ [REPORT_ONLY]: "script-src 'nonce-abc'" }, 'abc'],
  [{ [POLICY]: "default-src 'self'", [REPORT_ONLY]: "script-src 'nonce-abc' 'strict-dynamic'" }, 'abc'],
  [{ [POLICY]: "script-src 'nonce-real'", [REPORT_ONLY]: "script-src 'nonce-abc'" }, 'real'],
  [{ [REPORT_ONLY]: "default-src 'none'; sandbox" }, undefined],
  [{ [POLICY]: 'sandbox allow-same-origin allow-scripts' }, undefined],
  [{ [POLICY]: "script-src 'unsafe-inline' http://127.0.0.1:*" }, undefined],
])('under %j the script has the nonce %s', async (headers, nonce) => {
  const { origin } = await serve((_request: any, response: any) => response.set(headers).send(PAGE));
  const [tag] = TAG.exec((await send(origin)).text)!;
  expect(/nonce="(.*?)"/.exec(tag)?.[1]).toBe(nonce);
});

test.each([
  [{ [POLICY]: 'sandbox' }, PAGE, 'sandbox'],
  [{ [POLICY]: "default-src 'self', SANDBOX allow-scripts" }, PAGE, 'sandbox'],
  [{ [POLICY]: "script-src 'sha256-AAAA'" }, PAGE, 'allows no script'],
  [{ [POLICY]: "script-src 'self' 'strict-dynamic' 'sha256-AAAA'" }, PAGE, 'allows no script'],
  [{ 'Content-Encoding': 'compress' }, PAGE, 'Content-Encoding'],
  [{}, '<h1>Hello</h1>', 'doctype'],
])('with %j a page stays as it is, and its profile says why (%#)', async (headers, body, reason) => {
  const { origin, store } = await serve((_request: any, response: any) => response.set(headers).send(body));
  const response = await send(origin, { headers: BROWSER });
  expect(String(response.bytes)).toBe(body);
  const { problems } = await storedProfile(store, response);
  expect(problems).toEqual([{ kind: 'no-toolbar', message: expect.stringContaining(reason), count: 1 }]);
});
