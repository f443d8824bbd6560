import { relative } from 'node:path';
import { fileURLToPath } from 'node:url';
import { shortPath } from '@splitwatch/runtime';

/** `eslint` for a program in `.bin`, and `piscina/dist/worker.js` for a package's file. */
function fromPackage(path: string): string {
  return path.replace(/^(.*[\\/])?node_modules[\\/](\.bin[\\/])?/, '');
}

/** It leaves out the arguments, which may hold a password. */
export function processLabel(): string {
  if (process.execArgv.some((flag) => /^(-e|-p|-pe|--eval|--print)(=|$)/.test(flag))) return '(eval)';
  const script = process.argv[1];
  return script === undefined || script === '-' ? '(stdin)' : fromPackage(relative('', script)) || '.';
}

/** `given` is a worker's name, or its file as a path or URL. */
export function workerLabel(given: string): string {
  return fromPackage(shortPath(given.startsWith('file:') ? fileURLToPath(given) : given.replace(/^\.[\\/]/, '')));
}

/** What Vitest keeps in a global variable of each process or worker that runs tests. */
interface VitestState {
  filepath?: unknown;
  ctx?: { pool?: string; files?: unknown[] };
  config?: { isolate?: boolean; poolOptions?: Record<string, { isolate?: boolean } | undefined> };
}

/** The test file that Vitest has run in this thread. All its threads have the same script, so that tells nothing. */
export function testFileLabel(): string | undefined {
  const { filepath, ctx, config }: VitestState = Reflect.get(globalThis, '__vitest_worker__') ?? {};
  if (typeof filepath !== 'string') return undefined;
  const isIsolated = config?.poolOptions?.[ctx?.pool ?? '']?.isolate ?? config?.isolate;
  const isAlone = isIsolated !== false && (ctx?.files?.length ?? 1) === 1;
  return isAlone ? shortPath(filepath) : `test files, ending with ${shortPath(filepath)}`;
}
