/** Blocks the thread, for waits on paths that must stay synchronous, such as the one at exit. */
export function pause(milliseconds: number): void {
  Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, milliseconds);
}
