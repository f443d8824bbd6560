// Next.js has no interface for this outside an app's own instrumentation file. Each step does nothing where a version
// of Next.js lacks what it reads.

import type { IncomingMessage } from 'node:http';
import { before, hasMethods } from '@splitwatch/runtime';
import type { Framework } from './framework.ts';

const REQUEST_META = Symbol.for('NextInternalRequestMeta');
const SERVER_METHODS = Symbol.for('@next/router-server-methods');

interface RequestMeta {
  match?: { definition?: { pathname?: unknown } };
  invokeOutput?: unknown;
}

/** Such as `/products/[id]`. */
function nextRoute(message: IncomingMessage): string | undefined {
  const meta: RequestMeta | undefined = Reflect.get(message, REQUEST_META);
  const matched = meta?.match?.definition?.pathname;
  // The Pages Router matches again, to show an error.
  const pathname = matched === '/_error' || matched === '/500' ? meta?.invokeOutput : matched;
  return typeof pathname === 'string' ? pathname : undefined;
}

/** Next.js takes requests before it has loaded its server. This calls `ready` when it starts on such a request. */
function whenNextIsReady(message: IncomingMessage, ready: () => void): void {
  if (SERVER_METHODS in globalThis || REQUEST_META in message) return;
  let meta: unknown;
  let waiting = true;
  Object.defineProperty(message, REQUEST_META, {
    configurable: true,
    get: () => meta,
    set(value: unknown): void {
      meta = value;
      if (!waiting || !(SERVER_METHODS in globalThis)) return;
      waiting = false;
      ready();
    },
  });
}

export const next: Framework = {
  libraries: [{ name: 'next', files: /\/dist\/server\/base-server\.js$/ }],

  patchModule({ patches, noteCurrentError }, { exports }) {
    const prototype = (exports as { default?: { prototype?: object } }).default?.prototype ?? {};
    // These methods are not told of the request.
    const note = before(noteCurrentError);
    patches.prototype(prototype, { instrumentationOnRequestError: note, logError: note, renderError: note });
  },

  // Pages and route handlers are bundled with their own copy of the runtime, which reports through a global.
  patchServer({ patches, noteCurrentError }, message) {
    const patch = (): void => {
      for (const methods of Object.values<object | undefined>(Reflect.get(globalThis, SERVER_METHODS) ?? {})) {
        if (!hasMethods(methods, 'logErrorWithOriginalStack')) continue;
        patches.object(methods, { logErrorWithOriginalStack: before(noteCurrentError) });
      }
    };
    patch();
    if (process.title.startsWith('next-server')) whenNextIsReady(message, patch);
  },

  route: nextRoute,
};
