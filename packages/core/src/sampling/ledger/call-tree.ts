import type { CallTree as Columns, SampledFrame, Timeline } from '@splitwatch/formatters/internal';
import type { StackFrame } from '../stack-frame.ts';

export interface TreeNode {
  readonly frame: StackFrame | undefined;
  readonly parent: TreeNode | undefined;
  /** Its children are a linked list, since most nodes have just one. */
  firstChild: TreeNode | undefined;
  sibling: TreeNode | undefined;
  self: number;
  samples: number;
  /** Where its time went when the tree was pruned. */
  movedTo: TreeNode | undefined;
  /** Scratch space: its total while pruning, and its index while listing. */
  note: number;
}

/** A node with more children than this gets a map of them. */
const MAX_SCANNED = 64;
const MAX_TIMELINE = 30_000;
/** A shorter item joins the one before it on the timeline. */
const SHORTEST_ITEM = 0.02;

function newNode(frame: StackFrame | undefined, parent: TreeNode | undefined): TreeNode {
  const sibling = parent?.firstChild;
  return { frame, parent, firstChild: undefined, sibling, self: 0, samples: 0, movedTo: undefined, note: 0 };
}

/** A scope's time by stack, and which stack was current when. When the tree is full, its lightest half is pruned. */
export class CallTree {
  /** Samples that were counted in a caller. */
  prunedSamples = 0;
  droppedItems = 0;
  readonly #root = newNode(undefined, undefined);
  /** A parent comes before its children. */
  #nodes: TreeNode[] = [];
  #items: TreeNode[] = [];
  readonly #starts: number[] = [];
  #end = 0;
  #maxNodes: number;
  #wide: Map<TreeNode, Map<StackFrame | undefined, TreeNode>> | undefined;

  constructor(maxNodes: number) {
    this.#maxNodes = maxNodes;
  }

  /** The node at the end of a path, or at `leaf` below that. Use it at once: the next call may prune it. */
  nodeAt(path: readonly StackFrame[], leaf?: StackFrame): TreeNode {
    if (this.#nodes.length >= this.#maxNodes) this.#prune();
    let node = this.#root;
    for (const frame of path) node = this.#child(node, frame);
    return leaf === undefined ? node : this.#child(node, leaf);
  }

  /** Each call continues where the last one ended. */
  add(node: TreeNode, duration: number): void {
    node.self += duration;
    const joins = this.#items.at(-1) === node || (duration < SHORTEST_ITEM && this.#items.length > 0);
    if (this.droppedItems > 0 || (!joins && this.#items.length >= MAX_TIMELINE)) {
      if (duration >= SHORTEST_ITEM) this.droppedItems++;
      return;
    }
    if (!joins) {
      this.#items.push(node);
      this.#starts.push(this.#end);
    }
    this.#end += duration;
  }

  /** The tree and the timeline in the profile's format, with each time multiplied by `scale`. */
  columns(scale: number): { tree: Columns; timeline: Timeline } {
    const frames: SampledFrame[] = [];
    const indexes = new Map<StackFrame, number>();
    const tree: Columns = { frames, frame: [], parent: [], self: [] };
    this.#root.note = -1;
    for (const [index, node] of this.#nodes.entries()) {
      const frame = node.frame as StackFrame;
      if (!indexes.has(frame)) indexes.set(frame, frames.push({ ...frame.source }) - 1);
      node.note = index;
      tree.frame.push(indexes.get(frame) as number);
      tree.parent.push((node.parent as TreeNode).note);
      tree.self.push(Math.max(0, node.self) * scale);
    }
    const start = this.#starts.map((time) => toMicroseconds(time * scale));
    const end = Math.floor(this.#end * scale * 1000) / 1000;
    const duration = start.map((time, index) => Math.max(0, toMicroseconds((start[index + 1] ?? end) - time)));
    return { tree, timeline: { node: this.#items.map((node) => node.note), start, duration } };
  }

  #child(parent: TreeNode, frame: StackFrame): TreeNode {
    let node = parent.firstChild;
    let scanned = 0;
    while (node !== undefined && node.frame !== frame && ++scanned < MAX_SCANNED) node = node.sibling;
    if (scanned === MAX_SCANNED) node = this.#childrenOf(parent).get(frame);
    if (node === undefined) {
      node = newNode(frame, parent);
      parent.firstChild = node;
      this.#nodes.push(node);
    }
    return node;
  }

  /** New children come first in the list, so the map is brought up to date from there. */
  #childrenOf(parent: TreeNode): Map<StackFrame | undefined, TreeNode> {
    this.#wide ??= new Map();
    const children = this.#wide.get(parent) ?? new Map<StackFrame | undefined, TreeNode>();
    this.#wide.set(parent, children);
    for (let node = parent.firstChild; node && !children.has(node.frame); node = node.sibling)
      children.set(node.frame, node);
    return children;
  }

  #prune(): void {
    const nodes = this.#nodes;
    for (const node of nodes) node.note = node.self;
    for (const node of nodes.toReversed()) (node.parent as TreeNode).note += node.note;
    const least = Float64Array.from(nodes, (node) => node.note).sort()[nodes.length >> 1] as number;
    // The tree is built again from the nodes that stay.
    this.#nodes = [];
    this.#root.firstChild = this.#wide = undefined;
    for (const node of nodes) {
      const frame = node.frame as StackFrame;
      const parent = (node.parent as TreeNode).movedTo ?? this.#root;
      // Time that is not running time keeps its kind.
      const stays = node.note > least || parent === this.#root || (frame.kind !== undefined && frame.kind !== 'await');
      node.movedTo = stays ? this.#child(parent, frame) : parent;
      node.movedTo.self += node.self;
      if (stays) node.movedTo.samples += node.samples;
      else this.prunedSamples += node.samples;
    }
    this.#items = this.#items.map((node) => node.movedTo ?? node);
    // The outermost nodes always stay. If they fill the tree, pruning at each sample would get nowhere.
    this.#maxNodes = Math.max(this.#maxNodes, this.#nodes.length * 1.25);
  }
}

function toMicroseconds(time: number): number {
  return Math.round(time * 1000) / 1000;
}
