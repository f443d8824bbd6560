import assert from 'node:assert/strict';
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { createRequire } from 'node:module';
import { dirname, join } from 'node:path';
import type { Suite, Work } from '../suite.ts';

/** It prints its age when it listens, and whether the profiler stands in front of it. */
const SERVER = `require('express')().listen(0, '127.0.0.1', () => {
  process.stdout.write(performance.now() + ' ' + Object.hasOwn(require('node:net').Server.prototype, 'emit'));
  process.exit();
});`;

/**
 * Each sample is a new server, and the figure is how much later it listens than a plain one, started just before. That
 * is counted from the start of the server's process, or with `whole` from that of the command.
 */
function starting(args: () => string[], whole = false): Work {
  const recorded = new Set<string | undefined>();
  const age = async (before: string[]): Promise<number> => {
    const began = performance.now();
    const child = spawn(process.execPath, [...before, '--eval', SERVER], {
      cwd: import.meta.dirname,
      env: { ...process.env, SPLITWATCH_SAMPLING: '0' },
      stdio: ['ignore', 'pipe', 'ignore'],
    });
    const closed = once(child, 'close');
    const [text] = await once(child.stdout, 'data');
    const waited = performance.now() - began;
    await closed;
    const [time, isRecorded] = String(text).split(' ');
    if (before.length > 0) recorded.add(isRecorded);
    return whole ? waited : Number(time);
  };
  return {
    operations: 1,
    warmUpCalls: 0,
    async run() {
      const plain = await age([]);
      return { overriddenDuration: Math.max(1e-3, (await age(args())) - plain) };
    },
    check: () => assert.deepEqual([...recorded], ['true']),
  };
}

function command(name: string): string[] {
  const manifest = createRequire(import.meta.url).resolve('splitwatch/package.json');
  return [join(dirname(manifest), 'dist/cli.js'), name, process.execPath];
}

const contenders: Suite['contenders'] = {
  '--import splitwatch/register': () => starting(() => ['--import', 'splitwatch/register']),
  'splitwatch dev': () => starting(() => command('dev')),
  'splitwatch run': () => starting(() => command('run')),
};

export const preload: Suite = {
  title: 'What the preload adds to the start of an Express server, without sampling',
  unit: 'ms',
  slices: 4,
  contenders: {
    ...contenders,
    "splitwatch dev, with the command's own start": () => starting(() => command('dev'), true),
  },
  targets: Object.keys(contenders).map((name) => ({ label: `\`${name}\`, ms added`, of: name, atMost: 100 })),
};
