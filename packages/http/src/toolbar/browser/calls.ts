/** Hears that a call has started, and gives the function to call with its profile's id, if any, when it is answered. */
export type CallListener = (kind: 'fetch' | 'xhr') => (id: string | undefined) => void;

/** Watches the page's fetch and XHR calls, which behave as before. */
export function watchCalls(started: CallListener): void {
  window.fetch = new Proxy(window.fetch, {
    apply(fetch, self, args): Promise<Response> {
      const pending: Promise<Response> = Reflect.apply(fetch, self, args);
      const answered = started('fetch');
      // The page gets the derived promise, so that a failure that it ignores still counts as unhandled.
      return pending.then(
        (response) => {
          answered(response.headers.get('x-splitwatch-id') ?? undefined);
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
        answered(/^x-splitwatch-id: *(\S+)/im.exec(request.getAllResponseHeaders())?.[1]);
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
