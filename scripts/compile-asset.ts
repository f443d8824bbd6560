import { createRequire } from 'node:module';
import { fileURLToPath } from 'node:url';

const compiled = new Map<string, string>();

/**
 * The minified text of a stylesheet, or of a browser script with its imports bundled in.
 *
 * Only files named `assets.ts` call this, from exported functions without parameters. The build runs those
 * functions and ships their results, so the published package reads no file and needs no esbuild.
 */
export function compileAsset(source: URL): string {
  let text = compiled.get(source.href);
  if (text === undefined) {
    const { buildSync }: typeof import('esbuild') = createRequire(import.meta.url)('esbuild');
    const { outputFiles } = buildSync({
      entryPoints: [fileURLToPath(source)],
      bundle: true,
      minify: true,
      write: false,
      format: 'iife',
      target: ['chrome111', 'firefox114', 'safari16.4'],
    });
    text = outputFiles.map((file) => file.text.trim()).join('');
    compiled.set(source.href, text);
  }
  return text;
}
