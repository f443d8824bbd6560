import { button, counted, element, fill, span } from './dom.ts';
import { closeOnEscape, FLAME_GRAPH, Panel } from './panel.ts';
import { progressCard } from './progress-view.ts';
import type { RunningRequest } from './protocol.ts';
import { isOverdue, type Request } from './requests.ts';
import type { Server } from './server.ts';

const FOLDED_KEY = 'splitwatch.folded';

/** All that is drawn. It lives in a shadow root beside the body, so that styles pass neither in nor out. */
export class Toolbar {
  readonly #host = document.createElement('splitwatch-toolbar');
  readonly #bar = element('div', { class: 'bar' });
  readonly #jobs = element('div', { class: 'jobs', role: 'status' });
  readonly #summary = button({ class: 'summary', 'aria-expanded': 'false' }, () => this.#toggle('page'));
  readonly #flame = button(
    { class: 'flame', hidden: '', title: 'Open the flame graph', 'aria-label': 'Open the flame graph' },
    () => this.#showFlameGraph(),
  );
  readonly #others = button({ class: 'others', hidden: '' }, () => this.#toggle('other'));
  readonly #logo = button({ class: 'logo' }, () => this.#fold(!this.#bar.classList.contains('folded')));
  readonly #panel: Panel;
  #requests: Request[] = [];
  #page: Request | undefined;
  #opened: 'page' | 'other' | undefined;

  constructor(server: Server, css: string) {
    this.#panel = new Panel(server, () => this.#close());
    fill(this.#bar, this.#summary, this.#flame, this.#others, this.#logo);
    const root = this.#host.attachShadow({ mode: 'open' });
    // Unlike a <style> element, a constructed sheet needs no leave from a Content Security Policy.
    const sheet = new CSSStyleSheet();
    sheet.replaceSync(css);
    root.adoptedStyleSheets = [sheet];
    // With a tabindex, a click anywhere in it brings the keyboard there.
    const frame = element('aside', { class: 'splitwatch', lang: 'en', 'aria-label': 'splitwatch', tabindex: '-1' });
    frame.classList.toggle('framed', window.parent !== window);
    fill(frame, this.#panel.element, this.#jobs, this.#bar);
    closeOnEscape(frame, () => this.#close());
    root.append(frame);
    this.#fold(stored(() => sessionStorage.getItem(FOLDED_KEY)) === '1');
    fill(this.#summary, span('muted', 'Running…'));
  }

  showRequests(requests: Request[]): void {
    this.#requests = requests;
    const page = requests.find(({ kind }) => kind === 'page') as Request;
    if (page !== this.#page) this.#summary.removeAttribute('title');
    if (page !== this.#page && this.#opened !== undefined) this.#toggle(undefined);
    this.#page = page;
    if (!this.#summary.hasAttribute('title')) this.#describePage(page);
    const others = requests.filter((request) => request !== page);
    const nouns = others.map(({ kind }) => (kind === 'redirect' || kind === 'frame' ? kind : 'call'));
    const counts = ['redirect', 'frame', 'call'].map((noun) => {
      const count = nouns.filter((other) => other === noun).length;
      return count > 0 && counted('', count, noun);
    });
    fill(this.#others, ...counts);
    this.#others.hidden = others.length === 0;
    this.#others.classList.toggle(
      'alert',
      others.some(({ row }) => row !== undefined && row.findings > 0),
    );
    this.#others.classList.toggle(
      'failed',
      others.some(({ row }) => row?.tone === 'bad'),
    );
    this.#panel.update(requests);
    this.#mount();
  }

  showProgress(running: RunningRequest[]): void {
    fill(this.#jobs, ...running.map(progressCard));
    this.#mount();
  }

  #describePage(page: Request): void {
    const { row } = page;
    this.#flame.hidden = row?.running === undefined;
    fill(this.#flame, span('flames'), span('wide', element('b', {}, row?.running), ' running'));
    if (row === undefined) {
      fill(this.#summary, span('muted', isOverdue(page) ? 'The profile is not in the store' : 'Running…'));
      return;
    }
    this.#summary.title = `Report of ${row.method} ${row.url}`;
    const queries = counted('queries', row.queries, 'query', 'queries');
    if (row.queries > 0) queries.append(span('muted wide', ` in ${row.queryTime}`));
    fill(
      this.#summary,
      span(`status ${row.tone}`, row.status),
      element('b', { class: 'time' }, row.time),
      queries,
      counted('messages wide', row.messages, 'message'),
      counted(row.findings > 0 ? 'findings alert' : 'findings wide', row.findings, 'finding'),
    );
  }

  #showFlameGraph(): void {
    if (this.#opened !== 'page') this.#toggle('page');
    if (this.#page !== undefined) this.#panel.choose(this.#page.id, FLAME_GRAPH);
  }

  #mount(): void {
    if (!this.#host.isConnected) document.documentElement.append(this.#host);
  }

  /** Opens the page's report or the newest other one, or closes the one that is open. */
  #toggle(which: 'page' | 'other' | undefined): void {
    this.#opened = which === this.#opened ? undefined : which;
    const open = this.#opened !== undefined;
    this.#panel.element.hidden = !open;
    this.#summary.setAttribute('aria-expanded', String(open));
    const chosen = this.#requests.findLast(({ kind }) => (kind === 'page') === (which === 'page'));
    if (open && chosen !== undefined) this.#panel.choose(chosen.id);
  }

  /** The focus would be lost with the panel, so it goes back to the button that opened that. */
  #close(): void {
    if (this.#opened !== undefined) (this.#opened === 'page' ? this.#summary : this.#others).focus();
    this.#toggle(undefined);
  }

  #fold(folded: boolean): void {
    if (folded) this.#toggle(undefined);
    this.#bar.classList.toggle('folded', folded);
    this.#logo.title = folded ? 'Show the splitwatch toolbar' : 'Fold the splitwatch toolbar';
    stored(() => (folded ? sessionStorage.setItem(FOLDED_KEY, '1') : sessionStorage.removeItem(FOLDED_KEY)));
  }
}

/** Storage throws in a sandboxed frame, and where the user has blocked it. */
function stored<T>(use: () => T): T | undefined {
  try {
    return use();
  } catch {
    return undefined;
  }
}
