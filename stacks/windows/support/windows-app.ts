import { spawn } from 'node:child_process';
import { cpSync, existsSync, readFileSync } from 'node:fs';
import { basename, join } from 'node:path';
import { describeWith } from '@splitwatch/test-support/describe-with';
import { createProject, type Project } from '@splitwatch/test-support/installed';
import { QUIET_TOOLS } from '@splitwatch/test-support/running';
import { parseProfile } from 'splitwatch/formatters';
import { beforeAll, expect, inject, onTestFinished, vi } from 'vitest';
import { wineEnvironment } from './wine-settings.ts';

export const CLI = 'node_modules\\splitwatch\\dist\\cli.js';
/** What Windows makes of a process that Ctrl-C has ended. */
export const CTRL_C_EXIT = 3_221_225_786;

const PATIENCE = { timeout: 60_000, interval: 20 };
const prefix = inject('prefix') as string;

/** An app with splitwatch installed, in a folder of drive C whose path has a space. */
class WindowsApp {
  project!: Project;
  readonly #version: number;
  #count = 0;

  constructor(version: number) {
    this.#version = version;
  }

  /** A file's full path, as Windows has it. */
  path(file: string): string {
    return `C:\\My Apps\\${basename(this.project.folder)}\\${file}`;
  }

  write(file: string, text: string): string {
    this.project.write(file, text);
    return file.replaceAll('/', '\\');
  }

  script(code: string): string {
    return this.write(`app-${++this.#count}.js`, code);
  }

  read(file: string): string {
    const path = join(this.project.folder, file);
    return existsSync(path) ? readFileSync(path, 'utf8') : '';
  }

  /** Starts Node. Its streams go to a file, since it cannot use Linux's pipes through Wine. */
  start(args: string[], env: NodeJS.ProcessEnv = {}) {
    const job = `job-${++this.#count}`;
    this.write(`${job}.args`, JSON.stringify(args));
    const WINEPATH = `C:\\Program Files\\node ${this.#version}`;
    const shell = spawn('wine', ['cmd', '/c', `node start-node.cjs ${job} <NUL >${job}.out 2>&1`], {
      cwd: this.project.folder,
      env: { ...wineEnvironment(prefix), ...QUIET_TOOLS, WINEPATH, ...env },
      stdio: 'ignore',
      detached: true,
    });
    const signalAll = (signal: NodeJS.Signals) => process.kill(-(shell.pid as number), signal);
    const output = () => this.read(`${job}.out`);
    const code = () => this.read(`${job}.code`);
    onTestFinished(() => void (code() === '' && signalAll('SIGKILL')));
    return {
      printed: (text: string) => vi.waitFor(() => expect(output()).toContain(text), PATIENCE),
      /** Wine turns SIGINT into the console's event. */
      pressCtrlC: () => signalAll('SIGINT'),
      async ended() {
        await vi.waitFor(() => expect(code(), output()).not.toBe(''), PATIENCE);
        return { code: Number(code()), output: output() };
      },
    };
  }

  /** Starts `splitwatch run`, whose end also gives the profile. */
  startRecording(args: string[], env?: NodeJS.ProcessEnv) {
    const report = `new folder/profile-${++this.#count}.json`;
    const running = this.start([CLI, 'run', '-o', this.path(report.replace('/', '\\')), ...args], env);
    const ended = async () => {
      const { code, output } = await running.ended();
      expect(this.read(report), output).not.toBe('');
      return { code, output, profile: parseProfile(this.read(report)) };
    };
    return { ...running, ended };
  }

  record(...args: string[]) {
    return this.startRecording(args).ended();
  }
}

/** A suite with an app of its own, for each of these versions of Node. */
export function describeOnWindows(versions: readonly number[], suite: (app: WindowsApp) => void): void {
  for (const version of versions) {
    describeWith(`Node ${version} on Windows`, prefix, 'apt-get install wine wine64', () => {
      const app = new WindowsApp(version);
      beforeAll(async () => {
        app.project = await createProject(join(prefix, 'drive_c/My Apps'));
        cpSync(join(import.meta.dirname, 'start-node.cjs'), join(app.project.folder, 'start-node.cjs'));
      });
      suite(app);
    });
  }
}
