// What `run` and `dev` share: their options for Node, and starting a command with the preload.
import { type ChildProcess, spawn } from 'node:child_process';
import fs from 'node:fs';
import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import { isPackagePattern, platform, workingFolder } from '@splitwatch/runtime';
import type { Option, ParsedArgs } from '../command-line/command.ts';
import { Mistake, tell, UsageMistake } from '../command-line/mistakes.ts';
import { wantsSampling, wantsWatchdog } from '../servers/settings.ts';
import { folderTrouble } from '../session/folder-trouble.ts';
import { preloadFlag, quoteOption, SESSION_VARIABLE, type Session, sessionEnvironment } from '../session/session.ts';
import { loadCrossSpawn } from './cross-spawn.cjs';
import { findOnPath, findProgram, type Program, searchPath } from './find-program.ts';
import { writeNodeShim } from './node-shim.ts';

export const LAUNCH_OPTIONS: Record<string, Option> = {
  'no-sampling': { help: 'Do not sample functions and awaits.' },
  memory: { help: 'Count the bytes that requests and functions allocate, and look for leaks.' },
  'no-source-lines': { help: "Leave the app's lines of source out of profiles." },
  'app-package': { value: 'NAME', repeats: true, help: "Count this package as the app's code, in place of the guess." },
  import: { value: 'MODULE', repeats: true, help: "Node's --import, such as tsx for TypeScript." },
  require: { short: 'r', value: 'MODULE', repeats: true, help: "Node's --require." },
  'node-arg': { value: 'FLAG', repeats: true, anyValue: true, help: 'Any other flag for Node.' },
};

export function isSampled(given: ParsedArgs): boolean {
  return !given.has('no-sampling') && wantsSampling();
}

export function debugOptionsOf(given: ParsedArgs): Session['options'] {
  const names = given.all('app-package');
  if (!names.every(isPackagePattern))
    throw new UsageMistake('--app-package takes the name of a package, or its start and *');
  return {
    ...(names.length > 0 && { appPackages: names }),
    ...(given.has('no-source-lines') && { sourceLines: false }),
  };
}

export function programOf({ operands: [word] }: ParsedArgs): Program {
  if (word === undefined) throw new UsageMistake('name the script or program to run');
  return findProgram(word);
}

/**
 * Calls `work` with a new session, whose folder lasts as long as that takes. If none can be made, this says so, and the
 * program runs unrecorded.
 */
export async function withSession<T>(
  settings: Omit<Session, 'folder' | 'startFolder' | 'watchdog'>,
  work: (session: Session) => Promise<T>,
): Promise<T> {
  // No process joins a session whose folder is missing, and nobody can make this one, inside a file.
  const session = {
    ...settings,
    watchdog: wantsWatchdog(),
    startFolder: workingFolder() ?? '',
    folder: join(settings.preload, 'no-folder'),
  };
  let made: string | undefined;
  try {
    made = fs.mkdtempSync(join(resolve(tmpdir()), `splitwatch-${settings.command}-`));
    writeNodeShim({ ...session, folder: made });
    session.folder = made;
  } catch (cause) {
    tell(`the program runs unrecorded, since ${folderTrouble(cause)}`);
  }
  try {
    return await work(session);
  } finally {
    if (made !== undefined) removeFolder(made);
  }
}

function removeFolder(folder: string): void {
  try {
    // A process that outlives the command may be writing there, or on Windows holding a file open.
    fs.rmSync(folder, { recursive: true, force: true, maxRetries: 5 });
  } catch {
    // A folder that is left behind is no reason to lose the program's exit code.
  }
}

function nodeFlags({ options }: ParsedArgs): string[] {
  return options.flatMap(({ name, value }) => {
    if (name === 'node-arg') return [value];
    return name === 'import' || name === 'require' ? [`--${name}`, value] : [];
  });
}

/** The words that start a program's file. cross-spawn sees to batch files and to `#!`. */
function commandFor(file: string, args: string[]): [string, string[]] {
  if (platform.usesCmd && /\.(bat|cmd)$/i.test(file) && /[\r\n]/.test(args.join())) {
    throw new Mistake(`${file}: a batch file cannot take an argument with a line break`);
  }
  if (platform.readsShebangs || !/\.ps1$/i.test(file)) return [file, args];
  return [findOnPath('pwsh') ?? 'powershell', ['-NoProfile', '-File', file, ...args]];
}

/** Starts the command on this process's own stdin, stdout and stderr. */
export function startProgram(program: Program, given: ParsedArgs, session: Session): ChildProcess {
  const flags = nodeFlags(given);
  if (program.kind === 'script') {
    // A flag rather than NODE_OPTIONS, which would hide the one in an `--env-file`.
    const env = { ...process.env, [SESSION_VARIABLE]: JSON.stringify(session) };
    return spawn(process.execPath, [preloadFlag(session), ...flags, '--', ...given.operands], {
      stdio: 'inherit',
      env,
    });
  }
  const base = { ...process.env };
  base[platform.variableKey(base, 'PATH')] = searchPath();
  const key = platform.variableKey(base, 'NODE_OPTIONS');
  if (flags.length > 0) base[key] = [base[key] ?? [], flags.map(quoteOption)].flat().join(' ');
  const env = sessionEnvironment(base, session, given.operands);
  return loadCrossSpawn()(...commandFor(program.file, given.operands.slice(1)), { stdio: 'inherit', env });
}
