import { type ChildProcess, fork } from 'node:child_process';
import { NO_IDLE_COLLECTIONS, type Step, type Suite } from './suite.ts';

function ask(child: ChildProcess, step: Step): Promise<number[]> {
  return new Promise((resolve, reject) => {
    const failed = (): void => reject(new Error(`"${child.spawnargs.at(-1)}" failed at the step "${step}"`));
    child.once('close', failed).once('message', (figures) => {
      child.off('close', failed);
      resolve(figures as number[]);
    });
    child.send(step);
  });
}

/**
 * Starts a process for each contender, and gives the means of their figures. They take turns in short slices, with only one at
 * work at a time, so that a change in the machine's speed falls on all alike.
 */
export async function runRound(
  script: string,
  name: string,
  { contenders, slices = 10 }: Suite,
  execPath: string,
  env: NodeJS.ProcessEnv,
): Promise<number[]> {
  const entrants: { child: ChildProcess; warmUpSlices: number; sums: number[] }[] = [];
  try {
    for (const contender of Object.keys(contenders)) {
      const child = fork(script, [name, contender], { execPath, execArgv: ['--expose-gc', NO_IDLE_COLLECTIONS], env });
      const entrant = { child, warmUpSlices: 0, sums: [] };
      entrants.push(entrant);
      [entrant.warmUpSlices = 0] = await ask(child, 'warm up');
    }
    for (let left = Math.max(...entrants.map(({ warmUpSlices }) => warmUpSlices)); left > 0; left--) {
      for (const { child, warmUpSlices } of entrants) if (warmUpSlices >= left) await ask(child, 'slice');
    }
    for (let slice = 0; slice < slices; slice++) {
      for (const entrant of slice % 2 === 0 ? entrants : entrants.toReversed()) {
        const figures = await ask(entrant.child, 'slice');
        entrant.sums = figures.map((figure, index) => figure + (entrant.sums[index] ?? 0));
      }
    }
    for (const { child } of entrants) await ask(child, 'check');
    return entrants.flatMap(({ sums }) => sums.map((sum) => sum / slices));
  } finally {
    for (const { child } of entrants) child.kill();
  }
}
