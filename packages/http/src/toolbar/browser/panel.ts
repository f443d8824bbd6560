import { button, counted, element, fill, span } from './dom.ts';
import { isGivenUp, type Request } from './requests.ts';
import type { Server } from './server.ts';

/** The list of this page's requests, beside the report of the chosen one. */
export class Panel {
  readonly element: HTMLElement;
  readonly #server: Server;
  readonly #list = element('nav', { 'aria-label': 'Requests of this page' });
  readonly #report = element('div', { class: 'report' });
  readonly #link = element('a', { target: '_blank' }, 'Open in a tab');
  readonly #items = new Map<Request, HTMLElement>();
  #chosen: string | undefined;

  constructor(server: Server, close: () => void) {
    this.#server = server;
    const header = element(
      'header',
      {},
      element('b', {}, 'splitwatch'),
      element('a', { href: server.base, target: '_blank' }, 'All requests'),
      this.#link,
      button({ class: 'close', 'aria-label': 'Close the report' }, close, '×'),
    );
    this.element = element('section', { class: 'panel', hidden: '' }, header, this.#list, this.#report);
  }

  /** Items stay in place, so that news takes no one's focus or click. */
  update(requests: Request[]): void {
    for (const [request, item] of this.#items) {
      if (requests.includes(request)) continue;
      item.remove();
      this.#items.delete(request);
    }
    for (const request of requests) {
      const item = this.#items.get(request) ?? this.#add(request);
      if (!item.hasAttribute('title')) describe(item, request);
    }
    this.element.classList.toggle('single', requests.length === 1);
  }

  choose(id: string): void {
    if (id === this.#chosen) return;
    this.#chosen = id;
    const url = this.#server.reportUrl(id);
    this.#link.href = url;
    // A new frame each time, since steering one would add to the page's history.
    fill(this.#report, element('iframe', { src: `${url}?embedded`, title: 'splitwatch report' }));
    for (const [request, item] of this.#items) item.setAttribute('aria-current', String(request.id === id));
  }

  #add(request: Request): HTMLElement {
    const item = button({ class: 'request' }, () => this.choose(request.id));
    this.#items.set(request, item);
    this.#list.append(item);
    return item;
  }
}

function describe(item: HTMLElement, request: Request): void {
  const { row, kind } = request;
  if (row === undefined) {
    fill(item, span('name', isGivenUp(request) ? 'Not in the store yet' : 'Running…'), span('facts', kind));
    return;
  }
  item.title = `${row.method} ${row.url}`;
  const facts = span(
    'facts',
    span('kind', kind),
    span('time', row.time),
    row.queries > 0 && counted('', row.queries, 'query', 'queries'),
    row.findings > 0 && counted('alert', row.findings, 'finding'),
  );
  fill(item, span(`status ${row.tone}`, row.status), span('name', item.title), facts);
}
