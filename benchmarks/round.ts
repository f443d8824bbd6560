import { type ChildProcess, fork } from 'node:child_process';
import type { Step, Suite } from './suite.ts';

function ask(child: ChildProcess, step: Step): Promise<number> {
  return new Promise((resolve, reject) => {
    const failed = (): void => reject(new Error(`"${child.spawnargs.at(-1)}" failed at the step "${step}"`));
    child.once('close', failed).once('message', (figure) => {
      child.off('close', failed);
      resolve(figure as number);
    });
    child.send(step);
  });
}

/**
 * Starts a process for each contender, and gives each one's mean. They take turns in short slices, with only one at
 * work at a time, so that a change in the machine's speed falls on all alike.
 */
export async function runRound(
  script: string,
  name: string,
  { contenders, slices = 10 }: Suite,
  execPath: string,
  env: NodeJS.ProcessEnv,
): Promise<number[]> {
  const entrants: { child: ChildProcess; sum: number }[] = [];
  try {
    for (const contender of Object.keys(contenders)) {
      const child = fork(script, [name, contender], { execPath, execArgv: ['--expose-gc'], env });
      entrants.push({ child, sum: 0 });
      await ask(child, 'warm up');
    }
    for (let slice = 0; slice < slices; slice++) {
      for (const entrant of slice % 2 === 0 ? entrants : entrants.toReversed())
        entrant.sum += await ask(entrant.child, 'slice');
    }
    for (const { child } of entrants) await ask(child, 'check');
    return entrants.map(({ sum }) => sum / slices);
  } finally {
    for (const { child } of entrants) child.kill();
  }
}
