import type { CallNode, Calls } from './call-tree.ts';
import { isLibrary } from './code.ts';
import { foldPackages, foldRecursion, isMostlyApp } from './fold.ts';

/** One line of a pruned call tree. */
export interface TreeLine {
  node: CallNode;
  /** The frames between its parent's line and this one that only passed the time on. */
  skipped: number;
  /** For each level below the top, whether more lines of that level follow. */
  branches: boolean[];
}

export interface PrunedTree {
  lines: TreeLine[];
  /** The share of the whole, from 0 to 100, below which calls were left out. */
  cutoff: number;
}

const CUTOFFS = [0.5, 1, 1.5, 2, 3, 4, 5, 7, 10, 15, 20, 30, 50, 100];
/** From this cutoff on, the app's frames are skipped as those of packages are. */
const SKIP_APP_FROM = 7;
const MAX_LINES = 2000;

/** The most detailed tree that fits in so many lines. */
export function pruneCalls(all: Calls, most: number): PrunedTree {
  const { root } = foldRecursion(isMostlyApp(all) ? foldPackages(all, false) : all);
  for (const cutoff of CUTOFFS) {
    const lines = linesOver(root, (root.total * cutoff) / 100, cutoff >= SKIP_APP_FROM, Math.min(most, MAX_LINES));
    if (lines) return { lines, cutoff };
  }
  return { lines: [], cutoff: 100 };
}

function linesOver(root: CallNode, least: number, skipsApp: boolean, most: number): TreeLine[] | undefined {
  const shownChildren = ({ children }: CallNode): CallNode[] =>
    children.filter(({ total }) => total >= least && total > 0);
  /** The callee that takes all of a node's time that is worth showing. */
  const heirOf = (node: CallNode): CallNode | undefined => {
    const [heir, other] = shownChildren(node);
    return other === undefined && node.self < least ? heir : undefined;
  };
  const isSkippable = ({ code, parent }: CallNode, heir: CallNode): boolean => {
    if (heir.code.kind !== 'app' && heir.code.kind !== 'await' && !isLibrary(heir.code)) return false;
    if (!isLibrary(code)) return skipsApp;
    // The function that the app called says more than those inside the package.
    return parent?.code.kind !== 'app' || skipsApp;
  };

  const lines: TreeLine[] = [];
  const pending: [node: CallNode, branches: boolean[]][] = shownChildren(root)
    .reverse()
    .map((node) => [node, []]);
  for (let next = pending.pop(); next; next = pending.pop()) {
    let [node, branches] = next;
    let skipped = 0;
    for (let heir = heirOf(node); heir && isSkippable(node, heir); heir = heirOf(node)) {
      node = heir;
      skipped++;
    }
    const children = shownChildren(node);
    if (lines.push({ node, skipped, branches }) > most) return undefined;
    // An await that only waited needs no line to say so.
    if (node.code.kind === 'await' && children.length === 1 && children[0]?.code.kind === 'waiting') continue;
    for (const [index, child] of children.reverse().entries()) pending.push([child, [...branches, index > 0]]);
  }
  return lines;
}
