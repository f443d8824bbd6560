import type { IncomingHttpHeaders, IncomingMessage } from 'node:http';
import { type Incoming, pathOf } from '../../exchange/exchange.ts';

/** Where an error handler of ours leaves what it was given, on Node's request. */
export const THROWN: unique symbol = Symbol('splitwatch.thrown');
const ROUTER_ERRORS = Symbol.for('router.tracing.publishedErrors');

/** Node's request, with what Express and its middleware add. */
export interface ExpressMessage extends IncomingMessage {
  originalUrl?: string;
  baseUrl?: string;
  route?: { path?: unknown };
  ip?: string;
  body?: unknown;
  session?: unknown;
  [THROWN]?: unknown;
}

/** A request to node:http or Express. */
export class NodeRequest implements Incoming {
  readonly native: unknown;
  readonly message: ExpressMessage;
  readonly method: string;
  readonly url: string;
  readonly headers: IncomingHttpHeaders;

  constructor(message: ExpressMessage, native: unknown = message) {
    this.native = native;
    this.message = message;
    this.method = message.method ?? 'GET';
    this.url = message.originalUrl ?? message.url ?? '/';
    this.headers = message.headers;
  }

  client(): string | undefined {
    try {
      return (this.native as ExpressMessage).ip;
    } catch {
      // A framework's getter may need the socket, which is gone once the request is over.
      return undefined;
    }
  }

  route(): string | undefined {
    const { route, baseUrl, url = '' } = this.message;
    if (route?.path === undefined) return undefined;
    const pattern = String(route.path);
    const mount = baseUrl || mountOf(pathOf(url), pattern);
    return mount !== '' && pattern === '/' ? mount : mount + pattern;
  }

  body(): unknown {
    return (this.native as ExpressMessage).body;
  }

  session(): unknown {
    return (this.native as ExpressMessage).session;
  }

  error(): unknown {
    return this.message[THROWN] ?? errorSeenByRouter(this.message);
  }

  chunks(): AsyncIterable<Uint8Array> | Iterable<Uint8Array> {
    // Leaving the loop early must not close the socket before we have answered.
    return this.message.readableEnded ? [] : this.message.iterator({ destroyOnReturn: false });
  }
}

/** Once an error has left a router, Express has forgotten where that is mounted: before the pattern's segments. */
function mountOf(path: string, pattern: string): string {
  if (path === pattern || !/^\/[\w/:.-]*$/.test(pattern)) return '';
  const segments = (text: string): string[] => text.split('/').filter(Boolean);
  const all = segments(path);
  const extra = all.length - segments(pattern).length;
  return extra > 0 ? `/${all.slice(0, extra).join('/')}` : '';
}

/**
 * From 5.3, Express keeps the errors that it has routed on the request. Its tracing channel tells the same, but a
 * subscriber slows every handler of every request, recorded or not.
 */
function errorSeenByRouter(message: IncomingMessage): unknown {
  const seen: unknown = Reflect.get(message, ROUTER_ERRORS);
  return seen instanceof Set ? seen.values().next().value : undefined;
}
