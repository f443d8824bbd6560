import { clamp } from '@splitwatch/runtime/units';
import type { Call } from './calls.ts';
import type { RequestRow } from './protocol.ts';
import { type Server, sleep } from './server.ts';

type Kind = 'redirect' | 'page' | 'frame' | Call['kind'];

export interface Request {
  readonly id: string;
  readonly kind: Kind;
  /** What to call it until it has a row. */
  readonly name?: string | undefined;
  /** When it was sent, or for a page when it arrived. */
  readonly sent: number;
  /** Undefined until its profile is in the store. */
  row?: RequestRow | undefined;
  /** When the store was first asked for it. */
  asked?: number;
}

const MAX_REQUESTS = 100;
/** A profile that has not come by then is of a long response, such as a stream, or was not stored. */
const OVERDUE_MS = 4000;
const PAUSE_MS = { least: 50, most: 10_000 };
/** A request that the browser gave up may go on for long in the server. */
const SEARCH_PAUSES_MS = [0, 100, 400, 1500, 4000, 10_000, 20_000, 30_000];

const waitedFor = ({ asked }: Request): number => (asked === undefined ? 0 : performance.now() - asked);

export function isOverdue(request: Request): boolean {
  return request.row === undefined && waitedFor(request) >= OVERDUE_MS;
}

/** The requests that concern this page. A profile is stored after its response, so it may take many tries to get. */
export class Requests {
  all: Request[] = [];
  readonly #server: Server;
  readonly #onChange: () => void;
  #loading = false;
  #nextTry: number | undefined;

  constructor(server: Server, onChange: () => void) {
    this.#server = server;
    this.#onChange = onChange;
  }

  /** The requests of a page that has just been loaded, for `show`. */
  newPage(id: string, redirects: string[]): Request[] {
    const page: Request[] = redirects.map((redirect) => ({ id: redirect, kind: 'redirect', sent: 0 }));
    page.push({ id, kind: 'page', sent: 0 });
    return page;
  }

  /** Turns to another page. */
  show(page: Request[]): void {
    this.all = page;
    this.#onChange();
    void this.load();
  }

  /** Adds to a page, which may no longer be the one shown. Requests stay in the order in which they were sent. */
  add(page: Request[], requests: Request[]): void {
    // A cached response repeats the id of the request that made it.
    page.push(...requests.filter(({ id }) => !page.some((known) => known.id === id)));
    page.sort((a, b) => a.sent - b.sent);
    page.splice(page.findIndex(({ kind }) => kind === 'page') + 1, page.length - MAX_REQUESTS);
    void this.load();
  }

  /** Adds the requests of a call whose ids the page could not read, if the store comes to have them. */
  async search(page: Request[], { kind, method, url }: Call, sent: number, failed: boolean): Promise<void> {
    if (url?.origin !== location.origin) return;
    // The server takes requests in order, so it has begun the call by the time that it first answers us.
    let begun: number | undefined;
    let first: string | undefined;
    for (const pause of SEARCH_PAUSES_MS) {
      await sleep(pause);
      const now = performance.now();
      const query = { method, url: url.pathname + url.search, failed, age: now - sent, leastAge: now - (begun ?? now) };
      const candidates = await this.#server.findCall(query).catch(() => undefined);
      if (candidates === undefined) return;
      begun ??= performance.now();
      const isOurs = ([id]: string[]): boolean => (first ? id === first : !page.some((known) => known.id === id));
      const match = candidates.find(({ ids }) => isOurs(ids));
      if (match === undefined) continue;
      [first] = match.ids;
      this.add(
        page,
        match.ids.map((id) => ({ id, kind, sent })),
      );
      if (match.isWhole) return;
    }
  }

  isAwaited(id: string): boolean {
    return this.#wanted().some((request) => request.id === id && !isOverdue(request));
  }

  /** Asks for the missing rows now, and then ever less often. */
  async load(): Promise<void> {
    const wanted = this.#wanted();
    // A page that is still arriving has no profile yet.
    if (this.#loading || wanted.length === 0 || document.readyState === 'loading') return;
    this.#loading = true;
    clearTimeout(this.#nextTry);
    for (const request of wanted) request.asked ??= performance.now();
    const rows = await this.#server.rows(wanted.map(({ id }) => id)).catch(() => undefined);
    for (const request of wanted) request.row = rows?.find(({ id }) => id === request.id);
    this.#loading = false;
    this.#onChange();
    const left = this.#wanted();
    // A server that has stopped, or no longer admits us, is left in peace.
    if (left.length === 0 || (rows === undefined && left.every(isOverdue))) return;
    const pause = clamp(Math.min(...left.map(waitedFor)) / 4, PAUSE_MS.least, PAUSE_MS.most);
    this.#nextTry = window.setTimeout(() => this.load(), pause);
  }

  #wanted(): Request[] {
    return this.all.filter(({ row }) => row === undefined);
  }
}
