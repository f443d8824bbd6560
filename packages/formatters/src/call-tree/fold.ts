import { type Calls, nearest, regroup } from './call-tree.ts';
import { type Code, isLibrary, isRunning, packageCode } from './code.ts';

/** Whether the app's own code is on the stack for most of the running time. In a tool such as tsc it never is. */
export function isMostlyApp(calls: Calls): boolean {
  const inApp = nearest(calls, ({ code }) => code.kind === 'app');
  let running = 0;
  let outside = 0;
  for (const node of calls.nodes) {
    if (!isRunning(node.code)) continue;
    running += node.self;
    if (!inApp[node.index]) outside += node.self;
  }
  // Where little runs at all, the awaits are the story, and they are the app's.
  return outside <= running / 2 || outside < calls.root.total / 4;
}

/**
 * The tree as the app's author thinks of it. The app's outermost frames move to the top, and the framework's stacks
 * around them become one node for each package. With `shallow`, a call into a package is one node too.
 * `isFolded` says which code counts as a package.
 */
export function foldPackages(calls: Calls, shallow: boolean, isFolded: (code: Code) => boolean = isLibrary): Calls {
  const packages = new Map<string, Code>();
  return regroup(calls, ({ code }, parent, child) => {
    const isOutermost = parent === undefined || packages.get(parent.code.owner) === parent.code;
    if (!isFolded(code)) return child(isOutermost ? undefined : parent, code);
    if (!isOutermost) return shallow && isFolded(parent.code) ? parent : child(parent, code);
    if (!packages.has(code.owner)) packages.set(code.owner, packageCode(code));
    return child(undefined, packages.get(code.owner) as Code);
  });
}

/** A function that calls itself becomes one node, over the callees of all its levels. */
export function foldRecursion(calls: Calls): Calls {
  return regroup(calls, ({ code }, parent, child) => (parent?.code === code ? parent : child(parent, code)));
}
