import { execFileSync } from 'node:child_process';
import { mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { tmpdir } from 'node:os';
import { dirname, join, posix } from 'node:path';

const SPECIFIER = /(from |import\(|import )(['"])([^'"]+)\2/g;
/** So that the declarations resolve whatever `lib` and `types` the app has. */
const REFERENCES = '/// <reference lib="esnext.disposable" />\n/// <reference types="node" />\n';

/** Writes the declarations that the entry points reach, with the workspace's import names turned into paths. */
export function emitTypes(root: string, target: string): void {
  const emitted = mkdtempSync(join(tmpdir(), 'splitwatch-types-'));
  try {
    const tsc = join(dirname(createRequire(import.meta.url).resolve('typescript/package.json')), 'bin/tsc');
    execFileSync(process.execPath, [tsc, '-p', join(root, 'tsconfig.build.json'), '--outDir', emitted], {
      stdio: 'inherit',
    });

    const { paths } = JSON.parse(readFileSync(join(root, 'tsconfig.base.json'), 'utf8')).compilerOptions;
    const sourceOf = (name: string): string | undefined => paths[name]?.[0].replace('./packages/', '');
    const entries = Object.keys(paths).filter((name) => name.startsWith('splitwatch'));
    const files = new Set(entries.map(sourceOf) as string[]);
    for (const file of files) {
      const declaration = file.replace(/\.ts$/, '.d.ts');
      const text = readFileSync(join(emitted, 'packages', declaration), 'utf8').replace(
        /^(?!\s*(?:\/\*)?\*).*/gm,
        (line) =>
          line.replace(SPECIFIER, (whole: string, lead: string, quote: string, name: string) => {
            const source = name.startsWith('.') ? posix.join(posix.dirname(file), name) : sourceOf(name);
            if (source === undefined) return whole;
            files.add(source);
            const path = posix.relative(posix.dirname(file), source).replace(/\.ts$/, '.js');
            return `${lead}${quote}${path.startsWith('.') ? path : `./${path}`}${quote}`;
          }),
      );
      mkdirSync(dirname(join(target, declaration)), { recursive: true });
      writeFileSync(
        join(target, declaration),
        entries.some((name) => sourceOf(name) === file) ? REFERENCES + text : text,
      );
    }
  } finally {
    rmSync(emitted, { recursive: true, force: true });
  }
}
