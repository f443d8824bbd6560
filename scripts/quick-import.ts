// What keeps `import 'splitwatch'` quick. Node must read and scan every byte of each chunk that an entry point reaches.
import { readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import type { Plugin } from 'esbuild';
import { root, sourceOf } from './entry-points.ts';

const BUILT_IN_IMPORT = /^import (\{[^}]*\}|\w+) from ("node:[^"]+");$/gm;
const RE_EXPORT = /^export \{([^}]*)\} from '[^']+';/gm;

/**
 * esbuild puts a file in the chunks of every entry point that reaches it, even through an `index.ts` of which it uses
 * one name. So each importer gets its own copy of such a list, without the lines that it makes no use of.
 */
export const trimIndexes: Plugin = {
  name: 'trim-indexes',
  setup(build): void {
    build.onResolve(
      { filter: /^@splitwatch\/((formatters|eventlog)(\/internal)?|core\/internal)$/ },
      ({ path, importer }) => ({
        path: join(root, sourceOf(path) as string),
        suffix: `?${importer.slice(root.length).replace(/\?.*/, '')}`,
      }),
    );
    build.onLoad({ filter: /[\\/](index|internal)\.ts$/ }, ({ path, suffix }) => {
      if (suffix === '') return undefined;
      const [list, importer] = [path, join(root, suffix.slice(1))].map((file) => readFileSync(file, 'utf8')) as [
        string,
        string,
      ];
      if (/^export (?!type |\{)/m.test(list)) throw new Error(`${path} is copied, so it may only re-export by name.`);
      const words = new Set(importer.match(/[\w$]+/g));
      const takesAll = /\* (?:as \w+ )?from '@splitwatch\//.test(importer);
      const isUsed = (name: string): boolean =>
        !/\btype /.test(name) && words.has(/[\w$]*(?=\s*$)/.exec(name)?.[0] ?? '');
      const contents = list.replace(RE_EXPORT, (line, names: string) =>
        takesAll || names.split(',').some(isUsed) ? line : '',
      );
      return { contents, loader: 'ts', resolveDir: dirname(path) };
    });
  },
};

/** The copy of the schema that checks profiles needs none of its descriptions, which are most of it. */
export const trimSchema: Plugin = {
  name: 'trim-schema',
  setup(build): void {
    build.onLoad({ filter: /\.schema\.json$/ }, ({ path }) => {
      const schema = JSON.parse(readFileSync(path, 'utf8'), (key, value) =>
        key === 'description' && typeof value === 'string' ? undefined : value,
      );
      return { contents: `export default JSON.parse(${JSON.stringify(JSON.stringify(schema))});`, loader: 'js' };
    });
  },
};

/** A built file, changed so that it loads sooner. */
export function quickToLoad(code: string): string {
  return (
    code
      // Importing a built-in module runs all of its getters, some of which load further modules.
      .replace(
        BUILT_IN_IMPORT,
        (_, names: string, id: string) => `const ${names.replaceAll(' as ', ': ')} = process.getBuiltinModule(${id});`,
      )
      // esbuild leaves these in regular expressions, and one is enough to make V8 keep the file at two bytes a character.
      .replace(/[\u0080-\uffff]/g, (char) => `\\u${char.charCodeAt(0).toString(16).padStart(4, '0')}`)
  );
}
