// Fails when imports go round in a circle, between files or between folders, types included. Biome's own rule
// sees files only.
import { readdirSync, readFileSync } from 'node:fs';
import { posix } from 'node:path';

const root = process.argv[2] ?? 'packages';

function sourceFiles(folder: string): string[] {
  return readdirSync(folder, { withFileTypes: true }).flatMap((entry) => {
    const path = posix.join(folder, entry.name);
    if (entry.isDirectory()) return /^(node_modules|fixtures)$/.test(entry.name) ? [] : sourceFiles(path);
    return /(?<!\.test)\.c?ts$/.test(entry.name) ? [path] : [];
  });
}

/** From each file or folder to the siblings that it imports, each with one import that shows it. */
const edges = new Map<string, Map<string, string>>();
for (const file of sourceFiles(root)) {
  for (const [, specifier = ''] of readFileSync(file, 'utf8').matchAll(/(?:from |import\(|^import )'(\.[^']+)'/gm)) {
    const target = posix.join(posix.dirname(file), specifier).replace(/\.cjs$/, '.cts');
    const [from, to] = [file.split('/'), target.split('/')];
    const depth = from.findIndex((part, index) => part !== to[index]) + 1;
    const source = from.slice(0, depth).join('/');
    const known = edges.get(source) ?? new Map<string, string>();
    edges.set(source, known.set(to.slice(0, depth).join('/'), `${file} imports ${target}`));
  }
}

const visited = new Set<string>();
function visit(node: string, trail: string[]): void {
  if (trail.includes(node)) {
    const circle = [...trail.slice(trail.indexOf(node)), node];
    const steps = circle.slice(1).map((to, index) => edges.get(circle[index] as string)?.get(to));
    console.error(`A circle of imports:\n  ${steps.join('\n  ')}`);
    process.exitCode = 1;
  } else if (!visited.has(node)) {
    visited.add(node);
    for (const next of edges.get(node)?.keys() ?? []) visit(next, [...trail, node]);
  }
}
for (const node of edges.keys()) visit(node, []);
