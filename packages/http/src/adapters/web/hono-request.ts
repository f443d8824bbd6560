import { followHonoRoute, type HonoRouting } from '../../frameworks/hono.ts';
import { FetchRequest, type NodeBindings } from './fetch-request.ts';

/** What we use of Hono's context. */
export interface HonoContext {
  readonly req: HonoRouting & { readonly raw: Request; readonly bodyCache: Record<string, unknown> };
  readonly env: NodeBindings | undefined;
  readonly error: unknown;
  readonly finalized: boolean;
  res: Response | undefined;
  get(name: string): unknown;
}

/** Hono keeps a JSON body as text, so it is parsed a second time, which is not worth it for a large one. */
const MAX_JSON_LENGTH = 1024 * 1024;

/** A request to Hono. */
export class HonoRequest extends FetchRequest {
  declare readonly native: HonoContext;
  readonly #route: () => string | undefined;
  #body: unknown;

  constructor(context: HonoContext) {
    super(context.req.raw, context.env, context);
    this.#route = followHonoRoute(context.req);
  }

  override route(): string | undefined {
    const pattern = this.#route();
    // That of middleware, when no handler has matched.
    return pattern === '/*' || pattern === '*' ? undefined : pattern;
  }

  /** Hono holds the body that the app has read as a promise. This takes it if it has settled, and never waits for it. */
  async noteBody(): Promise<void> {
    const { parsedBody, formData, json, text } = this.native.req.bodyCache;
    this.#body = await Promise.race([parsedBody ?? formData ?? json ?? text, undefined]).catch(() => undefined);
  }

  override body(): unknown {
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

  override session(): unknown {
    return this.native.get('session');
  }

  override error(): unknown {
    return this.native.error;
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
