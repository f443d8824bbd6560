// Writes the fields of package.json that follow from the entry points. With --check, fails if they are out of date.
import { readFileSync, writeFileSync } from 'node:fs';
import { basename, join } from 'node:path';
import { dataFiles, entryPoints, programs, root, withSideEffects } from './entry-points.ts';

const file = join(root, 'package.json');
const manifest = JSON.parse(readFileSync(file, 'utf8'));
const names = Object.keys(entryPoints);

const conditions = (name: string): object => ({
  types: { require: `./dist/${name}.d.cts`, default: `./dist/${name}.d.ts` },
  // Bundlers take this for `require` too, and so include one copy.
  module: `./dist/${name}.js`,
  require: `./dist/${name}.cjs`,
  default: `./dist/${name}.js`,
});

const updated = {
  ...manifest,
  sideEffects: withSideEffects
    .filter((name) => name in entryPoints || name in programs)
    .flatMap((name) => [`./dist/${name}.js`, `./dist/${name}.cjs`, `./dist/cjs/${name}.cjs`]),
  // TypeScript's `node10` resolution does not read `exports`.
  typesVersions: {
    '*': Object.fromEntries([
      ...names.filter((name) => name !== 'index').map((name) => [name, [`./dist/${name}.d.cts`]]),
      ['profile.schema.json', ['./dist/profile.schema.json']],
    ]),
  },
  exports: Object.fromEntries([
    ...names.map((name) => [name === 'index' ? '.' : `./${name}`, conditions(name)]),
    ...dataFiles.map((path) => [`./${basename(path)}`, `./dist/${basename(path)}`]),
    ['./package.json', './package.json'],
  ]),
};

if (JSON.stringify(updated) !== JSON.stringify(manifest)) {
  if (process.argv.includes('--check')) {
    console.error('The exports in package.json do not match the entry points. Run: npx pnpm@10 format');
    process.exitCode = 1;
  } else {
    writeFileSync(file, `${JSON.stringify(updated, null, 2)}\n`);
  }
}
