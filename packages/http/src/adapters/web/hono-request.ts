import type { IncomingHttpHeaders, IncomingMessage, ServerResponse } from 'node:http';
import type { Incoming } from '../../exchange/exchange.ts';

/** What we use of Hono's context. */
export interface HonoContext {
  readonly req: {
    readonly raw: Request;
    readonly method: string;
    readonly url: string;
    readonly routePath: string;
    readonly bodyCache: Record<string, unknown>;
    header(): Record<string, string>;
  };
  /** Those of @hono/node-server. */
  readonly env: { incoming?: IncomingMessage; outgoing?: ServerResponse } | undefined;
  readonly error: unknown;
  readonly finalized: boolean;
  res: Response | undefined;
  get(name: string): unknown;
}

/** Hono keeps a JSON body as text, so it is parsed a second time, which is not worth it for a large one. */
const MAX_JSON_LENGTH = 1024 * 1024;

/** A request to Hono. */
export class HonoRequest implements Incoming {
  readonly native: HonoContext;
  readonly message: IncomingMessage | undefined;
  readonly method: string;
  readonly url: string;
  readonly headers: IncomingHttpHeaders;
  #body: unknown;

  constructor(context: HonoContext) {
    const { req, env } = context;
    this.native = context;
    this.message = env?.incoming;
    this.method = req.method;
    this.url = req.url.slice(req.url.indexOf('/', 'https://'.length));
    this.headers = this.message?.headers ?? req.header();
  }

  client(): undefined {
    return undefined;
  }

  route(): string | undefined {
    const pattern = this.native.req.routePath;
    // That of middleware, when no handler has matched.
    return pattern === '/*' || pattern === '*' ? undefined : pattern;
  }

  /** Hono holds the body that the app has read as a promise. This takes it if it has settled, and never waits for it. */
  async noteBody(): Promise<void> {
    const { parsedBody, formData, json, text } = this.native.req.bodyCache;
    this.#body = await Promise.race([parsedBody ?? formData ?? json ?? text, undefined]).catch(() => undefined);
  }

  body(): unknown {
    const body = this.#body;
    if (body instanceof FormData) return fieldsOf(body);
    const isJson = /[/+]json\b/i.test(this.headers['content-type'] ?? '');
    if (typeof body !== 'string' || !isJson || body.length > MAX_JSON_LENGTH) return body;
    try {
      return JSON.parse(body);
    } catch {
      return body;
    }
  }

  session(): unknown {
    return this.native.get('session');
  }

  error(): unknown {
    return this.native.error;
  }

  chunks(): AsyncIterable<Uint8Array> | Iterable<Uint8Array> {
    const { raw } = this.native.req;
    return raw.bodyUsed ? [] : (raw.body?.values({ preventCancel: true }) ?? []);
  }
}

function fieldsOf(form: FormData): Record<string, unknown> {
  const fields = new Map<string, unknown[]>();
  for (const [name, value] of form) {
    if (!fields.has(name)) fields.set(name, []);
    fields
      .get(name)
      ?.push(typeof value === 'string' ? value : { name: value.name, type: value.type, size: value.size });
  }
  return Object.fromEntries(Array.from(fields, ([name, values]) => [name, values.length === 1 ? values[0] : values]));
}
