import { formatDuration } from '@splitwatch/runtime';
import { type CallNode, type Calls, saneTime } from '../call-tree/call-tree.ts';
import type { Charge } from '../call-tree/callers.ts';
import { LEAST_LOADING_MS, loadingTime } from '../call-tree/slowest-imports.ts';
import type { Cause, Profile } from '../profile.ts';
import { heaviest } from '../view/bounds.ts';

const isLoader = ({ code }: CallNode): boolean => code.place.startsWith('node:internal/modules/');

/** For each node inside Node's loader: the top level of the module that it is running, or else the loader's own frame. */
function loaderEntries({ nodes }: Calls): (CallNode | undefined)[] {
  const entries: (CallNode | undefined)[] = [];
  for (const node of nodes) {
    const above = entries[node.parent?.index ?? -1];
    const isTopLevel = above !== undefined && isLoader(above) && node.code.kind !== 'node';
    entries.push(isLoader(node) || isTopLevel ? node : above);
  }
  return entries;
}

/**
 * The loading of packages as one cause, and the `others` of the charges. The app's own files are left to those, since
 * samples name the functions that run while such a file loads.
 */
export function chargeLoading(
  { imports = [] }: Profile,
  tree: Calls | undefined,
  charges: Charge[],
): { loading: Cause[]; others: Charge[] } {
  const rows = imports.filter(({ file }) => file === undefined);
  const duration = loadingTime(rows);
  if (duration < LEAST_LOADING_MS) return { loading: [], others: charges };
  const slowest = heaviest(rows, 3, ({ self }) => saneTime(self)).map(
    (row) => `${row.package ?? 'unnamed ES modules'} ${formatDuration(row.self)}`,
  );
  const loading = [{ kind: 'loading', subject: '', duration, detail: `most of all ${slowest.join(', ')}` }];
  if (tree === undefined) return { loading, others: charges };
  const packages = new Set(rows.map((row) => row.package));
  const entries = loaderEntries(tree);
  const isLoading = ({ node }: Charge): boolean => {
    const entry = entries[node.index];
    return entry !== undefined && (isLoader(entry) || packages.has(entry.code.owner));
  };
  return { loading, others: charges.filter((charge) => !isLoading(charge)) };
}
