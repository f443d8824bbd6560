import assert from 'node:assert/strict';
import { spawnSync } from 'node:child_process';
import { cpSync, mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import type { Suite, Work } from '../../suite.ts';

/** prettier checks a copy of some of this repository's source. `before` is what comes between `node` and prettier. */
function prettier(before: string[], expected: RegExp): Work {
  const folder = mkdtempSync(join(tmpdir(), 'splitwatch-prettier-'));
  cpSync(join(import.meta.dirname, '../../packages/eventlog/src'), folder, { recursive: true });
  const program = join(process.env.BENCH_STACK as string, 'node_modules/prettier/bin/prettier.cjs');
  const run = (): void => {
    const args = [...before, program, '--check', '**/*.ts'];
    const { stdout, stderr } = spawnSync(process.execPath, args, { cwd: folder, encoding: 'utf8' });
    assert.match(stderr, /Code style issues found in \d+ files/);
    assert.match(stdout + stderr, expected);
  };
  return { operations: 1, run, warmUpCalls: 0, check: () => rmSync(folder, { recursive: true }) };
}

export const samplingProgram: Suite = {
  title: 'prettier on some hundred files',
  unit: 'ms',
  slices: 1,
  stack: 'programs',
  contenders: {
    node: () => prettier([], /Checking/),
    'node --cpu-prof': () => prettier(['--cpu-prof'], /Checking/),
    'splitwatch run, report included': () =>
      prettier([join(import.meta.dirname, 'node_modules/splitwatch/dist/cli.js'), 'run'], /Hottest functions/),
  },
  targets: [
    {
      label: '`splitwatch run` on prettier ÷ `node --cpu-prof`',
      of: 'splitwatch run, report included',
      to: 'node --cpu-prof',
      atMost: 1.15,
    },
  ],
};
