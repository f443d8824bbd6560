/** The first index from `start` on that fails the test, where all that pass come first. It is `end` if none fails. */
export function firstFailing(start: number, end: number, test: (index: number) => boolean): number {
  let low = start;
  let high = end;
  while (low < high) {
    const middle = (low + high) >>> 1;
    if (test(middle)) low = middle + 1;
    else high = middle;
  }
  return low;
}
