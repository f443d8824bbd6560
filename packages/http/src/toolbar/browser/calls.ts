/** A fetch or XHR call of the page's. */
export interface Call {
  kind: 'fetch' | 'xhr';
  method: string;
  /** Undefined where it is not valid. */
  url: URL | undefined;
}

/** The head of a response that has a profile. */
export interface Answered {
  id: string;
  /** After any redirects. */
  url: string;
  header(name: string): string | undefined;
}

interface Outcome {
  /** `failed` means that no response came, as after a time limit. */
  end: 'answered' | 'redirected' | 'failed';
  answer?: Answered | undefined;
}

/** Hears that a call has started, and gives the function to call when it is answered or has failed. */
export type CallListener = (call: Call) => (outcome: Outcome) => void;

function callOf(kind: Call['kind'], method: unknown, address: unknown): Call {
  try {
    const url = new URL(String(address), document.baseURI);
    url.hash = '';
    return { kind, method: String(method ?? 'GET').toUpperCase(), url };
  } catch {
    return { kind, method: '', url: undefined };
  }
}

function answerOf(url: string, header: Answered['header']): Answered | undefined {
  const id = header('x-splitwatch-id');
  return id === undefined || !/^[\w-]+$/.test(id) ? undefined : { id, url, header };
}

/** Watches the page's fetch and XHR calls, which behave as before. */
export function watchCalls(started: CallListener): void {
  window.fetch = new Proxy(window.fetch, {
    apply(fetch, self, args): Promise<Response> {
      const pending: Promise<Response> = Reflect.apply(fetch, self, args);
      const [input, options] = args;
      const request = input instanceof Request ? input : undefined;
      const ended = started(callOf('fetch', options?.method ?? request?.method, request?.url ?? input));
      // The page gets the derived promise, so that a failure that it ignores still counts as unhandled.
      return pending.then(
        (response) => {
          ended({
            end: response.redirected || response.type === 'opaqueredirect' ? 'redirected' : 'answered',
            answer: answerOf(response.url, (name) => response.headers.get(name) ?? undefined),
          });
          return response;
        },
        (error: unknown) => {
          ended({ end: 'failed' });
          throw error;
        },
      );
    },
  });

  const opened = new WeakMap<XMLHttpRequest, Call>();
  XMLHttpRequest.prototype.open = new Proxy(XMLHttpRequest.prototype.open, {
    apply(open, request: XMLHttpRequest, args): void {
      Reflect.apply(open, request, args);
      opened.set(request, callOf('xhr', args[0], args[1]));
    },
  });
  XMLHttpRequest.prototype.send = new Proxy(XMLHttpRequest.prototype.send, {
    apply(send, request: XMLHttpRequest, args): void {
      const call = opened.get(request) ?? { kind: 'xhr', method: '', url: undefined };
      const ended = started(call);
      const stop = (): void => {
        request.removeEventListener('readystatechange', check);
        const { status, responseURL } = request;
        // Asking another origin's response for the header by name would log an error.
        const headers = request.getAllResponseHeaders();
        ended({
          end: status === 0 ? 'failed' : responseURL === call.url?.href ? 'answered' : 'redirected',
          answer: answerOf(responseURL, (name) => new RegExp(`^${name}: *(.+)`, 'im').exec(headers)?.[1]),
        });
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
