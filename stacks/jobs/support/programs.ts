import { mkdtempSync, readdirSync, readFileSync, renameSync, symlinkSync } from 'node:fs';
import { basename, join } from 'node:path';
import { createProject, type Project } from '@splitwatch/test-support/installed';
import { QUIET_TOOLS, startRunning } from '@splitwatch/test-support/running';
import { tempDir } from '@splitwatch/test-support/temp';
import pg from 'pg';
import { type Profile, parseProfile } from 'splitwatch/formatters';
import { afterAll, beforeAll, inject, onTestFinished } from 'vitest';

export const CLI = 'node_modules/splitwatch/dist/cli.js';
const STACK = join(import.meta.dirname, '..');
const env = { ...QUIET_TOOLS, ...(inject('env' as never) as Record<string, string>) };

export type Format = 'module' | 'commonjs';

let project: Project;
let database: pg.Client;

beforeAll(async () => {
  project = await createProject();
  project.link(Object.keys(JSON.parse(readFileSync(join(STACK, 'package.json'), 'utf8')).dependencies), 'stacks/jobs');
  database = new pg.Client(env.DATABASE_URL);
  await database.connect();
  await database.query('CREATE EXTENSION IF NOT EXISTS pg_stat_statements');
});
afterAll(async () => {
  project?.remove();
  await database?.end();
});

/** Copies one of `programs/` into the project. It then loads `copy`, such as `ws-oldest`, in place of that library. */
export function program(name: string, copy = '', format: Format = 'module'): string {
  const source = readFileSync(join(STACK, 'programs', `${name}.js`), 'utf8');
  const code = source.replace(`from '${copy.replace('-oldest', '')}'`, `from '${copy}'`);
  if (format === 'module') return project.write(`${name}.mjs`, code);
  const required = code.replace(
    /^import (.+) from (.+);$/gm,
    (_, names, from) => `const ${names.replace(' as ', ': ')} = require(${from});`,
  );
  return project.write(`${name}.cjs`, `(async () => {${required}})();`);
}

/** Installs one of `programs/` as a package of that name, and gives a script whose only line starts it. */
export function packaged(name: string): string {
  project.write(`node_modules/${name}/package.json`, JSON.stringify({ name, type: 'module', main: 'index.js' }));
  project.write(`node_modules/${name}/index.js`, readFileSync(join(STACK, 'programs', `${name}.js`), 'utf8'));
  return project.write(`start-${name}.mjs`, `import { start } from '${name}'; Promise.resolve().then(() => start());`);
}

/** Moves a program to where it finds the packages of one of this stack's folders first. */
export function besidePackagesOf(folder: string, file: string): string {
  const moved = join(mkdtempSync(join(project.folder, folder)), basename(file));
  symlinkSync(join(STACK, folder, 'node_modules'), join(moved, '../node_modules'));
  renameSync(file, moved);
  return moved;
}

export const runPlain = (...args: string[]) => project.node(args, { env });

/** Runs a program under `splitwatch run`. `statements` is how many the database itself has counted meanwhile. */
export async function record(...args: string[]) {
  const output = join(tempDir(), 'profile.json');
  await database.query('SELECT pg_stat_statements_reset()');
  const finished = await runPlain(CLI, 'run', '-o', output, ...args);
  const { rows } = await database.query(
    "SELECT coalesce(sum(calls), 0)::int AS count FROM pg_stat_statements WHERE query NOT LIKE '%pg_stat%'",
  );
  const profile = parseProfile(readFileSync(output));
  const job = (name: string) => {
    const row = profile.jobs?.find(({ route }) => route === name);
    if (row === undefined)
      throw new Error(`No ${name} among ${profile.jobs?.map(({ route }) => route)}\n${finished.stderr}`);
    return row;
  };
  return { ...finished, profile, job, statements: rows[0].count as number };
}

/** Starts Node with a store of its own. */
export function startWithStore(args: string[], more: NodeJS.ProcessEnv = {}) {
  const folder = tempDir();
  const running = startRunning(args, project.folder, { ...env, SPLITWATCH_DIR: folder, ...more });
  onTestFinished(running.stop);
  const stored = (): Profile[] =>
    readdirSync(folder)
      .filter((file) => file.endsWith('.profile.json'))
      .map((file) => parseProfile(readFileSync(join(folder, file))));
  return { ...running, stored };
}
