import fs from 'node:fs';
import { createRequire } from 'node:module';
import { basename, delimiter, dirname, extname, join, resolve } from 'node:path';
import { platform, readManifest } from '@splitwatch/runtime';
import { Mistake } from '../command-line/mistakes.ts';

/** What a word on the command line stands for: a file for Node to run, or any other program. */
export interface Program {
  kind: 'script' | 'program';
  file: string;
}

const SCRIPT_EXTENSION = /\.[cm]?[jt]sx?$/;
const PROGRAM_EXTENSION = /\.(bat|cmd|exe|ps1|sh)$/i;

/** Each `node_modules/.bin` from here upwards. */
function binFolders(): string[] {
  const folders: string[] = [];
  for (let folder = process.cwd(), last = ''; folder !== last; last = folder, folder = dirname(folder)) {
    folders.push(join(folder, 'node_modules', '.bin'));
  }
  return folders.filter((folder) => fs.existsSync(folder));
}

/** The PATH as npx has it, with each `node_modules/.bin` in front. */
export function searchPath(): string {
  return [...binFolders(), process.env.PATH].filter(Boolean).join(delimiter);
}

function isFile(file: string, access = fs.constants.F_OK): boolean {
  try {
    fs.accessSync(file, access);
    return fs.statSync(file).isFile();
  } catch {
    return false;
  }
}

const isExecutable = (file: string): boolean => isFile(file, fs.constants.X_OK);

/** `tool.cmd` for `tool`, on Windows. */
const withExtensions = (file: string): string[] => platform.programExtensions().map((extension) => file + extension);

/** The program that a shell would find for this name. */
export function findOnPath(name: string, folders = searchPath().split(delimiter)): string | undefined {
  const files = folders.map((folder) => resolve(folder, name));
  return files.flatMap((file) => [...withExtensions(file), file]).find(isExecutable);
}

/** A shell script or a binary, rather than JavaScript with no extension. */
function isOtherProgram(file: string): boolean {
  if (SCRIPT_EXTENSION.test(file) || file.endsWith('.node')) return false;
  if (PROGRAM_EXTENSION.test(file)) return true;
  if (!isExecutable(file)) return false;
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

function whyNotFound(word: string, script: string | undefined): string {
  if (Object.hasOwn(readManifest('.').scripts ?? {}, word))
    return `no such script or program. For the npm script, write: npm run ${word}`;
  if (script !== undefined) return `no such script or program. ${basename(script)} holds data, which does not run`;
  if (fs.existsSync(word)) return 'it is a folder with no main file';
  return 'no such script, and no such program in node_modules/.bin or on the PATH';
}

/**
 * A script comes before a program of the same name. Node also finds files that a user rarely means: `turbo.json` or
 * `turbo.node` for `turbo`, and `vite/index.js` for `vite`. Those give way to a program.
 */
export function findProgram(word: string): Program {
  if (word === '-') return { kind: 'script', file: word };
  const path = resolve(word);
  const script = findScript(word);
  const isName = !/[\\/]/.test(word);
  // On Windows, npm and Gradle put `tool.cmd` beside a shell script called `tool`.
  const local = withExtensions(path).find((file) => !SCRIPT_EXTENSION.test(file) && isFile(file));

  let program: string | undefined;
  if (isFile(path)) {
    if (isOtherProgram(path)) program = local ?? path;
  } else if (script === undefined || /\.(json|node)$/.test(script)) {
    program = (isName ? findOnPath(word) : undefined) ?? local;
  } else if (isName && !isFile(`${path}.js`)) {
    // Only the project's own programs come before a folder, since the PATH has such names as `test` and `install`.
    program = findOnPath(word, binFolders());
  }
  if (program !== undefined) return { kind: 'program', file: program };
  if (script !== undefined && extname(script) !== '.json') return { kind: 'script', file: script };
  throw new Mistake(`${word}: ${whyNotFound(word, script)}`);
}
