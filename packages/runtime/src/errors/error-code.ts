export function errorCode(thrown: unknown): string {
  return (thrown as NodeJS.ErrnoException | undefined)?.code ?? '';
}

/** Runs a file system call, and gives undefined if it fails with one of these codes. */
export function tolerating<T>(codes: readonly string[], call: () => T): T | undefined {
  try {
    return call();
  } catch (thrown) {
    if (codes.includes(errorCode(thrown))) return undefined;
    throw thrown;
  }
}
