import type { RequestRow } from './protocol.ts';
import { type Server, sleep } from './server.ts';

export type Kind = 'redirect' | 'page' | 'fetch' | 'xhr';

export interface Request {
  readonly id: string;
  readonly kind: Kind;
  /** Undefined until its profile is in the store. */
  row?: RequestRow;
  /** How often the store has not had it. */
  misses: number;
}

const MAX_REQUESTS = 100;
const MAX_MISSES = 8;
const FIRST_PAUSE_MS = 50;

export function isGivenUp(request: Request): boolean {
  return request.row === undefined && request.misses >= MAX_MISSES;
}

/** The requests that concern this page. A profile is stored after its response, so it may take a few tries to get. */
export class Requests {
  all: Request[] = [];
  readonly #server: Server;
  readonly #onChange: () => void;
  #loading = false;
  #pause = FIRST_PAUSE_MS;

  constructor(server: Server, onChange: () => void) {
    this.#server = server;
    this.#onChange = onChange;
  }

  /** The requests of a page that has just been loaded, for `show`. */
  newPage(id: string, redirects: string[]): Request[] {
    const page: Request[] = redirects.map((redirect) => ({ id: redirect, kind: 'redirect', misses: 0 }));
    page.push({ id, kind: 'page', misses: 0 });
    return page;
  }

  /** Turns to another page. */
  show(page: Request[]): void {
    this.all = page;
    this.#onChange();
    void this.load();
  }

  add(id: string, kind: Kind): void {
    // A cached response repeats the id of the request that made it.
    if (this.all.some((request) => request.id === id)) return;
    if (this.all.push({ id, kind, misses: 0 }) > MAX_REQUESTS) {
      this.all.splice(this.all.findIndex((request) => request.kind === 'page') + 1, 1);
    }
  }

  isAwaited(id: string): boolean {
    return this.#wanted().some((request) => request.id === id);
  }

  /** Asks again for one that was still running. */
  retry(id: string): void {
    for (const request of this.all) if (request.id === id) request.misses = 0;
    void this.load();
  }

  async load(): Promise<void> {
    this.#pause = FIRST_PAUSE_MS;
    // A page that is still arriving has no profile yet.
    if (this.#loading || document.readyState === 'loading') return;
    this.#loading = true;
    for (let wanted = this.#wanted(); wanted.length > 0; wanted = this.#wanted()) {
      const rows = await this.#server.rows(wanted.map(({ id }) => id)).catch((): RequestRow[] => []);
      for (const request of wanted) {
        request.row = rows.find(({ id }) => id === request.id);
        request.misses++;
      }
      this.#onChange();
      await sleep(this.#pause);
      this.#pause = Math.min(this.#pause * 2, 1000);
    }
    this.#loading = false;
  }

  #wanted(): Request[] {
    return this.all.filter((request) => request.row === undefined && !isGivenUp(request));
  }
}
