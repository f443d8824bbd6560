// To add an entry point, add `splitwatch/NAME` to the `paths` in tsconfig.base.json, and run `npx pnpm@10 format`.
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';

export const root: string = fileURLToPath(new URL('..', import.meta.url));

const paths: Record<string, [string]> = JSON.parse(readFileSync(join(root, 'tsconfig.base.json'), 'utf8'))
  .compilerOptions.paths;

/** The file that one of the workspace's import names stands for, from the root. */
export function sourceOf(specifier: string): string | undefined {
  return paths[specifier]?.[0].slice('./'.length);
}

/** What users can import: the source of each, by its name in dist/. */
export const entryPoints: Record<string, string> = Object.fromEntries(
  Object.keys(paths)
    .filter((specifier) => /^splitwatch(\/|$)/.test(specifier))
    .map((specifier) => [specifier.slice('splitwatch/'.length) || 'index', sourceOf(specifier) as string]),
);

/** Built too, but run by path and not imported. */
export const programs: Record<string, string> = {
  cli: 'packages/cli/src/cli.ts',
  preload: 'packages/cli/src/preload.ts',
};

/** Entry points that are imported for what they do, so that a bundler must not drop them. */
export const withSideEffects: string[] = [...Object.keys(programs), 'register'];

export const dataFiles: string[] = [
  'packages/formatters/profile.schema.json',
  'packages/eventlog/xlog.xsd',
  'packages/eventlog/xlog.xsl',
];
