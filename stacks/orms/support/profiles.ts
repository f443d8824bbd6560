import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { expectRulesToHold } from '@splitwatch/test-support/profile-rules';
import { Debug, type Profile } from 'splitwatch';
import { afterEach, inject, onTestFinished } from 'vitest';

export const urls: Record<'postgresql' | 'mysql' | 'redis', string> = inject('urls');
export const require: NodeJS.Require = createRequire(import.meta.url);
export const debug: Debug = new Debug();
export const isNode20: boolean = Number.parseInt(process.versions.node, 10) < 22;

/** The current test's profiles. They are checked together, since one may blame another. */
const made: Profile[] = [];
afterEach(() => expectRulesToHold(made.splice(0)));

/** Has the rules for every profile checked on this one, when the test ends. */
export function checked(profile: Profile): Profile {
  made.push(profile);
  return profile;
}

/** The profile of the ended scope. A snapshot from within would lack its last moments, for which another may blame it. */
export async function profileOf(work: () => unknown, using: Debug = debug): Promise<Profile> {
  let ended!: Promise<unknown>;
  const profile = new Promise<Profile>((onEnd) => {
    ended = using.scope('job', async () => void (await work()), { onEnd });
  });
  await ended;
  return checked(await profile);
}

/** Records until the current test ends. */
export function record(database?: object, options?: object): () => void {
  const undo = debug.recordQueries(database, options);
  onTestFinished(undo);
  return undo;
}

/** The two ways to call `recordQueries`, for `describe.each`. */
export const FORMS: [string, (database: object) => () => void][] = [
  ['given the object', (database) => record(database)],
  ['with no argument', () => record()],
];

/** Each span's name, followed by `!` if it has an error and by `…` if it has not ended. */
export function outline({ spans }: Profile): string[] {
  return spans.map(({ name, error, unfinished }) => `${name}${error ? '!' : ''}${unfinished ? '…' : ''}`);
}

/** The place of the line that ends in the comment `// mark`. */
export function marked(file: string, mark: string): { file: string; line: number } {
  const lines = readFileSync(file, 'utf8').split('\n');
  return { file, line: lines.findIndex((line) => line.endsWith(`// ${mark}`)) + 1 };
}

export function byCallback(run: (done: (error?: unknown) => void) => unknown): Promise<void> {
  return new Promise((resolve, reject) => void run((error) => (error ? reject(error) : resolve())));
}

/** The cells of the table in docs/findings.md whose first heading is `heading`. */
export function docsTable(heading: string): string[][] {
  const text = readFileSync(new URL('../../../docs/findings.md', import.meta.url), 'utf8');
  const table = text.split('\n\n').find((block) => block.startsWith(`| ${heading} |`)) ?? '';
  return table
    .split('\n')
    .slice(2)
    .map((row) => row.slice(2, -2).replaceAll('`', '').split(' | '));
}
