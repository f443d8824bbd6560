import fs from 'node:fs';
import { createRequire } from 'node:module';
import { delimiter, dirname, join, resolve } from 'node:path';
import { Mistake } from '../command-line/mistakes.ts';

/** What a word on the command line stands for: a file for Node to run, or any other program. */
export interface Program {
  kind: 'script' | 'program';
  file: string;
}

const SCRIPT_EXTENSION = /\.[cm]?[jt]sx?$/;

/** The PATH as npx has it, with each `node_modules/.bin` from here upwards in front. */
export function searchPath(): string {
  const folders: string[] = [];
  for (let folder = process.cwd(), last = ''; folder !== last; last = folder, folder = dirname(folder)) {
    folders.push(join(folder, 'node_modules', '.bin'));
  }
  return [...folders.filter((folder) => fs.existsSync(folder)), process.env.PATH].filter(Boolean).join(delimiter);
}

function isExecutable(file: string): boolean {
  try {
    fs.accessSync(file, fs.constants.X_OK);
    return fs.statSync(file).isFile();
  } catch {
    return false;
  }
}

function findOnPath(name: string): string | undefined {
  const extensions = process.platform === 'win32' ? [...(process.env.PATHEXT ?? '.EXE;.CMD').split(';'), ''] : [''];
  return searchPath()
    .split(delimiter)
    .flatMap((folder) => extensions.map((extension) => resolve(folder, name + extension)))
    .find(isExecutable);
}

/** A shell script or a binary, rather than JavaScript with no extension. */
function isOtherProgram(file: string): boolean {
  if (SCRIPT_EXTENSION.test(file) || !isExecutable(file)) return false;
  const head = Buffer.alloc(128);
  const descriptor = fs.openSync(file, 'r');
  const text = head.toString('latin1', 0, fs.readSync(descriptor, head));
  fs.closeSync(descriptor);
  return text.includes('\0') || /^#!(?!.*\b(node|tsx))/.test(text);
}

/** The file that Node would start, which may have an extension added or be a folder's main file. */
function findScript(word: string): string | undefined {
  try {
    return createRequire(resolve('index.js')).resolve(resolve(word));
  } catch {
    return undefined;
  }
}

function isNpmScript(word: string): boolean {
  try {
    return Object.hasOwn(JSON.parse(fs.readFileSync('package.json', 'utf8')).scripts, word);
  } catch {
    return false;
  }
}

/** A script comes before a program of the same name. */
export function findProgram(word: string): Program {
  if (word === '-') return { kind: 'script', file: word };
  const script = findScript(word);
  if (script !== undefined) {
    return isOtherProgram(script) ? { kind: 'program', file: resolve(word) } : { kind: 'script', file: script };
  }
  const file = /[\\/]/.test(word) ? undefined : findOnPath(word);
  if (file !== undefined) return { kind: 'program', file };
  if (isNpmScript(word))
    throw new Mistake(`${word}: no such script or program. For the npm script, write: npm run ${word}`);
  if (fs.existsSync(word)) throw new Mistake(`${word}: it is a folder with no main file`);
  throw new Mistake(`${word}: no such script, and no such program in node_modules/.bin or on the PATH`);
}
