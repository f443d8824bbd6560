import { copyOnClick } from './copy-link.ts';
import { button, counted, element, fill, span } from './dom.ts';
import { isOverdue, type Request } from './requests.ts';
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
  readonly #close: () => void;
  #chosen: string | undefined;

  constructor(server: Server, close: () => void) {
    this.#server = server;
    this.#close = close;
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
    for (const [index, request] of requests.entries()) {
      const item = this.#items.get(request) ?? this.#add(request, index);
      if (item.hasAttribute('title')) continue;
      describe(item, request);
      // The report that is open said that there was no profile yet.
      if (request.row !== undefined && request.id === this.#chosen) this.#showReport(request.id, '');
    }
    this.element.classList.toggle('single', requests.length === 1);
    this.#markChosen();
  }

  choose(id: string, fragment = ''): void {
    if (id !== this.#chosen || fragment !== '') this.#showReport(id, fragment);
  }

  #showReport(id: string, fragment: string): void {
    this.#chosen = id;
    const url = this.#server.reportUrl(id);
    this.#link.href = url;
    this.#copy.href = `${url}.md`;
    this.#download.href = `${url}.html`;
    // A new frame each time, since steering one would add to the page's history.
    const frame = element('iframe', { src: `${url}?embedded${fragment}`, title: 'splitwatch report' });
    // Keys do not pass out of a frame. One that the page's policy has blocked has no document.
    frame.addEventListener('load', () => frame.contentDocument && closeOnEscape(frame.contentDocument, this.#close));
    fill(this.#report, frame);
    this.#markChosen();
  }

  #markChosen(): void {
    for (const [{ id, row }, item] of this.#items) {
      item.setAttribute('aria-current', String(id === this.#chosen));
      if (id === this.#chosen) this.#flame.hidden = row?.running === undefined;
    }
  }

  #add(request: Request, index: number): HTMLElement {
    const item = button({ class: 'request' }, () => this.choose(request.id));
    this.#items.set(request, item);
    this.#list.insertBefore(item, this.#list.children[index] ?? null);
    return item;
  }
}

/** Escape first does what it means where the focus is: it resets a flame graph, or empties a search box. */
export function closeOnEscape(target: Document | HTMLElement, close: () => void): void {
  (target as HTMLElement).addEventListener('keydown', (event) => {
    const isSearching = (event.target as Element).matches('[type=search]:not(:placeholder-shown)');
    if (event.key === 'Escape' && !event.defaultPrevented && !isSearching) close();
  });
}

function describe(item: HTMLElement, request: Request): void {
  const { row, kind, name = 'A request' } = request;
  if (row === undefined) {
    const state = isOverdue(request) ? 'still running, or not in the store' : 'running…';
    fill(item, span('name', name), span('facts', span('kind', kind), span('', state)));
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
