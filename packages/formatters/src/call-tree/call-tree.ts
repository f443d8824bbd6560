import { clamp } from '@splitwatch/runtime';
import type { CallTree } from '../sampled.ts';
import { type Code, codeOf, pseudoCode } from './code.ts';

export interface CallNode {
  code: Code;
  self: number;
  total: number;
  parent?: CallNode;
  /** The greatest `total` first. */
  children: CallNode[];
}

/** A root that stands for the whole profile, and all the nodes below it, each after its parent. */
export interface Calls {
  root: CallNode;
  nodes: CallNode[];
}

/** A time from a profile, made fit to add up and divide by. */
export function saneTime(ms: number | undefined): number {
  return clamp(ms ?? 0, 0, 1e12);
}

function emptyCalls(): Calls {
  return { root: { code: pseudoCode('overhead', 'all'), self: 0, total: 0, children: [] }, nodes: [] };
}

function addNode({ nodes }: Calls, parent: CallNode, code: Code): CallNode {
  const node: CallNode = { code, self: 0, total: 0, parent, children: [] };
  parent.children.push(node);
  nodes.push(node);
  return node;
}

function addUp(calls: Calls): Calls {
  for (const node of [...calls.nodes.toReversed(), calls.root]) {
    node.total += node.self;
    if (node.parent) node.parent.total += node.total;
    if (node.children.length > 1) node.children.sort((a, b) => b.total - a.total);
  }
  return calls;
}

/** The nodes keep their indexes. A parent that is unknown, or comes later, counts as none. */
export function readCalls({ frames, frame, parent, self }: CallTree): Calls {
  const calls = emptyCalls();
  const codes = frames.map(codeOf);
  const unknown = pseudoCode('overhead', '(unknown)');
  for (const [index, at] of frame.entries()) {
    const node = addNode(calls, calls.nodes[parent[index] ?? -1] ?? calls.root, codes[at] ?? unknown);
    node.self = saneTime(self[index]);
  }
  return addUp(calls);
}

/** For each node, the first node on the way up from it that `matches`, itself included. */
export function nearest({ nodes }: Calls, matches: (node: CallNode) => boolean): Map<CallNode | undefined, CallNode> {
  const found = new Map<CallNode | undefined, CallNode>();
  for (const node of nodes) {
    const match = matches(node) ? node : found.get(node.parent);
    if (match) found.set(node, match);
  }
  return found;
}

/**
 * A new tree with the same time in it. `move` is given each node, and the new node that its parent became, and says
 * what it becomes. `child` gives a new node's child, or with no parent one at the top, making it if need be.
 */
export function regroup(
  calls: Calls,
  move: (
    node: CallNode,
    parent: CallNode | undefined,
    child: (parent: CallNode | undefined, code: Code) => CallNode,
  ) => CallNode,
): Calls {
  const result = emptyCalls();
  const childrenOf = new Map<CallNode, Map<Code, CallNode>>();
  const child = (parent: CallNode = result.root, code: Code): CallNode => {
    const children = childrenOf.get(parent) ?? new Map<Code, CallNode>();
    const node = children.get(code) ?? addNode(result, parent, code);
    childrenOf.set(parent, children.set(code, node));
    return node;
  };
  const moved = new Map<CallNode | undefined, CallNode>();
  for (const node of calls.nodes) {
    const target = move(node, moved.get(node.parent), child);
    target.self += node.self;
    moved.set(node, target);
  }
  return addUp(result);
}
