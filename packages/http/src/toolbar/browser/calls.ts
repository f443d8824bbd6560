/** The head of a response that has a profile. */
export interface Answered {
  id: string;
  /** After any redirects. */
  url: string;
  header(name: string): string | undefined;
}

/** Hears that a call has started, and gives the function to call when it is answered or has failed. */
export type CallListener = (kind: 'fetch' | 'xhr') => (answer: Answered | undefined) => void;

function answerOf(url: string, header: Answered['header']): Answered | undefined {
  const id = header('x-splitwatch-id');
  return id === undefined || !/^[\w-]+$/.test(id) ? undefined : { id, url, header };
}

/** Watches the page's fetch and XHR calls, which behave as before. */
export function watchCalls(started: CallListener): void {
  window.fetch = new Proxy(window.fetch, {
    apply(fetch, self, args): Promise<Response> {
      const pending: Promise<Response> = Reflect.apply(fetch, self, args);
      const answered = started('fetch');
      // The page gets the derived promise, so that a failure that it ignores still counts as unhandled.
      return pending.then(
        (response) => {
          answered(answerOf(response.url, (name) => response.headers.get(name) ?? undefined));
          return response;
        },
        (error: unknown) => {
          answered(undefined);
          throw error;
        },
      );
    },
  });

  XMLHttpRequest.prototype.send = new Proxy(XMLHttpRequest.prototype.send, {
    apply(send, request: XMLHttpRequest, args): void {
      const answered = started('xhr');
      const stop = (): void => {
        request.removeEventListener('readystatechange', check);
        // Asking another origin's response for the header by name would log an error.
        const headers = request.getAllResponseHeaders();
        answered(answerOf(request.responseURL, (name) => new RegExp(`^${name}: *(.+)`, 'im').exec(headers)?.[1]));
      };
      const check = (): void => {
        if (request.readyState >= XMLHttpRequest.HEADERS_RECEIVED) stop();
      };
      request.addEventListener('readystatechange', check);
      try {
        Reflect.apply(send, request, args);
      } catch (error) {
        stop();
        throw error;
      }
    },
  });
}
