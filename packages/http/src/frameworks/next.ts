// Next.js has no interface for this outside an app's own instrumentation file. Each step does nothing where a version
// of Next.js lacks what it reads.
import type { IncomingMessage } from 'node:http';
import { beforeMethod } from './hook-method.ts';

const REQUEST_META = Symbol.for('NextInternalRequestMeta');
const SERVER_METHODS = Symbol.for('@next/router-server-methods');

/** Such as `/products/[id]`. */
export function nextRoute(message: IncomingMessage): string | undefined {
  const meta: { match?: { definition?: { pathname?: unknown } } } | undefined = Reflect.get(message, REQUEST_META);
  const pathname = meta?.match?.definition?.pathname;
  return typeof pathname === 'string' ? pathname : undefined;
}

/** `exports` are those of Next's base server. Its methods are not told of the request, so `note` must know it. */
export function hookNext(exports: unknown, note: (error: unknown) => void): void {
  const prototype = (exports as { default?: { prototype?: unknown } }).default?.prototype;
  for (const name of ['instrumentationOnRequestError', 'logError', 'renderError']) beforeMethod(prototype, name, note);
  // Pages and route handlers are bundled with their own copy of the runtime, which reports through these.
  for (const methods of Object.values(Reflect.get(globalThis, SERVER_METHODS) ?? {})) {
    beforeMethod(methods, 'logErrorWithOriginalStack', note);
  }
}
