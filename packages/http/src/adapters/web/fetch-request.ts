import type { IncomingHttpHeaders, IncomingMessage, ServerResponse } from 'node:http';
import type { Incoming } from '../../exchange/exchange.ts';
import { MAX_GRAPHQL_BYTES } from '../../recording/graphql.ts';

/** What @hono/node-server passes beside a Request. */
export interface NodeBindings {
  incoming?: IncomingMessage;
  outgoing?: ServerResponse;
}

/** A request to a handler from Request to Response. */
export class FetchRequest implements Incoming {
  readonly native: unknown;
  readonly message: IncomingMessage | undefined;
  readonly outgoing: ServerResponse | undefined;
  readonly method: string;
  readonly url: string;
  readonly headers: IncomingHttpHeaders;
  readonly raw: Request;

  constructor(request: Request, bindings: NodeBindings | undefined, native: unknown = request) {
    // Other servers pass things of their own in that place.
    const isNode = typeof bindings?.incoming?.httpVersion === 'string';
    this.native = native;
    this.raw = request;
    this.message = isNode ? bindings?.incoming : undefined;
    this.outgoing = isNode ? bindings?.outgoing : undefined;
    this.method = request.method;
    this.url = request.url.slice(request.url.indexOf('/', 'https://'.length));
    this.headers = this.message?.headers ?? Object.fromEntries(request.headers);
  }

  client(): undefined {
    return undefined;
  }

  route(): string | undefined {
    return undefined;
  }

  body(): unknown {
    return undefined;
  }

  session(): unknown {
    return undefined;
  }

  error(): unknown {
    return undefined;
  }

  chunks(): AsyncIterable<Uint8Array> | Iterable<Uint8Array> {
    return this.raw.bodyUsed ? [] : (this.raw.body?.values({ preventCancel: true }) ?? []);
  }

  /** Adds a copy of the body to `chunks` as it arrives, up to the size that is read of GraphQL. Never rejects. */
  async copyBody(chunks: Uint8Array[]): Promise<void> {
    let bytes = 0;
    try {
      for await (const chunk of this.raw.clone().body ?? []) {
        chunks.push(chunk);
        bytes += chunk.length;
        if (bytes > MAX_GRAPHQL_BYTES) return;
      }
    } catch {
      // The app meets the same failure, in its own copy.
    }
  }
}
