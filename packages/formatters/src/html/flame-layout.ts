// The flame graph's data and geometry. The markup draws the first view with it, and the browser's script all others.

/** A frame: its kind, name, place, the URL that opens it in an editor, and the shade of its package. */
export type FlameFrame = [kind: string, name: string, place: string, url: string, shade: number];

/** Three numbers for each node: its frame, its parent, and its total in microseconds. The root is first. */
export type FlameColumns = number[];

export interface FlameData {
  frames: FlameFrame[];
  full: FlameColumns;
  /** With packages folded, or in a tool Node's internals, if there are any. */
  folded?: FlameColumns;
}

export interface FlameNode {
  frame: FlameFrame;
  /** Milliseconds. */
  total: number;
  parent?: FlameNode;
  children: FlameNode[];
}

/** `x` and `width` are percentages. */
export interface FlameBox {
  node: FlameNode;
  x: number;
  width: number;
  row: number;
}

export const ROW_HEIGHT = 20;
/** The least width of a box that is drawn, as a percentage, and of one that gets a label, in pixels. */
const NARROWEST = 0.15;
const LABELLED = 24;
const USUAL_WIDTH = 1200;

/** The nodes, each after its parent. */
export function flameNodes(frames: FlameFrame[], columns: FlameColumns): FlameNode[] {
  const nodes: FlameNode[] = [];
  for (let at = 0; at < columns.length; at += 3) {
    const [frame, parent, total] = columns.slice(at, at + 3) as [number, number, number];
    const node = { frame: frames[frame] as FlameFrame, total: total / 1000, parent: nodes[parent], children: [] };
    node.parent?.children.push(node);
    nodes.push(node);
  }
  return nodes;
}

/** At most `most` boxes, row by row. `top` fills the width, below the root and its own parent. */
export function flameBoxes(top: FlameNode, most: number): FlameBox[] {
  let root = top;
  while (root.parent) root = root.parent;
  const boxes = [...new Set([root, top.parent ?? root, top])].map((node, row) => ({ node, x: 0, width: 100, row }));
  for (let at = boxes.length - 1; at < boxes.length; at++) {
    const box = boxes[at] as FlameBox;
    let { x } = box;
    for (const node of box.node.children) {
      const width = (node.total / top.total) * 100;
      if (!(width >= NARROWEST)) break;
      if (boxes.length >= most) return boxes;
      boxes.push({ node, x, width, row: box.row + 1 });
      x += width;
    }
  }
  return boxes;
}

export function flameHeight(boxes: FlameBox[]): number {
  return ((boxes.at(-1)?.row ?? 0) + 1) * ROW_HEIGHT;
}

/** The attributes of the `<svg>` that places a box and clips its label. */
export function boxAttributes({ node, x, width, row }: FlameBox): Record<string, string | number> {
  const percent = (value: number): string => `${Number(value.toFixed(3))}%`;
  return {
    class: `sw-k-${node.frame[0]} sw-s${node.frame[4]}`,
    x: percent(x),
    y: row * ROW_HEIGHT,
    width: percent(width),
    height: ROW_HEIGHT,
  };
}

/** `pixels` is the width of the whole graph, where that is known. */
export function isLabelled({ width }: FlameBox, pixels = 0): boolean {
  return (width / 100) * (pixels || USUAL_WIDTH) >= LABELLED;
}
