import {
  cpSync,
  existsSync,
  mkdirSync,
  mkdtempSync,
  readdirSync,
  readFileSync,
  realpathSync,
  rmSync,
  symlinkSync,
  writeFileSync,
} from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join, resolve } from 'node:path';
import { builtPackage } from './built.ts';
import { type ChildOptions, type Finished, repoRoot, start } from './child.ts';

/** An app's folder, with a fresh build of splitwatch in its node_modules. */
export interface Project {
  folder: string;
  /** Writes a file, and gives its full path. */
  write(path: string, text: string): string;
  /** Makes packages that the workspace, or the stack in the folder `from`, has installed available to the app. */
  link(names: string[], from?: string): void;
  /** Runs plain Node in the folder. */
  node(args: string[], options?: ChildOptions): Promise<Finished>;
  remove(): void;
}

export const tsc: string = join(repoRoot, 'node_modules/typescript/bin/tsc');

export async function createProject(parent: string = tmpdir()): Promise<Project> {
  const folder = realpathSync(mkdtempSync(join(parent, 'splitwatch-app-')));
  const installed = join(folder, 'node_modules/splitwatch');
  cpSync(await builtPackage(), join(installed, 'dist'), { recursive: true });
  cpSync(join(repoRoot, 'package.json'), join(installed, 'package.json'));

  const workspaces = ['.', 'examples', ...readdirSync(join(repoRoot, 'packages')).map((name) => `packages/${name}`)];
  const project: Project = {
    folder,
    write(path, text) {
      mkdirSync(dirname(join(folder, path)), { recursive: true });
      writeFileSync(join(folder, path), text);
      return join(folder, path);
    },
    link(names, from) {
      for (const name of names) {
        const source = (from ? [from] : workspaces)
          .map((place) => resolve(repoRoot, place, 'node_modules', name))
          .find(existsSync);
        const target = join(folder, 'node_modules', name);
        mkdirSync(dirname(target), { recursive: true });
        if (source !== undefined) symlinkSync(realpathSync(source), target, 'junction');
      }
    },
    node: (args, options) =>
      start(process.execPath, args, {
        cwd: folder,
        ...options,
        env: { TSX_TSCONFIG_PATH: undefined, NODE_PATH: undefined, NO_COLOR: '1', ...options?.env },
      }).finished,
    remove: () => rmSync(folder, { recursive: true, force: true }),
  };
  project.write('package.json', '{ "type": "module" }');
  return project;
}

/** The fenced code blocks of a Markdown file in this repository. */
export function codeBlocks(path: string): { info: string; code: string; line: number }[] {
  const text = readFileSync(join(repoRoot, path), 'utf8');
  return Array.from(text.matchAll(/^```(.*)\n([\s\S]*?)^```$/gm), (match) => ({
    info: match[1] as string,
    code: match[2] as string,
    line: text.slice(0, match.index).split('\n').length,
  }));
}
