/**
 * Pairs things that only their lines tell apart, such as two awaits in one function, across an edit. As many as before
 * are paired in order. Otherwise those that kept their line are paired first. It gives the earlier one for each later.
 */
export function pairByLine<A extends { line: number }, B extends { line: number }>(
  earlier: readonly A[],
  later: readonly B[],
): Map<B, A> {
  const inOrder = <T extends { line: number }>(items: readonly T[]): T[] => items.toSorted((a, b) => a.line - b.line);
  const pairs = new Map<B, A>();
  const left = new Map(inOrder(earlier).map((item) => [item.line, item]));
  for (const item of earlier.length === later.length ? [] : later) {
    const unmoved = left.get(item.line);
    if (unmoved !== undefined) pairs.set(item, unmoved);
    left.delete(item.line);
  }
  const rest = left.values();
  for (const item of inOrder(later)) {
    const moved = pairs.has(item) ? undefined : rest.next().value;
    if (moved !== undefined) pairs.set(item, moved);
  }
  return pairs;
}
