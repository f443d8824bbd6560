import { clamp } from '@splitwatch/runtime';
import type { CallTree } from '../sampled.ts';
import { type Code, codeOf, pseudoCode } from './code.ts';

export interface CallNode {
  /** Its place in `nodes`. */
  index: number;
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
  return { root: { index: -1, code: pseudoCode('overhead', 'all'), self: 0, total: 0, children: [] }, nodes: [] };
}

function addNode({ nodes }: Calls, parent: CallNode, code: Code, self = 0): CallNode {
  const node: CallNode = { index: nodes.length, code, self, total: self, parent, children: [] };
  parent.children.push(node);
  nodes.push(node);
  return node;
}

/** Each `total` starts as its `self`. Were all 0 until now, V8 would have to convert each node to hold a fraction. */
function addUp(calls: Calls): Calls {
  for (const node of [...calls.nodes.toReversed(), calls.root]) {
    if (node.parent) node.parent.total += node.total;
    if (node.children.length > 1) node.children.sort((a, b) => b.total - a.total);
  }
  return calls;
}

/** The nodes keep their indexes. A parent that is unknown, or comes later, counts as none. */
export function readCalls({ frames, frame, parent, self }: CallTree, folder?: string): Calls {
  const calls = emptyCalls();
  const codes = frames.map((sampledFrame) => codeOf(sampledFrame, folder));
  const unknown = pseudoCode('overhead', '(unknown)');
  for (const [index, at] of frame.entries()) {
    addNode(calls, calls.nodes[parent[index] ?? -1] ?? calls.root, codes[at] ?? unknown, saneTime(self[index]));
  }
  return addUp(calls);
}

/** By each node's index, the first node on the way up from it that `matches`, itself included. */
export function nearest({ nodes }: Calls, matches: (node: CallNode) => boolean): (CallNode | undefined)[] {
  const found: (CallNode | undefined)[] = [];
  for (const node of nodes) found.push(matches(node) ? node : ofParent(found, node));
  return found;
}

function ofParent<T>(column: T[], { parent }: CallNode): T | undefined {
  return parent?.parent && column[parent.index];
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
    // Most nodes have one child, and need no map.
    const first = parent.children[0] ?? addNode(result, parent, code);
    if (first.code === code) return first;
    const children = childrenOf.get(parent) ?? new Map<Code, CallNode>();
    const node = children.get(code) ?? addNode(result, parent, code);
    childrenOf.set(parent, children.set(code, node));
    return node;
  };
  const moved: CallNode[] = [];
  for (const node of calls.nodes) {
    const target = move(node, ofParent(moved, node), child);
    target.self += node.self;
    target.total += node.self;
    moved.push(target);
  }
  return addUp(result);
}
