import type { CallNode, Calls } from './call-tree.ts';
import { ANONYMOUS, type Code, isRunning } from './code.ts';
import { foldPackages, foldRecursion, isMostlyApp } from './fold.ts';

/** A call in a pruned tree. Frames that were left out may lie between it and its parent. */
export interface Branch {
  code: Code;
  total: number;
  parent?: Branch;
  /** The greatest `total` first. */
  children: Branch[];
}

/** One line of a pruned tree. */
export interface TreeLine {
  branch: Branch;
  /** For each level below the top, whether more lines of that level follow. */
  levels: boolean[];
}

interface Visit {
  node: CallNode;
  /** The nearest branch on the way up. */
  above: Branch;
  /** The time of the call that made that branch, if no fork lies between. Of such a chain, the first name says most. */
  chain: number;
}

/** Shares of the whole, from 0 to 100, below which calls are left out. */
const CUTOFFS = [1, 1.5, 2, 3, 4, 5, 7, 10, 15, 20, 30, 50, 100];
/** From this cutoff on, the app's frames are skipped as those of packages are. */
const SKIP_APP_FROM = 7;
const MAX_LINES = 500;
/** Folding a large tree takes long, and a report that must be short is drawn in several sizes. */
const folded = new WeakMap<Calls, CallNode>();

/** The most detailed tree that fits in so many lines. */
export function pruneCalls(calls: Calls, most: number): { lines: TreeLine[]; cutoff: number } {
  const root = folded.get(calls) ?? foldRecursion(isMostlyApp(calls) ? foldPackages(calls, false) : calls).root;
  folded.set(calls, root);
  for (const cutoff of CUTOFFS) {
    const top = branchesOver(root, cutoff, Math.min(most, MAX_LINES));
    if (top) return { lines: linesOf(top.children, []), cutoff };
  }
  return { lines: [], cutoff: 100 };
}

/** What a program without code of the app's mainly did: its deepest call with half of the time, and the next beside it. */
export function mainPhases({ root }: Calls): Branch[] {
  const beside: Branch[] = [];
  let main: Branch | undefined;
  for (let level = branchesOver(root, 5, MAX_LINES)?.children ?? []; ; level = main.children) {
    const [first, ...others] = level.filter(({ code }) => isRunning(code));
    if (first === undefined || (main && first.total < root.total / 2)) break;
    main = first;
    beside.push(...others);
  }
  return main ? [main, ...beside.sort((a, b) => b.total - a.total).slice(0, 1)] : [];
}

function linesOf(branches: Branch[], levels: boolean[]): TreeLine[] {
  return branches.flatMap((branch, index) => {
    const own = branch.parent?.parent ? [...levels, index < branches.length - 1] : [];
    return [{ branch, levels: own }, ...linesOf(branch.children, own)];
  });
}

/** A frame whose name says nothing of the work below it: a loop helper, Node's module loader, or one with no name. */
function isVague({ name, place }: Code): boolean {
  return (
    name === ANONYMOUS ||
    /^(forEach|each|map|flatMap|call|apply)$/.test(name) ||
    /^node:internal\/(main|modules|process)\//.test(place)
  );
}

function isUnder(branch: Branch | undefined, code: Code): boolean {
  return branch !== undefined && (branch.code === code || isUnder(branch.parent, code));
}

/** The tree of the calls with at least `cutoff` percent, unless it has more than `most` branches. */
function branchesOver(root: CallNode, cutoff: number, most: number): Branch | undefined {
  const least = (root.total * cutoff) / 100;
  const calleesOf = ({ children }: CallNode): CallNode[] => children.filter(({ total }) => total >= least && total > 0);
  const isSkipped = ({ node, above, chain }: Visit, callees: CallNode[]): boolean => {
    const { code, self, total, parent } = node;
    // An await that only waited needs no line to say so.
    if (code.kind === 'waiting') return parent?.code.kind === 'await' && calleesOf(parent).length === 1;
    if (!isRunning(code)) return false;
    // The function that the app called says more than those inside the package.
    if (cutoff < SKIP_APP_FROM && (code.kind === 'app' || parent?.code.kind === 'app')) return false;
    if (isUnder(above, code)) return true;
    if (self >= least) return false;
    return total >= chain * 0.8 || (isVague(code) && callees.some((callee) => isRunning(callee.code)));
  };

  const top: Branch = { code: root.code, total: root.total, children: [] };
  const all = [top];
  const pending = calleesOf(root).map((node): Visit => ({ node, above: top, chain: Infinity }));
  for (const visit of pending) {
    const { node } = visit;
    const callees = calleesOf(node);
    let { above, chain } = visit;
    if (!isSkipped(visit, callees)) {
      let branch = above.children.find(({ code }) => code === node.code);
      if (branch === undefined) {
        branch = { code: node.code, total: 0, parent: above, children: [] };
        above.children.push(branch);
        if (all.push(branch) > most + 1) return undefined;
      }
      branch.total += node.total;
      [above, chain] = [branch, node.total];
    }
    if (callees.filter(({ code }) => code.kind !== 'gc').length > 1) chain = Infinity;
    for (const callee of callees) pending.push({ node: callee, above, chain });
  }
  for (const { children } of all) children.sort((a, b) => b.total - a.total);
  return top;
}
