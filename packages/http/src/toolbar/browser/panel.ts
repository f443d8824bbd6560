import { copyOnClick } from './copy-link.ts';
import { button, counted, element, fill, span } from './dom.ts';
import { isGivenUp, type Request } from './requests.ts';
import type { Server } from './server.ts';

/** The fragment that leads to it in a report. */
export const FLAME_GRAPH = '#flame-graph';

/** The list of this page's requests, beside the report of the chosen one. */
export class Panel {
  readonly element: HTMLElement;
  readonly #server: Server;
  readonly #list = element('nav', { 'aria-label': 'Requests of this page' });
  readonly #report = element('div', { class: 'report' });
  readonly #link = element('a', { target: '_blank' }, 'Open in a tab');
  readonly #copy = element('a', { class: 'wide', target: '_blank' }, 'Copy as Markdown');
  readonly #download = element('a', { class: 'wide', download: '' }, 'Download');
  readonly #flame = button(
    { class: 'link', hidden: '' },
    () => this.#chosen && this.choose(this.#chosen, FLAME_GRAPH),
    'Flame graph',
  );
  readonly #items = new Map<Request, HTMLElement>();
  #chosen: string | undefined;

  constructor(server: Server, close: () => void) {
    this.#server = server;
    copyOnClick(this.#copy, server.fetch);
    const header = element(
      'header',
      {},
      element('b', {}, 'splitwatch'),
      this.#flame,
      this.#copy,
      this.#download,
      element('a', { href: server.base, target: '_blank' }, 'All requests'),
      element('a', { class: 'wide', href: `${server.base}routes`, target: '_blank' }, 'By route'),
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
    this.#markChosen();
  }

  choose(id: string, fragment = ''): void {
    if (id === this.#chosen && fragment === '') return;
    this.#chosen = id;
    const url = this.#server.reportUrl(id);
    this.#link.href = url;
    this.#copy.href = `${url}.md`;
    this.#download.href = `${url}.html`;
    // A new frame each time, since steering one would add to the page's history.
    fill(this.#report, element('iframe', { src: `${url}?embedded${fragment}`, title: 'splitwatch report' }));
    this.#markChosen();
  }

  #markChosen(): void {
    for (const [{ id, row }, item] of this.#items) {
      item.setAttribute('aria-current', String(id === this.#chosen));
      if (id === this.#chosen) this.#flame.hidden = row?.running === undefined;
    }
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
