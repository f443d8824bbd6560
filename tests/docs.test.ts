import { existsSync, mkdirSync, readdirSync, readFileSync } from 'node:fs';
import { basename, dirname, join } from 'node:path';
import { repoRoot } from '@splitwatch/test-support/child';
import { codeBlocks, createProject, type Project, tsc } from '@splitwatch/test-support/installed';
import { transformSync } from 'esbuild';
import { afterAll, beforeAll, expect, test } from 'vitest';

const pages = [
  'README.md',
  'CONTRIBUTING.md',
  ...readdirSync(join(repoRoot, 'docs'))
    .filter((name) => name.endsWith('.md'))
    .map((name) => `docs/${name}`),
];
const snippets = pages.flatMap((page) =>
  codeBlocks(page)
    .filter(({ info }) => /^ts\b/.test(info))
    .map(({ info, code, line }) => ({
      name: `${basename(page, '.md')}-${line}`,
      code,
      runs: !info.includes('no-run') && !/^declare /m.test(code),
    })),
);

let project: Project;
beforeAll(async () => {
  project = await createProject();
  const imported = snippets.flatMap(({ code }) =>
    Array.from(code.matchAll(/from '((?:@[^/']+\/)?[\w-]+)[/']/g), (match) => match[1]!),
  );
  const peers = new Set([
    'tinybench',
    '@opentelemetry/api',
    'better-sqlite3',
    ...imported.filter((name) => name !== 'splitwatch'),
  ]);
  project.link([...peers, '@types/node', ...[...peers].map((name) => `@types/${name}`)]);
});
afterAll(() => project?.remove());

test('every TypeScript snippet type-checks against the built package', async () => {
  for (const { name, code } of snippets) project.write(`snippets/${name}.ts`, code);
  const compilerOptions = {
    strict: true,
    exactOptionalPropertyTypes: true,
    module: 'nodenext',
    target: 'es2022',
    noEmit: true,
    skipLibCheck: true,
    types: ['node'],
  };
  project.write('tsconfig.json', JSON.stringify({ compilerOptions, include: ['snippets'] }));
  expect(await project.node([tsc])).toMatchObject({ code: 0, stdout: '' });
});

test.concurrent.each(snippets.filter(({ runs }) => runs))('the snippet at $name runs', async ({ name, code }) => {
  const file = project.write(`run/${name}.js`, transformSync(code, { loader: 'ts', target: 'node20' }).code);
  const cwd = join(project.folder, 'run', name);
  mkdirSync(cwd);
  const { code: exitCode, stderr } = await project.node([file], { cwd });
  expect(exitCode, stderr).toBe(0);
});

test('every link leads to a file, and to a heading in it', () => {
  const anchorsOf = (file: string) =>
    Array.from(readFileSync(file, 'utf8').matchAll(/^#+ (.*)/gm), ([, title]) =>
      title!
        .toLowerCase()
        .replace(/[^\w -]/g, '')
        .replace(/ /g, '-'),
    );
  const broken = pages.flatMap((page) =>
    Array.from(readFileSync(join(repoRoot, page), 'utf8').matchAll(/\]\((?!https?:)([^)#\s]*)(?:#([^)]+))?\)/g))
      .filter(([, path, anchor]) => {
        const target = path ? join(repoRoot, dirname(page), path) : join(repoRoot, page);
        return !existsSync(target) || (anchor !== undefined && !anchorsOf(target).includes(anchor));
      })
      .map(([link]) => `${page}: ${link}`),
  );
  expect(broken).toEqual([]);
});
