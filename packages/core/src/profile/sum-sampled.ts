import type { CallTree, CodePlace, Sampled, SampledFrame, SampledFunction } from '@splitwatch/formatters/internal';

const keyOf = (place: SampledFrame): string =>
  `${place.kind}:${place.line}:${place.function}\0${place.file}\0${place.package}`;

export function bySelf(a: SampledFunction, b: SampledFunction): number {
  return b.self - a.self || b.total - a.total;
}

/** One row for each place, the greatest `self` first. */
export function sumRows<Row extends CodePlace & { self: number; total: number; count?: number }>(
  rows: Row[],
  keys = rows.map(keyOf),
): Row[] {
  const sums = new Map<string, Row>();
  for (const [index, row] of rows.entries()) {
    const key = keys[index] as string;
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

/** Two functions may share a name and a line, and one may call the other, so their totals must not be added. */
function distinctKeys(functions: SampledFunction[]): string[] {
  const seen = new Map<string, number>();
  return functions.map(keyOf).map((key) => {
    seen.set(key, (seen.get(key) ?? 0) + 1);
    return `${seen.get(key)} ${key}`;
  });
}

/** One tree with each distinct frame and path once. `nodes` gives the new index of each node of the last tree. */
export function mergeTrees(trees: readonly CallTree[]): { tree: CallTree; nodes: number[] } {
  const tree: CallTree = { frames: [], frame: [], parent: [], self: [] };
  const frameIndexes = new Map<string, number>();
  const nodeIndexes = new Map<number, number>();
  const mostFrames = trees.reduce((sum, { frames }) => sum + frames.length, 0);
  let nodes: number[] = [];
  for (const part of trees) {
    const frames = part.frames.map((frame) => {
      const key = keyOf(frame);
      if (!frameIndexes.has(key)) frameIndexes.set(key, tree.frames.push({ ...frame }) - 1);
      return frameIndexes.get(key) as number;
    });
    nodes = [];
    for (const [index, self] of part.self.entries()) {
      const frame = frames[part.frame[index] as number] as number;
      const parent = nodes[part.parent[index] as number] ?? -1;
      const key = (parent + 1) * mostFrames + frame;
      let node = nodeIndexes.get(key);
      if (node === undefined) {
        node = tree.frame.push(frame) - 1;
        tree.parent.push(parent);
        nodeIndexes.set(key, node);
      }
      tree.self[node] = (tree.self[node] ?? 0) + self;
      nodes.push(node);
    }
  }
  return { tree, nodes };
}

/**
 * The sum of what several threads, or several requests, sampled. Its times add up to the sum of their durations. They
 * share no clock, so it has no timeline.
 */
export function sumSampled(parts: readonly Sampled[]): Sampled | undefined {
  if (parts.length === 0) return undefined;
  const sum = (figure: (part: Sampled) => number | undefined): number =>
    parts.reduce((total, part) => total + (figure(part) ?? 0), 0);
  const [awaits, nodes] = [sum(({ dropped }) => dropped.awaits), sum(({ dropped }) => dropped.nodes)];
  return {
    interval: parts.reduce((longest, { interval }) => Math.max(longest, interval), 0),
    samples: sum(({ samples }) => samples),
    time: {
      running: sum(({ time }) => time.running),
      gc: sum(({ time }) => time.gc),
      blocked: sum(({ time }) => time.blocked),
      waiting: sum(({ time }) => time.waiting),
      overhead: sum(({ time }) => time.overhead),
    },
    functions: sumRows(
      parts.flatMap(({ functions }) => functions),
      parts.flatMap(({ functions }) => distinctKeys(functions)),
    ),
    waits: sumRows(parts.flatMap(({ waits }) => waits)),
    tree: mergeTrees(parts.map(({ tree }) => tree)).tree,
    timeline: { node: [], start: [], duration: [] },
    blockedStretches: [],
    dropped: { ...(awaits > 0 && { awaits }), ...(nodes > 0 && { nodes }) },
  };
}

/** Lengthens a profile's samples by time that went on our own work. */
export function addOverhead({ time, tree }: Sampled, duration: number): void {
  let frame = tree.frames.findIndex(({ kind }) => kind === 'overhead');
  if (frame < 0) frame = tree.frames.push({ function: '(overhead)', file: '', line: 0, kind: 'overhead' }) - 1;
  let node = tree.frame.indexOf(frame);
  if (node < 0) {
    node = tree.frame.push(frame) - 1;
    tree.parent.push(-1);
  }
  tree.self[node] = (tree.self[node] ?? 0) + duration;
  time.overhead += duration;
}
