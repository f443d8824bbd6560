// Node spends about as long on finding, opening and linking one more file as on parsing 25 KB of code. Left alone,
// esbuild makes a chunk for each set of entry points that share some code, which gives many small ones.
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import type { Plugin } from 'esbuild';
import { entryPoints, programs, root } from './entry-points.ts';

/** Files, under packages/, that are kept in one chunk with all that they import, and the entry points that load it. */
interface Group {
  files: string[];
  entries: string[];
}

const SERVERS = ['http', 'fastify', 'koa', 'hono', 'fetch', 'register', 'preload'];
const sources = { ...entryPoints, ...programs };

const GROUPS: Group[] = [
  { files: ['eventlog/src/log/log.ts', 'eventlog/src/log/shutdown.ts'], entries: Object.keys(sources) },
  {
    files: [
      'formatters/src/html/html-formatter.ts',
      'formatters/src/json/json-formatter.ts',
      'formatters/src/text/text-formatter.ts',
    ],
    entries: ['vitest'],
  },
  { files: ['core/src/scope/core-of.ts'], entries: ['index'] },
  {
    files: ['http/src/public.ts', 'http/src/adapters/node/handle.ts', 'http/src/adapters/node/node-request.ts'],
    entries: SERVERS,
  },
];

/** Makes each entry point of a group import the whole of it, so that esbuild has no reason to split it. */
export const fewChunks: Plugin = {
  name: 'few-chunks',
  setup(build): void {
    const names = new Map(Object.entries(sources).map(([name, source]) => [join(root, source), name]));
    build.onLoad({ filter: /\.ts$/ }, ({ path, suffix }) => {
      const name = names.get(path);
      if (name === undefined || suffix !== '') return undefined;
      const imports = GROUPS.filter(({ entries }) => entries.includes(name))
        .flatMap(({ files }) => files)
        .map((file) => `import ${JSON.stringify(join(root, 'packages', file))};\n`);
      return { contents: readFileSync(path, 'utf8') + imports.join(''), loader: 'ts' };
    });
  },
};
