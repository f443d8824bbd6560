import type { CallTree, CodePlace, SampledFrame, SampledFunction } from '@splitwatch/formatters/internal';

const keyOf = (place: SampledFrame): string =>
  `${place.kind}:${place.line}:${place.function}\0${place.file}\0${place.package}`;

export function bySelf(a: SampledFunction, b: SampledFunction): number {
  return b.self - a.self || b.total - a.total;
}

/** One row for each place, the greatest `self` first. */
export function sumRows<Row extends CodePlace & { self: number; total: number; count?: number }>(rows: Row[]): Row[] {
  const sums = new Map<string, Row>();
  for (const row of rows) {
    const key = keyOf(row);
    const sum = sums.get(key);
    if (sum === undefined) {
      sums.set(key, { ...row });
      continue;
    }
    sum.self += row.self;
    sum.total += row.total;
    if (sum.count !== undefined) sum.count += row.count ?? 0;
  }
  return [...sums.values()].sort(bySelf);
}

/** The tree with each distinct frame and path once. `nodes` gives the new index of each node. */
export function mergeEqualPaths(given: CallTree): { tree: CallTree; nodes: number[] } {
  const tree: CallTree = { frames: [], frame: [], parent: [], self: [] };
  const frameIndexes = new Map<string, number>();
  const frames = given.frames.map((frame) => {
    const key = keyOf(frame);
    if (!frameIndexes.has(key)) frameIndexes.set(key, tree.frames.push(frame) - 1);
    return frameIndexes.get(key) as number;
  });
  const nodeIndexes = new Map<number, number>();
  const nodes: number[] = [];
  for (let index = 0; index < given.self.length; index++) {
    const frame = frames[given.frame[index] as number] as number;
    const above = given.parent[index] as number;
    const parent = above < 0 ? -1 : (nodes[above] as number);
    const key = (parent + 1) * frames.length + frame;
    let node = nodeIndexes.get(key);
    if (node === undefined) {
      node = tree.frame.push(frame) - 1;
      tree.parent.push(parent);
      tree.self.push(0);
      nodeIndexes.set(key, node);
    }
    tree.self[node] = (tree.self[node] as number) + (given.self[index] as number);
    nodes.push(node);
  }
  return { tree, nodes };
}
