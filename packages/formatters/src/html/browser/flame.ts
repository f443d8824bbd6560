import { formatDuration, formatPercent, plural } from '@splitwatch/runtime/units';
import { type FlameData, type FlameFrame, type FlameNode, flameNodes } from '../flame-layout.ts';
import { FlameGraph } from './flame-graph.ts';

/** The matching nodes that are under no other, so that their times add up. The longest is first. */
function outermost(nodes: FlameNode[], matches: Set<FlameFrame>): FlameNode[] {
  const covered = new Set<FlameNode | undefined>();
  const found: FlameNode[] = [];
  for (const node of nodes.slice(1)) {
    if (covered.has(node.parent)) covered.add(node);
    else if (matches.has(node.frame)) {
      covered.add(node);
      found.push(node);
    }
  }
  return found.sort((a, b) => b.total - a.total);
}

/** Replaces the still picture with one that zooms, and shows its controls. */
function enableFlame(flame: HTMLElement): void {
  const { frames, full, folded = full }: FlameData = JSON.parse(flame.dataset.flame as string);
  delete flame.dataset.flame;
  const part = <T extends HTMLElement>(selector: string): T => flame.querySelector(selector) as T;
  const search = part<HTMLInputElement>('[type=search]');
  const fold = flame.querySelector<HTMLInputElement>('[type=checkbox]');
  const graph = new FlameGraph(part('.sw-flame-view'), part('.sw-flame-detail'));
  let nodes: FlameNode[] = [];
  let found: FlameNode[] = [];
  let visited = 0;

  const draw = (): void => {
    nodes = flameNodes(frames, fold?.checked ? folded : full);
    graph.show(nodes[0] as FlameNode);
  };
  const find = (): void => {
    const words = search.value.toLowerCase().split(/\s+/).filter(Boolean);
    const hasWords = ([, name, place]: FlameFrame): boolean => {
      const text = `${name} ${place}`.toLowerCase();
      return words.every((word) => text.includes(word));
    };
    const matches = words.length > 0 ? new Set(frames.filter(hasWords)) : undefined;
    found = matches ? outermost(nodes, matches) : [];
    visited = 0;
    graph.highlight(matches);
    const time = found.reduce((sum, { total }) => sum + total, 0);
    const share = formatPercent((time / (nodes[0] as FlameNode).total) * 100);
    const none = fold?.checked && matches?.size ? 'No match outside the folded frames' : 'No match';
    const result = `${plural(found.length, 'match', 'matches')}: ${formatDuration(time)}, ${share}. Enter zooms to each.`;
    part('output').textContent = matches ? (found.length > 0 ? result : none) : '';
  };

  search.addEventListener('input', find);
  search.addEventListener('keydown', (event) => {
    if (event.key !== 'Enter') return;
    // The report may be inside a form of its host's.
    event.preventDefault();
    if (found.length > 0) graph.zoom(found[visited++ % found.length]);
  });
  fold?.addEventListener('change', () => {
    draw();
    find();
  });
  part('button').addEventListener('click', () => graph.zoom());
  for (const control of flame.querySelectorAll<HTMLElement>(':scope > [hidden]')) control.hidden = false;
  draw();
}

for (const flame of document.querySelectorAll<HTMLElement>('.splitwatch .sw-flame[data-flame]')) enableFlame(flame);
