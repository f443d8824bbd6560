import { type ChildProcessWithoutNullStreams, spawn } from 'node:child_process';
import { createRequire } from 'node:module';
import { join } from 'node:path';
import { fileURLToPath, pathToFileURL } from 'node:url';

export const repoRoot: string = fileURLToPath(new URL('../..', import.meta.url));

/** Node flags with which a child runs TypeScript, and finds `splitwatch` in this repository's source. */
export const fromSource: string[] = ['--import', pathToFileURL(createRequire(import.meta.url).resolve('tsx')).href];

export interface Finished {
  code: number | null;
  signal: NodeJS.Signals | null;
  stdout: string;
  stderr: string;
}

export interface ChildOptions {
  cwd?: string;
  env?: NodeJS.ProcessEnv;
  /** Sent to stdin, which is then closed. */
  input?: string | Buffer;
}

/** Starts a program. `finished` gives all that it printed. */
export function start(
  program: string,
  args: string[],
  { cwd = repoRoot, env, input }: ChildOptions = {},
): { child: ChildProcessWithoutNullStreams; finished: Promise<Finished> } {
  const child = spawn(program, args, {
    cwd,
    env: { ...process.env, TSX_TSCONFIG_PATH: join(repoRoot, 'tsconfig.json'), ...env },
  });
  const output = { stdout: '', stderr: '' };
  for (const name of ['stdout', 'stderr'] as const) {
    child[name].setEncoding('utf8').on('data', (text: string) => {
      output[name] += text;
    });
  }
  // A child may end without reading its input.
  child.stdin.on('error', () => {});
  if (input !== undefined) child.stdin.end(input);
  const finished = new Promise<Finished>((resolve, reject) => {
    child.on('error', reject).on('close', (code, signal) => resolve({ code, signal, ...output }));
  });
  return { child, finished };
}

/** Runs a TypeScript file, with its arguments, against the source. */
export function runFile(args: string[], options?: ChildOptions): Promise<Finished> {
  return start(process.execPath, [...fromSource, ...args], options).finished;
}

/** Starts the text of an ES module against the source. */
export function startScript(code: string, options?: ChildOptions): ReturnType<typeof start> {
  return start(process.execPath, [...fromSource, '--input-type=module', '--eval', code], options);
}

/** Runs the text of an ES module against the source. */
export function runScript(code: string, options?: ChildOptions): Promise<Finished> {
  return startScript(code, options).finished;
}
