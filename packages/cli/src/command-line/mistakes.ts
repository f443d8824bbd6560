import { getSystemErrorMap } from 'node:util';
import { escapeControls, printNow, toError } from '@splitwatch/runtime';

/** The exit code for a check that did not pass, and the one for not getting as far, as `diff` and `grep` have them. */
export const CHECK_FAILED = 1;
export const TROUBLE = 2;

/** Something that the user can put right. It is shown as one line, with no stack. */
export class Mistake extends Error {}

/** A mistake in the command line itself. */
export class UsageMistake extends Mistake {}

export function isSystemError(thrown: unknown): thrown is NodeJS.ErrnoException {
  return thrown instanceof Error && 'syscall' in thrown;
}

/** An error in plain words, such as `app.log: no such file or directory`. */
export function explain(thrown: unknown, subject?: string): string {
  const system = isSystemError(thrown) ? thrown : undefined;
  const words = system?.code === 'EISDIR' ? 'it is a folder' : getSystemErrorMap().get(system?.errno ?? 0)?.[1];
  const name = subject ?? system?.path;
  return (name === undefined ? '' : `${name}: `) + (words ?? toError(thrown).message);
}

/** One line on stderr. */
export function tell(message: string): void {
  printNow(2, `splitwatch: ${escapeControls(message)}\n`);
}
