import { execFileSync } from 'node:child_process';
import { mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { createRequire, isBuiltin } from 'node:module';
import { tmpdir } from 'node:os';
import { dirname, join, posix } from 'node:path';
import { entryPoints, root, sourceOf } from './entry-points.ts';

const SPECIFIER = /(from |import\(|import |declare module )(['"])([^'"]+)\2/g;
const CODE_LINE = /^(?!\s*(?:\/\*)?\*).*/gm;
/** So that the declarations resolve whatever `lib` and `types` the app has. */
const REFERENCES = '/// <reference lib="esnext.disposable" />\n/// <reference types="node" />\n';

/**
 * Writes the declarations that the entry points reach. They are CommonJS, which both kinds of module can import, so
 * that a class is one type everywhere. Only those that lead to a peer's types get an ES twin, as a peer's two sets differ.
 */
export function emitTypes(dist: string): void {
  const texts = readDeclarations();
  const twins = new Set<string>();
  for (let known = -1; known !== twins.size; ) {
    known = twins.size;
    for (const [file, text] of texts) {
      rewrite(file, text, (name, source) => {
        if (source === undefined ? !isBuiltin(name) : twins.has(source)) twins.add(file);
        return name;
      });
    }
  }

  const write = (path: string, text: string): void => {
    mkdirSync(dirname(join(dist, path)), { recursive: true });
    writeFileSync(join(dist, path), text);
  };
  const placeOf = (file: string, extension: string): string => file.replace(/^packages(.*)ts$/, `types$1${extension}`);
  for (const [kind, extension] of [
    ['d.cts', () => 'cjs'],
    ['d.ts', (file: string) => (twins.has(file) ? 'js' : 'cjs')],
  ] as const) {
    const link = (from: string, to: string): string =>
      posix.relative(posix.dirname(from), placeOf(to, extension(to))).replace(/^(?!\.)/, './');
    for (const [file, text] of texts) {
      const path = placeOf(file, kind);
      if (kind === 'd.ts' && !twins.has(file)) continue;
      write(
        path,
        rewrite(file, text, (name, source) => (source === undefined ? name : link(path, source))),
      );
    }
    for (const [name, file] of Object.entries(entryPoints)) {
      write(`${name}.${kind}`, `${REFERENCES}export * from '${link(name, file)}';\n`);
    }
  }
}

/** The declarations of the entry points and of all that they import, by source file. */
function readDeclarations(): Map<string, string> {
  const emitted = mkdtempSync(join(tmpdir(), 'splitwatch-types-'));
  try {
    const tsc = join(dirname(createRequire(import.meta.url).resolve('typescript/package.json')), 'bin/tsc');
    execFileSync(process.execPath, [tsc, '-p', join(root, 'tsconfig.build.json'), '--outDir', emitted], {
      stdio: 'inherit',
    });
    const texts = new Map<string, string>();
    const files = new Set(Object.values(entryPoints));
    for (const file of files) {
      const text = readFileSync(join(emitted, file.replace(/\.ts$/, '.d.ts')), 'utf8');
      texts.set(file, text);
      rewrite(file, text, (name, source) => {
        if (source !== undefined) files.add(source);
        return name;
      });
    }
    return texts;
  } finally {
    rmSync(emitted, { recursive: true, force: true });
  }
}

/** Replaces each import name outside comments. `source` is the file of ours that it stands for, if any. */
function rewrite(file: string, text: string, replace: (name: string, source: string | undefined) => string): string {
  return text.replace(CODE_LINE, (line) =>
    line.replace(SPECIFIER, (_: string, lead: string, quote: string, name: string) => {
      const source = name.startsWith('.') ? posix.join(posix.dirname(file), name) : sourceOf(name);
      return `${lead}${quote}${replace(name, source)}${quote}`;
    }),
  );
}
