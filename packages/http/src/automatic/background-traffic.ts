import type { IncomingHttpHeaders } from 'node:http';
import type { Profile } from '@splitwatch/core';
import { type Incoming, pathOf } from '../exchange/exchange.ts';

/** The paths by which Next.js, Vite, webpack and their like serve modules and reload a page. */
const DEV_SERVER =
  /\/(?:_next\/(?:static\/|image|webpack-hmr|hmr|turbopack-hmr)|__nextjs|@(?:vite|fs|id)\/|@react-refresh|__vite|__open-in-editor|__webpack_hmr|_nuxt\/|browser-sync\/|\.well-known\/appspecific\/)|^\/(?:node_modules|sockjs-node)\/|^\/(?:livereload|storybook-server-channel|rsbuild-hmr)$|\.hot-update\.js(?:on)?$/;
const FILE =
  /\.(?:[cm]?[jt]sx?|vue|svelte|map|wasm|s?css|less|png|jpe?g|gif|svg|webp|avif|ico|woff2?|[ot]tf|eot|mp[34]|webm|ogg|webmanifest)$/i;
const FILE_DESTINATION = /^(?:script|style|image|font|audio|video|track|manifest|(?:shared|service)?worker)$/;

type RequestLine = Pick<Incoming, 'method' | 'url' | 'headers'>;

export function isDevServerTraffic({ url, headers }: Omit<RequestLine, 'method'>): boolean {
  const isVite = headers.accept === 'text/x-vite-ping' || /^vite-/.test(headers['sec-websocket-protocol'] ?? '');
  return isVite || DEV_SERVER.test(pathOf(url));
}

/** By the request alone, so the app may yet do real work for it, as for a chart that it draws. */
export function looksStatic({ method, url, headers }: RequestLine): boolean {
  if ((method !== 'GET' && method !== 'HEAD') || headers.accept?.includes('text/html')) return false;
  return FILE_DESTINATION.test(String(headers['sec-fetch-dest'])) || FILE.test(pathOf(url));
}

/** Whether a finished request is one that the viewer leaves out. */
export function isBackground({ attributes, timers }: Profile): boolean {
  const { method, url, headers = {}, status } = attributes;
  const request = { method: String(method), url: String(url), headers: headers as IncomingHttpHeaders };
  return isDevServerTraffic(request) || (looksStatic(request) && timers.length === 0 && !(Number(status) >= 500));
}
