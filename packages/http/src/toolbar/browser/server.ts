import type { Activity, CallMatch, CallQuery, RequestRow } from './protocol.ts';

/** The profiler's routes. */
export class Server {
  readonly base: string;
  /** The browser's own, taken before we or the page wrap it. */
  readonly fetch: typeof fetch = window.fetch.bind(window);

  constructor(scriptUrl: string) {
    this.base = new URL('.', scriptUrl).href;
  }

  reportUrl(id: string): string {
    return `${this.base}profiles/${id}`;
  }

  /** Those of the profiles that are in the store by now. */
  rows(ids: string[]): Promise<RequestRow[]> {
    return this.#json(`toolbar/rows?ids=${ids.join(',')}`);
  }

  /** The requests that may be a call, the likeliest first. */
  findCall(query: CallQuery): Promise<CallMatch[]> {
    return this.#json(`toolbar/call?${new URLSearchParams(Object.entries(query))}`);
  }

  /** Settles as soon as there is news since `seen`. */
  activity(seen: number): Promise<Activity> {
    return this.#json(`toolbar/activity?seen=${seen}`);
  }

  async #json<T>(path: string): Promise<T> {
    const response = await this.fetch(this.base + path, { cache: 'no-store' });
    if (!response.ok) throw new Error(`The profiler answered ${response.status}`);
    return response.json();
  }
}

export function sleep(milliseconds: number): Promise<void> {
  return new Promise((resolve) => setTimeout(resolve, milliseconds));
}
