import { tmpdir } from 'node:os';
import { resolve } from 'node:path';
import { explain } from '../command-line/mistakes.ts';

/** Why a session's files cannot be written, and what to do. */
export function folderTrouble(cause: unknown): string {
  const why = explain(cause, `the temporary folder ${resolve(tmpdir())} cannot be written`);
  return `${why}. Set TMPDIR, or TEMP on Windows, to another`;
}
