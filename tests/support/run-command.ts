import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { parseProfile } from 'splitwatch/formatters';
import { expect, onTestFinished } from 'vitest';
import type { Project } from './installed.ts';
import { QUIET_TOOLS, startRunning } from './running.ts';
import { tempDir } from './temp.ts';

const CLI = 'node_modules/splitwatch/dist/cli.js';
export const DEBUG = "import { Debug } from 'splitwatch'; const debug = Debug.getInstance();";

/** Ways to call `splitwatch run` in a project, which a later hook may make. */
export function runIn(project: () => Project) {
  let count = 0;
  const script = (code: string): string => project().write(`app-${++count}.js`, code);
  const run = (args: string[]) => project().node([CLI, 'run', ...args], { env: QUIET_TOOLS });

  async function record(...args: string[]) {
    const output = join(tempDir(), 'new/folder/profile.json');
    const finished = await run(['-o', output, ...args]);
    expect(existsSync(output), finished.stderr).toBe(true);
    return { ...finished, profile: parseProfile(readFileSync(output)) };
  }

  function startRecording(...args: string[]) {
    const output = join(tempDir(), 'profile.json');
    const running = startRunning([CLI, 'run', '-o', output, ...args], project().folder, { TMPDIR: tempDir() });
    onTestFinished(running.stop);
    return { ...running, profile: () => parseProfile(readFileSync(output)) };
  }

  return { script, run, record, startRecording };
}
