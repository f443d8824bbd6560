import type { Head } from '../../exchange/exchange.ts';
import { type PageChange, planPageChange, wantsPage } from '../../page/page-change.ts';
import type { PageFilter } from '../../page/page-filter.ts';
import type { Visit } from '../../recording/visit.ts';

/** A copy of a Response's head, whose own may be immutable, or shared between requests. */
class WebHead implements Head {
  readonly status: number;
  readonly headers: Headers;

  constructor(response: Response) {
    this.status = response.status;
    this.headers = new Headers(response.headers);
  }

  get(name: string): string | undefined {
    return this.headers.get(name) ?? undefined;
  }

  set(name: string, value: string): void {
    this.headers.set(name, value);
  }

  append(name: string, value: string): void {
    this.headers.append(name, value);
  }

  remove(name: string): void {
    this.headers.delete(name);
  }
}

/** A Response like the app's, with our headers, and the toolbar if it is a page. */
export async function withProfile(visit: Visit, response: Response): Promise<Response> {
  // Such as a switch to WebSocket, which no Response can be made for.
  if (response.status < 200) return response;
  const head = new WebHead(response);
  const change = wantsPage(visit) ? planPageChange(visit, head) : undefined;
  let { body } = response;
  if (change !== undefined && body !== null) {
    const filtered = await filterBody(change, body);
    if (filtered.changed) change.apply(head);
    body = filtered.body;
  }
  visit.stamp(head);
  return new Response(body, { status: response.status, statusText: response.statusText, headers: head.headers });
}

interface Filtered {
  changed: boolean;
  body: ReadableStream<Uint8Array>;
}

/** Settles when the first bytes have shown whether the body is a page. */
function filterBody(change: PageChange, source: ReadableStream<Uint8Array>): Promise<Filtered> {
  return new Promise((resolve) => {
    const reader = source.getReader();
    let filter: PageFilter;
    let produced = false;
    let over = false;
    const fail = (controller: ReadableStreamDefaultController, error: unknown): void => {
      over = true;
      filter.destroy();
      controller.error(error);
      resolve({ changed: false, body });
    };
    const body = new ReadableStream<Uint8Array>({
      start(controller): void {
        const write = (chunk: Buffer): void => {
          produced = true;
          if (chunk.length > 0) controller.enqueue(chunk);
        };
        filter = change.filter({
          decide: (changed) => resolve({ changed, body }),
          write,
          end(chunk): void {
            write(chunk);
            controller.close();
          },
          fail: (error) => fail(controller, error),
        });
      },
      async pull(controller): Promise<void> {
        produced = false;
        try {
          // A pull that gives nothing is not repeated.
          while (!produced && !over) {
            const { done, value } = await reader.read();
            if (over) return;
            over = done;
            filter.write(Buffer.from(value ?? []), done);
          }
        } catch (error) {
          fail(controller, error);
        }
      },
      cancel(reason): Promise<void> {
        over = true;
        filter.destroy();
        return reader.cancel(reason);
      },
    });
  });
}
