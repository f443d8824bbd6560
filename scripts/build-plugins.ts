import { isBuiltin } from 'node:module';
import { pathToFileURL } from 'node:url';
import type { Plugin } from 'esbuild';

/** Runs the functions of each `assets.ts`, and puts their results in their place. See compile-asset.ts. */
export const inlineAssets: Plugin = {
  name: 'inline-assets',
  setup(build): void {
    build.onLoad({ filter: /[\\/]assets\.ts$/ }, async ({ path }) => {
      const assets: Record<string, () => string> = await import(pathToFileURL(path).href);
      const lines = Object.entries(assets).map(
        ([name, read]) => `export const ${name} = () => ${JSON.stringify(read())};`,
      );
      return { contents: lines.join('\n') };
    });
  },
};

/** The CommonJS libraries that we copy in call `require('fs')`, which an ES module, ours or an app's bundle, lacks. */
export const requireBuiltIns: Plugin = {
  name: 'require-built-ins',
  setup(build): void {
    build.onResolve({ filter: /^[a-z:_/]+$/ }, ({ path, kind }) =>
      kind === 'require-call' && isBuiltin(path) ? { path, namespace: 'built-in' } : undefined,
    );
    build.onLoad({ filter: /./, namespace: 'built-in' }, ({ path }) => ({
      contents: `module.exports = process.getBuiltinModule(${JSON.stringify(path)});`,
    }));
  },
};
