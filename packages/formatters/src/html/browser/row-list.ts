import { formatCount } from '@splitwatch/runtime/units';
import { CHUNK } from '../shared.ts';
import { type RowText, textOf } from './row-text.ts';

/** A row that can be filtered and sorted, with the splits that move with it. */
export interface Item {
  row: Element;
  splits: Element[];
  text(): RowText;
}

interface Group {
  heading?: Element;
  items: Item[];
  total?: Element;
}

/** The filter form covers this much of the top of the screen. */
const CONTROLS_HEIGHT = 40;

type Direction = 'ascending' | 'descending';

/** The timers, spans or messages of the standalone page. */
export class RowList {
  readonly element: HTMLElement;
  /** The items that passed the filters, once there has been one. */
  kept: Item[] = [];
  #groups: Group[] | undefined;
  #shown: Element[] = [];
  /** By the control that set each. */
  readonly #filters = new Map<Element, (item: Item) => boolean>();
  #order: { column: number; direction: Direction } | undefined;

  constructor(element: HTMLElement) {
    this.element = element;
    const headers = [...element.querySelectorAll(':is(:scope, :scope > thead) > .sw-head > [data-sort]')];
    for (const [column, header] of headers.entries()) {
      const button = document.createElement('button');
      button.type = 'button';
      button.append(...header.childNodes);
      header.append(button);
      button.addEventListener('click', () => this.#sortBy(column, headers));
    }
  }

  get items(): Item[] {
    return this.#read().flatMap(({ items }) => items);
  }

  get isInView(): boolean {
    const { top, bottom } = (this.element.closest('.sw-section') ?? this.element).getBoundingClientRect();
    return top < innerHeight && bottom > CONTROLS_HEIGHT;
  }

  /** Replaces the filter that `control` set before. */
  filter(control: Element, passes: (item: Item) => boolean): void {
    this.#filters.set(control, passes);
    this.#draw();
  }

  /** Scrolls the page to the first row, unless that is on the screen. */
  reveal(): void {
    const section = this.element.closest<HTMLDetailsElement>('.sw-section');
    if (!section) return;
    section.open = true;
    const { top } = (this.kept[0]?.row ?? section).getBoundingClientRect();
    if (top < CONTROLS_HEIGHT || top > innerHeight - CONTROLS_HEIGHT) section.scrollIntoView();
  }

  /** Each click gives the next of three states: the likelier direction, the other, and the recorded order. */
  #sortBy(column: number, headers: Element[]): void {
    const numeric = this.#read().some(({ items }) => items.some((item) => typeof keyOf(item, column) === 'number'));
    const [first, second]: Direction[] = numeric ? ['descending', 'ascending'] : ['ascending', 'descending'];
    const current = this.#order?.column === column ? this.#order.direction : undefined;
    const direction = current === undefined ? first : current === first ? second : undefined;
    this.#order = direction && { column, direction };
    for (const header of headers) header.removeAttribute('aria-sort');
    if (direction) headers[column]?.setAttribute('aria-sort', direction);
    this.element.classList.toggle('sw-sorted', direction !== undefined);
    this.#draw();
    this.reveal();
  }

  /** The rows are first read when they are needed, so that the page opens no slower for having a script. */
  #read(): Group[] {
    if (this.#groups) return this.#groups;
    let group: Group = { items: [] };
    this.#groups = [group];
    this.#shown = [...this.element.querySelectorAll(':scope > .sw-chunk > *')];
    for (const row of this.#shown) {
      if (row.classList.contains('sw-group')) {
        group = { heading: row, items: [] };
        this.#groups.push(group);
      } else if (row.classList.contains('sw-total')) group.total = row;
      else if (row.classList.contains('sw-split')) group.items.at(-1)?.splits.push(row);
      else group.items.push(itemOf(row, group.heading));
    }
    return this.#groups;
  }

  #draw(): void {
    let all = 0;
    const filters = [...this.#filters.values()];
    this.kept = [];
    const rows = this.#read().flatMap(({ heading, items, total }) => {
      const shown = this.#sorted(items.filter((item) => filters.every((passes) => passes(item))));
      all += items.length;
      for (const item of shown) this.kept.push(item);
      if (shown.length === 0) return [];
      // A total under some of its rows would look like their sum.
      return [
        heading ?? [],
        shown.flatMap(({ row, splits }) => [row, ...splits]),
        (shown.length === items.length && total) || [],
      ].flat();
    });
    const count = this.element.closest('.sw-section')?.querySelector('.sw-count');
    const kept = this.kept.length;
    if (count) count.textContent = kept === all ? formatCount(all) : `${formatCount(kept)} of ${formatCount(all)}`;
    if (rows.length === this.#shown.length && rows.every((row, index) => row === this.#shown[index])) return;

    this.#shown = rows;
    for (const chunk of this.element.querySelectorAll(':scope > .sw-chunk')) chunk.remove();
    const chunks = document.createDocumentFragment();
    for (let at = 0; at < rows.length; at += CHUNK) {
      const chunk = chunks.appendChild(document.createElement(this.element.matches('table') ? 'tbody' : 'div'));
      chunk.className = 'sw-chunk';
      chunk.append(...rows.slice(at, at + CHUNK));
    }
    this.element.append(chunks);
    this.element.closest('.sw-scroll')?.scrollTo({ top: 0 });
  }

  #sorted(items: Item[]): Item[] {
    if (!this.#order) return items;
    const { column, direction } = this.#order;
    const { compare } = new Intl.Collator(undefined, { numeric: true });
    const sign = direction === 'ascending' ? 1 : -1;
    return items
      .map((item) => ({ item, key: keyOf(item, column) }))
      .sort(({ key: a }, { key: b }) => {
        if (typeof a === 'number') return typeof b === 'number' ? sign * (a - b) : -1;
        return typeof b === 'number' ? 1 : sign * compare(a, b);
      })
      .map(({ item }) => item);
  }
}

function keyOf({ row }: Item, column: number): number | string {
  const line = row.matches('details') ? row.firstElementChild : row;
  const cell = line?.children[column] as HTMLElement | undefined;
  return cell?.dataset.v === undefined ? (cell?.textContent ?? '') : Number(cell.dataset.v);
}

/** The number in one of a row's cells. */
export function figureOf({ row }: Item, cell: string): number {
  return Number(row.querySelector<HTMLElement>(cell)?.dataset.v);
}

function itemOf(row: Element, heading: Element | undefined): Item {
  const splits: Element[] = [];
  let text: RowText | undefined;
  return { row, splits, text: () => (text ??= textOf([heading ?? [], row, splits].flat())) };
}
