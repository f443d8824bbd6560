import type { IncomingMessage } from 'node:http';
import { exportedPrototype, type Method } from '@splitwatch/runtime';
import type { Framework } from './framework.ts';
import { notedRoute, noteError, notesOf } from './notes.ts';

/** What we use of Hapi's request. */
interface HapiRequest {
  readonly raw: { req: IncomingMessage };
  readonly route: { method: string; path: string };
  readonly info: { remoteAddress?: string };
  readonly payload?: unknown;
}

/** Hapi makes ordinary answers out of these too, such as a 404, so only those from status 500 count as errors. */
interface Boom {
  isBoom?: boolean;
  output: { statusCode: number };
}

export const hapi: Framework = {
  libraries: [{ name: '@hapi/hapi', files: /\/lib\/request\.js$/ }],
  patchModule: ({ patches }, module) => patches.prototype(exportedPrototype(module), { _execute, _setResponse }),
  route: notedRoute,
};

function _execute(original: Method, request: HapiRequest, args: unknown[]): unknown {
  const notes = notesOf(request.raw.req);
  if (notes !== undefined) {
    notes.framework = {
      route: () => (request.route.method === '_special' ? undefined : request.route.path),
      client: () => request.info.remoteAddress,
      // A route may ask for its body as a stream.
      body: () => (request.payload === request.raw.req ? undefined : request.payload),
      session: () => undefined,
    };
  }
  return original.apply(request, args);
}

/** Each error passes here, before an `onPreResponse` extension can put a page in its place. */
function _setResponse(original: Method, request: HapiRequest, args: unknown[]): unknown {
  const response = args[0] as Boom | undefined;
  if (response?.isBoom && response.output.statusCode >= 500) noteError(request.raw.req, response);
  return original.apply(request, args);
}
