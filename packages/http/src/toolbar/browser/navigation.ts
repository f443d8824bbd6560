import type { Answered } from './calls.ts';
import type { Request, Requests } from './requests.ts';

const MAX_PAGES = 30;
/** HTML, or a page of React Server Components. */
const PAGE_TYPE = /^text\/(?:html|x-component)/i;

/** Follows a library such as Turbo, htmx or Next.js, which fetches the next page and swaps it in under the toolbar. */
export class Navigation {
  readonly #requests: Requests;
  /** By address, the requests of each page that has been shown, or fetched and may yet be. */
  readonly #pages = new Map<string, Request[]>();
  #address = addressOf(location.href);

  constructor(requests: Requests) {
    this.#requests = requests;
    this.#pages.set(this.#address, requests.all);
    for (const name of ['pushState', 'replaceState'] as const) {
      history[name] = new Proxy(history[name], {
        apply: (change, self, args): void => {
          Reflect.apply(change, self, args);
          this.#moved();
        },
      });
    }
    window.addEventListener('popstate', () => this.#moved());
  }

  /** Whether the call has become the page. */
  takes({ id, url, header }: Answered): boolean {
    if (!PAGE_TYPE.test(header('content-type') ?? '')) return false;
    const address = addressOf(url);
    const [mark, ...redirects] = header('x-splitwatch-navigation')?.split(' ') ?? [];
    const isHere = address === this.#address;
    // A page may fetch its own address for a part of itself.
    if (mark === undefined && isHere && this.#pages.get(address) === this.#requests.all) return false;
    const page = this.#requests.newPage(
      id,
      redirects.filter((redirect) => /^[\w-]+$/.test(redirect)),
    );
    this.#pages.delete(address);
    this.#pages.set(address, page);
    if (this.#pages.size > MAX_PAGES) this.#pages.delete(this.#pages.keys().next().value as string);
    if (mark === undefined && !isHere) return false;
    this.#requests.show(page);
    return true;
  }

  #moved(): void {
    const address = addressOf(location.href);
    if (address === this.#address) return;
    this.#address = address;
    const page = this.#pages.get(address);
    if (page !== undefined) this.#requests.show(page);
  }
}

function addressOf(href: string): string {
  const url = new URL(href, location.href);
  // Next.js adds this to what it fetches.
  url.searchParams.delete('_rsc');
  return url.pathname + url.search;
}
