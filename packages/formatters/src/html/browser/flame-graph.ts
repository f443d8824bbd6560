import { formatDuration, formatPercent } from '@splitwatch/runtime/units';
import {
  boxAttributes,
  type FlameBox,
  type FlameFrame,
  type FlameNode,
  flameBoxes,
  flameHeight,
  isLabelled,
  ROW_HEIGHT,
} from '../flame-layout.ts';

/** A view is drawn with at most this many boxes, however large the tree. Zooming shows the rest. */
const MAX_BOXES = 3000;
const ROWS_BELOW_MATCH = 8;
const HELP = 'Click to zoom. Or use the arrow keys, Enter to zoom, Escape to reset and O to open the file.';

function shape(tag: string, attributes: Record<string, string | number>, ...children: (Node | string)[]): Element {
  const made = document.createElementNS('http://www.w3.org/2000/svg', tag);
  for (const [name, value] of Object.entries(attributes)) made.setAttribute(name, String(value));
  made.append(...children);
  return made;
}

function phrase(tag: string, text: string, className = ''): HTMLElement {
  return Object.assign(document.createElement(tag), { textContent: text, className });
}

/** The picture, and the line above it that describes one call. */
export class FlameGraph {
  readonly #view: HTMLElement;
  readonly #detail: HTMLElement;
  readonly #drawn = new Map<FlameNode, { box: FlameBox; element: Element }>();
  readonly #nodeOf = new WeakMap<Element, FlameNode>();
  #root!: FlameNode;
  #top!: FlameNode;
  #chosen!: FlameNode;
  /** Given during a search. */
  #matches: Set<FlameFrame> | undefined;

  constructor(view: HTMLElement, detail: HTMLElement) {
    this.#view = view;
    this.#detail = detail;
    const nodeAt = ({ target }: Event): FlameNode | undefined =>
      this.#nodeOf.get((target as Element).closest('svg') ?? view);
    view.addEventListener('mousemove', (event) => this.#describe(nodeAt(event) ?? this.#chosen));
    view.addEventListener('mouseleave', () => this.#describe(this.#chosen));
    view.addEventListener('click', (event) => {
      const node = nodeAt(event);
      if (node) this.zoom(node);
    });
    view.addEventListener('keydown', (event) => {
      if (!(event.ctrlKey || event.metaKey || event.altKey) && this.#press(event.key)) {
        event.preventDefault();
        event.stopPropagation();
      }
    });
  }

  show(root: FlameNode): void {
    this.#root = root;
    this.#draw(root);
  }

  highlight(matches: Set<FlameFrame> | undefined): void {
    this.#matches = matches;
    for (const [node, { element }] of this.#drawn) this.#mark(node, element);
    const first = [...this.#drawn.values()].find(({ box }) => box.row > 0 && matches?.has(box.node.frame));
    if (first) this.#scrollTo(first.box.row + ROWS_BELOW_MATCH);
  }

  zoom(top: FlameNode = this.#root): void {
    this.#draw(top);
    // The call is now at the top of the graph, which the page may have been scrolled past.
    this.#detail.scrollIntoView({ block: 'nearest' });
  }

  #draw(top: FlameNode): void {
    const boxes = flameBoxes(top, MAX_BOXES);
    const pixels = this.#view.clientWidth;
    this.#top = top;
    // A picture that shrank would move the page under the pointer.
    this.#view.style.setProperty('--sw-height', `${top === this.#root ? 0 : this.#view.clientHeight}px`);
    this.#drawn.clear();
    const elements = boxes.map((box) => {
      const { node } = box;
      const element = shape('svg', boxAttributes(box), shape('rect', { width: '100%', height: '100%' }));
      if (isLabelled(box, pixels)) {
        element.append(shape('text', { x: 4, y: 14 }, `${node.frame[1]} `, shape('tspan', {}, node.frame[2])));
      }
      this.#mark(node, element);
      this.#drawn.set(node, { box, element });
      this.#nodeOf.set(element, node);
      return element;
    });
    this.#view.replaceChildren(
      shape('svg', { 'aria-hidden': 'true', width: '100%', height: flameHeight(boxes) }, ...elements),
    );
    this.#view.scrollTop = 0;
    this.#choose(top);
  }

  #mark({ frame }: FlameNode, { classList }: Element): void {
    classList.toggle('sw-match', this.#matches?.has(frame) === true);
    classList.toggle('sw-miss', this.#matches?.has(frame) === false);
  }

  /** Says whether the key means anything here. */
  #press(key: string): boolean {
    const chosen = this.#chosen;
    const siblings = chosen.parent?.children ?? [];
    const moves: Record<string, FlameNode | undefined> = {
      ArrowUp: chosen.parent,
      ArrowDown: chosen.children[0],
      ArrowLeft: siblings[siblings.indexOf(chosen) - 1],
      ArrowRight: siblings[siblings.indexOf(chosen) + 1],
    };
    if (key in moves) {
      const next = moves[key] ?? chosen;
      if (this.#drawn.has(next) && next !== this.#top.parent) this.#choose(next);
      else this.zoom(next);
    } else if (key === 'Enter' || key === ' ') this.zoom(chosen);
    else if (key === 'Escape' && this.#top !== this.#root) this.zoom();
    else if (key.toLowerCase() === 'o') this.#detail.querySelector('a')?.click();
    else return false;
    return true;
  }

  #choose(node: FlameNode): void {
    this.#drawn.get(this.#chosen)?.element.classList.remove('sw-current');
    this.#chosen = node;
    this.#describe(node);
    const drawn = this.#drawn.get(node);
    if (!drawn) return;
    drawn.element.classList.add('sw-current');
    this.#scrollTo(drawn.box.row);
  }

  /** Scrolls the graph no further than it takes to show a row, and leaves the page where it is. */
  #scrollTo(row: number): void {
    const view = this.#view;
    const y = row * ROW_HEIGHT;
    view.scrollTop = Math.min(y, Math.max(view.scrollTop, y + ROW_HEIGHT - view.clientHeight));
  }

  #describe(node: FlameNode): void {
    if (node === this.#root) {
      this.#detail.replaceChildren(phrase('i', HELP));
      return;
    }
    const [kind, name, place, url] = node.frame;
    const self = node.children.reduce((rest, { total }) => rest - total, node.total);
    const share = formatPercent((node.total / this.#root.total) * 100);
    // Totals are rounded apart, so a few microseconds may be left of none.
    const own = node.children.length > 0 && self > node.children.length / 1000 ? `, self ${formatDuration(self)}` : '';
    const link = phrase(url ? 'a' : 'span', place, 'sw-place');
    if (url) link.setAttribute('href', url);
    const figures = `${kind === 'blocked' ? 'up to ' : ''}${formatDuration(node.total)}, ${share}${own}`;
    this.#detail.replaceChildren(phrase('b', name), ' ', phrase('span', figures), ' ', link);
  }
}
