import { escapeControls, escapeHtml, formatDuration, unicodeEscape } from '@splitwatch/runtime';
import type { Calls } from '../call-tree/call-tree.ts';
import type { Code } from '../call-tree/code.ts';
import { foldPackages, isMostlyApp } from '../call-tree/fold.ts';
import { shareText } from '../call-tree/sampled-view.ts';
import { upTo } from '../call-tree/time-split.ts';
import { heaviest } from '../view/bounds.ts';
import { editorUrl } from './editor.ts';
import {
  boxAttributes,
  type FlameBox,
  type FlameColumns,
  type FlameData,
  type FlameFrame,
  flameBoxes,
  flameHeight,
  flameNodes,
  isLabelled,
} from './flame-layout.ts';
import { type Context, note, text } from './markup.ts';

const MAX_NODES = 100_000;
/** Characters of all frames. */
const MAX_FRAMES_SIZE = 4_000_000;
/** The picture in the markup is only for a reader without JavaScript. */
const MAX_STATIC_BOXES = 600;
/** The stylesheet has this many colours for packages. */
const SHADES = 4;
const KEY: [kind: Code['kind'], label: string][] = [
  ['app', 'your code'],
  ['package', 'packages'],
  ['node', 'Node'],
  ['await', 'await'],
  ['waiting', 'waiting'],
  ['blocked', 'blocked'],
  ['gc', 'GC'],
];

/** Whether a report's markup needs the flame graph's script. A profile's text cannot hold a bare quote. */
export function hasFlameGraph(html: string): boolean {
  return html.includes('<div class="sw-flame"');
}

/** Numbers the frames that the trees share. */
class FrameTable {
  readonly frames: FlameFrame[] = [];
  readonly #indexes = new Map<Code, number>();
  readonly #shades = new Map<string, number>();
  readonly #editor: string | false;
  #size = 0;
  isCut = false;

  constructor(editor: string | false) {
    this.#editor = editor;
  }

  /** The tree from the top down, with siblings in their order, less the shortest calls if there are too many. */
  columns({ root }: Calls): FlameColumns {
    const ordered = [root];
    for (const node of ordered) for (const child of node.children) if (child.total > 0) ordered.push(child);
    const indexes = new Map<unknown, number>();
    const columns: FlameColumns = [];
    for (const node of heaviest(ordered, MAX_NODES, ({ total }) => total)) {
      const parent = node === root ? -1 : indexes.get(node.parent);
      const frame = parent === undefined ? undefined : this.#indexOf(node.code, node === root);
      if (parent === undefined || frame === undefined) continue;
      indexes.set(node, indexes.size);
      columns.push(frame, parent, Math.round(node.total * 1000));
    }
    this.isCut ||= indexes.size < ordered.length;
    return columns;
  }

  #indexOf(code: Code, isRoot: boolean): number | undefined {
    if (!this.#indexes.has(code) && (isRoot || this.#size < MAX_FRAMES_SIZE)) {
      const url = (code.location && editorUrl(this.#editor, code.location)) ?? '';
      if (code.kind === 'package' && !this.#shades.has(code.owner))
        this.#shades.set(code.owner, this.#shades.size % SHADES);
      const shade = this.#shades.get(code.owner) ?? 0;
      this.#size += 20 + code.name.length + code.place.length + url.length;
      this.#indexes.set(code, this.frames.length);
      this.frames.push([code.kind, escapeControls(code.name), escapeControls(code.place), url, shade]);
    }
    return this.#indexes.get(code);
  }
}

/** SVG attributes place the boxes, since a Content Security Policy may forbid a style attribute. */
function boxHtml(box: FlameBox, whole: number): string {
  const { total, frame } = box.node;
  const [kind, name, place] = frame;
  const attributes = Object.entries(boxAttributes(box)).map(([key, value]) => ` ${key}="${value}"`);
  const label = isLabelled(box) ? `<text x="4" y="14">${text(name)} <tspan>${text(place)}</tspan></text>` : '';
  const title = `${name} ${place}\n${kind === 'blocked' ? upTo(total) : formatDuration(total)}, ${shareText(total, whole)}`;
  return `<svg${attributes.join('')}><title>${text(title)}</title><rect width="100%" height="100%"/>${label}</svg>`;
}

/** A picture that the script makes into one that zooms. Empty if no code is in the tree. */
export function flameHtml(calls: Calls, { editor }: Context): string {
  const kinds = new Set(calls.nodes.filter(({ total }) => total > 0).map(({ code }) => code.kind));
  if (!KEY.slice(0, 4).some(([kind]) => kinds.has(kind))) return '';
  const table = new FrameTable(editor);
  // With its packages folded, a tool such as tsc would be one box.
  const isApp = isMostlyApp(calls);
  const isFolded = ({ kind }: Pick<Code, 'kind'>): boolean => kind === 'node' || (isApp && kind === 'package');
  const folds = [...kinds].some((kind) => isFolded({ kind }));
  const folded = folds ? table.columns(foldPackages(calls, true, isFolded)) : undefined;
  const data: FlameData = { frames: table.frames, full: table.columns(calls), folded };
  const [root] = flameNodes(data.frames, folded ?? data.full);
  if (!root) return '';

  const boxes = flameBoxes(root, MAX_STATIC_BOXES);
  const key = KEY.filter(([kind]) => kinds.has(kind)).map(([kind, label]) => `<li class="sw-k-${kind}">${label}</li>`);
  // ASCII survives a host page in any encoding.
  const json = JSON.stringify(data).replace(/[^ -~]/g, unicodeEscape);
  const tools =
    '<div class="sw-flame-tools" hidden><input type="search" placeholder="Search functions and files" aria-label="Search the flame graph" autocomplete="off">' +
    (folded
      ? `<label><input type="checkbox" autocomplete="off" checked> Fold ${isApp ? 'packages' : "Node's internals"}</label>`
      : '') +
    '<button type="button">Reset zoom</button><output></output></div>';
  return (
    `<div class="sw-flame" data-flame="${escapeHtml(json)}">${tools}<div class="sw-flame-detail" aria-live="polite" hidden></div>` +
    `<div class="sw-flame-view" tabindex="0" role="group" aria-label="Flame graph"><svg aria-hidden="true" width="100%" height="${flameHeight(boxes)}">${boxes.map((box) => boxHtml(box, root.total)).join('')}</svg></div>` +
    `<ul class="sw-flame-key">${key.join('')}</ul></div>` +
    (table.isCut
      ? note('The tree is too large to draw whole, so some short or deep calls count in their callers.')
      : '')
  );
}
