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
